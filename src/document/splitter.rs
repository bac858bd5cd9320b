//! Decides, line by line, where one record ends and the next begins.

use super::batch::Bounds;
use super::line::{Line, depth_change, is_prose, lines, statement, trim};
use super::statements::Statements;
use super::wrapping::{Doubt, Wrapping, indentation};
use crate::Format;

#[derive(Debug)]
pub(super) struct Splitter {
    pub(super) format: Format,
    pub(super) paragraphs: bool,
    /// The record being gathered. It is empty between records.
    current: Bounds,
    lines: usize,
    /// Its open round and square brackets, and its last byte of code; 0 if it has none.
    depth: [isize; 2],
    last: u8,
    joined: bool,
    has_matrix: bool,
    statements: Statements,
    wrapping: Wrapping,
    /// How much of the record `wrapping` has seen, and whether it stays open only for its sake.
    noted: usize,
    awaits_wrap: bool,
}

impl Splitter {
    pub(super) fn new(format: Format) -> Self {
        Self {
            format,
            paragraphs: false,
            current: Bounds { line: 1, ..Bounds::default() },
            lines: 0,
            depth: [0, 0],
            last: 0,
            joined: false,
            has_matrix: false,
            statements: Statements::default(),
            wrapping: Wrapping::default(),
            noted: 0,
            awaits_wrap: false,
        }
    }

    /// The offsets of what is unfinished: its start, and the end of its last whole line.
    pub(super) fn pending(&self) -> (usize, usize) {
        (self.statements.held.first().unwrap_or(&self.current).start, self.current.end)
    }

    /// Adjusts to a buffer that now starts with what is unfinished.
    pub(super) fn rebase(&mut self) {
        let cut = self.pending().0;
        for bounds in self.statements.held.iter_mut().chain([&mut self.current]) {
            (bounds.start, bounds.end) = (bounds.start - cut, bounds.end - cut);
        }
    }

    /// Passes on all that is left, at the end of the file.
    pub(super) fn finish(&mut self, buffer: &[u8], records: &mut Vec<Bounds>) {
        self.close(buffer, records);
        self.statements.release(records);
    }

    /// Ends the record being gathered, if there is one.
    #[inline]
    fn close(&mut self, buffer: &[u8], records: &mut Vec<Bounds>) {
        if self.lines > 0 {
            if self.format == Format::Gap {
                self.statements.take(buffer, self.current, self.last, records);
            } else {
                records.push(self.current);
            }
            let Bounds { end, line, .. } = self.current;
            self.current = Bounds { start: end, end, line: line + self.lines, ..Bounds::default() };
            (self.lines, self.depth, self.last, self.noted) = (0, [0, 0], 0, 0);
            (self.joined, self.has_matrix, self.awaits_wrap) = (false, false, false);
        }
    }

    /// Takes the next line, which starts in `buffer` where the last one ended.
    #[inline]
    pub(super) fn feed(&mut self, buffer: &[u8], line: Line, records: &mut Vec<Bounds>) {
        let start = self.current.end;
        let untrimmed = &buffer[start..start + line.code_end];
        let code = trim(untrimmed);
        let change = self.depth_change(code);
        let is_between = self.lines == 0 || self.awaits_wrap;
        let doubt = if is_between { self.wrapping.goes_on(untrimmed) } else { None };
        let wraps = doubt == Some(Doubt::Wrapped);
        if self.awaits_wrap && !wraps
            || self.lines > 0 && !self.joined && !wraps && self.starts_anew(code, change)
        {
            self.close(buffer, records);
            self.current.cuts_short = true;
        }
        if let Some(doubt) = doubt {
            let at = start - self.current.start + indentation(untrimmed);
            self.current.wrap.get_or_insert((at, doubt));
        } else if self.lines == 0 {
            self.wrapping.reset();
        }

        self.current.end += line.length;
        self.current.plain = (self.lines == 0 && !line.joined).then_some(line.code_end);
        self.lines += 1;
        self.depth = [self.depth[0] + change[0], self.depth[1] + change[1]];
        self.last = code.last().copied().unwrap_or(self.last);
        self.has_matrix |= self.format == Format::Latex && matrices(code, b"\\begin{") > 0;
        let is_blank = code.is_empty() && !line.has_comment && !self.joined;
        (self.joined, self.awaits_wrap) = (line.joined, false);
        if line.joined || self.runs_on(code, is_blank) {
            return;
        }
        if matches!(self.format, Format::Acn | Format::Gap) && !self.paragraphs {
            self.expect_more(&buffer[self.current.start..self.current.end], untrimmed, line);
        }
        if !self.awaits_wrap {
            self.close(buffer, records);
        }
    }

    /// Prepares for a next line that goes on with `record`, whose last `line` has this `code`.
    #[inline]
    fn expect_more(&mut self, record: &[u8], code: &[u8], line: Line) {
        let code = code.trim_ascii_end();
        let may_break = !line.has_comment && Wrapping::may_break_after(code, self.lines == 1);
        let is_named = !matches!(record.trim_ascii_start(), [] | [b'(' | b'[', ..])
            && statement(&String::from_utf8_lossy(&record[..record.len().min(256)])).0.is_some();
        let name = is_named.then(|| indentation(record)).or(self.wrapping.indentation());
        let name = name.filter(|_| matches!(self.last, b')' | b']'));
        if may_break || name.is_some() {
            let unseen = &record[std::mem::replace(&mut self.noted, record.len())..];
            for (start, line) in lines(unseen, self.format) {
                self.wrapping.note(&unseen[start..start + line.code_end]);
            }
            self.wrapping.expect(may_break.then_some(code.len()), name);
            // To GAP a line break separates nothing, so in its format the lines are joined.
            self.awaits_wrap = may_break && self.format == Format::Gap;
        } else {
            self.wrapping.reset();
        }
    }

    #[inline]
    fn depth_change(&self, code: &[u8]) -> [isize; 2] {
        let [round, square] = depth_change(code);
        match self.format {
            Format::Path => [round + square - memchr::memchr_iter(b'>', code).count() as isize, 0],
            Format::Latex => [round, matrices(code, b"\\begin{") - matrices(code, b"\\end{")],
            _ => [round, square],
        }
    }

    fn by_paragraph(&self) -> bool {
        self.paragraphs || self.format == Format::Cayley
    }

    /// Whether the record needs more lines after this one.
    #[inline]
    fn runs_on(&self, code: &[u8], is_blank: bool) -> bool {
        let is_open = if self.by_paragraph() {
            !is_blank && self.last != 0 && (self.last != b';' || self.format == Format::Cayley)
        } else {
            self.depth[0] + self.depth[1] > 0
                || self.last == b',' && matches!(self.format, Format::Pairs | Format::Orbits)
        };
        is_open && !(self.lines == 1 && is_title(code))
    }

    /// Whether this line cannot belong to the open record, and so can only start another.
    fn starts_anew(&self, code: &[u8], change: [isize; 2]) -> bool {
        let text = String::from_utf8_lossy(&code[..code.len().min(256)]);
        let Some(first) = text.chars().next() else { return false };
        if statement(&text).0.is_some() || first == '"' && code.len() > 2 {
            return true;
        }
        let in_list = matches!(self.format, Format::Gap | Format::Libsemigroups)
            && self.depth[0] == 0
            && self.depth[1] > 0;
        let expects_item = matches!(self.last, b',' | b'|' | b';' | b'(' | b'[');
        if self.format == Format::Latex {
            return self.has_matrix && matrices(code, b"\\begin{") > 0;
        } else if self.by_paragraph() {
            return is_title(code) && !in_list;
        }
        let nests = match (first, self.format) {
            ('(', Format::Gap) if in_list && self.last == b')' => return false,
            ('(', Format::Gap) if self.last.is_ascii_alphabetic() => return false,
            ('(', Format::Gap | Format::Libsemigroups) => in_list,
            ('(', Format::Pairs | Format::Orbits)
            | ('[', Format::Acn | Format::Linear | Format::Gap | Format::Libsemigroups) => true,
            ('(' | '[' | '（' | '［', _) => false,
            _ if first.is_alphabetic() => in_list,
            _ => return false,
        };
        // A line that closes more than it opens is no word by itself, whatever it starts with.
        !(nests && expects_item) && change[0] + change[1] >= 0
    }
}

fn is_title(code: &[u8]) -> bool {
    if code.first().is_none_or(|first| matches!(first, b'(' | b'[')) {
        return false;
    }
    let text = String::from_utf8_lossy(&code[..code.len().min(256)]);
    statement(&text).0.is_none() && is_prose(&text)
}

/// How often `command` is followed by the name of a matrix environment.
fn matrices(code: &[u8], command: &[u8]) -> isize {
    let is_matrix = |at: &usize| {
        let name = code[at + command.len()..].split(|byte| !byte.is_ascii_alphabetic()).next();
        name.is_some_and(|name| name == b"array" || name.ends_with(b"matrix"))
    };
    memchr::memmem::find_iter(code, command).filter(is_matrix).count() as isize
}
