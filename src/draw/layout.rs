//! Gives every point a place.
//!
//! A tree on a fixed point stands upright, in rows. Around a longer cycle the rows become circles,
//! and a place in a row is an angle. The circles start as tight as the cycle allows. They widen
//! until no arrow is too flat, and then until each tree clears the others.
//!
//! In `([3|4,1],2)`, the roots 1 and 2 lie on the innermost circle, half a turn apart. The points 3
//! and 4 lie on the next, at equal angles on either side of 1.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::geometry::{GAP, STEP, Vector, running_totals};
use super::page::arrange;
use super::trees::{Placed, Tree, clearance, spread};
use super::{Disc, Drawing};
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
/// The direction of the top of the page.
const UP: f64 = -FRAC_PI_2;

/// A point's place within its basin.
struct Spot {
    slot: u32,
    centre: Vector,
}

pub(super) fn lay_out(table: &[u32]) -> Drawing {
    let forest = Forest::new(table);
    let mut discs = vec![Disc::default(); table.len()];
    let mut basins = Vec::new();
    for (basin, cycle) in forest.cycles().enumerate() {
        let roots: Vec<u32> = rotated(cycle, least(cycle)).collect();
        let spots = match roots[..] {
            [root] => upright(&forest, root),
            _ => ring(&forest, &roots),
        };
        for &Spot { slot, centre } in &spots {
            let image = table[slot as usize] as usize;
            discs[slot as usize] = Disc { centre, image, basin, cycle: None };
        }
        for &root in &roots {
            discs[root as usize].cycle = Some(roots.len());
        }
        basins.push(spots.iter().map(|spot| spot.slot as usize).collect());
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

/// The basin of a fixed point, with its rows far enough apart that no arrow is too flat.
fn upright(forest: &Forest, root: u32) -> Vec<Spot> {
    let tree = spread(forest, root, true, &|_| GAP);
    let rise = LEAST_SLOPE.asin().tan();
    let widths = widest_steps(tree.points.iter());
    let heights = running_totals(0.0, widths.iter().map(|width| STEP.max(width * rise)));
    let spot = |point: &Placed| {
        let place = Vector { x: point.from_root, y: -heights[point.depth] };
        Spot { slot: point.slot, centre: point.centre(place, UP) }
    };
    tree.points.iter().map(spot).collect()
}

/// The basin of a longer cycle.
fn ring(forest: &Forest, roots: &[u32]) -> Vec<Spot> {
    debug_assert!(roots.len() >= 2, "a fixed point has no ring");
    let mut circles = Circles::tightest(forest, roots);
    loop {
        let attempt = Ring::new(forest, roots, circles.radii());
        let too_flat = attempt.flat_depths();
        if !too_flat.is_empty() {
            circles.steepen(&too_flat);
        } else if attempt.has_collision() {
            circles.widen();
        } else {
            return attempt.spots();
        }
    }
}

/// The angle between two neighbours on a cycle of this length.
fn share_of_turn(length: usize) -> f64 {
    TAU / length as f64
}

/// The circles of a ring, one for each depth.
struct Circles {
    /// The radius of the cycle itself.
    inner: f64,
    /// From each circle to the next.
    steps: Vec<f64>,
}

impl Circles {
    fn tightest(forest: &Forest, roots: &[u32]) -> Self {
        let points = roots.iter().flat_map(|&root| forest.preorder(root));
        let height = points.map(|(_, depth)| depth as usize).max().unwrap_or(0);
        let inner = RING_GAP / 2.0 / (share_of_turn(roots.len()) / 2.0).sin();
        Self { inner, steps: vec![STEP; height] }
    }

    fn radii(&self) -> Vec<f64> {
        running_totals(self.inner, self.steps.iter().copied())
    }

    fn steepen(&mut self, depths: &[usize]) {
        for &depth in depths {
            self.steps[depth] *= STEEPENING;
        }
    }

    fn widen(&mut self) {
        self.inner *= CYCLE_GROWTH;
        for step in &mut self.steps {
            *step *= STEP_GROWTH;
        }
    }
}

/// The angle that keeps two nodes [`GAP`] apart at `depth`. A cluster may reach past the last circle.
fn least_angle(radii: &[f64], depth: usize) -> f64 {
    let radius = radii[depth.min(radii.len() - 1)];
    2.0 * (GAP / 2.0 / radius).asin()
}

/// The trees of a cycle, spread over circles that may yet prove too tight.
struct Ring {
    radii: Vec<f64>,
    trees: Vec<Tree>,
}

impl Ring {
    fn new(forest: &Forest, roots: &[u32], radii: Vec<f64>) -> Self {
        let gap = |depth| least_angle(&radii, depth);
        let trees = roots.iter().map(|&root| spread(forest, root, false, &gap)).collect();
        Self { radii, trees }
    }

    /// The depths whose points have an arrow from the next that comes too flat.
    fn flat_depths(&self) -> Vec<usize> {
        let turns = widest_steps(self.trees.iter().flat_map(|tree| &tree.points));
        let is_flat = |&depth: &usize| {
            let parent = Vector { x: self.radii[depth], y: 0.0 };
            let child = Vector::polar(self.radii[depth + 1], turns[depth].min(PI));
            let arrow = child - parent;
            arrow.x < LEAST_SLOPE * arrow.length()
        };
        (0..turns.len()).filter(is_flat).collect()
    }

    /// Each tree must clear every other, and itself after a whole turn. A bare root clears all.
    fn has_collision(&self) -> bool {
        let is_tall = |&i: &usize| self.trees[i].outline.len() > 1;
        let tall: Vec<usize> = (0..self.trees.len()).filter(is_tall).collect();
        tall.iter().any(|&left| tall.iter().any(|&right| self.collide(left, right)))
    }

    /// Whether the tree at `left` runs into the one at `right`, going clockwise.
    fn collide(&self, left: usize, right: usize) -> bool {
        let length = self.trees.len();
        let places_apart = if left < right { right - left } else { right + length - left };
        let room = share_of_turn(length) * places_apart as f64;
        let gap = |depth| least_angle(&self.radii, depth);
        let needed = clearance(&self.trees[left].outline, &self.trees[right].outline, 0, &gap);
        needed > room + ROUNDING
    }

    fn spots(&self) -> Vec<Spot> {
        // A pair lies level; a longer cycle starts at the top. Both run clockwise.
        let first = if self.trees.len() == 2 { PI } else { UP };
        let share = share_of_turn(self.trees.len());
        let mut spots = Vec::new();
        for (i, tree) in self.trees.iter().enumerate() {
            for point in &tree.points {
                let outward = first + share * i as f64 + point.from_root;
                let place = Vector::polar(self.radii[point.depth], outward);
                spots.push(Spot { slot: point.slot, centre: point.centre(place, outward) });
            }
        }
        spots
    }
}
