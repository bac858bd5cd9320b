//! A map's digraph as cycles with trees flowing into them.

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

/// The cycles and trees of one table of slots. It can be refilled without allocating.
///
/// Walking a large tree by links waits for memory at every step. So the trees are laid out in
/// preorder, by passes whose reads do not depend on one another, and are then read straight through.
#[derive(Clone, Debug, Default)]
pub(crate) struct Forest {
    /// The cycles one after another, fixed points too, in order of their components' least
    /// points. Each starts at the root of the tree that holds that least point.
    pub(crate) roots: Vec<u32>,
    /// Where each cycle ends in `roots`.
    cycle_ends: Vec<u32>,
    /// The roots' trees one after another, each in preorder.
    subtrees: Vec<Subtree>,
    /// For a root, where its tree starts. While filling: first each point's size, then the next
    /// free place in its subtree.
    places: Vec<u32>,
    /// The points off the cycles: parents before children, and siblings by their least points.
    /// Each has its parent beside it, which saves every later pass a scattered read.
    transient: Vec<(u32, u32)>,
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
            self.order_siblings_by_root(table);
        }
        self.places.clear();
        self.places.resize(table.len(), 1);
        self.subtrees.resize(table.len(), Subtree::default());
        let (places, subtrees) = (&mut self.places[..], &mut self.subtrees[..]);
        for &(x, parent) in self.transient.iter().rev() {
            places[parent as usize] += places[x as usize];
        }
        let mut put = |places: &mut [u32], slot: u32, place: u32| {
            let size = std::mem::replace(&mut places[slot as usize], place + 1);
            subtrees[place as usize] = Subtree { slot, size };
            place + size
        };
        self.roots.iter().fold(0, |place, &root| put(places, root, place));
        for &(x, parent) in &self.transient {
            places[parent as usize] = put(places, x, places[parent as usize]);
        }
        // Each root's next free place is now where the next tree starts.
        self.roots
            .iter()
            .fold(0, |start, &root| std::mem::replace(&mut places[root as usize], start));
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
        for start in 0..table.len() {
            warm_cache(table, start);
            let walk = transient.len();
            let mut x = start as u32;
            while seen[x as usize / 64] >> (x % 64) & 1 == 0 {
                seen[x as usize / 64] |= 1 << (x % 64);
                transient.push((x, table[x as usize]));
                x = table[x as usize];
            }
            // A walk that meets itself has found a new cycle.
            if let Some(entry) = transient[walk..].iter().position(|&(y, _)| y == x) {
                transient[walk + entry..].iter().for_each(|&(root, _)| roots.push(root));
                transient.truncate(walk + entry);
                cycle_ends.push(roots.len() as u32);
            }
            transient[walk..].reverse();
        }
    }

    /// Regroups `transient` into families, each ascending. The families follow the order of their
    /// parents, so parents still come before children.
    fn order_siblings_by_root(&mut self, table: &[u32]) {
        let is_root = self.root_flags();
        let ascending = || (0..table.len()).filter(|&x| !is_root[x]);
        let (counts, mut next) = (&mut self.places, vec![0; table.len()]);
        counts.clear();
        counts.resize(table.len(), 0);
        ascending().for_each(|x| counts[table[x] as usize] += 1);
        self.roots.iter().chain(self.transient.iter().map(|(x, _)| x)).fold(0, |place, &parent| {
            next[parent as usize] = place;
            place + counts[parent as usize]
        });
        for x in ascending() {
            let place = &mut next[table[x] as usize];
            self.transient[*place as usize] = (x as u32, table[x]);
            *place += 1;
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
        let mut is_root = vec![false; self.roots.len() + self.transient.len()];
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

/// Reads ahead the first steps of later walks, so that the memory is at hand when they start.
#[inline]
fn warm_cache(table: &[u32], start: usize) {
    if let Some(ahead) = table.get(start + 32..start + 65) {
        let next = |x: u32| table[x as usize];
        std::hint::black_box(next(ahead[32]) ^ next(next(ahead[16])) ^ next(next(next(ahead[0]))));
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
