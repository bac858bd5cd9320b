//! How the grammar's symbols are written, and sets of them. A symbol is a [`Token`].

use super::Token;

/// A set of symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Symbols(u8);

pub(crate) const POINT: Symbols = Symbols::of(&[Token::Point]);
pub(crate) const OPENERS: Symbols = Symbols::of(&[Token::OpenParen, Token::OpenBracket]);
pub(crate) const CLOSERS: Symbols = Symbols::of(&[Token::CloseParen, Token::CloseBracket]);
pub(crate) const BRACKETS: Symbols = OPENERS.or(CLOSERS);
pub(crate) const ROUND: Symbols = Symbols::of(&[Token::OpenParen, Token::CloseParen]);
pub(crate) const SEPARATORS: Symbols = Symbols::of(&[Token::Comma, Token::Bar]);
pub(crate) const STARTS_TREE: Symbols = Symbols::of(&[Token::Point, Token::OpenBracket]);
/// These two allow for a cycle that was written where a tree belongs.
pub(crate) const STARTS_MEMBER: Symbols = OPENERS.or(Symbols::of(&[Token::Point]));
pub(crate) const ENDS_MEMBER: Symbols = CLOSERS.or(Symbols::of(&[Token::Point]));
pub(crate) const FOLLOWS_POINT: Symbols = SEPARATORS.or(CLOSERS);

impl Symbols {
    pub(crate) const fn of(symbols: &[Token]) -> Self {
        let mut bits = 0;
        let mut i = 0;
        while i < symbols.len() {
            bits |= 1 << symbols[i] as u8;
            i += 1;
        }
        Self(bits)
    }

    pub(crate) const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Token {
    #[inline]
    pub(crate) fn is_in(self, set: Symbols) -> bool {
        set.0 & (1 << self as u8) != 0
    }

    /// How much deeper the text after it is nested.
    #[inline]
    pub(crate) fn depth_change(self) -> isize {
        isize::from(self.is_in(OPENERS)) - isize::from(self.is_in(CLOSERS))
    }

    /// The other bracket of its pair. Any other symbol is its own.
    pub(crate) fn mirrored(self) -> Self {
        match self {
            Self::OpenParen => Self::CloseParen,
            Self::CloseParen => Self::OpenParen,
            Self::OpenBracket => Self::CloseBracket,
            Self::CloseBracket => Self::OpenBracket,
            other => other,
        }
    }

    /// The bracket, comma or bar that `c` is.
    pub(crate) fn of_char(c: char) -> Option<Self> {
        match c {
            '(' => Some(Self::OpenParen),
            ')' => Some(Self::CloseParen),
            '[' => Some(Self::OpenBracket),
            ']' => Some(Self::CloseBracket),
            ',' => Some(Self::Comma),
            '|' => Some(Self::Bar),
            _ => None,
        }
    }

    /// How a bracket, comma or bar is written. Points and junk have no one spelling.
    pub(crate) fn text(self) -> &'static str {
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
}
