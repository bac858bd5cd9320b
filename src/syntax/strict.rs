//! Strict mode: the two things that are read by default although the paper's grammar lacks them.

use super::ast::{Ast, Node, NodeKind};

/// A belt ends in a tree if the two close with no point between them.
pub(crate) fn trees_that_end_belts<'a>(ast: &'a Ast<'a>) -> impl Iterator<Item = Node<'a>> {
    let groups = &ast.arena.groups;
    let ends_in_tree =
        |&i: &usize| groups[i].kind == NodeKind::Belt && groups[i].points == groups[i - 1].points;
    (1..groups.len()).filter(ends_in_tree).map(|i| ast.group(i as u32 - 1))
}

pub(crate) fn allows(ast: &Ast<'_>) -> bool {
    let starts_with_zero = |pair: &[u8]| pair[1] == b'0' && !pair[0].is_ascii_digit();
    trees_that_end_belts(ast).next().is_none()
        && !ast.text.as_bytes().windows(2).any(starts_with_zero)
}
