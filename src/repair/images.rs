//! Recognises a list of images, such as `[2,3,3,3]`, or a list of permutations. Those are much like
//! words, but their points repeat.

use super::foreign::{looks_like, same_map};
use super::lenient::redraw;
use super::piece::{Row, pieces, repeats};
use super::points::first_repeat;
use crate::diagnostic::Code::{self, *};
use crate::diagnostic::{Diagnostic, Fix, Note, Span};
use crate::formats::{advice, trial};
use crate::{Format, Transformation};

pub(super) const OF_IMAGES: [Format; 2] = [Format::Images, Format::Images0];
/// Round brackets of more bytes than this are far likelier to be a cycle than a list of images.
const LONGEST_ROUND_LIST: usize = 200;

/// The one error of a text that is likelier to be such a list than a word.
pub(super) fn recognise(text: &str, is_grammatical: bool) -> Option<Diagnostic> {
    if text.contains('|') || !text.contains(|c: char| c.is_ascii_digit()) {
        return None;
    }
    if is_grammatical {
        return grammatical(text);
    }
    if is_round(text) {
        return None;
    }
    let permutations = text.contains('(').then_some(Format::Gap);
    permutations.into_iter().chain(OF_IMAGES).find_map(|format| list_in(format, text))
}

fn is_round(text: &str) -> bool {
    text.trim_start().starts_with('(')
}

fn list_in(format: Format, text: &str) -> Option<Diagnostic> {
    let maps = trial(format, text)?;
    let is_gap = format == Format::Gap;
    let share_points =
        |pair: &[Transformation]| !is_gap || pair[0].moves().any(|(x, _)| pair[1].apply(x) != x);
    let has_identity = is_gap && maps.len() > 1 && text.contains("()");
    let repeats = has_identity
        || maps.windows(2).any(share_points)
        || !maps.iter().all(Transformation::is_permutation);
    if !repeats && !text.contains(".0") {
        return None;
    }
    let what = if is_gap { "a list of permutations" } else { "a list of images" };
    let label = "a word never repeats a point";
    let error = Diagnostic::new(OtherFormat, looks_like(what), Span::trimmed(text), label);
    Some(error.note(advice(format, text)?).fix(same_map(format, text)))
}

/// The grammar accepts the text, so its error is that of a repeated point.
fn grammatical(text: &str) -> Option<Diagnostic> {
    let row: Row = pieces(text).collect();
    let repeats = repeats(&row);
    // In a cycle, one repeat alone is likelier to be a slip.
    let is_cycle = is_round(text) && (repeats == 1 || text.len() > LONGEST_ROUND_LIST);
    if repeats == 0 || is_cycle || is_path_with_one_more(text) {
        return None;
    }
    let (format, advice) = OF_IMAGES.into_iter().find_map(|it| Some((it, advice(it, text)?)))?;
    let as_arrows = redraw(text, &row).map(|redrawn| {
        Fix::new("if each point goes to the next, write each only once", redrawn.edits)
    });
    let error = Diagnostic { message: looks_like("a list of images"), ..first_repeat(&row)? };
    match same_map(format, text) {
        Some(as_images) => Some(error.note(advice).fix(as_images).fix(as_arrows)),
        // Paths that stand side by side, as in `[1,2][2,1]`, are seldom several lists.
        None if as_arrows.is_some() && !text.starts_with("[[") => None,
        None => Some(error.note(advice)),
    }
}

/// Whether `text` names each of the points 1 to n once, and then one of them again. That is far likelier
/// to be a path that closes up or ends at a fixed point, as `[1,2,3,3]` does, than a list of images.
fn is_path_with_one_more(text: &str) -> bool {
    let mut points: Vec<u32> = pieces(text).filter_map(|piece| piece.value()).collect();
    let last = points.pop();
    let closes = !is_round(text) || points.first() == last.as_ref();
    points.sort_unstable();
    closes && points.len() > 1 && points.iter().copied().eq(1..=points.len() as u32)
}

/// The note for a word's first error that names the format that would read it as it stands.
pub(super) fn advise(text: &str, code: Code) -> Option<Note> {
    if code == NestedCycle {
        return Some(advice(Format::Gap, text)?.given("if this is a list of permutations"));
    }
    let codes = [BarePoint, MissingSeparator, ShortInFlow, Ellipsis, UnexpectedText];
    let may_be_list = match code {
        RepeatedPoint => !is_path_with_one_more(text) && text.len() <= LONGEST_ROUND_LIST,
        PointZero => !is_round(text) || text.len() <= LONGEST_ROUND_LIST,
        _ => codes.contains(&code) && !is_round(text) && text.trim().len() > 1,
    };
    if !may_be_list {
        return None;
    }
    let advice = OF_IMAGES.into_iter().find_map(|format| advice(format, text))?;
    Some(advice.given("if this is a list of images"))
}
