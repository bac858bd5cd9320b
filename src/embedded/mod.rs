//! Finds the words in a LaTeX or Markdown document.

pub(crate) mod ignoring;
mod kinds;
mod latex;
mod macros;
#[cfg(feature = "markdown")]
mod markdown;
pub(crate) mod markup;
mod runs;
pub(crate) mod typesetting;

use std::path::Path;

use crate::diagnostic::Span;
use macros::Macros;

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

impl Kind {
    /// The kind that a file's extension stands for: `.acn` for words; `.tex`, `.ltx` and `.Rnw` for
    /// LaTeX; `.md`, `.markdown`, `.qmd`, `.Rmd` and `.mdx` for Markdown.
    pub fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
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
    /// It is a macro's argument, and one word.
    Macro,
    /// It is whole lines, and a list of words.
    List,
    /// It only looks like a word, so it is checked but never rewritten.
    Unmarked,
}

/// A stretch of a document that holds words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Found {
    /// Where it lies, with its typesetting.
    pub span: Span,
    /// How it was known.
    pub marking: Marking,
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
}

impl Finder {
    /// A finder for one kind of file.
    pub fn new(kind: Kind) -> Self {
        Self { kind, macros: Macros::default() }
    }

    /// Lets one more LaTeX macro mark words. Its backslash may be left out.
    #[must_use]
    pub fn with_macro(mut self, name: &str) -> Self {
        self.macros.add(name);
        self
    }

    /// The stretches of `text` that hold words, in order and apart, in linear time.
    pub fn find(&self, text: &str) -> Vec<Found> {
        (self.kind.rules().find)(text, &self.macros)
    }
}
