//! The one place that calls a fix safe.
//!
//! A text's *plain reading* is its symbols and numbers once three things are set aside: how they
//! are spelled, spaces where only commas fit, and brackets that say nothing. **A fix is safe if the
//! text has a plain reading and the fix leaves it as it is**, or if it turns a valid word into
//! another for the same map. So a safe fix cannot join, split or change a number.

mod plain;
mod rivals;

use crate::diagnostic::Diagnostic;
use crate::repair::piece::{Piece, pieces};
use crate::semantics::meaning::meaning;
use crate::transformation::Transformation;
use plain::plain_reading;

/// Marks each error's first fix as safe if it is, and then drops the others.
/// The text has the meaning `map`, if only strict mode refuses it.
pub(crate) fn judge(text: &str, map: Option<Transformation>, errors: &mut [Diagnostic]) {
    if errors.iter().all(|error| error.fixes.is_empty()) || has_only_a_lost_bracket(text) {
        return;
    }
    let Some(before) = plain_reading(text) else { return };
    let is_plain = |text: &str| are_same(pieces(text), &before);
    if map.is_none() && is_plain(text) {
        return;
    }
    let is_safe = |fixed: String| match map {
        Some(_) => meaning(&fixed) == map,
        None => is_plain(&fixed) || plain_reading(&fixed).is_some_and(|new| are_same(new, &before)),
    };
    for error in errors {
        if error.fixes.first().and_then(|fix| fix.apply(text)).is_some_and(is_safe) {
            error.fixes.truncate(1);
            error.fixes[0].safe = true;
        }
    }
}

/// Whether a text has nothing to respell, no space, and brackets that do not balance. Its plain
/// reading is then the text itself, so it has no safe fix, and a long one need not be read again.
fn has_only_a_lost_bracket(text: &str) -> bool {
    let is_tight = text.bytes().all(|byte| byte.is_ascii_digit() || b"()[],|".contains(&byte));
    let count = |bracket: char| text.matches(bracket).count();
    is_tight && (count('(') != count(')') || count('[') != count(']'))
}

fn are_same(a: impl IntoIterator<Item = Piece>, b: &[Piece]) -> bool {
    let content = |piece: &Piece| (piece.symbol, piece.value());
    a.into_iter().map(|piece| content(&piece)).eq(b.iter().map(content))
}
