//! Conjugacy: two maps are conjugate when their digraphs differ only in the names of the points.
//!
//! A representative lays the digraph out in one fixed order, largest first:
//!
//! - trees compare by their lists of subtrees, lexicographically, so a taller tree is larger;
//! - a cycle starts where its list of trees is largest;
//! - components compare by those lists, so lone fixed points come last.
//!
//! It then numbers the points from left to right. `classes` generates under the same order.
//!
//! So `(9,[7,3],5)` is turned to start at its tallest tree, as `([7,3],5,9)`, and numbered `([1,2],3,4)`.

use std::cmp::{Ordering, Reverse};

use super::Transformation;
use super::forest::{Forest, rotated};

impl Transformation {
    /// The representative of this map's conjugacy class, of the same degree. Its canonical word
    /// numbers the points 1, 2, 3, … from left to right. Takes O(n log n) time.
    ///
    /// ```
    /// let f: attractor_cycle::Transformation = "(9,[7,3],5)".parse()?;
    /// assert_eq!(f.class_representative().to_string(), "([1,2],3,4)");
    /// # Ok::<(), attractor_cycle::Error>(())
    /// ```
    #[must_use]
    pub fn class_representative(&self) -> Self {
        self.renumbered(&self.reading_order())
    }

    /// A permutation p with p⁻¹ f p = `other`, if the two are conjugate. As for equality, trailing
    /// fixed points do not count. Takes O(n log n) time.
    pub fn conjugator_to(&self, other: &Self) -> Option<Self> {
        let ours = self.reading_order();
        let theirs = other.reading_order();
        if self.renumbered(&ours) != other.renumbered(&theirs) {
            return None;
        }
        let mut from: Vec<u32> = ours.iter().map(|&slot| self.point(slot)).collect();
        let mut to: Vec<u32> = theirs.iter().map(|&slot| other.point(slot)).collect();
        let mut p = Self::identity_on(from.iter().chain(&to).copied());
        for (&x, &y) in from.iter().zip(&to) {
            p.set(x, y);
        }

        // The points that only `other` uses take the places that this leaves free.
        from.sort_unstable();
        to.sort_unstable();
        let unsent = to.iter().filter(|x| from.binary_search(x).is_err());
        let free = from.iter().filter(|y| to.binary_search(y).is_err());
        for (&x, &y) in unsent.zip(free) {
            p.set(x, y);
        }
        p.extend_to(self.degree.max(other.degree));
        Some(p)
    }

    fn renumbered(&self, order: &[u32]) -> Self {
        let mut number = vec![0; self.table.len()];
        for (i, &x) in (0..).zip(order) {
            number[x as usize] = i;
        }
        let mut map = Self::from_table(
            order.iter().map(|&x| number[self.table[x as usize] as usize]).collect(),
        );
        map.extend_to(self.degree);
        map
    }

    /// The slots as the representative's word lists them, without the lone fixed points.
    fn reading_order(&self) -> Vec<u32> {
        let forest = Forest::new(&self.table);
        let trees = RankedTrees::new(&self.table, &forest);
        let rank = |x: u32| trees.rank[x as usize];
        let mut cycles: Vec<_> = forest
            .cycles()
            .filter(|cycle| !forest.is_lone(cycle))
            .map(|cycle| rotated(cycle, greatest_rotation(cycle.len(), |i| rank(cycle[i]))))
            .collect();
        cycles.sort_by(|a, b| b.clone().map(rank).cmp(a.clone().map(rank)));

        // A word has each tree in post-order, which is the reverse of a right-to-left preorder.
        let mut stack: Vec<u32> = cycles.into_iter().flatten().collect();
        let mut order = Vec::new();
        while let Some(x) = stack.pop() {
            order.push(x);
            stack.extend(&trees.children[trees.range(x)]);
        }
        order.reverse();
        order
    }
}

/// Where the lexicographically greatest rotation of a cyclic list starts. Takes linear time: a
/// failed comparison rules out every start that it passed over.
pub(super) fn greatest_rotation(length: usize, item: impl Fn(usize) -> u32) -> usize {
    let mut best = 0;
    let mut rival = 1;
    let mut matched = 0;
    while rival < length && matched < length {
        match item((best + matched) % length).cmp(&item((rival + matched) % length)) {
            Ordering::Equal => matched += 1,
            Ordering::Greater => {
                rival += matched + 1;
                matched = 0;
            }
            Ordering::Less => {
                best = rival.max(best + matched + 1);
                rival = best + 1;
                matched = 0;
            }
        }
    }
    best
}

/// Every subtree's rank in the order of trees, and every point's children, largest first.
pub(super) struct RankedTrees {
    pub(super) rank: Vec<u32>,
    children: Vec<u32>,
    starts: Vec<u32>,
}

impl RankedTrees {
    fn range(&self, x: u32) -> std::ops::Range<usize> {
        self.starts[x as usize] as usize..self.starts[x as usize + 1] as usize
    }

    /// Ranks the trees one height at a time, from the leaves, as Aho, Hopcroft and Ullman do.
    pub(super) fn new(table: &[u32], forest: &Forest) -> Self {
        let is_root = forest.root_flags();
        // How many of each point's children have no rank yet.
        let mut waiting = vec![0; table.len()];
        for x in (0..table.len()).filter(|&x| !is_root[x]) {
            waiting[table[x] as usize] += 1;
        }
        let mut trees = Self::unranked(table, &is_root, &waiting);
        let mut level: Vec<u32> =
            (0..table.len() as u32).filter(|&x| waiting[x as usize] == 0).collect();
        let mut highest_rank = 0;
        while !level.is_empty() {
            highest_rank = trees.rank_level(&mut level, highest_rank);
            // Each point gives its place to its parent, if it was the last that the parent waited for.
            level.retain_mut(|x| {
                if is_root[*x as usize] {
                    return false;
                }
                *x = table[*x as usize];
                waiting[*x as usize] -= 1;
                waiting[*x as usize] == 0
            });
        }
        trees
    }

    /// Lists each point's children, given how many it has.
    fn unranked(table: &[u32], is_root: &[bool], counts: &[u32]) -> Self {
        // Each list is filled from its end, which leaves these at the starts.
        let mut starts = Vec::with_capacity(table.len() + 1);
        let mut total = 0;
        for count in counts {
            total += count;
            starts.push(total);
        }
        starts.push(total);
        let mut children = vec![0; total as usize];
        for x in (0..table.len()).filter(|&x| !is_root[x]) {
            let start = &mut starts[table[x] as usize];
            *start -= 1;
            children[*start as usize] = x as u32;
        }
        Self { rank: vec![0; table.len()], children, starts }
    }

    /// Ranks the trees of one height above `rank`, and returns the highest rank given.
    fn rank_level(&mut self, level: &mut [u32], mut rank: u32) -> u32 {
        for &x in &*level {
            let range = self.range(x);
            let children = &mut self.children[range];
            debug_assert!(children.iter().all(|&child| self.rank[child as usize] > 0));
            children.sort_unstable_by_key(|&child| Reverse(self.rank[child as usize]));
        }
        level.sort_unstable_by(|&x, &y| self.compare(x, y));
        for (i, &x) in level.iter().enumerate() {
            let is_new_shape = i == 0 || self.compare(level[i - 1], x).is_ne();
            rank += u32::from(is_new_shape);
            self.rank[x as usize] = rank;
        }
        rank
    }

    /// Compares two trees whose children are ranked and sorted.
    fn compare(&self, x: u32, y: u32) -> Ordering {
        let ranks =
            |x: u32| self.children[self.range(x)].iter().map(|&child| self.rank[child as usize]);
        ranks(x).cmp(ranks(y))
    }
}
