//! Says what some moves do, and names each number that they change.

use super::name;
use crate::diagnostic::{Fix, FixKind, Span, quote};
use crate::repair::keys::Confusion;
use crate::repair::piece::{Piece, spelled};
use crate::repair::search::moves::{Action, Move};
use crate::syntax::Token;

/// Up to so many different changes are each named.
const NAMED: usize = 3;

/// Some moves as one fix.
pub(crate) fn fix<'a>(text: &str, moves: impl IntoIterator<Item = &'a Move>) -> Fix {
    let moves: Vec<&Move> = moves.into_iter().collect();
    let edits = moves.iter().map(|change| change.edit(text)).collect();
    let mut said: Vec<String> = moves.iter().map(|change| describe(text, change)).collect();
    said.dedup();
    let message = match moves[0].confusion {
        _ if said.len() == 1 && moves.len() > 1 => format!("{}, {} times", said[0], moves.len()),
        _ if said.len() <= NAMED => said.join(" and "),
        Some(Confusion::Key { typed, meant }) => {
            format!("change each {} to `{meant}`, and the like", quote(&typed.to_string()))
        }
        _ => format!("{}, and make the other changes shown", said[..NAMED].join(" and ")),
    };
    Fix { message, safe: false, edits, kind: FixKind::Moves }
}

fn describe(text: &str, change: &Move) -> String {
    let old = &text[change.span.range()];
    let new = change.symbol.unwrap_or(Token::Point);
    match (change.action, new) {
        (Action::Guess, _) if old.trim().is_empty() => {
            format!("put in the point {}", spelled(change.given()))
        }
        (Action::Drop, _) => {
            format!("leave out this {}", old.trim_matches(|c: char| !c.is_ascii_digit()))
        }
        (Action::Guess, _) => {
            format!(
                "change {}{} to `{}`",
                which(text, change.span),
                quote(old),
                spelled(change.given())
            )
        }
        _ if changes_numbers(text, change) => {
            let whole = change.given().next().map_or(change.span, Piece::span);
            format!("change {} to `{}`", quote(&text[whole.range()]), spelled(change.given()))
        }
        (Action::Insert, Token::Comma | Token::Bar) => format!("insert a {}", name(new)),
        (Action::Insert, _) => format!("insert a `{}`", new.text()),
        (Action::Swap, _) => format!("swap `{}` and `{}`", &old[..1], &old[1..]),
        (Action::Delete, _) => format!("delete the {}", quote(old)),
        _ => format!("change {} to `{}`", quote(old), new.text()),
    }
}

/// Tells the writing of a point at `span` from another.
fn which(text: &str, span: Span) -> &'static str {
    let point = &text[span.range()];
    let has_it = |text: &str| text.split(|c: char| !c.is_ascii_digit()).any(|it| it == point);
    if !point.starts_with(|c: char| c.is_ascii_digit()) {
        ""
    } else if has_it(&text[..span.start]) {
        "the later "
    } else if has_it(&text[span.end..]) {
        "the first "
    } else {
        ""
    }
}

/// Whether it makes other numbers of those that it takes, as a split or a join does.
fn changes_numbers(text: &str, change: &Move) -> bool {
    let Some(first) = change.given().next() else { return false };
    let old = text[first.span().range()].split(|c: char| !c.is_ascii_digit());
    let old = old.filter_map(|digits| digits.parse::<u32>().ok());
    change.action == Action::Rekey || !old.eq(change.given().filter_map(Piece::value))
}
