//! The moves that insert, delete, replace or swap brackets, commas and bars.

use super::{Action, Move, Moves, PER_UNWRITTEN, SLIP, WINDOW};
use crate::diagnostic::Span;
use crate::repair::keys::{Cause, Confusion, cause, opening_half};
use crate::repair::piece::{Piece, extent, place_for};
use crate::syntax::Token;

const SYMBOLS: [Token; 6] = [
    Token::Comma,
    Token::Bar,
    Token::CloseBracket,
    Token::CloseParen,
    Token::OpenBracket,
    Token::OpenParen,
];

/// People seldom leave out a point with its separator, and hardly ever add a point.
const ADDING_A_POINT: u32 = 2 * SLIP;
const DROPPING_A_POINT: u32 = 3 * SLIP;

impl Moves<'_> {
    pub(super) fn add_insertions(&self, at: usize, moves: &mut Vec<Move>) {
        let insert = |action, new| {
            Move::new(action, Some(new), place_for(new, self.text, self.row, at), at..at)
        };
        moves.extend(SYMBOLS.map(|new| insert(Action::Insert, new)));
        let point = insert(Action::Guess, Token::Point);
        if !self.add_lost_digits(at, &point, moves) {
            moves.push(Move { cost: ADDING_A_POINT, ..point });
        }
    }

    /// The moves that replace or delete the piece.
    pub(super) fn add_changes(&self, at: usize, piece: &Piece, moves: &mut Vec<Move>) {
        let mut delete = Move::new(Action::Delete, None, piece.span(), at..at + 1);
        if piece.stand_in || piece.is_point() {
            let last = self.row[..at].last();
            let is_bare = piece.is_point() && last.is_none_or(|last| last.is(Token::CloseParen));
            let cost = if is_bare { SLIP } else { DROPPING_A_POINT };
            moves.push(Move { cost, penalty: PER_UNWRITTEN, ..delete });
            return;
        }
        let typed = self.first_character(piece);
        for new in SYMBOLS.into_iter().filter(|&new| new != piece.symbol) {
            let mut replace = Move::new(Action::Replace, Some(new), piece.span(), at..at + 1);
            let meant = char::from(new.text().as_bytes()[0]);
            if piece.is(Token::Junk) {
                replace.confusion = Some(Confusion::key(typed, meant));
                replace.cause = Some(cause(typed, meant));
            } else {
                replace.confusion = self.habits.of_plain_key(typed, meant);
            }
            moves.push(replace);
        }
        if piece.is(Token::Junk) {
            // To delete it there would join two numbers, which is another move.
            if self.digits_beside(piece) == 2 {
                return;
            }
            delete.confusion = Some(Confusion::Surplus(opening_half(typed)));
            delete.cause = Some(Cause::Unknown);
        }
        moves.push(delete);
    }

    /// On how many of its sides a piece touches a digit.
    pub(super) fn digits_beside(&self, piece: &Piece) -> usize {
        let is_digit = |c: char| c.is_ascii_digit();
        let before = self.text[..piece.span().start].ends_with(is_digit);
        usize::from(before) + usize::from(self.text[piece.span().end..].starts_with(is_digit))
    }

    pub(super) fn first_character(&self, piece: &Piece) -> char {
        self.text[piece.span().range()].chars().next().unwrap_or_default()
    }

    /// The moves that put a separator between two digits.
    pub(super) fn add_splits(&self, at: usize, piece: &Piece, moves: &mut Vec<Move>) {
        if !piece.is_point() {
            return;
        }
        for offset in piece.span().range().skip(1).take(WINDOW) {
            for new in [Token::Comma, Token::Bar] {
                let split = Move::new(Action::Insert, Some(new), Span::at(offset), at..at + 1);
                moves.extend(self.relexed(split));
            }
        }
    }

    pub(super) fn add_joins_and_swaps(&self, at: usize, piece: &Piece, moves: &mut Vec<Move>) {
        let Some(next) = self.row.get(at + 1) else { return };
        let has_junk = piece.is(Token::Junk) || next.is(Token::Junk);
        let mut add = |action, span, count| {
            // A swap cannot mend junk, nor change the surplus of brackets.
            if action != Action::Swap || !has_junk && self.wanted.is_none() {
                moves.extend(self.relexed(Move::new(action, None, span, at..at + count)));
            }
        };
        let around = |offset: usize| Span::new(offset - 1, offset + 1);
        let gap = Span::new(piece.span().end, next.span().start);
        let follows_point = self.row[..at].last().is_some_and(Piece::is_point);
        let is_third_a_point = self.row.get(at + 2).is_some_and(Piece::is_point);
        if piece.is_point() && next.is_point() && self.text[gap.range()].trim().is_empty() {
            add(Action::Delete, gap, 2);
        } else if piece.is_point() && !next.is_point() && is_third_a_point {
            if self.wanted.is_none() || next.depth_change() != 0 {
                add(Action::Delete, next.span(), 3);
            }
            add(Action::Swap, around(next.span().start), 3);
            add(Action::Swap, around(next.span().end), 3);
        } else if follows_point && next.is_point() {
            // That swap was among the moves of the point before.
        } else if gap.start == gap.end {
            add(Action::Swap, around(gap.start), 2);
        }
    }

    /// A change of characters, with its result lexed anew.
    fn relexed(&self, change: Move) -> Option<Move> {
        let old = self.as_written(change.taken.clone())?;
        if !old.is_ascii() && change.action != Action::Delete {
            return None;
        }
        let start = extent(&self.row[change.taken.clone()]).start;
        let edit = change.edit(self.text);
        let mut new = old.to_owned();
        new.replace_range(edit.span.start - start..edit.span.end - start, &edit.text);
        if edit.text.contains(' ') || new == old {
            return None;
        }
        self.rewritten(change, &new)
    }
}
