//! Which pieces of a program may be one statement, if a `;` comes after them.
//!
//! ```text
//! (1,2)      more cycles may follow
//! (3,4);     the `;` makes one statement of both lines
//! (1,2)
//! (2,3);     shares a point with the line above, so these are two values
//! ```

use std::collections::HashSet;

use super::cycles::{is_cycles, numbers};
use super::layout::Layout;
use super::line::lines;
use crate::Format;

/// How a statement ends so far.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Tail {
    /// In nothing that a later line could go on from.
    #[default]
    Complete,
    Cycle,
    Name,
}

#[derive(Debug, Default)]
pub(super) struct Statement {
    tail: Tail,
    /// Whether it is an assignment. If not, only disjoint cycles make one value.
    is_named: bool,
    ends_in_blank_line: bool,
    /// The points of its cycles.
    points: HashSet<u32>,
    /// Two lines of cycles have shared a point since the last `;`, so each such line is a value.
    pub(super) has_value_a_line: bool,
}

impl Statement {
    pub(super) fn new(has_value_a_line: bool) -> Self {
        Self { has_value_a_line, ..Self::default() }
    }

    /// Adds the [`code_of`] one more piece.
    pub(super) fn add(&mut self, code: &[u8], format: Format) {
        self.has_value_a_line &= !code.contains(&b';');
        self.is_named |= code.contains(&b'=');
        self.ends_in_blank_line = code.is_empty();
        let Some(last) = code.last() else { return };
        let cycles = code.rsplit(|&byte| !is_cycles(&[byte])).next().unwrap_or(code);
        let before = code[..code.len() - cycles.len()].trim_ascii_end();
        // After any other name, the brackets hold the arguments of a call.
        let is_value = matches!(before, [] | [.., b'=' | b';']) || before.ends_with(b"return");
        self.tail = match last {
            b')' if is_value && format == Format::Gap => Tail::Cycle,
            _ if last.is_ascii_alphanumeric() => Tail::Name,
            _ => Tail::Complete,
        };
        if self.tail == Tail::Cycle && self.joins_cycles() {
            self.points.extend(numbers(cycles));
        }
    }

    pub(super) fn is_complete(&self) -> bool {
        self.tail == Tail::Complete
    }

    /// Whether the next piece may be more of it, given its `code`, and whether it `is_blank` with no
    /// comment. It takes note of cycles that cannot.
    pub(super) fn takes(&mut self, code: &[u8], is_blank: bool) -> bool {
        match (self.tail, code.first()) {
            (_, None) => self.is_named || !is_blank,
            (_, Some(b';' | b'*' | b'^')) => true,
            (Tail::Cycle, Some(b'(')) if self.joins_cycles() && self.has_room_for(code) => true,
            (Tail::Cycle, Some(b'(')) if self.is_named => !self.ends_in_blank_line,
            (Tail::Cycle, Some(b'(')) => {
                self.has_value_a_line = true;
                false
            }
            (Tail::Name, Some(b':' | b'=' | b'(')) => true,
            _ => false,
        }
    }

    fn joins_cycles(&self) -> bool {
        self.is_named || !self.has_value_a_line
    }

    /// Whether the cycles that start `code` have points, and only new ones.
    fn has_room_for(&self, code: &[u8]) -> bool {
        let cycles = code.split(|&byte| byte == b';').next().unwrap_or(code);
        let mut points = numbers(cycles).peekable();
        points.peek().is_some() && points.all(|point| !self.points.contains(&point))
    }
}

/// A quick test for the commonest pieces, which nothing can follow: a list or one call, with no comment.
#[inline]
pub(super) fn is_surely_complete(piece: &[u8]) -> bool {
    let piece = piece.trim_ascii_end();
    let is_call = piece.starts_with(b"Transf") && piece.ends_with(b")");
    (is_call || piece.ends_with(b"]")) && memchr::memchr3(b';', b'#', b'/', piece).is_none()
}

/// The code of a `piece`, on one line.
pub(super) fn code_of(piece: &[u8], layout: Layout) -> Vec<u8> {
    let mut code = Vec::new();
    for line in lines(piece, layout) {
        code.extend_from_slice(&line.bare_code(piece, layout));
        if !line.is_joined {
            code.push(b' ');
        }
    }
    super::line::trim(&code).to_vec()
}
