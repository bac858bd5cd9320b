//! The one adapter from tokens to the generated parser.

use lalrpop_util::lalrpop_mod;

use super::ast::{Arena, Ast};
use super::lexer::tokens;
use crate::diagnostic::{Code, Diagnostic, Error, Span};
use crate::limits::MAX_TEXT;

lalrpop_mod!(
    #[allow(clippy::all, clippy::missing_errors_doc)]
    acn,
    "/acn.rs"
);

/// The grammar in ISO EBNF, as `acn grammar` prints it.
pub const EBNF: &str = include_str!("../../grammar/acn.ebnf");

/// Refuses a text past the limit. Every offset in a shorter one fits a `u32`.
pub(crate) fn check_length(text: &str) -> Result<(), Error> {
    if text.len() <= MAX_TEXT {
        return Ok(());
    }
    Err(Diagnostic::new(
        Code::TooLarge,
        "this text is longer than the limit of 1 GiB",
        Span::at(0),
        "it starts here",
    )
    .into())
}

/// Runs the grammar, filling `arena`, and says whether it accepts.
#[inline]
pub(crate) fn derive(text: &str, arena: &mut Arena) -> bool {
    arena.clear();
    let triples = tokens(text).map(|(token, span)| (span.start as u32, token, span.end as u32));
    acn::SParser::new().parse(text, arena, triples).is_ok()
}

/// The derivation of `text`, if the grammar accepts it.
pub(crate) fn derivation(text: &str) -> Option<Ast<'_>> {
    let mut arena = Arena::default();
    derive(text, &mut arena).then_some(Ast { text, arena })
}
