//! Tells the kind of a text that has no name, by what only one kind has in it.

use super::Kind;
use crate::basics::name::name_length;

impl Kind {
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
