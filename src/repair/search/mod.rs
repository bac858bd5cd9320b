//! Finds the cheapest sequences of moves that make a word, after CPCT+ (Diekmann and Tratt, 2020).
//!
//! An *attempt* is a state of the automaton, with the moves that led there. All attempts advance
//! together from left to right. At each piece, each may read the piece, or make a move.
//!
//! Take `([1,2,3)`. The attempt that has made no move cannot read the `)`. One attempt inserted `]`
//! after the 2 and another after the 3. Before the `)` both are in the same state at the same cost,
//! so they merge, and `history` keeps both pasts. So the many places where a bracket may be missing
//! cost no more than one.
//!
//! Unlike CPCT+, moves may be made before the first fault, and only a fixed number of attempts is
//! kept at each piece, which makes the search linear.

pub(super) mod automaton;
mod bounds;
mod history;
pub(super) mod moves;
mod pass;
mod written;

use crate::repair::piece::Piece;
use moves::Move;
use pass::{End, Search};

/// Costs up to this are tried in turn, with all attempts pruned that cannot stay within them.
const THOROUGH: u32 = 3;
/// A row of n pieces has at most this many repairs over n listed, since each is read whole.
pub(crate) const LISTED: usize = 1 << 17;
/// The most that are listed after a thorough pass, and after the rough one.
const MOST_LISTED: usize = 100;
const MOST_LISTED_ROUGHLY: usize = 4;

/// Some moves, in order.
pub(crate) type Repair = Vec<Move>;

pub(crate) enum Outcome {
    /// The cheapest repairs, of which there is at least one.
    Mended { cost: u32, repairs: Vec<Repair> },
    /// The moves of the attempt that was best when the search stopped.
    GaveUp { so_far: Repair },
}

impl Outcome {
    pub(crate) fn costs_at_most(&self, most: u32) -> bool {
        matches!(self, Self::Mended { cost, .. } if *cost <= most)
    }

    /// The cost, to compare outcomes by. Giving up is dearer than any repair.
    pub(crate) fn price(&self) -> u32 {
        match self {
            Self::Mended { cost, .. } => *cost,
            Self::GaveUp { .. } => u32::MAX,
        }
    }

    pub(crate) fn best(&self) -> &Repair {
        match self {
            Self::Mended { repairs, .. } => &repairs[0],
            Self::GaveUp { so_far } => so_far,
        }
    }
}

/// For a search that may cost anything.
pub(crate) const NO_LIMIT: u32 = u32::MAX;

/// The cheapest repairs of `row` that cost at most `limit`.
pub(crate) fn search(text: &str, row: &[Piece], limit: u32) -> Outcome {
    debug_assert!(!row.is_empty(), "there is no place for a move in an empty row");
    let mut search = Search::new(text, row);
    let listed = |most| (LISTED / row.len()).clamp(1, most);
    for bound in search.least_cost().max(1)..=limit.min(THOROUGH) {
        if let End::Word(best) = search.pass(bound) {
            let repairs = search.repairs(best, listed(MOST_LISTED));
            return Outcome::Mended { cost: best.cost, repairs };
        }
    }
    if limit <= THOROUGH {
        return Outcome::GaveUp { so_far: Vec::new() };
    }
    match search.pass(limit) {
        End::Word(best) => {
            let repairs = search.repairs(best, listed(MOST_LISTED_ROUGHLY));
            Outcome::Mended { cost: best.cost, repairs }
        }
        End::Stuck(best) => Outcome::GaveUp { so_far: search.repairs(best, 1).concat() },
    }
}

#[cfg(test)]
mod tests {
    use super::moves::moved;
    use super::*;
    use crate::repair::piece::{Row, pieces, spelled};

    fn mended(text: &str) -> (u32, Vec<String>) {
        let row: Row = pieces(text).collect();
        let Outcome::Mended { cost, repairs } = search(text, &row, NO_LIMIT) else {
            panic!("gave up on {text}")
        };
        let mut words: Vec<_> = repairs.iter().map(|moves| spelled(&moved(&row, moves))).collect();
        words.sort();
        words.dedup();
        (cost, words)
    }

    #[test]
    fn a_lost_bracket_is_found_at_every_place_where_it_fits() {
        let (cost, words) = mended("([1,2,3)");
        assert_eq!(cost, 1);
        assert_eq!(words, ["(1,2,3)", "([1,2],3)"]);
    }

    #[test]
    fn a_swap_and_a_split_are_one_move_each() {
        assert_eq!(mended("([1,2],[3,4)]"), (1, vec!["([1,2],[3,4])".to_owned()]));
        assert_eq!(mended("(12)"), (1, vec!["(1,2)".to_owned()]));
    }

    #[test]
    fn a_limit_is_kept() {
        let text = "(1,,2)(3,,4)";
        let row: Row = pieces(text).collect();
        assert!(matches!(search(text, &row, 1), Outcome::GaveUp { .. }));
        assert!(search(text, &row, 2).costs_at_most(2));
    }
}
