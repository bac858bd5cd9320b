//! Makes one record of a statement in GAP or C++ that ends in `;`, wherever its lines break.
//!
//! Without the `;` the same lines are separate values, so records that might start a statement are
//! held back until a later line shows which they are.

use std::collections::HashSet;

use super::wrapping::{is_cycles, numbers};
use crate::Format;
use crate::document::batch::Bounds;
use crate::document::line::{lines, trim};

/// How the records held back end.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Ending {
    #[default]
    Complete,
    Cycle,
    /// In a name.
    Open,
}

#[derive(Debug, Default)]
pub(super) struct Statements {
    pub(super) held: Vec<Bounds>,
    ending: Ending,
    /// Whether the statement is an assignment. If not, only disjoint cycles make one value.
    is_named: bool,
    points: HashSet<u32>,
    has_clashed: bool,
}

impl Statements {
    /// Takes the next record, whose last byte of code is `last`.
    #[inline]
    pub(super) fn take(
        &mut self,
        buffer: &[u8],
        format: Format,
        record: Bounds,
        last: u8,
        out: &mut Vec<Bounds>,
    ) {
        let bytes = &buffer[record.start..record.end];
        let is_plainly_whole = last == b']' || last == b')' && bytes.starts_with(b"Transf");
        if self.held.is_empty() && is_plainly_whole {
            out.push(record);
        } else {
            self.weigh(bytes, format, record, out);
        }
    }

    fn weigh(&mut self, bytes: &[u8], format: Format, record: Bounds, out: &mut Vec<Bounds>) {
        let (mut code, mut has_comment) = (Vec::new(), false);
        for (start, line) in lines(bytes, format) {
            code.extend_from_slice(&bytes[line.code(start).range()]);
            code.extend((!line.joined).then_some(b' '));
            has_comment |= line.has_comment;
        }
        let code = trim(&code);
        let head = code.split(|&byte| byte == b';').next().unwrap_or(code);
        let goes_on = match (self.ending, code) {
            (Ending::Complete, _) => false,
            _ if bytes.trim_ascii_start().starts_with(b"gap>") => false,
            (_, []) => self.is_named || has_comment,
            (_, [b';' | b'*' | b'^', ..]) => true,
            (Ending::Cycle, [b'(', ..]) => {
                let is_new = numbers(head).next().is_some()
                    && numbers(head).all(|point| !self.points.contains(&point));
                let is_next_line = self.held.last().is_some_and(|last| last.plain != Some(0));
                // Once two lines clash, the file is known to have one value a line.
                self.has_clashed |= !is_new && !self.is_named;
                if self.is_named { is_new || is_next_line } else { !self.has_clashed }
            }
            (Ending::Cycle, _) => false,
            (Ending::Open, [first, ..]) => b":=(".contains(first),
        };
        if !goes_on {
            self.release(out);
        }
        self.held.push(record);
        if head.len() < code.len() {
            self.has_clashed = false;
            let whole = Bounds { end: record.end, wrap: None, ..self.held[0] };
            let plain = whole.plain.filter(|_| self.held.len() == 1);
            self.held = vec![Bounds { plain, ..whole }];
        }
        self.is_named |= code.contains(&b'=');
        let tail = code.rsplit(|byte| !is_cycles(&[*byte])).next().unwrap_or(code);
        let before = code[..code.len() - tail.len()].trim_ascii_end();
        let is_value = matches!(before, [] | [.., b'=' | b';']) || before.ends_with(b"return");
        self.ending = match code {
            [] => self.ending,
            [.., b')'] if is_value && format == Format::Gap => Ending::Cycle,
            [.., last] if last.is_ascii_alphanumeric() => Ending::Open,
            _ => Ending::Complete,
        };
        match self.ending {
            Ending::Complete => self.release(out),
            _ if self.has_clashed && !self.is_named => {}
            _ => self.points.extend(numbers(tail)),
        }
    }

    /// Passes on all that is held back.
    pub(super) fn release(&mut self, out: &mut Vec<Bounds>) {
        out.append(&mut self.held);
        (self.ending, self.is_named) = (Ending::Complete, false);
        if !self.points.is_empty() {
            self.points = HashSet::new();
        }
    }
}
