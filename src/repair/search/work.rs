//! The work that may go into one faulty text, in proportion to its length.
//!
//! It is counted in steps, and not in time, so that a text always gets the same explanation. A step
//! is one attempt, taken past one piece or through one move. Other work is counted as the steps that
//! take about as long.

/// With fewer, a misconception beside a slip is explained less well. `benches/faults.rs` has the cost.
const STEPS_PER_BYTE: usize = 900;
/// A shorter text has the work of one this long, since a few faults can fill a few bytes.
const LEAST_BYTES: usize = 32;
/// To list the moves at one piece.
pub(super) const STEPS_TO_LIST_MOVES: usize = 100;
/// For each piece of a row, to prepare its search, or to spell out and rank one repair.
pub(super) const STEPS_TO_READ: usize = 4;
/// For each piece of a row, to look for every misconception.
const STEPS_TO_PROPOSE: usize = 50;

/// What is left of it. All the searches for one text draw on the same.
pub(crate) struct Work {
    left: usize,
    /// One rough pass is always finished, so that even the worst text has its faults named.
    has_free_pass: bool,
}

impl Work {
    pub(crate) fn for_text(text: &str) -> Self {
        Self {
            left: STEPS_PER_BYTE.saturating_mul(text.len().max(LEAST_BYTES)),
            has_free_pass: true,
        }
    }

    pub(crate) fn is_spent(&self) -> bool {
        self.left == 0
    }

    pub(crate) fn spend_on_proposals(&mut self, pieces: usize) {
        self.spend(STEPS_TO_PROPOSE * pieces);
    }

    pub(super) fn spend(&mut self, steps: usize) {
        self.left = self.left.saturating_sub(steps);
    }

    /// Lets `search` spend half of what is left, so that the searches after it get their turn.
    pub(super) fn lend<T>(&mut self, search: impl FnOnce(&mut Self) -> T) -> T {
        let kept = self.left / 2;
        self.left -= kept;
        let outcome = search(self);
        self.left += kept;
        outcome
    }

    /// Work without end, the first time that it is asked for.
    pub(super) fn free_pass(&mut self) -> Option<Self> {
        std::mem::take(&mut self.has_free_pass)
            .then_some(Self { left: usize::MAX, has_free_pass: false })
    }
}
