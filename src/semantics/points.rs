//! The constraint that the grammar leaves out: each point is in range and occurs once.
//!
//! This is the quick test that every word passes through. `faults` explains a failure.

use crate::syntax::Ast;
use crate::syntax::ast::Shape;

/// How many points a word has, and the largest.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Census {
    pub(crate) count: usize,
    pub(crate) largest: u32,
}

impl Census {
    pub(crate) fn of(points: impl Iterator<Item = u32>) -> Self {
        points.fold(Self { count: 0, largest: 0 }, |census, point| Self {
            count: census.count + 1,
            largest: census.largest.max(point),
        })
    }

    /// Whether a table indexed by point stays in proportion to the text.
    pub(crate) fn is_dense(self) -> bool {
        self.largest as usize <= 4 * self.count + 64
    }
}

/// The points of a word, with 0 for one that is too large.
pub(crate) fn written<'a>(ast: &'a Ast<'_>) -> impl Iterator<Item = u32> + Clone + 'a {
    ast.arena.entries.iter().filter_map(|entry| match entry.shape {
        Shape::Point(point) => Some(point.unwrap_or(0)),
        _ => None,
    })
}

/// Counts the points of a word; `None` if any is faulty. `seen` is scratch space.
#[inline]
pub(crate) fn census(ast: &Ast<'_>, degree: Option<u32>, seen: &mut Vec<u64>) -> Option<Census> {
    let census = Census::of(written(ast));
    let in_range = degree.is_none_or(|degree| census.largest <= degree);
    (in_range && are_distinct_and_positive(ast, census, seen)).then_some(census)
}

#[inline]
fn are_distinct_and_positive(ast: &Ast<'_>, census: Census, seen: &mut Vec<u64>) -> bool {
    if !census.is_dense() {
        let mut points: Vec<u32> = written(ast).chain([0]).collect();
        points.sort_unstable();
        return points.windows(2).all(|pair| pair[0] != pair[1]);
    }
    seen.clear();
    seen.resize(census.largest as usize / 64 + 1, 0);
    written(ast).for_each(|point| seen[point as usize / 64] |= 1 << (point % 64));
    seen[0] & 1 == 0
        && seen.iter().map(|bits| bits.count_ones() as usize).sum::<usize>() == census.count
}
