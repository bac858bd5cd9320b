//! Gives every point a place.
//!
//! A tree on a fixed point stands upright, in rows. Around a longer cycle the rows become circles.
//! The basins are then set out in rows of their own, in the order of the canonical word.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::arrows::LOOP_REACH;
use super::trees::{Outline, Placed, clearance, spread};
use super::{Disc, Drawing, Vector};
use crate::transformation::forest::{Forest, least, rotated};

/// The least distance between the centres of two nodes in a row, and between two rows.
const GAP: f64 = 2.9;
const STEP: f64 = 3.9;
/// The least distance between neighbours on a ring.
const RING_GAP: f64 = 4.6;
/// An arrow meets a row at no flatter an angle than this sine, so that it clears its neighbours.
const LEAST_SLOPE: f64 = 0.44;
/// The space between two basins, and around the picture.
const BETWEEN: f64 = 2.0;
const MARGIN: f64 = 0.6;

type Basin = Vec<(u32, Vector)>;

pub(super) fn lay_out(table: &[u32]) -> Drawing {
    let forest = Forest::new(table);
    let mut discs = vec![Disc::default(); table.len()];
    let mut basins = Vec::new();
    for (number, cycle) in forest.cycles().enumerate() {
        let roots: Vec<u32> = rotated(cycle, least(cycle)).collect();
        let basin =
            if let [root] = roots[..] { upright(&forest, root) } else { ring(&forest, &roots) };
        for &(slot, centre) in &basin {
            discs[slot as usize] =
                Disc { centre, image: table[slot as usize] as usize, basin: number, cycle: None };
        }
        roots.iter().for_each(|&root| discs[root as usize].cycle = Some(roots.len()));
        basins.push(basin);
    }
    let size = arrange(&basins, &mut discs);
    Drawing { discs, size }
}

/// The widest sideways step of an arrow into each depth.
fn widest_steps<'a>(points: impl Iterator<Item = &'a Placed>) -> Vec<f64> {
    let mut widest = Vec::new();
    for point in points.filter(|point| point.depth > 0) {
        widest.resize(widest.len().max(point.depth), 0.0);
        widest[point.depth - 1] = point.from_parent.abs().max(widest[point.depth - 1]);
    }
    widest
}

fn running_totals(first: f64, steps: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut total = first;
    std::iter::once(0.0)
        .chain(steps)
        .map(|step| {
            total += step;
            total
        })
        .collect()
}

fn upright(forest: &Forest, root: u32) -> Basin {
    let (points, _) = spread(forest, root, &|_| GAP);
    let rise = LEAST_SLOPE.asin().tan();
    let heights = running_totals(
        0.0,
        widest_steps(points.iter()).into_iter().map(|width| STEP.max(width * rise)),
    );
    points
        .iter()
        .map(|point| (point.slot, Vector { x: point.from_root, y: -heights[point.depth] }))
        .collect()
}

/// Starts from the tightest circles, and widens them until the trees fit around and no arrow is too flat.
fn ring(forest: &Forest, roots: &[u32]) -> Basin {
    let share = TAU / roots.len() as f64;
    let mut inner = RING_GAP / 2.0 / (share / 2.0).sin();
    let height =
        roots.iter().flat_map(|&root| forest.preorder(root)).map(|(_, depth)| depth as usize).max();
    let mut steps = vec![STEP; height.unwrap_or(0)];
    loop {
        let radii = running_totals(inner, steps.iter().copied());
        let gap = |depth: usize| 2.0 * (GAP / 2.0 / radii[depth]).asin();
        let (trees, outlines): (Vec<Vec<Placed>>, Vec<Outline>) =
            roots.iter().map(|&root| spread(forest, root, &gap)).unzip();

        let mut fits = true;
        for (depth, turn) in widest_steps(trees.iter().flatten()).into_iter().enumerate() {
            let arrow =
                Vector::polar(radii[depth + 1], turn.min(PI)) - Vector { x: radii[depth], y: 0.0 };
            if arrow.x < LEAST_SLOPE * arrow.length() {
                steps[depth] *= 1.08;
                fits = false;
            }
        }
        // Each tree must clear every later one, and itself after a whole turn.
        let tall = || outlines.iter().enumerate().filter(|(_, outline)| outline.len() > 1);
        let collide = |(i, left): (usize, &Outline), (j, right): (usize, &Outline)| {
            let apart = (j + roots.len() - i - 1) % roots.len() + 1;
            clearance(left, right, 0, &gap) > share * apart as f64 + 1e-9
        };
        if fits && tall().any(|left| tall().any(|right| collide(left, right))) {
            inner *= 1.04;
            steps.iter_mut().for_each(|step| *step *= 1.02);
            fits = false;
        }
        if fits {
            // A pair lies level; a longer cycle starts at the top. Both run clockwise.
            let first = if roots.len() == 2 { PI } else { -FRAC_PI_2 };
            let place = |i: usize, point: &Placed| {
                (
                    point.slot,
                    Vector::polar(radii[point.depth], first + share * i as f64 + point.from_root),
                )
            };
            return trees
                .iter()
                .enumerate()
                .flat_map(|(i, tree)| tree.iter().map(move |point| place(i, point)))
                .collect();
        }
    }
}

/// Moves the basins into rows, and returns the size of the whole.
fn arrange(basins: &[Basin], discs: &mut [Disc]) -> Vector {
    let bounds = |basin: &Basin| {
        let (mut low, mut high) = (basin[0].1, basin[0].1);
        for &(slot, at) in basin {
            let reach = if discs[slot as usize].cycle == Some(1) { LOOP_REACH } else { 1.0 };
            low = Vector { x: low.x.min(at.x - 1.1), y: low.y.min(at.y - 1.1) };
            high = Vector { x: high.x.max(at.x + 1.1), y: high.y.max(at.y + reach + 0.1) };
        }
        (low, high - low)
    };
    let boxes: Vec<(Vector, Vector)> = basins.iter().map(bounds).collect();
    let area: f64 = boxes.iter().map(|(_, size)| (size.x + BETWEEN) * (size.y + BETWEEN)).sum();
    let limit = boxes.iter().map(|(_, size)| size.x).fold((2.0 * area).sqrt().max(48.0), f64::max);

    let mut whole = Vector { x: 0.0, y: MARGIN - BETWEEN };
    let mut first = 0;
    while first < boxes.len() {
        let lefts = running_totals(MARGIN, boxes[first..].iter().map(|(_, size)| size.x + BETWEEN));
        let count = lefts[1..]
            .iter()
            .take_while(|&&right| right - BETWEEN - MARGIN <= limit)
            .count()
            .max(1);
        let row = first..first + count;
        let height = boxes[row.clone()].iter().map(|(_, size)| size.y).fold(0.0, f64::max);
        for (i, &left) in row.zip(&lefts) {
            let (low, size) = boxes[i];
            let corner = Vector { x: left, y: whole.y + BETWEEN + (height - size.y) / 2.0 };
            basins[i]
                .iter()
                .for_each(|&(slot, at)| discs[slot as usize].centre = at - low + corner);
        }
        whole = Vector { x: whole.x.max(lefts[count] - BETWEEN), y: whole.y + BETWEEN + height };
        first += count;
    }
    whole + Vector { x: MARGIN, y: MARGIN }
}
