//! Explains what only strict mode refuses.

use super::piece::Piece;
use super::wording::say;
use crate::Transformation;
use crate::diagnostic::{Code, Edit, Fix, Report, Span};
use crate::syntax::strict::trees_that_end_belts;
use crate::syntax::{Ast, Node};

pub(super) fn leading_zeros(text: &str, pieces: &[Piece], report: &mut Report) {
    for piece in pieces.iter().filter(|piece| !piece.stand_in && piece.value > Some(0)) {
        let span = piece.span();
        let zeros = text[span.range()].bytes().take_while(|&digit| digit == b'0').count();
        if zeros > 0 {
            let edit = Edit::delete(Span::new(span.start, span.start + zeros));
            report.habit(say(Code::LeadingZero, span, "").fix(Fix::new("drop the zeros", [edit])));
        }
    }
}

/// Reports belts that end in trees. If the word has a `meaning`, the repair is the canonical form
/// of each component that has such a belt.
pub(super) fn belts(ast: &Ast<'_>, meaning: Option<&Transformation>, report: &mut Report) {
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
        let fix = meaning.map(|_| Fix::new("write the same map with parallel branches", edits));
        report.habit(say(Code::BeltEndsInTree, tree.span(), "").fix(fix));
    }
}
