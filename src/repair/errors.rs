//! Makes errors of repairs: one for each misconception, and one for each place that the best
//! sequence of moves edits, with the other sequences as its further fixes.
//!
//! In `(1 2 3)(4,,5)` the search needs three moves. The misconception "use commas" saves two of them,
//! so it is one error, and the move that is left is another.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::misconceptions::{Proposal, proposals};
use super::piece::{Piece, Row, Surplus, spelled};
use super::ranking::{Rank, rank};
use super::search::automaton::accepts;
use super::search::moves::{Action, Move, moved};
use super::search::{LISTED, NO_LIMIT, Outcome, Repair, search};
use super::wording::{fix, of_place, of_word};
use crate::diagnostic::{Diagnostic, Edit, Fix, MAX_FIXES, Report};
use crate::limits::MAX_ERRORS;

/// Beside other faults, a misconception is believed only if it saves this many moves.
const LEAST_SAVING: u32 = 2;
/// Where the search gave up, it must instead make an edit for every so many pieces.
const PIECES_PER_EDIT: usize = 16;
/// How many of the search's repairs are weighed against misconceptions.
const RIVALS: usize = 4;

/// Reports the faults in how the pieces are arranged, and returns them as best repaired.
pub(super) fn mend(text: &str, mut row: Row, degree: Option<u32>, report: &mut Report) -> Row {
    if row.is_empty() || accepts(&row) {
        return row;
    }
    let mut outcome = search(text, &row, NO_LIMIT);
    let mut used: Vec<Fix> = Vec::new();
    // A misconception cannot balance the brackets, so alone it can explain only a balanced row.
    while Surplus::of(&row).is_none() || !outcome.costs_at_most(LEAST_SAVING) {
        let candidates = candidates(text, &row, degree, &outcome, &used);
        let (whole, partial): (Vec<_>, Vec<_>) =
            candidates.into_iter().partition(|it| accepts(&it.row));
        if !whole.is_empty() {
            let mut offers = readings(text, &row, whole, outcome);
            let repaired = std::mem::take(&mut offers[0].row);
            let fixes = offers.into_iter().map(|offer| offer.fix).collect();
            report.slip(Diagnostic { fixes, ..of_word(&row) });
            return repaired;
        }
        let Some((proposal, rest)) = best_saving(text, partial, &outcome) else { break };
        used.push(proposal.fix.clone());
        // With the other faults mended, the word first goes wrong at this one.
        report.slip(of_word(&moved(&row, rest.best())).fix(proposal.fix));
        row = proposal.row;
        outcome = rest;
    }
    report_places(text, &row, outcome, report)
}

/// The misconceptions that are worth a search, after those whose fixes are `used` already.
fn candidates(
    text: &str,
    row: &[Piece],
    degree: Option<u32>,
    outcome: &Outcome,
    used: &[Fix],
) -> Vec<Proposal> {
    let fewest_edits = match outcome {
        Outcome::Mended { .. } => 0,
        Outcome::GaveUp { .. } => row.len() / PIECES_PER_EDIT,
    };
    proposals(text, row, degree)
        .filter(|it| used.iter().all(|earlier| are_apart(earlier, &it.fix)))
        .filter(move |it| it.fix.edits.len() > fewest_edits || accepts(&it.row))
        .take(1 + LISTED / row.len())
        .collect()
}

/// Whether two misconceptions' fixes can be applied together: they differ, and share no place.
fn are_apart(a: &Fix, b: &Fix) -> bool {
    let is_free = |edit: &Edit| a.edits.binary_search_by_key(&edit.span, |own| own.span).is_err();
    a.kind != b.kind && b.edits.iter().all(is_free)
}

/// The proposal that leaves the search least to do, if it saves enough, and what that is.
fn best_saving(text: &str, all: Vec<Proposal>, before: &Outcome) -> Option<(Proposal, Outcome)> {
    let limit = match before {
        Outcome::Mended { cost, .. } => cost.saturating_sub(LEAST_SAVING),
        Outcome::GaveUp { .. } => NO_LIMIT,
    };
    let with_rest = all.into_iter().map(|proposal| {
        let rest = search(text, &proposal.row, limit);
        (proposal, rest)
    });
    let saving = with_rest.filter(|(_, rest)| limit == NO_LIMIT || rest.price() < u32::MAX);
    saving.min_by_key(|(_, rest)| rest.price())
}

/// A repair that the grammar accepts.
struct Ranked {
    rank: Rank,
    word: String,
    moves: Repair,
}

/// The search's repairs that the grammar accepts, best first.
fn ranked(row: &[Piece], outcome: Outcome) -> Vec<Ranked> {
    let Outcome::Mended { repairs, .. } = outcome else { return Vec::new() };
    let accepted = |moves: Repair| {
        let word = spelled(&moved(row, &moves));
        Some(Ranked { rank: rank(&word)?, word, moves })
    };
    let mut repairs: Vec<Ranked> = repairs.into_iter().filter_map(accepted).collect();
    // Among equals the slip is the commoner kind, and nearer to where reading stopped.
    repairs.sort_by_cached_key(|repair| {
        let rarest = repair.moves.iter().map(|change| change.action).max();
        let place: usize = repair.moves.iter().map(|change| change.span.start).sum();
        (repair.rank, rarest, Reverse(place))
    });
    repairs
}

/// A fix that makes a word.
struct Offer {
    rank: Rank,
    fix: Fix,
    row: Row,
}

/// What to offer, best first, for a row that each of `all` some misconceptions explains whole.
fn readings(text: &str, row: &[Piece], mut all: Vec<Proposal>, outcome: Outcome) -> Vec<Offer> {
    debug_assert!(all.iter().all(|proposal| accepts(&proposal.row)));
    // One move rivals the first misconception, two follow them all, and more are not offered.
    let is_one_move = outcome.costs_at_most(1);
    let slips = if outcome.costs_at_most(2) { ranked(row, outcome) } else { Vec::new() };
    let rival = if is_one_move { slips.first() } else { None };
    let propose = |it: &Ranked| Proposal { fix: fix(text, &it.moves), row: moved(row, &it.moves) };
    let at = if is_one_move { 1 } else { all.len() };
    all.splice(at..at, slips.iter().take(RIVALS).map(propose));

    let mut offers = distinct_offers(all);
    let does_rival_win = rival.is_some_and(|rival| rival.rank < offers[0].rank);
    if does_rival_win {
        offers.swap(0, 1);
    }
    // A swap keeps all that was typed, so it is worth offering beside an entry that drops some.
    let swap = rival.filter(|rival| rival.moves[0].action == Action::Swap).map(|it| it.rank);
    let best = offers[0].rank;
    let mut others = offers.split_off(if does_rival_win { 2 } else { 1 });
    others.retain(|it| Some(it.rank) == swap || !it.rank.is_far_behind(best, &it.fix, text));
    offers.append(&mut others);
    offers
}

/// Of the proposals that the grammar accepts, the first that gives each word.
fn distinct_offers(all: Vec<Proposal>) -> Vec<Offer> {
    let mut offers = Vec::new();
    let mut seen = HashSet::new();
    for Proposal { fix, row } in all {
        let word = spelled(&row);
        let Some(rank) = rank(&word) else { continue };
        if seen.insert(word) {
            offers.push(Offer { rank, fix, row });
        }
    }
    offers
}

/// Moves with at most one character between them are one place.
fn are_one_place(a: &Move, b: &Move) -> bool {
    b.span.start <= a.span.end + 1
}

/// Reports one error for each place that the best repair edits, and returns the row after it.
fn report_places(text: &str, row: &[Piece], outcome: Outcome, report: &mut Report) -> Row {
    let so_far = outcome.best().clone();
    let repairs = ranked(row, outcome);
    let Some(best) = repairs.first() else { return report_unfinished(text, row, so_far, report) };
    for place in best.moves.chunk_by(are_one_place).take(MAX_ERRORS + 1) {
        let fixes = fixes_at(text, place, &repairs);
        report.slip(Diagnostic { fixes, ..of_place(row, place, &best.moves) });
    }
    moved(row, &best.moves)
}

/// The fixes for one `place` of the first of the `repairs`, from those that agree with it elsewhere.
fn fixes_at(text: &str, place: &[Move], repairs: &[Ranked]) -> Vec<Fix> {
    let best = &repairs[0];
    let elsewhere: Vec<&Move> = best.moves.iter().filter(|it| !place.contains(it)).collect();
    let mut fixes = Vec::new();
    let mut seen = HashSet::new();
    for repair in repairs {
        if fixes.len() == MAX_FIXES || !elsewhere.iter().all(|it| repair.moves.contains(it)) {
            continue;
        }
        let fix = fix(text, repair.moves.iter().filter(|change| !elsewhere.contains(change)));
        let is_worth = !fix.edits.is_empty() && !repair.rank.is_far_behind(best.rank, &fix, text);
        if is_worth && seen.insert(&repair.word) {
            fixes.push(fix);
        }
    }
    fixes
}

/// Where the search gave up, its last place is unfinished, and is only described.
fn report_unfinished(text: &str, row: &[Piece], mut moves: Repair, report: &mut Report) -> Row {
    let unfinished = moves.chunk_by(are_one_place).last().map_or(0, <[Move]>::len);
    moves.truncate(moves.len() - unfinished);
    for place in moves.chunk_by(are_one_place).take(MAX_ERRORS + 1) {
        report.slip(of_place(row, place, &moves).fix(fix(text, place)));
    }
    let repaired = moved(row, &moves);
    report.slip(of_word(&repaired).note("the word has too many faults to be mended"));
    repaired
}
