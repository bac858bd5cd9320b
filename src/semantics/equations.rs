//! The equations of the paper's section 3.3, each once.
//!
//! They are recursive on paper. Here the nodes come in post-order, so a stack holds r(T) for each
//! tree whose parent is still to come, and the unions over I(Tᵢ) have already been given out.

use crate::syntax::Ast;
use crate::syntax::ast::Shape;

/// r(T), and the node at which it is written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Root {
    pub(crate) point: u32,
    pub(crate) node: u32,
}

/// Calls `pair(p, q, node)` for each (p, q) of I(w) whose p is written. `stack` is scratch space.
#[inline]
pub(crate) fn for_each_pair(
    ast: &Ast<'_>,
    stack: &mut Vec<Root>,
    mut pair: impl FnMut(Root, Root, usize),
) {
    let entries = &ast.arena.entries;
    stack.clear();
    for (node, entry) in entries.iter().enumerate() {
        match entry.shape {
            // (8)  I(T) = ∅ if T → P,  and r(p) = p
            Shape::Point(p) => stack.push(Root { point: p.unwrap_or(0), node: node as u32 }),

            // (9)  I([T₁|…|Tₖ,p]) = ⋃ I(Tᵢ) ∪ {(r(Tᵢ), p) : 1 ≤ i ≤ k},  and r([T₁|…|Tₖ,p]) = p
            Shape::Branches(children) => reduce(stack, children, |r, p| {
                r.iter().for_each(|&r_i| pair(r_i, p, node));
                Some(p)
            }),

            // (9)  I([T₁,…,Tₖ]) = ⋃ I(Tᵢ) ∪ {(r(Tᵢ), r(Tᵢ₊₁)) : 1 ≤ i < k},  and r([T₁,…,Tₖ]) = r(Tₖ)
            Shape::Belt(k) => reduce(stack, k, |r, r_k| {
                chain(r, r_k, |p, q| pair(p, q, node));
                Some(r_k)
            }),

            // (7)  I((T₁,…,Tₖ)) = ⋃ I(Tᵢ) ∪ {(r(Tᵢ), r(Tᵢ₊₁)) : 1 ≤ i < k} ∪ {(r(Tₖ), r(T₁))}
            Shape::Cycle(k) => reduce(stack, k, |r, r_k| {
                chain(r, r_k, |p, q| pair(p, q, node));
                pair(r_k, r[0], node);
                None
            }),

            Shape::Identity => {}
        }
    }
    // (6)  I(S) = ⋃ I(Cᵢ) ∪ {(p, p) : no I(Cᵢ) defines f(p)}
    // Of the points written, those are the roots left over, where C → F.
    for &p in stack.iter() {
        let closers = entries[p.node as usize + 1..].iter();
        let closers = closers.take_while(|entry| !matches!(entry.shape, Shape::Point(_)));
        pair(p, p, p.node as usize + closers.count());
    }
}

/// Hands `equation` the roots of a node's children, the last apart, and puts the node's own root
/// in their place.
#[inline]
fn reduce(
    stack: &mut Vec<Root>,
    children: u32,
    equation: impl FnOnce(&[Root], Root) -> Option<Root>,
) {
    let (first, last) = (stack.len() - children as usize, stack.len() - 1);
    let root = equation(&stack[first..last], stack[last]);
    stack.truncate(first);
    stack.extend(root);
}

/// Pairs each root with the next.
#[inline]
fn chain(roots: &[Root], last: Root, mut pair: impl FnMut(Root, Root)) {
    roots.windows(2).for_each(|r| pair(r[0], r[1]));
    pair(roots[roots.len() - 1], last);
}
