//! Holds back a word that was cut short with a bracket open, until it is plain that the lines after
//! it are not its own. A comma lost at the end of a line makes the next look like a new word.

use super::nesting::Nesting;
use crate::document::batch::Bounds;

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
    /// Takes back the last of the `records`.
    pub(super) fn hold(&mut self, records: &mut Vec<Bounds>, nesting: Nesting, margin: usize) {
        *self = Self { held: Vec::from_iter(records.pop()), nesting, margin };
    }

    /// Whether a line with this `indentation` is set in below the word.
    pub(super) fn covers(&self, indentation: usize) -> bool {
        indentation > self.margin && self.held.len() < MOST_HELD
    }

    /// Passes on what is held, as separate records.
    #[inline]
    pub(super) fn release(&mut self, records: &mut Vec<Bounds>) {
        if !self.held.is_empty() {
            records.append(&mut self.held);
        }
    }

    /// The word and its open brackets, if the lines since cannot be a word of their own: they have
    /// this `nesting` and `last` byte, and close too much or end in a separator.
    #[inline]
    pub(super) fn resume(&mut self, nesting: Nesting, last: u8) -> Option<(Bounds, Nesting)> {
        let first = *self.held.first()?;
        let is_rest = nesting.depth() < 0 || nesting.depth() == 0 && matches!(last, b',' | b'|');
        is_rest.then(|| (first, std::mem::take(self).nesting))
    }
}
