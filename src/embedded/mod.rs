//! Finds the words in a LaTeX or Markdown document.

mod latex;
#[cfg(feature = "markdown")]
mod markdown;
mod runs;
pub(crate) mod typesetting;

use std::path::Path;

use crate::diagnostic::Span;

/// What a file of words is written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Nothing but words, names and comments.
    #[default]
    Words,
    /// LaTeX, where `\acn{…}` marks a word.
    Latex,
    /// Markdown, where a fenced block tagged `acn` is a list of words.
    #[cfg(feature = "markdown")]
    Markdown,
}

impl Kind {
    /// The kind that a file's extension stands for: `.acn`, `.tex` or `.md`.
    pub fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "acn" => Some(Self::Words),
            "tex" => Some(Self::Latex),
            #[cfg(feature = "markdown")]
            "md" | "markdown" => Some(Self::Markdown),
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
    macros: Vec<String>,
}

impl Finder {
    /// A finder for one kind of file.
    pub fn new(kind: Kind) -> Self {
        Self { kind, macros: Vec::new() }
    }

    /// Lets one more LaTeX macro mark words. Its backslash may be left out.
    #[must_use]
    pub fn with_macro(mut self, name: &str) -> Self {
        self.macros.push(name.trim_start_matches('\\').to_owned());
        self
    }

    /// The stretches of `text` that hold words, in order and apart, in linear time.
    pub fn find(&self, text: &str) -> Vec<Found> {
        let mut found = match self.kind {
            Kind::Words => {
                return vec![Found { span: Span::new(0, text.len()), marking: Marking::List }];
            }
            Kind::Latex => latex::find(text, &self.macros),
            #[cfg(feature = "markdown")]
            Kind::Markdown => markdown::find(text),
        };
        let ignored = ignored_lines(text, if self.kind == Kind::Latex { "%" } else { "<!--" });
        found.retain(|found| found.marking == Marking::List || !touches(&ignored, found.span));
        found
    }
}

/// The lines on which a comment that starts with `mark` says `acn: ignore`.
pub(crate) fn ignored_lines(text: &str, mark: &str) -> Vec<Span> {
    let says_so = |line: &str| {
        let comment = line.match_indices(mark).find(|(at, _)| !line[..*at].ends_with('\\'));
        comment.is_some_and(|(at, _)| {
            line[at..].split("acn:").skip(1).any(|rest| rest.trim_start().starts_with("ignore"))
        })
    };
    let place = |next: &mut usize, line: &str| {
        Some((Span::new(std::mem::replace(next, *next + line.len()), *next), says_so(line)))
    };
    text.split_inclusive(['\n', '\r'])
        .scan(0, place)
        .filter_map(|(span, is_ignored)| is_ignored.then_some(span))
        .collect()
}

fn touches(lines: &[Span], span: Span) -> bool {
    let next = lines.get(lines.partition_point(|line| line.end <= span.start));
    next.is_some_and(|line| line.start <= span.end)
}
