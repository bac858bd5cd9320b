//! Undoes misconceptions. Each applies wherever it fits in a word, as one error.

pub(super) mod pattern;
pub(super) mod rule;
mod table;

use std::cell::OnceCell;
use std::collections::HashSet;
use std::sync::LazyLock;

use crate::diagnostic::{Edit, Fix, FixKind};
use crate::repair::arrows::{REWRITTEN, union};
use crate::repair::piece::{Piece, Row, Surplus, edited, extent, spelled, values};
use crate::repair::safety::may_be_run_together;
use crate::semantics::meaning::meaning;
use crate::transformation::Transformation;
use pattern::Rewriter;
use rule::Rule;
use table::{Finish, TABLE};

/// A constant map on more points than this is too long to offer.
const LARGEST_CONSTANT_MAP: u32 = 100;

static RULES: LazyLock<Vec<Vec<Rule>>> =
    LazyLock::new(|| TABLE.iter().map(|entry| Rule::all(entry.rules)).collect());

/// A fix, and the row after it.
pub(crate) struct Proposal {
    pub(crate) fix: Fix,
    pub(crate) row: Row,
}

/// What each misconception that fits makes of `row`. None may unbalance its brackets.
pub(crate) fn proposals<'a>(
    text: &'a str,
    row: &'a [Piece],
    degree: Option<u32>,
) -> impl Iterator<Item = Proposal> {
    let rewriter = Rewriter::new(text, row);
    let surplus = Surplus::of(row);
    let proposer = Proposer { text, row, degree, rewriter, surplus, points: OnceCell::new() };
    (0..TABLE.len()).filter_map(move |index| proposer.propose(index))
}

struct Proposer<'a> {
    text: &'a str,
    row: &'a [Piece],
    degree: Option<u32>,
    rewriter: Rewriter<'a>,
    surplus: Surplus,
    points: OnceCell<HashSet<u32>>,
}

impl Proposer<'_> {
    fn propose(&self, index: usize) -> Option<Proposal> {
        let entry = &TABLE[index];
        if entry.finish == Finish::Union && self.row.len() >= REWRITTEN {
            return None;
        }
        let edits = self.rewriter.edits(&RULES[index]).into_iter();
        let edits: Vec<Edit> = edits.filter_map(|edit| self.filled(edit, entry.finish)).collect();
        if edits.is_empty() || !edits.is_sorted_by(|a, b| a.span.end <= b.span.start) {
            return None;
        }
        let row = edited(self.row, &edits);
        if Surplus::of(&row) != self.surplus {
            return None;
        }
        let kind = FixKind::Misconception(index);
        if entry.finish == Finish::Union {
            let arrows = spelled(&row);
            // Another entry explains a word that repeats no point.
            if meaning(&arrows).is_some() {
                return None;
            }
            return Some(self.anew(entry.fix, FixKind::Union, union(&arrows)?));
        }
        if row.is_empty() {
            return Some(self.anew(entry.fix, kind, "()".to_owned()));
        }
        Some(Proposal { fix: Fix::new(entry.fix, edits).of_kind(kind), row })
    }

    /// The proposal of another `word` in the place of the whole row.
    fn anew(&self, name: &str, kind: FixKind, word: String) -> Proposal {
        let fix = Fix::replace(name, extent(self.row), word).of_kind(kind);
        Proposal { row: edited(self.row, &fix.edits), fix }
    }

    fn filled(&self, edit: Edit, finish: Finish) -> Option<Edit> {
        let text = match finish {
            Finish::Nothing | Finish::Union => return Some(edit),
            Finish::Digits => self.digits_apart(&self.text[edit.span.range()])?,
            Finish::ConstantMap => self.constant_map(self.row[0].value()?)?,
        };
        Some(Edit::replace(edit.span, text))
    }

    /// `1,2,3` for `123`, if each digit is a new point.
    fn digits_apart(&self, number: &str) -> Option<String> {
        let points = self.points.get_or_init(|| values(self.row).collect());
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
        let degree = self.degree.unwrap_or(point.max(2));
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
            let own = proposals(wrong, &row, None).find(|it| it.fix.message == entry.fix);
            assert_eq!(own.and_then(|it| it.fix.apply(wrong)).as_deref(), Some(right), "{wrong}");
        }
    }
}
