//! The kinds of text, and how a name or the contents tell them apart.

use std::path::Path;
use std::str::FromStr;

use crate::basics::choice::{UnknownName, choose};
use crate::basics::name::name_length;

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

    /// The kind that a pasted `text` shows by its contents, in linear time. It has none if it may be
    /// one word, sound or faulty.
    ///
    /// ```
    /// use attractor_cycle::document::Kind;
    ///
    /// assert_eq!(Kind::of_text("a = (1,2)"), Some(Kind::Words));
    /// assert_eq!(Kind::of_text(r"Take $\acn{(1,2)}$."), Some(Kind::Latex));
    /// assert_eq!(Kind::of_text("(1,2)\n(3,,4)"), None);
    /// ```
    pub fn of_text(text: &str) -> Option<Self> {
        let starts_line = |starts: &[&str]| {
            text.lines().any(|line| starts.iter().any(|start| line.trim_start().starts_with(start)))
        };
        if starts_line(&[r"\documentclass", r"\begin{document}", r"\section"])
            && !starts_line(&["```"])
        {
            return Some(Self::Latex);
        }
        let has_mark = text.contains(r"\acn{");
        #[cfg(feature = "markdown")]
        if starts_line(&["```", "~~~", "<!--"]) || has_mark && starts_line(&["# ", "## ", "### "]) {
            return Some(Self::Markdown);
        }
        if has_mark {
            return Some(Self::Latex);
        }
        (starts_line(&["# "]) || text.lines().any(is_statement)).then_some(Self::Words)
    }
}

/// Whether a line has a `=` after a name or after a product.
fn is_statement(line: &str) -> bool {
    let Some((left, _)) = line.split_once('=') else { return false };
    let left = left.trim_end_matches([':', '!']).trim();
    !left.is_empty() && (name_length(left) == left.len() || left.contains(['*', '^', '∘']))
}
