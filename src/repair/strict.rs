//! Explains what only strict mode refuses.

use super::piece::Piece;
use super::points::union;
use super::wording::say;
use crate::diagnostic::{Code, Edit, Fix, Report, Span};
use crate::syntax::strict::trees_that_end_belts;
use crate::syntax::{Ast, Node};

/// Reports leading zeros, and belts that end in trees. If the word is otherwise `valid`, the repair
/// for such a belt is the canonical form of its component.
pub(super) fn judge(text: &str, ast: Option<&Ast>, word: &[Piece], valid: bool, to: &mut Report) {
    for span in word.iter().filter(|p| !p.stand_in && p.value > Some(0)).map(Piece::span) {
        let zeros = text[span.range()].bytes().take_while(|&digit| digit == b'0').count();
        if zeros > 0 {
            let fix = Fix::replace("drop the zeros", Span::new(span.start, span.start + zeros), "");
            to.habit(say(Code::LeadingZero, span, "").fix(fix));
        }
    }
    let Some(ast) = ast else { return };
    let mut components = ast.components().peekable();
    for tree in trees_that_end_belts(ast).map(Node::span) {
        while components.next_if(|earlier| earlier.span().end < tree.end).is_some() {}
        let own = components.next_if(|own| valid && own.span().start < tree.start);
        let edit = own.and_then(|own| Some(Edit::replace(own.span(), union(own.text())?)));
        let fix = valid.then(|| Fix::new("write the same map with parallel branches", edit));
        to.habit(say(Code::BeltEndsInTree, tree, "").fix(fix));
    }
}
