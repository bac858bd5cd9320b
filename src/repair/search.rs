//! Finds the cheapest sequences of moves that make a word, after CPCT+ (Diekmann and Tratt, 2020).
//!
//! Attempts advance together from left to right. Two that reach the same state merge, so the many
//! places where a bracket may be missing cost no more than one. Only a fixed number of attempts is
//! kept at each piece, which makes the search linear.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use super::automaton::{Automaton, State, may_follow};
use super::moves::{Move, Moves};
use super::piece::{Piece, surplus};

/// Costs up to this are tried in turn, with all attempts pruned that cannot stay within them.
const THOROUGH: u32 = 3;
/// The attempts kept at each piece: in those passes, and in the last one, which has no such bound.
const WIDTH: [usize; 2] = [64, 8];
/// The search gives up at this cost.
const MOST_COST: u32 = 48;
/// Over the length of a word: how many pieces before a fault may be edited, and how many repairs
/// are listed.
const REACH: usize = 1 << 27;
const LISTED: usize = 1 << 17;

pub(super) struct Found {
    /// The cheapest repairs. If the search gave up: its moves so far, and no cost.
    pub(super) repairs: Vec<Vec<Move>>,
    pub(super) cost: Option<u32>,
}

#[derive(Clone, Copy, Default)]
struct Attempt {
    state: State,
    /// The whole word's surplus of brackets, after the moves so far.
    surplus: [i32; 2],
    cost: u32,
    penalty: i64,
    history: u32,
}

impl Attempt {
    /// A move changes the surplus by at most two.
    fn moves_to_balance(&self) -> u32 {
        (self.surplus[0].unsigned_abs() + self.surplus[1].unsigned_abs()).div_ceil(2)
    }
}

/// How an attempt came about. Together these make a graph of all the repairs.
#[derive(Clone, Copy)]
enum History {
    Start,
    Moved { before: u32, at: u32, number: u8 },
    Merged { best: u32, other: u32, worse_by: u32 },
}

struct Search<'a> {
    moves: Moves<'a>,
    /// The moves at the first pieces, kept from pass to pass.
    known: Vec<Option<Rc<[Move]>>>,
    automaton: Automaton,
    history: Vec<History>,
    /// For each piece, the fewest moves that mend the impossible neighbours after it.
    clashes: Vec<u32>,
    bound: Option<u32>,
}

pub(super) fn search(text: &str, word: &[Piece]) -> Found {
    // One move reaches at most three neighbouring gaps.
    let mut clashes = vec![0; word.len() + 4];
    for (i, pair) in word.windows(2).enumerate().rev() {
        let is_possible = may_follow(pair[0].token, pair[1].token);
        clashes[i] = if is_possible { clashes[i + 1] } else { 1 + clashes[i + 3] };
    }
    let start = Attempt { surplus: surplus(word), ..Attempt::default() };
    let least = start.moves_to_balance().max(clashes[0]).max(1);
    let moves = Moves { text, word, points: Default::default() };
    let mut search = Search {
        moves,
        known: vec![None; word.len().min(4096)],
        automaton: Automaton::new(),
        history: Vec::new(),
        clashes,
        bound: None,
    };
    let mut best = Err(start);
    for bound in (least..=THOROUGH).map(Some).chain([None]) {
        (search.bound, search.history) = (bound, vec![History::Start]);
        best = search.pass(start);
        if best.is_ok() {
            break;
        }
    }
    let (Ok(last) | Err(last)) = best;
    let count = (LISTED / word.len()).clamp(1, if search.bound.is_some() { 100 } else { 4 });
    Found { repairs: search.list(last.history, count), cost: best.ok().map(|best| best.cost) }
}

impl Search<'_> {
    /// The cheapest attempt that makes a word, or else the last one that was best.
    fn pass(&mut self, start: Attempt) -> Result<Attempt, Attempt> {
        let word = self.moves.word;
        let reach = (REACH / word.len()).max(32);
        // The attempts that wait at this piece and at the next three.
        let mut waiting = [vec![start], vec![], vec![], vec![]];
        let (mut i, mut best, mut probed) = (0, start, 0);
        loop {
            let mut attempts = self.settle(std::mem::take(&mut waiting[0]), i);
            best = attempts.first().copied().unwrap_or(best);
            if best.cost > MOST_COST || attempts.is_empty() && waiting.iter().all(Vec::is_empty) {
                return Err(best);
            }
            // Far from a fault in a long word, the best attempt goes on alone.
            if i >= probed && word.len() - i > reach && !attempts.is_empty() {
                probed = i + self.automaton.run(best.state, &word[i..]).0 + 1;
                if probed > i + reach + 1 {
                    best.state = self.automaton.run(best.state, &word[i..probed - 1 - reach]).1;
                    (i, waiting) = (probed - 1 - reach, [vec![best], vec![], vec![], vec![]]);
                    continue;
                }
            }
            let may_move = attempts.iter().any(|attempt| Some(attempt.cost) != self.bound);
            let moves = if may_move { self.moves_at(i) } else { Rc::default() };
            // An insertion stays at this piece, so it is followed up at once.
            let mut finished: Vec<Attempt> = Vec::new();
            for _ in 0..if i == word.len() { MOST_COST } else { 3 } {
                for attempt in attempts {
                    match word.get(i) {
                        Some(piece) => waiting[1].extend(self.read(attempt, [piece])),
                        None => finished.extend(attempt.state.accepts().then_some(attempt)),
                    }
                    for (number, change) in (0..).zip(moves.iter()) {
                        waiting[change.taken.len()].extend(self.make(attempt, change, number));
                    }
                }
                attempts = self.settle(std::mem::take(&mut waiting[0]), i);
                let most = finished
                    .first()
                    .map_or(best.cost + if i < word.len() { 2 } else { MOST_COST }, |done| {
                        done.cost
                    });
                attempts.retain(|attempt| attempt.cost <= most || self.bound.is_some());
                if attempts.is_empty() {
                    break;
                }
            }
            if i == word.len() {
                finished.iter_mut().for_each(|attempt| attempt.state = State::default());
                return self.settle(finished, i).pop().ok_or(best);
            }
            waiting.rotate_left(1);
            i += 1;
        }
    }

    fn moves_at(&mut self, i: usize) -> Rc<[Move]> {
        let make = || Rc::from(self.moves.at(i));
        self.known.get_mut(i).map_or_else(make, |known| known.get_or_insert_with(make).clone())
    }

    fn read<'p>(
        &mut self,
        mut attempt: Attempt,
        pieces: impl IntoIterator<Item = &'p Piece>,
    ) -> Option<Attempt> {
        for piece in pieces {
            attempt.penalty += attempt.state.oddness(piece.token);
            attempt.state = self.automaton.step(attempt.state, piece.token)?;
        }
        Some(attempt)
    }

    fn make(&mut self, attempt: Attempt, change: &Move, number: u8) -> Option<Attempt> {
        let cost = Some(attempt.cost + change.cost)
            .filter(|&cost| self.bound.is_none_or(|bound| cost <= bound))?;
        let mut next = self.read(Attempt { cost, ..attempt }, change.with())?;
        let (lost, gained) =
            (surplus(&self.moves.word[change.taken.clone()]), surplus(change.with()));
        next.surplus = [0, 1].map(|kind| next.surplus[kind] + gained[kind] - lost[kind]);
        self.bound
            .is_none_or(|bound| self.promise(&next, change.taken.end) <= bound)
            .then_some(())?;
        let (before, at) = (next.history, change.taken.start as u32);
        next.history = self.remember(History::Moved { before, at, number });
        Some(Attempt { penalty: next.penalty + change.penalty, ..next })
    }

    fn remember(&mut self, step: History) -> u32 {
        self.history.push(step);
        self.history.len() as u32 - 1
    }

    /// The least that an attempt at piece `i` can come to cost.
    fn promise(&self, attempt: &Attempt, i: usize) -> u32 {
        attempt.cost + attempt.moves_to_balance().max(self.clashes[i])
    }

    /// Merges the attempts that are in one state, and keeps the most promising, best first.
    fn settle(&mut self, mut attempts: Vec<Attempt>, i: usize) -> Vec<Attempt> {
        attempts.sort_by_key(|each| (each.state, each.cost, each.penalty, Reverse(each.history)));
        attempts.dedup_by(|next, kept| {
            if (next.state, next.cost) == (kept.state, kept.cost) {
                let worse_by = u32::try_from(next.penalty - kept.penalty).unwrap_or(u32::MAX);
                kept.history = self.remember(History::Merged {
                    best: kept.history,
                    other: next.history,
                    worse_by,
                });
            }
            next.state == kept.state
        });
        attempts.sort_by_key(|each| {
            let promise = self.bound.map(|_| self.promise(each, i));
            (promise, each.cost, each.moves_to_balance(), each.penalty)
        });
        attempts.retain(|each| self.bound.is_none_or(|bound| self.promise(each, i) <= bound));
        attempts.truncate(WIDTH[usize::from(self.bound.is_none())]);
        attempts
    }

    /// Up to `count` of the repairs that lead to `end`, those with the least penalty first.
    fn list(&mut self, end: u32, count: usize) -> Vec<Vec<Move>> {
        let mut repairs = Vec::new();
        let mut forks = BinaryHeap::from([(Reverse(0u64), end, Vec::new())]);
        while let Some((Reverse(penalty), mut step, mut later)) =
            forks.pop().filter(|_| repairs.len() < count)
        {
            loop {
                step = match self.history[step as usize] {
                    History::Start => break,
                    History::Moved { before, at, number } => {
                        later.push((at as usize, usize::from(number)));
                        before
                    }
                    History::Merged { best, other, worse_by } => {
                        forks.push((Reverse(penalty + u64::from(worse_by)), other, later.clone()));
                        best
                    }
                };
            }
            let again = |&(at, number): &(usize, usize)| self.moves_at(at)[number].clone();
            repairs.push(later.iter().rev().map(again).collect());
        }
        repairs
    }
}
