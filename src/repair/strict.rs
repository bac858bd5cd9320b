//! Explains what only strict mode refuses.

use super::piece::Piece;
use super::wording::say;
use crate::diagnostic::{Code, Edit, Fix, Report, Span};
use crate::semantics::meaning::meaning;
use crate::syntax::strict::trees_that_end_belts;
use crate::syntax::{Ast, Node};

/// Reports leading zeros.
pub(super) fn judge_zeros(text: &str, row: &[Piece], report: &mut Report) {
    let is_written_point = |piece: &&Piece| !piece.stand_in && piece.value().is_some_and(|x| x > 0);
    for span in row.iter().filter(is_written_point).map(Piece::span) {
        let zeros = text[span.range()].bytes().take_while(|&digit| digit == b'0').count();
        if zeros > 0 {
            let fix = Fix::replace("drop the zeros", Span::new(span.start, span.start + zeros), "");
            report.habit(say(Code::LeadingZero, span, "").fix(fix));
        }
    }
}

/// Reports belts that end in trees. If the word is otherwise valid, the fix for such a belt is the
/// canonical form of its component.
pub(super) fn judge_belts(ast: &Ast<'_>, is_valid: bool, report: &mut Report) {
    let mut components = ast.components().peekable();
    for tree in trees_that_end_belts(ast).map(Node::span) {
        let mut error = say(Code::BeltEndsInTree, tree, "");
        if is_valid {
            while components.next_if(|earlier| earlier.span().end < tree.end).is_some() {}
            // Only the first such tree in a component has the edit.
            let own = components.next_if(|own| own.span().start < tree.start);
            let edit = own
                .and_then(|own| Some(Edit::replace(own.span(), meaning(own.text())?.to_string())));
            error = error.fix(Fix::new("write the same map with parallel branches", edit));
        }
        report.habit(error);
    }
}
