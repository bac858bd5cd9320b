//! The syntax of products, powers and conjugates. `Scope` works out their values.

mod faults;
mod groups;
pub(crate) mod lexer;

use crate::diagnostic::{Error, Span};
use crate::semantics::meaning::meaning;
use faults::malformed;
pub(crate) use groups::doubtful_groups;
use lexer::{MINUS_SIGNS, lexemes};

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
    let inverts = conjugates || text.contains(MINUS_SIGNS);
    let fits = |word| meaning(word).is_some_and(|map| !inverts || map.is_permutation());
    steps.iter().all(|step| match step {
        Step::Word(span) => fits(&text[span.range()]),
        step => !matches!(step, Step::Name(_)),
    })
}
