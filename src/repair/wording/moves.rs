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
    let mut said: Vec<String> = Vec::new();
    for change in &moves {
        let description = describe(text, change);
        if !said.contains(&description) {
            said.push(description);
        }
        if said.len() > NAMED {
            let message = in_short(text, &moves);
            return Fix { message, safe: false, edits, kind: FixKind::Moves };
        }
    }
    let message = match &said[..] {
        [one] if moves.len() > 1 => format!("{one}, {} times", moves.len()),
        _ => said.join(" and "),
    };
    Fix { message, safe: false, edits, kind: FixKind::Moves }
}

fn in_short(text: &str, moves: &[&Move]) -> String {
    let is_one_habit = moves.iter().all(|change| change.confusion == moves[0].confusion);
    match moves[0].confusion {
        Some(Confusion::Key { typed, meant }) if is_one_habit => {
            format!("change {} to `{meant}`, {} times", quote(&typed.to_string()), moves.len())
        }
        _ => counted(text, moves),
    }
}

/// Names the first moves that change a number, and counts the rest.
fn counted(text: &str, moves: &[&Move]) -> String {
    let of_numbers = moves.iter().filter(|change| changes_numbers(text, change));
    let named: Vec<String> = of_numbers.take(NAMED).map(|change| describe(text, change)).collect();
    match moves.len() - named.len() {
        all if named.is_empty() => format!("make {all} changes"),
        1 => format!("{}, and make one more change", named.join(" and ")),
        rest => format!("{}, and make {rest} more changes", named.join(" and ")),
    }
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
