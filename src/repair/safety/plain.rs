//! The plain reading of a text, in three steps: it is respelled, spaces become commas, and idle
//! brackets go. Each step is left out unless it is beyond doubt.
//!
//! So `（1 2）(3)` is respelled as `(1 2)(3)`, which becomes `(1,2)(3)` and then `(1,2)`.

use std::collections::HashSet;

use super::rivals::has_rival_reading;
use crate::Transformation;
use crate::diagnostic::Edit;
use crate::formats::trial;
use crate::repair::images::OF_IMAGES;
use crate::repair::lists::{Brackets, Joint, List, lists, outermost};
use crate::repair::piece::{
    Piece, Row, Surplus, edited, may_be_run_together, pieces, spelled, values,
};
use crate::repair::search::automaton::accepts;
use crate::repair::stray::lexemes::{Lexeme, Lexemes};
use crate::syntax::Token;
use crate::syntax::symbols::{CLOSERS, OPENERS};

pub(super) fn plain_reading(text: &str) -> Option<Row> {
    if has_rival_reading(text) {
        return None;
    }
    let mut row = respelled(text)?;
    for step in [with_commas, without_idle_brackets] {
        if accepts(&row) {
            break;
        }
        row = step(text, &row).unwrap_or(row);
    }
    Some(row)
}

/// What has come since the last piece.
#[derive(Default)]
struct SinceLastPiece {
    has_room: bool,
    may_part_words: bool,
}

/// The symbols and numbers, if all else is markup that leaves no doubt about them.
fn respelled(text: &str) -> Option<Row> {
    let lexemes = Lexemes::of(text);
    let mut row = Row::new();
    let mut depth = 0;
    let mut offset = 0;
    let mut gap = SinceLastPiece::default();
    while let Some((span, lexeme)) = lexemes.next(offset) {
        gap.has_room |= span.start > offset;
        offset = span.end;
        let piece = match lexeme {
            Lexeme::Layout { has_room, may_part_words } => {
                gap.has_room |= has_room;
                gap.may_part_words |= may_part_words;
                continue;
            }
            Lexeme::Invisible(c) if !c.is_control() => continue,
            _ => lexemes.piece(span, lexeme)?,
        };
        match row.last_mut() {
            Some(_) if gap.may_part_words && depth <= 0 => return None,
            Some(last) if last.is_point() && piece.is_point() && !gap.has_room => {
                // Digits that something of no width keeps apart look like one number.
                if last.span().end != span.start {
                    return None;
                }
                *last = last.joined(piece, text);
            }
            _ => row.push(piece),
        }
        depth += piece.depth_change();
        gap = SinceLastPiece::default();
    }
    Some(row)
}

/// The maps of a `row`, if it may be lists of images in square brackets.
fn as_images(row: &[Piece]) -> Option<Vec<Transformation>> {
    let text = spelled(row);
    if !text.contains('[') {
        return None;
    }
    OF_IMAGES.into_iter().filter_map(|format| trial(format, &text)).find(|maps| !maps.is_empty())
}

/// The edits that `rewrite` makes to each list of trees, in order.
fn in_each_list(text: &str, row: &[Piece], rewrite: fn(&List<'_>) -> Vec<Edit>) -> Vec<Edit> {
    let lists = lists(text, row);
    let mut edits: Vec<Edit> =
        lists.iter().filter(|it| !it.has_cycle()).flat_map(rewrite).collect();
    edits.sort_by_key(|edit| edit.span);
    edits
}

fn commas_for_spaces(list: &List<'_>) -> Vec<Edit> {
    let Some((Joint::Space, earlier)) = list.joints.split_last() else { return Vec::new() };
    let are_all = |joint| earlier.iter().all(|&other| other == joint);
    match list.brackets {
        _ if may_have_lost_a_space(list) => Vec::new(),
        Brackets::Round if are_all(Joint::Space) => list.with_commas(),
        // The spaces in a longer belt may be bars: `[5 6 7]` may be `[5|6,7]`.
        Brackets::Square if are_all(Joint::Bar) => list.as_branches(),
        _ => Vec::new(),
    }
}

/// TeX prints no plain space, so the author of `(2 34)` may have lost one and never seen it.
fn may_have_lost_a_space(list: &List<'_>) -> bool {
    // No point is written twice in one pair of brackets, except that the first may close a cycle.
    let later: HashSet<u32> = list.points().skip(1).collect();
    let all: HashSet<u32> = list.points().collect();
    // For the same reason, 34 is one point beside 33 or 35.
    let has_neighbour = |number: &u32| {
        all.contains(&number.wrapping_sub(1)) || all.contains(&number.wrapping_add(1))
    };
    all.iter().any(|number| may_be_run_together(*number, &later) && !has_neighbour(number))
}

fn idle_brackets(list: &List<'_>) -> Vec<Edit> {
    let are_idle = match list.brackets {
        Brackets::Square => list.len() == 1,
        // Round brackets inside others are not idle: they may be square ones with a point lost.
        Brackets::Round => list.len() <= 1 && list.is_outermost,
        Brackets::Other => false,
    };
    if are_idle { list.without_brackets() } else { Vec::new() }
}

/// The edits that delete the points outside all brackets.
fn bare_points(row: &[Piece]) -> Vec<Edit> {
    let points = outermost(row).filter(|pieces| pieces[0].is_point());
    points.map(|point| Edit::delete(point[0].span())).collect()
}

/// The row with commas for spaces that can be nothing else: no comma competes with them, a bar
/// could not do as well, and they do not part a number's thousands.
fn with_commas(text: &str, row: &[Piece]) -> Option<Row> {
    let has_comma = row.iter().any(|piece| piece.is(Token::Comma));
    let edits = in_each_list(text, row, commas_for_spaces);
    let result = edited(row, &edits);
    if edits.is_empty() || as_images(&result).is_some() {
        return None;
    }
    let is_doubtful = |near: &[Piece]| {
        let may_part_thousands = text[near[2].span().range()].starts_with('0');
        let is_between_trees = !near[0].is_point() && !near[2].is_point();
        near[1].stand_in && (may_part_thousands || has_comma && is_between_trees)
    };
    if result.windows(3).any(is_doubtful) { None } else { Some(result) }
}

/// The row without brackets around one tree, fixed points and `()`, if nothing else is wrong.
fn without_idle_brackets(text: &str, row: &[Piece]) -> Option<Row> {
    if !Surplus::of(row).is_none() {
        return None;
    }
    let idle = in_each_list(text, row, idle_brackets);
    let moves_point = |map: &Transformation| map.moves().next().is_some();
    let may_be_images = || as_images(row).is_some_and(|maps| maps.iter().any(moves_point));
    if idle.is_empty() || !bare_points(row).is_empty() || may_be_images() {
        return None;
    }
    let unwrapped = edited(row, &idle);
    let fixed_points = bare_points(&unwrapped);
    let mut kept = edited(&unwrapped, &fixed_points);
    if kept.is_empty() {
        kept = pieces("()").collect();
    }
    if !accepts(&kept) {
        return None;
    }
    // Dropping a point that is repeated or out of range would hide that fault.
    let points: HashSet<u32> = values(row).collect();
    let written = row.iter().filter(|piece| piece.is_point()).count();
    let hides_fault = !fixed_points.is_empty() && (points.len() < written || points.contains(&0));
    if hides_fault || row.windows(3).any(|near| may_be_two_points(text, near)) {
        return None;
    }
    Some(kept)
}

/// Whether three pieces are a number alone in its brackets, which may have lost a comma.
fn may_be_two_points(text: &str, near: &[Piece]) -> bool {
    let &[before, number, after] = near else { return false };
    if !(before.is_in(OPENERS) && number.is_point() && after.is_in(CLOSERS)) {
        return false;
    }
    let digits = &text[number.span().range()];
    let is_padded = digits.starts_with('0') && digits.len() > 1;
    is_padded || number.value().is_none_or(|value| may_be_run_together(value, &HashSet::new()))
}
