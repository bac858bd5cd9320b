//! Undoes misconceptions. Each applies wherever it fits in a word, as one error.

mod computed;
mod joints;
mod table;

use std::cell::OnceCell;
use std::collections::HashSet;

use crate::diagnostic::{Edit, Fix, FixKind};
use crate::repair::Demands;
use crate::repair::lenient::rules::Missed;
use crate::repair::lenient::{Redrawn, redraw};
use crate::repair::lists::{List, lists};
use crate::repair::piece::{Piece, Row, edited, values};
use crate::syntax::symbols::CLOSERS;
pub(crate) use table::Credence;
use table::TABLE;

/// Of the rules that a writer has missed, so many are told.
const MOST_RULES_TOLD: usize = 3;

/// A misconception that fits a row, with the fix that undoes it.
pub(crate) struct Proposal {
    pub(crate) fix: Fix,
    pub(crate) credence: Credence,
    /// For an error whose first fix this is.
    pub(crate) notes: Vec<&'static str>,
    /// In moves of the search.
    pub(crate) cost: u32,
}

/// Each misconception that fits `row`, and last its lenient reading, with the row after each.
/// None unbalances the brackets further.
pub(crate) fn proposals<'a>(
    text: &'a str,
    row: &'a [Piece],
    rules: Demands,
    is_wanted: impl Fn(Credence) -> bool + Copy,
) -> impl Iterator<Item = (Proposal, Row)> {
    let subject = SearchedRow { text, row, rules, lists: OnceCell::new(), points: OnceCell::new() };
    let wanted = (0..TABLE.len()).filter(move |&index| is_wanted(TABLE[index].credence));
    let drawn = if is_wanted(Credence::Distinct) { subject.propose_arrows() } else { None };
    let drawn = drawn.filter(|(proposal, _)| is_wanted(proposal.credence));
    wanted.filter_map(move |index| subject.propose(index)).chain(drawn)
}

/// The row in which misconceptions are looked for.
struct SearchedRow<'a> {
    text: &'a str,
    row: &'a [Piece],
    rules: Demands,
    lists: OnceCell<Vec<List<'a>>>,
    points: OnceCell<HashSet<u32>>,
}

impl<'a> SearchedRow<'a> {
    fn lists(&self) -> &[List<'a>] {
        self.lists.get_or_init(|| lists(self.text, self.row))
    }

    fn in_each_list(&self, undo: fn(&List<'_>) -> Vec<Edit>) -> Vec<Edit> {
        self.lists().iter().flat_map(undo).collect()
    }

    /// The edits that `undo` makes to all of the row, if that is several trees with no brackets around them.
    fn in_bare_list(&self, undo: fn(&List<'_>) -> Vec<Edit>) -> Vec<Edit> {
        match List::bare(self.text, self.row) {
            Some(list) if list.len() > 1 && !list.has_cycle() => undo(&list),
            _ => Vec::new(),
        }
    }

    fn points(&self) -> &HashSet<u32> {
        self.points.get_or_init(|| values(self.row).collect())
    }

    fn propose(&self, index: usize) -> Option<(Proposal, Row)> {
        let entry = &TABLE[index];
        let edits = (entry.undo)(self);
        if edits.is_empty() {
            return None;
        }
        let fix =
            Fix::new(entry.fix, edits).of_kind(entry.kind.unwrap_or(FixKind::Misconception(index)));
        Some(self.proposal(fix, entry.credence, Vec::from_iter(entry.note), false))
    }

    fn propose_arrows(&self) -> Option<(Proposal, Row)> {
        let Redrawn { edits, missed, has_repeats, has_loose_ends } = redraw(self.text, self.row)?;
        // The table leaves out idle brackets with fewer edits.
        let is_idle = !has_repeats && missed.iter().eq(&[Missed::FixedUnwritten]);
        if is_idle || has_repeats && !self.rules.points {
            return None;
        }
        let has_own_signs = missed.contains(&Missed::Commas) || missed.contains(&Missed::Bars);
        let credence = match (has_repeats, has_own_signs) {
            (true, _) => Credence::ExplainsRepeats,
            (false, true) => Credence::Distinct,
            (false, false) => Credence::Modest,
        };
        let message = match (missed.first(), missed.len()) {
            (Some(only), 1) => only.remedy(),
            _ if has_repeats => Missed::OneWriting.remedy(),
            _ => "rewrite it, keeping where each point goes",
        };
        let notes = missed.into_iter().take(MOST_RULES_TOLD).map(Missed::sentence).collect();
        let fix = Fix::new(message, edits).of_kind(FixKind::Redraw);
        Some(self.proposal(fix, credence, notes, has_loose_ends))
    }

    /// A proposal costs as much as a slip, or as two if it `is_doubtful` for any reason.
    fn proposal(
        &self,
        fix: Fix,
        credence: Credence,
        notes: Vec<&'static str>,
        is_doubtful: bool,
    ) -> (Proposal, Row) {
        let row = edited(self.row, &fix.edits);
        let is_doubtful = match fix.kind {
            FixKind::Split | FixKind::Renumber => false,
            // A text that ends in a bracket is likelier to have lost some than to be cut off.
            FixKind::Finish => self.row.last().is_some_and(|last| last.is_in(CLOSERS)),
            _ => is_doubtful || self.row.len() > 1 && self.drops_digits(&row),
        };
        (Proposal { fix, credence, notes, cost: if is_doubtful { 2 } else { 1 } }, row)
    }

    /// Whether the row `after` a fix has lost a number that may be several points run together.
    fn drops_digits(&self, after: &[Piece]) -> bool {
        if after.len() >= self.row.len() {
            return false;
        }
        let kept: HashSet<u32> = values(after).collect();
        let mut dropped = values(self.row).filter(|point| !kept.contains(point));
        dropped.any(|point| computed::digits_apart(&point.to_string(), self.points()).is_some())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::repair::piece::pieces;

    #[test]
    fn each_entry_mends_its_example() {
        for entry in TABLE {
            let [wrong, right] = entry.example;
            let row: Row = pieces(wrong).collect();
            let rules = Demands { points: true, ..Demands::default() };
            let mut all = proposals(wrong, &row, rules, |_| true).map(|(proposal, _)| proposal);
            let own = all.find(|it| it.fix.message == entry.fix);
            assert_eq!(own.and_then(|it| it.fix.apply(wrong)).as_deref(), Some(right), "{wrong}");
        }
    }
}
