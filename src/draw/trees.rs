//! Spreads one tree sideways, as Reingold and Tilford do: subtrees are pushed together until their
//! outlines touch, and each parent is centred over its children.

use std::f64::consts::FRAC_PI_2;

use super::{Vector, clusters};
use crate::transformation::forest::Forest;

/// The least distance between the centres of two nodes in a row, and between two rows.
pub(super) const GAP: f64 = 2.9;
pub(super) const STEP: f64 = 3.9;

/// A tree's leftmost and rightmost positions at each depth, measured from its root; deepest first.
pub(super) type Outline = Vec<(f64, f64)>;

/// A point of a tree, and how far aside it lies from its parent and from the root.
#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub(super) slot: u32,
    pub(super) depth: usize,
    pub(super) from_parent: f64,
    pub(super) from_root: f64,
    /// A point of a cluster has the place of the cluster's root, and lies this far from it.
    in_cluster: Vector,
}

impl Placed {
    /// The point's centre, given its place in its row and the direction in which the tree grows there.
    pub(super) fn centre(&self, place: Vector, outward: f64) -> Vector {
        place
            + Vector::polar(self.in_cluster.y, outward)
            + Vector::polar(self.in_cluster.x, outward + FRAC_PI_2)
    }
}

/// Takes the points of each cluster out of the rows, and lists them for each point that stays.
fn take_clusters(all: Vec<Placed>, alone: bool) -> (Vec<Placed>, Vec<Vec<(u32, Vector)>>) {
    let (mut points, mut found, mut rest) = (Vec::new(), Vec::new(), &all[..]);
    while let [root, after @ ..] = rest {
        let above = after.iter().take_while(|point| point.depth > root.depth);
        let depths: Vec<usize> = above.map(|point| point.depth - root.depth).collect();
        let places = clusters::places(&depths, alone && root.depth == 0).unwrap_or_default();
        rest = &after[places.len()..];
        points.push(*root);
        found.push(after.iter().map(|point| point.slot).zip(places).collect());
    }
    (points, found)
}

/// The rows that a cluster keeps for itself, where a distance of 1 is `scale` in a row's measure.
fn reserve(cluster: &[(u32, Vector)], scale: f64) -> Outline {
    let (mut left, mut right, mut reach) = (0.0_f64, 0.0_f64, 0.0_f64);
    for (_, at) in cluster {
        (left, right, reach) = (left.min(at.x), right.max(at.x), reach.max(at.length()));
    }
    vec![(left * scale, right * scale); (reach / STEP).ceil() as usize + 1]
}

/// The least distance between two roots at `depth` that keeps their trees apart.
pub(super) fn clearance(
    left: &Outline,
    right: &Outline,
    depth: usize,
    gap: &impl Fn(usize) -> f64,
) -> f64 {
    let levels = left.iter().rev().zip(right.iter().rev()).zip(depth..);
    levels.map(|((left, right), depth)| left.1 - right.0 + gap(depth)).fold(0.0, f64::max)
}

/// Places the tree at `root`, keeping neighbours at each depth `gap(depth)` apart. A tree
/// `alone` is its whole basin.
pub(super) fn spread(
    forest: &Forest,
    root: u32,
    alone: bool,
    gap: &impl Fn(usize) -> f64,
) -> (Vec<Placed>, Outline) {
    let place = |(slot, depth): (u32, u32)| Placed {
        slot,
        depth: depth as usize,
        from_parent: 0.0,
        from_root: 0.0,
        in_cluster: Vector::default(),
    };
    let (mut points, clusters) = take_clusters(forest.preorder(root).map(place).collect(), alone);

    // Backwards through a preorder, a point's children are finished and lie on the stack, first on top.
    let mut finished: Vec<(usize, Outline)> = Vec::new();
    for i in (0..points.len()).rev() {
        let depth = points[i].depth + 1;
        let mut outline = Outline::new();
        let mut children = Vec::new();
        while let Some((child, mut next)) =
            finished.pop_if(|(child, _)| points[*child].depth == depth)
        {
            let shift = clearance(&outline, &next, depth, gap);
            next.iter_mut().for_each(|level| *level = (level.0 + shift, level.1 + shift));
            for (old, new) in outline.iter_mut().rev().zip(next.iter_mut().rev()) {
                (old.1, new.0) = (new.1, old.0);
            }
            if next.len() > outline.len() {
                outline = next;
            }
            children.push((child, shift));
        }
        let middle = children.last().map_or(0.0, |&(_, shift)| shift / 2.0);
        children.iter().for_each(|&(child, shift)| points[child].from_parent = shift - middle);
        outline.iter_mut().for_each(|level| *level = (level.0 - middle, level.1 - middle));
        outline.extend(reserve(&clusters[i], gap(depth - 1) / GAP));
        finished.push((i, outline));
    }

    let mut ancestors = Vec::new();
    for point in &mut points {
        ancestors.truncate(point.depth);
        point.from_root = ancestors.last().unwrap_or(&0.0) + point.from_parent;
        ancestors.push(point.from_root);
    }
    for (i, cluster) in clusters.into_iter().enumerate() {
        let root = points[i];
        points.extend(cluster.into_iter().map(|(slot, in_cluster)| Placed {
            slot,
            in_cluster,
            ..root
        }));
    }
    (points, finished.pop().map(|(_, outline)| outline).unwrap_or_default())
}
