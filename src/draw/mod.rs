//! Pictures of a map's digraph: one layout, three writers.

mod arrows;
mod clusters;
mod dot;
mod geometry;
mod layout;
mod page;
mod svg;
mod tikz;
mod trees;

use std::fmt;

use crate::Transformation;
use crate::limits::{MAX_DRAWN_DEGREE, TooLarge};
use arrows::Arrow;
use geometry::Vector;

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

/// The colours of one basin.
struct Hue {
    ink: &'static str,
    on_cycle: &'static str,
    off_cycle: &'static str,
}

/// The hues are Okabe and Ito's, which readers with colour blindness can tell apart.
const PALETTE: [Hue; 6] = [
    Hue { ink: "005A8D", on_cycle: "A6D2EC", off_cycle: "EAF4FA" },
    Hue { ink: "A84A00", on_cycle: "F5C39B", off_cycle: "FDF1E7" },
    Hue { ink: "00704F", on_cycle: "A3DEC9", off_cycle: "E9F7F2" },
    Hue { ink: "94466F", on_cycle: "EBC2D9", off_cycle: "FAEFF5" },
    Hue { ink: "8A6000", on_cycle: "F5DA9B", off_cycle: "FDF6E5" },
    Hue { ink: "444444", on_cycle: "CFCFCF", off_cycle: "F3F3F3" },
];

impl Disc {
    fn hue(&self) -> &'static Hue {
        &PALETTE[self.basin % PALETTE.len()]
    }

    fn ink(&self) -> &'static str {
        self.hue().ink
    }

    fn fill(&self) -> &'static str {
        if self.cycle.is_some() { self.hue().on_cycle } else { self.hue().off_cycle }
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
struct Written<'a> {
    drawing: &'a Drawing,
    write: fn(&Drawing, &mut fmt::Formatter<'_>) -> fmt::Result,
}

impl fmt::Display for Written<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.write)(self.drawing, f)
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
        Written { drawing: self, write: svg::write }
    }

    /// The picture for Graphviz, with every node pinned in place. Writing takes linear time.
    pub fn dot(&self) -> impl fmt::Display {
        Written { drawing: self, write: dot::write }
    }

    /// The picture as a `tikzpicture`, which needs no TikZ library. Writing takes linear time.
    pub fn tikz(&self) -> impl fmt::Display {
        Written { drawing: self, write: tikz::write }
    }

    fn arrows(&self) -> impl Iterator<Item = (&Disc, Arrow)> {
        self.discs.iter().map(|disc| (disc, Arrow::new(disc, &self.discs)))
    }

    /// The height of the labels' type, in radii, at which the longest still fits its node.
    fn font_size(&self) -> f64 {
        match self.discs.len() {
            0..10 => 1.1,
            10..100 => 1.0,
            100..1000 => 0.84,
            _ => 0.66,
        }
    }
}
