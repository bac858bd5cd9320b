//! What the fixes of a word promise together, whichever step made them.
//!
//! - No fix writes a point above the degree.
//! - If every error has a fix, the first fixes together give a valid word.
//! - If the map that was meant is known, they give that map.
//!
//! The explanation nearly always keeps these by itself. Where it does not, the first error gets one
//! fix for the whole word, or else no fix is offered.

use std::collections::HashSet;

use super::Demands;
use super::piece::{Piece, pieces};
use crate::diagnostic::{Diagnostic, Fix, MAX_FIXES, Span};
use crate::semantics::meaning::Interpreter;
use crate::syntax::driver::derivation;
use crate::syntax::strict;
use crate::transformation::Transformation;

/// Takes out each fix that writes a point above the `degree`.
pub(super) fn keep_within(degree: u32, text: &str, errors: &mut [Diagnostic]) {
    let too_large = |text: &str| -> HashSet<Option<u32>> {
        let points = pieces(text).filter(Piece::is_point).map(|point| point.value());
        points.filter(|point| point.is_none_or(|point| point > degree)).collect()
    };
    let written = too_large(text);
    for error in errors {
        error
            .fixes
            .retain(|fix| fix.apply(text).is_some_and(|new| too_large(&new).is_subset(&written)));
    }
}

/// The text after the first fix of every error, if each has one.
pub(super) fn mended(text: &str, errors: &[Diagnostic]) -> Option<String> {
    let fixes: Vec<&Fix> = errors.iter().map(|error| error.fixes.first()).collect::<Option<_>>()?;
    Fix::new("", fixes.into_iter().flat_map(|fix| fix.edits.clone())).apply(text)
}

/// The map of `word`, if it meets the `demands`.
pub(super) fn valid_map(word: &str, demands: Demands) -> Option<Transformation> {
    let ast = derivation(word)?;
    let mut map = Transformation::default();
    let is_valid = Interpreter::default().fill(&ast, demands.degree, &mut map);
    if is_valid && (!demands.strict || strict::allows(&ast)) { Some(map) } else { None }
}

/// Takes out each fix that needs review.
pub(super) fn keep_safe(errors: &mut [Diagnostic]) {
    errors.iter_mut().for_each(|error| error.fixes.retain(|fix| fix.safe));
}

/// Gives the first error a first fix that makes all of `text` this `word`. The others then need none.
pub(super) fn rewrite(text: &str, word: &str, message: String, errors: &mut [Diagnostic]) {
    let [first, others @ ..] = errors else { return };
    first.fixes.retain(|fix| fix.apply(text).is_some_and(|fixed| fixed != word));
    first.fixes.insert(0, Fix::replace(message, Span::trimmed(text), word));
    first.fixes.truncate(MAX_FIXES);
    keep_safe(others);
}

/// What the first fixes of some `errors` do, in one sentence.
pub(super) fn described<'a>(errors: impl IntoIterator<Item = &'a Diagnostic>) -> String {
    let fixes = errors.into_iter().filter_map(|error| error.fixes.first());
    let mut messages: Vec<&str> = fixes.map(|fix| fix.message.as_str()).collect();
    messages.dedup();
    messages.join(", and ")
}
