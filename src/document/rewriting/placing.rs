//! Moves a fix from a record's code to the record, and settles whether it is safe there.
//!
//! `repair` judges a fix by its word alone. What lies around the word can only speak against it, and
//! is heard here and nowhere else. So a fix that a diagnostic calls safe is one that is applied.

use crate::diagnostic::{Fix, splice};
use crate::document::records::record::Record;
use crate::readers::list::balance::depth;
use crate::readers::list::line::is_in;
use crate::syntax::symbols::SEPARATORS;

impl Record<'_> {
    pub(in crate::document) fn place_fix(&self, fix: &mut Fix) {
        fix.safe = fix.safe
            && !self.bounds.is_kept
            && fix.apply(&self.code).is_some_and(|after| !self.may_move_boundary(&after));
        fix.edits = self.place_edits(fix);
        fix.safe = fix.safe
            && self.keeps_typesetting(&fix.edits)
            && splice(self.bytes(), &fix.edits).is_some_and(|bytes| bytes != self.bytes());
    }

    /// Turns fixes that put a new word for this whole record into ones that keep its typesetting.
    pub(in crate::document) fn respell(&self, fixes: &mut [Fix]) {
        for fix in fixes {
            fix.edits.iter_mut().for_each(|edit| edit.span = self.word);
            self.place_fix(fix);
            fix.edits.iter_mut().for_each(|edit| edit.span = edit.span.shifted(self.offset()));
        }
    }

    /// Where a word ends depends on its text and the next one's. A fix must not move that place, or
    /// an unfinished word could swallow a valid one. `after` is the code once it is fixed.
    fn may_move_boundary(&self, after: &str) -> bool {
        let depth = depth(after);
        if depth > 0 && !self.is_inline() {
            return true;
        }
        if !self.bounds.cuts_short || self.name.is_some() {
            return false;
        }
        let first = |code: &str| code.trim_start().chars().next();
        let is_whole = depth == 0 && !after.trim_end().ends_with(|c| is_in(c, SEPARATORS));
        let stands_as_before =
            self.bounds.plain.is_some() && is_whole && first(after) == first(&self.code);
        !stands_as_before
    }
}
