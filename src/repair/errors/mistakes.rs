//! Cuts an explanation into mistakes.

use crate::diagnostic::Diagnostic;
use crate::repair::explanation::{Sketch, Step};
use crate::repair::piece::Surplus;
use crate::repair::search::moves::Move;
use crate::syntax::Token;

/// The least thing that an explanation does.
#[derive(Clone, Copy)]
pub(super) enum Part<'a> {
    Stray(&'a Diagnostic),
    /// With its index among the draft's steps.
    Step(usize, &'a Step),
    Move(&'a Move),
}

impl<'a> Part<'a> {
    pub(super) fn as_move(&self) -> Option<&'a Move> {
        match *self {
            Self::Move(change) => Some(change),
            Self::Stray(_) | Self::Step(..) => None,
        }
    }

    /// Whether the two do the same to the text.
    pub(super) fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Stray(a), Self::Stray(b)) => a.span() == b.span() && a.fixes == b.fixes,
            (Self::Step(_, a), Self::Step(_, b)) => a.proposal.fix.edits == b.proposal.fix.edits,
            (Self::Move(a), Self::Move(b)) => a.is_same(b),
            _ => false,
        }
    }
}

pub(super) fn parts<'a>(draft: &'a Sketch, moves: &'a [Move]) -> impl Iterator<Item = Part<'a>> {
    let steps = draft.steps.iter().enumerate().map(|(index, step)| Part::Step(index, step));
    draft.stray.iter().map(Part::Stray).chain(steps).chain(moves.iter().map(Part::Move))
}

/// The parts of each mistake.
pub(super) fn mistakes<'a>(draft: &'a Sketch, moves: &'a [Move]) -> Vec<Vec<Part<'a>>> {
    let mut mistakes: Vec<Vec<Part<'a>>> = parts(draft, &[]).map(|part| vec![part]).collect();
    let mut habits = habits(moves);
    let takes_junk =
        |change: &Move| draft.row[change.taken.clone()].iter().any(|it| it.is(Token::Junk));
    habits.retain(|habit| habit.len() > 1 || takes_junk(habit[0]));
    let is_in_habit = |change: &Move| habits.iter().any(|it| it[0].confusion == change.confusion);
    let slips: Vec<&Move> = moves.iter().filter(|change| !is_in_habit(change)).collect();
    let places = slips.chunk_by(|a, b| a.is_one_place_with(b)).map(<[&Move]>::to_vec).collect();
    let groups = habits.into_iter().chain(with_pairs_joined(draft, places));
    mistakes.extend(groups.map(|group| group.into_iter().map(Part::Move).collect()));
    mistakes
}

/// The moves of each confusion.
fn habits(moves: &[Move]) -> Vec<Vec<&Move>> {
    let mut habits: Vec<Vec<&Move>> = Vec::new();
    for change in moves.iter().filter(|change| change.confusion.is_some()) {
        match habits.iter_mut().find(|habit| habit[0].confusion == change.confusion) {
            Some(habit) => habit.push(change),
            None => habits.push(vec![change]),
        }
    }
    habits
}

/// Where the brackets are balanced as written, two places that each unbalance them add or remove
/// one pair, and so are one mistake.
fn with_pairs_joined<'a>(draft: &Sketch, places: Vec<Vec<&'a Move>>) -> Vec<Vec<&'a Move>> {
    let change_of = |place: &[&Move]| {
        let taken = place.iter().flat_map(|change| &draft.row[change.taken.clone()]);
        Surplus::of(place.iter().flat_map(|change| change.given())) - Surplus::of(taken)
    };
    if places.len() < 2 || !Surplus::of(draft.row.iter()).is_none() {
        return places;
    }
    let (mut kept, unbalancing): (Vec<_>, Vec<_>) =
        places.into_iter().partition(|place| change_of(place).is_none());
    if unbalancing.len() == 2 {
        kept.push(unbalancing.concat());
    } else {
        kept.extend(unbalancing);
    }
    kept
}
