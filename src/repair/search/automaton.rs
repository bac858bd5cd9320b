//! The grammar as a small pushdown automaton, whose states are cheap to copy and compare.
//! It only proposes repairs: `ranking` has the real grammar accept them.
//!
//! A state is the place in the innermost brackets, and a stack of the places to return to. After
//! `(1,[2|3` the place is `Branch`, a point was just read, and the stack holds `Cycle`.

use crate::repair::piece::{Piece, Surplus};
use crate::syntax::Token;

/// What is being read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Place {
    /// After a whole component.
    Between,
    /// The first member of a cycle, and the later ones.
    CycleStart,
    Cycle,
    /// The first tree in square brackets, which may start a belt or branches.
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

/// A tree can start at this many places, which come first.
const PLACES_OF_TREES: usize = Place::Branch as usize + 1;

/// The tree that was just read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Tree {
    Belt,
    Point,
    Branches,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct State {
    stack: StackId,
    pub(crate) place: Place,
    pub(crate) tree: Option<Tree>,
}

impl State {
    pub(crate) fn accepts(self) -> bool {
        matches!(self.place, Place::Between | Place::Identity)
    }

    /// The penalty for reading `symbol` now, where that strays from canonical form.
    #[inline]
    pub(crate) fn penalty(self, symbol: Token) -> i64 {
        /// A belt has a tree after its start, or starts with another belt.
        const UNUSUAL: i64 = 1;
        /// A belt ends in a tree, which strict mode refuses.
        const LAX: i64 = 3;
        match (self.place, self.tree, symbol) {
            (Place::Belt, Some(Tree::Belt | Tree::Branches), Token::CloseBracket) => LAX,
            (Place::Belt, Some(Tree::Belt | Tree::Branches), _) => UNUSUAL,
            (Place::InFlowStart, Some(Tree::Belt), Token::Comma) => UNUSUAL,
            _ => 0,
        }
    }
}

/// Which way round the trees of a word are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    Standard,
    /// A misconception: `[3,1|2]` for `[1|2,3]`. Each tree is some points, and then one tree or
    /// several branches.
    RootFirst,
}

/// An index into the automaton's stacks. The empty stack is 0.
type StackId = u32;

#[derive(Clone, Copy, Default)]
struct Stack {
    below: StackId,
    /// The place to return to.
    top: Place,
    /// For each place, the stack that pushing it gives, or 0 if it was never pushed.
    above: [StackId; PLACES_OF_TREES],
}

/// It keeps all stacks seen so far as a trie, so that equal stacks have equal numbers.
pub(crate) struct Automaton {
    stacks: Vec<Stack>,
}

/// How far some pieces could be read, and the state after those.
pub(crate) struct Progress {
    pub(crate) count: usize,
    pub(crate) state: State,
}

impl Automaton {
    pub(crate) fn new() -> Self {
        Self { stacks: vec![Stack::default()] }
    }

    /// The state after `symbol`, if that may come next.
    #[inline(always)]
    pub(crate) fn step(&mut self, state: State, symbol: Token) -> Option<State> {
        use Place::*;
        use Token::{Bar, CloseBracket, CloseParen, Comma, OpenBracket, OpenParen, Point};
        let to = |place| Some(State { place, tree: None, ..state });
        let point_in = |place| Some(State { place, tree: Some(Tree::Point), ..state });
        match (state.place, state.tree, symbol) {
            (Start, _, OpenParen) => to(Opening),
            (Between, _, OpenParen) => to(CycleStart),
            (Opening, _, CloseParen) => to(Identity),
            (Opening, _, OpenBracket) => Some(self.push(state.stack, CycleStart)),
            (Opening, _, Point) => point_in(CycleStart),
            (Start | Between, _, OpenBracket) => Some(self.push(state.stack, Between)),
            (Start | Between | Identity, ..) | (Target, None, OpenBracket) => None,
            (place, None, OpenBracket) => Some(self.push(state.stack, place)),
            (place, None, Point) => point_in(place),
            (CycleStart | Cycle, Some(_), Comma) => to(Cycle),
            (InFlowStart | Belt, Some(_), Comma) => to(Belt),
            (InFlowStart | Branch, Some(_), Bar) => to(Branch),
            (Branch, Some(_), Comma) => to(Target),
            (Cycle, Some(_), CloseParen) => to(Between),
            (Belt, Some(_), CloseBracket) => Some(self.pop(state.stack, Tree::Belt)),
            (Target, Some(_), CloseBracket) => Some(self.pop(state.stack, Tree::Branches)),
            _ => None,
        }
    }

    /// As `step`, for trees that are written from their roots.
    pub(crate) fn step_from_root(&mut self, state: State, symbol: Token) -> Option<State> {
        use Place::{Belt, Branch, InFlowStart};
        match (state.place, state.tree, symbol) {
            (InFlowStart, _, Token::OpenBracket | Token::Bar) | (Branch, _, Token::Comma) => None,
            (Belt, Some(Tree::Belt | Tree::Branches), Token::Comma) => None,
            (Belt, Some(_), Token::Bar) => Some(State { place: Branch, tree: None, ..state }),
            (Branch, Some(_), Token::CloseBracket) => Some(self.pop(state.stack, Tree::Branches)),
            _ => self.step(state, symbol),
        }
    }

    fn push(&mut self, below: StackId, top: Place) -> State {
        let mut stack = self.stacks[below as usize].above[top as usize];
        if stack == 0 {
            stack = self.stacks.len() as StackId;
            self.stacks[below as usize].above[top as usize] = stack;
            self.stacks.push(Stack { below, top, ..Stack::default() });
        }
        State { stack, place: Place::InFlowStart, tree: None }
    }

    fn pop(&self, stack: StackId, tree: Tree) -> State {
        let Stack { below, top, .. } = self.stacks[stack as usize];
        let tree = if top == Place::Between { None } else { Some(tree) };
        State { stack: below, place: top, tree }
    }

    /// Reads as many of `pieces` as it can.
    pub(crate) fn run(&mut self, mut state: State, pieces: &[Piece]) -> Progress {
        for (count, piece) in pieces.iter().enumerate() {
            match self.step(state, piece.symbol) {
                Some(next) => state = next,
                None => return Progress { count, state },
            }
        }
        Progress { count: pieces.len(), state }
    }
}

/// Whether the row is grammatical.
pub(crate) fn accepts(row: &[Piece]) -> bool {
    if !Surplus::of(row).is_none() {
        return false;
    }
    let Progress { count, state } = Automaton::new().run(State::default(), row);
    count == row.len() && state.accepts()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::ast::Arena;
    use crate::syntax::driver::derive;

    const SPELLINGS: [&str; 7] = ["(", ")", "[", "]", ",", "|", "1 "];

    /// Compares the two on every string that is `text` and then up to `more` symbols, and counts
    /// the words. The automaton is in `state` after `text`, unless it has refused that.
    fn compare(text: &mut String, state: Option<State>, more: usize, with: &mut Both) -> usize {
        let is_word = derive(text, &mut with.arena);
        assert_eq!(state.is_some_and(State::accepts), is_word, "{text}");
        let mut words = usize::from(is_word);
        if more == 0 {
            return words;
        }
        for spelling in SPELLINGS {
            let symbol = spelling.chars().find_map(Token::of_char).unwrap_or(Token::Point);
            let next = state.and_then(|state| with.automaton.step(state, symbol));
            text.push_str(spelling);
            words += compare(text, next, more - 1, with);
            text.truncate(text.len() - spelling.len());
        }
        words
    }

    struct Both {
        automaton: Automaton,
        arena: Arena,
    }

    fn words_up_to(length: usize) -> usize {
        let mut both = Both { automaton: Automaton::new(), arena: Arena::default() };
        compare(&mut String::new(), Some(State::default()), length, &mut both)
    }

    #[test]
    fn it_agrees_with_the_grammar_on_every_string_of_up_to_seven_symbols() {
        // They are (), (1,1), [1,1], (1,1,1), [1,1,1] and [1|1,1].
        assert_eq!(words_up_to(7), 6);
    }

    #[test]
    #[ignore = "slow"]
    fn no_word_has_eight_symbols_for_either() {
        assert_eq!(words_up_to(8), 6);
    }

    /// Compares the two on the strings in which members and separators alternate, and whose brackets
    /// can be closed within `length` symbols. Returns the words among them.
    fn compare_plausible(length: usize) -> Vec<String> {
        let mut words = Vec::new();
        let mut both = Both { automaton: Automaton::new(), arena: Arena::default() };
        let mut open = vec![(String::new(), Some(State::default()), 0, length as isize)];
        while let Some((text, state, depth, left)) = open.pop() {
            let is_word = derive(&text, &mut both.arena);
            assert_eq!(state.is_some_and(State::accepts), is_word, "{text}");
            let next = match text.chars().last() {
                _ if depth == 0 => "([",
                Some('(') => "([1)",
                Some('[' | ',' | '|') => "([1",
                _ => ",|)]",
            };
            for letter in next.chars() {
                let symbol = Token::of_char(letter).unwrap_or(Token::Point);
                let depth = depth + symbol.depth_change();
                if depth < left {
                    let state = state.and_then(|state| both.automaton.step(state, symbol));
                    open.push((format!("{text}{letter}"), state, depth, left - 1));
                }
            }
            words.extend(is_word.then_some(text));
        }
        words
    }

    #[test]
    fn and_on_every_plausible_string_of_up_to_thirteen() {
        let words = compare_plausible(13);
        for nested in ["([1|1,1],1)", "[1|[1,1],1]", "[[[1,1],1],1]", "[1,[1|1,1]]", "(1,1)[1|1,1]"]
        {
            assert!(words.iter().any(|word| word == nested), "{nested}");
        }
    }
}
