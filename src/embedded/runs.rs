//! Finds unmarked words: bracketed runs of digits, brackets, commas and bars, with a bar between
//! two trees inside square brackets, and a comma.
//!
//! A run of those symbols may also hold brackets and commas of the sentence or formula around it.
//! A bracket is the word's own unless its partner lies outside the run, so a schema such as
//! `[1|2|\ldots|n-1,n]` has no word in it.

use std::ops::Range;

use super::typesetting::{Dialect, Item, Placed, Styling, items};
use super::{Found, Marking};
use crate::diagnostic::Span;
use crate::formats::{Format, trial};
use crate::tex::Room;

/// How far outside a run a bracket's partner is looked for, in bytes.
const NEARBY: usize = 400;

/// The room between a symbol and the one before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    None,
    Space,
    Line,
    Wide,
}

/// A symbol, with `0` for a number.
#[derive(Clone, Copy)]
struct Mark {
    byte: u8,
    span: Span,
    gap: Gap,
}

impl Mark {
    fn is(self, any_of: &[u8]) -> bool {
        any_of.contains(&self.byte)
    }
}

/// Adds the words that lie in one `region` of `text`.
pub(super) fn find(text: &str, region: Span, dialect: Dialect, found: &mut Vec<Found>) {
    let text = &text[region.range()];
    if !may_have_bar(text) {
        return;
    }
    let mut marks = Vec::<Mark>::new();
    let mut gap = Gap::None;
    let mut end_run = |marks: &mut Vec<Mark>| {
        if marks.iter().any(|mark| mark.byte == b'|') {
            let spans = Run::new(text, marks).words().map(|span| span.shifted(region.start));
            found.extend(spans.map(|span| Found { span, marking: Marking::Unmarked }));
        }
        marks.clear();
    };
    let mut items = items(text, dialect);
    while let Some(Placed { item, span, .. }) = items.next() {
        let mut push = |byte, span| {
            marks.push(Mark { byte, span, gap: std::mem::replace(&mut gap, Gap::None) });
        };
        match item {
            Item::Symbol(symbol) => push(symbol.text().as_bytes()[0], span),
            Item::Digits => push(b'0', span),
            Item::Space(Room::None) | Item::Comment | Item::Styling(Styling::Switch) => {}
            Item::Space(Room::Thin) => gap = gap.max(Gap::Space),
            Item::LineBreak => gap = gap.max(Gap::Line),
            Item::Space(Room::Wide) => gap = Gap::Wide,
            Item::Styling(Styling::Opens) => match items.styled_point() {
                Some(end) => push(b'0', span.to(end)),
                None => end_run(&mut marks),
            },
            Item::Styling(Styling::Closes | Styling::MathMode) | Item::Other => end_run(&mut marks),
        }
    }
    end_run(&mut marks);
}

/// Every spelling of a bar has one of these characters.
fn may_have_bar(text: &str) -> bool {
    text.contains(['|', '\\', '&'])
}

struct Run<'a> {
    text: &'a str,
    marks: &'a [Mark],
    /// The text on either side.
    before: &'a str,
    after: &'a str,
    partners: Vec<Option<usize>>,
    /// Whether a formula, an argument or a piece of code starts just before it.
    is_delimited: bool,
}

impl<'a> Run<'a> {
    fn new(text: &'a str, marks: &'a [Mark]) -> Self {
        let (mut partners, mut open) = (vec![None; marks.len()], Vec::new());
        for (i, mark) in marks.iter().enumerate() {
            open.extend(mark.is(b"([").then_some(i));
            if let Some(opener) = open.pop_if(|_| mark.is(b")]")) {
                (partners[opener], partners[i]) = (Some(i), Some(opener));
            }
        }
        let (before, after) =
            (&text[..marks[0].span.start], &text[marks[marks.len() - 1].span.end..]);
        let is_delimited =
            ["$", "{", "`", "\\(", "\\["].iter().any(|mark| before.trim_end().ends_with(mark))
                && !before.trim_end().ends_with("\\{");
        Self { text, marks, before, after, partners, is_delimited }
    }

    /// Whether the paragraph has a partner for a bracket that has none in the run.
    fn is_paired_outside(&self, bracket: u8) -> bool {
        let (first, last) = (self.marks[0], self.marks[self.marks.len() - 1]);
        let pair = if b"()".contains(&bracket) { *b"()" } else { *b"[]" };
        let is_closed = ["$", "}", "`", "\\)", "\\]", "\\\\)", "\\\\]"]
            .iter()
            .any(|mark| self.after.trim_start().starts_with(mark));
        let (is_shut_in, outside): (_, Vec<u8>) = match bracket == pair[0] {
            true => (is_closed && !last.is(b",|"), self.after.bytes().take(NEARBY).collect()),
            false => (
                self.is_delimited && !first.is(b",|"),
                self.before.bytes().rev().take(NEARBY).collect(),
            ),
        };
        let outside: Vec<u8> = outside.into_iter().filter(|byte| !b" \r".contains(byte)).collect();
        let paragraph = outside.windows(2).position(|two| two == b"\n\n").unwrap_or(outside.len());
        let mut depth = 1;
        !is_shut_in
            && outside[..paragraph].iter().filter(|byte| pair.contains(byte)).any(|&byte| {
                depth += if byte == bracket { 1 } else { -1 };
                depth == 0
            })
    }

    /// Whether outermost round brackets belong to a call, a power or the sentence.
    fn are_parentheses(&self, open: usize, close: usize) -> bool {
        let is_call =
            open == 0 && self.before.ends_with(|c: char| c.is_alphanumeric() || "}'".contains(c));
        let is_raised = close + 1 == self.marks.len() && self.after.starts_with('^');
        let holds_one = self.partners[open + 1] == Some(close - 1);
        self.marks[open].is(b"(")
            && self.marks[close].is(b")")
            && (is_call || holds_one && (is_raised || !self.is_delimited))
    }

    fn words(&self) -> impl Iterator<Item = Span> + use<'a> {
        let marks = self.marks;
        let outside = b"()[]".map(|bracket| self.is_paired_outside(bracket).then_some(bracket));
        let is_one_word = self.before.ends_with(['{', '`'])
            && self.is_delimited
            && self.after.starts_with(['}', '`']);
        // `chunk` starts the marks that have no room between them, outside all brackets.
        let (mut words, mut chunk, mut i) = (Vec::<Range<usize>>::new(), 0, 0);
        let mut foreign = None;
        while let Some(&mark) = marks.get(i) {
            if mark.gap > Gap::None && i > 0 && !mark.is(b",|") && !marks[i - 1].is(b",|")
                || mark.is(b",|") && chunk == i
            {
                chunk = i + usize::from(mark.is(b",|"));
            }
            let end = match self.partners[i] {
                Some(close) if close > i && self.are_parentheses(i, close) => {
                    foreign = Some(close);
                    None
                }
                Some(close) if close > i => Some(close + 1),
                None if mark.is(b"([") && !outside.contains(&Some(mark.byte)) => Some(marks.len()),
                _ => None,
            };
            if let Some(end) = end {
                let most = if end - i < 5 {
                    Gap::None
                } else if self.is_delimited {
                    Gap::Line
                } else {
                    Gap::Space
                };
                let is_argument = mark.is(b"(") && end - i == 3 && !is_one_word;
                let goes_on = |word: &&mut Range<usize>| {
                    word.end == i && mark.gap <= most && !is_argument
                        || is_one_word && word.end + 1 == i && mark.gap == Gap::None
                };
                match words.last_mut().filter(goes_on) {
                    Some(word) => word.end = end,
                    None => words.push(i..end),
                }
            } else if mark.is(b")]")
                && self.partners[i].is_none()
                && !outside.contains(&Some(mark.byte))
                && foreign < Some(i)
            {
                // Its opening bracket is lost, so the word reaches back as far as it can.
                while words
                    .pop_if(|word| word.end > chunk)
                    .inspect(|word| chunk = chunk.min(word.start))
                    .is_some()
                {}
                words.push(chunk.min(i)..i + 1);
            } else if mark.is(b"()[]") {
                chunk = i + 1;
            }
            i = end.unwrap_or(i + 1);
        }
        let is_delimited = self.is_delimited;
        let is_word = move |word: &Range<usize>| {
            is_word(&marks[word.clone()])
                || is_delimited && word.len() == marks.len() && has_stray_bar(marks)
        };
        let (text, span) = (self.text, move |word: Range<usize>| {
            marks[word.start].span.to(marks[word.end - 1].span)
        });
        words
            .into_iter()
            .filter(is_word)
            .filter(move |word| marks[word.clone()].iter().any(|mark| mark.is(b",")))
            .filter(move |word| !is_factorization(text, &marks[word.clone()]))
            .map(span)
    }
}

/// Whether a bar stands between two trees inside square brackets, of which one may be lost.
fn is_word(marks: &[Mark]) -> bool {
    let step = |mark: &Mark| i32::from(mark.is(b"[")) - i32::from(mark.is(b"]"));
    let (total, mut depth): (i32, _) = (marks.iter().map(step).sum(), 0);
    marks.windows(3).any(|three| {
        depth += step(&three[0]);
        three[0].is(b"0])") && three[1].is(b"|") && three[2].is(b"0[(") && depth > total.min(0)
    })
}

/// Whether a slip has parted the bar from its trees, as in `[1||2,3]`. The bars of absolute values
/// come in pairs.
fn has_stray_bar(marks: &[Mark]) -> bool {
    let bars =
        marks.split(|mark| !mark.is(b",|")).filter(|run| run.iter().any(|mark| mark.is(b"|")));
    let count = |byte: &[u8]| marks.iter().filter(|mark| mark.is(byte)).count();
    let inside = marks
        .iter()
        .position(|mark| mark.is(b"["))
        .zip(marks.iter().rposition(|mark| mark.is(b"]")));
    let has_bar = inside.is_some_and(|(open, close)| {
        open < close && marks[open..close].iter().any(|mark| mark.is(b"|"))
    });
    has_bar && bars.count() % 2 == 1 && count(b"0") >= 3
}

fn is_factorization(text: &str, marks: &[Mark]) -> bool {
    let spell = |mark: &Mark| {
        if mark.is(b"0") {
            let written = items(&text[mark.span.range()], Dialect::LATEX);
            let digits = written.filter(|placed| placed.item == Item::Digits);
            digits.map(|placed| placed.text).chain([" "]).collect()
        } else {
            char::from(mark.byte).to_string()
        }
    };
    trial(Format::Factors, &marks.iter().map(spell).collect::<String>()).is_some()
}
