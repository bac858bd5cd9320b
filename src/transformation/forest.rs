//! A map's digraph as cycles with trees flowing into them.
//!
//! The walks of `walks.rs` find the points. Turned round, each walk has parents before children,
//! and one that meets itself begins with a new cycle. A pass backwards then adds up the size of each
//! subtree, and a pass forwards gives each its place in preorder.
//!
//! For the table `[2, 2, 3, 2]`, the walks 0, 2, 3 and 1 become the cycle 2, 3 and then 0 and 1,
//! both children of 2. The preorder is 2, 0, 1, 3, with sizes 3, 1, 1, 1.

use super::walks::{Ending, Link, Walker};

/// In place of a parent, for a point on a cycle.
const NONE: u32 = u32::MAX;

/// How the children of each point are ordered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Siblings {
    /// By the least point anywhere in each child's tree.
    ByLeastPoint,
    /// By the children themselves.
    ByRoot,
}

/// A point, and the number of points in the tree that flows into it, itself included.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Subtree {
    pub(crate) slot: u32,
    pub(crate) size: u32,
}

/// The trees of one table of slots, cycle by cycle. It can be refilled without allocating.
///
/// Walking a large tree by links waits for memory at every step. So the trees are laid out in
/// preorder, by passes whose reads do not depend on one another, and are then read straight through.
#[derive(Clone, Debug, Default)]
pub(crate) struct Trees {
    /// One tree after another, each in preorder. The cycles, fixed points too, come in order of their
    /// components' least points, and each starts at the tree that holds that least point.
    subtrees: Vec<Subtree>,
    /// How many trees there are up to the end of each cycle.
    cycle_ends: Vec<u32>,
    /// Each point with its parent: parents before children, and siblings in their order.
    order: Vec<Link>,
    scratch: Vec<u32>,
    walker: Walker,
}

impl Trees {
    /// Takes linear time: no order needs a sort.
    pub(crate) fn fill(&mut self, table: &[u32], siblings: Siblings) {
        self.explore(table);
        if siblings == Siblings::ByRoot {
            self.order_siblings_by_root(table.len());
        }
        self.number_parents();
        self.lay_out_in_preorder();
    }

    /// Expects each parent to be named by its place in `order`.
    fn lay_out_in_preorder(&mut self) {
        let count = self.order.len();
        // First each point's size, then the next free place in its subtree. The last is for the roots.
        let places = &mut self.scratch[..];
        debug_assert_eq!(places.len(), count + 1);
        places.fill(1);
        for (i, link) in self.order.iter().enumerate().rev() {
            places[link.to as usize] += places[i];
        }
        places[count] = 0;
        self.subtrees.resize(count, Subtree::default());
        for (i, &Link { from: slot, to: parent }) in self.order.iter().enumerate() {
            let place = places[parent as usize];
            let size = places[i];
            self.subtrees[place as usize] = Subtree { slot, size };
            places[parent as usize] = place + size;
            places[i] = place + 1;
        }
    }

    /// Follows the map from each point in ascending order until it meets a point seen before.
    /// A point is thus first reached from the least point of its tree, which gives the paper's
    /// order for branches and for components at once.
    fn explore(&mut self, table: &[u32]) {
        let Self { cycle_ends, order, scratch, walker, .. } = self;
        cycle_ends.clear();
        order.clear();
        walker.walk(table, order, scratch, |walk, ending| {
            turn_round(walk);
            if ending == Ending::Joined {
                return;
            }
            if let Some(length) = close_cycle(walk) {
                cycle_ends.push(cycle_ends.last().unwrap_or(&0) + length);
            }
        });
    }

    /// Regroups `order` into the roots and then families, each ascending. The families follow the
    /// order of their parents, so parents still come before children.
    fn order_siblings_by_root(&mut self, count: usize) {
        let mut parents = vec![NONE; count];
        // First the size of each point's family, then the next free place in it.
        let next = &mut self.scratch;
        next.clear();
        next.resize(count, 0);
        for link in self.order.iter().filter(|link| link.to != NONE) {
            parents[link.from as usize] = link.to;
            next[link.to as usize] += 1;
        }
        let mut place = self.cycle_ends.last().copied().unwrap_or(0);
        for link in &self.order {
            let family = std::mem::replace(&mut next[link.from as usize], place);
            place += family;
        }
        self.order.retain(|link| link.to == NONE);
        self.order.resize(count, Link::default());
        for (x, &parent) in (0..).zip(&parents).filter(|&(_, &parent)| parent != NONE) {
            self.order[next[parent as usize] as usize] = Link { from: x, to: parent };
            next[parent as usize] += 1;
        }
    }

    /// Names each parent by its place in `order`, or by the place after the last for a root.
    /// A parent is often just before its child, so later passes then read mostly straight through.
    fn number_parents(&mut self) {
        let count = self.order.len() as u32;
        let numbers = &mut self.scratch;
        numbers.resize(count as usize + 1, 0);
        for (i, link) in (0..).zip(&self.order) {
            numbers[link.from as usize] = i;
        }
        numbers[count as usize] = count;
        // At first it is neither a point nor `NONE`.
        let mut before = NONE - 1;
        for (i, link) in (0u32..).zip(&mut self.order) {
            // All ones or all zeros, since a branch here could not be foreseen.
            let near = u32::from(link.to == before).wrapping_neg();
            before = link.from;
            // For a near parent this reads the first number, which is in the cache, and ignores it.
            let looked_up = numbers[(count.min(link.to) & !near) as usize];
            link.to = (looked_up & !near) | (i.wrapping_sub(1) & near);
        }
    }

    #[inline]
    pub(crate) fn cycles(&self) -> impl Iterator<Item = Cycle<'_>> {
        let mut rest = &self.subtrees[..];
        let mut done = 0;
        self.cycle_ends.iter().map(move |&end| {
            let cycle = Cycle::starting(rest, end - done);
            rest = &rest[cycle.trees.len()..];
            done = end;
            cycle
        })
    }
}

/// Reverses a walk. Most are so short that the one swap does it.
#[inline]
fn turn_round(walk: &mut [Link]) {
    let last = walk.len() - 1;
    walk.swap(0, last);
    if last > 2 {
        walk[1..last].reverse();
    }
}

/// If a walk that is turned round met itself, it starts with a new cycle. This puts that back in
/// the map's direction, makes its points roots, and returns its length.
#[inline]
fn close_cycle(walk: &mut [Link]) -> Option<u32> {
    let met = walk[0].to;
    let entry = walk.iter().position(|link| link.from == met)?;
    let cycle = &mut walk[..=entry];
    cycle.reverse();
    for link in cycle {
        link.to = NONE;
    }
    Some(entry as u32 + 1)
}

/// A cycle with all that flows into it.
#[derive(Clone, Copy)]
pub(crate) struct Cycle<'a> {
    pub(crate) length: u32,
    /// Its trees one after another, and the place among them of the least root.
    pub(crate) trees: &'a [Subtree],
    pub(crate) least: usize,
}

impl<'a> Cycle<'a> {
    /// The cycle of the first `length` trees.
    #[inline]
    fn starting(subtrees: &'a [Subtree], length: u32) -> Self {
        let mut place = 0;
        // A root in the high half and its place in the low, so that one `min` finds both.
        let mut least = u64::MAX;
        for _ in 0..length {
            let root = subtrees[place];
            least = least.min((u64::from(root.slot) << u32::BITS) | place as u64);
            place += root.size as usize;
        }
        Self { length, trees: &subtrees[..place], least: least as u32 as usize }
    }

    /// Each tree once, going round from the one at `place`.
    #[inline]
    pub(crate) fn trees_from(self, mut place: usize) -> impl Iterator<Item = &'a [Subtree]> {
        (0..self.length).map(move |_| {
            let tree = &self.trees[place..][..self.trees[place].size as usize];
            place += tree.len();
            // Back to the first after the last, without a branch.
            place *= usize::from(place < self.trees.len());
            tree
        })
    }
}

/// The same trees, to be looked up by their roots.
#[derive(Clone, Debug)]
pub(crate) struct Forest {
    /// The cycles one after another, and where each ends.
    pub(crate) roots: Vec<u32>,
    cycle_ends: Vec<u32>,
    subtrees: Vec<Subtree>,
    /// For a root, where its tree starts.
    places: Vec<u32>,
}

impl Forest {
    pub(crate) fn new(table: &[u32]) -> Self {
        let mut trees = Trees::default();
        trees.fill(table, Siblings::ByLeastPoint);
        let Trees { subtrees, cycle_ends, scratch: mut places, order, .. } = trees;
        drop(order);
        let mut roots = Vec::new();
        let mut place = 0;
        while let Some(&Subtree { slot, size }) = subtrees.get(place as usize) {
            roots.push(slot);
            places[slot as usize] = place;
            place += size;
        }
        Self { roots, cycle_ends, subtrees, places }
    }

    /// Where the cycle with this number lies in `roots`.
    pub(crate) fn cycle_range(&self, number: usize) -> std::ops::Range<usize> {
        let start = if number == 0 { 0 } else { self.cycle_ends[number - 1] };
        start as usize..self.cycle_ends[number] as usize
    }

    pub(crate) fn cycles(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        (0..self.cycle_ends.len()).map(|number| &self.roots[self.cycle_range(number)])
    }

    /// For each slot, whether it lies on a cycle.
    pub(crate) fn root_flags(&self) -> Vec<bool> {
        let mut is_root = vec![false; self.subtrees.len()];
        for &root in &self.roots {
            is_root[root as usize] = true;
        }
        is_root
    }

    /// The tree that flows into a point of a cycle, in preorder.
    #[inline]
    pub(crate) fn tree(&self, root: u32) -> &[Subtree] {
        let from_root = &self.subtrees[self.places[root as usize] as usize..];
        &from_root[..from_root[0].size as usize]
    }

    /// Whether this cycle is a fixed point with nothing flowing into it.
    pub(crate) fn is_lone(&self, cycle: &[u32]) -> bool {
        matches!(*cycle, [x] if self.tree(x).len() == 1)
    }

    /// The points of the tree at `root` with their depths, parents before children.
    pub(crate) fn preorder(&self, root: u32) -> impl Iterator<Item = (u32, u32)> {
        // Where the subtree of each ancestor ends.
        let mut ends: Vec<u32> = Vec::new();
        (0..).zip(self.tree(root)).map(move |(place, &Subtree { slot, size })| {
            while ends.last() == Some(&place) {
                ends.pop();
            }
            let depth = ends.len() as u32;
            if size > 1 {
                ends.push(place + size);
            }
            (slot, depth)
        })
    }
}

/// A cycle's points, starting from the one at `start`.
pub(crate) fn rotated(cycle: &[u32], start: usize) -> impl Iterator<Item = u32> + Clone {
    cycle[start..].iter().chain(&cycle[..start]).copied()
}

/// Where a cycle has its least point.
pub(crate) fn least(cycle: &[u32]) -> usize {
    (0..cycle.len()).min_by_key(|&i| cycle[i]).unwrap_or(0)
}
