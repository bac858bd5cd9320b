//! Finds the comments and strings of a program, in which no `;`, bracket or other mark counts.
//!
//! One pass from the left finds them, since whichever starts first hides the marks of the others:
//!
//! ```text
//! f("#;", 1 /* it's // ( */); // "
//!   ^^^^    ^^^^^^^^^^^^^^^   ^^^^
//! ```
//!
//! A string ends on its own line. A quote with no partner there is left in the code, for it may be
//! one of a pair around a value of several lines.

use std::borrow::Cow;

use crate::diagnostic::Span;
use crate::formats::language::Language;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Aside {
    /// From `#` or `//` to the end of the line.
    LineComment,
    BlockComment,
    /// A `/*` that the text does not close.
    OpenComment,
    String,
}

/// The asides of a text in order, each with its span.
pub(crate) struct Asides<'a> {
    text: &'a [u8],
    has_cpp_comments: bool,
    in_comment: bool,
    at: usize,
}

impl<'a> Asides<'a> {
    /// Those of a `text` that may start `in_comment`, after the `/*` of an earlier line.
    #[inline]
    pub(crate) fn new(text: &'a [u8], language: Language, in_comment: bool) -> Self {
        let has_cpp_comments = language == Language::PythonOrCpp;
        debug_assert!(has_cpp_comments || language == Language::Gap && !in_comment);
        // Most lines have none, and this is the fast way to see it.
        let has_marks = memchr::memchr3(b'#', b'"', b'\'', text).is_some()
            || has_cpp_comments && memchr::memchr(b'/', text).is_some();
        let at = if has_marks { 0 } else { text.len() };
        Self { text, has_cpp_comments, in_comment, at }
    }

    /// The text with spaces for its comments and for the insides of its strings.
    pub(crate) fn blanked(self) -> Cow<'a, [u8]> {
        let mut text = Cow::Borrowed(self.text);
        for (aside, Span { start, end }) in self {
            let hidden = if aside == Aside::String { start + 1..end - 1 } else { start..end };
            text.to_mut()[hidden].fill(b' ');
        }
        text
    }

    /// The aside that starts at `start`, and where it ends.
    fn starting_at(&self, start: usize) -> Option<(Aside, usize)> {
        match self.text[start..] {
            [b'#', ..] => Some(self.line_comment(start)),
            [b'/', b'/', ..] if self.has_cpp_comments => Some(self.line_comment(start)),
            [b'/', b'*', ..] if self.has_cpp_comments => {
                Some(self.block_comment(start + "/*".len()))
            }
            [quote @ (b'"' | b'\''), ..] if may_open_string(&self.text[..start], quote) => {
                Some((Aside::String, start + string_length(&self.text[start..])?))
            }
            _ => None,
        }
    }

    fn line_comment(&self, start: usize) -> (Aside, usize) {
        let length = memchr::memchr2(b'\n', b'\r', &self.text[start..]);
        (Aside::LineComment, length.map_or(self.text.len(), |length| start + length))
    }

    fn block_comment(&self, inside: usize) -> (Aside, usize) {
        match rest_of_comment(&self.text[inside..]) {
            Some(length) => (Aside::BlockComment, inside + length),
            None => (Aside::OpenComment, self.text.len()),
        }
    }
}

impl Iterator for Asides<'_> {
    type Item = (Aside, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if std::mem::take(&mut self.in_comment) {
            let (aside, end) = self.block_comment(0);
            self.at = end;
            return Some((aside, Span::new(0, end)));
        }
        while self.at < self.text.len() {
            let start = self.at;
            if let Some((aside, end)) = self.starting_at(start) {
                self.at = end;
                return Some((aside, Span::new(start, end)));
            }
            self.at += 1;
        }
        None
    }
}

/// The length of what follows a `/*`, with its `*/`.
pub(super) fn rest_of_comment(text: &[u8]) -> Option<usize> {
    memchr::memmem::find(text, b"*/").map(|at| at + "*/".len())
}

/// Whether a `quote` may start a string, after the text `before`.
fn may_open_string(before: &[u8], quote: u8) -> bool {
    let is_in_name =
        |byte: &u8| byte.is_ascii_alphanumeric() || b"_'".contains(byte) || !byte.is_ascii();
    let is_prime = quote == b'\'' && before.last().is_some_and(is_in_name);
    let closes_value = matches!(before.trim_ascii_end(), [.., b')' | b']' | b'}']);
    // Were these tried, a line of `\"` would be searched once for each.
    let is_escaped = before.ends_with(b"\\");
    !is_prime && !closes_value && !is_escaped
}

/// The length of the string that starts `text`, with its quotes, if it ends on its line.
fn string_length(text: &[u8]) -> Option<usize> {
    let quote = text[0];
    let mut is_escaped = false;
    for (at, &byte) in text.iter().enumerate().skip(1) {
        if byte == quote && !is_escaped {
            return Some(at + 1);
        }
        if matches!(byte, b'\n' | b'\r') {
            break;
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    fn asides(text: &str, language: Language) -> Vec<&str> {
        Asides::new(text.as_bytes(), language, false).map(|(_, span)| &text[span.range()]).collect()
    }

    #[test]
    fn the_first_to_start_hides_the_others() {
        let found = asides(r##"f("#;", 1 /* it's // ( */); // ""##, Language::PythonOrCpp);
        assert_eq!(found, [r##""#;""##, "/* it's // ( */", "// \""]);
        assert_eq!(asides("/*/ ; */ 1", Language::PythonOrCpp), ["/*/ ; */"]);
    }

    #[test]
    fn gap_has_strings_and_characters_but_no_comments_of_cpp() {
        let found = asides(r#"f("\";\\", ';') /* // # x"#, Language::Gap);
        assert_eq!(found, [r#""\";\\""#, "';'", "# x"]);
    }

    #[test]
    fn primes_and_the_quotes_around_several_lines_start_no_string() {
        assert!(asides("f' := (); σ' := (); g'' := ();", Language::Gap).is_empty());
        assert_eq!(asides("f := \"(1,\n2)\"; # \"", Language::Gap), ["# \""]);
    }
}
