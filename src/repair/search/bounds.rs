//! What the rest of a row must cost at least. The search drops an attempt that cannot pay it.

use super::moves::LONGEST;
use crate::repair::piece::Piece;
use crate::syntax::Token;
use crate::syntax::symbols::{FOLLOWS_POINT, OPENERS, STARTS_TREE};

/// For each piece, the fewest moves that mend the impossible neighbours from there on.
pub(super) struct Clashes(Vec<u8>);

impl Clashes {
    /// No bound at all, for a row where some moves are free.
    pub(super) fn none(row: &[Piece]) -> Self {
        Self(vec![0; row.len() + LONGEST + 1])
    }

    pub(super) fn of(row: &[Piece]) -> Self {
        let Self(mut fewest) = Self::none(row);
        for (at, pair) in row.windows(2).enumerate().rev() {
            fewest[at] = if may_follow(pair[0].symbol, pair[1].symbol) {
                fewest[at + 1]
            } else {
                // The move that mends this gap may reach the next two as well.
                fewest[at + LONGEST].saturating_add(1)
            };
        }
        Self(fewest)
    }

    #[inline]
    pub(super) fn from(&self, at: usize) -> u32 {
        self.0[at].into()
    }
}

/// Whether some word has `second` straight after `first`.
fn may_follow(first: Token, second: Token) -> bool {
    match first {
        Token::Point => second.is_in(FOLLOWS_POINT),
        Token::CloseBracket => second != Token::Point,
        Token::CloseParen => second.is_in(OPENERS),
        Token::OpenParen => second.is_in(STARTS_TREE) || second == Token::CloseParen,
        Token::OpenBracket | Token::Comma | Token::Bar => second.is_in(STARTS_TREE),
        Token::Junk => false,
    }
}
