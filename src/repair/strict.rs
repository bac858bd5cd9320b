//! Strict mode: the two things that are read by default although the paper's grammar lacks them.

use crate::Transformation;
use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Report, Span};
use crate::repair::Piece;
use crate::syntax::{Ast, Node, NodeKind};

/// A belt ends in a tree if the two close with no point between them.
fn trees_that_end_belts<'a>(ast: &'a Ast<'a>) -> impl Iterator<Item = Node<'a>> {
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

pub(crate) fn leading_zeros(text: &str, pieces: &[Piece], report: &mut Report) {
    for span in pieces
        .iter()
        .filter(|piece| piece.value.is_some_and(|point| point > 0))
        .map(|piece| piece.span())
    {
        let zeros = text[span.range()].bytes().take_while(|&digit| digit == b'0').count();
        if zeros > 0 {
            let fix = Fix::new(
                "drop the zeros",
                [Edit::delete(Span::new(span.start, span.start + zeros))],
            )
            .safe_if(true);
            report.habit(
                Diagnostic::new(
                    Code::LeadingZero,
                    "in strict mode, a point has no leading zeros",
                    span,
                    "starts with 0",
                )
                .fix(fix),
            );
        }
    }
}

/// Reports belts that end in trees. If the word has a `meaning`, the repair is the canonical form
/// of each component that has such a belt.
pub(crate) fn belts(ast: &Ast<'_>, meaning: Option<&Transformation>, report: &mut Report) {
    let mut components = ast.components();
    let mut nodes = ast.nodes().peekable();
    let mut rewritten = 0;
    for tree in trees_that_end_belts(ast) {
        let mut edits = Vec::new();
        if let Some(map) = meaning.filter(|_| tree.span().end > rewritten) {
            let span = components
                .find(|component| component.span().end >= tree.span().end)
                .map_or(ast.span(), Node::span);
            let within = std::iter::from_fn(|| nodes.next_if(|node| node.span().end <= span.end));
            let points =
                within.filter(|node| node.span().start >= span.start).filter_map(Node::point);
            let points: Vec<u32> = points.collect();
            let mut component = Transformation::identity_on(points.iter().copied());
            points.iter().for_each(|&x| component.set(x, map.apply(x)));
            edits.push(Edit::replace(span, component.to_string()));
            rewritten = span.end;
        }
        report.habit(
            Diagnostic::new(
                Code::BeltEndsInTree,
                "in strict mode, a belt ends in a point, not in a tree",
                tree.span(),
                "this tree ends a belt",
            )
            .fix(meaning.map(|_| {
                Fix::new("write the same map with parallel branches", edits).safe_if(true)
            })),
        );
    }
}
