//! The one order of explanations.

use std::cmp::Reverse;
use std::collections::HashSet;

use super::Explanation;
use crate::repair::keys::Cause;
use crate::repair::misconceptions::Credence;
use crate::repair::ranking::Form;
use crate::repair::search::moves::{Action, Move};
use crate::repair::stray::lexemes::Lexeme;
use crate::semantics::meaning::meaning;
use crate::syntax::Token;
use crate::transformation::Transformation;

/// How unlikely an explanation is. The keys count in this order, and less is better.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    cost: u32,
    faulty_points: usize,
    /// It guesses a point, where a misconception explains the same repeat.
    is_guess: bool,
    unwritten_points: usize,
    /// A stray character is read in a way that the table of keys does not have.
    has_unknown_key: bool,
    form: Form,
    /// A misconception is likelier than as many slips.
    misconceptions: Reverse<usize>,
    /// Stray text that the table does not explain is likelier to be a comma than a bar.
    has_unknown_bar: bool,
    rarest_action: Option<Action>,
    /// A slip is likeliest where reading stopped.
    place: Reverse<usize>,
}

/// The explanations from best to worst, and each word once. Equals keep their order.
pub(super) fn sorted(
    mut all: Vec<Explanation>,
    text: &str,
    meant: Option<&Transformation>,
) -> Vec<Explanation> {
    let least = all.iter().map(|explanation| explanation.cost).min();
    let explains_repeats =
        |it: &Explanation| Some(it.cost) == least && it.draft.has(Credence::ExplainsRepeats);
    let are_repeats_explained = all.iter().any(explains_repeats);
    all.sort_by_cached_key(|explanation| key(explanation, are_repeats_explained));
    if all.len() > 1 {
        put_arrows_first(&mut all, text);
        let mut seen = HashSet::new();
        all.retain(|explanation| seen.insert(explanation.word.clone()));
        // To change points only to arrive at the best map is no other explanation.
        let others = all.split_off(1);
        let best = all[0].rank.canonical.clone();
        all.extend(
            others
                .into_iter()
                .filter(|other| !changes_points(other) || other.rank.canonical != best),
        );
    }
    let is_meant = |it: &Explanation| meant.is_some() && meaning(&it.word).as_ref() == meant;
    if let Some(index) = all.iter().position(is_meant) {
        all[..=index].rotate_right(1);
    }
    all
}

/// The first explanation does not change an arrow that the text draws while another keeps them all,
/// unless it is one plain slip.
fn put_arrows_first(all: &mut [Explanation], text: &str) {
    let takes_arrow = all[0].junk_taken(text).any(|it| matches!(it, Lexeme::Arrow { .. }));
    let keeps_arrows =
        |it: &Explanation| (it.cost == 1 || takes_arrow) && it.draft.names_rule_and_keeps_arrows();
    let Some(index) = all.iter().position(keeps_arrows) else { return };
    let is_one_slip = all[0].draft.steps.is_empty() && !takes_arrow;
    if !is_one_slip && all[0].rank.canonical != all[index].rank.canonical {
        all[..=index].rotate_right(1);
    }
}

fn changes_points(explanation: &Explanation) -> bool {
    explanation.moves.iter().any(|change| matches!(change.action, Action::Guess | Action::Drop))
}

fn key(explanation: &Explanation, are_repeats_explained: bool) -> Key {
    let Explanation { draft, moves, rank, .. } = explanation;
    let guesses = moves.iter().filter(|change| change.action == Action::Guess).count();
    let is_explained = draft.has(Credence::ExplainsRepeats);
    // Any unwritten point can be guessed, so that it fills a gap says little, unless it also falls
    // where canonical order puts it, and nothing else is wrong.
    let doubted = if rank.form.is_canonical() && moves.len() == 1 { 0 } else { guesses };
    let is_unknown_bar =
        |it: &Move| it.cause == Some(Cause::Unknown) && it.symbol == Some(Token::Bar);
    Key {
        cost: explanation.cost,
        faulty_points: rank.faulty,
        is_guess: are_repeats_explained && !is_explained,
        unwritten_points: rank.unwritten + doubted,
        has_unknown_key: moves.iter().any(|change| change.cause == Some(Cause::Unknown)),
        form: rank.form,
        misconceptions: Reverse(draft.steps.len()),
        has_unknown_bar: moves.iter().any(is_unknown_bar),
        rarest_action: moves.iter().map(|change| change.action).max(),
        place: Reverse(moves.iter().map(|change| change.span.start).sum()),
    }
}
