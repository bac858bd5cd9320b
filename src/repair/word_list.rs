//! Recognises several words in one pair of square brackets, as a program prints a list of them.

use super::lenient::redraw;
use super::piece::{Piece, Row, extent, pieces, repeats, values};
use super::ranking::LONG;
use crate::diagnostic::{Code, Diagnostic};
use crate::semantics::meaning::meaning;
use crate::syntax::Token;

/// The one error for a text such as `[ [1|2,3], (1,2), () ]`.
pub(super) fn recognise(text: &str) -> Option<Diagnostic> {
    let inside = text.trim().strip_prefix('[')?.strip_suffix(']')?.trim();
    // A list of permutations alone is GAP's, and has advice of its own.
    if !inside.starts_with(['(', '[']) || !inside.contains('[') || text.len() >= LONG {
        return None;
    }
    let row: Row = pieces(text).collect();
    let mut depth = 0;
    let is_outer_comma = |piece: &Piece| {
        depth += piece.depth_change();
        depth == 0 && piece.is(Token::Comma)
    };
    let items: Vec<&[Piece]> = row[1..row.len() - 1].split(is_outer_comma).collect();
    let is_word =
        |item: &&[Piece]| !item.is_empty() && meaning(&text[extent(item).range()]).is_some();
    if items.len() < 2 || !items.iter().all(is_word) {
        return None;
    }
    // The words of a list are maps of the same points. One shared point may be a wrong digit.
    let repeats = repeats(&row);
    let has_identity = items.iter().any(|item| values(item).next().is_none());
    let has_inner_cycle = items[..items.len() - 1].iter().any(|item| item[0].is(Token::OpenParen));
    let is_likely = repeats > 1 || has_inner_cycle;
    if !has_identity && (!is_likely || redraw(text, &row).is_some()) {
        return None;
    }
    let message = format!("this is a list of {} words, not one word", items.len());
    let error = Diagnostic::new(Code::OtherFormat, message, extent(items[1]), "the second word");
    Some(error.note("write each word on a line of its own, with no brackets around them all"))
}
