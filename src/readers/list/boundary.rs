//! The two questions that place the end of a value, answered from its format's rules: does it need
//! more lines, and can the next line be one of them?

use std::borrow::Cow;

use super::assignment::Assignment;
use super::layout::{Ending, Layout, Start};
use super::likeness::is_prose;
use super::line::{is_in, trim};
use super::piece::Piece;
use crate::Format;
use crate::formats::lexing::prompt::GAP_PROMPT;
use crate::syntax::symbols::OPENERS;

/// A name or a title is looked for in this many bytes, so that a long line costs no more.
const HEAD: usize = 256;
/// The round brackets around a field, as in `Semigroup(gens, rec(`.
const DEPTH_OF_FIELD: isize = 2;

/// Whether a `piece` of `bytes` needs more lines.
#[inline]
pub(super) fn runs_on(piece: &Piece, bytes: &[u8], layout: Layout) -> bool {
    let code = || piece.last_line.bare_code(bytes, layout);
    let is_in_paragraph = piece.last.is_some() && !piece.ends_blank;
    let has_semicolon = piece.last == Some(b';');
    // A sign that ends a line asks for more even across blank lines.
    let asks_for_more = || {
        layout.rules.goes_on_after.iter().any(|word| match word.as_bytes() {
            [sign] => piece.last == Some(*sign),
            keyword => trim(&code()).ends_with(keyword),
        })
    };
    let is_unfinished = match layout.rules.ending {
        Ending::BlankLine => is_in_paragraph,
        _ if layout.paragraphs => is_in_paragraph && !has_semicolon,
        Ending::Semicolon if has_semicolon => false,
        Ending::Line | Ending::Semicolon => piece.is_open() || asks_for_more(),
        Ending::Formula => {
            let is_amid_formula = piece.nesting.in_formula() || asks_for_more();
            piece.is_open() || is_amid_formula && !piece.ends_blank
        }
    };
    // A title may have a bracket in it, and still ends with its line.
    is_unfinished && !(piece.line_count == 1 && is_title(trim(&code()), layout))
}

/// Whether the `next` line cannot belong to the unfinished `piece`, and so can only start a record.
pub(super) fn starts_anew(piece: &Piece, next: &Piece, bytes: &[u8], layout: Layout) -> bool {
    if has_fresh_prompt(next, bytes) {
        return true;
    }
    let untrimmed = next.last_line.bare_code(bytes, layout);
    let code = trim(&untrimmed);
    let text = head(code);
    let Some(first) = text.chars().next() else { return false };
    if layout.rules.ending == Ending::Formula {
        // Matrices do not nest.
        return piece.nesting.square > 0 && text.contains("\\begin");
    }
    if is_named(code) {
        let is_in_record = layout.format == Format::Gap && piece.nesting.round >= DEPTH_OF_FIELD;
        let is_field = is_in_record && !text.contains(|c| is_in(c, OPENERS));
        return !is_field;
    }
    // A dictionary has its keys in quotes. Anywhere else they are around a whole value.
    let is_quoted = first == '"' && code.len() > r#""""#.len();
    if is_quoted && layout.format != Format::Pairs {
        return true;
    }
    if layout.paragraphs || layout.rules.ending == Ending::BlankLine {
        return is_title(code, layout) && !piece.is_open();
    }
    // A line that closes more than it opens is no value by itself, whatever it starts with.
    next.nesting.depth() >= 0 && !takes(piece, start_of(first, piece, layout), layout)
}

/// Whether a piece starts with the prompt that never stands before the rest of a statement.
pub(super) fn has_fresh_prompt(piece: &Piece, bytes: &[u8]) -> bool {
    bytes[piece.span.range()].trim_ascii_start().starts_with(GAP_PROMPT.as_bytes())
}

/// What the `first` character of a line starts, below `piece`.
fn start_of(first: char, piece: &Piece, layout: Layout) -> Start {
    let [round, square, brace, letter] = layout.rules.starts;
    // In one of GAP's lists, a cycle may follow another with no comma.
    let awaits_cycle = layout.format == Format::Gap && piece.last == Some(b')') && piece.is_open();
    let ends_in_name = piece.last.is_some_and(|last| last.is_ascii_alphabetic());
    let awaits_arguments = layout.format.language().is_program() && ends_in_name;
    match first {
        '(' if awaits_cycle || awaits_arguments => Start::Rest,
        '(' => round,
        '[' => square,
        '{' => brace,
        '（' | '［' => Start::Value,
        _ if first.is_alphabetic() => letter,
        _ => Start::Rest,
    }
}

/// Whether `piece` has a place for what a line starts.
fn takes(piece: &Piece, start: Start, layout: Layout) -> bool {
    // With no bracket open, only a sign or `return` can have kept it from ending.
    let follows_keyword = layout.format == Format::Gap && piece.nesting.depth() == 0;
    let expects_item = piece.expects_item() || follows_keyword;
    match start {
        Start::Rest => true,
        Start::Value => false,
        Start::Item => expects_item,
        Start::ItemOfList => expects_item && !piece.is_amid_numbers(),
        Start::Row => !piece.is_amid_numbers(),
    }
}

fn is_title(code: &[u8], layout: Layout) -> bool {
    let starts_with_text = code.first().is_some_and(|&first| !is_in(first, OPENERS));
    starts_with_text && !is_named(code) && is_prose(&head(code), layout.format)
}

fn head(code: &[u8]) -> Cow<'_, str> {
    String::from_utf8_lossy(&code[..code.len().min(HEAD)])
}

/// Whether `code` starts by defining a name.
#[inline]
pub(super) fn is_named(code: &[u8]) -> bool {
    // Most lines are ruled out before any is decoded.
    let may_be = code.trim_ascii_start().first().is_some_and(|&first| !is_in(first, OPENERS));
    may_be && Assignment::of(&head(code)).name.is_some()
}
