//! The kinds of text, and how the name of a file tells them apart.

use std::path::Path;
use std::str::FromStr;

use crate::basics::choice::{UnknownName, choose};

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
