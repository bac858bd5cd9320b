//! The parts of one line, and of the words on it.

use crate::Format;
use crate::basics::name::name_length;
use crate::diagnostic::Span;
use crate::formats::lexing::prompt::prompt_length;
use crate::tex::Cursor;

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
        let comment = match format {
            Format::Latex => latex_comment(text),
            Format::Libsemigroups => {
                [&b"#"[..], b"//"].iter().filter_map(|mark| memchr::memmem::find(text, mark)).min()
            }
            // On a few bytes, the call would cost more than the search.
            _ if text.len() < 8 => text.iter().position(|&byte| byte == b'#'),
            _ => memchr::memchr(b'#', text),
        };
        let comment = comment.filter(|&at| !is_spreadsheet_error(&text[at..], format));
        // LaTeX has backslashes of its own at the ends of lines, and its `\\` joins nothing in any format.
        let before_backslash = text
            .trim_ascii_end()
            .strip_suffix(b"\\")
            .filter(|code| comment.is_none() && format != Format::Latex && !code.ends_with(b"\\"));
        let ending =
            if bytes[stop..].starts_with(b"\r\n") { 2 } else { usize::from(stop < bytes.len()) };
        let code_end = comment.or(before_backslash.map(<[u8]>::len)).unwrap_or(stop);
        Self {
            code_start: prompt_length(&text[..code_end], format),
            code_end,
            has_comment: comment.is_some(),
            joined: before_backslash.is_some(),
            length: stop + ending,
        }
    }

    /// Where its code lies, if the line starts at `start`.
    pub(super) fn code(self, start: usize) -> Span {
        Span::new(start + self.code_start, start + self.code_end)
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

/// A failed cell in a row of numbers must not pass for a comment and hide the rest of the row.
fn is_spreadsheet_error(text: &[u8], format: Format) -> bool {
    let errors = ["#REF!", "#N/A", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"];
    matches!(format, Format::Images | Format::Images0 | Format::Cayley)
        && errors.iter().any(|error| text.starts_with(error.as_bytes()))
}

/// The lines of `bytes`, each with its offset.
pub(super) fn lines(bytes: &[u8], format: Format) -> impl Iterator<Item = (usize, Line)> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = bytes.get(start..).filter(|rest| !rest.is_empty())?;
        let line = Line::ending_at(
            rest,
            memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()),
            format,
        );
        start += line.length;
        Some((start - line.length, line))
    })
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

/// How many more round brackets open than close, and the same for square ones.
#[inline]
pub(super) fn depth_change(code: &[u8]) -> [isize; 2] {
    // Sums of bytes compile to vector instructions, and a block is too short for them to overflow.
    let change = |block: &[u8], open, close| {
        isize::from(
            block
                .iter()
                .map(|&byte| i8::from(byte == open) - i8::from(byte == close))
                .fold(0, i8::wrapping_add),
        )
    };
    code.chunks(96).fold([0, 0], |[round, square], block| {
        [round + change(block, b'(', b')'), square + change(block, b'[', b']')]
    })
}

/// How many more brackets open than close, of either kind.
pub(super) fn depth(code: &str) -> isize {
    depth_change(code.as_bytes()).iter().sum()
}

/// Where the name and the word lie in `name := "word";`. All but the word is optional.
#[inline]
pub(super) fn statement(code: &str) -> (Option<Span>, Span) {
    if let [b'(' | b'[', .., b')' | b']'] = code.as_bytes() {
        return (None, Span::new(0, code.len()));
    }
    if matches!(code.as_bytes(), [b'A'..=b'Z', .., b')'])
        && memchr::memchr(b'=', code.as_bytes()).is_none()
    {
        return (None, Span::new(0, code.len()));
    }
    let offset = |rest: &str| code.len() - rest.len();
    let text = code.trim_start();
    let (name, rest) = text.split_at(name_length(text));
    let value = [":=", "="]
        .into_iter()
        .find_map(|sign| rest.trim_start().strip_prefix(sign))
        .filter(|_| !name.is_empty());
    let name = value.map(|_| Span::new(offset(text), offset(rest)));
    let value = value.unwrap_or(text).trim_start();
    let word = value.trim_end_matches(|c: char| c == ';' || c.is_whitespace());
    // A lone quote stays in the word and is refused: the rest of the string may have been lost.
    let Some(quoted) = word.strip_prefix('"').and_then(|inside| inside.strip_suffix('"')) else {
        return (name, Span::new(offset(value), offset(value) + word.len()));
    };
    let start = offset(value) + 1 + quoted.len() - quoted.trim_start().len();
    (name, Span::new(start, start + quoted.trim().len()))
}
