//! Turns round the trees of a word that writes each from its root.
//!
//! Such a tree is a chain of points, and then one tree or several branches. What follows the chain
//! keeps its order, and the chain goes after it, backwards. So `[6,4,1|3]` becomes `[[1|3,4],6]`.

use crate::repair::piece::{Piece, spelled};
use crate::syntax::Token;
use crate::syntax::brackets::Matcher;

/// The word of a row that the root-first dialect accepts.
pub(crate) fn turned_round(row: &[Piece]) -> String {
    let has_branches = trees_with_branches(row);
    let mut word = String::new();
    // What is to be written in the place of each `]` that is still to come.
    let mut endings: Vec<String> = Vec::new();
    let mut at = 0;
    while let Some(piece) = row.get(at) {
        match piece.symbol {
            Token::OpenBracket => {
                let chain = chain(&row[at + 1..]);
                let is_nested = has_branches[at] && chain.len() > 1;
                word += if is_nested { "[[" } else { "[" };
                endings.push(ending(&chain, is_nested));
                at += 2 * chain.len();
            }
            Token::CloseBracket => word += &endings.pop().unwrap_or_default(),
            _ => word += &spelled([piece]),
        }
        at += 1;
    }
    word
}

/// For each piece, whether it opens brackets that have a bar directly inside them.
fn trees_with_branches(row: &[Piece]) -> Vec<bool> {
    let mut has_branches = vec![false; row.len()];
    let mut brackets = Matcher::default();
    for (at, piece) in row.iter().enumerate() {
        brackets.feed(piece.symbol, at);
        if let (Token::Bar, Some(&opener)) = (piece.symbol, brackets.open().last()) {
            has_branches[opener] = true;
        }
    }
    has_branches
}

/// The points at the start of a tree's `inside` that have a comma after them.
fn chain(inside: &[Piece]) -> Vec<&Piece> {
    let links =
        inside.chunks_exact(2).take_while(|link| link[0].is_point() && link[1].is(Token::Comma));
    links.map(|link| &link[0]).collect()
}

fn ending(chain: &[&Piece], is_nested: bool) -> String {
    let mut ending = String::new();
    for (index, &point) in chain.iter().rev().enumerate() {
        ending += ",";
        ending += &spelled([point]);
        if index == 0 && is_nested {
            ending += "]";
        }
    }
    ending + "]"
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::repair::piece::{Row, pieces};

    #[test]
    fn chains_go_last_and_backwards() {
        for (text, word) in [
            ("[3,1|2]", "[1|2,3]"),
            ("[6,4,1|3]", "[[1|3,4],6]"),
            ("(1,[2,[3,4|[5,6,7]]])", "(1,[[4|[7,6,5],3],2])"),
        ] {
            assert_eq!(turned_round(&pieces(text).collect::<Row>()), word);
        }
    }
}
