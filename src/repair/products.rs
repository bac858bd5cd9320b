//! Reads cycles that share points as their product, which is what cycle notation would mean.

use crate::diagnostic::{Advice, Note};
use crate::semantics::meaning::meaning;
use crate::syntax::ast::{Ast, Node};
use crate::syntax::driver::derivation;

/// The longest product that is shown as an expression.
const QUOTED: usize = 60;

/// The derivation of `text`, if it is nothing but cycles of points, each valid by itself. Nobody
/// multiplies trees by writing them side by side.
fn cycles(text: &str) -> Option<Ast<'_>> {
    if text.contains('[') {
        return None;
    }
    let ast = derivation(text)?;
    let are_valid = ast.components().all(|component| meaning(component.text()).is_some());
    if are_valid { Some(ast) } else { None }
}

/// The product of the cycles from left to right.
pub(super) fn product_of(text: &str) -> Option<String> {
    let ast = cycles(text)?;
    let factors = ast.components().map(|component| meaning(component.text()));
    let product = factors.reduce(|f, g| Some(f?.then(&g?)))??;
    Some(product.to_string())
}

/// The note for a word whose points repeat only from one component to another.
pub(super) fn note_on_products(text: &str) -> Option<Note> {
    let ast = cycles(text)?;
    let premise = "components cannot share points; for their product, use ";
    if text.len() > QUOTED {
        return Some(Advice::Evaluator.between(premise, ", with `*` between them"));
    }
    let factors: Vec<&str> = ast.components().map(Node::text).collect();
    let product = factors.join("*").replace(char::is_whitespace, "");
    Some(Advice::Expression(product).between(premise, ""))
}
