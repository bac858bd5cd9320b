//! Finds the words in a LaTeX or Markdown document.

mod directives;
mod kinds;
mod latex;
pub(crate) mod list;
#[cfg(feature = "markdown")]
mod markdown;
pub(crate) mod mathematics;
mod pasted;
mod region;
pub(crate) mod requests;
mod survey;
pub(crate) mod words;

use std::path::Path;
use std::str::FromStr;

use crate::basics::choice::{UnknownName, choose};
use crate::diagnostic::Span;
use crate::tex::Cursor;
use mathematics::Mathematics;
use words::macros::Macros;

/// What a file of words is written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Nothing but words, names and comments.
    #[default]
    Words,
    /// LaTeX, where `\acn{…}` marks a word.
    Latex,
    /// Markdown, where a fenced block tagged `acn` is a list of words, and `\acn{…}` marks a word
    /// in a formula.
    #[cfg(feature = "markdown")]
    Markdown,
}

impl FromStr for Kind {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        choose(name, "kind of text", Self::ALL, Self::name)
    }
}

impl Kind {
    /// Every kind.
    pub const ALL: &[Self] = &[
        Self::Words,
        Self::Latex,
        #[cfg(feature = "markdown")]
        Self::Markdown,
    ];

    /// `"words"`, `"latex"` or `"markdown"`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Words => "words",
            Self::Latex => "latex",
            #[cfg(feature = "markdown")]
            Self::Markdown => "markdown",
        }
    }

    /// The kind that a file's extension stands for: `.acn` for words; `.tex`, `.ltx` and `.Rnw` for
    /// LaTeX; `.md`, `.markdown`, `.qmd`, `.Rmd` and `.mdx` for Markdown.
    pub fn of_path(path: &Path) -> Option<Self> {
        Self::of_extension(&path.extension()?.to_str()?.to_ascii_lowercase())
    }

    pub(crate) fn of_extension(extension: &str) -> Option<Self> {
        match extension {
            "acn" => Some(Self::Words),
            "tex" | "ltx" | "rnw" => Some(Self::Latex),
            #[cfg(feature = "markdown")]
            "md" | "markdown" | "qmd" | "rmd" | "mdx" => Some(Self::Markdown),
            _ => None,
        }
    }
}

/// How a [`Found`] text is known to hold words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Marking {
    /// It is one word: a macro's argument, or a word of an equation that is marked whole.
    Macro,
    /// It is whole lines, and a list of words.
    List,
    /// It only looks like a word, so it is checked but never rewritten.
    Unmarked,
}

/// What may be done with a word of a document, from the least to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Verdict {
    /// It is surely no word of the document: it is in a comment or in code, or is to be ignored.
    PassedOver,
    /// It is checked, and left as it stands.
    Checked,
    /// It is checked, and may be fixed and formatted.
    Rewritten,
}

/// A stretch of a document that holds words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Found {
    /// Where it lies, with its typesetting.
    pub span: Span,
    /// How it was known.
    pub marking: Marking,
    pub(crate) verdict: Verdict,
    /// Whether a plain bar would start inline code there.
    pub(crate) has_active_bar: bool,
    /// Whether its mark has no closing brace, so that it runs on into other text.
    pub(crate) lacks_brace: bool,
}

impl Found {
    fn list(span: Span) -> Self {
        Self { marking: Marking::List, verdict: Verdict::Rewritten, ..Self::unmarked(span) }
    }

    fn unmarked(span: Span) -> Self {
        Self {
            span,
            marking: Marking::Unmarked,
            verdict: Verdict::Checked,
            has_active_bar: false,
            lacks_brace: false,
        }
    }

    /// Whether it may be fixed and formatted. It may not if it is unmarked, if a comment says
    /// `acn: keep`, or if it is not known what surrounds it.
    pub fn may_be_rewritten(&self) -> bool {
        self.verdict == Verdict::Rewritten
    }
}

/// Finds words where people write them. [`Reader::within`](crate::document::Reader::within) reads them.
///
/// ```
/// use attractor_cycle::document::{Finder, Kind};
///
/// let text = r"Both \acn{(1,2)} and $[1\mid 2,3]$ act on $[0,1]$.";
/// let found = Finder::new(Kind::Latex).find(text);
/// let words: Vec<&str> = found.iter().map(|found| &text[found.span.range()]).collect();
/// assert_eq!(words, ["(1,2)", r"[1\mid 2,3]"]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Finder {
    pub(crate) kind: Kind,
    macros: Macros,
    #[cfg(feature = "markdown")]
    is_mdx: bool,
}

impl Finder {
    /// A finder for one kind of file.
    pub fn new(kind: Kind) -> Self {
        Self { kind, ..Self::default() }
    }

    /// Lets one more LaTeX macro mark words. Its backslash may be left out.
    #[must_use]
    pub fn with_macro(mut self, name: &str) -> Self {
        self.macros.add(name);
        self
    }

    /// Says whether Markdown is MDX, where indentation makes no code.
    #[cfg(feature = "markdown")]
    #[must_use]
    pub fn mdx(self, is_mdx: bool) -> Self {
        Self { is_mdx, ..self }
    }

    /// The stretches of `text` that hold words, in order and apart, in linear time.
    pub fn find(&self, text: &str) -> Vec<Found> {
        self.survey(text).0
    }

    pub(crate) fn survey(&self, text: &str) -> (Vec<Found>, Mathematics) {
        let rules = self.kind.rules();
        match rules.survey {
            Some(survey) => survey(text, self).settle(text, &self.macros, rules.dialects),
            None => (vec![Found::list(Span::new(0, text.len()))], Mathematics::default()),
        }
    }

    /// Whether `text` has a marking macro with its argument, wherever that stands.
    pub(crate) fn sees_mark(&self, text: &str) -> bool {
        self.macros.next_mark(&mut Cursor::new(text)).is_some()
    }
}

/// The marked words that `finder` finds: the sure ones as they are, and the others with a `?`.
#[cfg(test)]
fn marked_words(finder: &Finder, text: &str) -> Vec<String> {
    let marked = finder.find(text).into_iter().filter(|it| it.marking != Marking::Unmarked);
    let sign = |found: Found| if found.may_be_rewritten() { "" } else { "?" };
    marked.map(|found| text[found.span.range()].trim().to_owned() + sign(found)).collect()
}
