//! The one order of repairs, and the place where the real grammar accepts them.

use super::piece::{Piece, spelled};
use crate::semantics::meaning::Interpreter;
use crate::syntax::driver::derivation;
use crate::syntax::strict::trees_that_end_belts;
use crate::transformation::Transformation;

/// A word of this many pieces is not compared with its canonical form.
const LONG: usize = 1 << 16;

/// How unlikely it is that a word was meant. The keys count in this order, and less is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    /// Points that are 0 or repeat an earlier one.
    faulty: usize,
    /// Points below the largest that are not written.
    unwritten: usize,
    is_lax: bool,
    /// Whether it differs from the canonical word in its brackets, and then in its order.
    is_longer: bool,
    is_reordered: bool,
}

impl Rank {
    /// Whether this word would only fill up a list of fixes that has `best` in it.
    pub(super) fn is_filler_beside(self, best: Self) -> bool {
        self.faulty > best.faulty || self.unwritten > best.unwritten + 1
    }
}

/// The rank of `word` and its plain text, if the grammar accepts it.
pub(super) fn rank(word: &[Piece]) -> Option<(Rank, String)> {
    let text = spelled(word);
    let ast = derivation(&text)?;
    let mut points = ast.arena.points.clone();
    points.sort_unstable();
    points.dedup();
    points.retain(|&point| point > 0);
    let mut map = Transformation::default();
    let is_valid = word.len() < LONG && Interpreter::default().fill(&ast, None, &mut map);
    let canonical = is_valid.then(|| map.to_string());
    let rank = Rank {
        faulty: ast.arena.points.len() - points.len(),
        unwritten: points.last().map_or(0, |&largest| largest as usize - points.len()),
        is_lax: trees_that_end_belts(&ast).next().is_some(),
        is_longer: canonical.as_ref().is_some_and(|canonical| canonical.len() < text.len()),
        is_reordered: canonical.is_some_and(|canonical| canonical != text),
    };
    Some((rank, text))
}
