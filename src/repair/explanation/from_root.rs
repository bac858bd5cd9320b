//! Reads a word whose trees are written from their roots, as `[6,4,1|3]` is for `[[1|3,4],6]`.
//!
//! The search does the reading, in a dialect of its own, so the word may have a slip too. Each tree
//! is then turned round.

use crate::diagnostic::{Fix, Span};
use crate::repair::lenient::rules::Missed;
use crate::repair::lenient::word_of_arrows;
use crate::repair::misconceptions::{Credence, Proposal};
use crate::repair::piece::{Piece, Row, partners};
use crate::repair::search::moves::{Move, after};
use crate::repair::wording;
use crate::syntax::Token;

/// What rewrites the `whole` text, if these `moves` make its `row` a word of that dialect at this `cost`.
pub(super) fn proposal(
    text: &str,
    whole: Span,
    row: &[Piece],
    moves: &[Move],
    cost: u32,
) -> Option<Proposal> {
    let word = word_of_arrows(text, &turned_round(after(row, moves).copied().collect()))?;
    let mut message = Missed::RootLast.remedy().to_owned();
    if !moves.is_empty() {
        message = format!("{}, and {message}", wording::fix(text, moves).message);
    }
    let fix = Fix::replace(message, whole, word);
    let notes = vec![Missed::RootLast.sentence()];
    Some(Proposal { fix, credence: Credence::Distinct, notes, cost: cost + 1 })
}

/// The row with each outermost tree as a mirror shows it.
fn turned_round(mut row: Row) -> Row {
    let partners = partners(&row);
    let mut at = 0;
    while at < row.len() {
        if row[at].is(Token::OpenBracket) {
            let last = partners.get(at).unwrap_or(at);
            row[at..=last].reverse();
            row[at..=last].iter_mut().for_each(|piece| piece.symbol = piece.symbol.mirrored());
            at = last;
        }
        at += 1;
    }
    row
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::repair::piece::{pieces, spelled};

    #[test]
    fn trees_are_turned_round_and_cycles_are_not() {
        let row = pieces("(1,[2,[3,4|[5,6]]],7)[8,9]").collect();
        assert_eq!(spelled(&turned_round(row)), "(1,[[[6,5]|4,3],2],7)[9,8]");
    }
}
