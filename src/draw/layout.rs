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
use super::trees::{Placed, Tree};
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

/// A point's place within its basin.
struct Spot {
    slot: u32,
    centre: Vector,
}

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
    let spot = |point: Placed| {
        let place = Vector { x: point.from_root, y: -heights[point.depth] };
        Spot { slot: point.slot, centre: point.centre(place, UP) }
    };
    tree.points().map(spot).collect()
}

/// The basin of a longer cycle, or that of a fixed point with its tree all around it.
fn ring(forest: &Forest, roots: &[u32]) -> Vec<Spot> {
    let mut circles = Circles::tightest(forest, roots);
    let trees = roots.iter().map(|&root| Tree::new(forest, root, false)).collect();
    let mut ring = Ring { radii: Vec::new(), gaps: Vec::new(), trees };
    loop {
        ring.spread(circles.radii());
        let too_flat = ring.flat_depths();
        if !too_flat.is_empty() {
            circles.steepen(&too_flat);
        } else if let Some(depth) = ring.collision() {
            circles.widen(depth);
        } else {
            return ring.spots();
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
    /// How many rounds of widening are taken at once.
    stride: i32,
}

impl Circles {
    fn tightest(forest: &Forest, roots: &[u32]) -> Self {
        let points = roots.iter().flat_map(|&root| forest.preorder(root));
        let height = points.map(|(_, depth)| depth as usize).max().unwrap_or(0);
        let inner = match roots {
            [_] => 0.0,
            _ => RING_GAP / 2.0 / (share_of_turn(roots.len()) / 2.0).sin(),
        };
        let size: usize = roots.iter().map(|&root| forest.tree(root).len()).sum();
        Self { inner, steps: vec![STEP; height], stride: if size > HUGE { HUGE_STRIDE } else { 1 } }
    }

    fn radii(&self) -> Vec<f64> {
        running_totals(self.inner, self.steps.iter().copied())
    }

    fn steepen(&mut self, depths: &[usize]) {
        for &depth in depths {
            self.steps[depth] *= STEEPENING.powi(self.stride);
        }
    }

    /// Makes room on the circle at `depth`. Around a fixed point, the steps beyond it can stay.
    fn widen(&mut self, depth: usize) {
        self.inner *= CYCLE_GROWTH.powi(self.stride);
        let widened = if self.inner > 0.0 { usize::MAX } else { depth };
        for step in self.steps.iter_mut().take(widened) {
            *step *= STEP_GROWTH.powi(self.stride);
        }
    }
}

/// The trees of a cycle, spread over circles that may yet prove too tight.
struct Ring {
    radii: Vec<f64>,
    /// The angle that keeps two nodes [`GAP`] apart on each circle.
    gaps: Vec<f64>,
    trees: Vec<Tree>,
}

/// One of some `gaps`. A cluster may reach past the last circle.
fn gap_at(gaps: &[f64], depth: usize) -> f64 {
    gaps[depth.min(gaps.len() - 1)]
}

impl Ring {
    fn spread(&mut self, radii: Vec<f64>) {
        self.gaps = radii.iter().map(|radius| 2.0 * (GAP / 2.0 / radius).min(1.0).asin()).collect();
        self.radii = radii;
        self.trees.iter_mut().for_each(|tree| tree.spread(&|depth| gap_at(&self.gaps, depth)));
    }

    /// The depths whose points have an arrow from the next that comes too flat.
    fn flat_depths(&self) -> Vec<usize> {
        let turns = widest_steps(self.trees.iter().flat_map(|tree| &tree.rows));
        let is_flat = |&depth: &usize| {
            let parent = Vector { x: self.radii[depth], y: 0.0 };
            let child = Vector::polar(self.radii[depth + 1], turns[depth].min(PI));
            let arrow = child - parent;
            parent.x > 0.0 && arrow.x < LEAST_SLOPE * arrow.length()
        };
        (0..turns.len()).filter(is_flat).collect()
    }

    /// On each circle, each tree must clear the next that reaches so far, and the last the first.
    /// A bare root clears all. This is the first depth at which that fails.
    fn collision(&self) -> Option<usize> {
        let share = share_of_turn(self.trees.len());
        let mut tall: Vec<usize> = (0..self.trees.len()).collect();
        let mut depth = usize::from(self.trees.len() == 1);
        loop {
            tall.retain(|&index| self.trees[index].outline.height() > depth.max(1));
            let taken =
                |&index: &usize| self.trees[index].outline.at(depth).shifted(share * index as f64);
            let first = tall.first().map(taken)?;
            let has_loop = self.trees.len() == 1 && depth == 1;
            let gap = gap_at(&self.gaps, depth).max(if has_loop { LOOP_ROOM } else { 0.0 });
            let nexts = tall[1..].iter().map(taken).chain([first.shifted(TAU)]);
            if tall
                .iter()
                .map(taken)
                .zip(nexts)
                .any(|(own, next)| own.right + gap > next.left + ROUNDING)
            {
                return Some(depth);
            }
            depth += 1;
        }
    }

    fn spots(&self) -> Vec<Spot> {
        // A pair lies level; a longer cycle starts at the top. Both run clockwise.
        let first = if self.trees.len() == 2 { PI } else { UP };
        let share = share_of_turn(self.trees.len());
        let mut spots = Vec::new();
        for (i, tree) in self.trees.iter().enumerate() {
            for point in tree.points() {
                let outward = first + share * i as f64 + point.from_root;
                let place = Vector::polar(self.radii[point.depth], outward);
                spots.push(Spot { slot: point.slot, centre: point.centre(place, outward) });
            }
        }
        spots
    }
}
