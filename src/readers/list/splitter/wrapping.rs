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
use crate::Format;
use crate::diagnostic::{Advice, Code, Diagnostic, Edit, Fix, Span};
use crate::readers::list::balance::depth;
use crate::readers::list::line::{indentation, is_in};
use crate::syntax::symbols::OPENERS;

/// The narrowest screen allowed for, and how many columns of one GAP may leave unused.
const NARROWEST: usize = 40;
const MARGIN: usize = 5;
/// GAP allows no wider screen.
const WIDEST: usize = 4096;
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
pub(crate) struct Wrap {
    /// Where its code starts in the record.
    pub(crate) offset: usize,
    pub(super) doubt: Doubt,
}

/// The word that the last line ended, if the next line might go on with it.
#[derive(Debug, Default)]
pub(super) struct Wrapping {
    /// The indentation of the list's first word. GAP's lines start there, as in a block that is set in.
    margin: Option<usize>,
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
    pub(super) fn with_margin(margin: usize) -> Self {
        Self { margin: Some(margin), ..Self::default() }
    }

    #[inline]
    pub(super) fn without_margin<'a>(&self, line: &'a [u8]) -> &'a [u8] {
        match self.margin {
            None | Some(0) => line,
            Some(margin) => &line[indentation(line).min(margin)..],
        }
    }

    /// Whether a permutation could have been broken after this line of code.
    #[inline]
    pub(super) fn may_break_after(code: &[u8], is_first_line: bool) -> bool {
        let is_long_enough = code.len() >= SHORTEST_BROKEN || !is_first_line;
        is_long_enough && code.len() <= WIDEST && Self::ends_in_permutation(code)
    }

    pub(super) fn ends_in_permutation(code: &[u8]) -> bool {
        code.ends_with(b")") && is_cycles(value(code))
    }

    /// Notes the code of one more line of the word.
    pub(super) fn note(&mut self, line: &[u8]) {
        let line = self.without_margin(line);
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
        if self.margin.is_none() && !code.trim_ascii_start().is_empty() {
            self.margin = Some(indentation(code));
        }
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
        let code = self.without_margin(code);
        let cycles = code.trim_ascii_end().split(|&byte| byte == b';').next().unwrap_or(code);
        if !cycles.starts_with(b"(") || cycles.len() > WIDEST || !is_cycles(cycles) {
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
            *self = Self { margin: self.margin, widest_ever: self.widest_ever, ..Self::default() };
        }
    }
}

impl Wrap {
    /// Whether the `record` that has this line also has the line above it.
    fn is_joined(self, record: &str) -> bool {
        self.offset > indentation(record.as_bytes())
    }

    /// What is said of this line, whose first bracket lies at `offset`.
    fn diagnostic(self, offset: usize, label: &str) -> Diagnostic {
        let (message, cause) = match self.doubt {
            Doubt::Indented => (
                "this indented line may be the rest of the word above",
                "a word ends with its line, unless a bracket is open",
            ),
            Doubt::Wrapped | Doubt::WrappedNarrower => (
                "this line may be the rest of the permutation above",
                "GAP breaks a long permutation between two cycles, with no mark",
            ),
        };
        let bracket = Span::new(offset, offset + 1);
        Diagnostic::new(Code::WrappedPermutation, message, bracket, label)
            .note(cause)
            .note(Advice::Paragraphs.between("with ", ", only blank lines separate words"))
    }

    /// The warning for the `record` of GAP's that has this line, with spans in that record.
    pub(crate) fn warning(self, record: &str) -> Diagnostic {
        if !self.is_joined(record) {
            return self.diagnostic(self.offset, "read as a new value").into_warning();
        }
        let mut warning = self.diagnostic(self.offset, "joined to the line before");
        warning.message = "this line is read as the rest of the permutation above".to_owned();
        let remedy = "if they are two permutations, end the first with `;` or a blank line";
        warning.note(remedy).into_warning()
    }

    /// The error for the `record` of a list of words that has this line, with spans in its `code`.
    pub(crate) fn error(self, record: &str, code: &str) -> Diagnostic {
        const LABEL: &str = "the same word, or a new one?";
        let breaks = breaks_between_words(code);
        if !self.is_joined(record) || breaks.is_empty() {
            // The line above came down a pipe, and has been answered already.
            let remedy = "write one word on one line, or end the first of two with `;`";
            return self.diagnostic(Span::trimmed(code).start, LABEL).note(remedy);
        }
        let semicolons = breaks.iter().map(|gap| Edit::insert(gap.start, ";"));
        let error = self
            .diagnostic(breaks[0].end, LABEL)
            .fix(Fix::new("join the lines into one word", breaks.iter().copied().map(Edit::delete)))
            .fix(Fix::new("part them with `;`", semicolons));
        if code.contains('[') {
            return error;
        }
        error.note(Advice::Format(Format::Gap).between("if GAP wrote this, ", " joins such lines"))
    }
}

/// The white space of `code` that has a line break in it, and lies outside all brackets.
fn breaks_between_words(code: &str) -> Vec<Span> {
    let mut breaks = Vec::new();
    let mut start = 0;
    let mut open = 0;
    let mut last_end = None;
    for line in code.split_inclusive('\n') {
        let text = Span::trimmed(line).shifted(start);
        start += line.len();
        if text.is_empty() {
            continue;
        }
        if open <= 0 {
            breaks.extend(last_end.map(|end| Span::new(end, text.start)));
        }
        open += depth(line);
        last_end = Some(text.end);
    }
    breaks
}
