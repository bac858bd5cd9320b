//! The parts of one line, by the rules of its format.

use crate::Format;
use crate::diagnostic::Span;
use crate::formats::lexing::prompt::prompt_length;
use crate::formats::rules::Comments;
use crate::syntax::Token;
use crate::syntax::symbols::Symbols;
use crate::tex::Cursor;

const FAILED_CELLS: [&str; 7] =
    ["#REF!", "#N/A", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"];

/// One line, as offsets from its start: code, then perhaps a comment, then its ending.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line {
    /// Where the code starts, after any prompt.
    pub(super) code_start: usize,
    /// Where the code stops: at the comment, the joining backslash or the line's ending.
    pub(super) code_end: usize,
    pub(super) has_comment: bool,
    /// A backslash joins this line to the next.
    pub(super) joined: bool,
    /// The length with the ending.
    pub(super) length: usize,
}

impl Line {
    /// The line whose ending starts at `stop`, or that runs to the end of `bytes`.
    #[inline]
    pub(super) fn ending_at(bytes: &[u8], stop: usize, format: Format) -> Self {
        let text = &bytes[..stop];
        let rules = format.lines();
        let comment = comment_start(text, rules.comments);
        let may_join = rules.backslash_joins && comment.is_none();
        let backslash = if may_join { joining_backslash(text) } else { None };
        let code_end = comment.or(backslash).unwrap_or(stop);
        Self {
            code_start: prompt_length(&text[..code_end], format),
            code_end,
            has_comment: comment.is_some(),
            joined: backslash.is_some(),
            length: stop + ending_length(&bytes[stop..]),
        }
    }

    pub(super) fn has_prompt(self) -> bool {
        self.code_start > 0
    }

    /// Where its code lies, if the line starts at `start`.
    pub(super) fn code(self, start: usize) -> Span {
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
fn comment_start(text: &[u8], comments: Comments) -> Option<usize> {
    match comments {
        Comments::Hash => first_hash(text),
        Comments::HashButNotCells => first_hash(text).filter(|&at| !is_failed_cell(&text[at..])),
        Comments::PythonAndCpp => {
            let slashes = memchr::memmem::find(text, b"//");
            first_hash(text).into_iter().chain(slashes).min()
        }
        Comments::Tex => latex_comment(text),
    }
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

/// The lines of `bytes`, each with its offset.
pub(super) fn lines(bytes: &[u8], format: Format) -> impl Iterator<Item = (usize, Line)> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let start = next;
        let rest = &bytes[start..];
        if rest.is_empty() {
            return None;
        }
        let stop = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        let line = Line::ending_at(rest, stop, format);
        next += line.length;
        Some((start, line))
    })
}

pub(super) fn indentation(line: &[u8]) -> usize {
    line.len() - line.trim_ascii_start().len()
}

/// Whether `c` spells one of the symbols in `set`.
#[inline]
pub(super) fn is_in(c: impl Into<char>, set: Symbols) -> bool {
    Token::of_char(c.into()).is_some_and(|symbol| symbol.is_in(set))
}

/// `bytes` without Unicode white space at either end.
#[inline]
pub(super) fn trim(bytes: &[u8]) -> &[u8] {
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
