//! The fixes that are offered for one mistake.

use super::mistakes::{Part, parts};
use crate::diagnostic::{Diagnostic, Edit, Fix, MAX_FIXES};
use crate::repair::explanation::Explanation;
use crate::repair::keys::Cause;
use crate::repair::search::moves::{Action, Move};
use crate::repair::wording;

/// An explanation of more parts than this is not compared with others.
const MOST_COMPARED: usize = 200;

/// Gives `error` the fixes for a `mistake` of the first of `all` the explanations.
pub(super) fn offer<'a>(
    mut error: Diagnostic,
    text: &str,
    mistake: &[Part<'a>],
    all: &'a [Explanation],
) -> Diagnostic {
    let mut offers = Vec::from_iter(of_parts(text, mistake));
    add_others(text, mistake, all, &mut offers);
    // What is said of another fix might speak against the first.
    for part in mistake {
        if let Part::Step(_, step) = part {
            error.add_notes(step.proposal.notes.iter().map(|&note| note.into()));
        }
    }
    error.fixes = offers;
    error
}

fn add_others<'a>(text: &str, mistake: &[Part<'a>], all: &'a [Explanation], offers: &mut Vec<Fix>) {
    let [best, others @ ..] = all else { return };
    if others.is_empty() || best.moves.len() > MOST_COMPARED {
        return;
    }
    let is_among = |part: &Part<'a>, parts: &[Part<'a>]| parts.iter().any(|it| it.is_same(part));
    let elsewhere: Vec<Part<'a>> =
        parts(&best.draft, &best.moves).filter(|part| !is_among(part, mistake)).collect();
    for other in others {
        if offers.len() == MAX_FIXES {
            break;
        }
        let mut parts: Vec<Part<'a>> = parts(&other.draft, &other.moves).collect();
        if !elsewhere.iter().all(|part| is_among(part, &parts)) {
            continue;
        }
        parts.retain(|part| !is_among(part, &elsewhere));
        let Some(fix) = of_parts(text, &parts) else { continue };
        if is_worth_offering(other, best, &fix, text) {
            offers.push(fix);
        }
    }
}

/// Whether `other` is close enough to the `best` that its `fix` does not merely fill up the list.
fn is_worth_offering(other: &Explanation, best: &Explanation, fix: &Fix, text: &str) -> bool {
    if other.rank.faulty > best.rank.faulty {
        return false;
    }
    // A space or a look-alike within a number is a likely slip, however large that makes it.
    let drops_space = matches!(&fix.edits[..], [only] if text[only.span.range()].starts_with(' '));
    let looks_alike = |change: &Move| change.cause == Some(Cause::LookAlike);
    // Where the best takes a digit for a bracket, the number may yet be right.
    let rekeys = |it: &Explanation| it.moves.iter().any(|change| change.action == Action::Rekey);
    let keeps_number = other.cost == best.cost && rekeys(best) && !rekeys(other);
    drops_space
        || keeps_number
        || other.moves.iter().any(looks_alike)
        || other.rank.unwritten <= best.rank.unwritten + 1
}

/// One fix that does all of some parts, if each has a fix and they edit different text.
fn of_parts(text: &str, parts: &[Part<'_>]) -> Option<Fix> {
    let mut fixes = Vec::new();
    for part in parts {
        match part {
            Part::Stray(error) => fixes.push(error.fixes.first()?.clone()),
            Part::Step(_, step) => fixes.push(step.proposal.fix.clone()),
            Part::Move(_) => {}
        }
    }
    if parts.iter().any(|part| part.as_move().is_some()) {
        fixes.push(wording::fix(text, parts.iter().filter_map(Part::as_move)));
    }
    if fixes.len() < 2 {
        return fixes.pop();
    }
    let messages: Vec<&str> = fixes.iter().map(|fix| fix.message.as_str()).collect();
    let edits = fixes.iter().flat_map(|fix| fix.edits.iter().cloned());
    let fix = Fix::new(messages.join(", and "), edits);
    let are_apart = fix.edits.is_sorted_by(|a: &Edit, b: &Edit| a.span.end <= b.span.start);
    if are_apart { Some(fix) } else { None }
}
