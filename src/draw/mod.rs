//! Pictures of a map's digraph: one layout, three writers.

mod arrows;
mod clusters;
mod dot;
mod layout;
mod page;
mod svg;
mod tikz;
mod trees;

use std::fmt;
use std::ops::{Add, Mul, Sub};

use crate::Transformation;
use crate::limits::{MAX_DRAWN_DEGREE, TooLarge};
use arrows::Arrow;

/// A position or a direction. The unit is a node's radius, and y grows downwards.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Vector {
    x: f64,
    y: f64,
}

impl Vector {
    fn polar(length: f64, angle: f64) -> Self {
        Self { x: length * angle.cos(), y: length * angle.sin() }
    }

    fn length(self) -> f64 {
        self.x.hypot(self.y)
    }

    fn angle(self) -> f64 {
        self.y.atan2(self.x)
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

/// The node of one point.
#[derive(Clone, Copy, Debug, Default)]
struct Disc {
    centre: Vector,
    /// The index of its image.
    image: usize,
    basin: usize,
    /// For a point on a cycle, the cycle's length.
    cycle: Option<usize>,
}

/// Ink, a tint for points on the cycle, and a paler one for the rest. The hues are Okabe and Ito's,
/// which readers with colour blindness can tell apart.
const PALETTE: [[&str; 3]; 6] = [
    ["005A8D", "A6D2EC", "EAF4FA"],
    ["A84A00", "F5C39B", "FDF1E7"],
    ["00704F", "A3DEC9", "E9F7F2"],
    ["94466F", "EBC2D9", "FAEFF5"],
    ["8A6000", "F5DA9B", "FDF6E5"],
    ["444444", "CFCFCF", "F3F3F3"],
];

impl Disc {
    fn ink(&self) -> &'static str {
        PALETTE[self.basin % PALETTE.len()][0]
    }

    fn fill(&self) -> &'static str {
        PALETTE[self.basin % PALETTE.len()][if self.cycle.is_some() { 1 } else { 2 }]
    }
}

/// A map's digraph, laid out: cycles as rings, trees flowing into them, and each basin in a colour
/// and a place of its own. No two nodes overlap.
///
/// ```
/// let svg = attractor_cycle::Drawing::new(&"(1,[[4|5,3],2])".parse()?)?.svg().to_string();
/// assert_eq!(svg.matches("<circle").count(), 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Drawing {
    /// Point i + 1 is at index i.
    discs: Vec<Disc>,
    size: Vector,
}

/// Displays a drawing through one writer.
struct Written<'a>(&'a Drawing, fn(&Drawing, &mut fmt::Formatter<'_>) -> fmt::Result);

impl fmt::Display for Written<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.1(self.0, f)
    }
}

impl Drawing {
    /// Lays out the points 1, …, n, or the one point 1 if n is 0. Takes O(n²) time at worst.
    ///
    /// # Errors
    ///
    /// If the degree is above [`MAX_DRAWN_DEGREE`].
    pub fn new(map: &Transformation) -> Result<Self, TooLarge> {
        TooLarge::check(map.degree(), MAX_DRAWN_DEGREE, "draw")?;
        let table: Vec<u32> = (1..=map.degree().max(1)).map(|x| map.apply(x) - 1).collect();
        Ok(layout::lay_out(&table))
    }

    /// The picture as a standalone SVG file. Writing takes linear time.
    pub fn svg(&self) -> impl fmt::Display {
        Written(self, svg::write)
    }

    /// The picture for Graphviz, with every node pinned in place. Writing takes linear time.
    pub fn dot(&self) -> impl fmt::Display {
        Written(self, dot::write)
    }

    /// The picture as a `tikzpicture`, which needs no TikZ library. Writing takes linear time.
    pub fn tikz(&self) -> impl fmt::Display {
        Written(self, tikz::write)
    }

    fn arrows(&self) -> impl Iterator<Item = (&Disc, Arrow)> {
        self.discs.iter().map(|disc| (disc, Arrow::new(disc, &self.discs)))
    }

    /// The height of the labels' type, in radii, at which the longest still fits its node.
    fn font_size(&self) -> f64 {
        [1.1, 1.0, 0.84, 0.66][self.discs.len().ilog10().min(3) as usize]
    }
}
