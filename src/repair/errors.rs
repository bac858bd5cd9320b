//! Makes errors of repairs: one for each place that the best one edits, with the others as its
//! further fixes.

use super::automaton::accepts;
use super::misconceptions::{Proposal, proposals};
use super::moves::{Move, fix, moved};
use super::piece::Piece;
use super::ranking::{Rank, rank};
use super::search::{Found, search};
use super::wording;
use crate::diagnostic::{Code, Diagnostic, Fix, Report, Span};
use crate::limits::MAX_ERRORS;
use crate::semantics::meaning::meaning;

/// Reports the faults in how the pieces are arranged, and returns them as best repaired.
pub(super) fn mend(text: &str, mut word: Vec<Piece>, report: &mut Report) -> Vec<Piece> {
    if word.is_empty() || accepts(&word) {
        return word;
    }
    let (mut found, mut used) = (search(text, &word), Vec::new());
    loop {
        let (whole, mut partial): (Vec<_>, Vec<_>) = proposals(text, &word, &used)
            .into_iter()
            .partition(|proposal| accepts(&proposal.result));
        if !whole.is_empty() {
            return one_misconception(text, &word, whole, found, report);
        }
        // Among other faults, a misconception must save the search more than it costs. If the
        // search gave up, it must run through the word.
        let is_habit = |proposal: &Proposal| proposal.fix.edits.len() * 16 > word.len();
        partial.retain(|proposal| {
            !proposal.result.is_empty() && found.cost.map_or(is_habit(proposal), |cost| cost > 2)
        });
        let saving = partial
            .into_iter()
            .map(|proposal| (search(text, &proposal.result), proposal))
            .find(|(after, _)| {
                found.cost.is_none_or(|cost| after.cost.is_some_and(|left| left + 2 <= cost))
            });
        let Some((after, Proposal { entry, error, fix, result })) = saving else {
            return slips(text, &word, found, report);
        };
        report.slip(error.fix(fix));
        used.push(entry);
        (word, found) = (result, after);
    }
}

/// The search's repairs that are worth offering, best first, each with its rank and its word.
fn ranked(word: &[Piece], found: Found) -> Vec<(Rank, String, Vec<Move>)> {
    let accepted =
        |moves: Vec<Move>| rank(&moved(word, &moves)).map(|(rank, text)| (rank, text, moves));
    let mut repairs: Vec<_> =
        found.repairs.into_iter().filter(|_| found.cost.is_some()).filter_map(accepted).collect();
    // Among equals the slip is the commoner kind, and nearer to where reading stopped.
    repairs.sort_by_cached_key(|(rank, _, moves)| {
        let place: usize = moves.iter().map(|change| change.span.start).sum();
        (*rank, moves.iter().map(|change| change.kind).max(), std::cmp::Reverse(place))
    });
    repairs
}

/// One error for a word that a misconception explains, with the search's repairs among its fixes.
fn one_misconception(
    text: &str,
    word: &[Piece],
    whole: Vec<Proposal>,
    found: Found,
    report: &mut Report,
) -> Vec<Piece> {
    let mut error = whole[0].error.clone();
    let is_far = found.cost != Some(1);
    let mut offers: Vec<(bool, Rank, String, Fix, Vec<Piece>)> = Vec::new();
    for Proposal { fix, result: after, .. } in whole {
        offers.extend(rank(&after).map(|(rank, result)| (false, rank, result, fix, after)));
    }
    for (rank, result, moves) in ranked(word, found).into_iter().take(4) {
        offers.push((
            is_far,
            rank,
            result,
            fix(text, &Vec::from_iter(&moves)),
            moved(word, &moves),
        ));
    }
    // The table's reading stays among the three shown, however it ranks.
    let meant = offers.first().map(|offer| offer.2.clone());
    offers.sort_by_key(|offer| (offer.0, offer.1));
    let Some((_, best, _, _, repaired)) = offers.first_mut() else { return word.to_vec() };
    let (best, repaired) = (*best, std::mem::take(repaired));
    let mut shown = Vec::new();
    for (_, rank, result, fix, _) in offers {
        let has_room = shown.len() < 2 || shown.iter().any(|said| Some(said) == meant.as_ref());
        if !shown.contains(&result)
            && (Some(&result) == meant.as_ref() || has_room && !rank.is_filler_beside(best))
        {
            error.fixes.push(fix);
            shown.push(result);
        }
    }
    report.slip(error);
    repaired
}

/// Moves with at most one character between them are one place.
fn places(moves: &[Move]) -> impl Iterator<Item = &[Move]> {
    moves.chunk_by(|a, b| b.span.start <= a.span.end + 1)
}

fn slips(text: &str, word: &[Piece], found: Found, report: &mut Report) -> Vec<Piece> {
    let gave_up = found.repairs[0].len() > MAX_ERRORS;
    let mut so_far = found.repairs[0].clone();
    let repairs = ranked(word, found);
    // If the search gave up, its last place is unfinished and is only described.
    so_far.truncate(so_far.len() - places(&so_far).last().map_or(0, <[Move]>::len));
    let best = repairs.first().map_or(&so_far, |repair| &repair.2);
    let repaired = moved(word, best);
    for place in places(best).take(MAX_ERRORS + 1) {
        let others = || best.iter().filter(|change| !place.contains(change));
        let mut error = wording::of_place(word, place, best);
        let mut shown = Vec::new();
        for (rank, result, moves) in &repairs {
            let own: Vec<&Move> =
                moves.iter().filter(|change| others().all(|other| other != *change)).collect();
            // A space within a number is a slip of the writer's, however large that makes it.
            let is_space = own.iter().all(|change| text[change.span.range()].starts_with(' '));
            let is_worth = !own.is_empty() && (is_space || !rank.is_filler_beside(repairs[0].0));
            if is_worth && others().all(|other| moves.contains(other)) && !shown.contains(&result) {
                error.fixes.push(fix(text, &own));
                shown.push(result);
            }
        }
        report.slip(error.fix(repairs.is_empty().then(|| fix(text, &Vec::from_iter(place)))));
    }
    if repairs.is_empty() {
        let mut error = wording::of_word(&repaired);
        error.notes.extend(gave_up.then(|| "the word has too many faults to be mended".to_owned()));
        report.slip(error);
    }
    repaired
}

/// Makes the first fixes of all the errors fit together. Where two edit the same text, a change of
/// spelling gives way to any other. A lone error keeps only the fixes that leave a valid word, if any do.
pub(super) fn disentangle(text: &str, errors: &mut [Diagnostic]) {
    if let [only] = errors {
        let works = |fix: &Fix| fix.apply(text).is_some_and(|fixed| meaning(&fixed).is_some());
        if only.code == Code::RepeatedPoint || only.fixes.len() > 1 && only.fixes.iter().any(works)
        {
            only.fixes.retain(works);
            only.fixes.dedup_by(|a, b| a.apply(text) == b.apply(text));
        }
    }
    let mut order: Vec<&mut Diagnostic> = errors.iter_mut().collect();
    use Code::{LatexMarkup, LeadingZero, LookAlike, NamedPoint, NegativePoint, UnexpectedText};
    let spelling = [LookAlike, LatexMarkup, NamedPoint, NegativePoint, UnexpectedText, LeadingZero];
    order.sort_by_key(|error| spelling.contains(&error.code));
    let (mut edited, mut left): (Vec<Span>, _) = (Vec::new(), order.len());
    for error in order {
        left -= 1;
        let Some(fix) = error.fixes.first_mut() else { continue };
        fix.edits.retain(|edit| {
            let next = edited.get(edited.partition_point(|span| span.end <= edit.span.start));
            next.is_none_or(|span| span.start >= edit.span.end)
        });
        if fix.edits.is_empty() {
            error.fixes.clear();
        } else if left > 0 {
            edited.extend(fix.edits.iter().map(|edit| edit.span));
            edited.sort();
        }
    }
}
