//! The terminal symbols of all the other formats. Each grammar uses some of them.

use crate::diagnostic::Span;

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
    Oversized,
    Negative,
    /// One of the ways in which people and programs write "no image".
    Undefined,
    Junk,
}

/// A symbol between its offsets, as the grammars take it.
pub(in crate::formats) type Spanned = (u32, Symbol, u32);

pub(in crate::formats) fn span((start, _, end): Spanned) -> Span {
    Span::new(start as usize, end as usize)
}

impl Symbol {
    /// The symbol for the digits at `span`.
    #[inline]
    pub(in crate::formats) fn number(text: &str, span: Span) -> Self {
        crate::syntax::number::decimal_at(text.as_bytes(), span.start, span.end)
            .map_or(Self::Oversized, |value| Self::Number(Number::new(value, span)))
    }

    /// How much deeper what follows it is nested.
    pub(in crate::formats) fn depth(self) -> isize {
        match self {
            Self::OpenParen | Self::OpenBracket | Self::OpenBrace | Self::Begin => 1,
            Self::CloseParen | Self::CloseBracket | Self::CloseBrace | Self::End => -1,
            _ => 0,
        }
    }
}
