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
//! Stray text and faulty points are pieces that cannot be read, so the same moves mend them. An
//! attempt remembers the repeated points that it has read, and the habits that it has paid for.
//!
//! Unlike CPCT+, moves may be made before the first fault, and only a fixed number of attempts is
//! kept at each piece, which makes the search linear. `work` bounds all the searches of one text.

pub(super) mod automaton;
mod bounds;
mod habits;
mod history;
pub(super) mod moves;
mod pass;
mod work;
mod written;

use crate::repair::Demands;
use crate::repair::piece::Piece;
use automaton::Dialect;
use moves::Move;
use pass::{End, Search};
use work::STEPS_TO_READ;
pub(crate) use work::Work;
use written::Written;

/// Costs up to this are tried in turn, with all attempts pruned that cannot stay within them.
const THOROUGH: u32 = 3;
/// In a row of more pieces than this, the search leaves faulty points alone, and tries fewer moves.
pub(crate) const SHORT: usize = 8192;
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

/// For a search that may cost anything.
pub(crate) const NO_LIMIT: u32 = u32::MAX;

/// The cheapest repairs of `row` that cost at most `limit`. If there are too many faulty points for
/// the search to mend, each counts as one move.
pub(crate) fn search(
    text: &str,
    row: &[Piece],
    rules: Demands,
    dialect: Dialect,
    limit: u32,
    work: &mut Work,
) -> Outcome {
    debug_assert!(!row.is_empty(), "there is no place for a move in an empty row");
    let written = Written::of(row, rules);
    let Some(limit) = limit.checked_sub(written.ignored) else {
        return Outcome::GaveUp { so_far: Vec::new() };
    };
    if dialect == Dialect::Standard && !written.has_faults() && automaton::accepts(row) {
        return Outcome::Mended { cost: written.ignored, repairs: vec![Vec::new()] };
    }
    work.spend(STEPS_TO_READ * row.len());
    let search = Search::new(text, row, &written, dialect);
    match work.lend(|work| passes(search, row, dialect, limit, work)) {
        Outcome::Mended { cost, repairs } => {
            Outcome::Mended { cost: cost + written.ignored, repairs }
        }
        gave_up => gave_up,
    }
}

/// Thorough passes with a rising bound, and then a rough one if the `limit` allows more.
fn passes(
    mut search: Search<'_>,
    row: &[Piece],
    dialect: Dialect,
    limit: u32,
    work: &mut Work,
) -> Outcome {
    let listed = |most| (LISTED / row.len()).clamp(1, most);
    let least = search.least_cost().max(u32::from(dialect == Dialect::Standard));
    for bound in least..=limit.min(THOROUGH) {
        if let End::Word(best) = search.pass(bound, work) {
            let repairs = search.repairs(best, listed(MOST_LISTED));
            work.spend(STEPS_TO_READ * row.len() * repairs.len());
            return Outcome::Mended { cost: best.cost, repairs };
        }
    }
    if limit <= THOROUGH || limit < least {
        return Outcome::GaveUp { so_far: Vec::new() };
    }
    let end = match work.free_pass() {
        Some(mut endless) => search.pass(limit, &mut endless),
        None => search.pass(limit, work),
    };
    match end {
        End::Word(best) => {
            let repairs = search.repairs(best, listed(MOST_LISTED_ROUGHLY));
            Outcome::Mended { cost: best.cost, repairs }
        }
        End::Stuck(best) => Outcome::GaveUp { so_far: search.repairs(best, 1).concat() },
    }
}

#[cfg(test)]
mod tests {
    use super::moves::after;
    use super::*;
    use crate::repair::piece::{Row, pieces, spelled};

    const RULES: Demands = Demands { points: true, degree: None, strict: false };

    fn mended(text: &str) -> (u32, Vec<String>) {
        let row: Row = pieces(text).collect();
        let outcome =
            search(text, &row, RULES, Dialect::Standard, NO_LIMIT, &mut Work::for_text(text));
        let Outcome::Mended { cost, repairs } = outcome else { panic!("gave up on {text}") };
        let mut words: Vec<_> = repairs.iter().map(|moves| spelled(after(&row, moves))).collect();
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
    fn a_habit_is_paid_for_once() {
        assert_eq!(mended("91,2)93,4)95,6)"), (1, vec!["(1,2)(3,4)(5,6)".to_owned()]));
    }

    #[test]
    fn either_writing_of_a_repeated_point_may_be_the_wrong_one() {
        let (cost, words) = mended("(1,2)(1,4)");
        assert_eq!(cost, 1);
        assert!(["(1,2)(3,4)", "(3,2)(1,4)"].iter().all(|word| words.contains(&word.to_string())));
    }

    #[test]
    fn a_limit_is_kept() {
        let text = "(1,,2)(3,,4)";
        let row: Row = pieces(text).collect();
        let within =
            |limit| search(text, &row, RULES, Dialect::Standard, limit, &mut Work::for_text(text));
        assert!(matches!(within(1), Outcome::GaveUp { .. }));
        assert!(matches!(within(2), Outcome::Mended { cost: 2, .. }));
    }
}
