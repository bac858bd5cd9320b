//! The measures that every part of the layout shares.

use std::ops::{Add, Mul, Sub};

/// The least distance between the centres of two nodes in a row, and between two rows.
pub(super) const GAP: f64 = 2.9;
pub(super) const STEP: f64 = 3.9;

/// A position or a direction. The unit is a node's radius, and y grows downwards.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Vector {
    pub(super) x: f64,
    pub(super) y: f64,
}

impl Vector {
    pub(super) fn polar(length: f64, angle: f64) -> Self {
        Self { x: length * angle.cos(), y: length * angle.sin() }
    }

    pub(super) fn length(self) -> f64 {
        self.x.hypot(self.y)
    }

    pub(super) fn angle(self) -> f64 {
        self.y.atan2(self.x)
    }

    /// The factor by which something of this size just fits a `frame`.
    pub(super) fn scale_into(self, frame: Self) -> f64 {
        (frame.x / self.x).min(frame.y / self.y)
    }

    /// The lesser of each coordinate.
    pub(super) fn min(self, other: Self) -> Self {
        Self { x: self.x.min(other.x), y: self.y.min(other.y) }
    }

    /// The greater of each coordinate.
    pub(super) fn max(self, other: Self) -> Self {
        Self { x: self.x.max(other.x), y: self.y.max(other.y) }
    }
}

impl Add for Vector {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Vector {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }
}

/// An upright rectangle, by its least and greatest corners.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Bounds {
    pub(super) low: Vector,
    pub(super) high: Vector,
}

impl Bounds {
    pub(super) fn around(centre: Vector, radius: f64) -> Self {
        let half = Vector { x: radius, y: radius };
        Self { low: centre - half, high: centre + half }
    }

    pub(super) fn with(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub(super) fn size(self) -> Vector {
        self.high - self.low
    }
}

/// The stretch of a row that something takes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Interval {
    pub(super) left: f64,
    pub(super) right: f64,
}

impl Interval {
    pub(super) fn shifted(self, by: f64) -> Self {
        Self { left: self.left + by, right: self.right + by }
    }

    pub(super) fn overlaps(self, other: Self) -> bool {
        other.left < self.right && self.left < other.right
    }
}

/// `first`, and where each of the `steps` then leads.
pub(super) fn running_totals(first: f64, steps: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut total = first;
    let mut totals = vec![total];
    for step in steps {
        total += step;
        totals.push(total);
    }
    totals
}
