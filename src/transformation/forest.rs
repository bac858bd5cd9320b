//! A map's digraph as cycles with trees flowing into them.

/// No slot.
pub(crate) const NONE: u32 = u32::MAX;

/// How the children of each point are ordered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Siblings {
    /// By the least point anywhere in each child's tree.
    ByLeastPoint,
    /// By the children themselves.
    ByRoot,
}

/// A point's place in its tree. A point on a cycle is a root, so it is nobody's child.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Links {
    pub(crate) first_child: u32,
    pub(crate) next_sibling: u32,
}

/// The cycles and trees of one table of slots. It can be refilled without allocating.
#[derive(Clone, Debug, Default)]
pub(crate) struct Forest {
    /// The cycles one after another, fixed points too, in order of their components' least
    /// points. Each starts at the root of the tree that holds that least point.
    pub(crate) roots: Vec<u32>,
    /// Where each cycle ends in `roots`.
    pub(crate) cycle_ends: Vec<u32>,
    pub(crate) links: Vec<Links>,
    /// The points off the cycles, in the order of `Siblings`.
    transient: Vec<u32>,
    seen: Vec<u64>,
}

impl Forest {
    pub(crate) fn new(table: &[u32]) -> Self {
        let mut forest = Self::default();
        forest.fill(table, Siblings::ByLeastPoint);
        forest
    }

    /// Takes linear time: no order needs a sort.
    pub(crate) fn fill(&mut self, table: &[u32], siblings: Siblings) {
        self.explore(table);
        if siblings == Siblings::ByRoot {
            self.roots
                .iter()
                .for_each(|&root| self.seen[root as usize / 64] &= !(1 << (root % 64)));
            self.transient.clear();
            let slots = 0..table.len() as u32;
            self.transient
                .extend(slots.filter(|&x| self.seen[x as usize / 64] >> (x % 64) & 1 == 1));
        }
        self.links.clear();
        self.links.resize(table.len(), Links { first_child: NONE, next_sibling: NONE });
        for &x in self.transient.iter().rev() {
            let parent = &mut self.links[table[x as usize] as usize];
            self.links[x as usize].next_sibling = std::mem::replace(&mut parent.first_child, x);
        }
    }

    /// Follows the map from each point in ascending order until it meets a point seen before.
    /// A point is thus first reached from the least point of its tree, which gives the paper's
    /// order for branches and for components at once.
    fn explore(&mut self, table: &[u32]) {
        let Self { roots, cycle_ends, transient, seen, .. } = self;
        roots.clear();
        cycle_ends.clear();
        transient.clear();
        seen.clear();
        seen.resize(table.len().div_ceil(64), 0);
        for start in 0..table.len() as u32 {
            let walk = transient.len();
            let mut x = start;
            while seen[x as usize / 64] >> (x % 64) & 1 == 0 {
                seen[x as usize / 64] |= 1 << (x % 64);
                transient.push(x);
                x = table[x as usize];
            }
            // A walk that meets itself has found a new cycle.
            if let Some(entry) = transient[walk..].iter().position(|&y| y == x) {
                roots.extend(transient.drain(walk + entry..));
                cycle_ends.push(roots.len() as u32);
            }
        }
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
        let mut is_root = vec![false; self.links.len()];
        self.roots.iter().for_each(|&root| is_root[root as usize] = true);
        is_root
    }

    /// Whether no point off the cycles goes to `x`.
    pub(crate) fn is_leaf(&self, x: u32) -> bool {
        self.links[x as usize].first_child == NONE
    }

    /// Whether this cycle is a fixed point with nothing flowing into it.
    pub(crate) fn is_lone(&self, cycle: &[u32]) -> bool {
        matches!(*cycle, [x] if self.is_leaf(x))
    }

    pub(crate) fn children(&self, x: u32) -> impl Iterator<Item = u32> {
        let some = |slot: u32| (slot != NONE).then_some(slot);
        std::iter::successors(some(self.links[x as usize].first_child), move |&child| {
            some(self.links[child as usize].next_sibling)
        })
    }

    /// The points of the tree at `root` with their depths, parents before children.
    pub(crate) fn preorder(&self, table: &[u32], root: u32) -> impl Iterator<Item = (u32, u32)> {
        std::iter::successors(Some((root, 0)), move |&(mut x, mut depth)| {
            if !self.is_leaf(x) {
                return Some((self.links[x as usize].first_child, depth + 1));
            }
            while depth > 0 && self.links[x as usize].next_sibling == NONE {
                (x, depth) = (table[x as usize], depth - 1);
            }
            (depth > 0).then(|| (self.links[x as usize].next_sibling, depth))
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
