//! The constraint that the grammar leaves out: each point is in range and occurs once.
//!
//! This is the quick test that every word passes through. `faults` explains a failure.

use crate::syntax::Ast;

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

/// Counts the points of a word; `None` if any is faulty. `seen` is scratch space.
#[inline]
pub(crate) fn census(ast: &Ast<'_>, degree: Option<u32>, seen: &mut Vec<u64>) -> Option<Census> {
    let points = &ast.arena.points;
    let census = Census::of(points.iter().copied());
    let in_range = degree.is_none_or(|degree| census.largest <= degree);
    (in_range && are_distinct_and_positive(points, census, seen)).then_some(census)
}

/// In each case 0 counts as seen already.
#[inline]
fn are_distinct_and_positive(points: &[u32], census: Census, seen: &mut Vec<u64>) -> bool {
    if census.largest < u64::BITS {
        return points.iter().fold(1u64, |seen, point| seen | 1 << point).count_ones() as usize
            == points.len() + 1;
    } else if !census.is_dense() {
        let mut points = [points, &[0]].concat();
        points.sort_unstable();
        return points.windows(2).all(|pair| pair[0] != pair[1]);
    }
    seen.clear();
    seen.resize(census.largest as usize / 64 + 1, 0);
    points.iter().chain(&[0]).for_each(|point| seen[*point as usize / 64] |= 1 << (point % 64));
    seen.iter().map(|bits| bits.count_ones() as usize).sum::<usize>() == points.len() + 1
}
