//! Says what some moves do.

use super::name;
use crate::diagnostic::{Fix, FixKind, quote};
use crate::repair::search::moves::{Action, Move};
use crate::syntax::Token;

/// Some moves as one fix.
pub(crate) fn fix<'a>(text: &str, moves: impl IntoIterator<Item = &'a Move>) -> Fix {
    let mut said = Vec::new();
    let mut edits = Vec::new();
    for change in moves {
        said.push(describe(text, change));
        edits.push(change.edit(text));
    }
    said.dedup();
    let message = match &said[..] {
        [one] if edits.len() > 1 => format!("{one}, {} times", edits.len()),
        [_] | [_, _] => said.join(" and "),
        _ => format!("make {} changes", edits.len()),
    };
    Fix { message, safe: false, edits, kind: FixKind::Moves }
}

fn describe(text: &str, change: &Move) -> String {
    let old = &text[change.span.range()];
    let new = change.symbol.unwrap_or(Token::Point);
    match (change.action, new) {
        (Action::Insert, Token::Comma | Token::Bar) => format!("insert a {}", name(new)),
        (Action::Insert, Token::Point) => "put in a new point".to_owned(),
        (Action::Insert, _) => format!("insert a `{}`", new.text()),
        (Action::Replace, _) => format!("change {} to `{}`", quote(old), new.text()),
        (Action::Swap, _) => format!("swap `{}` and `{}`", &old[..1], &old[1..]),
        (Action::Delete, _) if old.trim().is_empty() => "join the digits".to_owned(),
        (Action::Delete, _) => format!("delete the {}", quote(old)),
    }
}
