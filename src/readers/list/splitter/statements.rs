//! Makes one record of a statement in GAP or C++ that ends in `;`, wherever its lines break.
//!
//! Without the `;` the same lines are separate values, so records that might start a statement are
//! held back until a later line shows which they are.
//!
//! ```text
//! (1,2)      held: more cycles may follow
//! (3,4);     the `;` makes one record of both lines
//! (1,2)      held
//! (2,3);     shares a point with it, so these are two records
//! ```

use std::collections::HashSet;

use super::cycles::{is_cycles, numbers};
use super::draft::OpenRecord;
use crate::Format;
use crate::formats::lexing::prompt::GAP_PROMPT;
use crate::formats::rules::WrappedCycles;
use crate::readers::list::line::{lines, trim};
use crate::readers::list::splitter::bounds::Bounds;

/// How the records held back end.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Tail {
    /// In nothing that a later line could go on from.
    #[default]
    Complete,
    Cycle,
    Name,
}

/// The code of a record, on one line.
struct Flattened {
    code: Vec<u8>,
    has_comment: bool,
    has_fresh_prompt: bool,
}

impl Flattened {
    fn new(record: &[u8], format: Format) -> Self {
        let mut code = Vec::new();
        let mut has_comment = false;
        for (start, line) in lines(record, format) {
            code.extend_from_slice(&line.bare_code(&record[start..], format));
            if !line.joined {
                code.push(b' ');
            }
            has_comment |= line.has_comment || line.has_aside;
        }
        let has_fresh_prompt = record.trim_ascii_start().starts_with(GAP_PROMPT.as_bytes());
        Self { code, has_comment, has_fresh_prompt }
    }

    fn code(&self) -> &[u8] {
        trim(&self.code)
    }
}

#[derive(Debug, Default)]
pub(super) struct Statements {
    pub(super) held: Vec<Bounds>,
    tail: Tail,
    /// Whether the statement is an assignment. If not, only disjoint cycles make one value.
    is_named: bool,
    /// The points of the cycles held.
    points: HashSet<u32>,
    /// Two bare lines shared a point, so until the next `;` the file has one value a line.
    has_clashed: bool,
}

impl Statements {
    /// Takes the next record.
    #[inline]
    pub(super) fn take(
        &mut self,
        buffer: &[u8],
        format: Format,
        draft: &OpenRecord,
        out: &mut Vec<Bounds>,
    ) {
        let bytes = draft.bytes(buffer);
        let is_plainly_whole =
            draft.last == b']' || draft.last == b')' && bytes.starts_with(b"Transf");
        if self.held.is_empty() && is_plainly_whole {
            out.push(draft.bounds);
        } else {
            self.weigh(&Flattened::new(bytes, format), format, draft.bounds, out);
        }
    }

    fn weigh(&mut self, next: &Flattened, format: Format, record: Bounds, out: &mut Vec<Bounds>) {
        let code = next.code();
        if !self.goes_on_with(next) {
            self.release(out);
        }
        self.held.push(record);
        if code.contains(&b';') {
            self.has_clashed = false;
            self.merge();
        }
        self.is_named |= code.contains(&b'=');
        let cycles = final_cycles(code);
        if !code.is_empty() {
            self.tail = tail_of(code, cycles, format);
        }
        if self.tail == Tail::Complete {
            self.release(out);
        } else if self.is_named || !self.has_clashed {
            self.points.extend(numbers(cycles));
        }
    }

    /// Whether `next` may be more of the statement that is held.
    fn goes_on_with(&mut self, next: &Flattened) -> bool {
        if next.has_fresh_prompt {
            return false;
        }
        match (self.tail, next.code().first()) {
            (Tail::Complete, _) => false,
            (_, None) => self.is_named || next.has_comment,
            (_, Some(b';' | b'*' | b'^')) => true,
            (Tail::Cycle, Some(b'(')) => self.goes_on_with_cycles(next.code()),
            (Tail::Cycle, Some(_)) => false,
            (Tail::Name, Some(first)) => matches!(first, b':' | b'=' | b'('),
        }
    }

    /// Whether the cycles that start `code` are more of the permutation held. Notes a clash.
    fn goes_on_with_cycles(&mut self, code: &[u8]) -> bool {
        let cycles = code.split(|&byte| byte == b';').next().unwrap_or(code);
        let has_points = numbers(cycles).next().is_some();
        let is_disjoint = has_points && numbers(cycles).all(|point| !self.points.contains(&point));
        if self.is_named {
            let is_next_line = self.held.last().is_some_and(|last| last.plain != Some(0));
            return is_disjoint || is_next_line;
        }
        self.has_clashed |= !is_disjoint;
        !self.has_clashed
    }

    /// Makes one record of all that are held. The `;` leaves no doubt of where it ends.
    fn merge(&mut self) {
        debug_assert!(!self.held.is_empty());
        let mut whole = Bounds { wrap: None, ..self.held[0] };
        if let [_, .., last] = self.held[..] {
            whole.end = last.end;
            whole.plain = None;
        }
        self.held.clear();
        self.held.push(whole);
    }

    /// Passes on all that is held back.
    pub(super) fn release(&mut self, out: &mut Vec<Bounds>) {
        out.append(&mut self.held);
        self.tail = Tail::Complete;
        self.is_named = false;
        // Clearing a set costs its capacity, which one long permutation would leave large.
        if !self.points.is_empty() {
            self.points = HashSet::new();
        }
    }
}

/// The longest end of `code` that has only the characters of cycles.
fn final_cycles(code: &[u8]) -> &[u8] {
    code.rsplit(|&byte| !is_cycles(&[byte])).next().unwrap_or(code)
}

/// How `code` ends, given its [`final_cycles`].
fn tail_of(code: &[u8], cycles: &[u8], format: Format) -> Tail {
    let before = code[..code.len() - cycles.len()].trim_ascii_end();
    // After any other name, the brackets hold the arguments of a call.
    let is_value = matches!(before, [] | [.., b'=' | b';']) || before.ends_with(b"return");
    let joins_cycles = format.lines().wrapped_cycles == WrappedCycles::Joined;
    match code.last() {
        Some(b')') if is_value && joins_cycles => Tail::Cycle,
        Some(last) if last.is_ascii_alphanumeric() => Tail::Name,
        _ => Tail::Complete,
    }
}
