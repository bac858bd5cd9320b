//! Whether an explanation is worth a fix. Enough moves make a word of any text, and `[2)|2)]` is
//! not `[20,10]`.

use super::Explanation;
use crate::repair::piece::{Piece, values};
use crate::repair::search::moves::Action;
use crate::repair::stray::lexemes::LEFT_ARROW;

/// Any text may have so many slips. With more, it needs so many pieces for each.
const SLIPS_OF_ANY_TEXT: usize = 2;
const PIECES_FOR_A_SLIP: usize = 3;

pub(super) fn is_plausible(explanation: &Explanation, text: &str) -> bool {
    let drops_every_point = explanation.word == "()" && text.contains(char::is_numeric);
    let is_far_fetched = drops_every_point
        || has_too_many_slips(explanation)
        || makes_unlikely_number(explanation)
        // A comma for an arrow that points left would send the points the other way.
        || explanation.junk_taken(text).any(|lexeme| lexeme == LEFT_ARROW);
    !is_far_fetched
}

/// The most moves that are looked for in a `row`. Each space between two points may take one more.
pub(super) fn most_slips(row: &[Piece]) -> u32 {
    let spaces = row.windows(2).filter(|two| two.iter().all(Piece::is_point)).count();
    (SLIPS_OF_ANY_TEXT.max(row.len() / PIECES_FOR_A_SLIP) + spaces) as u32
}

/// A point that is guessed counts twice, as any other might do.
fn has_too_many_slips(Explanation { draft, moves, cost, .. }: &Explanation) -> bool {
    let guesses = moves.iter().filter(|it| it.action == Action::Guess && it.confusion.is_none());
    cost - draft.cost + guesses.count() as u32 > most_slips(&draft.row)
}

/// Whether its moves make a number above all that were typed, and that is of no help: the word is
/// still faulty, or it needs further mending and then leaves most points unwritten.
fn makes_unlikely_number(Explanation { draft, moves, cost, rank, .. }: &Explanation) -> bool {
    let made = moves.iter().flat_map(|change| change.given()).filter_map(Piece::value).max();
    let is_sparse = rank.unwritten > rank.written;
    made > values(&draft.row).max() && (rank.faulty > 0 || *cost > 1 && is_sparse)
}
