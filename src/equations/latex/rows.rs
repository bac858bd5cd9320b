//! What a wide space, a `&` or the end of a row means for the chain that it interrupts.

use super::piece::{Gap, Piece};
use crate::equations::chain::Member;

/// What becomes of the chain in hand at some gaps.
pub(super) enum Crossing {
    /// A sign on either side holds it together: `a &= b \\ &= c`.
    GoesOn,
    Ends,
    /// It has ended at a reason, and a sign takes it up again: `a &= b && \text{by (1)} \\ &= c`.
    Resumes,
    Seam(Seam),
}

/// A gap with no sign beside it. It may part two equations, or two factors of one long product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Seam {
    /// `a = b \quad c`
    Space,
    /// `a = b \\ c`
    Row,
    /// The same, where c stands below the right side: `a &= b \\ & c`.
    Indented,
    /// The same, in an environment for one equation.
    Wrap,
}

/// The chain in hand: its last member, and whether a sign has come before that.
#[derive(Clone, Copy)]
pub(super) struct InHand<'a> {
    pub(super) member: &'a Member,
    pub(super) has_sign: bool,
}

#[derive(Default)]
pub(super) struct Rows {
    gaps: Gaps,
    row: Row,
    /// Whether the last piece was a relation or an operator, which something must follow.
    follows_relation: bool,
    follows_operator: bool,
}

/// The gaps since the last other piece.
#[derive(Clone, Copy, Default)]
struct Gaps {
    row_end: Option<Gap>,
    /// Those after the last row's end.
    cells: usize,
    spaces: usize,
}

/// What the row in hand has had so far.
#[derive(Clone, Copy, Default)]
struct Row {
    /// The equations that have ended in it.
    ended: usize,
    has_condition: bool,
    /// A sign beside a `&`, so that what stands below it belongs to a right side.
    has_aligned_sign: bool,
}

impl Rows {
    pub(super) fn note(&mut self, gap: Gap) {
        match gap {
            Gap::Space => self.gaps.spaces += 1,
            Gap::Cell => {
                self.gaps.cells += 1;
                self.row.has_aligned_sign |= self.follows_relation && !self.has_ended_row();
            }
            Gap::Row | Gap::Wrap => self.gaps = Gaps { row_end: Some(gap), ..Gaps::default() },
        }
    }

    /// Notes any `piece` but a gap.
    pub(super) fn pass(&mut self, piece: &Piece) {
        self.follows_relation = matches!(piece, Piece::Relation(_));
        self.follows_operator = matches!(piece, Piece::Operator(_));
        self.row.has_condition |= matches!(piece, Piece::Condition);
    }

    pub(super) fn count_equation(&mut self) {
        self.row.ended += 1;
    }

    pub(super) fn has_gap(&self) -> bool {
        self.has_ended_row() || self.gaps.cells + self.gaps.spaces > 0
    }

    pub(super) fn has_ended_row(&self) -> bool {
        self.gaps.row_end.is_some()
    }

    pub(super) fn has_aligned_sign(&self) -> bool {
        self.row.has_aligned_sign
    }

    /// Leaves the gaps behind, and comes to the `next` piece.
    pub(super) fn cross(&mut self, next: &Piece) {
        let gaps = std::mem::take(&mut self.gaps);
        if gaps.row_end.is_some() {
            self.row = Row::default();
        }
        self.row.has_aligned_sign |= matches!(next, Piece::Relation(_)) && gaps.cells > 0;
    }

    /// What the gaps before the `next` piece do to the chain in `hand`.
    pub(super) fn crossing(&self, hand: InHand<'_>, next: &Piece) -> Crossing {
        let is_relation = matches!(next, Piece::Relation(_));
        let has_operator = self.follows_operator || matches!(next, Piece::Operator(_));
        if !is_relation && !has_operator && !self.follows_relation {
            return self.seam(hand, next).map_or(Crossing::Ends, Crossing::Seam);
        }
        let starts_row_of_one_equation = self.has_ended_row() && self.row.ended == 0;
        // Two `&` lead to the next column of equations, or in `eqnarray` to the right side.
        if self.gaps.cells > 1 {
            let goes_on = starts_row_of_one_equation && !is_relation;
            return if goes_on { Crossing::GoesOn } else { Crossing::Ends };
        }
        if !self.has_ended_row() || starts_row_of_one_equation {
            return Crossing::GoesOn;
        }
        // After a row with two equations or a case, it is not known which a sign goes on with.
        let had_one_equation = self.row.ended == 1 && !hand.has_sign && !self.row.has_condition;
        match had_one_equation {
            false => Crossing::Ends,
            true if is_relation => Crossing::Resumes,
            true => Crossing::GoesOn,
        }
    }

    fn seam(&self, hand: InHand<'_>, next: &Piece) -> Option<Seam> {
        if matches!(next, Piece::Stop | Piece::Comparison | Piece::Condition | Piece::Closes(_)) {
            return None;
        }
        let Gaps { row_end, cells, spaces } = self.gaps;
        let is_indented = cells > 0 && self.row.has_aligned_sign || cells == 0 && spaces > 0;
        let is_empty = hand.member.lexemes.is_empty();
        match row_end {
            None => (cells == 0 && hand.member.is_product()).then_some(Seam::Space),
            Some(Gap::Wrap) if !is_empty => Some(Seam::Wrap),
            Some(_) if is_indented && (!is_empty || self.row.ended > 0) => Some(Seam::Indented),
            Some(_) => (!is_empty).then_some(Seam::Row),
        }
    }
}
