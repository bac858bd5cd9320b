//! Symbols with their places and values, and edits to a row of them.

use std::fmt::Write;

use crate::diagnostic::{Edit, Span};
use crate::syntax::lexer::{Token, tokens};
use crate::syntax::number::decimal;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Piece {
    /// A bracket, comma or bar, or `p` for a point.
    pub(super) symbol: char,
    /// It stands in for faulty text, already reported, so it is neither blamed nor edited.
    pub(super) stand_in: bool,
    /// The number written here, if this is one and it fits.
    pub(super) value: Option<u32>,
    start: u32,
    end: u32,
}

/// The pieces of a text, which may or may not be a valid word.
pub(super) type Word = Vec<Piece>;

impl Piece {
    pub(super) fn stand_in(symbol: char, Span { start, end }: Span) -> Self {
        Self { symbol, stand_in: true, value: None, start: start as u32, end: end as u32 }
    }

    /// The piece at `span` that is plainly spelled as one `token`.
    pub(super) fn read(token: &str, span: Span) -> Self {
        let first = char::from(token.as_bytes()[0]);
        let (symbol, value) =
            if first.is_ascii_digit() { ('p', decimal(token)) } else { (first, None) };
        Self { stand_in: false, value, ..Self::stand_in(symbol, span) }
    }

    /// The number that this one and the digits of `next` make.
    pub(super) fn joined(self, next: Self, text: &str) -> Self {
        let digits = text[next.span().range()].chars().count() as u32;
        let high = self.value.and_then(|high| high.checked_mul(10u32.checked_pow(digits)?));
        Self { value: high.and_then(|high| high.checked_add(next.value?)), end: next.end, ..self }
    }

    #[inline]
    pub(super) fn is(&self, symbols: &str) -> bool {
        symbols.bytes().any(|symbol| char::from(symbol) == self.symbol)
    }

    pub(super) fn token(&self) -> Token {
        Token::of_char(self.symbol).unwrap_or(Token::Point)
    }

    pub(super) fn span(&self) -> Span {
        Span::new(self.start as usize, self.end as usize)
    }

    /// How much deeper the text after it is nested.
    pub(super) fn depth(&self) -> isize {
        isize::from(self.is("([")) - isize::from(self.is(")]"))
    }
}

/// The tokens of `text` as pieces. Junk gets a symbol that matches none of the notation's.
pub(super) fn pieces(text: &str) -> impl Iterator<Item = Piece> {
    tokens(text).map(|(_, span)| Piece::read(&text[span.range()], span))
}

/// The pieces of a `text` that takes the place of `span`. The first has that whole span.
pub(super) fn stand_ins(text: &str, span: Span) -> impl Iterator<Item = Piece> {
    let (mut start, end) = (span.start as u32, span.end as u32);
    let mut start = move || std::mem::replace(&mut start, end);
    pieces(text).map(move |piece| Piece { stand_in: true, start: start(), end, ..piece })
}

/// `word` after some edits, which are in order and cut no piece in two.
pub(super) fn edited(word: &[Piece], edits: &[Edit]) -> Word {
    let (mut result, mut rest) = (Vec::with_capacity(word.len()), word);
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
pub(super) fn spelled<'a>(word: impl IntoIterator<Item = &'a Piece>) -> String {
    let mut text = String::new();
    for piece in word {
        match piece.symbol {
            'p' if text.ends_with(|c: char| c.is_ascii_digit()) => text += " 0",
            'p' => _ = write!(text, "{}", piece.value.unwrap_or(0)),
            symbol => text.push(symbol),
        }
    }
    text
}

/// From the first of some pieces to the last.
pub(super) fn extent(word: &[Piece]) -> Span {
    word[0].span().to(word[word.len() - 1].span())
}

/// Where to write `symbol` before the piece `i`. A separator replaces spaces, an opening bracket
/// follows them, and all else precedes them.
pub(super) fn place_for(symbol: char, text: &str, word: &[Piece], i: usize) -> Span {
    let start = word[..i].last().map_or(extent(word).start, |last| last.span().end);
    let end = word.get(i).map_or(start, |piece| piece.span().start);
    let is_space = |c: char| c.is_whitespace() && !c.is_control() || c == '\t';
    match symbol {
        ',' | '|' if text[start..end].chars().all(is_space) => Span::new(start, end),
        '(' | '[' => Span::at(end),
        _ => Span::at(start),
    }
}

/// For each bracket, where the one is that pairs with it, of whatever kind.
pub(super) fn partners(word: &[Piece]) -> Vec<Option<u32>> {
    let (mut partners, mut open) = (vec![None; word.len()], Vec::new());
    for (i, piece) in (0..).zip(word) {
        open.extend(piece.is("([").then_some(i));
        if let Some(opener) = open.pop_if(|_| piece.is(")]")) {
            (partners[opener as usize], partners[i as usize]) = (Some(i), Some(opener));
        }
    }
    partners
}

/// How many more brackets open than close: round ones, then square ones.
pub(super) fn surplus<'a>(word: impl IntoIterator<Item = &'a Piece>) -> [i32; 2] {
    let mut surplus = [0, 0];
    word.into_iter().for_each(|piece| surplus[usize::from(piece.is("[]"))] += piece.depth() as i32);
    surplus
}
