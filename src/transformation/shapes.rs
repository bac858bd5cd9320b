//! Sorts the basins of a map by their shapes.

use std::collections::HashMap;

use super::conjugacy::{RankedTrees, greatest_rotation};
use super::forest::{Forest, rotated};
use super::{Component, Transformation};

/// The basins of a map that differ only in the names of their points.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BasinShape {
    /// The first of them.
    pub example: Component,
    /// How many there are.
    pub count: u32,
    /// The points of the first.
    pub(crate) points: Vec<u32>,
}

impl Transformation {
    /// The shapes of the basins, with lone fixed points last and the others in order of their least
    /// points. Takes O(n log n) time.
    ///
    /// ```
    /// let f: attractor_cycle::Transformation = "(1,2)[3,4](5,6)".parse()?;
    /// let counts: Vec<_> = f.basin_shapes().iter().map(|shape| shape.count).collect();
    /// assert_eq!(counts, [2, 1]);
    /// # Ok::<(), attractor_cycle::Error>(())
    /// ```
    pub fn basin_shapes(&self) -> Vec<BasinShape> {
        let forest = Forest::new(&self.table);
        let trees = RankedTrees::new(&self.table, &forest);
        let rank = |root: u32| trees.rank[root as usize];
        let mut shapes: Vec<BasinShape> = Vec::new();
        let mut numbers: HashMap<Vec<u32>, usize> = HashMap::new();
        for cycle in forest.cycles().filter(|cycle| !forest.is_lone(cycle)) {
            let start = greatest_rotation(cycle.len(), |i| rank(cycle[i]));
            let number =
                *numbers.entry(rotated(cycle, start).map(rank).collect()).or_insert(shapes.len());
            if number == shapes.len() {
                let slots = cycle.iter().flat_map(|&root| forest.tree(root));
                let points = slots.map(|it| self.point(it.slot)).collect();
                shapes.push(BasinShape {
                    example: self.component(&forest, cycle),
                    count: 0,
                    points,
                });
            }
            shapes[number].count += 1;
        }
        let in_basins: u32 =
            shapes.iter().map(|shape| shape.count * shape.example.basin_size).sum();
        let is_lone = |&x: &u32| {
            self.slot(x).is_none_or(|slot| self.apply(x) == x && forest.is_lone(&[slot]))
        };
        shapes.extend((1..=self.degree).find(is_lone).map(|point| BasinShape {
            example: Component::lone(point),
            count: self.degree - in_basins,
            points: vec![point],
        }));
        shapes
    }
}
