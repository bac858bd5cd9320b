//! The points that a row has, and what a move does to them.

use crate::repair::piece::{Piece, values};

/// The values of the points, ascending, each as often as it is written.
pub(super) struct Written(Vec<u32>);

/// By how much a move raises each of these. All may be negative.
#[derive(Debug, PartialEq)]
pub(super) struct Effect {
    /// The number of points that are 0 or repeated.
    pub(super) faulty: i64,
    /// The largest point.
    pub(super) growth: i64,
    /// The number of points below the largest that are not written.
    pub(super) unwritten: i64,
}

impl Written {
    pub(super) fn of(row: &[Piece]) -> Self {
        let mut points: Vec<u32> = values(row).collect();
        points.sort_unstable();
        Self(points)
    }

    pub(super) fn count(&self, point: u32) -> usize {
        self.0.partition_point(|&x| x <= point) - self.0.partition_point(|&x| x < point)
    }

    /// The effect of a move that takes the points `lost`, and writes the points `gained`.
    pub(super) fn effect(&self, lost: &[u32], gained: &[u32]) -> Effect {
        let among = |points: &[u32], point: u32| points.iter().filter(|&&x| x == point).count();
        let kept = |point: u32| self.count(point) - among(lost, point);
        let mended = lost.iter().filter(|&&x| x == 0 || self.count(x) > 1).count();
        let spoilt = gained.iter().filter(|&&x| kept(x) + among(gained, x) > 1).count();
        let largest_kept = self.0.iter().rfind(|&&x| kept(x) > 0);
        let largest = largest_kept.max(gained.iter().max()).copied().unwrap_or(0);
        let growth = i64::from(largest) - i64::from(self.0.last().copied().unwrap_or(0));
        Effect {
            faulty: spoilt as i64 - mended as i64,
            growth,
            unwritten: growth + lost.len() as i64 - gained.len() as i64,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn joining_two_digits_can_mend_a_repeat() {
        let written = Written(vec![1, 1, 2, 10]);
        assert_eq!(written.effect(&[1, 2], &[12]), Effect { faulty: -1, growth: 2, unwritten: 3 });
    }
}
