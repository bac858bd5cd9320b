//! Strict mode: the two things that are read by default although the paper's grammar lacks them.

use crate::Transformation;
use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Report, Span};
use crate::syntax::recovery::Piece;
use crate::syntax::{Ast, Node, NodeKind};

/// Each belt that ends in a tree, with that tree. In post-order a last child comes just before its parent.
fn belts_ending_in_trees<'a>(ast: &'a Ast<'a>) -> impl Iterator<Item = (Node<'a>, Node<'a>)> {
    ast.nodes().skip(1).zip(ast.nodes()).filter(|(belt, last)| {
        belt.kind() == NodeKind::Belt && !matches!(last.kind(), NodeKind::Point(_))
    })
}

pub(crate) fn allows(ast: &Ast<'_>) -> bool {
    belts_ending_in_trees(ast).next().is_none()
        && !ast.nodes().any(|node| node.text().starts_with('0'))
}

pub(crate) fn leading_zeros(text: &str, pieces: &[Piece], report: &mut Report) {
    for span in pieces
        .iter()
        .filter(|piece| piece.value().is_some_and(|point| point > 0))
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
    for (_, tree) in belts_ending_in_trees(ast) {
        let mut edits = Vec::new();
        if let Some(map) = meaning.filter(|_| tree.span().end > rewritten) {
            let span = components
                .find(|component| component.span().end >= tree.span().end)
                .map_or(ast.span(), Node::span);
            let within = std::iter::from_fn(|| nodes.next_if(|node| node.span().end <= span.end));
            let points =
                within.filter(|node| node.span().start >= span.start).filter_map(|node| match node
                    .kind()
                {
                    NodeKind::Point(point) => point,
                    _ => None,
                });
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
