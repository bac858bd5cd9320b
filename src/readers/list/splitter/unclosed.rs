//! Holds back a word that was cut short with a bracket open, until it is plain that the lines after
//! it are not its own. A comma lost at the end of a line makes the next look like a new word.
//!
//! ```text
//! ([1,2]      held, since no tree can follow a `]`
//!  [3,4]      set in, and whole: held after it
//!  [5,6])     closes more than it opens, so all three lines are one word
//! ```

use super::draft::OpenRecord;
use super::nesting::Nesting;
use crate::readers::list::splitter::bounds::Bounds;

/// After this many records, the word is taken to be unclosed.
const MOST_HELD: usize = 1000;

#[derive(Debug, Default)]
pub(super) struct Unclosed {
    /// The word, and then the whole records after it.
    pub(super) held: Vec<Bounds>,
    /// The word's open brackets, and the indentation of its first line.
    nesting: Nesting,
    margin: usize,
}

impl Unclosed {
    #[inline]
    pub(super) fn is_holding(&self) -> bool {
        !self.held.is_empty()
    }

    /// Takes back the last of the `records`.
    pub(super) fn hold(&mut self, records: &mut Vec<Bounds>, nesting: Nesting, margin: usize) {
        debug_assert!(!self.is_holding() && nesting.depth() > 0);
        *self = Self { held: Vec::from_iter(records.pop()), nesting, margin };
    }

    /// Whether a line with this `indentation` is set in below the word.
    pub(super) fn covers(&self, indentation: usize) -> bool {
        indentation > self.margin && self.held.len() < MOST_HELD
    }

    /// Passes on what is held, as separate records.
    #[inline]
    pub(super) fn release(&mut self, records: &mut Vec<Bounds>) {
        if self.is_holding() {
            records.append(&mut self.held);
        }
    }

    /// Makes one word of all that is held and the `draft` below it.
    pub(super) fn resume(&mut self, draft: &mut OpenRecord) {
        debug_assert!(self.is_holding());
        let Self { held, nesting, .. } = std::mem::take(self);
        draft.extend_back(held[0], nesting);
    }
}
