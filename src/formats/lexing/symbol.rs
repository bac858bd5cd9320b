//! The terminal symbols of all the other formats. Each grammar uses some of them.

use crate::diagnostic::Span;
use crate::syntax::Token;

/// A number and its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number {
    pub(crate) value: u32,
    start: u32,
    end: u32,
}

impl Number {
    pub(in crate::formats) fn new(value: u32, span: Span) -> Self {
        Self { value, start: span.start as u32, end: span.end as u32 }
    }

    pub(crate) fn span(self) -> Span {
        Span::new(self.start as usize, self.end as usize)
    }

    /// Where the numbers of a list lie. It must have one.
    pub(crate) fn span_of(list: &[Self]) -> Span {
        debug_assert!(!list.is_empty());
        list[0].span().to(list[list.len() - 1].span())
    }

    /// Another value, blamed on the text from this number to `last`.
    pub(crate) fn implying(self, last: Self, value: u32) -> Self {
        Self { value, start: self.start, end: last.end }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Number(Number),
    /// In GAP's lists: all the further numbers that follow one, with their commas.
    MoreNumbers,
    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comma,
    Semicolon,
    Colon,
    Bar,
    Angle,
    Arrow,
    Assign,
    Dot,
    Dots,
    Quote,
    LineBreak,

    // A program's names, by what they do.
    Transformation,
    OneList,
    TwoLists,
    Permutation,
    AsTransformation,
    Identity,
    Collection,
    Monoid,
    Record,
    Return,
    Name,

    // The parts of a LaTeX matrix.
    Begin,
    Ampersand,
    RowBreak,
    End,

    // These are in no grammar.
    Operator,
    /// A `/*` that is never closed, with all that follows it.
    OpenComment,
    Oversized,
    Negative,
    /// One of the ways in which people and programs write "no image".
    Undefined,
    Junk,
}

/// A symbol between its offsets, as the grammars take it.
pub(in crate::formats) type Spanned = (u32, Symbol, u32);

/// The same, for all but the grammars.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::formats) struct Located {
    pub(in crate::formats) symbol: Symbol,
    pub(in crate::formats) span: Span,
}

impl From<Spanned> for Located {
    fn from((start, symbol, end): Spanned) -> Self {
        Self { symbol, span: Span::new(start as usize, end as usize) }
    }
}

impl Symbol {
    /// The symbol for the digits at `span`.
    #[inline]
    pub(in crate::formats) fn number(text: &str, span: Span) -> Self {
        crate::syntax::number::decimal_at(text.as_bytes(), span.start, span.end)
            .map_or(Self::Oversized, |value| Self::Number(Number::new(value, span)))
    }

    /// How much deeper what follows it is nested.
    pub(in crate::formats) fn depth_change(self) -> isize {
        self.as_bracket().map_or(0, Token::depth_change)
    }

    /// The bracket of a word that nests as this does. Braces and matrices nest as square ones.
    pub(in crate::formats) fn as_bracket(self) -> Option<Token> {
        match self {
            Self::OpenParen => Some(Token::OpenParen),
            Self::CloseParen => Some(Token::CloseParen),
            Self::OpenBracket | Self::OpenBrace | Self::Begin => Some(Token::OpenBracket),
            Self::CloseBracket | Self::CloseBrace | Self::End => Some(Token::CloseBracket),
            _ => None,
        }
    }

    /// Whether it stands between two images of a list or a row.
    pub(in crate::formats) fn is_separator(self) -> bool {
        matches!(self, Self::Comma | Self::Semicolon | Self::Ampersand)
    }

    /// Whether it stands where an image does, rightly or not.
    pub(in crate::formats) fn is_image(self) -> bool {
        matches!(self, Self::Number(_) | Self::Negative | Self::Oversized | Self::Undefined)
    }

    /// Whether it names a function that makes one map of a list.
    pub(in crate::formats) fn is_constructor(self) -> bool {
        matches!(self, Self::Transformation | Self::OneList | Self::TwoLists | Self::Permutation)
    }
}
