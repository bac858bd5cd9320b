//! Pictures of a map's digraph: one layout, three writers.

mod arrows;
mod automaton;
mod basin;
mod clusters;
mod dot;
mod fitting;
mod frame;
mod geometry;
mod layout;
mod options;
mod page;
mod svg;
mod text;
mod tikz;
mod trees;

use std::fmt;

use crate::Labels;
use arrows::{Arrow, Pen};
use basin::Basin;
pub use frame::{BadFrame, Frame};
use geometry::Vector;
pub use options::DrawOptions;

/// TeX's points, in which a frame is measured.
const POINTS_PER_INCH: f64 = 72.27;
/// The radius of a dot, where a node with a label has 1.
const DOT: f64 = 0.6;
/// A label takes at most this share of its node's width.
const FILLED: f64 = 0.92;
/// Type of fewer radii is made up for by a larger node, up to this factor.
const LEAST_FONT: f64 = 0.9;
const MOST_GROWTH: f64 = 8.0;

/// The node of one point.
#[derive(Clone, Copy, Debug)]
struct Disc {
    point: u32,
    centre: Vector,
    /// The index of its image.
    image: usize,
    basin: usize,
    /// For a point on a cycle, the cycle's length.
    cycle: Option<usize>,
    /// For a fixed point, the direction of its loop.
    loop_angle: f64,
}

/// How many basins there are of the shape above it.
#[derive(Clone, Debug)]
struct Caption {
    centre: Vector,
    count: String,
    /// The height of its type.
    height: f64,
}

/// How large a node is.
#[derive(Clone, Copy, Debug)]
enum Scale {
    /// So many times what the writer gives a node with a number in it.
    Natural(f64),
    /// Its radius in TeX's points.
    Fitted(f64),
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
/// let drawing = attractor_cycle::DrawOptions::new().draw(&"(1,[[4|5,3],2])".parse()?)?;
/// assert_eq!(drawing.svg().to_string().matches("<circle").count(), 5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Drawing {
    /// In the order of their points.
    discs: Vec<Disc>,
    /// The label of each, unless they are dots.
    labels: Option<Vec<String>>,
    /// The height of the labels' type, in radii, at which the longest still fits its node.
    font_size: f64,
    captions: Vec<Caption>,
    pen: Pen,
    degree: u32,
    size: Vector,
    scale: Scale,
}

/// Displays what `write` writes.
fn written(write: impl Fn(&mut fmt::Formatter<'_>) -> fmt::Result) -> impl fmt::Display {
    struct Written<F>(F);
    impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Display for Written<F> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0(f)
        }
    }
    Written(write)
}

impl Drawing {
    /// The drawing of `basins` that lie in their places, with labels of this `kind`.
    fn of_basins(basins: &[Basin], kind: &Labels, degree: u32) -> Self {
        let ends = basins.iter().map(|basin| basin.bounds().high);
        let size =
            ends.fold(Vector::default(), Vector::max) + Vector { x: page::MARGIN, y: page::MARGIN };
        let discs = in_order(basins);
        let label = |disc: &Disc| text::shown(&kind.of(disc.point, degree));
        let labels: Option<Vec<String>> =
            (*kind != Labels::None).then(|| discs.iter().map(label).collect());
        let are_numbers = matches!(kind, Labels::FromOne | Labels::FromZero);
        let font_size = font_size(labels.as_deref().unwrap_or_default(), are_numbers);
        let growth =
            if are_numbers { 1.0 } else { (LEAST_FONT / font_size).clamp(1.0, MOST_GROWTH) };
        let pen =
            Pen { radius: if labels.is_some() { 1.0 } else { DOT }, weight: growth.sqrt().recip() };
        let captions = basins.iter().filter_map(Basin::placed_caption).collect();
        let scale = Scale::Natural(growth);
        Self { discs, labels, font_size, captions, pen, degree, size, scale }
    }

    /// The picture as a standalone SVG file. Writing takes linear time.
    pub fn svg(&self) -> impl fmt::Display {
        written(|f| svg::write(self, f))
    }

    /// The picture for Graphviz, with every node pinned in place. Writing takes linear time.
    pub fn dot(&self) -> impl fmt::Display {
        written(|f| dot::write(self, f))
    }

    /// The picture as a `tikzpicture`, which needs no TikZ library. The node of point 7 is `p7`.
    /// Writing takes linear time.
    pub fn tikz(&self) -> impl fmt::Display {
        written(|f| tikz::write(self, f))
    }

    fn arrows(&self) -> impl Iterator<Item = (&Disc, Arrow)> {
        self.discs.iter().zip(Arrow::all(&self.discs, self.pen))
    }

    /// Each disc with its label, unless it is a dot.
    fn nodes(&self) -> impl Iterator<Item = (&Disc, Option<&str>)> {
        let label = |index: usize| self.labels.as_ref().map(|labels| &*labels[index]);
        self.discs.iter().enumerate().map(move |(index, disc)| (disc, label(index)))
    }
}

/// The discs of all the `basins` in the order of their points, with their images among all.
fn in_order(basins: &[Basin]) -> Vec<Disc> {
    let mut discs: Vec<Disc> =
        basins.iter().flat_map(|basin| basin.discs.iter().copied()).collect();
    discs.sort_unstable_by_key(|disc| disc.point);
    let points: Vec<u32> = discs.iter().map(|disc| disc.point).collect();
    for disc in &mut discs {
        let image = basins[disc.basin].discs[disc.image].point;
        disc.image = points.partition_point(|&point| point < image);
    }
    discs
}

fn font_size(labels: &[String], are_numbers: bool) -> f64 {
    let widest = labels.iter().map(|label| text::width(label)).fold(0.0, f64::max);
    match labels.iter().map(String::len).max() {
        Some(2) if are_numbers => 1.0,
        Some(3) if are_numbers => 0.84,
        Some(4) if are_numbers => 0.66,
        // The corners of the label lie within the node.
        _ => (2.0 * FILLED / widest.hypot(1.0)).min(1.1),
    }
}
