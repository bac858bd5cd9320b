//! Spreads one tree sideways, as Reingold and Tilford do: subtrees are pushed together until their
//! outlines touch, and each parent is centred over its children.
//!
//! In `[[4|5,2]|3,1]`, the leaves 4 and 5 are one gap apart, with 2 midway. The leaf 3 has nothing
//! in their row, so it comes to rest one gap from 2, and 1 lies midway between those.

use std::f64::consts::FRAC_PI_2;

use super::clusters;
use super::geometry::{GAP, Interval, STEP, Vector};
use crate::transformation::forest::Forest;

/// What a tree takes of the row at each depth, measured from its root; deepest first.
pub(super) type Outline = Vec<Interval>;

/// A tree that has been spread.
pub(super) struct Tree {
    pub(super) points: Vec<Placed>,
    pub(super) outline: Outline,
}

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

/// A point of a cluster, and where it lies from the cluster's root.
struct Member {
    slot: u32,
    offset: Vector,
}

/// The least distance between two roots at `depth` that keeps their trees apart.
pub(super) fn clearance(
    left: &Outline,
    right: &Outline,
    depth: usize,
    gap: &impl Fn(usize) -> f64,
) -> f64 {
    let levels = left.iter().rev().zip(right.iter().rev()).zip(depth..);
    levels.map(|((left, right), depth)| left.right - right.left + gap(depth)).fold(0.0, f64::max)
}

/// Places the tree at `root`, keeping neighbours at each depth `gap(depth)` apart. A tree
/// `alone` is its whole basin.
pub(super) fn spread(forest: &Forest, root: u32, alone: bool, gap: &impl Fn(usize) -> f64) -> Tree {
    let unplaced = |(slot, depth): (u32, u32)| Placed {
        slot,
        depth: depth as usize,
        from_parent: 0.0,
        from_root: 0.0,
        in_cluster: Vector::default(),
    };
    let preorder: Vec<Placed> = forest.preorder(root).map(unplaced).collect();
    let mut rows = Rows::without_clusters(&preorder, alone);
    let outline = rows.push_together(gap);
    rows.measure_from_root();
    Tree { points: rows.with_clusters(), outline }
}

/// The points that stand in rows, in preorder, and the cluster that each carries.
#[derive(Default)]
struct Rows {
    points: Vec<Placed>,
    clusters: Vec<Vec<Member>>,
}

/// A subtree whose inside is settled, by the index of its root.
struct Finished {
    index: usize,
    outline: Outline,
}

impl Rows {
    fn without_clusters(preorder: &[Placed], alone: bool) -> Self {
        let mut rows = Self::default();
        let mut rest = preorder;
        while let [root, after @ ..] = rest {
            let above = after.iter().take_while(|point| point.depth > root.depth);
            let depths: Vec<usize> = above.map(|point| point.depth - root.depth).collect();
            let offsets = clusters::places(&depths, alone && root.depth == 0).unwrap_or_default();
            rest = &after[offsets.len()..];
            let member = |(point, offset): (&Placed, Vector)| Member { slot: point.slot, offset };
            rows.points.push(*root);
            rows.clusters.push(after.iter().zip(offsets).map(member).collect());
        }
        rows
    }

    /// Places each point from its parent, and returns the outline of the whole.
    fn push_together(&mut self, gap: &impl Fn(usize) -> f64) -> Outline {
        // Backwards through a preorder, a point's children are finished and lie on the stack, first on top.
        let mut finished = Vec::new();
        for index in (0..self.points.len()).rev() {
            let depth = self.points[index].depth;
            let mut outline = self.place_children(&mut finished, depth + 1, gap);
            outline.extend(reserve(&self.clusters[index], gap(depth) / GAP));
            finished.push(Finished { index, outline });
        }
        debug_assert_eq!(finished.len(), 1, "a tree has one root");
        finished.pop().map(|root| root.outline).unwrap_or_default()
    }

    /// Takes the subtrees at `depth` off the stack, and sets them side by side, centred on their
    /// parent. Returns their joint outline.
    fn place_children(
        &mut self,
        finished: &mut Vec<Finished>,
        depth: usize,
        gap: &impl Fn(usize) -> f64,
    ) -> Outline {
        let mut outline = Outline::new();
        let mut children = Vec::new();
        let mut from_first = 0.0;
        while let Some(mut child) = finished.pop_if(|top| self.points[top.index].depth == depth) {
            from_first = clearance(&outline, &child.outline, depth, gap);
            shift(&mut child.outline, from_first);
            outline = joined(outline, child.outline);
            self.points[child.index].from_parent = from_first;
            children.push(child.index);
        }
        let middle = from_first / 2.0;
        for child in children {
            self.points[child].from_parent -= middle;
        }
        shift(&mut outline, -middle);
        outline
    }

    fn measure_from_root(&mut self) {
        let mut ancestors = Vec::new();
        for point in &mut self.points {
            ancestors.truncate(point.depth);
            point.from_root = ancestors.last().unwrap_or(&0.0) + point.from_parent;
            ancestors.push(point.from_root);
        }
    }

    fn with_clusters(self) -> Vec<Placed> {
        let mut points = self.points;
        for (index, cluster) in self.clusters.into_iter().enumerate() {
            let root = points[index];
            for Member { slot, offset } in cluster {
                points.push(Placed { slot, in_cluster: offset, ..root });
            }
        }
        points
    }
}

fn shift(outline: &mut Outline, by: f64) {
    for level in outline {
        *level = level.shifted(by);
    }
}

/// The outline of two neighbours. Takes time for the rows of the shorter alone.
fn joined(mut left: Outline, mut right: Outline) -> Outline {
    for (on_left, on_right) in left.iter_mut().rev().zip(right.iter_mut().rev()) {
        on_left.right = on_right.right;
        on_right.left = on_left.left;
    }
    if right.len() > left.len() { right } else { left }
}

/// The rows that a point and its cluster keep for themselves, where a distance of 1 is `scale` in
/// a row's measure.
fn reserve(cluster: &[Member], scale: f64) -> Outline {
    let offsets = || cluster.iter().map(|member| member.offset);
    let left = offsets().map(|at| at.x).fold(0.0, f64::min);
    let right = offsets().map(|at| at.x).fold(0.0, f64::max);
    let reach = offsets().map(Vector::length).fold(0.0, f64::max);
    let rows = (reach / STEP).ceil() as usize + 1;
    vec![Interval { left: left * scale, right: right * scale }; rows]
}
