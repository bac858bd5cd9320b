//! Finds unmarked words: bracketed runs of points, brackets, commas and bars, with a bar between
//! two trees inside square brackets, and a comma.
//!
//! 1. [`words_of`] cuts the text into *runs*: symbols with nothing between them but typesetting.
//! 2. A run may also hold brackets and commas of the sentence or formula around it, so
//!    [`Run::role`] says whose each outermost bracket is. A bracket is no word's own if it is a
//!    parenthesis of the sentence, or its partner lies outside the run. So a schema such as `[1|2|\ldots|n-1,n]` has no word in it.
//! 3. [`Run::candidates`] joins the components that stand close together.
//! 4. [`Run::is_word`] keeps the candidates that could hardly be anything else.
//!
//! In `(see [1|2,3](4,5), [0,1])`, the run is all that follows `see`. Its last `)` has a partner
//! outside, and so is the sentence's. The components `[1|2,3]` and `(4,5)` touch, and make one
//! candidate. The other candidate, `[0,1]`, has no bar and is dropped.

use std::ops::Range;

use crate::Format;
use crate::diagnostic::Span;
use crate::formats::trial;
use crate::syntax::Token;
use crate::syntax::brackets::Partners;
use crate::syntax::symbols::{BRACKETS, ENDS_MEMBER, OPENERS, SEPARATORS, STARTS_MEMBER, Symbols};
use crate::tex::Room;
use crate::tex::typesetting::{Dialect, Item, Placed, Styling, items};

/// How far outside a run a bracket's partner is looked for, in bytes. That keeps the time linear.
const NEARBY: usize = 400;
/// The symbols of `(1,2)`. Anything shorter is too like a citation or a label to be joined to a
/// word across a space.
const SHORTEST_COMPONENT: usize = 5;
/// The symbols of `(1)`, which after a word is the point that it is applied to.
const ARGUMENT_LENGTH: usize = 3;
/// The points of `[1|2,3]`, the shortest word with a bar.
const FEWEST_POINTS: usize = 3;

/// What starts and what ends a formula, an argument or a piece of code.
const OPENING_DELIMITERS: [&str; 5] = ["$", "{", "`", r"\(", r"\["];
const CLOSING_DELIMITERS: [&str; 7] = ["$", "}", "`", r"\)", r"\]", r"\\)", r"\\]"];

/// The room between a symbol and the one before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Spacing {
    None,
    Space,
    Line,
    Wide,
}

/// A symbol in its place.
#[derive(Clone, Copy)]
struct Mark {
    symbol: Token,
    span: Span,
    gap: Spacing,
}

impl Mark {
    fn is_in(self, set: Symbols) -> bool {
        self.symbol.is_in(set)
    }
}

fn has(marks: &[Mark], symbol: Token) -> bool {
    marks.iter().any(|mark| mark.symbol == symbol)
}

/// Says whether a place of the text lies in a formula with a sign.
pub(crate) type IsInEquation<'a> = &'a dyn Fn(Span) -> bool;

pub(super) fn words_of(
    text: &str,
    dialect: Dialect,
    is_in_equation: IsInEquation<'_>,
) -> Vec<Span> {
    let mut found = Vec::new();
    let mut end_run = |marks: &mut Vec<Mark>| {
        if has(marks, Token::Bar) && has(marks, Token::Comma) {
            found.extend(Run::new(text, marks, is_in_equation(marks[0].span)).words());
        }
        marks.clear();
    };
    let mut marks = Vec::new();
    let mut gap = Spacing::None;
    let mut items = items(text, dialect);
    while let Some(Placed { item, span, .. }) = items.next() {
        let mut push = |symbol, span| {
            marks.push(Mark { symbol, span, gap });
            gap = Spacing::None;
        };
        match item {
            Item::Symbol(symbol) => push(symbol, span),
            Item::Digits => push(Token::Point, span),
            Item::Space(Room::None) | Item::Comment | Item::Styling(Styling::Switch) => {}
            Item::Space(Room::Thin) => gap = gap.max(Spacing::Space),
            Item::LineBreak => gap = gap.max(Spacing::Line),
            Item::Space(Room::Wide) => gap = Spacing::Wide,
            Item::Styling(Styling::Opens) => match items.styled_point() {
                Some(end) => push(Token::Point, span.to(end)),
                None => end_run(&mut marks),
            },
            Item::Styling(Styling::Closes | Styling::MathMode) | Item::Other => end_run(&mut marks),
        }
    }
    end_run(&mut marks);
    found
}

/// What a mark is to the words of its run, if it lies within no component.
enum Belonging {
    /// It opens a component, whose marks stop before `end`.
    Opens { end: usize },
    /// It closes a component whose opening bracket is lost.
    LoneCloser,
    /// A bracket of the text around. No word reaches back over it.
    Foreign,
    /// A point, a comma or a bar.
    Loose,
}

struct Run<'a> {
    text: &'a str,
    marks: &'a [Mark],
    /// The text on either side.
    before: &'a str,
    after: &'a str,
    partners: Partners,
    /// Whether a formula, an argument or a piece of code starts just before it.
    is_delimited: bool,
    is_in_equation: bool,
    /// The kinds of bracket that have a partner outside, if they have none in the run.
    paired_outside: Symbols,
}

impl<'a> Run<'a> {
    fn new(text: &'a str, marks: &'a [Mark], is_in_equation: bool) -> Self {
        debug_assert!(!marks.is_empty());
        let before = &text[..marks[0].span.start];
        let after = &text[marks[marks.len() - 1].span.end..];
        let mut run = Self {
            text,
            marks,
            before,
            after,
            partners: Partners::of(marks.iter().map(|mark| mark.symbol)),
            is_delimited: ends_with_opening_delimiter(before),
            is_in_equation,
            paired_outside: Symbols::of(&[]),
        };
        for bracket in
            [Token::OpenParen, Token::CloseParen, Token::OpenBracket, Token::CloseBracket]
        {
            if run.is_paired_outside(bracket) {
                run.paired_outside = run.paired_outside.or(Symbols::of(&[bracket]));
            }
        }
        run
    }

    /// Whether the paragraph has a partner for a bracket that has none in the run. A delimiter
    /// shuts the run in, unless a separator beside it shows that the list goes on beyond.
    fn is_paired_outside(&self, bracket: Token) -> bool {
        if bracket.is_in(OPENERS) {
            let last = self.marks[self.marks.len() - 1];
            let is_shut_in = starts_with_closing_delimiter(self.after) && !last.is_in(SEPARATORS);
            !is_shut_in && has_partner(bracket, self.after.bytes())
        } else {
            let is_shut_in = self.is_delimited && !self.marks[0].is_in(SEPARATORS);
            !is_shut_in && has_partner(bracket, self.before.bytes().rev())
        }
    }

    /// Where the words lie in the text.
    fn words(&self) -> impl Iterator<Item = Span> {
        let candidates = self.candidates().into_iter().map(|range| &self.marks[range]);
        let words = candidates.filter(|marks| self.is_word(marks));
        words.map(|marks| marks[0].span.to(marks[marks.len() - 1].span))
    }

    /// The ranges of marks that may be words, in order and apart.
    fn candidates(&self) -> Vec<Range<usize>> {
        let mut candidates = Vec::new();
        // The earliest mark before which a lost opening bracket could have stood.
        let mut reach = 0;
        let mut next = 0;
        while next < self.marks.len() {
            let index = next;
            next += 1;
            reach = self.reach_at(index, reach);
            match self.role(index) {
                Belonging::Opens { end } => {
                    self.add_component(&mut candidates, index..end);
                    next = end;
                }
                Belonging::LoneCloser => {
                    reach = take_back_to(&mut candidates, reach);
                    candidates.push(reach.min(index)..next);
                }
                Belonging::Foreign => reach = next,
                Belonging::Loose => {}
            }
        }
        candidates
    }

    /// How far back a word could reach from the mark at `index`, given the `reach` before it.
    /// No word starts with a separator, or spans a space that has no separator beside it.
    fn reach_at(&self, index: usize, reach: usize) -> usize {
        let mark = self.marks[index];
        if mark.is_in(SEPARATORS) {
            return if reach == index { index + 1 } else { reach };
        }
        let follows_separator = index > 0 && self.marks[index - 1].is_in(SEPARATORS);
        if mark.gap > Spacing::None && !follows_separator { index } else { reach }
    }

    fn role(&self, index: usize) -> Belonging {
        let mark = self.marks[index];
        if !mark.is_in(BRACKETS) {
            return Belonging::Loose;
        }
        match self.partners.get(index) {
            Some(open) if open < index => Belonging::Foreign,
            Some(close) if self.are_parentheses(index, close) => Belonging::Foreign,
            Some(close) if self.is_factor(index, close) => Belonging::Foreign,
            Some(close) => Belonging::Opens { end: close + 1 },
            None if mark.is_in(self.paired_outside) => Belonging::Foreign,
            None if mark.is_in(OPENERS) => Belonging::Opens { end: self.marks.len() },
            None => Belonging::LoneCloser,
        }
    }

    fn are_round(&self, open: usize, close: usize) -> bool {
        self.marks[open].symbol == Token::OpenParen && self.marks[close].symbol == Token::CloseParen
    }

    /// Whether outermost round brackets belong to a call, a power or the sentence.
    fn are_parentheses(&self, open: usize, close: usize) -> bool {
        debug_assert!(open < close);
        if !self.are_round(open, close) {
            return false;
        }
        let ends_name = |c: char| c.is_alphanumeric() || c == '}' || c == '\'';
        let is_call = open == 0 && self.before.ends_with(ends_name);
        let is_raised = close + 1 == self.marks.len() && self.after.starts_with('^');
        let holds_one_component = self.partners.get(open + 1) == Some(close - 1);
        is_call || holds_one_component && (is_raised || !self.is_delimited)
    }

    /// Whether outermost brackets make a cycle with no commas, which in an equation is a factor of its own.
    fn is_factor(&self, open: usize, close: usize) -> bool {
        let inside = &self.marks[open + 1..close];
        self.is_in_equation
            && self.are_round(open, close)
            && inside.iter().all(|mark| mark.symbol == Token::Point)
    }

    /// Joins a component to the last candidate, or starts a new one with it.
    fn add_component(&self, candidates: &mut Vec<Range<usize>>, component: Range<usize>) {
        match candidates.last_mut() {
            Some(last) if self.goes_on(last, &component) => last.end = component.end,
            _ => candidates.push(component),
        }
    }

    /// Whether `component` is more of the same word as `candidate`.
    fn goes_on(&self, candidate: &Range<usize>, component: &Range<usize>) -> bool {
        let opener = self.marks[component.start];
        let is_argument = opener.symbol == Token::OpenParen && component.len() == ARGUMENT_LENGTH;
        let is_near = opener.gap <= self.widest_gap_before(component);
        let marks_between = component.start - candidate.end;
        match marks_between {
            0 => is_near && (!is_argument || self.is_set_apart()),
            // In `{(1,2),[3|4,5]}`, the comma is a slip within one word.
            1 => opener.gap == Spacing::None && self.is_set_apart(),
            _ => false,
        }
    }

    fn widest_gap_before(&self, component: &Range<usize>) -> Spacing {
        if component.len() < SHORTEST_COMPONENT {
            Spacing::None
        } else if self.is_delimited {
            Spacing::Line
        } else {
            Spacing::Space
        }
    }

    /// Whether the run exactly fills an argument or a piece of code, and so is meant as one thing.
    fn is_set_apart(&self) -> bool {
        self.is_delimited && self.before.ends_with(['{', '`']) && self.after.starts_with(['}', '`'])
    }

    fn is_word(&self, candidate: &[Mark]) -> bool {
        let fills_delimiters = self.is_delimited && candidate.len() == self.marks.len();
        let has_bar = has_branches(candidate) || fills_delimiters && has_stray_bar(candidate);
        has_bar && has(candidate, Token::Comma) && !is_factorization(self.text, candidate)
    }
}

fn ends_with_opening_delimiter(text: &str) -> bool {
    let text = text.trim_end();
    let opens_set = text.ends_with(r"\{");
    !opens_set && OPENING_DELIMITERS.iter().any(|delimiter| text.ends_with(delimiter))
}

fn starts_with_closing_delimiter(text: &str) -> bool {
    let text = text.trim_start();
    CLOSING_DELIMITERS.iter().any(|delimiter| text.starts_with(delimiter))
}

/// Whether `bracket` meets its partner in the text that leads `outward` from it, nearby and within
/// the paragraph. Prose does not nest as words do, so only brackets of its own kind are counted.
fn has_partner(bracket: Token, outward: impl Iterator<Item = u8>) -> bool {
    let mut depth = 1;
    let mut is_line_blank = false;
    for byte in outward.take(NEARBY) {
        match byte {
            b' ' | b'\r' => continue,
            b'\n' if is_line_blank => return false,
            _ => is_line_blank = byte == b'\n',
        }
        match Token::of_char(char::from(byte)) {
            Some(symbol) if symbol == bracket => depth += 1,
            Some(symbol) if symbol == bracket.mirrored() => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return true;
        }
    }
    false
}

/// Removes the candidates that end after `reach`, and returns it, moved back to take them in whole.
fn take_back_to(candidates: &mut Vec<Range<usize>>, mut reach: usize) -> usize {
    while let Some(taken) = candidates.pop_if(|last| last.end > reach) {
        reach = reach.min(taken.start);
    }
    reach
}

/// Whether a bar stands between two trees inside square brackets, of which one may be lost.
fn has_branches(marks: &[Mark]) -> bool {
    let depth_change = |mark: &Mark| match mark.symbol {
        Token::OpenBracket => 1,
        Token::CloseBracket => -1,
        _ => 0,
    };
    let unclosed: isize = marks.iter().map(depth_change).sum();
    // Each lost `[` counts as if it stood at the start.
    let mut depth = (-unclosed).max(0);
    for three in marks.windows(3) {
        depth += depth_change(&three[0]);
        let is_between_trees = three[0].is_in(ENDS_MEMBER) && three[2].is_in(STARTS_MEMBER);
        if three[1].symbol == Token::Bar && is_between_trees && depth > 0 {
            return true;
        }
    }
    false
}

/// Whether a slip has parted the bar from its trees, as in `[1||2,3]`. The bars of absolute values
/// come in pairs.
fn has_stray_bar(marks: &[Mark]) -> bool {
    let rows_of_separators = marks.split(|mark| !mark.is_in(SEPARATORS));
    let bars = rows_of_separators.filter(|row| has(row, Token::Bar)).count();
    let points = marks.iter().filter(|mark| mark.symbol == Token::Point).count();
    has(within_square_brackets(marks), Token::Bar) && bars % 2 == 1 && points >= FEWEST_POINTS
}

/// The marks from the first `[` to the last `]`.
fn within_square_brackets(marks: &[Mark]) -> &[Mark] {
    let open = marks.iter().position(|mark| mark.symbol == Token::OpenBracket);
    let close = marks.iter().rposition(|mark| mark.symbol == Token::CloseBracket);
    match (open, close) {
        (Some(open), Some(close)) if open < close => &marks[open..close],
        _ => &[],
    }
}

/// Whether the marks are valid in [`Format::Factors`], which has bars too.
fn is_factorization(text: &str, marks: &[Mark]) -> bool {
    let mut plain = String::new();
    for mark in marks {
        if mark.symbol == Token::Point {
            let written = items(&text[mark.span.range()], Dialect::LATEX);
            let digits = written.filter(|placed| placed.item == Item::Digits);
            plain.extend(digits.map(|placed| placed.text));
            plain.push(' ');
        } else {
            plain.push_str(mark.symbol.text());
        }
    }
    trial(Format::Factors, &plain).is_some()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::readers::words::paragraphs::find;

    fn words(text: &str) -> Vec<&str> {
        let found = find(text, Span::new(0, text.len()), Dialect::LATEX, &|_| false);
        found.iter().map(|span| &text[span.range()]).collect()
    }

    #[test]
    fn the_sentence_keeps_its_own_brackets_and_commas() {
        assert_eq!(words("(see [1|2,3](4,5), [0,1])"), ["[1|2,3](4,5)"]);
    }

    #[test]
    fn a_call_and_a_power_keep_their_parentheses() {
        assert_eq!(words("$f([1|2,3],4)$"), ["[1|2,3]"]);
        assert_eq!(words("$([1|2,3])^2$"), ["[1|2,3]"]);
        assert_eq!(words("$([1|2,3],4)$"), ["([1|2,3],4)"]);
    }

    #[test]
    fn a_bar_may_follow_a_command_but_no_other_letter() {
        assert_eq!(words(r"$|G| \left[1\middle| 2,3\right]$"), [r"\left[1\middle| 2,3\right]"]);
    }

    #[test]
    fn a_schema_has_no_word() {
        assert!(words(r"$[1|2,3,\ldots,n]$").is_empty());
    }

    #[test]
    fn a_word_may_have_lost_either_bracket() {
        assert_eq!(words("$[1|2,3$"), ["[1|2,3"]);
        assert_eq!(words("$[1,2]|3,4]$"), ["[1,2]|3,4]"]);
        assert_eq!(words("on page 7 1|2,3] is"), ["1|2,3]"]);
    }

    #[test]
    fn a_partner_in_another_paragraph_does_not_count() {
        assert!(words("[1|2,3 and\nso on]").is_empty());
        assert_eq!(words("[1|2,3 and\n \nso on]"), ["[1|2,3"]);
    }

    #[test]
    fn only_a_formula_joins_components_across_lines() {
        assert_eq!(words("$[1|2,3]\n(4,5)$"), ["[1|2,3]\n(4,5)"]);
        assert_eq!(words("so [1|2,3]\n(4,5)"), ["[1|2,3]"]);
    }

    #[test]
    fn an_argument_and_a_citation_are_left_out() {
        assert_eq!(words("$[1|2,3](2)$"), ["[1|2,3]"]);
        assert_eq!(words("so [1|2,3] [7]"), ["[1|2,3]"]);
    }

    #[test]
    fn a_doubled_bar_is_a_slip_but_an_absolute_value_is_not() {
        assert_eq!(words("$[1||2,3]$"), ["[1||2,3]"]);
        assert!(words("$[1,|2|,3]$").is_empty());
    }
}
