//! What the fixes of a word promise together, whichever step made them.
//!
//! - No fix writes a point above the degree.
//! - If every error has a fix, the first fixes together give a valid word.
//! - If the map that was meant is known, they give that map.
//!
//! The explanation nearly always keeps these by itself. Where it does not, a word that does is cut
//! into as many shares as there are errors, and each error gets its share as a new first fix.

use std::collections::{HashMap, HashSet};

use super::Demands;
use super::piece::{Piece, Row, pieces, values};
use crate::diagnostic::{Code, Diagnostic, Fix, MAX_FIXES, Span, quote};
use crate::semantics::equations::for_each_pair;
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
        // With no point left to put between two separators, one of them is too many.
        if error.fixes.is_empty() && error.code == Code::ExtraSeparator {
            let message = format!("delete the {}", quote(&text[error.span().range()]));
            error.fixes.push(Fix::replace(message, error.span(), ""));
        }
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

/// A valid word with as many arrows of a grammatical one as fit. Each point keeps its first.
pub(super) fn salvaged(word: &str, demands: Demands) -> Option<String> {
    let ast = derivation(word)?;
    let range = 1..=demands.degree.unwrap_or(u32::MAX);
    let mut arrows = HashMap::new();
    for_each_pair(&ast, &mut Vec::new(), |from, to, _| {
        let [from, to] = [from, to].map(|index| ast.arena.points[index as usize]);
        if from != to && range.contains(&from) && range.contains(&to) {
            arrows.entry(from).or_insert(to);
        }
    });
    Some(Transformation::from_pairs(arrows).ok()?.to_string())
}

/// Gives each error a first fix, so that together they make `word` of `text`.
pub(super) fn share_out(text: &str, word: &str, errors: &mut [Diagnostic], aim: Option<&str>) {
    let old = cuts_in_text(text, errors);
    let aligned = cuts_in_word(text, &old, word);
    let share = |new: &[usize], index: usize| {
        let span = Span::new(old[index], old[index + 1]);
        let new = &word[new[index]..new[index + 1]];
        (&text[span.range()] != new).then(|| edit_fix(text, span, new, aim))
    };
    // If one of those shares would change nothing, the first error takes all of the word.
    let mut lopsided = vec![word.len(); old.len()];
    lopsided[0] = 0;
    let is_fair = (0..errors.len()).all(|index| share(&aligned, index).is_some());
    for (index, error) in errors.iter_mut().enumerate() {
        match share(if is_fair { &aligned } else { &lopsided }, index) {
            Some(fix) => {
                error.fixes.retain(|other| other.apply(text) != fix.apply(text));
                error.fixes.insert(0, fix);
                error.fixes.truncate(MAX_FIXES);
            }
            None => error.fixes.clear(),
        }
    }
}

/// Where each error's share of the text starts, and then where the last one ends. A share ends with
/// the first number from its error on, unless the next error comes first.
fn cuts_in_text(text: &str, errors: &[Diagnostic]) -> Vec<usize> {
    let whole = Span::trimmed(text);
    let mut cuts = vec![whole.start];
    for two in errors.windows(2) {
        let last = cuts[cuts.len() - 1];
        let least = last + text[last..whole.end].chars().next().map_or(0, char::len_utf8);
        let next = two[1].span().start.clamp(least, whole.end);
        let own = two[0].span().start.clamp(last, next);
        let number = text[own..next].find(|c: char| c.is_ascii_digit()).map(|at| own + at);
        // If a number followed, a share that is applied alone could join it to another.
        let cut = number.unwrap_or(next);
        cuts.push(cut + text[cut..whole.end].bytes().take_while(u8::is_ascii_digit).count());
    }
    cuts.push(whole.end);
    cuts
}

/// The places in `word` that match the `cuts` in `text`: each lies after the same number.
fn cuts_in_word(text: &str, cuts: &[usize], word: &str) -> Vec<usize> {
    let row: Row = pieces(word).collect();
    let mut matching = vec![0];
    for two in cuts[..cuts.len() - 1].windows(2) {
        let last = matching[matching.len() - 1];
        let number = values(&pieces(&text[two[0]..two[1]]).collect::<Row>()).last();
        let same = row.iter().find(|piece| piece.is_point() && piece.value() == number);
        matching.push(same.map_or(last, |piece| piece.span().end.max(last)));
    }
    matching.push(word.len());
    matching
}

fn edit_fix(text: &str, span: Span, new: &str, aim: Option<&str>) -> Fix {
    let old = quote(&text[span.range()]);
    let is_whole = span == Span::trimmed(text);
    let message = match aim {
        Some(aim) if is_whole => format!("write {aim}"),
        Some(aim) => format!("write this part as in {aim}"),
        None if new.is_empty() => format!("delete {old}"),
        None => format!("change {old} to {}", quote(new)),
    };
    Fix::replace(message, span, new)
}
