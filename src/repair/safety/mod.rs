//! The one place that calls a fix safe.
//!
//! A text's *plain reading* is its symbols and numbers once three things are set aside: how they
//! are spelled, spaces where only commas fit, and brackets that say nothing. **A fix is safe if the
//! text has a plain reading and the fix leaves it as it is**, or if it turns a valid word into
//! another for the same map. So a safe fix cannot join, split or change a number.

pub(super) mod rivals;

use std::collections::HashSet;

use crate::diagnostic::{Diagnostic, Edit};
use crate::repair::misconceptions::pattern::Rewriter;
use crate::repair::piece::{Piece, Word, edited, pieces, surplus};
use crate::repair::safety::rivals::has_rival_reading;
use crate::repair::search::automaton::accepts;
use crate::repair::stray::lexemes::{Lexeme, Lexemes};
use crate::semantics::meaning::meaning;
use crate::transformation::Transformation;

/// Marks each error's first fix as safe if it is, and then drops the others.
/// The text has the meaning `map`, if only strict mode refuses it.
pub(in crate::repair) fn judge(text: &str, map: Option<Transformation>, errors: &mut [Diagnostic]) {
    let mut errors = errors.iter_mut().filter(|error| !error.fixes.is_empty()).peekable();
    let Some(before) = errors.peek().and_then(|_| plain_reading(text)) else { return };
    let is_plain = |text: &str| are_same(pieces(text), &before);
    if map.is_none() && is_plain(text) {
        return;
    }
    let is_safe = |fixed: String| match map {
        Some(_) => meaning(&fixed) == map,
        None => is_plain(&fixed) || plain_reading(&fixed).is_some_and(|new| are_same(new, &before)),
    };
    for error in errors.filter(|error| error.fixes[0].apply(text).is_some_and(is_safe)) {
        error.fixes.truncate(1);
        error.fixes[0].safe = true;
    }
}

fn are_same(a: impl IntoIterator<Item = Piece>, b: &[Piece]) -> bool {
    a.into_iter().map(|a| (a.symbol, a.value)).eq(b.iter().map(|b| (b.symbol, b.value)))
}

fn plain_reading(text: &str) -> Option<Word> {
    if has_rival_reading(text) {
        return None;
    }
    let mut word = respelled(text)?;
    for step in [with_commas, without_idle_brackets] {
        word = if accepts(&word) { word } else { step(text, &word).unwrap_or(word) };
    }
    Some(word)
}

/// The symbols and numbers, if all else is markup that leaves no doubt about them.
fn respelled(text: &str) -> Option<Word> {
    let (lexemes, mut word, mut depth) = (Lexemes::of(text), Vec::<Piece>::new(), 0);
    // Whether there is room since the last piece, and whether that piece was set apart.
    let (mut at, mut spaced, mut apart) = (0, false, false);
    while let Some((span, lexeme)) = lexemes.next(at) {
        (spaced, at) = (spaced || span.start > at, span.end);
        match (lexeme, lexemes.piece((span, lexeme)), word.last_mut()) {
            (Lexeme::Layout(room, parts), ..) => (spaced, apart) = (spaced | room, apart | parts),
            (Lexeme::Invisible(c), ..) if !c.is_control() => {}
            (_, None, _) => return None,
            (.., Some(_)) if apart && depth <= 0 => return None,
            // Digits that something of no width keeps apart look like one number.
            (_, Some(piece), Some(last)) if last.is("p") && piece.is("p") && !spaced => {
                *last = (last.span().end == span.start).then(|| last.joined(piece, text))?;
                apart = false;
            }
            (_, Some(piece), _) => {
                word.push(piece);
                (depth, spaced, apart) = (depth + piece.depth(), false, false);
            }
        }
    }
    Some(word)
}

/// The numbers of each pair of square brackets, if the text may be one or more lists of images.
fn image_lists(word: &[Piece]) -> Option<Vec<Vec<u32>>> {
    let has = |list: &[Piece], symbol| list.iter().any(|piece| piece.is(symbol));
    let images = |list: &[Piece]| {
        let start = list.iter().rposition(|piece| piece.is("["))?;
        let values: Vec<u32> = list[start..].iter().filter_map(|piece| piece.value).collect();
        let base = u32::from(!values.contains(&0));
        let in_range = values.iter().all(|&value| ((value - base) as usize) < values.len());
        (in_range && !has(&list[..start], "p") && !has(list, "|")).then_some(values)
    };
    word.split_inclusive(|piece| piece.is("]")).filter(|list| has(list, "p")).map(images).collect()
}

/// The word with commas for spaces that can be nothing else: no comma competes with them, a bar
/// could not do as well, and they do not part a number's thousands.
fn with_commas(text: &str, word: &[Piece]) -> Option<Word> {
    let has_comma = word.iter().any(|piece| piece.is(","));
    let belt = if has_comma { "[t t] → [t,t]" } else { "[S] → [L]" };
    let edits = Rewriter::new(text, word).edits(&["(S) → (L)", belt, "[B t] → [B,t]"]);
    let spaced =
        (!edits.is_empty() && image_lists(word).is_none()).then(|| edited(word, &edits))?;
    let is_doubtful = |near: &[Piece]| {
        let is_zero = text[near[2].span().range()].starts_with('0');
        near[1].stand_in && (is_zero || has_comma && !near[0].is("p") && !near[2].is("p"))
    };
    (!spaced.windows(3).any(is_doubtful)).then_some(spaced)
}

/// Whether a lone number might be two points whose comma was lost.
pub(in crate::repair) fn may_be_run_together(value: u32, points: &HashSet<u32>) -> bool {
    let units = (1..=value.max(1).ilog10()).map(|place| 10u32.pow(place));
    let mut splits = units.map(|unit| [value / unit, value % unit]);
    splits.any(|[a, b]| a != b && b > 0 && !(points.contains(&a) && points.contains(&b)))
}

/// The word without brackets around one tree, fixed points and `()`, if nothing else is wrong.
fn without_idle_brackets(text: &str, word: &[Piece]) -> Option<Word> {
    (surplus(word) == [0, 0]).then_some(())?;
    // Round brackets inside others may be square ones with a point lost.
    let idle = Rewriter::new(text, word).edits(&["[t] → t", "^(t) → t", "^() → "]);
    let unwrapped = (!idle.is_empty()).then(|| edited(word, &idle))?;
    let bare_points = |word| Rewriter::new(text, word).edits(&["^p → "]);
    let fixed: Vec<Edit> = bare_points(&unwrapped);
    let kept = edited(&unwrapped, &fixed);
    let is_identity = |list: &Vec<u32>| list.iter().copied().eq(1..=list.len() as u32);
    let may_be_images = image_lists(word).is_some_and(|lists| !lists.iter().all(is_identity));
    let is_word = (kept.is_empty() || accepts(&kept)) && bare_points(word).is_empty();
    (is_word && !may_be_images).then_some(())?;

    let written = word.iter().filter(|piece| piece.is("p"));
    let points: HashSet<u32> = written.clone().filter_map(|piece| piece.value).collect();
    let is_doubtful = |near: &[Piece]| {
        let is_padded = text[near[1].span().range()].starts_with('0') && near[1].span().len() > 1;
        let is_lone = near[0].is("([") && near[1].is("p") && near[2].is(")]");
        is_lone && (is_padded || near[1].value.is_none_or(|x| may_be_run_together(x, &points)))
    };
    // Dropping a point that is repeated or out of range would hide that fault.
    let hides_fault = !fixed.is_empty() && (points.len() < written.count() || points.contains(&0));
    let kept = if kept.is_empty() { pieces("()").collect() } else { kept };
    (!hides_fault && !word.windows(3).any(is_doubtful)).then_some(kept)
}
