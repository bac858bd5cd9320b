//! The equations of the paper's section 3.3, each once.
//!
//! They are recursive on paper. Here the nodes come in post-order, so a stack holds r(T) for each
//! tree whose parent is still to come, and the unions over I(Tᵢ) have already been given out.
//! A point is known by its place in the word, so that each pair can be traced to its text.

use crate::syntax::ast::{Ast, NodeKind};

/// Calls `pair(p, q, group)` for each (p, q) of I(w) that a node's equation gives.
/// Leaves in `stack` the roots of the components that are in-flows. For those points, and the
/// ones never written,
///
/// (6)  I(S) = ⋃ I(Cᵢ) ∪ {(p, p) : no I(Cᵢ) defines f(p)}
#[inline(always)]
pub(crate) fn for_each_pair(
    ast: &Ast<'_>,
    stack: &mut Vec<u32>,
    mut pair: impl FnMut(u32, u32, u32),
) {
    stack.clear();
    let mut points = 0;
    for (node, group) in (0..).zip(&ast.arena.groups) {
        // (8)  I(T) = ∅ if T → P,  and r(p) = p
        (points..group.points).for_each(|p| stack.push(p));
        points = group.points;

        let first = stack.len() - group.children as usize;
        let r = &stack[first..];
        let Some(&last) = r.last() else { continue };

        // (9)  I([T₁|…|Tₖ,p]) = ⋃ I(Tᵢ) ∪ {(r(Tᵢ), p) : 1 ≤ i ≤ k}
        // (9)  I([T₁,…,Tₖ])   = ⋃ I(Tᵢ) ∪ {(r(Tᵢ), r(Tᵢ₊₁)) : 1 ≤ i < k}
        // (7)  I((T₁,…,Tₖ))   = the same ∪ {(r(Tₖ), r(T₁))}
        for i in 0..r.len() - 1 {
            pair(r[i], if group.kind == NodeKind::Branches { last } else { r[i + 1] }, node);
        }
        if group.kind == NodeKind::Cycle {
            pair(last, r[0], node);
            stack.truncate(first);
        } else {
            // r([T₁|…|Tₖ,p]) = p,  and r([T₁,…,Tₖ]) = r(Tₖ)
            stack[first] = last;
            stack.truncate(first + 1);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::driver::derivation;

    #[test]
    fn the_stack_keeps_nothing_of_an_earlier_word() {
        let mut stack = vec![7, 8];
        for_each_pair(&derivation("[5,6](1,2)").unwrap(), &mut stack, |_, _, _| ());
        assert_eq!(stack, [1]);
    }
}
