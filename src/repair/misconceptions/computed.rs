//! The misconceptions that no single list shows, as they depend on the points, on stray text or on
//! the whole row. Each function gives the edits that undo one.

use super::SearchedRow;
use crate::diagnostic::{Edit, Span};
use crate::repair::lists::{Brackets, List, outermost};
use crate::repair::overlaps::overlaps_any;
use crate::repair::piece::{Piece, Surplus, extent, repeats, values};
use crate::syntax::Token;

/// `(1)(2,[3])`. A component with at most one point goes, and so do the brackets around one tree.
pub(super) fn idle_brackets(subject: &SearchedRow<'_>) -> Vec<Edit> {
    let idle = outermost(subject.row).filter(|pieces| is_idle_component(pieces));
    let idle: Vec<Span> = idle.map(extent).collect();
    let holds_one_tree =
        |list: &&List<'_>| list.brackets != Brackets::Other && list.len() == 1 && !list.has_cycle();
    let needless = subject.lists.iter().filter(holds_one_tree);
    let mut edits: Vec<Edit> = needless.flat_map(|list| list.without_brackets()).collect();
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
    if !subject.rules.points || !has_zero || repeats(subject.row) > 0 {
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
