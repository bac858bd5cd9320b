//! The one adapter from tokens to the generated parser.

use lalrpop_util::lalrpop_mod;

use super::ast::{Arena, Ast, OnWord};
use super::lexer::tokens_within;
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

/// Runs the grammar once over some `words` of `text`, and gives `done` the nodes of each in turn.
/// It stops at the first that it refuses, and says whether there was none.
pub(crate) fn derive_each(
    text: &str,
    words: &mut dyn Iterator<Item = Span>,
    arena: &mut Arena,
    done: &mut OnWord<'_>,
) -> bool {
    arena.clear();
    let mut lex = || words.next().map(|word| tokens_within(text, word));
    let mut word = lex();
    let triples = std::iter::from_fn(move || match word.as_mut()?.next() {
        Some((token, span)) => Some((span.start as u32, Some(token), span.end as u32)),
        None => {
            word = lex();
            Some((0, None, 0))
        }
    });
    acn::WordsParser::new().parse(text, arena, done, triples).is_ok()
}

/// Runs the grammar, filling `arena`, and says whether it accepts.
#[inline]
pub(crate) fn derive(text: &str, arena: &mut Arena) -> bool {
    derive_each(text, &mut std::iter::once(Span::new(0, text.len())), arena, &mut |_| ())
}

/// The derivation of `text`, if the grammar accepts it.
pub(crate) fn derivation(text: &str) -> Option<Ast<'_>> {
    let mut arena = Arena::default();
    derive(text, &mut arena).then_some(Ast { text, arena })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_arena_keeps_nothing_of_an_earlier_word() {
        let mut arena = Arena::default();
        assert!(derive("[1|2,3](4,5)", &mut arena) && derive("(6,7)", &mut arena));
        assert!(arena == derivation("(6,7)").unwrap().arena);
    }
}
