//! Gives every point a place.
//!
//! A tree on a fixed point stands upright, in rows. Around a longer cycle the rows become circles.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::page::arrange;
use super::trees::{GAP, Outline, Placed, STEP, clearance, spread};
use super::{Disc, Drawing, Vector};
use crate::transformation::forest::{Forest, least, rotated};

/// The least distance between neighbours on a ring.
const RING_GAP: f64 = 4.6;
/// An arrow meets a row at no flatter an angle than this sine, so that it clears its neighbours.
const LEAST_SLOPE: f64 = 0.44;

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
        basins.push(basin.iter().map(|&(slot, _)| slot as usize).collect());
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

pub(super) fn running_totals(first: f64, steps: impl Iterator<Item = f64>) -> Vec<f64> {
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
    let (points, _) = spread(forest, root, true, &|_| GAP);
    let rise = LEAST_SLOPE.asin().tan();
    let heights = running_totals(
        0.0,
        widest_steps(points.iter()).into_iter().map(|width| STEP.max(width * rise)),
    );
    points
        .iter()
        .map(|point| {
            (
                point.slot,
                point.centre(Vector { x: point.from_root, y: -heights[point.depth] }, -FRAC_PI_2),
            )
        })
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
        let gap = |depth: usize| 2.0 * (GAP / 2.0 / radii[depth.min(radii.len() - 1)]).asin();
        let (trees, outlines): (Vec<Vec<Placed>>, Vec<Outline>) =
            roots.iter().map(|&root| spread(forest, root, false, &gap)).unzip();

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
                let outward = first + share * i as f64 + point.from_root;
                (point.slot, point.centre(Vector::polar(radii[point.depth], outward), outward))
            };
            return trees
                .iter()
                .enumerate()
                .flat_map(|(i, tree)| tree.iter().map(move |point| place(i, point)))
                .collect();
        }
    }
}
