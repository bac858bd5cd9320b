//! Says why the grammar refused an expression, from the lexeme that it stopped at and those before.

use lalrpop_util::ParseError;

use super::lexer::{Lexeme, Spanned};
use crate::diagnostic::{Code, Diagnostic, Edit, Error, Fix, Span, quote};
use crate::syntax::Token;
use crate::syntax::brackets::Matcher;

pub(super) fn malformed(
    text: &str,
    span: Span,
    lexemes: &[Spanned],
    error: &ParseError<usize, Lexeme, &'static str>,
) -> Error {
    let diagnostic = match *error {
        ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token } => {
            let (start, lexeme, end) = token;
            let count = lexemes.iter().position(|&each| each == token).unwrap_or(0);
            Accepted::of(text, span, &lexemes[..count]).unexpected(lexeme, Span::new(start, end))
        }
        _ => Accepted::of(text, span, lexemes).ends_too_soon(),
    };
    diagnostic.into()
}

fn fault(message: &str, span: Span, label: &str) -> Diagnostic {
    Diagnostic::new(Code::MalformedExpression, message, span, label)
}

/// What the grammar took before it stopped.
struct Accepted<'a> {
    text: &'a str,
    groups: Matcher<Span>,
    last: Lexeme,
    last_span: Span,
}

impl<'a> Accepted<'a> {
    fn of(text: &'a str, whole: Span, lexemes: &[Spanned]) -> Self {
        // An expression starts as the inside of a group does.
        let mut accepted =
            Self { text, groups: Matcher::default(), last: Lexeme::Open, last_span: whole };
        for &(start, lexeme, end) in lexemes {
            accepted.last = lexeme;
            accepted.last_span = Span::new(start, end);
            let bracket = match lexeme {
                Lexeme::Open => Token::OpenParen,
                Lexeme::Close => Token::CloseParen,
                _ => continue,
            };
            accepted.groups.feed(bracket, accepted.last_span);
        }
        accepted
    }

    /// The kind of operand that must come next, if one must.
    fn needed_operand(&self) -> Option<&'static str> {
        match self.last {
            Lexeme::Caret => Some("an integer or a permutation"),
            Lexeme::Star | Lexeme::Ring | Lexeme::Open => Some("a word or a name"),
            _ => None,
        }
    }

    fn ends_too_soon(&self) -> Diagnostic {
        let open = self.groups.open();
        match (self.needed_operand(), open.last()) {
            (None, Some(&opener)) => {
                let closers = Edit::insert(self.last_span.end, ")".repeat(open.len()));
                Diagnostic::new(
                    Code::UnclosedBracket,
                    "this `(` is never closed",
                    opener,
                    "the group starts here",
                )
                .fix(Fix::new("close it", [closers]))
            }
            (operand, _) => {
                let label = format!("{} must follow", operand.unwrap_or("a word or a name"));
                fault("the expression ends too soon", self.last_span, &label)
            }
        }
    }

    fn unexpected(&self, lexeme: Lexeme, span: Span) -> Diagnostic {
        match (lexeme, self.needed_operand()) {
            (
                Lexeme::Junk
                | Lexeme::OpenBrace
                | Lexeme::CloseBrace
                | Lexeme::Equal
                | Lexeme::Unequal,
                _,
            ) => {
                let written = quote(&self.text[span.range()]);
                fault(&format!("{written} is not part of an expression"), span, "unexpected")
                    .note("an expression has words, names, `*`, `∘`, `^` and parentheses")
            }
            (Lexeme::Integer | Lexeme::Omega, _) => {
                fault("a number can only be an exponent", span, "not straight after `^`")
                    .note("the identity is written `()`")
            }
            (_, Some(operand)) => {
                fault("an operand is missing", span, &format!("{operand} belongs before this"))
            }
            (Lexeme::Close, None) => Diagnostic::new(
                Code::UnopenedBracket,
                "this `)` has nothing to close",
                span,
                "no `(` is open here",
            )
            .fix(Fix::new("delete it", [Edit::delete(span)])),
            (Lexeme::Star | Lexeme::Ring, None) => {
                fault("mixing `*` and `∘` needs parentheses", span, "this has two readings")
                    .note("`f * g` applies f first, and `f ∘ g` applies g first")
            }
            (Lexeme::Caret | Lexeme::Superscript, None) => {
                fault("a second `^` needs parentheses", span, "this has two readings")
                    .note("write `(f^a)^b` or `f^(a^b)`")
            }
            (Lexeme::Open | Lexeme::Word | Lexeme::Name, None) => {
                fault("an operator is missing", span, "nothing joins this to what comes before")
                    .fix(Fix::new("multiply", [Edit::insert(self.last_span.end, "*")]))
            }
        }
    }
}
