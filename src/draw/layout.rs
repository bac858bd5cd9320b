//! Gives every point a place.
//!
//! A tree on a fixed point stands upright in rows, unless it is so wide that it does better all
//! around that point. Around a longer cycle the rows become circles,
//! and a place in a row is an angle. The circles start as tight as the cycle allows. They widen
//! until no arrow is too flat, and then until each tree clears the others.
//!
//! In `([3|4,1],2)`, the roots 1 and 2 lie on the innermost circle, half a turn apart. The points 3
//! and 4 lie on the next, at equal angles on either side of 1.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::Disc;
use super::basin::Basin;
use super::geometry::{Bounds, GAP, STEP, Vector, running_totals};
use super::trees::{Placed, Spot, Tree};
use crate::transformation::forest::{Forest, least, rotated};

/// The least distance between neighbours on a ring.
const RING_GAP: f64 = 4.6;
/// An arrow meets a row at no flatter an angle than this sine, so that it clears its neighbours.
const LEAST_SLOPE: f64 = 0.44;
/// The factors by which a ring widens in one round. They are small, so that it ends hardly wider
/// than it must: a step whose arrows are too flat, and the cycle and every step if trees collide.
const STEEPENING: f64 = 1.08;
const CYCLE_GROWTH: f64 = 1.04;
const STEP_GROWTH: f64 = 1.02;
/// Trees that overlap by no more than this angle only touch: the rest is rounding.
const ROUNDING: f64 = 1e-9;
/// A picture of up to so many points has every tree on a fixed point upright.
pub(super) const FEW: usize = 20;
/// Any other such tree is tried all around its root if it is so many times as wide as high.
const WIDE: f64 = 2.5;
/// It leaves this angle free for the loop.
const LOOP_ROOM: f64 = 1.9;
/// A ring of more points than this widens in larger steps, each as large as so many small ones.
const HUGE: usize = 2000;
const HUGE_STRIDE: i32 = 6;
/// The direction of the top of the page.
const UP: f64 = -FRAC_PI_2;

/// The basins of a `table` of slots, which stand for these `points`, in order of their least points.
pub(super) fn basins(table: &[u32], points: &[u32], keeps_upright: bool) -> Vec<Basin> {
    let forest = Forest::new(table);
    let is_root = forest.root_flags();
    // The index of each slot among the discs of its basin.
    let mut places = vec![0; table.len()];
    let basin = |(number, cycle): (usize, &[u32])| {
        let roots: Vec<u32> = rotated(cycle, least(cycle)).collect();
        let spots = match roots[..] {
            [root] if keeps_upright => upright(&forest, root),
            [root] => upright_or_round(&forest, root),
            _ => ring(&forest, &roots),
        };
        spots.iter().enumerate().for_each(|(index, spot)| places[spot.slot as usize] = index);
        let disc = |&Spot { slot, centre }: &Spot| Disc {
            point: points[slot as usize],
            centre,
            image: places[table[slot as usize] as usize],
            basin: number,
            cycle: is_root[slot as usize].then_some(roots.len()),
            loop_angle: -UP,
        };
        Basin { discs: spots.iter().map(disc).collect(), caption: None }
    };
    forest.cycles().enumerate().map(basin).collect()
}

fn upright_or_round(forest: &Forest, root: u32) -> Vec<Spot> {
    let size = |spots: &[Spot]| {
        let nodes = spots.iter().map(|spot| Bounds::around(spot.centre, 1.0));
        nodes.reduce(Bounds::with).unwrap_or_default().size()
    };
    let upright = upright(forest, root);
    let Vector { x: width, y: height } = size(&upright);
    if width < WIDE * height {
        return upright;
    }
    let round = ring(forest, &[root]);
    let Vector { x, y } = size(&round);
    if x.max(y) < width { round } else { upright }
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

/// The basin of a fixed point, with its rows far enough apart that no arrow is too flat.
fn upright(forest: &Forest, root: u32) -> Vec<Spot> {
    let mut tree = Tree::new(forest, root, true);
    tree.spread(&|_| GAP);
    let rise = LEAST_SLOPE.asin().tan();
    let widths = widest_steps(tree.rows.iter());
    let heights = running_totals(0.0, widths.iter().map(|width| STEP.max(width * rise)));
    tree.spots(|point| (Vector { x: point.from_root, y: -heights[point.depth] }, UP))
}

/// The basin of a longer cycle, or that of a fixed point with its tree all around it.
fn ring(forest: &Forest, roots: &[u32]) -> Vec<Spot> {
    let mut trees: Vec<Tree> = roots.iter().map(|&root| Tree::new(forest, root, false)).collect();
    let depths = || roots.iter().flat_map(|&root| forest.preorder(root)).map(|(_, depth)| depth);
    let stride = if depths().count() > HUGE { HUGE_STRIDE } else { 1 };
    let is_fixed_point = roots.len() == 1;
    // The radius of the cycle itself, and the step from each circle to the next.
    let mut inner =
        if is_fixed_point { 0.0 } else { RING_GAP / 2.0 / (share_of_turn(&trees) / 2.0).sin() };
    let mut steps = vec![STEP; depths().max().unwrap_or(0) as usize];
    loop {
        let radii = running_totals(inner, steps.iter().copied());
        let gaps: Vec<f64> =
            radii.iter().map(|radius| 2.0 * (GAP / 2.0 / radius).min(1.0).asin()).collect();
        // The angle that keeps two nodes `GAP` apart. A cluster may reach past the last circle.
        let gap = |depth: usize| gaps[depth.min(gaps.len() - 1)];
        trees.iter_mut().for_each(|tree| tree.spread(&gap));
        let too_flat = flat_depths(&trees, &radii);
        if !too_flat.is_empty() {
            too_flat.into_iter().for_each(|depth| steps[depth] *= STEEPENING.powi(stride));
        } else if let Some(depth) = collision(&trees, gap) {
            inner *= CYCLE_GROWTH.powi(stride);
            // Around a fixed point, the steps beyond the collision can stay.
            let widened = if is_fixed_point { depth } else { usize::MAX };
            steps.iter_mut().take(widened).for_each(|step| *step *= STEP_GROWTH.powi(stride));
        } else {
            return on_circles(&trees, &radii);
        }
    }
}

/// The angle between two neighbours among the `trees` of a cycle.
fn share_of_turn(trees: &[Tree]) -> f64 {
    TAU / trees.len() as f64
}

/// The depths whose points have an arrow from the next that comes too flat.
fn flat_depths(trees: &[Tree], radii: &[f64]) -> Vec<usize> {
    let turns = widest_steps(trees.iter().flat_map(|tree| &tree.rows));
    let is_flat = |&depth: &usize| {
        let parent = Vector { x: radii[depth], y: 0.0 };
        let child = Vector::polar(radii[depth + 1], turns[depth].min(PI));
        let arrow = child - parent;
        parent.x > 0.0 && arrow.x < LEAST_SLOPE * arrow.length()
    };
    (0..turns.len()).filter(is_flat).collect()
}

/// On each circle, each tree must clear the next that reaches so far, and the last the first.
/// A bare root clears all. This is the first depth at which that fails.
fn collision(trees: &[Tree], gap: impl Fn(usize) -> f64) -> Option<usize> {
    let share = share_of_turn(trees);
    let mut tall: Vec<usize> = (0..trees.len()).collect();
    let mut depth = usize::from(trees.len() == 1);
    loop {
        tall.retain(|&index| trees[index].outline.height() > depth.max(1));
        let taken = |&index: &usize| trees[index].outline.at(depth).shifted(share * index as f64);
        let first = tall.first().map(taken)?;
        let has_loop = trees.len() == 1 && depth == 1;
        let gap = gap(depth).max(if has_loop { LOOP_ROOM } else { 0.0 });
        let nexts = tall[1..].iter().map(taken).chain([first.shifted(TAU)]);
        let mut neighbours = tall.iter().map(taken).zip(nexts);
        if neighbours.any(|(own, next)| own.right + gap > next.left + ROUNDING) {
            return Some(depth);
        }
        depth += 1;
    }
}

fn on_circles(trees: &[Tree], radii: &[f64]) -> Vec<Spot> {
    // A pair lies level; a longer cycle starts at the top. Both run clockwise.
    let first = if trees.len() == 2 { PI } else { UP };
    let mut spots = Vec::new();
    for (i, tree) in trees.iter().enumerate() {
        spots.extend(tree.spots(|point| {
            let outward = first + share_of_turn(trees) * i as f64 + point.from_root;
            (Vector::polar(radii[point.depth], outward), outward)
        }));
    }
    spots
}
