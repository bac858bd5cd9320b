//! How each attempt came about. Attempts share their pasts, so these make one graph of all repairs.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// An index into the history.
pub(super) type StepId = u32;

/// A move, as the piece where it starts and its number among the moves there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct MoveId {
    pub(super) at: u32,
    pub(super) number: u8,
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    Start,
    Moved {
        before: StepId,
        by: MoveId,
    },
    /// Two attempts reached one state at one cost, the `other` with more penalty.
    Merged {
        best: StepId,
        other: StepId,
        worse_by: u32,
    },
}

pub(super) struct History(Vec<Step>);

/// A way back through the graph that has not been followed to its start yet.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Fork {
    penalty: Reverse<u64>,
    step: StepId,
    /// The moves after that step, the last first.
    later: Vec<MoveId>,
}

impl History {
    pub(super) const START: StepId = 0;

    pub(super) fn new() -> Self {
        Self(vec![Step::Start])
    }

    pub(super) fn add(&mut self, step: Step) -> StepId {
        self.0.push(step);
        self.0.len() as StepId - 1
    }

    /// Up to `count` sequences of moves that lead to `end`, those with the least penalty first.
    pub(super) fn paths_to(&self, end: StepId, count: usize) -> Vec<Vec<MoveId>> {
        let mut forks = BinaryHeap::from([Fork { penalty: Reverse(0), step: end, later: vec![] }]);
        let mut paths = Vec::new();
        while paths.len() < count {
            let Some(fork) = forks.pop() else { break };
            paths.push(self.follow(fork, &mut forks));
        }
        paths
    }

    /// Goes back to the start by the best way, and adds each way not taken to `forks`.
    fn follow(&self, fork: Fork, forks: &mut BinaryHeap<Fork>) -> Vec<MoveId> {
        let Fork { penalty: Reverse(penalty), mut step, mut later } = fork;
        loop {
            step = match self.0[step as usize] {
                Step::Start => break,
                Step::Moved { before, by } => {
                    later.push(by);
                    before
                }
                Step::Merged { best, other, worse_by } => {
                    let penalty = Reverse(penalty + u64::from(worse_by));
                    forks.push(Fork { penalty, step: other, later: later.clone() });
                    best
                }
            };
        }
        later.reverse();
        later
    }
}
