//! Sets the basins out on the page: in rows, in the order of the canonical word, or packed into each
//! other's gaps where rows would leave much of a large picture empty.
//!
//! For packing, the page and each basin are cut into thin strips. A basin slides to the
//! right, past whatever one of its strips meets, and at the edge starts again one strip lower. So
//! a lone fixed point can come to rest beside the narrow foot of a wide tree.

use super::basin::Basin;
use super::geometry::{Bounds, Interval, Vector, running_totals};

/// The space between two basins, and around the picture.
const BETWEEN: f64 = 2.0;
pub(super) const MARGIN: f64 = 0.6;
/// Up to this many points, the order of the basins matters more than the room they take.
const SMALL: usize = 50;
/// Packing gives up that order, so it must shrink the picture to this share of its area.
const WORTH_PACKING: f64 = 0.95;
/// A strip is one radius high, or more if the basins would otherwise need more than about this many.
const MOST_STRIPS: f64 = 500.0;
/// The search for a place starts again at the top for this many sizes of basin. That bounds its time.
const MOST_RESTARTS: usize = 200;
/// The page's width over its height that rows and packing aim at.
const ROWS_ASPECT: f64 = 2.0;
const PACKED_ASPECT: f64 = 1.8;
/// Rows may always be this wide, so that a few small basins share one.
const LEAST_WIDTH: f64 = 48.0;
/// Measures that differ by less than this differ only by rounding.
const ROUNDING: f64 = 1e-6;

/// The room that a basin takes.
pub(super) struct Shape {
    low: Vector,
    pub(super) size: Vector,
    /// What it takes of each strip, from `low`, with the space that follows.
    strips: Vec<Interval>,
    pub(super) strip_height: f64,
}

impl Shape {
    pub(super) fn all(basins: &[Basin]) -> Vec<Self> {
        let sizes = basins.iter().map(|basin| basin.bounds().size());
        let side = sizes.map(|size| size.x.max(size.y).powi(2)).sum::<f64>().sqrt();
        basins.iter().map(|basin| Self::new(basin, (side / MOST_STRIPS).max(1.0))).collect()
    }

    pub(super) fn new(basin: &Basin, strip_height: f64) -> Self {
        let bounds = basin.bounds();
        let (low, size) = (bounds.low, bounds.size());
        let untouched = Interval { left: size.x, right: 0.0 };
        let strips = vec![untouched; ((size.y + BETWEEN) / strip_height).ceil() as usize];
        let mut shape = Self { low, size, strips, strip_height };
        for disc in &basin.discs {
            // Sliding the disc along its arrow covers the arrow too.
            let arrow = basin.discs[disc.image].centre - disc.centre;
            let steps = (arrow.length() / strip_height).ceil().max(1.0);
            let at = |step: usize| disc.bounds(disc.centre + arrow * (step as f64 / steps));
            for step in 0..steps as usize {
                let swept = if strip_height > 1.0 { at(step).with(at(step + 1)) } else { at(step) };
                shape.cover(swept);
            }
        }
        if let Some(caption) = basin.placed_caption() {
            // Nothing may come between a basin and its count.
            let middle = Vector { y: low.y + size.y / 2.0, ..caption.centre };
            shape.cover(caption.bounds().with(Bounds::around(middle, 0.0)));
        }
        shape
    }

    fn cover(&mut self, bounds: Bounds) {
        let (low, high) = (bounds.low - self.low, bounds.high - self.low);
        let end = ((high.y + BETWEEN) / self.strip_height).ceil() as usize;
        for strip in self.strips.iter_mut().take(end).skip((low.y / self.strip_height) as usize) {
            strip.left = strip.left.min(low.x);
            strip.right = strip.right.max(high.x + BETWEEN);
        }
    }

    pub(super) fn area(&self) -> f64 {
        self.strips.iter().map(|strip| strip.right - strip.left).sum::<f64>() * self.strip_height
    }
}

/// Moves each basin to its place on a page of any size.
pub(super) fn arrange(basins: &mut [Basin]) {
    if let [only] = basins {
        return only.shift(Vector { x: MARGIN, y: MARGIN } - only.bounds().low);
    }
    let shapes = Shape::all(basins);
    let points: usize = basins.iter().map(|basin| basin.discs.len()).sum();
    let corners = if points > SMALL { in_rows_or_packed(&shapes) } else { in_rows(&shapes) };
    move_to(basins, &shapes, &corners);
}

/// Moves the top left corner of each basin's shape to one of the `corners`.
pub(super) fn move_to(basins: &mut [Basin], shapes: &[Shape], corners: &[Vector]) {
    for ((basin, shape), &corner) in basins.iter_mut().zip(shapes).zip(corners) {
        basin.shift(corner - shape.low + Vector { x: MARGIN, y: MARGIN });
    }
}

/// The size of the picture, if the shapes have their top left `corners` there.
pub(super) fn extent(shapes: &[Shape], corners: &[Vector]) -> Vector {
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
    let packed =
        packed(shapes, (PACKED_ASPECT * shapes.iter().map(Shape::area).sum::<f64>()).sqrt());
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
pub(super) fn packed(shapes: &[Shape], width: f64) -> Vec<Vector> {
    let areas: Vec<f64> = shapes.iter().map(Shape::area).collect();
    let width = widest(shapes, width);
    let mut order: Vec<usize> = (0..shapes.len()).collect();
    order.sort_by(|&a, &b| areas[b].total_cmp(&areas[a]));

    let mut page = Page { width, taken: Vec::new() };
    let mut corners = vec![Vector::default(); shapes.len()];
    let mut place = Place::default();
    let mut last_area = 0.0;
    let mut restarts = 0;
    for i in order {
        // One like the last cannot fit before it, so the search goes on from there.
        if (areas[i] - last_area).abs() > ROUNDING && restarts < MOST_RESTARTS {
            restarts += 1;
            place = Place::default();
            last_area = areas[i];
        }
        place = page.first_free(&shapes[i], place);
        page.take(&shapes[i], place);
        corners[i] = Vector { x: place.x, y: place.strip as f64 * shapes[i].strip_height };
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
