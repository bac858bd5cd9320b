//! The one adapter from tokens to the generated parser, and from its errors to offsets.

use lalrpop_util::{ParseError, lalrpop_mod};

use super::Token;
use super::ast::Arena;
use crate::diagnostic::{Code, Diagnostic, Error, Span};
use crate::limits::MAX_TEXT;

lalrpop_mod!(
    #[allow(clippy::all, clippy::missing_errors_doc)]
    acn,
    "/acn.rs"
);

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

/// Runs the grammar, filling `arena`. On failure, returns the offset at which it got stuck.
#[inline]
pub(crate) fn derive(
    text: &str,
    tokens: impl Iterator<Item = (Token, Span)>,
    arena: &mut Arena,
) -> Result<(), usize> {
    arena.clear();
    let triples = tokens.map(|(token, span)| (span.start as u32, token, span.end as u32));
    acn::SParser::new().parse(text, arena, triples).map_err(|error| match error {
        ParseError::UnrecognizedToken { token: (at, ..), .. }
        | ParseError::ExtraToken { token: (at, ..) }
        | ParseError::UnrecognizedEof { location: at, .. }
        | ParseError::InvalidToken { location: at } => at as usize,
        ParseError::User { .. } => 0,
    })
}

/// Whether the grammar accepts `text`.
pub(crate) fn is_grammatical(text: &str) -> bool {
    derive(text, super::tokens(text), &mut Arena::default()).is_ok()
}
