//! Makes errors of repairs: one for each place that the best one edits, with the others as its
//! further fixes.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::misconceptions::{Proposal, proposals};
use super::piece::{Piece, Word, spelled, surplus};
use super::ranking::{Rank, rank};
use super::search::automaton::accepts;
use super::search::moves::{Kind, Move, moved};
use super::search::{Found, LISTED, search};
use super::wording::{fix, of_place, of_word};
use crate::diagnostic::Code::{self, *};
use crate::diagnostic::{Diagnostic, Edit, Fix, Report, Span};
use crate::limits::MAX_ERRORS;
use crate::semantics::meaning::meaning;

/// The faults whose fixes only change how something is spelled.
#[rustfmt::skip]
const SPELLING: [Code; 7] = [
    LookAlike, LatexMarkup, InvisibleCharacter, LeadingZero, NamedPoint, NegativePoint, UnexpectedText,
];

/// Reports the faults in how the pieces are arranged, and returns them as best repaired.
pub(super) fn mend(text: &str, mut word: Word, degree: Option<u32>, report: &mut Report) -> Word {
    if word.is_empty() || accepts(&word) {
        return word;
    }
    let (mut found, mut used) = (search(text, &word, None), Vec::<Fix>::new());
    // An entry of the table cannot balance the brackets, and among other faults must save two moves.
    while surplus(&word) == [0, 0] || found.cost.is_none_or(|cost| cost > 2) {
        // If the search gave up, the entry must run through the word.
        let least = if found.cost.is_none() { word.len() / 16 } else { 0 };
        let is_new = |fix: &Fix| used.iter().all(|earlier| are_apart(earlier, fix));
        let table = proposals(text, &word, degree).filter(|(fix, _)| is_new(fix));
        let table = table.filter(|(fix, result)| fix.edits.len() > least || accepts(result));
        let tried = table.take(1 + LISTED / word.len());
        let (whole, partial): (Vec<_>, Vec<_>) = tried.partition(|(_, result)| accepts(result));
        if !whole.is_empty() {
            let (fixes, repaired) = readings(text, &word, whole, found);
            report.slip(Diagnostic { fixes, ..of_word(&word) });
            return repaired;
        }
        let limit = found.cost.map(|cost| cost.saturating_sub(2));
        let rest = partial.into_iter().map(|(fix, new)| (search(text, &new, limit), fix, new));
        let saving = rest.filter(|(after, ..)| after.cost.is_some() || limit.is_none());
        let best = saving.min_by_key(|(after, ..)| after.cost.unwrap_or(u32::MAX));
        let Some((after, fix, result)) = best else { break };
        used.push(fix.clone());
        // With the other faults mended, the word first goes wrong at this one.
        report.slip(of_word(&moved(&word, &after.repairs[0])).fix(fix));
        (word, found) = (result, after);
    }
    slips(text, &word, found, report)
}

/// Whether two entries' fixes can be applied together: they differ, and share no place.
fn are_apart(a: &Fix, b: &Fix) -> bool {
    let is_free = |edit: &Edit| a.edits.binary_search_by_key(&edit.span, |own| own.span).is_err();
    a.message != b.message && b.edits.iter().all(is_free)
}

/// The search's repairs that the grammar accepts, best first, each with its rank and its word.
fn ranked(word: &[Piece], found: Found) -> Vec<(Rank, String, Vec<Move>)> {
    let accepted = |moves: Vec<Move>| {
        let text = found.cost.map(|_| spelled(&moved(word, &moves)))?;
        Some((rank(&text)?, text, moves))
    };
    let mut repairs = Vec::from_iter(found.repairs.into_iter().filter_map(accepted));
    // Among equals the slip is the commoner kind, and nearer to where reading stopped.
    repairs.sort_by_cached_key(|(rank, _, moves)| {
        let place: usize = moves.iter().map(|change| change.span.start).sum();
        (*rank, moves.iter().map(|change| change.kind).max(), Reverse(place))
    });
    repairs
}

/// The fixes for a word that `all` of some entries explain, and the word after the first.
fn readings(text: &str, word: &[Piece], mut all: Vec<Proposal>, found: Found) -> (Vec<Fix>, Word) {
    // One move rivals the table's first reading, two follow all its readings, and more are filler.
    let (is_rival, is_near) = (found.cost == Some(1), found.cost <= Some(2));
    let at = if is_rival { 1 } else { all.len() };
    let slips = if is_near { ranked(word, found) } else { Vec::new() };
    let rival = slips.first().filter(|_| is_rival).map(|slip| slip.0);
    // A swap keeps all that was typed, so it is no filler beside an entry that drops some.
    let swap = rival.filter(|_| slips[0].2[0].kind == Kind::Swap);
    all.splice(at..at, slips.iter().take(4).map(|slip| (fix(text, &slip.2), moved(word, &slip.2))));
    let (mut offers, mut seen) = (Vec::new(), HashSet::new());
    for (fix, result) in all {
        let plain = spelled(&result);
        offers.extend(rank(&plain).filter(|_| seen.insert(plain)).map(|rank| (rank, fix, result)));
    }
    let first = usize::from(rival.is_some_and(|rival| rival < offers[0].0));
    offers.swap(0, first);
    let (best, repaired) = (offers[0].0, std::mem::take(&mut offers[0].2));
    let mut others = offers.split_off(first + 1);
    others.retain(|(rank, fix, _)| Some(*rank) == swap || !rank.is_filler(best, fix, text));
    (offers.into_iter().chain(others).map(|offer| offer.1).collect(), repaired)
}

/// One error for each place that the best repair edits.
fn slips(text: &str, word: &[Piece], found: Found, report: &mut Report) -> Word {
    // Moves with at most one character between them are one place.
    let are_near = |a: &Move, b: &Move| b.span.start <= a.span.end + 1;
    // If the search gave up, its last place is unfinished and is only described.
    let mut so_far = found.repairs[0].clone();
    so_far.truncate(so_far.len() - so_far.chunk_by(are_near).last().map_or(0, <[Move]>::len));
    let repairs = ranked(word, found);
    let best = repairs.first().map_or(&so_far, |repair| &repair.2);
    for place in best.chunk_by(are_near).take(MAX_ERRORS + 1) {
        let others = Vec::from_iter(best.iter().filter(|change| !place.contains(change)));
        let (mut error, mut seen) = (of_place(word, place, best), HashSet::new());
        for (rank, result, moves) in &repairs {
            if error.fixes.len() < 3 && others.iter().all(|other| moves.contains(other)) {
                let fix = fix(text, moves.iter().filter(|change| !others.contains(change)));
                let is_worth = !fix.edits.is_empty() && !rank.is_filler(repairs[0].0, &fix, text);
                error.fixes.extend((is_worth && seen.insert(result)).then_some(fix));
            }
        }
        report.slip(error.fix(repairs.is_empty().then(|| fix(text, place))));
    }
    let repaired = moved(word, best);
    if repairs.is_empty() {
        report.slip(of_word(&repaired).note("the word has too many faults to be mended"));
    }
    repaired
}

/// Makes the first fixes of all the errors fit together. Where two edit the same text, a change of
/// spelling gives way to any other. A lone error keeps the fixes that leave a valid word, if any do.
pub(super) fn disentangle(text: &str, degree: Option<u32>, errors: &mut Vec<Diagnostic>) {
    if let [only] = &mut errors[..] {
        let map = |fix: &Fix| meaning(&fix.apply(text)?);
        let works =
            |fix: &Fix| map(fix).is_some_and(|map| map.degree() <= degree.unwrap_or(u32::MAX));
        let has_choice = only.fixes.len() > 1 && only.fixes.iter().any(works);
        if has_choice || only.code == RepeatedPoint {
            only.fixes.retain(works);
            only.fixes.dedup_by(|a, b| a.apply(text) == b.apply(text));
        }
        return;
    }
    let (mut order, mut edited) = (Vec::from_iter(&mut *errors), Vec::<Span>::new());
    order.sort_by_key(|error| SPELLING.contains(&error.code));
    for error in order {
        let Some(fix) = error.fixes.first_mut() else { continue };
        fix.edits.retain(|edit| {
            let next = edited.get(edited.partition_point(|span| span.end <= edit.span.start));
            next.is_none_or(|span| span.start >= edit.span.end)
        });
        edited.extend(fix.edits.iter().map(|edit| edit.span));
        edited.sort();
        if fix.edits.is_empty() {
            error.fixes.clear();
        }
    }
    // How a symbol is spelled is no second error, if it is at fault however it is spelled.
    let spans = Vec::from_iter(errors.iter().filter(|e| !e.fixes.is_empty()).map(Diagnostic::span));
    errors.retain(|e| {
        !(SPELLING[..2].contains(&e.code) && e.fixes.is_empty() && spans.contains(&e.span()))
    });
}
