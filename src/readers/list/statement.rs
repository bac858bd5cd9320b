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

/// What some code is to the statement above it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sequel {
    Belongs,
    Apart,
    /// It has cycles that cannot be more of the same permutation, so the file has a value to a line.
    Clashes,
}

#[derive(Debug, Default)]
pub(super) struct Statement {
    tail: Tail,
    /// Whether it is an assignment. If not, only disjoint cycles make one value.
    is_named: bool,
    ends_in_blank_line: bool,
    /// The points of its cycles.
    points: HashSet<u32>,
}

impl Statement {
    /// Adds the [`code_of`] one more piece.
    pub(super) fn add(&mut self, code: &[u8], format: Format) {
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
        if self.tail == Tail::Cycle {
            self.points.extend(numbers(cycles));
        }
    }

    pub(super) fn is_complete(&self) -> bool {
        self.tail == Tail::Complete
    }

    /// What the next piece is to it, given its `code`, and whether it `is_blank` with no comment.
    pub(super) fn sequel(&self, code: &[u8], is_blank: bool) -> Sequel {
        let belongs = match (self.tail, code.first()) {
            (_, None) => self.is_named || !is_blank,
            (_, Some(b';' | b'*' | b'^')) => true,
            (Tail::Cycle, Some(b'(')) if self.has_room_for(code) => true,
            (Tail::Cycle, Some(b'(')) if self.is_named => !self.ends_in_blank_line,
            (Tail::Cycle, Some(b'(')) => return Sequel::Clashes,
            (Tail::Name, Some(b':' | b'=' | b'(')) => true,
            _ => false,
        };
        if belongs { Sequel::Belongs } else { Sequel::Apart }
    }

    /// Whether the cycles that start `code` have points, and only new ones.
    fn has_room_for(&self, code: &[u8]) -> bool {
        let cycles = code.split(|&byte| byte == b';').next().unwrap_or(code);
        let mut points = numbers(cycles).peekable();
        points.peek().is_some() && points.all(|point| !self.points.contains(&point))
    }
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
