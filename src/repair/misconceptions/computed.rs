//! The misconceptions that no single list shows, as they depend on the points, on stray text or on
//! the whole row. Each function gives the edits that undo one.

use std::collections::HashSet;

use super::SearchedRow;
use crate::diagnostic::{Edit, Span};
use crate::repair::lists::{Brackets, List, outermost};
use crate::repair::overlaps::overlaps_any;
use crate::repair::piece::{Piece, Surplus, extent, may_be_run_together, spelled, values};
use crate::repair::products::product_of;
use crate::repair::search::automaton::{Automaton, Progress, State};
use crate::syntax::Token;
use crate::syntax::symbols::{CLOSERS, OPENERS};
use crate::transformation::Transformation;

/// The most pieces of a word that is written anew, or finished, on a guess.
const REWRITTEN: usize = 4000;
/// A constant map on more points than this is too long to offer.
const LARGEST_CONSTANT_MAP: u32 = 100;

/// `(1,2,)`
pub(super) fn trailing_commas(subject: &SearchedRow<'_>) -> Vec<Edit> {
    let is_trailing = |three: &&[Piece]| {
        let ends_tree = matches!(three[0].symbol, Token::Point | Token::CloseBracket);
        ends_tree && three[1].is(Token::Comma) && three[2].is_in(CLOSERS)
    };
    subject.row.windows(3).filter(is_trailing).map(|three| Edit::delete(three[1].span())).collect()
}

/// `(1)(2,[3])`. A component with at most one point goes, and so do the brackets around one tree.
pub(super) fn idle_brackets(subject: &SearchedRow<'_>) -> Vec<Edit> {
    if outermost(subject.row).all(is_idle_component) {
        return vec![Edit::replace(extent(subject.row), "()")];
    }
    let idle = outermost(subject.row).filter(|pieces| is_idle_component(pieces));
    let idle: Vec<Span> = idle.map(extent).collect();
    let holds_one_tree =
        |list: &&List<'_>| list.brackets != Brackets::Other && list.len() == 1 && !list.has_cycle();
    let needless = subject.lists().iter().filter(holds_one_tree);
    let mut edits: Vec<Edit> = needless.flat_map(|list| list.with_brackets(["", ""])).collect();
    edits.retain(|edit| !overlaps_any(edit.span, &idle));
    edits.extend(idle.into_iter().map(Edit::delete));
    edits.sort_by_key(|edit| edit.span);
    if joins_numbers(subject.text, &edits) { Vec::new() } else { edits }
}

fn is_idle_component(pieces: &[Piece]) -> bool {
    let count = |symbol| pieces.iter().filter(|piece| piece.is(symbol)).count();
    let is_closed = pieces.len() > 1 && Surplus::of(pieces).is_none();
    is_closed && count(Token::Point) <= 1 && count(Token::Junk) == 0
}

/// Whether some `deletions` take all that parts two numbers.
fn joins_numbers(text: &str, deletions: &[Edit]) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    deletions.chunk_by(|a, b| a.span.end == b.span.start).any(|run| {
        text[..run[0].span.start].ends_with(is_digit)
            && text[run[run.len() - 1].span.end..].starts_with(is_digit)
    })
}

/// `1,,2`
pub(super) fn lost_outer_brackets(subject: &SearchedRow<'_>) -> Vec<Edit> {
    match (subject.row.first(), outermost(subject.row).last()) {
        (Some(first), Some([last])) if first.is_point() && last.is_point() => {
            vec![Edit::insert(first.span().start, "("), Edit::insert(last.span().end, ")")]
        }
        _ => Vec::new(),
    }
}

/// `3`, taken for a fixed point.
pub(super) fn lone_point(subject: &SearchedRow<'_>) -> Vec<Edit> {
    match subject.row {
        [only] if only.is_point() => vec![Edit::replace(only.span(), "()")],
        _ => Vec::new(),
    }
}

/// `(1,2,1)`. The first point of `([4,1],2)` may be taken to be 4 or 1.
pub(super) fn closed_cycles(subject: &SearchedRow<'_>) -> Vec<Edit> {
    let mut edits = Vec::new();
    if !subject.rules.points {
        return edits;
    }
    let is_balanced = Surplus::of(subject.row).is_none();
    let mut start = None;
    for (at, piece) in subject.row.iter().enumerate() {
        match (piece.symbol, start) {
            (Token::OpenParen, _) => start = Some(at + 1),
            (Token::CloseParen, Some(first)) => {
                edits.extend(closing_point(&subject.row[first..at], is_balanced));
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
    /// The first of these that may come next leads soonest to the end of the word.
    const ENDINGS: [Token; 4] =
        [Token::CloseParen, Token::CloseBracket, Token::Point, Token::Comma];
    let row = subject.row;
    if row.len() > REWRITTEN {
        return Vec::new();
    }
    let mut automaton = Automaton::new();
    let Progress { count, mut state } = automaton.run(State::default(), row);
    if count < row.len() || state.accepts() {
        return Vec::new();
    }
    let mut unused = (1..=u32::MAX).filter(|point| !subject.points().contains(point));
    let mut ending = String::new();
    while let Some((symbol, next)) =
        ENDINGS.into_iter().find_map(|symbol| Some((symbol, automaton.step(state, symbol)?)))
    {
        state = next;
        match symbol {
            Token::Point => ending.extend(unused.next().map(|point| point.to_string())),
            _ => ending += symbol.text(),
        }
    }
    vec![Edit::insert(extent(row).end, ending)]
}
