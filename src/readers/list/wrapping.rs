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

use super::boundary::is_named;
use super::cycles::{GapStyle, is_cycles, numbers};
use super::layout::Layout;
use super::line::{indentation, is_in, lines};
use super::nesting::depth;
use super::piece::Piece;
use crate::Format;
use crate::diagnostic::{Advice, Code, Diagnostic, Edit, Fix, Span};
use crate::syntax::symbols::{CLOSERS, OPENERS};

/// The least width of a screen of which nothing is known.
pub(super) const ANY_SCREEN: usize = 0;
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
    /// It is indented below a name.
    Indented,
}

/// A quick test that rules out most pieces: whether any line could seem to go on with this one.
#[inline]
pub(super) fn may_be_continued(piece: &Piece, bytes: &[u8], layout: Layout) -> bool {
    let has_cycles = matches!(layout.format, Format::Acn | Format::Gap) && !layout.paragraphs;
    if !has_cycles || piece.is_cut_short || !piece.last.is_some_and(|it| is_in(it, CLOSERS)) {
        return false;
    }
    let last_code = bytes[piece.last_line.code.range()].trim_ascii_end();
    let is_long_enough = last_code.len() >= SHORTEST_BROKEN || piece.line_count > 1;
    let may_be_named = !is_in(bytes[piece.span.start], OPENERS);
    match layout.format {
        Format::Gap => (is_long_enough || may_be_named) && ends_in_permutation(last_code),
        _ => may_be_named || is_long_enough && ends_in_permutation(last_code),
    }
}

/// Another, for the code of two lines: the lower starts with a bracket, and with a new point.
#[inline]
pub(super) fn may_continue(above: &[u8], below: &[u8]) -> bool {
    if !below.trim_ascii_start().first().is_some_and(|&first| is_in(first, OPENERS)) {
        return false;
    }
    numbers(below).next().is_some_and(|first| numbers(value(above)).all(|point| point != first))
}

#[inline]
fn ends_in_permutation(code: &[u8]) -> bool {
    // Nearly every other word has a tree near its end.
    let last_mark = code.iter().rfind(|byte| matches!(byte, b']' | b'='));
    code.ends_with(b")") && last_mark != Some(&b']') && is_cycles(value(code))
}

fn last_line(lines: &[u8]) -> &[u8] {
    let lines = lines.trim_ascii_end();
    &lines[memchr::memrchr2(b'\n', b'\r', lines).map_or(0, |ending| ending + 1)..]
}

/// Whether the first line of `below` seems to go on with the whole word on the lines `above`.
pub(crate) fn wrap_between(
    above: &[u8],
    below: &[u8],
    margin: usize,
    layout: Layout,
) -> Option<Wrap> {
    // Most pairs are ruled out by their first bytes, or else by their first points.
    let may_be_named = above.first().is_some_and(|&first| !is_in(first, OPENERS));
    let may_be_broken = || above.len() >= SHORTEST_BROKEN && ends_in_permutation(last_line(above));
    if !may_be_named && (below.starts_with(b"[") || !may_be_broken()) {
        return None;
    }
    let first = lines(below, layout).next()?.code;
    let last = lines(above, layout).last()?.code;
    let code = &below[first.range()];
    if !may_continue(&above[last.range()], code) {
        return None;
    }
    let mut word = WholeWord::new(margin, layout);
    word.read(above);
    let doubt = word.doubt_about(code, ANY_SCREEN)?;
    Some(Wrap { doubt, is_joined: false })
}

/// A word whose brackets are closed, as the next line sees it.
#[derive(Debug)]
pub(super) struct WholeWord {
    layout: Layout,
    /// GAP's lines start this far in, as in a block that is indented.
    margin: usize,
    /// How many of its bytes have been read.
    length: usize,
    /// The indentation of its name, if an indented line could go on with it.
    name: Option<usize>,
    points: HashSet<u32>,
    /// There is none if GAP would have printed it otherwise.
    style: Option<GapStyle>,
    widest: usize,
    /// Its last line, if GAP could have broken it after that.
    last_line: Option<LastLine>,
    ends_in_bracket: bool,
}

#[derive(Clone, Copy, Debug)]
struct LastLine {
    width: usize,
    points: usize,
}

impl WholeWord {
    pub(super) fn new(margin: usize, layout: Layout) -> Self {
        Self {
            layout,
            margin,
            length: 0,
            name: None,
            points: HashSet::new(),
            style: Some(GapStyle::default()),
            widest: 0,
            last_line: None,
            ends_in_bracket: false,
        }
    }

    /// Reads those lines of the `word` that it has not read yet.
    pub(super) fn read(&mut self, word: &[u8]) {
        let unread = &word[self.length..];
        for line in lines(unread, self.layout) {
            let is_first = self.length == 0;
            self.length += line.span.len();
            let whole = unread[line.code.range()].trim_ascii_end();
            if is_first && is_named(whole) {
                self.name = Some(indentation(whole));
            }
            let code = self.without_margin(whole);
            let cycles = value(code);
            self.points.extend(numbers(cycles));
            self.widest = self.widest.max(code.len());
            self.style =
                if is_cycles(cycles) { self.style.and_then(|it| it.after(cycles)) } else { None };
            self.ends_in_bracket = code.last().is_some_and(|&last| is_in(last, CLOSERS));
            let least = if is_first { SHORTEST_BROKEN } else { 0 };
            let may_break = (least..=WIDEST).contains(&code.len()) && !line.has_comment;
            let last_line = LastLine { width: code.len(), points: numbers(cycles).count() };
            self.last_line = (may_break && ends_in_permutation(code)).then_some(last_line);
        }
    }

    /// How wide GAP's screen must have been, if GAP printed this word.
    pub(super) fn screen(&self) -> usize {
        if self.style.is_some() && self.last_line.is_some() { self.widest } else { 0 }
    }

    fn without_margin<'a>(&self, line: &'a [u8]) -> &'a [u8] {
        &line[indentation(line).min(self.margin)..]
    }

    /// Why the `code` of the next line may be more of it, on a `screen` at least so wide.
    pub(super) fn doubt_about(&self, code: &[u8], screen: usize) -> Option<Doubt> {
        if numbers(code).any(|point| self.points.contains(&point)) {
            return None;
        }
        if self.had_no_room_for(self.without_margin(code), screen) {
            return Some(Doubt::Wrapped);
        }
        let is_indented = self.name.is_some_and(|name| indentation(code) > name);
        if is_indented && self.ends_in_bracket { Some(Doubt::Indented) } else { None }
    }

    /// The one rule for GAP's wrapping: `code` has more cycles, and the first would not have fitted.
    fn had_no_room_for(&self, code: &[u8], screen: usize) -> bool {
        let Some(LastLine { width, points }) = self.last_line else { return false };
        let cycles = code.trim_ascii_end().split(|&byte| byte == b';').next().unwrap_or(code);
        if !cycles.starts_with(b"(") || cycles.len() > WIDEST || !is_cycles(cycles) {
            return false;
        }
        let first_cycle = memchr::memchr(b')', cycles).map_or(cycles.len(), |end| end + 1);
        let unbroken = width + first_cycle;
        match (self.style, GapStyle::default().after(cycles)) {
            (Some(style), Some(_)) => {
                let screen = NARROWEST.max(screen.max(self.widest).max(cycles.len()) + 1);
                let is_full = unbroken + MARGIN > screen || points >= MANY_POINTS;
                is_full && style.after(cycles).is_some()
            }
            _ => FULL_ENOUGH.contains(&width) && (unbroken > FITS || width >= NEARLY_FULL),
        }
    }
}

/// A line of a record that may go on with the one above it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wrap {
    pub(super) doubt: Doubt,
    /// Whether the record has the line above too.
    pub(super) is_joined: bool,
}

impl Wrap {
    /// What is said of the record that has this line and this `code`. GAP's values get a warning.
    pub(super) fn fault(self, code: &str, format: Format) -> Diagnostic {
        const LABEL: &str = "the same word, or a new one?";
        let breaks = if self.is_joined { breaks_between_words(code) } else { Vec::new() };
        let Some(first) = breaks.first() else {
            let start = Span::trimmed(code).start;
            if format == Format::Gap {
                return self.diagnostic(start, "read as a new value").into_warning();
            }
            // The line above came down a pipe, and has been answered already.
            let remedy = "write one word on one line, or end the first of two with `;`";
            return self.diagnostic(start, LABEL).note(remedy);
        };
        if format == Format::Gap {
            let mut warning = self.diagnostic(first.end, "joined to the line before");
            warning.message = "this line is read as the rest of the permutation above".to_owned();
            let remedy = "if they are two permutations, end the first with `;` or a blank line";
            return warning.note(remedy).into_warning();
        }
        let semicolons = breaks.iter().map(|gap| Edit::insert(gap.start, ";"));
        let error = self
            .diagnostic(first.end, LABEL)
            .fix(Fix::new("join the lines into one word", breaks.iter().copied().map(Edit::delete)))
            .fix(Fix::new("part them with `;`", semicolons));
        if code.contains('[') {
            return error;
        }
        error.note(Advice::Format(Format::Gap).between("if GAP wrote this, ", " joins such lines"))
    }

    /// What is said of this line, whose first bracket lies at `offset`.
    fn diagnostic(self, offset: usize, label: &str) -> Diagnostic {
        let (message, cause) = match self.doubt {
            Doubt::Indented => (
                "this indented line may be the rest of the word above",
                "a word ends with its line, unless a bracket is open",
            ),
            Doubt::Wrapped => (
                "this line may be the rest of the permutation above",
                "GAP breaks a long permutation between two cycles, with no mark",
            ),
        };
        let bracket = Span::new(offset, offset + 1);
        Diagnostic::new(Code::WrappedPermutation, message, bracket, label)
            .note(cause)
            .note(Advice::Paragraphs.between("with ", ", only blank lines separate words"))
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
