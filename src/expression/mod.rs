//! The syntax of products, powers and conjugates. `Scope` works out their values.

pub(crate) mod lexer;

use lalrpop_util::ParseError;

use crate::diagnostic::{Code, Diagnostic, Edit, Error, Fix, Span, quote};
use crate::semantics::meaning::meaning;
use lexer::{Lexeme, lexemes};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::missing_errors_doc)]
    grammar,
    "/other/expression.rs"
);

/// One step of an expression in postfix order.
pub enum Step {
    Word(Span),
    Name(Span),
    Multiply,
    /// The product with the right factor first.
    Compose,
    Power {
        base: Span,
        exponent: Span,
    },
    Conjugate {
        by: Span,
    },
}

/// The steps of `expression`, which may end in semicolons as in GAP. Its words are not looked into.
pub(crate) fn steps(
    expression: &str,
    is_defined: &dyn Fn(&str) -> bool,
) -> Result<Vec<Step>, Error> {
    let expression = expression.trim_end_matches(|c: char| c == ';' || c.is_whitespace());
    let mut steps = Vec::new();
    grammar::ProductParser::new()
        .parse(&mut steps, lexemes(expression, is_defined))
        .map_err(|error| malformed(expression, is_defined, &error))?;
    Ok(steps)
}

/// Whether `text` has a value, with no name defined.
pub(crate) fn is_expression(text: &str) -> bool {
    let Ok(steps) = steps(text, &|_| false) else { return false };
    let conjugates = steps.iter().any(|step| matches!(step, Step::Conjugate { .. }));
    let inverts = conjugates || text.contains(['-', '−', '⁻']);
    let fits = |word| meaning(word).is_some_and(|map| !inverts || map.is_permutation());
    steps.iter().all(|step| match step {
        Step::Word(span) => fits(&text[span.range()]),
        step => !matches!(step, Step::Name(_)),
    })
}

fn malformed(
    text: &str,
    is_defined: &dyn Fn(&str) -> bool,
    error: &ParseError<usize, Lexeme, &'static str>,
) -> Error {
    let (found, at) = match *error {
        ParseError::UnrecognizedToken { token, .. } | ParseError::ExtraToken { token } => {
            (Some(token), token.0)
        }
        _ => (None, text.len()),
    };
    let mut open = Vec::new();
    let mut previous = None;
    for (start, lexeme, end) in lexemes(text, is_defined).take_while(|&(start, ..)| start < at) {
        match lexeme {
            Lexeme::Open => open.push(Span::new(start, end)),
            Lexeme::Close => _ = open.pop(),
            _ => {}
        }
        previous = Some((lexeme, Span::new(start, end)));
    }
    let (last, last_span) = previous.unwrap_or((Lexeme::Open, Span::new(0, text.len())));
    let needs_operand = matches!(last, Lexeme::Star | Lexeme::Ring | Lexeme::Caret | Lexeme::Open);
    let operand =
        if last == Lexeme::Caret { "an integer or a permutation" } else { "a word or a name" };
    let error = |message: &str, span, label: &str| {
        Diagnostic::new(Code::MalformedExpression, message, span, label)
    };
    let Some((start, lexeme, end)) = found else {
        return match open.last().filter(|_| !needs_operand) {
            Some(&opener) => Diagnostic::new(
                Code::UnclosedBracket,
                "this `(` is never closed",
                opener,
                "the group starts here",
            )
            .fix(Fix::new("close it", [Edit::insert(last_span.end, ")".repeat(open.len()))])),
            None => {
                error("the expression ends too soon", last_span, &format!("{operand} must follow"))
            }
        }
        .into();
    };
    let span = Span::new(start, end);
    match lexeme {
        Lexeme::Junk | Lexeme::OpenBrace | Lexeme::CloseBrace => error(
            &format!("{} is not part of an expression", quote(&text[span.range()])),
            span,
            "unexpected",
        )
        .note("an expression has words, names, `*`, `∘`, `^` and parentheses"),
        Lexeme::Integer => {
            error("a number can only be an exponent", span, "not straight after `^`")
                .note("the identity is written `()`")
        }
        _ if needs_operand => {
            error("an operand is missing", span, &format!("{operand} belongs before this"))
        }
        Lexeme::Close => Diagnostic::new(
            Code::UnopenedBracket,
            "this `)` has nothing to close",
            span,
            "no `(` is open here",
        )
        .fix(Fix::new("delete it", [Edit::delete(span)])),
        Lexeme::Star | Lexeme::Ring => {
            error("mixing `*` and `∘` needs parentheses", span, "this has two readings")
                .note("`f * g` applies f first, and `f ∘ g` applies g first")
        }
        Lexeme::Caret | Lexeme::Superscript => {
            error("a second `^` needs parentheses", span, "this has two readings")
                .note("write `(f^a)^b` or `f^(a^b)`")
        }
        _ => error("an operator is missing", span, "nothing joins this to what comes before")
            .fix(Fix::new("multiply", [Edit::insert(last_span.end, "*")])),
    }
    .into()
}
