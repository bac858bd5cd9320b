//! Reads a grammatical word whose points repeat as a set of arrows, or as a product.

use crate::diagnostic::{Fix, FixKind, Span};
use crate::semantics::equations::for_each_pair;
use crate::semantics::meaning::meaning;
use crate::syntax::ast::{Ast, Node, NodeKind};
use crate::syntax::driver::derivation;
use crate::transformation::Transformation;

/// The longest word that is written anew on a guess, and the longest product shown as a command.
pub(super) const REWRITTEN: usize = 4000;
const QUOTED: usize = 60;
pub(super) const UNION: &str = "write each point once, with all its arrows";

/// The word with every arrow that `text` draws, if no point is sent two ways.
/// People write `[1,3][2,3]` for `[1|2,3]`, and `[1,2,1]` for `(1,2)`.
pub(super) fn union(text: &str) -> Option<String> {
    arrows(&derivation(text)?)
}

pub(super) fn arrows(ast: &Ast<'_>) -> Option<String> {
    let points = &ast.arena.points;
    if points.contains(&0) {
        return None;
    }
    let mut map = Transformation::identity_on(points.iter().copied());
    for_each_arrow(ast, |from, to| map.set(from, to));
    let mut do_agree = true;
    for_each_arrow(ast, |from, to| do_agree &= map.apply(from) == to);
    do_agree.then(|| map.to_string())
}

fn for_each_arrow(ast: &Ast<'_>, mut arrow: impl FnMut(u32, u32)) {
    for_each_pair(ast, &mut Vec::new(), |from, to, group| {
        let from = ast.arena.points[from as usize];
        let to = ast.arena.points[to as usize];
        // A branch that ends in its own target, as in `[[1,3]|2,3]`, only names that again.
        if from != to || ast.group(group).kind() == NodeKind::Cycle {
            arrow(from, to);
        }
    });
}

/// The fix that puts the `word` of the union in the place of all of `text`.
pub(super) fn union_fix(text: &str, word: String) -> Fix {
    Fix::replace(UNION, Span::trimmed(text), word).of_kind(FixKind::Union)
}

/// What is said of a word whose points repeat only from one component to another.
pub(super) struct Product {
    pub(super) note: String,
    pub(super) fix: Option<Fix>,
}

pub(super) fn product(ast: &Ast<'_>) -> Product {
    let is_short = ast.text.len() <= REWRITTEN;
    let factors: Vec<&str> =
        if is_short { ast.components().map(Node::text).collect() } else { vec![] };
    let command = match factors.join("*").replace(char::is_whitespace, "") {
        short if (1..=QUOTED).contains(&short.len()) => format!("`acn eval '{short}'`"),
        _ => "`acn eval`, with `*` between them".to_owned(),
    };
    let map = factors.into_iter().filter_map(meaning).reduce(|f, g| f.then(&g));
    let multiply = |map: Transformation| {
        Fix::replace("multiply them from left to right", ast.span(), map.to_string())
    };
    let note = format!("components cannot share points; for their product, use {command}");
    Product { note, fix: map.map(multiply) }
}
