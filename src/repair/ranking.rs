//! The one order of repairs, and the place where the real grammar accepts them.

use crate::diagnostic::Fix;
use crate::semantics::meaning::Interpreter;
use crate::syntax::driver::derivation;
use crate::syntax::strict::trees_that_end_belts;
use crate::transformation::Transformation;

/// A word of this many bytes is compared neither with its canonical form nor in several readings.
pub(super) const LONG: usize = 1 << 17;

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
    /// Whether the `fix` of this rank would only fill up a list that has `best` in it. A space
    /// within a number is a likely slip, however large that makes it.
    pub(super) fn is_far_behind(self, best: Self, fix: &Fix, text: &str) -> bool {
        let drops_space =
            matches!(&fix.edits[..], [only] if text[only.span.range()].starts_with(' '));
        !drops_space && (self.faulty > best.faulty || self.unwritten > best.unwritten + 1)
    }
}

/// The rank of a word, if the grammar accepts it.
pub(super) fn rank(text: &str) -> Option<Rank> {
    let ast = derivation(text)?;
    let mut map = Transformation::default();
    let mut points = Vec::from_iter(ast.arena.points.iter().copied().filter(|&point| point > 0));
    points.sort_unstable();
    points.dedup();
    let is_valid = text.len() < LONG && Interpreter::default().fill(&ast, None, &mut map);
    let canonical = is_valid.then(|| map.to_string());
    Some(Rank {
        faulty: ast.arena.points.len() - points.len(),
        unwritten: points.last().map_or(0, |&largest| largest as usize - points.len()),
        is_lax: trees_that_end_belts(&ast).next().is_some(),
        is_longer: canonical.as_ref().is_some_and(|canonical| canonical.len() < text.len()),
        is_reordered: canonical.is_some_and(|canonical| canonical != text),
    })
}
