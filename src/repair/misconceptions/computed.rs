//! The misconceptions that rules cannot describe, as they depend on the points or on stray text.
//! Each function gives the edits, in order, that undo one.

use std::collections::HashSet;

use super::Subject;
use crate::diagnostic::Edit;
use crate::repair::arrows::{REWRITTEN, product_of, union};
use crate::repair::piece::{Piece, extent, spelled, values};
use crate::repair::search::automaton::{Automaton, Place, State};
use crate::syntax::Token;
use crate::syntax::brackets::Matcher;
use crate::syntax::symbols::{ENDS_MEMBER, OPENERS};

/// `(1,2,1)`. The first point of `([4,1],2)` may be taken to be 4 or 1.
pub(super) fn closed_cycles(subject: &Subject<'_>) -> Vec<Edit> {
    let mut edits = Vec::new();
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
pub(super) fn sets_of_branches(subject: &Subject<'_>) -> Vec<Edit> {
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
pub(super) fn counted_from_zero(subject: &Subject<'_>) -> Vec<Edit> {
    let has_zero = values(subject.row).any(|point| point == 0);
    if !has_zero || subject.points().len() < values(subject.row).count() {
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

/// `[1,3][2,3]`
pub(super) fn separate_arrows(subject: &Subject<'_>) -> Vec<Edit> {
    anew(subject, union)
}

/// `(1,2)(2,3)`
pub(super) fn product(subject: &Subject<'_>) -> Vec<Edit> {
    anew(subject, product_of)
}

/// Writes a grammatical row that repeats a point anew, as `read` understands it.
fn anew(subject: &Subject<'_>, read: fn(&str) -> Option<String>) -> Vec<Edit> {
    let row = subject.row;
    if !subject.is_grammatical || subject.points().len() == values(row).count() {
        return Vec::new();
    }
    read(&spelled(row)).map(|word| Edit::replace(extent(row), word)).into_iter().collect()
}

/// `([1|2`, which is finished with as few new points as can be.
pub(super) fn cut_off(subject: &Subject<'_>) -> Vec<Edit> {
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
