//! Explains what only strict mode refuses.

use super::piece::Piece;
use super::points::union;
use super::wording::say;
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

/// Reports belts that end in trees. If the word is otherwise valid, the repair is the canonical
/// form of each component that has such a belt.
pub(super) fn belts(ast: &Ast<'_>, is_valid: bool, report: &mut Report) {
    let mut components = ast.components().peekable();
    for tree in trees_that_end_belts(ast).map(Node::span) {
        while components.next_if(|earlier| earlier.span().end < tree.end).is_some() {}
        let own = components.next_if(|own| is_valid && own.span().start < tree.start);
        let edit = own.and_then(|own| Some(Edit::replace(own.span(), union(own.text())?)));
        let fix = is_valid.then(|| Fix::new("write the same map with parallel branches", edit));
        report.habit(say(Code::BeltEndsInTree, tree, "").fix(fix));
    }
}
