//! The symbols of the lenient grammar: those of a word, with arrows and braces.

use crate::repair::piece::Piece;
use crate::repair::stray::lexemes::{Lexeme, lexeme_at};
use crate::syntax::Token;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comma,
    Bar,
    Arrow,
    LeftArrow,
    Point(u32),
}

/// The symbol for a piece of `text`, unless that is other junk, or a number that is no point.
pub(super) fn of(text: &str, piece: &Piece) -> Option<Symbol> {
    Some(match piece.symbol {
        Token::OpenParen => Symbol::OpenParen,
        Token::CloseParen => Symbol::CloseParen,
        Token::OpenBracket => Symbol::OpenBracket,
        Token::CloseBracket => Symbol::CloseBracket,
        Token::Comma => Symbol::Comma,
        Token::Bar => Symbol::Bar,
        Token::Point => Symbol::Point(piece.value().filter(|&point| point > 0)?),
        Token::Junk => match (&text[piece.span().range()], lexeme_at(text, piece.span())?) {
            ("{", _) => Symbol::OpenBrace,
            ("}", _) => Symbol::CloseBrace,
            (_, Lexeme::Arrow { points_left: false }) => Symbol::Arrow,
            (_, Lexeme::Arrow { points_left: true }) => Symbol::LeftArrow,
            _ => return None,
        },
    })
}
