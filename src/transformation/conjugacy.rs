//! Conjugacy: two maps are conjugate when their digraphs differ only in the names of the points.
//!
//! A representative lays the digraph out in one fixed order, largest first:
//!
//! - trees compare by their lists of subtrees, lexicographically, so a taller tree is larger;
//! - a cycle starts where its list of trees is largest;
//! - components compare by those lists, so lone fixed points come last.
//!
//! It then numbers the points from left to right. `classes` generates under the same order.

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
        let (ours, theirs) = (self.reading_order(), other.reading_order());
        if self.renumbered(&ours) != other.renumbered(&theirs) {
            return None;
        }
        let mut from: Vec<u32> = ours.iter().map(|&slot| self.point(slot)).collect();
        let mut to: Vec<u32> = theirs.iter().map(|&slot| other.point(slot)).collect();
        let mut p = Self::identity_on(from.iter().chain(&to).copied());
        from.iter().zip(&to).for_each(|(&x, &y)| p.set(x, y));

        // The points that only `other` uses take the places that this leaves free.
        from.sort_unstable();
        to.sort_unstable();
        let unsent = to.iter().filter(|x| from.binary_search(x).is_err());
        let free = from.iter().filter(|y| to.binary_search(y).is_err());
        unsent.zip(free).for_each(|(&x, &y)| p.set(x, y));
        p.extend_to(self.degree.max(other.degree));
        Some(p)
    }

    fn renumbered(&self, order: &[u32]) -> Self {
        let mut number = vec![0; self.table.len()];
        (0..).zip(order).for_each(|(i, &x)| number[x as usize] = i);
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
fn greatest_rotation(length: usize, item: impl Fn(usize) -> u32) -> usize {
    let (mut best, mut rival, mut matched) = (0, 1, 0);
    while rival < length && matched < length {
        match item((best + matched) % length).cmp(&item((rival + matched) % length)) {
            std::cmp::Ordering::Equal => matched += 1,
            std::cmp::Ordering::Greater => (rival, matched) = (rival + matched + 1, 0),
            std::cmp::Ordering::Less => {
                best = rival.max(best + matched + 1);
                (rival, matched) = (best + 1, 0);
            }
        }
    }
    best
}

/// Every subtree's rank in the order of trees, and every point's children, largest first.
struct RankedTrees {
    rank: Vec<u32>,
    children: Vec<u32>,
    starts: Vec<u32>,
}

impl RankedTrees {
    fn range(&self, x: u32) -> std::ops::Range<usize> {
        self.starts[x as usize] as usize..self.starts[x as usize + 1] as usize
    }

    /// Ranks the trees one height at a time, from the leaves, as Aho, Hopcroft and Ullman do.
    fn new(table: &[u32], forest: &Forest) -> Self {
        let is_root = forest.root_flags();
        let transient = || (0..table.len()).filter(|&x| !is_root[x]);
        // How many of each point's children have no rank yet.
        let mut waiting = vec![0; table.len()];
        transient().for_each(|x| waiting[table[x] as usize] += 1);
        let mut total = 0;
        let ends = waiting.iter().chain(&[0]).map(|count| {
            total += count;
            total
        });
        let starts = ends.collect();
        let mut trees =
            Self { rank: vec![0; table.len()], children: vec![0; total as usize], starts };
        for x in transient() {
            let start = &mut trees.starts[table[x] as usize];
            *start -= 1;
            trees.children[*start as usize] = x as u32;
        }
        let mut level: Vec<u32> =
            (0..table.len() as u32).filter(|&x| waiting[x as usize] == 0).collect();
        let mut next_rank = 0;
        while !level.is_empty() {
            for &x in &level {
                let range = trees.range(x);
                trees.children[range]
                    .sort_unstable_by_key(|&child| std::cmp::Reverse(trees.rank[child as usize]));
            }
            let ranks = |trees: &Self, x: u32, y: u32| {
                let list = |x: u32| {
                    trees.children[trees.range(x)].iter().map(|&child| trees.rank[child as usize])
                };
                list(x).cmp(list(y))
            };
            level.sort_unstable_by(|&x, &y| ranks(&trees, x, y));
            for (i, &x) in level.iter().enumerate() {
                next_rank += u32::from(i == 0 || ranks(&trees, level[i - 1], x).is_ne());
                trees.rank[x as usize] = next_rank;
            }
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
}
