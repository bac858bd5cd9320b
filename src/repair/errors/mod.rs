//! Makes errors of explanations. The best explanation is cut into *mistakes*: each habit of stray
//! text, each misconception, and each place that its moves edit. Each mistake is one error, and its
//! further fixes come from the explanations that agree with the best one in all other mistakes.

mod dropped;
mod fixes;
mod mistakes;

use super::Demands;
use super::explanation::{Findings, Sketch};
use super::piece::{Piece, Row, edited};
use super::points;
use super::search::automaton::{Automaton, State, accepts};
use super::search::moves::{Move, after};
use super::wording::{Unpaired, of_brackets, of_junk, of_word, say};
use crate::diagnostic::{Code, Diagnostic, Edit, FixKind, Report, Span};
use crate::limits::MAX_ERRORS;
use crate::syntax::Token;
pub(super) use dropped::{listed, name_dropped_numbers};
use mistakes::{Part, mistakes};

/// How many places of one mistake are labelled.
const MOST_LABELS: usize = 4;

/// Reports all the faults that were found, except those of strict mode.
pub(super) fn report(text: &str, findings: &Findings, rules: Demands, report: &mut Report) {
    let Findings { draft, moves, explanations } = findings;
    let unpaired = Unpaired::among(draft.first_row());
    let mut describer = Describer { text, draft, moves, rules, unpaired };
    for mistake in mistakes(draft, moves).into_iter().take(MAX_ERRORS + 1) {
        let mut error = describer.describe(&mistake);
        if explanations.is_empty() {
            // With no word in sight, it is only sure what a mere spelling stands for.
            error.fixes.retain(|fix| fix.kind == FixKind::Respell);
        } else {
            error = fixes::offer(error, text, &mistake, explanations);
        }
        report.slip(error);
    }
    if explanations.first().is_some_and(|best| best.rank.faulty == 0) {
        return;
    }
    let row: Row = after(&draft.row, moves).copied().collect();
    if let Some(error) = describer.of_stop(&row) {
        report.slip(error.note("the word has too many faults to be mended"));
    }
    if rules.points {
        points::report_each(&row, rules, report);
    }
}

/// Whether a row is only the start of a word. Its last point may be cut short too.
pub(super) fn is_cut_off(row: &[Piece]) -> bool {
    let progress = Automaton::new().run(State::default(), row);
    !row.is_empty() && progress.count == row.len() && !progress.state.accepts()
}

/// Says what is wrong at each mistake of one explanation.
struct Describer<'a> {
    text: &'a str,
    draft: &'a Sketch,
    moves: &'a [Move],
    rules: Demands,
    unpaired: Unpaired,
}

impl Describer<'_> {
    /// The error for a mistake, without its fixes.
    fn describe(&mut self, mistake: &[Part<'_>]) -> Diagnostic {
        let error = match mistake[0] {
            Part::Stray(error) => Some(error.clone()),
            Part::Step(index, _) => self.of_step(index),
            Part::Move(_) => {
                let own: Vec<&Move> = mistake.iter().filter_map(Part::as_move).collect();
                self.of_moves(&own)
            }
        };
        error.unwrap_or_else(|| say(Code::MalformedInput, Span::trimmed(self.text), ""))
    }

    /// With the later steps and the moves made, the row first goes wrong at this step.
    fn of_step(&mut self, index: usize) -> Option<Diagnostic> {
        let steps = &self.draft.steps[index..];
        let later = steps[1..].iter().flat_map(|step| step.proposal.fix.edits.iter().cloned());
        let mut edits: Vec<Edit> =
            later.chain(self.moves.iter().map(Move::edit_of_pieces)).collect();
        edits.sort_by_key(|edit| edit.span);
        let before = &steps[0].before;
        let near = steps[0].proposal.fix.edits[0].span;
        if edits.is_empty() {
            return self.of_row(before, near);
        }
        self.of_row(&edited(before, &edits), near).or_else(|| self.of_row(before, near))
    }

    fn of_moves(&mut self, own: &[&Move]) -> Option<Diagnostic> {
        let row = &self.draft.row;
        let taken = own.iter().flat_map(|change| &row[change.taken.clone()]);
        let junk: Vec<Span> = taken.filter(|it| it.is(Token::Junk)).map(Piece::span).collect();
        if let Some(&first) = junk.first() {
            return Some(with_other_places(of_junk(self.text, first), &junk));
        }
        // A habit is described at its first place.
        let is_habit = own.len() > 1 && own[0].confusion.is_some();
        let place = if is_habit { &own[..1] } else { own };
        let error = of_brackets(row, place, self.moves, &mut self.unpaired).or_else(|| {
            let is_own = |change: &&Move| place.iter().any(|own| std::ptr::eq(*own, *change));
            let others: Vec<Move> = self.moves.iter().filter(|it| !is_own(it)).cloned().collect();
            let rest: Row = after(row, &others).copied().collect();
            self.of_row(&rest, place[0].span)
        })?;
        let places: Vec<Span> = own.iter().map(|change| change.span).collect();
        Some(if is_habit { with_other_places(error, &places) } else { error })
    }

    /// The first fault of a row's grammar, or else the fault of a point, `near` a span if one is.
    fn of_row(&mut self, row: &[Piece], near: Span) -> Option<Diagnostic> {
        self.of_stop(row).or_else(|| points::fault_near(row, near, self.rules))
    }

    fn of_stop(&mut self, row: &[Piece]) -> Option<Diagnostic> {
        (!row.is_empty() && !accepts(row)).then(|| of_word(self.text, row, &mut self.unpaired))
    }
}

/// Labels the further `places` of a mistake that is made throughout.
fn with_other_places(mut error: Diagnostic, places: &[Span]) -> Diagnostic {
    for &place in places.iter().take(MOST_LABELS).skip(1) {
        error = error.label(place, "");
    }
    if places.len() > MOST_LABELS {
        error = error.note(format!("this happens {} times in all", places.len()));
    }
    error
}
