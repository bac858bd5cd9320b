//! Decides, line by line, where one record ends and the next begins.

mod nesting;
mod statements;
mod unclosed;
pub(super) mod wrapping;

use std::collections::HashMap;
use std::num::NonZeroUsize;

use crate::Format;
use crate::document::batch::{Bounds, Role};
use crate::document::line::{Line, lines, statement, trim};
use crate::document::prose::is_prose;
use nesting::Nesting;
use statements::Statements;
use unclosed::Unclosed;
use wrapping::{Doubt, Wrapping, indentation};

#[derive(Debug)]
pub(super) struct Splitter {
    pub(super) format: Format,
    pub(super) paragraphs: bool,
    /// The line of each name so far, if names must be unique.
    pub(super) names: Option<HashMap<String, usize>>,
    /// The record being gathered. It is empty between records.
    current: Bounds,
    lines: usize,
    nesting: Nesting,
    /// Its last byte of code, and the last that is no comma; 0 if it has none.
    last: u8,
    last_item: u8,
    joined: bool,
    after_prompt: bool,
    statements: Statements,
    unclosed: Unclosed,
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
            names: None,
            current: Bounds { line: 1, ..Bounds::default() },
            lines: 0,
            nesting: Nesting::default(),
            last_item: 0,
            last: 0,
            joined: false,
            after_prompt: false,
            statements: Statements::default(),
            unclosed: Unclosed::default(),
            wrapping: Wrapping::default(),
            noted: 0,
            awaits_wrap: false,
        }
    }

    /// The records of a list that lies in `buffer` from `start` on, where it begins on this `line`.
    pub(super) fn split(
        &self,
        buffer: &[u8],
        start: usize,
        line: usize,
        records: &mut Vec<Bounds>,
    ) {
        let mut fresh = Self {
            paragraphs: self.paragraphs,
            names: self.names.as_ref().map(|_| HashMap::new()),
            current: Bounds { start, end: start, line, ..Bounds::default() },
            ..Self::new(self.format)
        };
        lines(&buffer[start..], self.format)
            .for_each(|(_, line)| fresh.feed(buffer, line, records));
        fresh.finish(buffer, records);
    }

    /// The offsets of what is unfinished: its start, and the end of its last whole line.
    pub(super) fn pending(&self) -> (usize, usize) {
        let held = self.statements.held.first().or(self.unclosed.held.first());
        (held.unwrap_or(&self.current).start, self.current.end)
    }

    /// Adjusts to a buffer that now starts with what is unfinished.
    pub(super) fn rebase(&mut self) {
        let cut = self.pending().0;
        let held = self.statements.held.iter_mut().chain(&mut self.unclosed.held);
        for bounds in held.chain([&mut self.current]) {
            (bounds.start, bounds.end) = (bounds.start - cut, bounds.end - cut);
        }
    }

    /// Passes on all that is left, at the end of the file.
    pub(super) fn finish(&mut self, buffer: &[u8], records: &mut Vec<Bounds>) {
        self.close(buffer, records);
        self.statements.release(records);
        self.unclosed.release(records);
    }

    /// Ends the record being gathered, if there is one.
    #[inline]
    fn close(&mut self, buffer: &[u8], records: &mut Vec<Bounds>) {
        if self.lines > 0 {
            if matches!(self.format, Format::Gap | Format::Libsemigroups) {
                self.statements.take(buffer, self.format, self.current, self.last, records);
            } else {
                if let Some(names) = &mut self.names {
                    let first = name_of(&buffer[self.current.start..self.current.end])
                        .map(|name| *names.entry(name).or_insert(self.current.line));
                    self.current.redefines =
                        first.filter(|&line| line != self.current.line).and_then(NonZeroUsize::new);
                }
                let held = &mut self.unclosed.held;
                if held.is_empty() { records } else { held }.push(self.current);
            }
            let Bounds { end, line, .. } = self.current;
            self.current = Bounds { start: end, end, line: line + self.lines, ..Bounds::default() };
            (self.lines, self.last, self.last_item, self.noted) = (0, 0, 0, 0);
            (self.nesting, self.joined, self.awaits_wrap) = (Nesting::default(), false, false);
        }
    }

    /// Takes the next line, which starts in `buffer` where the last one ended.
    #[inline]
    pub(super) fn feed(&mut self, buffer: &[u8], line: Line, records: &mut Vec<Bounds>) {
        let start = self.current.end;
        let untrimmed = &buffer[line.code(start).range()];
        let code = trim(untrimmed);
        let change = Nesting::of(code, self.format);
        let is_between = self.lines == 0 || self.awaits_wrap;
        let doubt = if is_between { self.wrapping.goes_on(untrimmed) } else { None };
        let wraps = doubt == Some(Doubt::Wrapped);
        if self.awaits_wrap && !wraps
            || self.lines > 0
                && !self.joined
                && !wraps
                && (self.starts_anew(code, change)
                    || buffer[start..start + line.code_start].ends_with(b"gap>"))
        {
            self.cut_short(buffer, records);
        }
        if self.lines == 0 && !self.unclosed.held.is_empty() {
            let is_next_tree = self.current.cuts_short && code.starts_with(b"[");
            let is_set_in = self.unclosed.covers(indentation(untrimmed)) && name_of(code).is_none();
            self.current.cuts_short = true;
            if !is_next_tree && !is_set_in {
                self.unclosed.release(records);
            }
        }
        if let Some(doubt) = doubt {
            let at = start - self.current.start + line.code_start + indentation(untrimmed);
            self.current.wrap.get_or_insert((at, doubt));
        } else if self.lines == 0 {
            self.wrapping.reset();
        }

        let after_prompt = std::mem::replace(&mut self.after_prompt, line.code_start > 0);
        let is_echo = after_prompt
            && self.lines == 0
            && line.code_start == 0
            && code.starts_with(b"<")
            && code.ends_with(b">");
        self.current.role = if is_echo { Role::Text } else { Role::Listed };
        self.current.end += line.length;
        self.current.plain =
            (self.lines == 0 && !line.joined && line.code_start == 0).then_some(line.code_end);
        self.lines += 1;
        self.nesting.add(change);
        self.last = code.last().copied().unwrap_or(self.last);
        self.last_item =
            code.iter().rfind(|byte| !b", ".contains(byte)).copied().unwrap_or(self.last_item);
        let is_blank = code.is_empty() && !line.has_comment && !self.joined;
        (self.joined, self.awaits_wrap) = (line.joined, false);
        if let Some((first, nesting)) = self.unclosed.resume(self.nesting, self.last) {
            self.lines += self.current.line - first.line;
            self.current = Bounds { end: self.current.end, plain: None, ..first };
            self.nesting.add(nesting);
        }
        if line.joined || self.runs_on(code, is_blank) {
            return;
        }
        if matches!(self.format, Format::Acn | Format::Gap) && !self.paragraphs {
            self.expect_more(&buffer[self.current.start..self.current.end], untrimmed, line);
        }
        if !self.awaits_wrap {
            let record = &buffer[self.current.start..self.current.end];
            self.close(buffer, records);
            if !self.unclosed.held.is_empty() && !self.unclosed.covers(indentation(record)) {
                self.unclosed.release(records);
            }
        }
    }

    /// Ends an unfinished record, because of how the next line starts.
    fn cut_short(&mut self, buffer: &[u8], records: &mut Vec<Bounds>) {
        let (nesting, margin) =
            (self.nesting, indentation(&buffer[self.current.start..self.current.end]));
        let awaits_tree = self.expects_item();
        self.unclosed.release(records);
        self.close(buffer, records);
        if self.format == Format::Acn && !self.paragraphs && nesting.depth() > 0 {
            self.unclosed.hold(records, nesting, margin);
        }
        (self.current.cuts_short, self.current.is_awaited) = (true, awaits_tree);
    }

    fn expects_item(&self) -> bool {
        matches!(self.last, b',' | b'|' | b';' | b'(' | b'[' | b'{' | b'=')
    }

    /// Prepares for a next line that goes on with `record`, whose last `line` has this `code`.
    #[inline]
    fn expect_more(&mut self, record: &[u8], code: &[u8], line: Line) {
        let code = code.trim_ascii_end();
        let may_break = !line.has_comment && Wrapping::may_break_after(code, self.lines == 1);
        let name = name_of(record).map(|_| indentation(record)).or(self.wrapping.indentation());
        let name = name.filter(|_| matches!(self.last, b')' | b']'));
        if may_break || name.is_some() {
            let unseen = &record[std::mem::replace(&mut self.noted, record.len())..];
            for (start, line) in lines(unseen, self.format) {
                self.wrapping.note(&unseen[line.code(start).range()]);
            }
            self.wrapping.expect(may_break.then_some(code.len()), name);
            // To GAP a line break separates nothing, so in its format the lines are joined.
            self.awaits_wrap = may_break && self.format == Format::Gap;
        } else {
            self.wrapping.reset();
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
            match (self.format, self.last) {
                (Format::Gap | Format::Libsemigroups, b';') => false,
                _ if self.nesting.depth() > 0 => true,
                (Format::Pairs | Format::Orbits, b',') => true,
                (Format::Latex, last) => !is_blank && (self.nesting.in_formula() || last == b'='),
                (Format::Gap | Format::Libsemigroups | Format::Images | Format::Images0, b'=') => {
                    true
                }
                _ => self.format == Format::Gap && code.ends_with(b"return"),
            }
        };
        is_open && !(self.lines == 1 && self.is_title(code))
    }

    /// Whether this line cannot belong to the open record, and so can only start another.
    fn starts_anew(&self, code: &[u8], change: Nesting) -> bool {
        use Format::*;
        let text = String::from_utf8_lossy(&code[..code.len().min(256)]);
        let Some(first) = text.chars().next() else { return false };
        // Inside a list of values, and not inside a list of numbers.
        let in_list = matches!(self.format, Gap | Libsemigroups | Images | Images0 | Pairs)
            && !self.last_item.is_ascii_digit();
        if self.format == Latex {
            return self.nesting.square > 0 && text.contains("\\begin");
        } else if statement(&text).0.is_some() {
            // The fields of a GAP record look like assignments.
            return self.format != Gap || self.nesting.round < 2 || text.contains(['(', '[']);
        } else if first == '"' && code.len() > 2 && self.format != Pairs {
            return true;
        } else if self.by_paragraph() {
            return self.is_title(code) && self.nesting.depth() <= 0;
        }
        let expects_item = self.expects_item() || self.format == Gap && self.nesting.depth() == 0;
        let nests = match (first, self.format) {
            ('(', Gap) if self.last == b')' && self.nesting.depth() > 0 => return false,
            ('(', Gap | Libsemigroups) if self.last.is_ascii_alphabetic() => return false,
            ('(' | '[' | '{', Images | Images0) => return !in_list && change.depth() >= 0,
            ('(', Gap | Libsemigroups) | ('{', Libsemigroups | Pairs) => in_list,
            ('(', Pairs | Orbits) | ('[', Acn | Linear | Gap | Libsemigroups | Pairs) => true,
            ('(' | '[' | '（' | '［', _) => false,
            _ if first.is_alphabetic() => in_list,
            _ => return false,
        };
        // A line that closes more than it opens is no word by itself, whatever it starts with.
        !(nests && expects_item) && change.depth() >= 0
    }

    fn is_title(&self, code: &[u8]) -> bool {
        if code.first().is_none_or(|first| matches!(first, b'(' | b'[')) {
            return false;
        }
        let text = String::from_utf8_lossy(&code[..code.len().min(256)]);
        statement(&text).0.is_none() && is_prose(&text, self.format)
    }
}

#[inline]
fn name_of(record: &[u8]) -> Option<String> {
    (!matches!(record.trim_ascii_start(), [] | [b'(' | b'[' | b'#', ..])).then_some(())?;
    let head = &record[..record.len().min(256)];
    let text = memchr::memchr(b'=', head).map(|_| String::from_utf8_lossy(head))?;
    statement(&text).0.map(|name| text[name.range()].to_owned())
}
