//! The grammar as a small pushdown automaton, whose states are cheap to copy and compare.
//! It only proposes repairs: `ranking` has the real grammar accept them.

use super::piece::Piece;
use crate::syntax::lexer::Token;

/// What is being read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Place {
    // A tree can start at these six.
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

/// The tree that was just read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Tree {
    Point,
    Belt,
    Branches,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct State {
    stack: u32,
    pub(super) place: Place,
    pub(super) tree: Option<Tree>,
}

impl State {
    pub(super) fn is_outside(self) -> bool {
        matches!(self.place, Place::Start | Place::Between | Place::Identity)
    }

    pub(super) fn accepts(self) -> bool {
        self.is_outside() && self.place != Place::Start
    }

    /// How far from canonical it is to read `token` now: a belt that ends in a tree, or that
    /// starts with another.
    pub(super) fn oddness(self, token: Token) -> i64 {
        match (self.place, self.tree, token) {
            (Place::Belt, Some(Tree::Belt | Tree::Branches), Token::CloseBracket) => 3,
            (Place::Belt, Some(Tree::Belt | Tree::Branches), _) => 1,
            (Place::InFlowStart, Some(Tree::Belt), Token::Comma) => 1,
            _ => 0,
        }
    }
}

/// All stacks seen so far, as a trie, so that equal stacks have equal numbers. For each: the stack
/// below it, the place to return to, and the stack above it for each such place.
pub(super) struct Automaton(Vec<(u32, Place, [u32; 6])>);

impl Automaton {
    pub(super) fn new() -> Self {
        Self(vec![Default::default()])
    }

    #[inline]
    pub(super) fn step(&mut self, state: State, token: Token) -> Option<State> {
        use Place::*;
        let to = |place| Some(State { place, tree: None, ..state });
        match (state.place, state.tree.is_some(), token) {
            (Start, _, Token::OpenParen) => to(Opening),
            (Between, _, Token::OpenParen) => to(CycleStart),
            (Opening, _, Token::CloseParen) => to(Identity),
            (Opening, ..) => self.step(to(CycleStart)?, token),
            (Start | Between, _, Token::OpenBracket) => Some(self.push(state.stack, Between)),
            (Start | Between | Identity, ..) | (Target, false, Token::OpenBracket) => None,
            (place, false, Token::OpenBracket) => Some(self.push(state.stack, place)),
            (_, false, Token::Point) => Some(State { tree: Some(Tree::Point), ..state }),
            (CycleStart | Cycle, true, Token::Comma) => to(Cycle),
            (InFlowStart | Belt, true, Token::Comma) => to(Belt),
            (InFlowStart | Branch, true, Token::Bar) => to(Branch),
            (Branch, true, Token::Comma) => to(Target),
            (Cycle, true, Token::CloseParen) => to(Between),
            (Belt | Target, true, Token::CloseBracket) => {
                let (stack, place, _) = self.0[state.stack as usize];
                let tree = if state.place == Belt { Tree::Belt } else { Tree::Branches };
                Some(State { stack, place, tree: (place != Between).then_some(tree) })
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
    pub(super) fn run(&mut self, mut state: State, pieces: &[Piece]) -> (usize, State) {
        let mut read = |piece: &&Piece| self.step(state, piece.token).map(|next| state = next);
        (pieces.iter().take_while(|piece| read(piece).is_some()).count(), state)
    }
}

pub(super) fn accepts(word: &[Piece]) -> bool {
    let (count, state) = Automaton::new().run(State::default(), word);
    count == word.len() && state.accepts()
}

/// Whether any word has `b` straight after `a`.
pub(super) fn may_follow(a: Token, b: Token) -> bool {
    match a {
        Token::CloseParen => b.is_opener(),
        Token::CloseBracket => !b.is_point(),
        Token::Point => !b.starts_tree(),
        _ => b.is_point() || b == Token::OpenBracket || b == Token::CloseParen && a == b.partner(),
    }
}
