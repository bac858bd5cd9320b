//! The moves that undo a wrong, lost or doubled digit. Their best guesses are the points that the
//! word does not have yet.

use std::collections::HashSet;

use super::{Action, Move, Moves, PER_UNWRITTEN, SLIP};
use crate::repair::keys::{Cause, Confusion};
use crate::repair::piece::{Piece, extent};
use crate::syntax::Token;
use crate::syntax::symbols::{FOLLOWS_POINT, OPENERS, SEPARATORS};

/// The most points that are guessed for one place.
const MOST_GUESSES: usize = 6;

impl Moves<'_> {
    /// Where a point is plainly missing before the piece `at`, adds the `insertion` of each digit
    /// that may have been lost there. Says whether there was any.
    pub(super) fn add_lost_digits(
        &self,
        at: usize,
        insertion: &Move,
        moves: &mut Vec<Move>,
    ) -> bool {
        let (Some(last), Some(next)) = (self.row[..at].last(), self.row.get(at)) else {
            return false;
        };
        let is_beside_separator = last.is_in(SEPARATORS) || next.is_in(SEPARATORS);
        let is_gap = last.is_in(OPENERS.or(SEPARATORS)) && next.is_in(FOLLOWS_POINT);
        if !is_gap || !is_beside_separator {
            return false;
        }
        let before = moves.len();
        let digits = self.written.guesses().iter().filter(|&&point| point < 10);
        moves.extend(digits.take(MOST_GUESSES).map(|&point| self.guess(insertion, point)));
        moves.len() > before
    }

    /// The moves that put a new point in the place of a faulty one, or of stray text.
    pub(super) fn add_guesses(&self, at: usize, piece: &Piece, moves: &mut Vec<Move>) {
        let change = Move::new(Action::Guess, Some(Token::Point), piece.span(), at..at + 1);
        if piece.is(Token::Junk) && self.digits_beside(piece) == 0 {
            let confusion = Some(Confusion::Placeholder);
            return moves.push(Move { confusion, cause: Some(Cause::Unknown), ..change });
        }
        if !self.written.is_faulty(piece) {
            return;
        }
        let typed = &self.text[piece.span().range()];
        let is_near = |point: &&u32| is_one_digit_off(typed, &point.to_string());
        let near = self.written.guesses().iter().filter(is_near).take(MOST_GUESSES);
        let before = moves.len();
        moves.extend(near.map(|&point| self.guess(&change, point)));
        if moves.len() == before {
            moves.push(Move { cost: 2 * SLIP, ..change });
        }
    }

    fn guess(&self, change: &Move, point: u32) -> Move {
        let mut guess = change.clone();
        guess.given[0] = guess.given[0].map(|piece| piece.with_value(Some(point)));
        guess.penalty = PER_UNWRITTEN * (self.written.growth_by(point) - 1);
        guess
    }

    /// The move that leaves out a repeated point, with the separator before it or else the one after.
    pub(super) fn add_drops(&self, at: usize, piece: &Piece, moves: &mut Vec<Move>) {
        let Some(next) = self.row.get(at + 1) else { return };
        let is_first = self.row[..at].last().is_some_and(|last| last.is_in(OPENERS));
        let fits = if piece.is_in(SEPARATORS) {
            self.written.is_repeated(next)
        } else {
            is_first && self.written.is_repeated(piece) && next.is_in(SEPARATORS)
        };
        if fits && !piece.stand_in && !next.stand_in {
            moves.push(Move::new(Action::Drop, None, extent(&self.row[at..at + 2]), at..at + 2));
        }
    }

    /// Gives an unused point to each guess that has none, or has that of another move.
    pub(super) fn make_guesses_distinct(&self, moves: &mut [Move]) {
        let others = moves.iter().filter(|each| each.action != Action::Guess);
        let mut used: HashSet<u32> =
            others.flat_map(Move::given).filter_map(Piece::value).collect();
        let mut unwritten = self.written.unwritten();
        for each in moves.iter_mut().filter(|each| each.action == Action::Guess) {
            let Some(point) = &mut each.given[0] else { continue };
            if !point.value().is_some_and(|value| used.insert(value)) {
                *point = point.with_value(unwritten.find(|&value| used.insert(value)));
            }
        }
    }
}

/// Whether `typed` is `meant` with one digit wrong, lost or doubled.
fn is_one_digit_off(typed: &str, meant: &str) -> bool {
    let same_start = typed.bytes().zip(meant.bytes()).take_while(|(a, b)| a == b).count();
    let (start, typed) = typed.split_at(same_start);
    let meant = &meant[same_start..];
    let is_wrong = !meant.is_empty() && typed.get(1..) == meant.get(1..);
    let is_lost = meant.get(1..) == Some(typed);
    let is_doubled = typed.get(1..) == Some(meant) && start.ends_with(&typed[..1]);
    is_wrong || is_lost || is_doubled
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_digit_may_be_wrong_lost_or_doubled() {
        for typed in ["13", "42", "1", "2", "112", "122"] {
            assert!(is_one_digit_off(typed, "12"), "{typed}");
        }
        for typed in ["12", "21", "3", "132", "1122"] {
            assert!(!is_one_digit_off(typed, "12"), "{typed}");
        }
    }
}
