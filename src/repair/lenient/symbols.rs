//! The symbols of the lenient grammar: those of a word, with arrows and braces.

use crate::repair::piece::Piece;
use crate::syntax::Token;

/// One that starts another stands after it.
const ARROWS: [&str; 14] = [
    "-->",
    "->",
    "=>",
    "—>",
    "–>",
    "→",
    "↦",
    "⟶",
    "⟼",
    r"\mapsto",
    r"\longmapsto",
    r"\rightarrow",
    r"\longrightarrow",
    r"\to",
];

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
    Point(u32),
}

/// The symbols of some pieces of `text`, unless they have other junk, or a number that is no point.
pub(super) fn of(text: &str, pieces: &[Piece]) -> Option<Vec<Symbol>> {
    let mut symbols = Vec::with_capacity(pieces.len());
    // An arrow may be several pieces of junk.
    let mut junk_end = 0;
    for piece in pieces {
        symbols.push(match piece.symbol {
            Token::OpenParen => Symbol::OpenParen,
            Token::CloseParen => Symbol::CloseParen,
            Token::OpenBracket => Symbol::OpenBracket,
            Token::CloseBracket => Symbol::CloseBracket,
            Token::Comma => Symbol::Comma,
            Token::Bar => Symbol::Bar,
            Token::Point => Symbol::Point(piece.value().filter(|&point| point > 0)?),
            Token::Junk => {
                junk_end = junk_end.max(piece.span().start);
                while junk_end < piece.span().end {
                    let (symbol, length) = of_junk(&text[junk_end..])?;
                    symbols.extend(symbol);
                    junk_end += length;
                }
                continue;
            }
        });
    }
    Some(symbols)
}

/// The symbol that starts `text`, and its length. A space is none.
fn of_junk(text: &str) -> Option<(Option<Symbol>, usize)> {
    if let Some(arrow) = ARROWS.iter().find(|arrow| text.starts_with(**arrow)) {
        return Some((Some(Symbol::Arrow), arrow.len()));
    }
    match text.as_bytes() {
        [b'{', ..] => Some((Some(Symbol::OpenBrace), 1)),
        [b'}', ..] => Some((Some(Symbol::CloseBrace), 1)),
        [b' ', ..] => Some((None, 1)),
        _ => None,
    }
}
