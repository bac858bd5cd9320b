//! The parts of one line, by the rules of its format.

use std::borrow::Cow;

use crate::Format;
use crate::diagnostic::Span;
use crate::formats::lexing::asides::{Aside, Asides};
use crate::formats::lexing::prompt::prompt_length;
use crate::formats::rules::Comments;
use crate::syntax::Token;
use crate::syntax::symbols::Symbols;
use crate::tex::Cursor;

const FAILED_CELLS: [&str; 7] =
    ["#REF!", "#N/A", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"];

/// One line, as offsets from its start: code, then perhaps a comment, then its ending.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line {
    /// Where the code starts, after any prompt.
    pub(crate) code_start: usize,
    /// Where the code stops: at the comment, the joining backslash or the line's ending.
    pub(crate) code_end: usize,
    pub(crate) has_comment: bool,
    /// Its code has a string, or some of a `/* */` comment, in it.
    pub(crate) has_aside: bool,
    /// Such a comment is open at its start, and at its end.
    pub(crate) starts_in_comment: bool,
    pub(crate) ends_in_comment: bool,
    /// A backslash joins this line to the next.
    pub(crate) joined: bool,
    /// The length with the ending.
    pub(crate) length: usize,
}

/// What a line has that is not plain code.
#[derive(Default)]
struct Marks {
    /// Where a comment starts that ends with the line.
    comment: Option<usize>,
    has_aside: bool,
    ends_in_comment: bool,
}

impl Line {
    /// The line whose ending starts at `stop`, or that runs to the end of `bytes`. It starts
    /// `in_comment` if the line before ended so.
    #[inline]
    pub(crate) fn ending_at(bytes: &[u8], stop: usize, format: Format, in_comment: bool) -> Self {
        let text = &bytes[..stop];
        let rules = format.lines();
        let Marks { comment, has_aside, ends_in_comment } = marks(text, rules.comments, in_comment);
        let may_join = rules.backslash_joins && comment.is_none() && !ends_in_comment;
        let backslash = if may_join { joining_backslash(text) } else { None };
        let code_end = comment.or(backslash).unwrap_or(stop);
        Self {
            code_start: prompt_length(&text[..code_end], format),
            code_end,
            has_comment: comment.is_some(),
            has_aside,
            starts_in_comment: in_comment,
            ends_in_comment,
            joined: backslash.is_some(),
            length: stop + ending_length(&bytes[stop..]),
        }
    }

    pub(crate) fn has_prompt(self) -> bool {
        self.code_start > 0
    }

    /// The code of the line that starts `bytes`, with spaces for what its asides hold.
    #[inline]
    pub(crate) fn bare_code(self, bytes: &[u8], format: Format) -> Cow<'_, [u8]> {
        let code = &bytes[self.code_start..self.code_end];
        if !self.has_aside {
            return Cow::Borrowed(code);
        }
        Asides::new(code, format.lines().comments, self.starts_in_comment).blanked()
    }

    /// Where its code lies, if the line starts at `start`.
    pub(crate) fn code(self, start: usize) -> Span {
        Span::new(start + self.code_start, start + self.code_end)
    }
}

/// The length of the line ending that starts `rest`.
#[inline]
fn ending_length(rest: &[u8]) -> usize {
    match rest {
        [] => 0,
        [b'\r', b'\n', ..] => 2,
        _ => 1,
    }
}

/// Where a single backslash ends `text`. LaTeX's `\\` joins nothing in any format.
#[inline]
fn joining_backslash(text: &[u8]) -> Option<usize> {
    match text.trim_ascii_end() {
        [.., b'\\', b'\\'] => None,
        [code @ .., b'\\'] => Some(code.len()),
        _ => None,
    }
}

#[inline]
fn marks(text: &[u8], comments: Comments, in_comment: bool) -> Marks {
    let comment = match comments {
        Comments::Hash => first_hash(text),
        Comments::HashButNotCells => {
            memchr::memchr_iter(b'#', text).find(|&at| !is_failed_cell(&text[at..]))
        }
        Comments::Tex => latex_comment(text),
        Comments::HashOutsideStrings | Comments::PythonAndCpp => {
            return marks_of_program(Asides::new(text, comments, in_comment));
        }
    };
    Marks { comment, ..Marks::default() }
}

fn marks_of_program(asides: Asides<'_>) -> Marks {
    let mut marks = Marks::default();
    for (aside, span) in asides {
        match aside {
            Aside::LineComment => marks.comment = Some(span.start),
            Aside::BlockComment | Aside::OpenComment | Aside::String => marks.has_aside = true,
        }
        marks.ends_in_comment = aside == Aside::OpenComment;
    }
    marks
}

#[inline]
fn first_hash(text: &[u8]) -> Option<usize> {
    /// On fewer bytes, the call would cost more than the search.
    const WORTH_A_CALL: usize = 8;
    if text.len() < WORTH_A_CALL {
        text.iter().position(|&byte| byte == b'#')
    } else {
        memchr::memchr(b'#', text)
    }
}

/// Where a `%` or a `#` starts a comment. After a backslash, either is a command.
fn latex_comment(text: &[u8]) -> Option<usize> {
    memchr::memchr2(b'#', b'%', text)?;
    let mut start = 0;
    for chunk in text.utf8_chunks() {
        if let Some(mark) = Cursor::new(chunk.valid()).find(|it| it.text.starts_with(['%', '#'])) {
            return Some(start + mark.span.start);
        }
        start += chunk.valid().len() + chunk.invalid().len();
    }
    None
}

fn is_failed_cell(text: &[u8]) -> bool {
    FAILED_CELLS.iter().any(|cell| text.starts_with(cell.as_bytes()))
}

/// The lines of `bytes`, each with its offset. The first must start outside any comment.
pub(crate) fn lines(bytes: &[u8], format: Format) -> impl Iterator<Item = (usize, Line)> {
    let mut next = 0;
    let mut in_comment = false;
    std::iter::from_fn(move || {
        let start = next;
        let rest = &bytes[start..];
        if rest.is_empty() {
            return None;
        }
        let stop = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        let line = Line::ending_at(rest, stop, format, in_comment);
        in_comment = line.ends_in_comment;
        next += line.length;
        Some((start, line))
    })
}

pub(crate) fn indentation(line: &[u8]) -> usize {
    line.len() - line.trim_ascii_start().len()
}

/// Whether `c` spells one of the symbols in `set`.
#[inline]
pub(crate) fn is_in(c: impl Into<char>, set: Symbols) -> bool {
    Token::of_char(c.into()).is_some_and(|symbol| symbol.is_in(set))
}

/// `bytes` without Unicode white space at either end.
#[inline]
pub(crate) fn trim(bytes: &[u8]) -> &[u8] {
    let bytes = bytes.trim_ascii();
    if bytes.first().into_iter().chain(bytes.last()).all(u8::is_ascii_graphic) {
        return bytes;
    }
    std::str::from_utf8(bytes).map_or(bytes, |text| text.trim().as_bytes())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn code(text: &str, format: Format) -> &str {
        let (start, line) = lines(text.as_bytes(), format).next().unwrap();
        &text[line.code(start).range()]
    }

    #[test]
    fn each_format_has_its_own_comments() {
        assert_eq!(code("1 % 2 // 3 # 4", Format::Acn), "1 % 2 // 3 ");
        assert_eq!(code("1 % 2 // 3 # 4", Format::Libsemigroups), "1 % 2 ");
        assert_eq!(code("1 % 2 // 3 # 4", Format::Latex), "1 ");
        assert_eq!(code(r"1 \% 2", Format::Latex), r"1 \% 2");
        assert_eq!(code("1,#N/A,3", Format::Images), "1,#N/A,3");
        assert_eq!(code("1,#N/A # (", Format::Images), "1,#N/A ");
        assert_eq!(code("f(\"#\") # (", Format::Gap), "f(\"#\") ");
        assert_eq!(code("1,#N/A,3", Format::Pairs), "1,");
    }

    #[test]
    fn only_a_single_backslash_outside_a_comment_joins() {
        let joins = |text: &str, format| lines(text.as_bytes(), format).all(|(_, it)| it.joined);
        assert!(joins("(1,2\\ \n", Format::Acn));
        assert!(!joins(r"(1,2\\", Format::Acn));
        assert!(!joins(r"(1,2 # \", Format::Acn));
        assert!(!joins(r"1 & 2\", Format::Latex));
    }

    #[test]
    fn a_line_ends_in_lf_cr_lf_or_cr() {
        let starts: Vec<_> = lines(b"a\nb\r\nc\rd", Format::Acn).map(|(start, _)| start).collect();
        assert_eq!(starts, [0, 2, 5, 7]);
    }
}
