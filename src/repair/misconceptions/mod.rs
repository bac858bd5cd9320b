//! Undoes misconceptions. Each applies wherever it fits in a word, as one error.

mod computed;
pub(super) mod pattern;
pub(super) mod root_first;
pub(super) mod rule;
mod table;

use std::cell::OnceCell;
use std::collections::HashSet;
use std::sync::LazyLock;

use crate::diagnostic::{Edit, Fix, FixKind};
use crate::repair::Demands;
use crate::repair::lenient::rules::Missed;
use crate::repair::lenient::{Redrawn, redraw};
use crate::repair::piece::{Piece, Row, Surplus, edited, extent, values};
use crate::repair::search::automaton::accepts;
use crate::syntax::Token;
use crate::syntax::symbols::CLOSERS;
use pattern::Rewriter;
use rule::Rule;
pub(crate) use table::Credence;
use table::{TABLE, Undo};

/// Of the rules that a writer has missed, so many are told.
const MOST_RULES_TOLD: usize = 3;

/// The rules of each entry, parsed.
static RULES: LazyLock<Vec<Vec<Rule>>> = LazyLock::new(|| {
    let parse = |undo: &Undo| match undo {
        Undo::Rules(rules) => Rule::all(rules),
        Undo::Computed(_) => Vec::new(),
    };
    TABLE.iter().map(|entry| parse(&entry.undo)).collect()
});

/// A misconception that fits a row, with the fix that undoes it.
pub(crate) struct Proposal {
    pub(crate) fix: Fix,
    pub(crate) credence: Credence,
    /// For an error whose first fix this is.
    pub(crate) notes: Vec<&'static str>,
    /// In moves of the search.
    pub(crate) cost: u32,
}

/// Each misconception that fits `row`, and last its lenient reading, with the row after each. None unbalances the brackets further.
pub(crate) fn proposals<'a>(
    text: &'a str,
    row: &'a [Piece],
    rules: Demands,
    is_wanted: impl Fn(Credence) -> bool + Copy,
) -> impl Iterator<Item = (Proposal, Row)> {
    let rewriter = OnceCell::new();
    let surplus = Surplus::of(row);
    let is_grammatical = accepts(row);
    let subject = SearchedRow {
        is_grammatical,
        text,
        row,
        rules,
        rewriter,
        surplus,
        points: OnceCell::new(),
    };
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
    rewriter: OnceCell<Rewriter<'a>>,
    surplus: Surplus,
    is_grammatical: bool,
    points: OnceCell<HashSet<u32>>,
}

impl SearchedRow<'_> {
    fn points(&self) -> &HashSet<u32> {
        self.points.get_or_init(|| values(self.row).collect())
    }

    fn propose(&self, index: usize) -> Option<(Proposal, Row)> {
        let entry = &TABLE[index];
        let edits = match entry.undo {
            // Rules mend the grammar alone.
            Undo::Rules(_) if self.is_grammatical => return None,
            Undo::Rules(_) => self.by_rules(&RULES[index])?,
            Undo::Computed(undo) => undo(self),
        };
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

    fn by_rules(&self, rules: &[Rule]) -> Option<Vec<Edit>> {
        let rewriter = self.rewriter.get_or_init(|| Rewriter::new(self.text, self.row));
        let edits = rewriter.edits(rules);
        if edits.is_empty() || !edits.is_sorted_by(|a, b| a.span.end <= b.span.start) {
            return None;
        }
        let row = edited(self.row, &edits);
        let junk = |row: &[Piece]| row.iter().filter(|piece| piece.is(Token::Junk)).count();
        if Surplus::of(&row) != self.surplus
            || junk(&row) != junk(self.row)
            || self.joins_numbers(&edits)
        {
            return None;
        }
        Some(if row.is_empty() { vec![Edit::replace(extent(self.row), "()")] } else { edits })
    }

    /// Whether some edits delete all that parts two numbers.
    fn joins_numbers(&self, edits: &[Edit]) -> bool {
        let is_digit = |c: char| c.is_ascii_digit();
        edits.chunk_by(|a, b| a.span.end == b.span.start).any(|run| {
            run.iter().all(|edit| edit.text.is_empty())
                && self.text[..run[0].span.start].ends_with(is_digit)
                && self.text[run[run.len() - 1].span.end..].starts_with(is_digit)
        })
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
