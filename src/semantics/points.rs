//! The constraint that the grammar leaves out: each point is in range and occurs once.

use crate::syntax::ast::Ast;
use crate::transformation::Census;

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
