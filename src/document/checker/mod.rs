//! The one checker behind the command, the editor, Python and the page.
//!
//! `opening` decides what a text is. `finding` checks and formats its records as they stream by.
//! `in_memory` does the whole job in one call, for a text that is at hand.

pub(super) mod finding;
mod in_memory;
pub(super) mod opening;

use crate::readers::Kind;
use crate::{Emitter, Format, Parser, ProductOrder, Style, Transformation};

/// Checks, fixes, formats and compares texts of any kind, as `acn` does. It holds the options, and
/// keeps its memory from one word to the next.
///
/// ```
/// use attractor_cycle::diagnostic::Code;
/// use attractor_cycle::document::Checker;
///
/// let mut checker = Checker::new().extension("tex");
/// let text = r"Take $\acn{(2 1)}$.";
/// assert_eq!(checker.check(text)[0].code, Code::MissingSeparator);
/// let fixed = checker.fix(text)?.apply(text).unwrap();
/// assert_eq!(checker.format(&fixed)?.apply(&fixed).unwrap(), r"Take $\acn{(1,2)}$.");
/// # Ok::<(), attractor_cycle::document::Refusal>(())
/// ```
///
/// A file or a pipe is streamed: open it with [`Checker::open_file`] or [`Checker::open_stream`], and
/// give each batch to [`Checker::check_batch`], on as many threads as have a clone of the checker.
#[derive(Clone, Debug, Default)]
pub struct Checker {
    notation: Format,
    paragraphs: bool,
    macros: Vec<String>,
    /// What the text is said to be.
    kind: Option<Kind>,
    /// What its name ends in, in lower case, if it has a name.
    extension: Option<String>,
    is_unasked: bool,
    is_one_word: bool,
    most_diagnostics: Option<usize>,
    products: Option<ProductOrder>,
    shows_unchecked: bool,
    parser: Parser,
    emitter: Emitter,
    map: Transformation,
}

impl Checker {
    /// A checker of lists of attractor-cycle words.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads maps in another notation. Such a text is never a document.
    #[must_use]
    pub fn notation(self, notation: Format) -> Self {
        Self { notation, ..self }
    }

    /// Reads words with the options of this `parser`: strictness, and the degree.
    #[must_use]
    pub fn with_parser(self, parser: Parser) -> Self {
        Self { parser, ..self }
    }

    /// Formats words in this style.
    #[must_use]
    pub fn style(self, style: Style) -> Self {
        Self { emitter: Emitter::new(style), ..self }
    }

    /// Lets only blank lines separate words, as [`Reader::paragraphs`](super::Reader::paragraphs) does.
    #[must_use]
    pub fn paragraphs(self, paragraphs: bool) -> Self {
        Self { paragraphs, ..self }
    }

    /// Lets these LaTeX macros mark words, as `\acn` does.
    #[must_use]
    pub fn macros(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { macros: names.into_iter().map(Into::into).collect(), ..self }
    }

    /// Checks the equations of a document with its products in this order, unless a comment in it
    /// states one. The products of a list always go from left to right.
    #[must_use]
    pub fn products(self, products: Option<ProductOrder>) -> Self {
        Self { products, ..self }
    }

    /// Gives a warning, with the reason, for each equation between maps that was not checked.
    #[must_use]
    pub fn show_unchecked(self, shows_unchecked: bool) -> Self {
        Self { shows_unchecked, ..self }
    }

    /// Says what the text is, whatever its name and its contents.
    #[must_use]
    pub fn kind(self, kind: Option<Kind>) -> Self {
        Self { kind, ..self }
    }

    /// Says what the text's name ends in, such as `"tex"`. A text that is named like a document is
    /// still a list if it has nothing but words in it. Unless this is `"acn"`, a list is rewritten only if
    /// some word of it has a bar.
    #[must_use]
    pub fn extension(self, extension: &str) -> Self {
        Self { extension: Some(extension.trim_start_matches('.').to_ascii_lowercase()), ..self }
    }

    /// Says that nobody has asked for this text: it was met in a folder, or opened in an editor.
    /// If it is named like a document, it may then hold coordinates or no word at all, in silence.
    #[must_use]
    pub fn unasked(self, is_unasked: bool) -> Self {
        Self { is_unasked, ..self }
    }

    /// Takes a whole text in memory for one attractor-cycle word, with no names and no comments, when
    /// it is checked or compared.
    #[must_use]
    pub fn one_word(self, is_one_word: bool) -> Self {
        Self { is_one_word, ..self }
    }

    /// Stops checking a text in memory once it has an error, and this many diagnostics.
    #[must_use]
    pub fn most_diagnostics(self, most: usize) -> Self {
        Self { most_diagnostics: Some(most), ..self }
    }

    /// A parser with this checker's options.
    pub fn parser(&self) -> Parser {
        self.parser.with_same_options()
    }
}
