//! Spots where one word may have been broken between two components, with no mark.
//!
//! GAP does that to a long permutation, at whatever width its terminal has. But it starts each
//! cycle at its least point, orders the cycles by those, and pads all points alike. A line that
//! carries on in that way, where its first cycle had no room before, is the same permutation.

use std::collections::HashSet;

use crate::diagnostic::{Code, Diagnostic, Severity, Span};
use crate::syntax::number::decimal;

/// The narrowest screen allowed for, and how many columns of one GAP may leave unused.
const NARROWEST: usize = 40;
const MARGIN: usize = 5;
/// However wide the screen, GAP may break a line once it has about this many points.
const MANY_POINTS: usize = 32;
/// GAP pads no point to more columns than this.
const MOST_PADDING: usize = 5;
/// Cycles in any other style count as broken only at the usual 80 columns: on a line this full,
/// where the next cycle would not fit.
const FULL_ENOUGH: std::ops::RangeInclusive<usize> = 56..=80;
const FITS: usize = 76;

pub(super) fn numbers(code: &[u8]) -> impl Iterator<Item = u32> {
    let runs = code.split(|byte| !byte.is_ascii_digit()).filter(|digits| !digits.is_empty());
    runs.filter_map(|digits| decimal(std::str::from_utf8(digits).ok()?))
}

pub(super) fn is_cycles(code: &[u8]) -> bool {
    // With no early exit inside a block, this compiles to vector instructions.
    let fits = |&byte: &u8| {
        b"(), \t".iter().fold(byte.is_ascii_digit(), |fits, &symbol| fits | (byte == symbol))
    };
    code.chunks(64).all(|block| block.iter().fold(true, |all, byte| all & fits(byte)))
}

/// What follows the last name in `code`.
pub(super) fn value(code: &[u8]) -> &[u8] {
    &code[memchr::memrchr(b'=', code).map_or(0, |at| at + 1)..]
}

/// Why a line may be the rest of the word above.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::document) enum Doubt {
    /// GAP could have broken it there.
    Wrapped,
    /// The same, but not at the width of earlier lines.
    WrappedNarrower,
    Indented,
}

/// Cycles so far, as GAP would have written them.
#[derive(Clone, Copy, Debug, Default)]
struct GapStyle {
    padding: Option<usize>,
    /// The first point of the last cycle.
    least: u32,
}

impl GapStyle {
    /// The style after one more line, if that keeps to it.
    fn after(mut self, line: &[u8]) -> Option<Self> {
        let mut before = b'\n';
        for field in line.split_inclusive(|byte| matches!(byte, b'(' | b')' | b',')) {
            // Eleven digits are enough to tell that a number is no point.
            let unpadded = field.trim_ascii_start();
            if let Some(point) = numbers(unpadded.get(..11).unwrap_or(unpadded)).next() {
                (point > self.least).then_some(())?;
                self.least = if before == b'(' { point } else { self.least };
                // Padding is lost where a line breaks.
                let width = MOST_PADDING.min(field.len() - 1);
                let is_whole = before != b'\n' && !field[field.len() - 1].is_ascii_digit();
                (!is_whole || *self.padding.get_or_insert(width) == width).then_some(())?;
            }
            before = field[field.len() - 1];
        }
        Some(self)
    }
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

pub(super) fn indentation(line: &[u8]) -> usize {
    line.len() - line.trim_ascii_start().len()
}

impl Wrapping {
    /// Whether a permutation could have been broken after this line of code.
    #[inline]
    pub(super) fn may_break_after(code: &[u8], is_first_line: bool) -> bool {
        (code.len() >= 16 || !is_first_line) && code.ends_with(b")") && is_cycles(value(code))
    }

    /// Notes the code of one more line of the word.
    pub(super) fn note(&mut self, line: &[u8]) {
        let cycles = value(line.trim_ascii_end());
        let before = self.points.len();
        self.points.extend(numbers(cycles));
        self.points_on_last_line = self.points.len() - before;
        self.widest = self.widest.max(line.trim_ascii_end().len());
        match self.style.after(cycles).filter(|_| is_cycles(cycles)) {
            Some(style) => self.style = style,
            None => self.is_irregular = true,
        }
    }

    /// Says that the word noted may go on after a line of this `width`, or at more than the
    /// `indentation` of its name.
    pub(super) fn expect(&mut self, width: Option<usize>, indentation: Option<usize>) {
        (self.width, self.indentation) = (width, indentation);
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
        let is_indented = self.indentation.is_some_and(|name| indentation(code) > name)
            && matches!(code.trim_ascii_start(), [b'(' | b'[', ..]);
        let doubt = broken.or(is_indented.then_some(Doubt::Indented))?;
        self.hashed.extend(self.points.drain(..));
        let mut points = numbers(code).peekable();
        (points.peek().is_some() && points.all(|point| !self.hashed.contains(&point)))
            .then_some(doubt)
    }

    fn broken_before(&self, code: &[u8], width: usize) -> Option<Doubt> {
        let cycles = code.trim_ascii_end().split(|&byte| byte == b';').next().unwrap_or(code);
        (cycles.starts_with(b"(") && is_cycles(cycles)).then_some(())?;
        let unbroken = width + memchr::memchr(b')', cycles).map_or(cycles.len(), |end| end + 1);
        if self.is_irregular || GapStyle::default().after(cycles).is_none() {
            let is_full = FULL_ENOUGH.contains(&width) && (unbroken > FITS || width >= 70);
            return is_full.then_some(Doubt::Wrapped);
        }
        let had_no_room = |widest: usize| {
            unbroken + MARGIN > NARROWEST.max(widest + 1) || self.points_on_last_line >= MANY_POINTS
        };
        (had_no_room(self.widest.max(cycles.len())) && self.style.after(cycles).is_some())
            .then_some(if had_no_room(self.widest_ever) {
                Doubt::Wrapped
            } else {
                Doubt::WrappedNarrower
            })
    }

    /// Forgets the word, when a new one starts.
    #[inline]
    pub(super) fn reset(&mut self) {
        if self.widest > 0 {
            *self = Self { widest_ever: self.widest_ever, ..Self::default() };
        }
    }
}

/// The warning on the bracket at `offset`. `joined` says how the lines were read.
pub(in crate::document) fn warning(offset: usize, doubt: Doubt, joined: bool) -> Diagnostic {
    let (message, label, advice) = if joined {
        (
            "this line is read as the rest of the permutation above",
            "joined to the line before",
            "if they are two permutations, end the first with `;` or a blank line; `--paragraphs` joins lines without this warning",
        )
    } else if doubt == Doubt::Indented {
        (
            "this indented line may be the rest of the word above",
            "read as a new word",
            "with `--paragraphs` it joins that word; if it is a word of its own, put a blank line before it",
        )
    } else {
        (
            "this line may be the rest of the permutation above",
            "read as a new word",
            "with `--paragraphs`, only blank lines separate words",
        )
    };
    let cause = match doubt {
        Doubt::Indented => "a word ends with its line, unless a bracket is open",
        _ => "GAP breaks a long permutation between two cycles, with no mark",
    };
    let diagnostic =
        Diagnostic::new(Code::WrappedPermutation, message, Span::new(offset, offset + 1), label)
            .note(cause)
            .note(advice);
    Diagnostic { severity: Severity::Warning, ..diagnostic }
}
