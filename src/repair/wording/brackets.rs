//! Words the error at a place where a repair changes the balance of the brackets.

use super::unpaired::Unpaired;
use super::{name, say};
use crate::diagnostic::{Code, Diagnostic};
use crate::repair::piece::{Piece, Surplus, extent};
use crate::repair::search::moves::{Action, Move, after};
use crate::syntax::brackets::Matcher;
use crate::syntax::symbols::{BRACKETS, OPENERS};

/// A bracket that a repair writes, and the one that it pairs with.
#[derive(Clone, Copy)]
struct Pair {
    new: Piece,
    partner: Piece,
}

/// The error at one `place` of the repair `all`, if that changes the balance.
pub(crate) fn of_brackets(
    row: &[Piece],
    place: &[&Move],
    all: &[Move],
    unpaired: &mut Unpaired,
) -> Option<Diagnostic> {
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
    let pair = gained.last().and_then(|&new| pair_in(after(row, all), new));
    Some(match (&lost[..], pair) {
        (&[old], Some(pair)) if old.depth_change() == pair.new.depth_change() => {
            mismatched(old, pair.partner)
        }
        (&[old, ..], _) if old.is_in(OPENERS) => unclosed(old, lost.len(), unpaired),
        ([_, ..], _) => unopened(&lost, unpaired),
        ([], pair) => missing(pair?, gained.len(), unpaired),
    })
}

fn pair_in<'a>(repaired: impl Iterator<Item = &'a Piece>, new: Piece) -> Option<Pair> {
    let mut matcher = Matcher::default();
    let mut found = None;
    for piece in repaired {
        match matcher.feed(piece.symbol, piece) {
            Some(&opener) if *piece == new => found = Some(Pair { new, partner: opener }),
            Some(&opener) if opener == new => found = found.or(Some(Pair { new, partner: *piece })),
            _ => {}
        }
    }
    found
}

/// The error for `count` brackets that the row lacks at one place.
fn missing(Pair { new, partner }: Pair, count: usize, unpaired: &mut Unpaired) -> Diagnostic {
    let label = format!("a `{}` may belong here", new.symbol.text());
    let code = if partner.is_in(OPENERS) { Code::UnclosedBracket } else { Code::UnopenedBracket };
    if partner.stand_in {
        return Diagnostic::new(code, "a pair of brackets is missing", new.span(), label);
    }
    let error = match code {
        Code::UnclosedBracket => unclosed(partner, count, unpaired),
        _ => unopened(&[partner], unpaired),
    };
    error.label(new.span(), label)
}

pub(super) fn unclosed(opener: Piece, count: usize, unpaired: &mut Unpaired) -> Diagnostic {
    let Some(opener) = unpaired.blame(opener) else {
        return out_of_place(Code::UnclosedBracket, opener);
    };
    let message = match count.min(unpaired.count_openers()) {
        1 => format!("this `{}` is never closed", opener.symbol.text()),
        count => format!("{count} brackets are never closed"),
    };
    Diagnostic { message, ..say(Code::UnclosedBracket, opener.span(), name(opener.symbol)) }
}

pub(super) fn unopened(closers: &[Piece], unpaired: &mut Unpaired) -> Diagnostic {
    let opener = closers[0].symbol.mirrored().text();
    if closers.len() > 1 && closers.iter().all(|closer| unpaired.has(closer)) {
        let message = format!("these {} brackets have nothing to close", closers.len());
        return Diagnostic { message, ..say(Code::UnopenedBracket, extent(closers), opener) };
    }
    let Some(closer) = unpaired.blame(closers[0]) else {
        return out_of_place(Code::UnopenedBracket, closers[0]);
    };
    let message = format!("this `{}` has nothing to close", closer.symbol.text());
    Diagnostic { message, ..say(Code::UnopenedBracket, closer.span(), opener) }
}

/// The error for two brackets of different kinds, given in either order.
pub(super) fn mismatched(a: Piece, b: Piece) -> Diagnostic {
    if a.stand_in || b.stand_in {
        return out_of_place(Code::MismatchedBracket, if a.stand_in { b } else { a });
    }
    let [opener, closer] = if a.is_in(OPENERS) { [a, b] } else { [b, a] };
    let message = format!("`{}` is closed by `{}`", opener.symbol.text(), closer.symbol.text());
    Diagnostic { message, ..say(Code::MismatchedBracket, closer.span(), name(closer.symbol)) }
        .label(opener.span(), format!("this starts a {}", name(opener.symbol)))
}

fn out_of_place(code: Code, bracket: Piece) -> Diagnostic {
    let message = if bracket.stand_in {
        "the brackets do not fit here".to_owned()
    } else {
        format!("this `{}` is out of place", bracket.symbol.text())
    };
    Diagnostic::new(code, message, bracket.span(), "it does not fit the brackets around it")
}
