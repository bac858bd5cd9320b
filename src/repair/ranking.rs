//! How likely it is that a word was meant, and the place where the real grammar accepts it.

use super::Demands;
use crate::semantics::meaning::Interpreter;
use crate::syntax::driver::derivation;
use crate::syntax::strict::trees_that_end_belts;
use crate::transformation::Transformation;

/// A word of this many bytes is compared neither with its canonical form nor in several readings.
pub(super) const LONG: usize = 1 << 17;

#[derive(Debug)]
pub(super) struct Rank {
    /// Points that are 0, are above the degree, or repeat an earlier one.
    pub(super) faulty: usize,
    /// The other points, and those below the largest that are not written.
    pub(super) written: usize,
    pub(super) unwritten: usize,
    pub(super) form: Form,
    /// The canonical word, if this one is valid and not long.
    pub(super) canonical: Option<String>,
}

/// How a word differs from the canonical one. The keys count in this order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Form {
    is_lax: bool,
    is_longer: bool,
    is_reordered: bool,
}

impl Form {
    pub(super) fn is_canonical(self) -> bool {
        self == Self::default()
    }
}

/// The rank of a word, if the grammar accepts it.
pub(super) fn rank(text: &str, rules: Demands) -> Option<Rank> {
    let ast = derivation(text)?;
    let range = 1..=rules.degree.unwrap_or(u32::MAX);
    let mut points: Vec<u32> =
        ast.arena.points.iter().copied().filter(|x| range.contains(x)).collect();
    points.sort_unstable();
    points.dedup();
    let mut map = Transformation::default();
    let is_valid = text.len() < LONG && Interpreter::default().fill(&ast, None, &mut map);
    let canonical = is_valid.then(|| map.to_string());
    let form = Form {
        is_lax: trees_that_end_belts(&ast).next().is_some(),
        is_longer: canonical.as_ref().is_some_and(|canonical| canonical.len() < text.len()),
        is_reordered: canonical.as_ref().is_some_and(|canonical| canonical != text),
    };
    Some(Rank {
        faulty: ast.arena.points.len() - points.len(),
        written: points.len(),
        unwritten: points.last().map_or(0, |&largest| largest as usize - points.len()),
        form,
        canonical,
    })
}
