//! How the grammar's symbols are written.

use super::Token;

impl Token {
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
