//! Sets the basins out on the page: in rows, in the order of the canonical word, or packed into each
//! other's gaps where rows would leave much of a large picture empty.
//!
//! For packing, the page and each basin are cut into strips of height 1. A basin slides to the
//! right, past whatever one of its strips meets, and at the edge starts again one strip lower. So
//! a lone fixed point can come to rest beside the narrow foot of a wide tree.

use super::Disc;
use super::arrows::LOOP_REACH;
use super::geometry::{Interval, Vector, running_totals};

/// The space between two basins, and around the picture.
const BETWEEN: f64 = 2.0;
const MARGIN: f64 = 0.6;
/// Up to this many points, the order of the basins matters more than the room they take.
const SMALL: usize = 50;
/// Packing gives up that order, so it must shrink the picture to this share of its area.
const WORTH_PACKING: f64 = 0.95;
/// The room around a node for its rim.
const RIM: f64 = 0.1;
/// The page's width over its height that rows and packing aim at.
const ROWS_ASPECT: f64 = 2.0;
const PACKED_ASPECT: f64 = 1.8;
/// Rows may always be this wide, so that a few small basins share one.
const LEAST_WIDTH: f64 = 48.0;
/// Measures that differ by less than this differ only by rounding.
const ROUNDING: f64 = 1e-6;

/// An upright rectangle, by its least and greatest corners.
#[derive(Clone, Copy)]
struct Bounds {
    low: Vector,
    high: Vector,
}

impl Bounds {
    /// The room that `disc` would take `at` some place, with its loop.
    fn of_disc(disc: &Disc, at: Vector) -> Self {
        let radius = 1.0 + RIM;
        let below = if disc.cycle == Some(1) { LOOP_REACH + RIM } else { radius };
        Self {
            low: at - Vector { x: radius, y: radius },
            high: at + Vector { x: radius, y: below },
        }
    }

    fn of_basin(basin: &[usize], discs: &[Disc]) -> Self {
        let first = discs[basin[0]].centre;
        let mut all = Self { low: first, high: first };
        for &slot in basin {
            let own = Self::of_disc(&discs[slot], discs[slot].centre);
            all.low = all.low.min(own.low);
            all.high = all.high.max(own.high);
        }
        all
    }
}

/// The room that a basin takes.
struct Shape {
    low: Vector,
    size: Vector,
    /// What it takes of each strip, from `low`, with the space that follows.
    strips: Vec<Interval>,
}

impl Shape {
    fn new(basin: &[usize], discs: &[Disc]) -> Self {
        let Bounds { low, high } = Bounds::of_basin(basin, discs);
        let size = high - low;
        let untouched = Interval { left: size.x, right: 0.0 };
        let strips = vec![untouched; (size.y + BETWEEN).ceil() as usize];
        let mut shape = Self { low, size, strips };
        for &slot in basin {
            // Sliding the disc along its arrow covers the arrow too.
            let disc = &discs[slot];
            let arrow = discs[disc.image].centre - disc.centre;
            let steps = arrow.length().ceil().max(1.0);
            for step in 0..steps as usize {
                let at = disc.centre - low + arrow * (step as f64 / steps);
                shape.cover(Bounds::of_disc(disc, at));
            }
        }
        shape
    }

    fn cover(&mut self, Bounds { low, high }: Bounds) {
        let end = (high.y + BETWEEN).ceil() as usize;
        for strip in self.strips.iter_mut().take(end).skip(low.y as usize) {
            strip.left = strip.left.min(low.x);
            strip.right = strip.right.max(high.x + BETWEEN);
        }
    }

    fn area(&self) -> f64 {
        self.strips.iter().map(|strip| strip.right - strip.left).sum()
    }
}

/// Moves each basin, given by its slots, to its place, and returns the size of the whole.
pub(super) fn arrange(basins: &[Vec<usize>], discs: &mut [Disc]) -> Vector {
    let shapes: Vec<Shape> = basins.iter().map(|basin| Shape::new(basin, discs)).collect();
    let corners = if discs.len() > SMALL { in_rows_or_packed(&shapes) } else { in_rows(&shapes) };
    let margin = Vector { x: MARGIN, y: MARGIN };
    for ((basin, shape), &corner) in basins.iter().zip(&shapes).zip(&corners) {
        for &slot in basin {
            discs[slot].centre = discs[slot].centre - shape.low + corner + margin;
        }
    }
    extent(&shapes, &corners) + margin * 2.0
}

/// The size of the picture, if the shapes have their top left `corners` there.
fn extent(shapes: &[Shape], corners: &[Vector]) -> Vector {
    debug_assert_eq!(shapes.len(), corners.len());
    let ends = corners.iter().zip(shapes).map(|(&corner, shape)| corner + shape.size);
    ends.fold(Vector::default(), Vector::max)
}

fn in_rows_or_packed(shapes: &[Shape]) -> Vec<Vector> {
    let area = |corners: &[Vector]| {
        let size = extent(shapes, corners);
        size.x * size.y
    };
    let rows = in_rows(shapes);
    let packed = packed(shapes);
    if area(&packed) < WORTH_PACKING * area(&rows) { packed } else { rows }
}

fn widest(shapes: &[Shape], least: f64) -> f64 {
    shapes.iter().map(|shape| shape.size.x).fold(least, f64::max)
}

fn in_rows(shapes: &[Shape]) -> Vec<Vector> {
    let area: f64 = shapes.iter().map(|it| (it.size.x + BETWEEN) * (it.size.y + BETWEEN)).sum();
    let width = widest(shapes, (ROWS_ASPECT * area).sqrt().max(LEAST_WIDTH));
    let mut corners = Vec::new();
    let mut top = 0.0;
    while corners.len() < shapes.len() {
        let rest = &shapes[corners.len()..];
        let lefts = running_totals(0.0, rest.iter().map(|shape| shape.size.x + BETWEEN));
        let fitting = lefts[1..].iter().take_while(|&&right| right - BETWEEN <= width).count();
        let row = &rest[..fitting.max(1)];
        let height = row.iter().map(|shape| shape.size.y).fold(0.0, f64::max);
        for (shape, x) in row.iter().zip(lefts) {
            corners.push(Vector { x, y: top + (height - shape.size.y) / 2.0 });
        }
        top += height + BETWEEN;
    }
    corners
}

/// From the largest down, each basin takes the first free place in reading order.
fn packed(shapes: &[Shape]) -> Vec<Vector> {
    let areas: Vec<f64> = shapes.iter().map(Shape::area).collect();
    let width = widest(shapes, (PACKED_ASPECT * areas.iter().sum::<f64>()).sqrt());
    let mut order: Vec<usize> = (0..shapes.len()).collect();
    order.sort_by(|&a, &b| areas[b].total_cmp(&areas[a]));

    let mut page = Page { width, taken: Vec::new() };
    let mut corners = vec![Vector::default(); shapes.len()];
    let mut place = Place::default();
    let mut last_area = 0.0;
    for i in order {
        // One like the last cannot fit before it, so the search goes on from there.
        if (areas[i] - last_area).abs() > ROUNDING {
            place = Place::default();
            last_area = areas[i];
        }
        place = page.first_free(&shapes[i], place);
        page.take(&shapes[i], place);
        corners[i] = Vector { x: place.x, y: place.strip as f64 };
    }
    corners
}

/// Where a shape's top left corner lies on a [`Page`].
#[derive(Clone, Copy, Default)]
struct Place {
    x: f64,
    strip: usize,
}

struct Page {
    width: f64,
    /// What is taken of each strip.
    taken: Vec<Vec<Interval>>,
}

impl Page {
    fn first_free(&self, shape: &Shape, mut place: Place) -> Place {
        while let Some(x) = self.past_obstacle(shape, place) {
            if x + shape.size.x <= self.width {
                place.x = x;
            } else {
                place = Place { x: 0.0, strip: place.strip + 1 };
            }
        }
        place
    }

    /// If `shape` meets something at `place`, the `x` at which it has passed that.
    fn past_obstacle(&self, shape: &Shape, place: Place) -> Option<f64> {
        for (own, others) in shape.strips.iter().zip(self.taken.iter().skip(place.strip)) {
            let wanted = own.shifted(place.x);
            if let Some(obstacle) = others.iter().rfind(|other| other.overlaps(wanted)) {
                return Some(obstacle.right - own.left + ROUNDING);
            }
        }
        None
    }

    fn take(&mut self, shape: &Shape, place: Place) {
        let height = self.taken.len().max(place.strip + shape.strips.len());
        self.taken.resize(height, Vec::new());
        for (own, others) in shape.strips.iter().zip(&mut self.taken[place.strip..]) {
            others.push(own.shifted(place.x));
        }
    }
}
