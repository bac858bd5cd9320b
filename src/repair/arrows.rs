//! Reads a grammatical word whose points repeat as a set of arrows, or as a product.

use crate::semantics::equations::for_each_pair;
use crate::semantics::meaning::meaning;
use crate::syntax::ast::{Ast, Node};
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

fn arrows(ast: &Ast<'_>) -> Option<String> {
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
    for_each_pair(ast, &mut Vec::new(), |from, to, _| {
        let from = ast.arena.points[from as usize];
        let to = ast.arena.points[to as usize];
        // A point beside itself, as in `[[1,3]|2,3]` and `(1,[2,1],3)`, is only named again.
        if from != to {
            arrow(from, to);
        }
    });
}

/// The product of the components from left to right, if each is a valid word.
pub(super) fn product_of(text: &str) -> Option<String> {
    let ast = derivation(text)?;
    let factors = ast.components().map(|component| meaning(component.text()));
    let product = factors.reduce(|f, g| Some(f?.then(&g?)))??;
    Some(product.to_string())
}

/// The note for a word whose points repeat only from one component to another.
pub(super) fn note_on_products(text: &str) -> Option<String> {
    let ast = derivation(text)?;
    if !ast.components().all(|component| meaning(component.text()).is_some()) {
        return None;
    }
    let command = if text.len() <= QUOTED {
        let factors: Vec<&str> = ast.components().map(Node::text).collect();
        format!("`acn eval '{}'`", factors.join("*").replace(char::is_whitespace, ""))
    } else {
        "`acn eval`, with `*` between them".to_owned()
    };
    Some(format!("components cannot share points; for their product, use {command}"))
}
