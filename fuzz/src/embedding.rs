//! What an embedder gets of a text: its syntax tree, and the word at its start.

use attractor_cycle::Parser;
use attractor_cycle::syntax::{self, Node, NodeKind};

use super::oracle;
use super::words::moves;

/// The word at the start of any text means what it does alone, and each node of a tree is spelled
/// by its children.
///
/// # Panics
///
/// If not.
pub fn run(text: &str) {
    let prefix = Parser::new().parse_prefix(text);
    let word = &text[..prefix.end];
    assert_eq!(prefix.map.ok().as_ref().map(moves), oracle::meaning(word, false), "{text:?}");
    if oracle::meaning(text, false).is_some() {
        assert_eq!(word.trim_end(), text.trim_end());
    }
    if let Ok(ast) = syntax::parse(word) {
        ast.nodes().for_each(node);
    }
}

fn node(node: Node<'_>) {
    let children: Vec<Node<'_>> = node.children().collect();
    let Some((last, others)) = children.split_last() else { return };
    let others: Vec<&str> = others.iter().map(|child| child.text()).collect();
    let spelled = match node.kind() {
        NodeKind::Belt => format!("[{},{}]", others.join(","), last.text()),
        NodeKind::Branches => format!("[{},{}]", others.join("|"), last.text()),
        _ => format!("({},{})", others.join(","), last.text()),
    };
    let unspaced = |text: &str| text.replace(char::is_whitespace, "");
    assert_eq!(unspaced(node.text()), unspaced(&spelled));
}
