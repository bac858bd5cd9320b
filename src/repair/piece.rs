//! Tokens with their places and values, and edits to a row of them.

use std::fmt::Write;

use crate::diagnostic::{Edit, Span};
use crate::syntax::lexer::{Token, tokens};
use crate::syntax::number::decimal;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Piece {
    pub(super) token: Token,
    /// The token stands in for faulty text, already reported, so it is neither blamed nor edited.
    pub(super) stand_in: bool,
    /// The number written here, if this is one and it fits.
    pub(super) value: Option<u32>,
    start: u32,
    end: u32,
}

impl Piece {
    pub(super) fn new(token: Token, value: Option<u32>, span: Span) -> Self {
        Self { token, stand_in: false, value, start: span.start as u32, end: span.end as u32 }
    }

    /// A token that the lexer found in `text`.
    pub(super) fn lexed(text: &str, (token, span): (Token, Span)) -> Self {
        Self::new(token, token.is_point().then(|| decimal(&text[span.range()])).flatten(), span)
    }

    /// The number that this one and the digits of `next` make.
    pub(super) fn joined(self, next: Self, text: &str) -> Self {
        let digits = text[next.span().range()].chars().count() as u32;
        let high = self.value.and_then(|high| high.checked_mul(10u32.checked_pow(digits)?));
        let value = high.and_then(|high| high.checked_add(next.value?));
        Self::new(Token::Point, value, self.span().to(next.span()))
    }

    pub(super) fn span(self) -> Span {
        Span::new(self.start as usize, self.end as usize)
    }
}

pub(super) fn pieces(text: &str) -> Vec<Piece> {
    tokens(text).map(|found| Piece::lexed(text, found)).collect()
}

/// The pieces of a `text` that takes the place of `span`. The first has that whole span.
pub(super) fn stand_ins(text: &str, mut span: Span) -> impl Iterator<Item = Piece> {
    tokens(text).map(move |found| {
        let Piece { token, value, .. } = Piece::lexed(text, found);
        let rest = Span::at(span.end);
        Piece { stand_in: true, ..Piece::new(token, value, std::mem::replace(&mut span, rest)) }
    })
}

/// `word` after some edits, which are in order and cut no piece in two.
pub(super) fn edited(mut word: &[Piece], edits: &[Edit]) -> Vec<Piece> {
    let mut result = Vec::with_capacity(word.len());
    for Edit { span, text } in edits {
        let before = word.iter().take_while(|piece| piece.span().end <= span.start).count();
        result.extend(word[..before].iter().copied().chain(stand_ins(text, *span)));
        let within = word[before..].iter().take_while(|piece| piece.span().start < span.end);
        word = &word[before + within.count()..];
    }
    result.extend_from_slice(word);
    result
}

/// The pieces as plain text. A point of unknown value is 0.
pub(super) fn spelled(word: &[Piece]) -> String {
    let mut text = String::new();
    for piece in word {
        if piece.token.is_point() {
            text.extend(text.ends_with(|c: char| c.is_ascii_digit()).then_some(' '));
            _ = write!(text, "{}", piece.value.unwrap_or(0));
        }
        text += piece.token.symbol();
    }
    text
}

/// From the first of some pieces to the last.
pub(super) fn extent(pieces: &[Piece]) -> Span {
    pieces[0].span().to(pieces[pieces.len() - 1].span())
}

/// How many more brackets open than close: round ones, then square ones.
pub(super) fn surplus<'a>(pieces: impl IntoIterator<Item = &'a Piece>) -> [i32; 2] {
    pieces.into_iter().fold([0, 0], |[round, square], piece| match piece.token {
        Token::OpenParen => [round + 1, square],
        Token::CloseParen => [round - 1, square],
        Token::OpenBracket => [round, square + 1],
        Token::CloseBracket => [round, square - 1],
        _ => [round, square],
    })
}

impl Token {
    pub(super) fn is_opener(self) -> bool {
        matches!(self, Self::OpenParen | Self::OpenBracket)
    }

    pub(super) fn is_closer(self) -> bool {
        matches!(self, Self::CloseParen | Self::CloseBracket)
    }

    pub(super) fn is_bracket(self) -> bool {
        self.depth() != 0
    }

    /// How much deeper the text after it is nested.
    pub(super) fn depth(self) -> isize {
        isize::from(self.is_opener()) - isize::from(self.is_closer())
    }

    pub(super) fn is_separator(self) -> bool {
        matches!(self, Self::Comma | Self::Bar)
    }

    pub(super) fn is_point(self) -> bool {
        self == Self::Point
    }

    pub(super) fn starts_tree(self) -> bool {
        self.is_point() || self.is_opener()
    }

    pub(super) fn ends_tree(self) -> bool {
        self.is_point() || self.is_closer()
    }

    /// The other bracket of a pair.
    pub(super) fn partner(self) -> Self {
        match self {
            Self::OpenParen => Self::CloseParen,
            Self::CloseParen => Self::OpenParen,
            Self::OpenBracket => Self::CloseBracket,
            Self::CloseBracket => Self::OpenBracket,
            other => other,
        }
    }

    /// How a bracket or separator is written.
    pub(super) fn symbol(self) -> &'static str {
        match self {
            Self::OpenParen => "(",
            Self::CloseParen => ")",
            Self::OpenBracket => "[",
            Self::CloseBracket => "]",
            Self::Comma => ",",
            Self::Bar => "|",
            Self::Point | Self::Junk => "",
        }
    }

    /// What to call it in a message.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Comma => "comma",
            Self::Bar => "bar",
            Self::OpenParen | Self::CloseParen => "cycle",
            Self::OpenBracket | Self::CloseBracket => "tree",
            Self::Point | Self::Junk => "point",
        }
    }
}
