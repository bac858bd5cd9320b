//! Finds the cheapest sequences of moves that make a word, after CPCT+ (Diekmann and Tratt, 2020).
//!
//! Attempts advance together from left to right. Two that reach the same state merge, so the many
//! places where a bracket may be missing cost no more than one. Only a fixed number of attempts is
//! kept at each piece, which makes the search linear.

pub(super) mod automaton;
pub(super) mod moves;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem::take;
use std::rc::Rc;

use crate::repair::piece::{Piece, surplus};
use crate::repair::search::automaton::{Automaton, State};
use crate::repair::search::moves::{Move, Moves};

/// Costs up to this are tried in turn, with all attempts pruned that cannot stay within them.
const THOROUGH: u32 = 3;
/// The attempts kept at each piece: in those passes, and in the last one, which has no such bound.
const WIDTH: [usize; 2] = [64, 8];
/// An attempt that is further behind the best than this many half moves is dropped.
const SLACK: u32 = 5;
/// The search gives up at this cost.
const MOST_COST: u32 = 48;
/// Over the length of a word: how many pieces before a fault may be edited, and how many repairs
/// are listed.
const REACH: usize = 1 << 27;
pub(in crate::repair) const LISTED: usize = 1 << 17;

pub(in crate::repair) struct Found {
    /// The cheapest repairs. If the search gave up: its moves so far, and no cost.
    pub(in crate::repair) repairs: Vec<Vec<Move>>,
    pub(in crate::repair) cost: Option<u32>,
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
    clashes: Vec<u32>,
    bound: u32,
}

/// Without a `limit` to the cost, it says how far it came even if that is no word.
pub(in crate::repair) fn search(text: &str, word: &[Piece], limit: Option<u32>) -> Found {
    let mut points = Vec::from_iter(word.iter().filter_map(|piece| piece.value));
    points.sort_unstable();
    let (moves, known) = (Moves { text, word, points: &points }, vec![None; word.len().min(4096)]);
    let (automaton, clashes, history) = (Automaton::new(), clashes(word), vec![History::Start]);
    let mut search = Search { moves, known, automaton, history, clashes, bound: 0 };
    let start = Attempt { surplus: surplus(word), ..Attempt::default() };
    let (least, limit) = (search.promise(&start, 0), limit.unwrap_or(u32::MAX));
    let thorough = (least.max(1)..=limit.min(THOROUGH)).find_map(|n| search.pass(start, n).ok());
    let rough = || if limit > THOROUGH { search.pass(start, limit) } else { Err(start) };
    let best = thorough.map_or_else(rough, Ok);
    let (Ok(last) | Err(last)) = best;
    let count = (LISTED / word.len()).clamp(1, if thorough.is_some() { 100 } else { 4 });
    Found { repairs: search.list(last.history, count), cost: best.ok().map(|best| best.cost) }
}

/// For each piece, the fewest moves that mend the impossible neighbours after it.
fn clashes(word: &[Piece]) -> Vec<u32> {
    let mut clashes = vec![0; word.len() + 4];
    for (i, pair) in word.windows(2).enumerate().rev() {
        let may_follow = match pair[0].symbol {
            'p' => pair[1].is(",|])"),
            ']' => !pair[1].is("p"),
            ')' => pair[1].is("[("),
            opener => pair[1].is("p[") || opener == '(' && pair[1].is(")"),
        };
        // One move reaches at most three neighbouring gaps.
        clashes[i] = if may_follow { clashes[i + 1] } else { 1 + clashes[i + 3] };
    }
    clashes
}

impl Search<'_> {
    /// The cheapest attempt that makes a word within `bound`, or else the last one that was best.
    fn pass(&mut self, start: Attempt, bound: u32) -> Result<Attempt, Attempt> {
        self.bound = bound;
        let (word, reach) = (self.moves.word, (REACH / self.moves.word.len()).max(32));
        // The attempts that wait at this piece and at the next three.
        let mut waiting = [vec![start], vec![], vec![], vec![]];
        let (mut i, mut best, mut probed) = (0, start, 0);
        loop {
            let mut attempts = self.settle(take(&mut waiting[0]), i);
            best = attempts.first().copied().unwrap_or(best);
            let is_lost = attempts.is_empty() && waiting.iter().all(Vec::is_empty);
            if i > word.len() || best.cost > MOST_COST || is_lost {
                return attempts.pop().filter(|_| i > word.len()).ok_or(best);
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
            let may_move = attempts.iter().any(|attempt| attempt.cost < bound);
            let moves = if may_move { self.moves_at(i) } else { Rc::default() };
            // An insertion stays at this piece, so it is followed up at once.
            let mut most = best.cost + if i < word.len() { 3 } else { MOST_COST };
            while !attempts.is_empty() {
                for attempt in attempts {
                    if let Some(piece) = word.get(i) {
                        waiting[1].extend(self.read(attempt, piece));
                    } else if attempt.state.accepts() {
                        waiting[1].push(Attempt { state: State::default(), ..attempt });
                        most = most.min(attempt.cost);
                    }
                    let moves = if attempt.cost < most.min(bound) { &moves[..] } else { &[] };
                    for (number, change) in (0..).zip(moves) {
                        waiting[change.taken.len()].extend(self.make(attempt, change, number));
                    }
                }
                attempts = self.settle(take(&mut waiting[0]), i);
            }
            waiting.rotate_left(1);
            i += 1;
        }
    }

    fn moves_at(&mut self, i: usize) -> Rc<[Move]> {
        let make = || self.moves.at(i);
        self.known.get_mut(i).map_or_else(make, |known| known.get_or_insert_with(make).clone())
    }

    #[inline(always)]
    fn read(&mut self, attempt: Attempt, piece: &Piece) -> Option<Attempt> {
        let penalty = attempt.penalty + attempt.state.oddness(piece.symbol);
        let state = self.automaton.step(attempt.state, piece.symbol)?;
        Some(Attempt { state, penalty, ..attempt })
    }

    #[inline(always)]
    fn make(&mut self, attempt: Attempt, change: &Move, number: u8) -> Option<Attempt> {
        let surplus = [0, 1].map(|kind| attempt.surplus[kind] + change.surplus[kind]);
        let next = Attempt { cost: attempt.cost + change.cost, surplus, ..attempt };
        (self.promise(&next, change.taken.end) <= self.bound).then_some(())?;
        let next = change.with().try_fold(next, |next, piece| self.read(next, piece))?;
        let (before, at) = (next.history, change.taken.start as u32);
        let history = self.remember(History::Moved { before, at, number });
        Some(Attempt { penalty: next.penalty + change.penalty, history, ..next })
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
        // At the word's end, only closing the brackets can finish it.
        let weight = if i < self.moves.word.len() { 1 } else { 3 };
        let score = |attempt: &Attempt| 2 * attempt.cost + weight * attempt.moves_to_balance();
        let best = attempts.iter().map(score).min().unwrap_or(0);
        attempts.retain(|attempt| score(attempt) <= best + SLACK);
        attempts.sort_unstable_by_key(|a| (a.state, a.cost, a.penalty, Reverse(a.history)));
        attempts.dedup_by(|next, kept| {
            if (next.state, next.cost) == (kept.state, kept.cost) {
                let worse_by = u32::try_from(next.penalty - kept.penalty).unwrap_or(u32::MAX);
                let (best, other) = (kept.history, next.history);
                kept.history = self.remember(History::Merged { best, other, worse_by });
            }
            next.state == kept.state
        });
        attempts.sort_by_key(|attempt| (score(attempt), attempt.penalty));
        attempts.truncate(WIDTH[usize::from(self.bound > THOROUGH)]);
        attempts
    }

    /// Up to `count` of the repairs that lead to `end`, those with the least penalty first.
    fn list(&mut self, end: u32, count: usize) -> Vec<Vec<Move>> {
        let mut forks = BinaryHeap::from([(Reverse(0u64), end, Vec::new())]);
        let next = || {
            let (Reverse(penalty), mut step, mut later) = forks.pop()?;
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
            let moves = later.iter().rev().map(|&(at, n)| self.moves_at(at)[n].clone()).collect();
            Some(self.moves.completed(moves))
        };
        std::iter::from_fn(next).take(count).collect()
    }
}
