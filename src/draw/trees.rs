//! Spreads one tree sideways, as Reingold and Tilford do: subtrees are pushed together until their
//! outlines touch, and each parent is centred over its children.
//!
//! In `[[4|5,2]|3,1]`, the leaves 4 and 5 are one gap apart, with 2 midway. The leaf 3 has nothing
//! in their row, so it comes to rest one gap from 2, and 1 lies midway between those.

use std::f64::consts::FRAC_PI_2;

use super::clusters;
use super::geometry::{GAP, Interval, STEP, Vector};
use crate::transformation::forest::{Forest, Subtree};

/// What a tree takes of the row at each depth, measured from its root.
#[derive(Default)]
pub(super) struct Outline {
    /// Deepest first. Each lies `shift` further right than it says, so that all move in one step.
    levels: Vec<Interval>,
    shift: f64,
}

impl Outline {
    pub(super) fn height(&self) -> usize {
        self.levels.len()
    }

    pub(super) fn at(&self, depth: usize) -> Interval {
        self.levels[self.height() - 1 - depth].shifted(self.shift)
    }

    /// The least distance from this root to that of the outline on its `right`, both at `depth`.
    fn clearance(&self, right: &Self, depth: usize, gap: &impl Fn(usize) -> f64) -> f64 {
        let needed =
            |level: usize| self.at(level).right - right.at(level).left + gap(depth + level);
        (0..self.height().min(right.height())).map(needed).fold(0.0, f64::max)
    }

    /// The outline of two neighbours. Takes time for the rows of the shorter alone.
    fn joined(self, right: Self) -> Self {
        let shared = 0..self.height().min(right.height());
        let both: Vec<Interval> = shared
            .map(|it| Interval { left: self.at(it).left, right: right.at(it).right })
            .collect();
        let mut taller = if right.height() > self.height() { right } else { self };
        for (level, both) in taller.levels.iter_mut().rev().zip(both) {
            *level = both.shifted(-taller.shift);
        }
        taller
    }

    /// Adds the rows that a point and its cluster keep for themselves, where a distance of 1 is
    /// `scale` in a row's measure.
    fn add_root(&mut self, cluster: &[Spot], scale: f64) {
        let offsets = || cluster.iter().map(|member| member.centre);
        let left = offsets().map(|at| at.x).fold(0.0, f64::min);
        let right = offsets().map(|at| at.x).fold(0.0, f64::max);
        let reach = offsets().map(Vector::length).fold(0.0, f64::max);
        let rows = (reach / STEP).ceil() as usize + 1;
        let row = Interval { left: left * scale, right: right * scale };
        self.levels.extend(std::iter::repeat_n(row.shifted(-self.shift), rows));
    }
}

/// A tree, which can be spread again with other gaps.
#[derive(Default)]
pub(super) struct Tree {
    /// The points that stand in rows, in preorder.
    pub(super) rows: Vec<Placed>,
    pub(super) outline: Outline,
}

/// A point of a tree, and how far aside it lies from its parent and from the root.
pub(super) struct Placed {
    slot: u32,
    pub(super) depth: usize,
    pub(super) from_parent: f64,
    pub(super) from_root: f64,
    /// The points of the cluster that it carries, and where each lies from it.
    cluster: Vec<Spot>,
}

/// A point and its place.
pub(super) struct Spot {
    pub(super) slot: u32,
    pub(super) centre: Vector,
}

/// A subtree whose inside is settled, by the index of its root.
struct Finished {
    index: usize,
    outline: Outline,
}

impl Tree {
    /// The tree at `root`. One that is `alone` is its whole basin, and stands upright.
    pub(super) fn new(forest: &Forest, root: u32, alone: bool) -> Self {
        let subtrees = forest.tree(root);
        let depths: Vec<usize> = forest.preorder(root).map(|(_, depth)| depth as usize).collect();
        let mut tree = Self::default();
        let mut index = 0;
        while let Some(&Subtree { slot, size }) = subtrees.get(index) {
            let depth = depths[index];
            let above = &subtrees[index + 1..index + size as usize];
            let is_path = depths[index + above.len()] == depth + above.len();
            let is_fan = above.iter().all(|point| point.size == 1);
            let offsets = clusters::places(above.len(), is_fan, is_path, alone && depth == 0);
            index += 1 + offsets.len();
            let member = |(point, centre): (&Subtree, Vector)| Spot { slot: point.slot, centre };
            let cluster = above.iter().zip(offsets).map(member).collect();
            tree.rows.push(Placed { slot, depth, from_parent: 0.0, from_root: 0.0, cluster });
        }
        tree
    }

    /// Places the points, keeping neighbours at each depth `gap(depth)` apart.
    pub(super) fn spread(&mut self, gap: &impl Fn(usize) -> f64) {
        // Backwards through a preorder, a point's children are finished and lie on the stack, first on top.
        let mut finished = Vec::new();
        for index in (0..self.rows.len()).rev() {
            let depth = self.rows[index].depth;
            let mut outline = self.place_children(&mut finished, depth + 1, gap);
            outline.add_root(&self.rows[index].cluster, gap(depth) / GAP);
            finished.push(Finished { index, outline });
        }
        debug_assert_eq!(finished.len(), 1, "a tree has one root");
        self.outline = finished.pop().map(|root| root.outline).unwrap_or_default();
        self.measure_from_root();
    }

    /// Takes the subtrees at `depth` off the stack, and sets them side by side, centred on their
    /// parent. Returns their joint outline.
    fn place_children(
        &mut self,
        finished: &mut Vec<Finished>,
        depth: usize,
        gap: &impl Fn(usize) -> f64,
    ) -> Outline {
        let mut outline = Outline::default();
        let mut children = Vec::new();
        let mut from_first = 0.0;
        while let Some(mut child) = finished.pop_if(|top| self.rows[top.index].depth == depth) {
            from_first = outline.clearance(&child.outline, depth, gap);
            child.outline.shift += from_first;
            outline = outline.joined(child.outline);
            self.rows[child.index].from_parent = from_first;
            children.push(child.index);
        }
        let middle = from_first / 2.0;
        for child in children {
            self.rows[child].from_parent -= middle;
        }
        outline.shift -= middle;
        outline
    }

    fn measure_from_root(&mut self) {
        let mut ancestors = Vec::new();
        for point in &mut self.rows {
            ancestors.truncate(point.depth);
            point.from_root = ancestors.last().unwrap_or(&0.0) + point.from_parent;
            ancestors.push(point.from_root);
        }
    }

    /// All its points, those of the clusters too. For a point in a row, `place` gives its centre
    /// and the direction in which the tree grows there.
    pub(super) fn spots(&self, place: impl Fn(&Placed) -> (Vector, f64)) -> Vec<Spot> {
        let mut spots = Vec::new();
        for point in &self.rows {
            let (centre, outward) = place(point);
            spots.push(Spot { slot: point.slot, centre });
            for &Spot { slot, centre: offset } in &point.cluster {
                let ahead = centre + Vector::polar(offset.y, outward);
                let centre = ahead + Vector::polar(offset.x, outward + FRAC_PI_2);
                spots.push(Spot { slot, centre });
            }
        }
        spots
    }
}
