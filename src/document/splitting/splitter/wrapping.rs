//! Spots where one word may have been broken between two components, with no mark.
//!
//! GAP does that to a long permutation, at whatever width its terminal has. But it starts each
//! cycle at its least point, orders the cycles by those, and pads all points alike. A line that
//! carries on in that way, where its first cycle had no room before, is the same permutation.
//!
//! ```text
//! ( 1, 2, 3, 4, 5, 6, 7, 8, 9,10,11,12)     37 columns
//! (13,14)                                   7 more would not fit on a screen of 40
//! ```

use std::collections::HashSet;

use super::cycles::{GapStyle, is_cycles, numbers};
use crate::diagnostic::{Advice, Code, Diagnostic, Span};
use crate::document::splitting::line::{indentation, is_in};
use crate::syntax::symbols::OPENERS;

/// The narrowest screen allowed for, and how many columns of one GAP may leave unused.
const NARROWEST: usize = 40;
const MARGIN: usize = 5;
/// However wide the screen, GAP may break a line once it has about this many points.
const MANY_POINTS: usize = 32;
/// A first line shorter than this is taken for a whole permutation, on any screen.
const SHORTEST_BROKEN: usize = 16;
/// Cycles in any other style count as broken only at the usual 80 columns: on a line this full,
/// where the next cycle would not fit.
const FULL_ENOUGH: std::ops::RangeInclusive<usize> = 56..=80;
const FITS: usize = 76;
/// From this width on, a line counts as broken even before a cycle that would fit.
const NEARLY_FULL: usize = 70;

/// What follows the last name in `code`.
fn value(code: &[u8]) -> &[u8] {
    &code[memchr::memrchr(b'=', code).map_or(0, |at| at + 1)..]
}

/// Why a line may be the rest of the word above.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Doubt {
    /// GAP could have broken it there.
    Wrapped,
    /// The same, but not at the width of earlier lines.
    WrappedNarrower,
    /// It is set in below a name.
    Indented,
}

/// A line of a record that may go on with the word before.
#[derive(Clone, Copy, Debug)]
pub(in crate::document) struct Wrap {
    /// Where its code starts in the record.
    pub(in crate::document) offset: usize,
    pub(super) doubt: Doubt,
}

/// The word that the last line ended, if the next line might go on with it.
#[derive(Debug, Default)]
pub(super) struct Wrapping {
    /// That line's width, if the word is a permutation, and the indentation of its name.
    width: Option<usize>,
    indentation: Option<usize>,
    is_irregular: bool,
    style: GapStyle,
    /// The word's points. They are hashed only once a line seems to go on with it.
    points: Vec<u32>,
    hashed: HashSet<u32>,
    /// The widest line of this word, and of all GAP's permutations so far.
    widest: usize,
    widest_ever: usize,
    points_on_last_line: usize,
}

impl Wrapping {
    /// Whether a permutation could have been broken after this line of code.
    #[inline]
    pub(super) fn may_break_after(code: &[u8], is_first_line: bool) -> bool {
        let is_long_enough = code.len() >= SHORTEST_BROKEN || !is_first_line;
        is_long_enough && code.ends_with(b")") && is_cycles(value(code))
    }

    /// Notes the code of one more line of the word.
    pub(super) fn note(&mut self, line: &[u8]) {
        let cycles = value(line.trim_ascii_end());
        let before = self.points.len();
        self.points.extend(numbers(cycles));
        self.points_on_last_line = self.points.len() - before;
        self.widest = self.widest.max(line.trim_ascii_end().len());
        match self.style.after(cycles) {
            Some(style) if is_cycles(cycles) => self.style = style,
            _ => self.is_irregular = true,
        }
    }

    /// Says that the word noted may go on after a line of this `width`, or at more than the
    /// `indentation` of its name.
    pub(super) fn expect(&mut self, width: Option<usize>, indentation: Option<usize>) {
        self.width = width;
        self.indentation = indentation;
        if !self.is_irregular {
            self.widest_ever = self.widest_ever.max(self.widest);
        }
    }

    /// The indentation of the name of the word that is going on.
    pub(super) fn indentation(&self) -> Option<usize> {
        self.indentation
    }

    /// Whether `code`, on the next line, looks like the rest of the word.
    #[inline]
    pub(super) fn goes_on(&mut self, code: &[u8]) -> Option<Doubt> {
        let broken = self.width.take().and_then(|width| self.broken_before(code, width));
        let doubt = match broken {
            Some(doubt) => doubt,
            None if self.is_indented(code) => Doubt::Indented,
            None => return None,
        };
        self.has_only_new_points(code).then_some(doubt)
    }

    #[inline]
    fn is_indented(&self, code: &[u8]) -> bool {
        self.indentation.is_some_and(|name| indentation(code) > name)
            && code.trim_ascii_start().first().is_some_and(|&first| is_in(first, OPENERS))
    }

    /// Whether `code` has points, and the word has none of them.
    fn has_only_new_points(&mut self, code: &[u8]) -> bool {
        self.hashed.extend(self.points.drain(..));
        let mut points = numbers(code).peekable();
        points.peek().is_some() && points.all(|point| !self.hashed.contains(&point))
    }

    /// Whether the word may have been broken before `code`, after a line of this `width`.
    fn broken_before(&self, code: &[u8], width: usize) -> Option<Doubt> {
        let cycles = code.trim_ascii_end().split(|&byte| byte == b';').next().unwrap_or(code);
        if !cycles.starts_with(b"(") || !is_cycles(cycles) {
            return None;
        }
        let first_cycle = memchr::memchr(b')', cycles).map_or(cycles.len(), |end| end + 1);
        let unbroken = width + first_cycle;
        if self.is_irregular || GapStyle::default().after(cycles).is_none() {
            let is_full = FULL_ENOUGH.contains(&width) && (unbroken > FITS || width >= NEARLY_FULL);
            return is_full.then_some(Doubt::Wrapped);
        }
        let widest = self.widest.max(cycles.len());
        if self.had_room(unbroken, widest) || self.style.after(cycles).is_none() {
            None
        } else if self.had_room(unbroken, self.widest_ever) {
            Some(Doubt::WrappedNarrower)
        } else {
            Some(Doubt::Wrapped)
        }
    }

    /// Whether GAP would have left a line `unbroken` at that length, on a screen that showed `widest`.
    fn had_room(&self, unbroken: usize, widest: usize) -> bool {
        let screen = NARROWEST.max(widest + 1);
        unbroken + MARGIN <= screen && self.points_on_last_line < MANY_POINTS
    }

    /// Forgets the word, when a new one starts.
    #[inline]
    pub(super) fn reset(&mut self) {
        if self.widest > 0 {
            *self = Self { widest_ever: self.widest_ever, ..Self::default() };
        }
    }
}

impl Wrap {
    /// The warning for the `record` that has this line, with spans in that record.
    pub(in crate::document) fn warning(self, record: &str) -> Diagnostic {
        let bracket = Span::new(self.offset, self.offset + 1);
        let warn = |message, label| {
            let cause = match self.doubt {
                Doubt::Indented => "a word ends with its line, unless a bracket is open",
                Doubt::Wrapped | Doubt::WrappedNarrower => {
                    "GAP breaks a long permutation between two cycles, with no mark"
                }
            };
            let error = Diagnostic::new(Code::WrappedPermutation, message, bracket, label);
            error.note(cause).into_warning()
        };
        let was_joined = self.offset > record.len() - record.trim_start().len();
        if was_joined {
            let remedy = "if they are two permutations, end the first with `;` or a blank line";
            let advice = Advice::Paragraphs.between("", " joins lines without this warning");
            let message = "this line is read as the rest of the permutation above";
            warn(message, "joined to the line before").note(remedy).note(advice)
        } else if self.doubt == Doubt::Indented {
            let remedy = "if it is a word of its own, put a blank line before it";
            let advice = Advice::Paragraphs.between("with ", " it joins that word");
            let message = "this indented line may be the rest of the word above";
            warn(message, "read as a new word").note(advice).note(remedy)
        } else {
            let advice = Advice::Paragraphs.between("with ", ", only blank lines separate words");
            let message = "this line may be the rest of the permutation above";
            warn(message, "read as a new word").note(advice)
        }
    }
}
