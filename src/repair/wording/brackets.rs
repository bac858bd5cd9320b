//! Words the error at one place of a repair. If the moves there change the balance of the brackets,
//! a bracket is blamed. If not, the error is where the row stops without those moves.

use super::{name, of_word, say};
use crate::diagnostic::{Code, Diagnostic};
use crate::repair::piece::{Piece, Surplus, extent, partners};
use crate::repair::search::moves::{Action, Move, moved};
use crate::syntax::symbols::{BRACKETS, OPENERS};

/// A bracket that a repair writes, and the one that it pairs with.
#[derive(Clone, Copy)]
struct Pair {
    new: Piece,
    partner: Piece,
}

/// The error at one `place` of the repair `all`.
pub(crate) fn of_place(row: &[Piece], place: &[Move], all: &[Move]) -> Diagnostic {
    unbalanced(row, place, all).unwrap_or_else(|| {
        let others = all.iter().filter(|change| !place.contains(change));
        of_word(&moved(row, others))
    })
}

fn unbalanced(row: &[Piece], place: &[Move], all: &[Move]) -> Option<Diagnostic> {
    let mut lost: Vec<Piece> = Vec::new();
    let mut gained: Vec<Piece> = Vec::new();
    for change in place.iter().filter(|change| change.action != Action::Swap) {
        lost.extend(row[change.taken.clone()].iter().filter(|piece| piece.is_in(BRACKETS)));
        gained.extend(change.given().filter(|piece| piece.is_in(BRACKETS)));
    }
    let excess = Surplus::of(&lost) - Surplus::of(&gained);
    if excess.is_none() {
        return None;
    }
    // Of the brackets that are lost, those are blamed that the word has too many of.
    let is_in_excess = |change: &isize| change * excess.total() as isize >= 0;
    let blamed = lost.iter().map(Piece::depth_change).find(is_in_excess);
    lost.retain(|piece| Some(piece.depth_change()) == blamed);
    let pair = gained.last().and_then(|&new| pair_in(&moved(row, all), new));
    Some(match (&lost[..], pair) {
        (&[old], Some(pair)) if old.depth_change() == pair.new.depth_change() => {
            mismatched(old, pair.partner)
        }
        (&[old, ..], _) if old.is_in(OPENERS) => unclosed(old, lost.len()),
        ([_, ..], _) => unopened(&lost),
        ([], pair) => missing(row, pair?, gained.len()),
    })
}

fn pair_in(repaired: &[Piece], new: Piece) -> Option<Pair> {
    let at = repaired.iter().rposition(|&piece| piece == new)?;
    Some(Pair { new, partner: repaired[partners(repaired).get(at)?] })
}

/// The error for `count` brackets that the row lacks at one place.
fn missing(row: &[Piece], Pair { new, partner }: Pair, count: usize) -> Diagnostic {
    let error =
        if partner.is_in(OPENERS) { unclosed(partner, count) } else { unopened(&[partner]) };
    let label = format!("a `{}` may belong here", new.symbol.text());
    if row.contains(&partner) {
        error.label(new.span(), label)
    } else {
        Diagnostic::new(error.code, "a pair of brackets is missing", new.span(), label)
    }
}

pub(super) fn unclosed(opener: Piece, count: usize) -> Diagnostic {
    let message = match count {
        1 => format!("this `{}` is never closed", opener.symbol.text()),
        _ => format!("{count} brackets are never closed"),
    };
    Diagnostic { message, ..say(Code::UnclosedBracket, opener.span(), name(opener.symbol)) }
}

pub(super) fn unopened(closers: &[Piece]) -> Diagnostic {
    let message = match closers {
        [closer] => format!("this `{}` has nothing to close", closer.symbol.text()),
        _ => format!("these {} brackets have nothing to close", closers.len()),
    };
    let opener = closers[0].symbol.mirrored().text();
    Diagnostic { message, ..say(Code::UnopenedBracket, extent(closers), opener) }
}

/// The error for two brackets of different kinds, given in either order.
pub(super) fn mismatched(a: Piece, b: Piece) -> Diagnostic {
    let [opener, closer] = if a.is_in(OPENERS) { [a, b] } else { [b, a] };
    let message = format!("`{}` is closed by `{}`", opener.symbol.text(), closer.symbol.text());
    Diagnostic { message, ..say(Code::MismatchedBracket, closer.span(), name(closer.symbol)) }
        .label(opener.span(), format!("this starts a {}", name(opener.symbol)))
}
