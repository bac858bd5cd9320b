//! The one checker behind the command, the editor, Python and the page: its options, and its jobs a
//! batch at a time. `in_memory` does each job in one call, for a text that is at hand, and a
//! `project` gives each file of a document its checker.

mod in_memory;
pub(super) mod project;

use std::io::{self, Read};
use std::path::Path;

use super::batch::{Batch, Record};
use super::checking::{Bench, Counts, Finding};
use super::comparing::{Expected, compare_one};
use super::form::Form;
use super::opening::{Bytes, Opened, Options, Purpose};
use super::reader::Reader;
use super::rewriting::changes::Changes;
use super::rewriting::{fixing, formatting};
use crate::comparison::Meant;
use crate::diagnostic::{Diagnostic, Span};
use crate::readers::kind::Kind;
use crate::readers::words::macros::Macros;
use crate::{Emitter, Format, Parser, ProductOrder, Style, Transformation};

const EVERYWHERE: Span = Span::new(0, usize::MAX);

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
    options: Options,
    is_one_word: bool,
    most_diagnostics: Option<usize>,
    bench: Bench,
    emitter: Emitter,
}

impl Checker {
    /// A checker of lists of attractor-cycle words.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads maps in another notation. Such a text is never a document.
    #[must_use]
    pub fn notation(mut self, notation: Format) -> Self {
        self.options.layout = self.options.layout.with_format(notation);
        self
    }

    /// Reads words with the options of this `parser`: strictness, and the degree.
    #[must_use]
    pub fn with_parser(mut self, parser: Parser) -> Self {
        self.bench = Bench::new(parser.with_same_options());
        self.options.parser = parser;
        self
    }

    /// Formats words in this style, and writes in it the fixes that give an expected map.
    #[must_use]
    pub fn style(mut self, style: Style) -> Self {
        self.emitter = Emitter::new(style);
        self
    }

    /// Lets a word run on until a blank line, a name or a semicolon, whether or not a bracket is open.
    #[must_use]
    pub fn paragraphs(mut self, paragraphs: bool) -> Self {
        self.options.layout.paragraphs = paragraphs;
        self
    }

    /// Lets these LaTeX macros mark words, as `\acn` does.
    #[must_use]
    pub fn macros(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.options.macros = Macros::named(names.into_iter().map(Into::into));
        self
    }

    /// Checks the equations of a document with its products in this order, unless a comment in it
    /// states one. With none, its own equations settle that. The products of a list always go from left to right.
    #[must_use]
    pub fn products(mut self, products: Option<ProductOrder>) -> Self {
        self.options.products = products;
        self
    }

    /// Gives a warning, with the reason, for each equation between maps that was not checked.
    #[must_use]
    pub fn show_unchecked(mut self, shows_unchecked: bool) -> Self {
        self.options.shows_unchecked = shows_unchecked;
        self
    }

    /// Says what the text is, whatever its name and its contents.
    #[must_use]
    pub fn kind(mut self, kind: Option<Kind>) -> Self {
        self.options.kind = kind;
        self
    }

    /// Says what the text's name ends in, such as `"tex"`. A text that is named like a document is
    /// still a list if it has nothing but words in it. Unless this is `"acn"`, a list is rewritten only if
    /// some word of it has a bar.
    #[must_use]
    pub fn extension(mut self, extension: &str) -> Self {
        self.options.extension = Some(extension.trim_start_matches('.').to_ascii_lowercase());
        self
    }

    /// Says that nobody has asked for this text: it was met in a folder, or opened in an editor.
    /// If it is named like a document, it may then hold coordinates or no word at all, in silence.
    #[must_use]
    pub fn unasked(mut self, is_unasked: bool) -> Self {
        self.options.is_unasked = is_unasked;
        self
    }

    /// Says both the notation and the kind of the text. [`Form::Word`] holds for a text in memory that
    /// is checked or compared; to the other jobs it is a list.
    #[must_use]
    pub fn form(mut self, form: Form) -> Self {
        self.is_one_word = form == Form::Word;
        match form {
            Form::Word => self.notation(Format::Acn).kind(None),
            Form::Text(kind) => self.notation(Format::Acn).kind(Some(kind)),
            Form::Maps(format) => self.notation(format).kind(Some(Kind::Words)),
        }
    }

    /// Stops checking a text in memory once it has an error, and this many diagnostics.
    #[must_use]
    pub fn most_diagnostics(mut self, most: usize) -> Self {
        self.most_diagnostics = Some(most);
        self
    }

    /// Opens a file, whose name gives the [`extension`](Checker::extension).
    ///
    /// # Errors
    ///
    /// Those of opening it, and of [`Reader::new`]. A document or a table is read whole, so one that is
    /// larger than [`MAX_TEXT`](crate::limits::MAX_TEXT) gives [`io::ErrorKind::FileTooLarge`] at once.
    pub fn open_file(&self, path: &Path, purpose: Purpose) -> io::Result<Opened<Bytes<'static>>> {
        self.options.open_file(path, purpose)
    }

    /// Opens bytes that can be read only once. They are judged by their start, as far as that has
    /// arrived, so that a word sent down a pipe is answered at once.
    ///
    /// # Errors
    ///
    /// Those of [`Reader::new`].
    pub fn open_stream<'a>(
        &self,
        source: impl Read + Send + 'a,
        purpose: Purpose,
    ) -> io::Result<Opened<Bytes<'a>>> {
        self.options.open_stream(source, purpose)
    }

    /// Opens a text that is decoded already, such as an editor's. Spans are offsets into `text`, so a
    /// byte-order mark at its start is a character like any other: strip it first.
    pub fn open_text<'a>(&self, text: &'a str, purpose: Purpose) -> Opened<&'a [u8]> {
        self.options.open_text(text, purpose)
    }

    /// Shows `visit` what it finds in a batch, in the order of the text and in linear time.
    ///
    /// # Errors
    ///
    /// The first that `visit` returns, which ends the check.
    #[inline]
    pub fn check_batch<E>(
        &mut self,
        batch: &Batch,
        visit: impl FnMut(Finding<'_>) -> Result<(), E>,
    ) -> Result<Counts, E> {
        self.bench.check(batch, EVERYWHERE, visit)
    }

    /// Checks a batch, gives each fault to `report`, and says what puts its words in canonical form.
    ///
    /// # Errors
    ///
    /// The first that `report` returns.
    pub fn format_batch<E>(
        &mut self,
        batch: &Batch,
        mut report: impl FnMut(Diagnostic) -> Result<(), E>,
    ) -> Result<(Changes, Counts), E> {
        let mut changes = Changes::default();
        let counts = self.bench.check(batch, EVERYWHERE, |finding| match finding {
            Finding::Maps(record, maps) => {
                formatting::format(&record, &maps[0], &mut self.emitter, &mut changes);
                Ok(())
            }
            Finding::Fault(fault) => report(fault),
        })?;
        Ok((changes, counts))
    }

    /// What makes all the safe fixes to a batch.
    pub fn fix_batch(&mut self, batch: &Batch) -> Changes {
        fixing::fix(batch, &mut self.bench)
    }

    /// A reader of the same text with every safe fix made.
    pub fn fixed<'a>(&self, mut reader: Reader<impl Read + Send + 'a>) -> Reader<Bytes<'a>> {
        let settings = reader.settings.clone();
        // The fixes to a word depend on no other file.
        reader.settings.shelved = None;
        Reader::with(Box::new(fixing::FixedText::of(reader, self.bench.clone())), settings)
    }

    /// Holds the words of some `batches`, which may come from several texts, to the `expected` maps.
    ///
    /// It gives `report` each error with the index of its batch: a remark, the faults of a word, a map
    /// that is not its partner, or a map with no partner. It returns an error for each expected map that
    /// is left, with that map's index. It costs what [`Parser::check_against`] does.
    pub fn compare_batches(
        &mut self,
        batches: &[&Batch],
        expected: &Expected,
        report: impl FnMut(usize, Diagnostic),
    ) -> Vec<(usize, Diagnostic)> {
        expected.check(batches, &mut self.bench.parser, self.emitter.style, report)
    }

    /// Holds one map of a `record` to the `expected` one, at the same cost. Its `index` counts the
    /// maps of [`Record::entries`], where a faulty entry counts as one.
    pub fn compare_record(
        &mut self,
        record: &Record<'_>,
        index: usize,
        expected: &Transformation,
    ) -> Vec<Diagnostic> {
        let meant = Meant { map: expected, style: self.emitter.style };
        compare_one(record, index, meant, &mut self.bench.parser)
    }
}
