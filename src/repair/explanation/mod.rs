//! Finds the cheapest explanations of a faulty text.
//!
//! An *explanation* is a reading of the stray text, then some misconceptions undone, and then the
//! moves that make a valid word. Each habit, misconception and move costs one. All that comes before
//! the moves is a *draft*. Drafts are tried in rounds, each with one more misconception, for as long
//! as they can be as cheap as the best explanation so far.
//!
//! Take `(1 2 3)(4,,5)`. In the first round the text is the only draft, and takes three moves. In
//! the second, "use commas" leaves one move, which makes two in all. No draft of the third round can
//! do as well.

mod from_root;
mod order;
mod plausibility;

use std::rc::Rc;

use super::Demands;
use super::misconceptions::{Credence, Proposal, proposals};
use super::overlaps::overlaps_any;
use super::piece::{Row, Surplus, edited, extent, spelled};
use super::ranking::{Rank, rank};
use super::search::automaton::Dialect;
use super::search::moves::{Move, after};
use super::search::{LISTED, NO_LIMIT, Outcome, Repair, SHORT, Work, search};
use super::stray::Reading;
use super::stray::lexemes::{Lexeme, lexeme_at};
use crate::diagnostic::{Diagnostic, Fix, FixKind, Span};
use crate::syntax::Token;
use crate::transformation::Transformation;
use from_root::proposal;
use plausibility::{is_plausible, most_slips};

/// The most misconceptions in one explanation, and how many drafts of a round go on to the next.
const MOST_MISCONCEPTIONS: usize = 4;
const DRAFTS_KEPT: usize = 4;
/// The most moves in a word that is also written from its roots.
const MOST_MOVES_FROM_ROOT: u32 = 2;
/// Beside an explanation that costs one, those that cost two are offered too.
const ALWAYS_OFFERED: u32 = 2;

/// A misconception as it was undone.
pub(super) struct Step {
    pub(super) proposal: Proposal,
    pub(super) before: Rc<Row>,
}

#[derive(Clone)]
pub(super) struct Sketch {
    /// The errors of the stray text that was replaced.
    pub(super) stray: Rc<[Diagnostic]>,
    pub(super) steps: Vec<Rc<Step>>,
    pub(super) row: Rc<Row>,
    cost: u32,
}

impl Sketch {
    fn of(Reading { row, errors }: Reading) -> Self {
        Self { cost: errors.len() as u32, stray: errors.into(), steps: Vec::new(), row: row.into() }
    }

    fn then(&self, proposal: Proposal) -> Self {
        let row = edited(&self.row, &proposal.fix.edits);
        let mut next = Self { cost: self.cost + proposal.cost, row: row.into(), ..self.clone() };
        next.steps.push(Rc::new(Step { proposal, before: self.row.clone() }));
        next
    }

    fn without_steps(&self) -> Self {
        let row = self.first_row().clone();
        Self { cost: self.stray.len() as u32, stray: self.stray.clone(), steps: Vec::new(), row }
    }

    /// The row as it was read, before any misconception was undone.
    pub(super) fn first_row(&self) -> &Rc<Row> {
        self.steps.first().map_or(&self.row, |step| &step.before)
    }

    pub(super) fn has(&self, credence: Credence) -> bool {
        self.steps.iter().any(|step| step.proposal.credence == credence)
    }

    /// Whether the lenient reading is a step of it, and can say what was missed.
    fn names_rule_and_keeps_arrows(&self) -> bool {
        let mut proposals = self.steps.iter().map(|step| &step.proposal);
        proposals.any(|it| it.fix.kind == FixKind::Redraw && !it.notes.is_empty())
    }

    /// Whether `fix` is another than those of its steps, and edits none of their places.
    fn has_room_for(&self, fix: &Fix) -> bool {
        self.steps.iter().map(|step| &step.proposal.fix).all(|earlier| {
            let spans: Vec<Span> = earlier.edits.iter().map(|edit| edit.span).collect();
            let is_taken =
                |span: Span| overlaps_any(span, &spans) || spans.binary_search(&span).is_ok();
            earlier.kind != fix.kind && !fix.edits.iter().any(|edit| is_taken(edit.span))
        })
    }
}

pub(super) struct Explanation {
    pub(super) draft: Rc<Sketch>,
    pub(super) moves: Repair,
    pub(super) cost: u32,
    /// The word that it makes.
    pub(super) word: String,
    pub(super) rank: Rank,
}

impl Explanation {
    /// What the stray text is that its moves take.
    fn junk_taken(&self, text: &str) -> impl Iterator<Item = Lexeme> {
        let taken = self.moves.iter().flat_map(|change| &self.draft.row[change.taken.clone()]);
        taken.filter(|piece| piece.is(Token::Junk)).filter_map(|junk| lexeme_at(text, junk.span()))
    }
}

pub(super) struct Findings {
    /// The best explanation, even if it is not plausible, or else the moves that got furthest.
    pub(super) draft: Rc<Sketch>,
    pub(super) moves: Repair,
    /// Those that are plausible: the best first, and each word once.
    pub(super) explanations: Vec<Explanation>,
}

/// A draft and what the search made of it.
struct Tried {
    draft: Rc<Sketch>,
    outcome: Outcome,
}

impl Tried {
    fn cost(&self) -> Option<u32> {
        match self.outcome {
            Outcome::Mended { cost, .. } => Some(self.draft.cost + cost),
            Outcome::GaveUp { .. } => None,
        }
    }
}

struct Explainer<'a> {
    text: &'a str,
    rules: Demands,
    tried: Vec<Tried>,
    /// The cost of the cheapest explanation so far.
    best: u32,
    work: Work,
}

/// If the map that was `meant` is known, an explanation that gives it is the best.
pub(super) fn explain(
    text: &str,
    readings: Vec<Reading>,
    rules: Demands,
    meant: Option<&Transformation>,
) -> Findings {
    let mut explainer =
        Explainer { text, rules, tried: Vec::new(), best: NO_LIMIT, work: Work::for_text(text) };
    let mut round: Vec<Sketch> = readings.into_iter().map(Sketch::of).collect();
    for misconceptions in 0..=MOST_MISCONCEPTIONS {
        let first = explainer.tried.len();
        for draft in round {
            explainer.try_draft(draft.into());
        }
        // One round is always tried, since a single misconception may leave nothing to search for.
        if misconceptions == MOST_MISCONCEPTIONS || misconceptions > 0 && explainer.work.is_spent()
        {
            break;
        }
        round = explainer.next_round(first);
    }
    explainer.findings(meant)
}

impl Explainer<'_> {
    fn try_draft(&mut self, draft: Rc<Sketch>) {
        let must_save_a_move = draft.has(Credence::Modest) && self.best != NO_LIMIT;
        let spare = self.allowance(&draft).saturating_sub(draft.cost + u32::from(must_save_a_move));
        let limit = spare.min(most_slips(&draft.row));
        let outcome = if draft.row.is_empty() {
            Outcome::GaveUp { so_far: Vec::new() }
        } else {
            search(self.text, &draft.row, self.rules, Dialect::Standard, limit, &mut self.work)
        };
        self.add(Tried { draft: draft.clone(), outcome });
        self.try_from_root(&draft);
    }

    fn add(&mut self, tried: Tried) {
        self.best = self.best.min(tried.cost().unwrap_or(NO_LIMIT));
        self.tried.push(tried);
    }

    /// The most that an explanation from `draft` may cost, if it is to be of any use. It limits the
    /// moves after a draft, and the misconceptions that are added to it.
    fn allowance(&self, draft: &Sketch) -> u32 {
        if draft.has(Credence::Distinct) {
            // Braces and arrows are cheap to explain otherwise, but seldom rightly.
            self.best.max(ALWAYS_OFFERED)
        } else {
            self.best
        }
    }

    /// Reads the trees from their roots. That rewrites the whole word, so its moves are a part of it,
    /// and so is the step that may have `undone` sets of branches.
    fn try_from_root(&mut self, undone: &Sketch) {
        let row = &undone.row[..];
        let has_bar = || row.iter().any(|piece| piece.is(Token::Bar));
        let draft = undone.without_steps();
        let has_only_sets = undone.steps.iter().all(|step| step.proposal.fix.kind == FixKind::Bar);
        if !has_only_sets || draft.cost >= self.best || row.len() > SHORT || !has_bar() {
            return;
        }
        let limit = (self.best - draft.cost - 1).min(MOST_MOVES_FROM_ROOT);
        let outcome = search(self.text, row, self.rules, Dialect::RootFirst, limit, &mut self.work);
        let Outcome::Mended { cost, repairs } = outcome else { return };
        let whole = extent(&draft.row);
        for moves in repairs {
            let Some(proposal) = proposal(self.text, whole, row, &moves, cost) else { continue };
            let outcome = Outcome::Mended { cost: 0, repairs: vec![Vec::new()] };
            self.add(Tried { draft: draft.then(proposal).into(), outcome });
        }
    }

    /// The drafts with one more misconception than the most promising that were tried from `first` on.
    fn next_round(&mut self, first: usize) -> Vec<Sketch> {
        let can_go_on = |tried: &&Tried| {
            let draft = &tried.draft;
            let is_mended = !draft.steps.is_empty() && tried.cost() == Some(draft.cost);
            !is_mended && !draft.row.is_empty() && draft.cost < self.allowance(draft)
        };
        let mut kept: Vec<&Tried> = self.tried[first..].iter().filter(can_go_on).collect();
        kept.sort_by_key(|tried| tried.cost().unwrap_or(NO_LIMIT));
        let is_long = kept.first().is_some_and(|tried| tried.draft.row.len() > SHORT);
        kept.truncate(if is_long { 1 } else { DRAFTS_KEPT });
        let pieces = kept.iter().map(|tried| tried.draft.row.len()).sum();
        let round = kept.into_iter().flat_map(|tried| self.successors(&tried.draft)).collect();
        self.work.spend_on_proposals(pieces);
        round
    }

    /// The drafts that undo one more misconception than `draft`, and may still be cheap enough.
    fn successors(&self, draft: &Sketch) -> Vec<Sketch> {
        // No misconception mends brackets that are out of balance, so that takes a move besides.
        let spare = self.allowance(draft) - draft.cost - 1;
        if spare == 0 && !Surplus::of(draft.row.iter()).is_none() {
            return Vec::new();
        }
        // Each draft is searched whole, so a long row has few.
        let most = 1 + LISTED / draft.row.len();
        let proposals = proposals(self.text, &draft.row, self.rules).into_iter();
        let fitting = proposals.filter(|proposal| draft.has_room_for(&proposal.fix));
        fitting.take(most).map(|proposal| draft.then(proposal)).collect()
    }

    fn findings(&self, meant: Option<&Transformation>) -> Findings {
        let most = self.best.max(ALWAYS_OFFERED);
        let cheap = self.tried.iter().filter(|tried| tried.cost().is_some_and(|cost| cost <= most));
        let all = cheap.flat_map(|tried| accepted(tried, self.rules));
        let (plausible, mut far_fetched) = all.partition(|it| is_plausible(it, self.text));
        let explanations = order::sorted(plausible, self.text, meant);
        if explanations.is_empty() {
            far_fetched = order::sorted(far_fetched, self.text, None);
        }
        if let Some(best) = explanations.first().or(far_fetched.first()) {
            return Findings { draft: best.draft.clone(), moves: best.moves.clone(), explanations };
        }
        // If all fails, the first draft with the most misconceptions undone is reported.
        let deepest = self.tried.iter().rev().max_by_key(|tried| tried.draft.steps.len());
        let deepest = deepest.expect("every text has a reading");
        let moves = match &deepest.outcome {
            // The place where the search gave up is unfinished.
            Outcome::GaveUp { so_far } => {
                let unfinished = so_far.chunk_by(Move::is_one_place_with).last().unwrap_or(&[]);
                so_far[..so_far.len() - unfinished.len()].to_vec()
            }
            Outcome::Mended { .. } => Vec::new(),
        };
        Findings { draft: deepest.draft.clone(), moves, explanations }
    }
}

/// The explanations of a draft whose words the grammar accepts.
fn accepted(Tried { draft, outcome }: &Tried, rules: Demands) -> Vec<Explanation> {
    let Outcome::Mended { cost, repairs } = outcome else { return Vec::new() };
    let explanation = |moves: &Repair| {
        let word = spelled(after(&draft.row, moves));
        let rank = rank(&word, rules)?;
        let cost = draft.cost + cost;
        Some(Explanation { draft: draft.clone(), moves: moves.clone(), cost, word, rank })
    };
    repairs.iter().filter_map(explanation).collect()
}
