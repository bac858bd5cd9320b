//! Single values of high powers.
//!
//! Each point of a tree keeps one jump towards the cycle. At depths 1 to 7 the jumps have lengths
//! 1, 1, 3, 1, 1, 3, 7. To go from depth 6 to depth 2, take the jump to 3, and then, since the next
//! would overshoot, a single step.

use super::Transformation;
use super::forest::Forest;

/// A map prepared to give f^m(x) quickly; see [`Transformation::iterates`].
#[derive(Clone, Debug)]
pub struct Iterates<'a> {
    map: &'a Transformation,
    forest: Forest,
    places: Vec<Place>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Place {
    /// The steps from here to the cycle.
    depth: u32,
    /// The cycle's number, and where in it those steps end.
    cycle: u32,
    entry: u32,
    /// A point further down the tree. The lengths of these jumps follow the skew-binary numbers,
    /// so that any depth is reached in logarithmically many.
    jump: u32,
}

impl Transformation {
    /// Prepares, in linear time, to give single values f^m(x).
    ///
    /// ```
    /// let f: attractor_cycle::Transformation = "([1,2,3],4,5)".parse()?;
    /// assert_eq!(f.iterates().apply(1, 1 << 60), 5);
    /// # Ok::<(), attractor_cycle::Error>(())
    /// ```
    pub fn iterates(&self) -> Iterates<'_> {
        let forest = Forest::new(&self.table);
        let mut places = vec![Place::default(); self.table.len()];
        for (cycle, roots) in (0..).zip(forest.cycles()) {
            for (entry, &root) in (0..).zip(roots) {
                places[root as usize] = Place { depth: 0, cycle, entry, jump: root };
                for (x, depth) in forest.preorder(root).skip(1) {
                    let jump = jump_above(self.table[x as usize], &places);
                    places[x as usize] = Place { depth, cycle, entry, jump };
                }
            }
        }
        Iterates { map: self, forest, places }
    }
}

/// The jump of a child of `parent`: over the next two if they are of one length, or else one step.
fn jump_above(parent: u32, places: &[Place]) -> u32 {
    let start = places[parent as usize];
    let first = places[start.jump as usize];
    let second = places[first.jump as usize];
    if start.depth - first.depth == first.depth - second.depth { first.jump } else { parent }
}

impl Iterates<'_> {
    /// f^m(point), in O(log n) time whatever m is.
    pub fn apply(&self, point: u32, m: u64) -> u32 {
        let Some(mut x) = self.map.slot(point) else { return point };
        let place = |x: u32| self.places[x as usize];
        let Place { depth, cycle, entry, .. } = place(x);
        if let Some(around) = m.checked_sub(depth.into()) {
            let cycle = &self.forest.roots[self.forest.cycle_range(cycle as usize)];
            let turn = (around % cycle.len() as u64) as usize;
            return self.map.point(cycle[(entry as usize + turn) % cycle.len()]);
        }
        let goal = depth - m as u32;
        while place(x).depth > goal {
            let jump = place(x).jump;
            let overshoots = place(jump).depth < goal;
            x = if overshoots { self.map.table[x as usize] } else { jump };
        }
        self.map.point(x)
    }
}
