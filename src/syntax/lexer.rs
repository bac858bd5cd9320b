//! Text to tokens.

use logos::Logos;

use crate::diagnostic::Span;

/// A terminal symbol of the grammar, or text that is none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Token {
    /// `(`
    OpenParen,
    /// `)`
    CloseParen,
    /// `[`
    OpenBracket,
    /// `]`
    CloseBracket,
    /// `,`
    Comma,
    /// `|`
    Bar,
    /// A run of decimal digits.
    Point,
    /// A run of any other characters.
    Junk,
}

/// The lexer's rules. They stand apart from [`Token`], so that logos is no part of the public API.
#[derive(Logos)]
#[logos(skip r"\p{White_Space}+")]
enum Lexeme {
    #[token("(", |_| Token::OpenParen)]
    #[token(")", |_| Token::CloseParen)]
    #[token("[", |_| Token::OpenBracket)]
    #[token("]", |_| Token::CloseBracket)]
    #[token(",", |_| Token::Comma)]
    #[token("|", |_| Token::Bar)]
    #[regex("[0-9]+", |_| Token::Point)]
    #[regex(r"[^()\[\],|0-9\p{White_Space}]+", |_| Token::Junk)]
    Token(Token),
}

/// The tokens of `text` with their spans, lazily and in linear time. White space is skipped.
/// Lexing cannot fail: stray text comes as [`Token::Junk`].
#[inline]
pub fn tokens(text: &str) -> impl Iterator<Item = (Token, Span)> {
    tokens_within(text, Span::new(0, text.len()))
}

#[inline]
pub(crate) fn tokens_within(text: &str, span: Span) -> impl Iterator<Item = (Token, Span)> {
    let mut lexer = Lexeme::lexer(&text[..span.end]);
    lexer.bump(span.start);
    lexer.spanned().map(|(lexeme, range)| {
        (lexeme.map_or(Token::Junk, |Lexeme::Token(token)| token), range.into())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_part_of_a_text_has_its_own_tokens_at_their_places_in_the_whole() {
        let found: Vec<_> = tokens_within("a = (12)", Span::new(4, 7)).collect();
        assert_eq!(found, [(Token::OpenParen, Span::new(4, 5)), (Token::Point, Span::new(5, 7))]);
    }
}
