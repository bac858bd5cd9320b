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
use crate::repair::Rules;
use crate::repair::arrows::{REWRITTEN, union};
use crate::repair::piece::{Piece, Row, Surplus, edited, extent, spelled, values};
use crate::repair::safety::may_be_run_together;
use crate::repair::search::automaton::accepts;
use crate::semantics::meaning::meaning;
use crate::syntax::Token;
use crate::syntax::symbols::CLOSERS;
use crate::transformation::Transformation;
use pattern::Rewriter;
use rule::Rule;
pub(crate) use table::Nature;
use table::{TABLE, Undo};

/// A constant map on more points than this is too long to offer.
const LARGEST_CONSTANT_MAP: u32 = 100;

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
    pub(crate) nature: Nature,
    pub(crate) note: Option<&'static str>,
    /// In moves of the search.
    pub(crate) cost: u32,
}

/// Each misconception that fits `row`, and the row after it. None unbalances the brackets further.
pub(crate) fn proposals<'a>(
    text: &'a str,
    row: &'a [Piece],
    rules: Rules,
    is_wanted: impl Fn(Nature) -> bool,
) -> impl Iterator<Item = (Proposal, Row)> {
    let rewriter = OnceCell::new();
    let surplus = Surplus::of(row);
    let is_grammatical = accepts(row);
    let subject =
        Subject { is_grammatical, text, row, rules, rewriter, surplus, points: OnceCell::new() };
    let wanted = (0..TABLE.len()).filter(move |&index| is_wanted(TABLE[index].nature));
    wanted.filter_map(move |index| subject.propose(index))
}

/// The row in which misconceptions are looked for.
struct Subject<'a> {
    text: &'a str,
    row: &'a [Piece],
    rules: Rules,
    rewriter: OnceCell<Rewriter<'a>>,
    surplus: Surplus,
    is_grammatical: bool,
    points: OnceCell<HashSet<u32>>,
}

impl Subject<'_> {
    fn points(&self) -> &HashSet<u32> {
        self.points.get_or_init(|| values(self.row).collect())
    }

    fn propose(&self, index: usize) -> Option<(Proposal, Row)> {
        let entry = &TABLE[index];
        let edits = match entry.undo {
            _ if !self.may_have(entry.nature) => return None,
            // Rules mend the grammar alone.
            Undo::Rules(_) if self.is_grammatical => return None,
            Undo::Rules(_) => self.by_rules(&RULES[index], entry.nature)?,
            Undo::Computed(undo) => undo(self),
        };
        if edits.is_empty() {
            return None;
        }
        let kind = match entry.nature {
            Nature::Union => FixKind::Union,
            Nature::SeparatesDigits => FixKind::Split,
            Nature::Renumbers => FixKind::Renumber,
            _ => FixKind::Misconception(index),
        };
        let row = edited(self.row, &edits);
        let is_doubtful = match entry.nature {
            Nature::DropsPoints => self.drops_digits(&edits),
            // A text that ends in a bracket is likelier to have lost some than to be cut off.
            Nature::Finishes => self.row.last().is_some_and(|last| last.is_in(CLOSERS)),
            _ => false,
        };
        let cost = if is_doubtful { 2 } else { 1 };
        let fix = Fix::new(entry.fix, edits).of_kind(kind);
        Some((Proposal { fix, nature: entry.nature, note: entry.note, cost }, row))
    }

    fn may_have(&self, nature: Nature) -> bool {
        match nature {
            Nature::Union | Nature::Product => self.rules.points && self.row.len() < REWRITTEN,
            Nature::MendsRepeats | Nature::Renumbers => self.rules.points,
            _ => true,
        }
    }

    fn by_rules(&self, rules: &[Rule], nature: Nature) -> Option<Vec<Edit>> {
        let rewriter = self.rewriter.get_or_init(|| Rewriter::new(self.text, self.row));
        let edits = rewriter.edits(rules).into_iter();
        let edits: Vec<Edit> = edits.filter_map(|edit| self.filled(edit, nature)).collect();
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
        let word = match nature {
            Nature::Union => {
                let arrows = spelled(&row);
                // Another entry explains a word that repeats no point.
                if junk(&row) > 0 || meaning(&arrows).is_some() {
                    return None;
                }
                union(&arrows)?
            }
            _ if row.is_empty() => "()".to_owned(),
            _ => return Some(edits),
        };
        Some(vec![Edit::replace(extent(self.row), word)])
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

    fn filled(&self, edit: Edit, nature: Nature) -> Option<Edit> {
        let text = match nature {
            Nature::SeparatesDigits => self.digits_apart(&self.text[edit.span.range()])?,
            Nature::WritesConstantMap => self.constant_map(self.row[0].value()?)?,
            _ => return Some(edit),
        };
        Some(Edit::replace(edit.span, text))
    }

    /// Whether some edits drop a number that may be several points.
    fn drops_digits(&self, edits: &[Edit]) -> bool {
        let dropped = edits.iter().map(|edit| &self.text[edit.span.range()]);
        let mut numbers = dropped.flat_map(|old| old.split(|c: char| !c.is_ascii_digit()));
        numbers.any(|number| number.len() > 1 && self.digits_apart(number).is_some())
    }

    /// `1,2,3` for `123`, if each digit is a new point.
    fn digits_apart(&self, number: &str) -> Option<String> {
        let points = self.points();
        let mut digits = Vec::new();
        for character in number.chars() {
            let digit = character.to_digit(10)?;
            if digit == 0 || digits.contains(&digit) || points.contains(&digit) {
                return None;
            }
            digits.push(digit);
        }
        if !may_be_run_together(number.parse().ok()?, points) {
            return None;
        }
        Some(digits.iter().map(u32::to_string).collect::<Vec<_>>().join(","))
    }

    fn constant_map(&self, point: u32) -> Option<String> {
        let degree = self.rules.degree.unwrap_or(point.max(2));
        if !(2..=LARGEST_CONSTANT_MAP).contains(&degree) {
            return None;
        }
        Some(Transformation::from_images(vec![point; degree as usize]).ok()?.to_string())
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
            let rules = Rules { points: true, ..Rules::default() };
            let all = proposals(wrong, &row, rules, |_| true).map(|(proposal, _)| proposal);
            let own = all.filter(|it| it.fix.message == entry.fix).last();
            assert_eq!(own.and_then(|it| it.fix.apply(wrong)).as_deref(), Some(right), "{wrong}");
        }
    }
}
