//! One pass of the search, from the first piece of a row to its end.
//!
//! A move may take up to three pieces, so an attempt waits in one of four queues: that of this
//! piece, or of one of the next three. At each piece the pass *settles* the attempts that wait there,
//! which merges and prunes them, and then *advances* each by reading the piece and by every move.
//! An insertion takes no piece, so its attempt joins the same queue, and is advanced in turn.
//!
//! In a long row, the best attempt alone skips ahead to within reach of the next fault.
//!
//! In `(1 2)`, one attempt waits at the `2`. It cannot read that. It inserts a comma and waits at
//! the `2` again, now at cost 1, and from there reads on to the end.

use std::cmp::Reverse;
use std::mem::swap;
use std::rc::Rc;

use super::automaton::{Automaton, Dialect, State};
use super::bounds::Clashes;
use super::habits::{HabitSet, Habits};
use super::history::{History, MoveId, Step, StepId};
use super::moves::{LONGEST, Move, Moves};
use super::work::{STEPS_TO_LIST_MOVES, Work};
use super::written::{Seen, Written};
use super::{Repair, SHORT, THOROUGH};
use crate::repair::piece::{Piece, Surplus};

/// The attempts kept at each piece: in a thorough pass, and in the rough one, which has no bound
/// to prune by and so must keep fewer.
const WIDTH: usize = 64;
const ROUGH_WIDTH: usize = 8;
/// In a long row that has a move at nearly every piece, as stray text throughout does.
const NARROW_WIDTH: usize = 4;
/// An attempt that is further behind the best than this many half moves is dropped.
const SLACK: u32 = 5;
/// The search gives up at this cost.
const MOST_COST: u32 = 48;
/// Before the row's end, at most this much is spent in one gap.
const MOST_COST_IN_A_GAP: u32 = 3;
/// In a row of n pieces, this many over n before a fault may be edited, but never fewer than
/// `LEAST_REACH`. That bounds the work on one fault, whatever n is.
const REACH: usize = 1 << 27;
const LEAST_REACH: usize = 32;
/// The moves at this many pieces are kept from pass to pass.
const CACHED: usize = 4096;

#[derive(Clone, Copy, Default)]
pub(super) struct Attempt {
    state: State,
    /// The repeated points that it has read.
    seen: Seen,
    /// The habits that it has paid for. A further move of such a habit costs nothing.
    paid: HabitSet,
    /// The whole row's surplus of brackets, after the moves so far.
    surplus: Surplus,
    pub(super) cost: u32,
    penalty: i64,
    step: StepId,
}

impl Attempt {
    /// Attempts that agree in this have the same future.
    fn situation(&self) -> (State, Seen, HabitSet) {
        (self.state, self.seen, self.paid)
    }

    /// All attempts that make a word get one situation, so that they merge.
    fn finished(self) -> Self {
        Self { state: State::default(), paid: HabitSet::EMPTY, ..self }
    }

    fn price_of(&self, change: &Move) -> u32 {
        if self.paid.meets(change.habit) { 0 } else { change.cost }
    }
}

/// How a pass ended.
pub(super) enum End {
    /// With the cheapest attempt that makes a word.
    Word(Attempt),
    /// With the attempt that was best before all were lost or too dear, or the work was spent.
    Stuck(Attempt),
}

/// The attempts that wait at this piece, and at each of the next.
type Queues = [Vec<Attempt>; LONGEST + 1];

fn queues_with(attempt: Attempt) -> Queues {
    let mut queues = Queues::default();
    queues[0].push(attempt);
    queues
}

pub(super) struct Search<'a> {
    row: &'a [Piece],
    start: Attempt,
    moves: Moves<'a>,
    cached: Vec<Option<Rc<[Move]>>>,
    automaton: Automaton,
    history: History,
    dialect: Dialect,
    written: &'a Written,
    /// Whether a habit may mend many faults at once, so that their number says nothing of the cost.
    has_free_moves: bool,
    clashes: Clashes,
    /// The most that the present pass may spend.
    bound: u32,
}

impl<'a> Search<'a> {
    pub(super) fn new(
        text: &'a str,
        row: &'a [Piece],
        written: &'a Written,
        dialect: Dialect,
    ) -> Self {
        let surplus = Surplus::of(row);
        let habits = Habits::of(text, row, surplus);
        let has_free_moves = habits.may_mend_several();
        Self {
            row,
            start: Attempt { surplus, step: History::START, ..Attempt::default() },
            moves: Moves { text, row, written, habits, wanted: None },
            cached: vec![None; (row.len() + 1).min(CACHED)],
            automaton: Automaton::new(),
            history: History::new(),
            dialect,
            written,
            has_free_moves,
            clashes: if has_free_moves { Clashes::none(row) } else { Clashes::of(row) },
            bound: 0,
        }
    }

    /// Hardly any repair is cheaper than this. Only different characters that all stand for points are.
    pub(super) fn least_cost(&self) -> u32 {
        self.lower_bound(&self.start, 0).max(self.moves.habits.kinds_of_stray)
    }

    /// Looks for the cheapest attempt that makes a word within `bound`.
    pub(super) fn pass(&mut self, bound: u32, work: &mut Work) -> End {
        debug_assert!(
            self.row.len() <= SHORT || !self.written.has_faults(),
            "skipping ignores points"
        );
        self.bound = bound;
        // A single move must balance the brackets, which rules out most moves in advance.
        let is_single = bound == 1 && !self.has_free_moves && !self.start.surplus.is_none();
        let wanted = if is_single { Some(Surplus::default() - self.start.surplus) } else { None };
        if std::mem::replace(&mut self.moves.wanted, wanted) != wanted {
            self.cached.fill(None);
        }
        let mut queues = queues_with(self.start);
        let mut best = self.start;
        let mut next_fault = 0;
        let mut attempts = Vec::new();
        let mut at = 0;
        while at <= self.row.len() {
            self.settle(&mut queues[0], &mut attempts, at);
            best = attempts.first().copied().unwrap_or(best);
            let are_all_lost = attempts.is_empty() && queues.iter().all(Vec::is_empty);
            if are_all_lost || best.cost > MOST_COST || work.is_spent() {
                return End::Stuck(best);
            }
            let is_far_from_end = self.row.len() - at > self.reach();
            if at >= next_fault && is_far_from_end && !attempts.is_empty() {
                let readable = self.automaton.run(best.state, &self.row[at..]).count;
                next_fault = at + readable + 1;
                // Far from a fault, the best attempt goes on alone.
                if readable > self.reach() {
                    let skipped = &self.row[at..at + readable - self.reach()];
                    best.state = self.automaton.run(best.state, skipped).state;
                    queues = queues_with(best);
                    at += skipped.len();
                    continue;
                }
            }
            work.spend(self.advance(&mut attempts, at, &mut queues));
            queues.rotate_left(1);
            at += 1;
        }
        self.settle(&mut queues[0], &mut attempts, at);
        match attempts.pop() {
            Some(finished) => End::Word(finished),
            None => End::Stuck(best),
        }
    }

    fn reach(&self) -> usize {
        (REACH / self.row.len()).max(LEAST_REACH)
    }

    /// Takes some settled `attempts` past the piece `at`, or past the row's end, in every way, and
    /// says how many steps that took.
    ///
    /// An insertion leaves its attempt before the same piece, so this goes on in rounds. Each round
    /// costs more, and they end when no attempt can pay for another.
    fn advance(&mut self, attempts: &mut Vec<Attempt>, at: usize, queues: &mut Queues) -> usize {
        let Some(best) = attempts.first() else { return 0 };
        let piece = self.row.get(at);
        let spare = if piece.is_some() { MOST_COST_IN_A_GAP } else { MOST_COST };
        // An attempt that costs this much may make only the moves that are free to it.
        let mut ceiling = (best.cost + spare).min(self.bound);
        let may_move = attempts.iter().any(|attempt| self.may_move(attempt, at));
        let is_listed = self.cached.get(at).is_some_and(Option::is_some);
        let mut steps = if may_move && !is_listed { STEPS_TO_LIST_MOVES } else { 0 };
        let moves = if may_move { self.moves_at(at) } else { Rc::default() };
        while !attempts.is_empty() {
            for &attempt in attempts.iter() {
                match piece {
                    Some(piece) => queues[1].extend(self.read(attempt, piece)),
                    None if attempt.state.accepts() => {
                        queues[1].push(attempt.finished());
                        ceiling = ceiling.min(attempt.cost);
                    }
                    None => {}
                }
                steps += 1 + self.try_moves(attempt, &moves, attempt.cost < ceiling, queues);
            }
            self.settle(&mut queues[0], attempts, at);
        }
        steps
    }

    /// Queues `attempt` after each of the `moves` that is free to it, or after each at all if it
    /// `may_pay`. Says how many that were.
    #[inline]
    fn try_moves(
        &mut self,
        attempt: Attempt,
        moves: &[Move],
        may_pay: bool,
        queues: &mut Queues,
    ) -> usize {
        if !may_pay && attempt.paid == HabitSet::EMPTY {
            return 0;
        }
        for (number, change) in (0..).zip(moves) {
            if may_pay || attempt.price_of(change) == 0 {
                queues[change.taken.len()].extend(self.make(attempt, change, number));
            }
        }
        moves.len()
    }

    /// Whether an attempt can pay for a move here, and for the faults that lie beyond its reach.
    #[inline]
    fn may_move(&self, attempt: &Attempt, at: usize) -> bool {
        let beyond = (at + LONGEST).min(self.row.len());
        attempt.paid != HabitSet::EMPTY || attempt.cost + self.clashes.from(beyond) < self.bound
    }

    fn moves_at(&mut self, at: usize) -> Rc<[Move]> {
        match self.cached.get_mut(at) {
            Some(cached) => cached.get_or_insert_with(|| self.moves.at(at)).clone(),
            None => self.moves.at(at),
        }
    }

    #[inline(always)]
    fn read(&mut self, attempt: Attempt, piece: &Piece) -> Option<Attempt> {
        let seen = self.written.read(attempt.seen, piece)?;
        if self.dialect == Dialect::RootFirst {
            let state = self.automaton.step_from_root(attempt.state, piece.symbol)?;
            return Some(Attempt { state, seen, ..attempt });
        }
        let penalty = attempt.penalty + attempt.state.penalty(piece.symbol);
        let state = self.automaton.step(attempt.state, piece.symbol)?;
        Some(Attempt { state, seen, penalty, ..attempt })
    }

    #[inline(always)]
    fn make(&mut self, mut attempt: Attempt, change: &Move, number: u8) -> Option<Attempt> {
        attempt.cost += attempt.price_of(change);
        attempt.paid = attempt.paid.union(change.habit);
        attempt.surplus = attempt.surplus + change.surplus;
        if self.lower_bound(&attempt, change.taken.end) > self.bound {
            return None;
        }
        for piece in change.given() {
            attempt = self.read(attempt, piece)?;
        }
        let by = MoveId { at: change.taken.start as u32, number };
        attempt.step = self.history.add(Step::Moved { before: attempt.step, by });
        attempt.penalty += change.penalty;
        Some(attempt)
    }

    /// The least that an attempt at the piece `at` can come to cost.
    #[inline]
    fn lower_bound(&self, attempt: &Attempt, at: usize) -> u32 {
        attempt.cost + self.moves_to_balance(attempt).max(self.clashes.from(at))
    }

    #[inline]
    fn moves_to_balance(&self, attempt: &Attempt) -> u32 {
        if self.has_free_moves { 0 } else { attempt.surplus.moves_to_balance() }
    }

    fn width(&self) -> usize {
        if self.has_free_moves && self.row.len() > SHORT {
            NARROW_WIDTH
        } else if self.bound > THOROUGH {
            ROUGH_WIDTH
        } else {
            WIDTH
        }
    }

    /// Empties a `queue` into `attempts`, in place of what that held, so that both keep their memory.
    /// It merges those that are in one situation, and keeps the most promising, best first.
    fn settle(&mut self, queue: &mut Vec<Attempt>, attempts: &mut Vec<Attempt>, at: usize) {
        attempts.clear();
        if queue.is_empty() {
            return;
        }
        swap(queue, attempts);
        if self.written.has_faults() {
            let ahead = self.written.still_ahead(at);
            attempts.iter_mut().for_each(|attempt| attempt.seen &= ahead);
        }
        // A score is in half moves. Brackets that are out of balance may yet be mended by a move that
        // is needed anyway, so they count half. At the row's end nothing else helps, so they count more.
        let weight = if at < self.row.len() { 1 } else { 3 };
        let weight = if self.has_free_moves && at < self.row.len() { 0 } else { weight };
        let score = |it: &Attempt| 2 * it.cost + weight * it.surplus.moves_to_balance();
        let best = attempts.iter().map(score).min().unwrap_or(0);
        attempts.retain(|attempt| score(attempt) <= best + SLACK);
        self.merge(attempts);
        attempts.sort_by_key(|attempt| (score(attempt), attempt.penalty));
        attempts.truncate(self.width());
    }

    /// Keeps one attempt in each situation: the cheapest, with the pasts of all that cost the same.
    fn merge(&mut self, attempts: &mut Vec<Attempt>) {
        attempts.sort_unstable_by_key(|it| (it.situation(), it.cost, it.penalty, Reverse(it.step)));
        attempts.dedup_by(|next, kept| {
            if next.situation() != kept.situation() {
                return false;
            }
            if next.cost == kept.cost {
                let worse_by = u32::try_from(next.penalty - kept.penalty).unwrap_or(u32::MAX);
                let merged = Step::Merged { best: kept.step, other: next.step, worse_by };
                kept.step = self.history.add(merged);
            }
            true
        });
    }

    /// Up to `count` of the repairs that lead to `end`, those with the least penalty first.
    pub(super) fn repairs(&mut self, end: Attempt, count: usize) -> Vec<Repair> {
        let paths = self.history.paths_to(end.step, count);
        paths.into_iter().map(|path| self.repair(&path)).collect()
    }

    fn repair(&mut self, path: &[MoveId]) -> Repair {
        let find = |id: &MoveId| self.moves_at(id.at as usize)[usize::from(id.number)].clone();
        let moves = path.iter().map(find).collect();
        self.moves.completed(moves)
    }
}
