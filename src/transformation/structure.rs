//! What can be read off one map: rank, image, kernel, components, index and period.
//!
//! The iterators here take linear time to set up, and then yield lazily: the first few items of
//! `[1,4000000000]` cost nothing.

use super::forest::{Forest, least, rotated};
use super::{Period, Transformation};

/// A basin of attraction: a cycle and all that flows into it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Component {
    /// The cycle in the map's direction, from its least point. A fixed point is a cycle of one.
    pub cycle: Vec<u32>,
    /// The number of points in the basin, the cycle's included.
    pub basin_size: u32,
    /// The most steps that one of them takes to reach the cycle.
    pub depth: u32,
    /// How many of them have no preimage.
    pub leaves: u32,
}

impl Component {
    pub(super) fn lone(point: u32) -> Self {
        Self { cycle: vec![point], basin_size: 1, depth: 0, leaves: 0 }
    }
}

impl Transformation {
    /// For each slot, whether it is some point's image.
    fn is_hit(&self) -> Vec<bool> {
        let mut hit = vec![false; self.table.len()];
        for &slot in &self.table {
            hit[slot as usize] = true;
        }
        hit
    }

    /// The slots that are no point's image, ascending.
    pub(crate) fn leaves(&self) -> impl Iterator<Item = u32> {
        self.slots().zip(self.is_hit()).filter(|(_, hit)| !hit).map(|(slot, _)| slot)
    }

    /// Follows the map from `start`, marking each slot and putting it in `path`, up to one already
    /// `seen`, which it returns.
    pub(crate) fn trace(&self, start: u32, seen: &mut [bool], path: &mut Vec<u32>) -> u32 {
        path.clear();
        let mut x = start;
        while !seen[x as usize] {
            seen[x as usize] = true;
            path.push(x);
            x = self.table[x as usize];
        }
        x
    }

    /// The number of distinct images among 1, …, n. Takes linear time.
    pub fn rank(&self) -> u32 {
        self.degree - self.leaves().count() as u32
    }

    /// The distinct images, ascending. Takes linear time, then yields lazily.
    pub fn image_set(&self) -> impl Iterator<Item = u32> {
        let hit = self.is_hit();
        (1..=self.degree).filter(move |&x| self.slot(x).is_none_or(|slot| hit[slot as usize]))
    }

    /// The classes of points with a common image, each ascending, in order of their least points.
    /// Takes linear time, then yields lazily.
    pub fn kernel(&self) -> impl Iterator<Item = Vec<u32>> {
        const NONE: u32 = u32::MAX;
        // Each class is a linked list: the first slot with each image, and the next after each slot.
        let mut first = vec![NONE; self.table.len()];
        let mut next = vec![NONE; self.table.len()];
        for x in self.slots().rev() {
            let image = self.table[x as usize] as usize;
            next[x as usize] = first[image];
            first[image] = x;
        }
        (1..=self.degree).filter_map(move |point| {
            let Some(mut x) = self.slot(point) else { return Some(vec![point]) };
            let is_least = first[self.table[x as usize] as usize] == x;
            if !is_least {
                return None;
            }
            let mut class = Vec::new();
            while x != NONE {
                class.push(self.point(x));
                x = next[x as usize];
            }
            Some(class)
        })
    }

    /// The points among 1, …, n that stay where they are, ascending and lazily.
    pub fn fixed_points(&self) -> impl Iterator<Item = u32> {
        (1..=self.degree).filter(|&x| self.apply(x) == x)
    }

    /// The components, lone fixed points too, in order of their least points.
    /// Takes linear time, then yields lazily.
    pub fn components(&self) -> impl Iterator<Item = Component> {
        let forest = Forest::new(&self.table);
        let mut seen = vec![false; self.table.len()];
        let mut found = 0;
        (1..=self.degree).filter_map(move |point| {
            let Some(x) = self.slot(point) else {
                return Some(Component::lone(point));
            };
            if seen[x as usize] {
                return None;
            }
            let roots = &forest.roots[forest.cycle_range(found)];
            found += 1;
            roots
                .iter()
                .flat_map(|&root| forest.tree(root))
                .for_each(|it| seen[it.slot as usize] = true);
            Some(self.component(&forest, roots))
        })
    }

    /// The component whose cycle has these `roots`.
    pub(super) fn component(&self, forest: &Forest, roots: &[u32]) -> Component {
        let trees = || roots.iter().map(|&root| forest.tree(root));
        let depths = roots.iter().flat_map(|&root| forest.preorder(root)).map(|(_, depth)| depth);
        Component {
            cycle: rotated(roots, least(roots)).map(|root| self.point(root)).collect(),
            basin_size: trees().map(|tree| tree.len() as u32).sum(),
            depth: depths.max().unwrap_or(0),
            leaves: trees().flat_map(|tree| &tree[1..]).filter(|it| it.size == 1).count() as u32,
        }
    }

    /// The number of components, lone fixed points too. Takes linear time.
    pub fn component_count(&self) -> u32 {
        let without_slots = self.degree - self.table.len() as u32;
        without_slots + Forest::new(&self.table).cycles().len() as u32
    }

    /// The least m ≥ 1 and r ≥ 1 with f^(m+r) = f^m. Takes linear time.
    ///
    /// As in GAP, a permutation has index 1. For any other map, the index is the most steps that a
    /// point takes to reach its cycle.
    pub fn index_and_period(&self) -> (u32, Period) {
        let forest = Forest::new(&self.table);
        let depths =
            forest.roots.iter().flat_map(|&root| forest.preorder(root)).map(|(_, depth)| depth);
        (depths.fold(1, u32::max), Period::of(forest.cycles().map(<[u32]>::len)))
    }

    /// Whether no two points share an image. Takes linear time.
    pub fn is_permutation(&self) -> bool {
        self.rank() == self.degree
    }

    /// Whether f·f = f. Takes linear time.
    pub fn is_idempotent(&self) -> bool {
        self.table.iter().all(|&image| self.table[image as usize] == image)
    }

    /// Whether 1, …, n all have the same image. Takes linear time.
    pub fn is_constant(&self) -> bool {
        self.rank() == 1
    }
}
