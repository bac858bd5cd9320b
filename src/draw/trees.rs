//! Spreads one tree sideways, as Reingold and Tilford do: subtrees are pushed together until their
//! outlines touch, and each parent is centred over its children.

use crate::transformation::forest::Forest;

/// A tree's leftmost and rightmost positions at each depth, measured from its root; deepest first.
pub(super) type Outline = Vec<(f64, f64)>;

/// A point of a tree, and how far aside it lies from its parent and from the root.
#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub(super) slot: u32,
    pub(super) depth: usize,
    pub(super) from_parent: f64,
    pub(super) from_root: f64,
}

/// The least distance between two roots at `depth` that keeps their trees apart.
pub(super) fn clearance(
    left: &Outline,
    right: &Outline,
    depth: usize,
    gap: &impl Fn(usize) -> f64,
) -> f64 {
    let levels = left.iter().rev().zip(right.iter().rev()).zip(depth..);
    levels.map(|((left, right), depth)| left.1 - right.0 + gap(depth)).fold(0.0, f64::max)
}

/// Places the tree at `root`, keeping neighbours at each depth `gap(depth)` apart.
pub(super) fn spread(
    forest: &Forest,
    root: u32,
    gap: &impl Fn(usize) -> f64,
) -> (Vec<Placed>, Outline) {
    let place = |(slot, depth): (u32, u32)| Placed {
        slot,
        depth: depth as usize,
        from_parent: 0.0,
        from_root: 0.0,
    };
    let mut points: Vec<Placed> = forest.preorder(root).map(place).collect();

    // Backwards through a preorder, a point's children are finished and lie on the stack, first on top.
    let mut finished: Vec<(usize, Outline)> = Vec::new();
    for i in (0..points.len()).rev() {
        let depth = points[i].depth + 1;
        let mut outline = Outline::new();
        let mut children = Vec::new();
        while let Some((child, mut next)) =
            finished.pop_if(|(child, _)| points[*child].depth == depth)
        {
            let shift = clearance(&outline, &next, depth, gap);
            next.iter_mut().for_each(|level| *level = (level.0 + shift, level.1 + shift));
            for (old, new) in outline.iter_mut().rev().zip(next.iter_mut().rev()) {
                (old.1, new.0) = (new.1, old.0);
            }
            if next.len() > outline.len() {
                outline = next;
            }
            children.push((child, shift));
        }
        let middle = children.last().map_or(0.0, |&(_, shift)| shift / 2.0);
        children.iter().for_each(|&(child, shift)| points[child].from_parent = shift - middle);
        outline.iter_mut().for_each(|level| *level = (level.0 - middle, level.1 - middle));
        outline.push((0.0, 0.0));
        finished.push((i, outline));
    }

    let mut ancestors = Vec::new();
    for point in &mut points {
        ancestors.truncate(point.depth);
        point.from_root = ancestors.last().unwrap_or(&0.0) + point.from_parent;
        ancestors.push(point.from_root);
    }
    (points, finished.pop().map(|(_, outline)| outline).unwrap_or_default())
}
