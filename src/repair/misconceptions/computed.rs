//! The misconceptions that rules cannot describe, as they depend on the points or on stray text.
//! Each function gives the edits, in order, that undo one.

use std::collections::HashSet;

use super::SearchedRow;
use crate::diagnostic::Edit;
use crate::repair::piece::{Piece, extent, may_be_run_together, spelled, values};
use crate::repair::products::product_of;
use crate::repair::search::automaton::{Automaton, Place, State};
use crate::syntax::Token;
use crate::syntax::brackets::Matcher;
use crate::syntax::symbols::{ENDS_MEMBER, OPENERS};
use crate::transformation::Transformation;

/// The most pieces of a word that is written anew, or finished, on a guess.
const REWRITTEN: usize = 4000;
/// A constant map on more points than this is too long to offer.
const LARGEST_CONSTANT_MAP: u32 = 100;

/// `(1,2,1)`. The first point of `([4,1],2)` may be taken to be 4 or 1.
pub(super) fn closed_cycles(subject: &SearchedRow<'_>) -> Vec<Edit> {
    let mut edits = Vec::new();
    if !subject.rules.points {
        return edits;
    }
    let mut start = None;
    for (at, piece) in subject.row.iter().enumerate() {
        match (piece.symbol, start) {
            (Token::OpenParen, _) => start = Some(at + 1),
            (Token::CloseParen, Some(first)) => {
                edits.extend(closing_point(&subject.row[first..at], subject.surplus.is_none()));
                start = None;
            }
            _ => {}
        }
    }
    edits
}

/// The edit that drops the last of a cycle's `members`, if that is its first point again. Where the
/// brackets are not balanced, any of its points may be the first.
fn closing_point(members: &[Piece], is_balanced: bool) -> Option<Edit> {
    let [earlier @ .., separator, last] = members else { return None };
    if !matches!(separator.symbol, Token::Comma | Token::Junk) {
        return None;
    }
    let point = last.value()?;
    let mut depth = 0;
    let first_tree = earlier.iter().position(|piece| {
        depth += piece.depth_change();
        depth <= 0
    });
    let first_tree = &earlier[..first_tree.map_or(earlier.len(), |last| last + 1)];
    let is_first = if is_balanced {
        values(first_tree).next() == Some(point) || values(first_tree).last() == Some(point)
    } else {
        values(earlier).any(|other| other == point)
    };
    is_first.then(|| Edit::delete(separator.span().to(last.span())))
}

/// `[{1,2},3]`. The braces go, and the commas directly inside them become bars.
pub(super) fn sets_of_branches(subject: &SearchedRow<'_>) -> Vec<Edit> {
    let mut edits = Vec::new();
    let mut open: Vec<Token> = Vec::new();
    for (at, piece) in subject.row.iter().enumerate() {
        let is_in_set = open.last() == Some(&Token::Junk);
        match (piece.symbol, &subject.text[piece.span().range()]) {
            (Token::Junk, "{") => {
                open.push(Token::Junk);
                edits.push(Edit::delete(piece.span()));
            }
            (Token::Junk, "}") => {
                // A set is followed by its target, and not by another branch.
                if subject.row.get(at + 1).is_some_and(|next| next.is(Token::Bar)) {
                    return Vec::new();
                }
                while open.pop().is_some_and(|symbol| symbol != Token::Junk) {}
                edits.push(Edit::delete(piece.span()));
            }
            (Token::Comma, _) if is_in_set => edits.push(Edit::replace(piece.span(), "|")),
            (Token::OpenBracket, _) => open.push(Token::OpenBracket),
            (Token::CloseBracket, _) if !is_in_set => _ = open.pop(),
            _ => {}
        }
    }
    let has_branches = edits.iter().any(|edit| !edit.text.is_empty());
    if has_branches { edits } else { Vec::new() }
}

/// `(0,1)`
pub(super) fn counted_from_zero(subject: &SearchedRow<'_>) -> Vec<Edit> {
    let has_zero = values(subject.row).any(|point| point == 0);
    if !subject.rules.points || !has_zero || subject.points().len() < values(subject.row).count() {
        return Vec::new();
    }
    let most = subject.rules.degree.unwrap_or(u32::MAX);
    let raise = |old: &Piece| {
        let point = old.value().filter(|&x| x < most && !old.stand_in)?;
        Some(Edit::replace(old.span(), (point + 1).to_string()))
    };
    let points = subject.row.iter().filter(|piece| piece.is_point());
    points.map(raise).collect::<Option<_>>().unwrap_or_default()
}

/// `(1,2)(2,3)`
pub(super) fn product(subject: &SearchedRow<'_>) -> Vec<Edit> {
    let row = subject.row;
    let is_short = row.len() < REWRITTEN;
    if !subject.rules.points || !is_short || subject.points().len() == values(row).count() {
        return Vec::new();
    }
    Vec::from_iter(product_of(&spelled(row)).map(|word| Edit::replace(extent(row), word)))
}

/// `(123)`
pub(super) fn digits_run_together(subject: &SearchedRow<'_>) -> Vec<Edit> {
    let apart = |three: &[Piece]| {
        let &[opener, number, closer] = three else { return None };
        if !opener.is_in(OPENERS) || !closer.is(opener.symbol.mirrored()) || number.stand_in {
            return None;
        }
        let digits = digits_apart(&subject.text[number.span().range()], subject.points())?;
        Some(Edit::replace(number.span(), digits))
    };
    subject.row.windows(3).filter_map(apart).collect()
}

/// `1,2,3` for `123`, if each digit is another than the `points` of the word.
pub(super) fn digits_apart(number: &str, points: &HashSet<u32>) -> Option<String> {
    let mut digits = Vec::new();
    for character in number.chars() {
        let digit = character.to_digit(10)?;
        if digit == 0 || digits.contains(&digit) || points.contains(&digit) {
            return None;
        }
        digits.push(digit);
    }
    if !may_be_run_together(number.parse().ok()?, points) {
        return None;
    }
    Some(digits.iter().map(u32::to_string).collect::<Vec<_>>().join(","))
}

/// `3`, which SgpDec may print for the map that sends every point there.
pub(super) fn constant_map(subject: &SearchedRow<'_>) -> Vec<Edit> {
    let [only] = subject.row else { return Vec::new() };
    let word = |point: u32| {
        let degree = subject.rules.degree.unwrap_or(point.max(2));
        if !(2..=LARGEST_CONSTANT_MAP).contains(&degree) {
            return None;
        }
        Some(Transformation::from_images(vec![point; degree as usize]).ok()?.to_string())
    };
    Vec::from_iter(only.value().and_then(word).map(|word| Edit::replace(only.span(), word)))
}

/// `([1|2`, which is finished with as few new points as can be.
pub(super) fn cut_off(subject: &SearchedRow<'_>) -> Vec<Edit> {
    let row = subject.row;
    if row.len() > REWRITTEN || subject.surplus.is_none() {
        return Vec::new();
    }
    let mut automaton = Automaton::new();
    let progress = automaton.run(State::default(), row);
    if progress.count < row.len() {
        return Vec::new();
    }
    let mut brackets = Matcher::default();
    row.iter().for_each(|piece| _ = brackets.feed(piece.symbol, piece.symbol));
    let mut ending =
        Ending { automaton, state: progress.state, text: String::new(), last_point: 0 };
    let mut has_member = row[row.len() - 1].is_in(ENDS_MEMBER);
    for opener in brackets.open().iter().rev() {
        debug_assert!(opener.is_in(OPENERS));
        if !has_member && ending.state.place != Place::Opening {
            ending.add_point(subject.points());
        }
        if !ending.add(opener.mirrored()) {
            ending.add(Token::Comma);
            ending.add_point(subject.points());
            ending.add(opener.mirrored());
        }
        has_member = true;
    }
    vec![Edit::insert(extent(row).end, ending.text)]
}

/// What is written after a word that was cut off.
struct Ending {
    automaton: Automaton,
    state: State,
    text: String,
    last_point: u32,
}

impl Ending {
    /// Adds a symbol if it may come next, and says whether it may.
    fn add(&mut self, symbol: Token) -> bool {
        let Some(state) = self.automaton.step(self.state, symbol) else { return false };
        self.state = state;
        self.text += symbol.text();
        true
    }

    fn add_point(&mut self, used: &HashSet<u32>) {
        self.add(Token::Point);
        self.last_point = (self.last_point + 1..).find(|point| !used.contains(point)).unwrap_or(0);
        self.text += &self.last_point.to_string();
    }
}
