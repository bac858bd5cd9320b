//! Products, powers and conjugates: their one grammar, and their one evaluator.

#[cfg(feature = "documents")]
pub(crate) mod budget;
#[cfg(feature = "documents")]
pub(crate) mod evaluation;
mod faults;
pub(crate) mod lexer;
#[cfg(feature = "documents")]
mod product;
#[cfg(feature = "documents")]
pub(crate) mod valueless;

use crate::diagnostic::{Error, Span};
use crate::semantics::meaning::meaning;
use faults::malformed;
use lexer::{Lexeme, MINUS_SIGNS, Spanned, lexemes};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::missing_errors_doc)]
    grammar,
    "/other/expression.rs"
);

/// One step of an expression in postfix order.
pub enum Step {
    /// A word or a name.
    Operand,
    Multiply,
    /// The product with the right factor first.
    Compose,
    Power {
        base: Span,
        exponent: Span,
    },
    /// The idempotent power, or one that lies a few factors beside it.
    Idempotent {
        exponent: Span,
    },
    Conjugate {
        by: Span,
    },
}

/// `expression` without the semicolons that may end it, as in GAP.
pub(crate) fn without_semicolons(expression: &str) -> &str {
    expression.trim_end_matches(|c: char| c == ';' || c.is_whitespace())
}

/// The steps of the expression that has these `lexemes`, and lies at `span` in `text`. Its words are
/// not looked into.
pub(crate) fn steps(text: &str, span: Span, lexemes: &[Spanned]) -> Result<Vec<Step>, Error> {
    let mut steps = Vec::new();
    grammar::ProductParser::new()
        .parse(&mut steps, lexemes.iter().copied())
        .map_err(|error| malformed(text, span, lexemes, &error))?;
    Ok(steps)
}

/// Whether these are the lexemes of an equation, and not of a word with a stray sign in it.
pub(crate) fn is_equation(lexemes: &[Spanned]) -> bool {
    let mut depth = 0;
    let mut has_sign = false;
    for (index, &(_, lexeme, _)) in lexemes.iter().enumerate() {
        let has_sides =
            || index > 0 && lexemes.get(index + 1).is_some_and(|it| it.1 != Lexeme::Integer);
        match lexeme {
            Lexeme::Open => depth += 1,
            Lexeme::Close if depth == 0 => return false,
            Lexeme::Close => depth -= 1,
            Lexeme::Equal | Lexeme::Unequal => has_sign |= depth == 0 && has_sides(),
            _ => {}
        }
    }
    has_sign
}

/// Whether `text` has a value, with no name defined.
pub(crate) fn is_expression(text: &str) -> bool {
    let lexemes = lexemes(without_semicolons(text), &|_| false);
    let Ok(steps) = steps(text, Span::new(0, text.len()), &lexemes) else { return false };
    let conjugates = steps.iter().any(|step| matches!(step, Step::Conjugate { .. }));
    let inverts = conjugates || text.contains(MINUS_SIGNS);
    let fits = |word| meaning(word).is_some_and(|map| !inverts || map.is_permutation());
    lexemes.iter().all(|&(start, lexeme, end)| match lexeme {
        Lexeme::Word => fits(&text[start..end]),
        other => other != Lexeme::Name,
    })
}
