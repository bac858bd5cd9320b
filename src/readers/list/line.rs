//! The parts of one line, by the rules of its format.

use std::borrow::Cow;

use super::layout::{Comments, Layout};
use crate::diagnostic::Span;
use crate::formats::lexing::asides::{Aside, Asides};
use crate::formats::lexing::prompt::prompt_length;
use crate::syntax::Token;
use crate::syntax::symbols::Symbols;
use crate::tex::Cursor;

const FAILED_CELLS: [&str; 7] =
    ["#REF!", "#N/A", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"];

/// One line: perhaps a prompt, then code, then perhaps a comment, then its ending.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Line {
    /// All of it, with its ending.
    pub(crate) span: Span,
    /// It stops at the comment, the joining backslash or the line's ending.
    pub(crate) code: Span,
    pub(crate) has_comment: bool,
    /// Its code has a string, or some of a `/* */` comment, in it.
    pub(super) has_aside: bool,
    /// Such a comment is open at its start, and at its end.
    starts_in_comment: bool,
    pub(super) ends_in_comment: bool,
    /// A backslash joins this line to the next.
    pub(super) is_joined: bool,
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
    /// The line of `bytes` that follows the one `above`, and whose ending starts at `stop`.
    #[inline]
    pub(super) fn below(above: Self, bytes: &[u8], stop: usize, layout: Layout) -> Self {
        let start = above.span.end;
        let text = &bytes[start..stop];
        let marks = marks(text, layout, above.ends_in_comment);
        let ends_in_code = marks.comment.is_none() && !marks.ends_in_comment;
        let may_join = ends_in_code && layout.rules.comments != Comments::Tex;
        let backslash = if may_join { joining_backslash(text) } else { None };
        let code_end = marks.comment.or(backslash).unwrap_or(text.len());
        let code_start = match layout.is_in_markdown {
            true => quotation_length(text),
            false => prompt_length(&text[..code_end], layout.format),
        };
        Self {
            span: Span::new(start, stop + ending_length(&bytes[stop..])),
            code: Span::new(code_start, code_end).shifted(start),
            has_comment: marks.comment.is_some(),
            has_aside: marks.has_aside,
            starts_in_comment: above.ends_in_comment,
            ends_in_comment: marks.ends_in_comment,
            is_joined: backslash.is_some(),
        }
    }

    /// What stands for the line above a record that has this `start`.
    pub(super) fn before(start: usize) -> Self {
        Self { span: Span::at(start), ..Self::default() }
    }

    pub(super) fn prompt(self, bytes: &[u8]) -> &[u8] {
        &bytes[self.span.start..self.code.start]
    }

    /// Its code, with spaces for what its asides hold.
    #[inline]
    pub(super) fn bare_code(self, bytes: &[u8], layout: Layout) -> Cow<'_, [u8]> {
        let code = &bytes[self.code.range()];
        if !self.has_aside {
            return Cow::Borrowed(code);
        }
        Asides::new(code, layout.format.language(), self.starts_in_comment).blanked()
    }
}

/// The length of the marks of a quotation that start `line`.
fn quotation_length(line: &[u8]) -> usize {
    let margin = line.iter().take_while(|byte| matches!(byte, b' ' | b'\t' | b'>')).count();
    memchr::memrchr(b'>', &line[..margin]).map_or(0, |last| last + 1)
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
fn marks(text: &[u8], layout: Layout, in_comment: bool) -> Marks {
    let comment = match layout.rules.comments {
        Comments::Hash => first_hash(text),
        Comments::HashButNotCells => {
            memchr::memchr_iter(b'#', text).find(|&at| !is_failed_cell(&text[at..]))
        }
        Comments::Tex => latex_comment(text),
        Comments::OfProgram => {
            return marks_of_program(Asides::new(text, layout.format.language(), in_comment));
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

/// The lines of `bytes`. The first must start outside any comment.
pub(crate) fn lines(bytes: &[u8], layout: Layout) -> impl Iterator<Item = Line> {
    let mut line = Line::before(0);
    std::iter::from_fn(move || {
        let rest = &bytes[line.span.end..];
        if rest.is_empty() {
            return None;
        }
        let length = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        line = Line::below(line, bytes, line.span.end + length, layout);
        Some(line)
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
    use crate::Format;

    fn code(text: &str, format: Format) -> &str {
        &text[lines(text.as_bytes(), Layout::of(format)).next().unwrap().code.range()]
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
        let joins =
            |text: &str, format| lines(text.as_bytes(), Layout::of(format)).all(|it| it.is_joined);
        assert!(joins("(1,2\\ \n", Format::Acn));
        assert!(!joins(r"(1,2\\", Format::Acn));
        assert!(!joins(r"(1,2 # \", Format::Acn));
        assert!(!joins(r"1 & 2\", Format::Latex));
    }

    #[test]
    fn a_line_ends_in_lf_cr_lf_or_cr() {
        let starts: Vec<_> =
            lines(b"a\nb\r\nc\rd", Layout::of(Format::Acn)).map(|line| line.span.start).collect();
        assert_eq!(starts, [0, 2, 5, 7]);
    }
}
