//! The moves that undo a wrong key within a number: `1#` for `13`, and `91` for `(1`.

use std::ops::Range;

use super::{Action, LONGEST, Move, Moves};
use crate::repair::keys::{Confusion, cause, digits_for, symbol_for};
use crate::repair::piece::{Piece, extent};
use crate::syntax::Token;
use crate::syntax::symbols::{ROUND, Symbols};

/// What may have been meant as a digit.
const FOR_DIGITS: Symbols = ROUND.or(Symbols::of(&[Token::Junk]));
/// In a longer number, only one digit at a time is read as a symbol.
const LONGEST_WITH_TWO_KEYS: usize = 8;

impl Moves<'_> {
    /// The moves that make one number of the pieces from `at` on, which are points and one other key.
    pub(super) fn add_keys_for_digits(&self, at: usize, moves: &mut Vec<Move>) {
        let mut key: Option<&Piece> = None;
        for (end, piece) in (at + 1..).zip(&self.row[at..]).take(LONGEST) {
            if piece.is_in(FOR_DIGITS) {
                key = key.or(Some(piece));
            } else if !piece.is_point() {
                return;
            }
            let Some(key) = key else { continue };
            let Some(old) = self.as_written(at..end) else { return };
            let typed = self.first_character(key);
            if !old.chars().all(|c| c == typed || c.is_ascii_digit()) {
                return;
            }
            for meant in digits_for(typed) {
                let confusion = match key.symbol {
                    Token::Junk => Some(Confusion::key(typed.to_ascii_lowercase(), meant)),
                    _ => self.habits.of_plain_key(typed, meant),
                };
                let new: String = old.chars().map(|c| if c == typed { meant } else { c }).collect();
                let change = Move { confusion, ..self.rekey(at..end, typed, meant) };
                moves.extend(self.rewritten(change, &new));
            }
        }
    }

    /// The moves that read a digit of the piece as a symbol, or two if that may be a habit.
    pub(super) fn add_digits_for_keys(&self, at: usize, piece: &Piece, moves: &mut Vec<Move>) {
        if !piece.is_point() {
            return;
        }
        let Some(old) = self.as_written(at..at + 1) else { return };
        for (first, typed) in old.char_indices() {
            let Some(meant) = self.symbol_that_fits(at, typed) else { continue };
            let confusion = self.habits.of_plain_key(typed, meant);
            let mut add = |places: [usize; 2]| {
                let rekeyed = |(place, c)| if places.contains(&place) { meant } else { c };
                let new: String = old.char_indices().map(rekeyed).collect();
                let change = Move { confusion, ..self.rekey(at..at + 1, typed, meant) };
                moves.extend(self.rewritten(change, &new));
            };
            add([first; 2]);
            if confusion.is_some() && old.len() <= LONGEST_WITH_TWO_KEYS {
                let later = old.match_indices(typed).filter(|&(second, _)| second > first);
                later.for_each(|(second, _)| add([first, second]));
            }
        }
    }

    /// What a digit of the point `at` may stand for. A lone digit is no bar beside a separator.
    fn symbol_that_fits(&self, at: usize, digit: char) -> Option<char> {
        let meant = symbol_for(digit)?;
        let is_alone = self.row[at].span().len() == 1;
        let follows_tree = self.row[..at].last().is_some_and(|last| last.is(Token::CloseBracket));
        if meant == '|' && is_alone && !follows_tree {
            return None;
        }
        Some(meant)
    }

    fn rekey(&self, taken: Range<usize>, typed: char, meant: char) -> Move {
        let span = extent(&self.row[taken.clone()]);
        Move { cause: Some(cause(typed, meant)), ..Move::new(Action::Rekey, None, span, taken) }
    }
}
