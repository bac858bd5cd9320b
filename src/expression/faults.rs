//! Says why the grammar refused an expression, from the lexeme that it stopped at and those before.

use lalrpop_util::ParseError;

use super::lexer::{Lexeme, Spanned};
use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Span, quote};
use crate::syntax::Token;
use crate::syntax::brackets::Matcher;

pub(super) fn malformed(
    text: &str,
    span: Span,
    lexemes: &[Spanned],
    error: &ParseError<usize, Lexeme, &'static str>,
) -> Diagnostic {
    // An expression starts as the inside of a group does.
    let opening = (span.start, Lexeme::Open, span.end);
    match *error {
        ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token } => {
            let last = lexemes.iter().take_while(|&&each| each != token).last();
            unexpected(text, *last.unwrap_or(&opening), token)
        }
        _ => ends_too_soon(lexemes, *lexemes.last().unwrap_or(&opening)),
    }
}

fn fault(message: &str, span: Span, label: &str) -> Diagnostic {
    Diagnostic::new(Code::MalformedExpression, message, span, label)
}

/// The kind of operand that must follow the `last` lexeme, if one must.
fn needed_operand(last: Lexeme) -> Option<&'static str> {
    match last {
        Lexeme::Caret => Some("an integer or a permutation"),
        Lexeme::Star | Lexeme::Ring | Lexeme::Open => Some("a word or a name"),
        _ => None,
    }
}

fn ends_too_soon(lexemes: &[Spanned], (start, last, end): Spanned) -> Diagnostic {
    let mut groups = Matcher::default();
    for &(start, lexeme, end) in lexemes {
        let bracket = match lexeme {
            Lexeme::Open => Token::OpenParen,
            Lexeme::Close => Token::CloseParen,
            _ => continue,
        };
        groups.feed(bracket, Span::new(start, end));
    }
    match (needed_operand(last), groups.open().last()) {
        (None, Some(&opener)) => {
            let message = "this `(` is never closed";
            let closers = Edit::insert(end, ")".repeat(groups.open().len()));
            Diagnostic::new(Code::UnclosedBracket, message, opener, "the group starts here")
                .fix(Fix::new("close it", [closers]))
        }
        (operand, _) => {
            let label = format!("{} must follow", operand.unwrap_or("a word or a name"));
            fault("the expression ends too soon", Span::new(start, end), &label)
        }
    }
}

fn unexpected(
    text: &str,
    (_, last, last_end): Spanned,
    (start, found, end): Spanned,
) -> Diagnostic {
    use Lexeme::*;
    let span = Span::new(start, end);
    match (found, needed_operand(last)) {
        (Junk | OpenBrace | CloseBrace | Equal | Unequal, _) => {
            let written = quote(&text[span.range()]);
            fault(&format!("{written} is not part of an expression"), span, "unexpected")
                .note("an expression has words, names, `*`, `∘`, `^` and parentheses")
        }
        (Integer | Omega, _) => {
            fault("a number can only be an exponent", span, "not straight after `^`")
                .note("the identity is written `()`")
        }
        (_, Some(operand)) => {
            fault("an operand is missing", span, &format!("{operand} belongs before this"))
        }
        (Close, None) => Diagnostic::new(
            Code::UnopenedBracket,
            "this `)` has nothing to close",
            span,
            "no `(` is open here",
        )
        .fix(Fix::new("delete it", [Edit::delete(span)])),
        (Star | Ring, None) => {
            fault("mixing `*` and `∘` needs parentheses", span, "this has two readings")
                .note("`f * g` applies f first, and `f ∘ g` applies g first")
        }
        (Caret | Superscript, None) => {
            fault("a second `^` needs parentheses", span, "this has two readings")
                .note("write `(f^a)^b` or `f^(a^b)`")
        }
        (Open | Word | Name, None) => {
            fault("an operator is missing", span, "nothing joins this to what comes before")
                .fix(Fix::new("multiply", [Edit::insert(last_end, "*")]))
        }
    }
}
