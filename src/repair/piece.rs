//! Pieces, which are symbols with their places and values, and edits to a row of them.

use std::collections::HashSet;
use std::ops::{Add, Sub};

use crate::diagnostic::{Edit, Span};
use crate::syntax::brackets::Partners;
use crate::syntax::lexer::{Token, tokens};
use crate::syntax::number::decimal;
use crate::syntax::symbols::{OPENERS, ROUND, SEPARATORS, Symbols};

/// It is packed into 16 bytes, as a word may have millions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Piece {
    pub(crate) symbol: Token,
    /// A fix writes it, and the text does not have it. It is neither blamed nor edited.
    pub(crate) stand_in: bool,
    has_value: bool,
    value: u32,
    start: u32,
    end: u32,
}

/// The pieces of a text, which may or may not be a valid word.
pub(crate) type Row = Vec<Piece>;

impl Piece {
    pub(crate) fn stand_in(symbol: Token, span: Span) -> Self {
        let start = span.start as u32;
        let end = span.end as u32;
        Self { symbol, stand_in: true, has_value: false, value: 0, start, end }
    }

    /// Stray text, for the search to mend.
    pub(crate) fn junk(span: Span) -> Self {
        Self { stand_in: false, ..Self::stand_in(Token::Junk, span) }
    }

    /// The piece at `span` that is plainly spelled as one `token`.
    pub(crate) fn read(token: &str, span: Span) -> Self {
        let first = char::from(token.as_bytes()[0]);
        let piece = if first.is_ascii_digit() {
            Self::stand_in(Token::Point, span).with_value(decimal(token))
        } else {
            Self::stand_in(Token::of_char(first).unwrap_or(Token::Junk), span)
        };
        Self { stand_in: false, ..piece }
    }

    /// The number written here, if this is a point and it fits.
    #[inline]
    pub(crate) fn value(&self) -> Option<u32> {
        if self.has_value { Some(self.value) } else { None }
    }

    pub(crate) fn with_value(self, value: Option<u32>) -> Self {
        Self { has_value: value.is_some(), value: value.unwrap_or(0), ..self }
    }

    /// The point that this one and the digits of `next` make.
    pub(crate) fn joined(self, next: Self, text: &str) -> Self {
        let value = || {
            let digits = text[next.span().range()].chars().count() as u32;
            let high = self.value()?.checked_mul(10u32.checked_pow(digits)?)?;
            high.checked_add(next.value()?)
        };
        Self { end: next.end, ..self.with_value(value()) }
    }

    #[inline]
    pub(crate) fn is(&self, symbol: Token) -> bool {
        self.symbol == symbol
    }

    #[inline]
    pub(crate) fn is_in(&self, symbols: Symbols) -> bool {
        self.symbol.is_in(symbols)
    }

    #[inline]
    pub(crate) fn is_point(&self) -> bool {
        self.is(Token::Point)
    }

    #[inline]
    pub(crate) fn span(&self) -> Span {
        Span::new(self.start as usize, self.end as usize)
    }

    /// Whether it covers some text. One that does not is a part of what a fix writes.
    pub(crate) fn has_text(&self) -> bool {
        self.start < self.end
    }

    /// How much deeper the text after it is nested.
    #[inline]
    pub(crate) fn depth_change(&self) -> isize {
        self.symbol.depth_change()
    }
}

/// How many more brackets `text` opens than it closes, of whichever kind.
pub(crate) fn bracket_surplus(text: &str) -> isize {
    tokens(text).map(|(token, _)| token.depth_change()).sum()
}

/// How many more brackets of each kind open than close.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Surplus {
    pub(crate) round: i32,
    pub(crate) square: i32,
}

impl Surplus {
    pub(crate) fn of<'a>(pieces: impl IntoIterator<Item = &'a Piece>) -> Self {
        let mut surplus = Self::default();
        for piece in pieces {
            let count = if piece.is_in(ROUND) { &mut surplus.round } else { &mut surplus.square };
            *count += piece.depth_change() as i32;
        }
        surplus
    }

    pub(crate) fn is_none(self) -> bool {
        self == Self::default()
    }

    pub(crate) fn total(self) -> i32 {
        self.round + self.square
    }

    /// A move changes the surplus by at most two, as when it turns a bracket round.
    #[inline]
    pub(crate) fn moves_to_balance(self) -> u32 {
        (self.round.unsigned_abs() + self.square.unsigned_abs()).div_ceil(2)
    }
}

impl Add for Surplus {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { round: self.round + other.round, square: self.square + other.square }
    }
}

impl Sub for Surplus {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { round: self.round - other.round, square: self.square - other.square }
    }
}

/// The tokens of `text` as pieces.
pub(crate) fn pieces(text: &str) -> impl Iterator<Item = Piece> {
    tokens(text).map(|(_, span)| Piece::read(&text[span.range()], span))
}

/// The pieces of a `text` that takes the place of `span`. The first has that whole span.
pub(crate) fn stand_ins(text: &str, span: Span) -> impl Iterator<Item = Piece> {
    pieces(text).enumerate().map(move |(index, piece)| {
        let span = if index == 0 { span } else { Span::at(span.end) };
        Piece::stand_in(piece.symbol, span).with_value(piece.value())
    })
}

/// `row` after some edits, which are in order and cut no piece in two.
pub(crate) fn edited(row: &[Piece], edits: &[Edit]) -> Row {
    let mut result = Vec::with_capacity(row.len() + edits.len());
    let mut rest = row;
    for Edit { span, text } in edits {
        let before = rest.iter().take_while(|piece| piece.span().end <= span.start).count();
        result.extend_from_slice(&rest[..before]);
        result.extend(stand_ins(text, *span));
        let within = rest[before..].iter().take_while(|piece| piece.span().start < span.end);
        rest = &rest[before + within.count()..];
    }
    result.extend_from_slice(rest);
    result
}

/// The pieces as plain text. A point of unknown value is 0.
pub(crate) fn spelled<'a>(pieces: impl IntoIterator<Item = &'a Piece>) -> String {
    let pieces = pieces.into_iter();
    let mut text = String::with_capacity(2 * pieces.size_hint().0);
    for piece in pieces {
        match piece.symbol {
            Token::Point if text.ends_with(|c: char| c.is_ascii_digit()) => text += " 0",
            Token::Point => push_decimal(piece.value, &mut text),
            symbol => text += symbol.text(),
        }
    }
    text
}

/// Every repair is spelled out, and the standard formatter would be much of that work.
fn push_decimal(value: u32, text: &mut String) {
    for place in (0..=value.max(1).ilog10()).rev() {
        text.push(char::from(b'0' + (value / 10u32.pow(place) % 10) as u8));
    }
}

/// From the first of some pieces to the last.
pub(crate) fn extent(row: &[Piece]) -> Span {
    row[0].span().to(row[row.len() - 1].span())
}

/// Where to write `symbol` before the piece `at`. A separator replaces spaces, an opening bracket
/// follows them, and all else precedes them.
pub(crate) fn place_for(symbol: Token, text: &str, row: &[Piece], at: usize) -> Span {
    let start = row[..at].last().map_or(extent(row).start, |last| last.span().end);
    let end = row.get(at).map_or(start, |piece| piece.span().start);
    let is_space = |c: char| c.is_whitespace() && !c.is_control() || c == '\t';
    if symbol.is_in(SEPARATORS) && text[start..end].chars().all(is_space) {
        Span::new(start, end)
    } else if symbol.is_in(OPENERS) {
        Span::at(end)
    } else {
        Span::at(start)
    }
}

pub(crate) fn partners(row: &[Piece]) -> Partners {
    Partners::of(row.iter().map(|piece| piece.symbol))
}

/// The values of the points, in the order of the text.
pub(crate) fn values(row: &[Piece]) -> impl Iterator<Item = u32> {
    row.iter().filter_map(Piece::value)
}

/// How many points are written again.
pub(crate) fn repeats(row: &[Piece]) -> usize {
    values(row).count() - values(row).collect::<HashSet<u32>>().len()
}

/// Whether a number might be two points that have run together, if those cannot be among the `others`.
pub(crate) fn may_be_run_together(value: u32, others: &HashSet<u32>) -> bool {
    let units = (1..=value.max(1).ilog10()).map(|place| 10u32.pow(place));
    let mut splits = units.map(|unit| [value / unit, value % unit]);
    splits.any(|[a, b]| a != b && b > 0 && !others.contains(&a) && !others.contains(&b))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edit_leaves_stand_ins_and_keeps_all_other_places() {
        let row: Row = pieces("(1 22)").collect();
        let result = edited(&row, &[Edit::replace(Span::new(2, 3), ",3,")]);
        assert_eq!(spelled(&result), "(1,3,22)");
        let stand_ins: Vec<bool> = result.iter().map(|piece| piece.stand_in).collect();
        assert_eq!(stand_ins, [false, false, true, true, true, false, false]);
        assert_eq!(result[5].span(), Span::new(3, 5));
    }
}
