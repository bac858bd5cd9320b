//! The grammar as a small pushdown automaton, whose states are cheap to copy and compare.
//! It only proposes repairs: `ranking` has the real grammar accept them.

use crate::repair::piece::{Piece, surplus};

/// What is being read. A tree can start at the first six.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::repair) enum Place {
    Between,
    CycleStart,
    Cycle,
    InFlowStart,
    Belt,
    Branch,
    #[default]
    Start,
    /// Just inside the word's first `(`, which may be that of `()`.
    Opening,
    Identity,
    Target,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::repair) struct State {
    stack: u32,
    pub(in crate::repair) place: Place,
    /// If a tree was just read: where it ended, or `Start` for a point.
    pub(in crate::repair) tree: Option<Place>,
}

impl State {
    pub(in crate::repair) fn accepts(self) -> bool {
        matches!(self.place, Place::Between | Place::Identity)
    }

    /// How far from canonical it is to read `symbol` now: a belt that ends in a tree, or that
    /// starts with another.
    pub(in crate::repair) fn oddness(self, symbol: char) -> i64 {
        match (self.place, self.tree, symbol) {
            (Place::Belt, Some(Place::Belt | Place::Target), ']') => 3,
            (Place::Belt, Some(Place::Belt | Place::Target), _) => 1,
            (Place::InFlowStart, Some(Place::Belt), ',') => 1,
            _ => 0,
        }
    }
}

/// All stacks seen so far, as a trie, so that equal stacks have equal numbers. For each: the stack
/// below it, the place to return to, and the stack above it for each such place.
pub(in crate::repair) struct Automaton(Vec<(u32, Place, [u32; 6])>);

impl Automaton {
    pub(in crate::repair) fn new() -> Self {
        Self(vec![Default::default()])
    }

    #[inline(always)]
    pub(in crate::repair) fn step(&mut self, state: State, symbol: char) -> Option<State> {
        use Place::*;
        let to = |place| Some(State { place, tree: None, ..state });
        match (state.place, state.tree.is_some(), symbol) {
            (Start, _, '(') => to(Opening),
            (Between, _, '(') => to(CycleStart),
            (Opening, _, ')') => to(Identity),
            (Opening, _, '[') => Some(self.push(state.stack, CycleStart)),
            (Opening, _, 'p') => Some(State { place: CycleStart, tree: Some(Start), ..state }),
            (Start | Between, _, '[') => Some(self.push(state.stack, Between)),
            (Start | Between | Identity, ..) | (Target, false, '[') => None,
            (place, false, '[') => Some(self.push(state.stack, place)),
            (_, false, 'p') => Some(State { tree: Some(Start), ..state }),
            (CycleStart | Cycle, true, ',') => to(Cycle),
            (InFlowStart | Belt, true, ',') => to(Belt),
            (InFlowStart | Branch, true, '|') => to(Branch),
            (Branch, true, ',') => to(Target),
            (Cycle, true, ')') => to(Between),
            (Belt | Target, true, ']') => {
                let (stack, place, _) = self.0[state.stack as usize];
                Some(State { stack, place, tree: (place != Between).then_some(state.place) })
            }
            _ => None,
        }
    }

    fn push(&mut self, below: u32, place: Place) -> State {
        if self.0[below as usize].2[place as usize] == 0 {
            self.0[below as usize].2[place as usize] = self.0.len() as u32;
            self.0.push((below, place, [0; 6]));
        }
        let stack = self.0[below as usize].2[place as usize];
        State { stack, place: Place::InFlowStart, tree: None }
    }

    /// How many of `pieces` can be read from `state`, and the state after those.
    pub(in crate::repair) fn run(&mut self, mut state: State, pieces: &[Piece]) -> (usize, State) {
        let mut read = |piece: &&Piece| self.step(state, piece.symbol).map(|next| state = next);
        (pieces.iter().take_while(|piece| read(piece).is_some()).count(), state)
    }
}

pub(in crate::repair) fn accepts(word: &[Piece]) -> bool {
    let read = (surplus(word) == [0, 0]).then(|| Automaton::new().run(State::default(), word));
    read.is_some_and(|(count, state)| count == word.len() && state.accepts())
}
