//! Each stage by itself: tokens, the AST with its spans, the pair set, and the map.

use attractor_cycle::{Error, Transformation, semantics, syntax};

fn main() -> Result<(), Error> {
    let text = "([4|5,3],1)";

    println!("tokens:");
    for (token, span) in syntax::tokens(text) {
        println!("  {token:?} at {:?}", span.range());
    }

    // A word can be a million levels deep, so walk it with a stack of your own.
    println!("derivation:");
    let ast = syntax::parse(text)?;
    let mut stack: Vec<_> = ast.components().rev().map(|node| (node, 1)).collect();
    while let Some((node, depth)) = stack.pop() {
        println!(
            "{}{:?} {} at {:?}",
            "  ".repeat(depth),
            node.kind(),
            node.text(),
            node.span().range()
        );
        stack.extend(node.children().rev().map(|child| (child, depth + 1)));
    }

    println!("pairs:");
    let pairs = semantics::interpret(&ast, None)?;
    for pair in pairs.iter() {
        println!("  {} -> {} from {}", pair.from, pair.to, pair.by.text());
    }

    println!("canonical word: {}", Transformation::from(&pairs));
    Ok(())
}
