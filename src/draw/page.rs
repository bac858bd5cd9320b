//! Sets the basins out on the page: in rows, in the order of the canonical word, or packed into each
//! other's gaps where rows would leave much of a large picture empty.

use super::arrows::LOOP_REACH;
use super::layout::running_totals;
use super::{Disc, Vector};

/// The space between two basins, and around the picture.
const BETWEEN: f64 = 2.0;
const MARGIN: f64 = 0.6;
/// Up to this many points, the order of the basins matters more than the room they take.
const SMALL: usize = 50;

/// The room that a basin takes.
struct Shape {
    low: Vector,
    size: Vector,
    /// Its left and right ends in each strip of height 1, from `low`, with the space that follows.
    strips: Vec<(f64, f64)>,
}

impl Shape {
    fn new(basin: &[usize], discs: &[Disc]) -> Self {
        let corners = |disc: &Disc, at: Vector| {
            let reach = if disc.cycle == Some(1) { LOOP_REACH } else { 1.0 };
            (at - Vector { x: 1.1, y: 1.1 }, at + Vector { x: 1.1, y: reach + 0.1 })
        };
        let members = || basin.iter().map(|&slot| &discs[slot]);
        let (mut low, mut high) = (discs[basin[0]].centre, discs[basin[0]].centre);
        for (from, to) in members().map(|disc| corners(disc, disc.centre)) {
            low = Vector { x: low.x.min(from.x), y: low.y.min(from.y) };
            high = Vector { x: high.x.max(to.x), y: high.y.max(to.y) };
        }
        let size = high - low;
        let mut strips = vec![(size.x, 0.0_f64); (size.y + BETWEEN).ceil() as usize];
        for disc in members() {
            let arrow = discs[disc.image].centre - disc.centre;
            let steps = arrow.length().ceil().max(1.0);
            for step in 0..steps as usize {
                let (from, to) = corners(disc, disc.centre - low + arrow * (step as f64 / steps));
                let covered = strips.iter_mut().take((to.y + BETWEEN).ceil() as usize);
                for strip in covered.skip(from.y as usize) {
                    *strip = (strip.0.min(from.x), strip.1.max(to.x + BETWEEN));
                }
            }
        }
        Self { low, size, strips }
    }

    fn area(&self) -> f64 {
        self.strips.iter().map(|(left, right)| right - left).sum()
    }
}

/// Moves each basin, given by its slots, to its place, and returns the size of the whole.
pub(super) fn arrange(basins: &[Vec<usize>], discs: &mut [Disc]) -> Vector {
    let shapes: Vec<Shape> = basins.iter().map(|basin| Shape::new(basin, discs)).collect();
    let extent = |corners: &[Vector]| {
        let ends = corners.iter().zip(&shapes).map(|(&corner, shape)| corner + shape.size);
        ends.fold(Vector::default(), |a, b| Vector { x: a.x.max(b.x), y: a.y.max(b.y) })
    };
    let area = |corners: &[Vector]| extent(corners).x * extent(corners).y;
    let mut corners = in_rows(&shapes);
    if discs.len() > SMALL {
        let packed = packed(&shapes);
        if area(&packed) < 0.95 * area(&corners) {
            corners = packed;
        }
    }
    let margin = Vector { x: MARGIN, y: MARGIN };
    for ((basin, shape), &corner) in basins.iter().zip(&shapes).zip(&corners) {
        for &slot in basin {
            discs[slot].centre = discs[slot].centre - shape.low + corner + margin;
        }
    }
    extent(&corners) + margin * 2.0
}

fn widest(shapes: &[Shape], least: f64) -> f64 {
    shapes.iter().map(|shape| shape.size.x).fold(least, f64::max)
}

fn in_rows(shapes: &[Shape]) -> Vec<Vector> {
    let area: f64 = shapes.iter().map(|it| (it.size.x + BETWEEN) * (it.size.y + BETWEEN)).sum();
    let limit = widest(shapes, (2.0 * area).sqrt().max(48.0));
    let (mut corners, mut top) = (Vec::new(), 0.0);
    while let rest @ [_, ..] = &shapes[corners.len()..] {
        let lefts = running_totals(0.0, rest.iter().map(|shape| shape.size.x + BETWEEN));
        let count = lefts[1..].iter().take_while(|&&right| right - BETWEEN <= limit).count();
        let row = &rest[..count.max(1)];
        let height = row.iter().map(|shape| shape.size.y).fold(0.0, f64::max);
        let corner =
            |(shape, x): (&Shape, f64)| Vector { x, y: top + (height - shape.size.y) / 2.0 };
        corners.extend(row.iter().zip(lefts).map(corner));
        top += height + BETWEEN;
    }
    corners
}

/// From the largest down, each basin takes the first free place in reading order.
fn packed(shapes: &[Shape]) -> Vec<Vector> {
    let areas: Vec<f64> = shapes.iter().map(Shape::area).collect();
    let limit = widest(shapes, (1.8 * areas.iter().sum::<f64>()).sqrt());
    let mut order: Vec<usize> = (0..shapes.len()).collect();
    order.sort_by(|&a, &b| areas[b].total_cmp(&areas[a]));

    let mut corners = vec![Vector::default(); shapes.len()];
    let mut taken: Vec<Vec<(f64, f64)>> = Vec::new();
    let (mut x, mut top, mut last_area) = (0.0, 0, 0.0);
    for i in order {
        let shape = &shapes[i];
        // One like the last cannot fit before it, so the search goes on from there.
        if (areas[i] - last_area).abs() > 1e-6 {
            (x, top, last_area) = (0.0, 0, areas[i]);
        }
        while let Some(past) =
            shape.strips.iter().zip(taken.iter().skip(top)).find_map(|(own, others)| {
                let meets = |other: &&(f64, f64)| other.0 < x + own.1 && x + own.0 < other.1;
                others.iter().rfind(meets).map(|other| other.1 - own.0 + 1e-6)
            })
        {
            (x, top) = if past + shape.size.x <= limit { (past, top) } else { (0.0, top + 1) };
        }
        taken.resize(taken.len().max(top + shape.strips.len()), Vec::new());
        for (own, others) in shape.strips.iter().zip(&mut taken[top..]) {
            others.push((x + own.0, x + own.1));
        }
        corners[i] = Vector { x, y: top as f64 };
    }
    corners
}
