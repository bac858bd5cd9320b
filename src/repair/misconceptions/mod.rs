//! Undoes misconceptions. Each applies wherever it fits in a word, as one error.

mod computed;
mod joints;
mod table;

use crate::diagnostic::{Edit, Fix, FixKind};
use crate::repair::Demands;
use crate::repair::lenient::rules::Missed;
use crate::repair::lenient::{Redrawn, redraw};
use crate::repair::lists::{List, lists};
use crate::repair::piece::Piece;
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

/// Each misconception that fits `row`, and last its lenient reading. None unbalances the brackets further.
pub(crate) fn proposals(text: &str, row: &[Piece], rules: Demands) -> Vec<Proposal> {
    let subject = SearchedRow { text, row, rules, lists: lists(text, row) };
    let undone = (0..TABLE.len()).filter_map(|index| subject.propose(index));
    undone.chain(subject.propose_arrows()).collect()
}

/// The row in which misconceptions are looked for.
struct SearchedRow<'a> {
    text: &'a str,
    row: &'a [Piece],
    rules: Demands,
    lists: Vec<List<'a>>,
}

impl SearchedRow<'_> {
    fn in_each_list(&self, undo: fn(&List<'_>) -> Vec<Edit>) -> Vec<Edit> {
        self.lists.iter().flat_map(undo).collect()
    }

    fn propose(&self, index: usize) -> Option<Proposal> {
        let entry = &TABLE[index];
        let edits = (entry.undo)(self);
        if edits.is_empty() {
            return None;
        }
        let kind = entry.kind.unwrap_or(FixKind::Misconception(index));
        let fix = Fix::new(entry.fix, edits).of_kind(kind);
        Some(Proposal { fix, credence: entry.credence, notes: Vec::from_iter(entry.note), cost: 1 })
    }

    fn propose_arrows(&self) -> Option<Proposal> {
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
        Some(Proposal { fix, credence, notes, cost: if has_loose_ends { 2 } else { 1 } })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::repair::piece::{Row, pieces};

    #[test]
    fn each_entry_mends_its_example() {
        for entry in TABLE {
            let [wrong, right] = entry.example;
            let row: Row = pieces(wrong).collect();
            let rules = Demands { points: true, ..Demands::default() };
            let mut all = proposals(wrong, &row, rules).into_iter();
            let own = all.find(|it| it.fix.message == entry.fix);
            assert_eq!(own.and_then(|it| it.fix.apply(wrong)).as_deref(), Some(right), "{wrong}");
        }
    }
}
