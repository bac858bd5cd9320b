//! A map's digraph as cycles with trees flowing into them.

use super::walks::Walker;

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
    order: Vec<(u32, u32)>,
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
        // First each point's size, then the next free place in its subtree. The last is for the roots.
        let places = &mut self.scratch[..];
        places.fill(1);
        for (i, &(_, parent)) in self.order.iter().enumerate().rev() {
            places[parent as usize] += places[i];
        }
        places[table.len()] = 0;
        self.subtrees.resize(table.len(), Subtree::default());
        for (i, &(slot, parent)) in self.order.iter().enumerate() {
            let (place, size) = (places[parent as usize], places[i]);
            self.subtrees[place as usize] = Subtree { slot, size };
            (places[parent as usize], places[i]) = (place + size, place + 1);
        }
    }

    /// Follows the map from each point in ascending order until it meets a point seen before.
    /// A point is thus first reached from the least point of its tree, which gives the paper's
    /// order for branches and for components at once.
    fn explore(&mut self, table: &[u32]) {
        let Self { cycle_ends, order, scratch, walker, .. } = self;
        cycle_ends.clear();
        order.clear();
        walker.walk(table, order, scratch, |walk, may_be_closed| {
            // Most walks are so short that this one swap turns them round.
            let last = walk.len() - 1;
            walk.swap(0, last);
            if last > 2 {
                walk[1..last].reverse();
            }
            // A walk that meets itself has found a new cycle.
            let entry = || walk.iter().position(|&(x, _)| x == walk[0].1);
            if let Some(entry) = may_be_closed.then(entry).flatten() {
                walk[..=entry].reverse();
                walk[..=entry].iter_mut().for_each(|(_, parent)| *parent = NONE);
                cycle_ends.push(cycle_ends.last().unwrap_or(&0) + entry as u32 + 1);
            }
        });
    }

    /// Regroups `order` into the roots and then families, each ascending. The families follow the
    /// order of their parents, so parents still come before children.
    fn order_siblings_by_root(&mut self, count: usize) {
        let (mut parents, next) = (vec![NONE; count], &mut self.scratch);
        next.clear();
        next.resize(count, 0);
        for &(x, parent) in self.order.iter().filter(|&&(_, parent)| parent != NONE) {
            parents[x as usize] = parent;
            next[parent as usize] += 1;
        }
        let roots = self.cycle_ends.last().copied().unwrap_or(0);
        self.order
            .iter()
            .fold(roots, |place, &(x, _)| place + std::mem::replace(&mut next[x as usize], place));
        self.order.retain(|&(_, parent)| parent == NONE);
        self.order.resize(count, (0, 0));
        for (x, &parent) in (0..).zip(&parents).filter(|&(_, &parent)| parent != NONE) {
            self.order[next[parent as usize] as usize] = (x, parent);
            next[parent as usize] += 1;
        }
    }

    /// Names each parent by its place in `order`, or by the place after the last for a root.
    /// A parent is often just before its child, so later passes then read mostly straight through.
    fn number_parents(&mut self) {
        let (count, numbers) = (self.order.len() as u32, &mut self.scratch);
        numbers.resize(count as usize + 1, 0);
        (0..).zip(&self.order).for_each(|(i, &(x, _))| numbers[x as usize] = i);
        numbers[count as usize] = count;
        let mut before = NONE - 1;
        for (i, (x, parent)) in (0u32..).zip(&mut self.order) {
            // All ones or all zeros, since a branch here could not be foreseen.
            let near = u32::from(*parent == std::mem::replace(&mut before, *x)).wrapping_neg();
            *parent =
                numbers[(count.min(*parent) & !near) as usize] & !near | i.wrapping_sub(1) & near;
        }
    }

    #[inline]
    pub(crate) fn cycles(&self) -> impl Iterator<Item = Cycle<'_>> {
        let (mut rest, mut done) = (&self.subtrees[..], 0);
        self.cycle_ends.iter().map(move |&end| {
            let (length, mut size, mut least) =
                (end - std::mem::replace(&mut done, end), 0, u64::MAX);
            for _ in 0..length {
                least = least.min(u64::from(rest[size].slot) << 32 | size as u64);
                size += rest[size].size as usize;
            }
            let trees;
            (trees, rest) = rest.split_at(size);
            Cycle { length, trees, least: least as u32 as usize }
        })
    }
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
    /// Each tree once, going round from the one at `place`.
    #[inline]
    pub(crate) fn trees_from(self, mut place: usize) -> impl Iterator<Item = &'a [Subtree]> {
        (0..self.length).map(move |_| {
            let tree = &self.trees[place..][..self.trees[place].size as usize];
            place += tree.len();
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
        let (mut roots, mut place) = (Vec::new(), 0);
        while let Some(&Subtree { slot, size }) = subtrees.get(place as usize) {
            roots.push(slot);
            places[slot as usize] = place;
            place += size;
        }
        Self { roots, cycle_ends, subtrees, places }
    }

    /// Where the cycle with this number lies in `roots`.
    pub(crate) fn cycle_range(&self, number: usize) -> std::ops::Range<usize> {
        number.checked_sub(1).map_or(0, |before| self.cycle_ends[before] as usize)
            ..self.cycle_ends[number] as usize
    }

    pub(crate) fn cycles(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        (0..self.cycle_ends.len()).map(|number| &self.roots[self.cycle_range(number)])
    }

    /// For each slot, whether it lies on a cycle.
    pub(crate) fn root_flags(&self) -> Vec<bool> {
        let mut is_root = vec![false; self.subtrees.len()];
        self.roots.iter().for_each(|&root| is_root[root as usize] = true);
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
            while ends.pop_if(|end| *end == place).is_some() {}
            let depth = ends.len() as u32;
            ends.extend((size > 1).then_some(place + size));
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
