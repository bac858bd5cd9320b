//! Recognises a text that is no attempt at a word: nothing, another notation, or an expression.
//! A format is named only once it has been seen to read the text.

use super::lenient::redraw;
use super::piece::{Row, bracket_surplus, pieces};
use super::wording::say;
use crate::Format;
use crate::basics::name::name_length;
use crate::diagnostic::Code::{self, *};
use crate::diagnostic::{Advice, Diagnostic, Edit, Fix, Note, Span};
use crate::expression::is_expression;
use crate::formats::faults::{abbreviated, find, find_any};
use crate::formats::notations::pairs::{named_state, to_table};
use crate::formats::systems::{best_advice, system};
use crate::formats::{advice, trial};
use crate::semantics::meaning::meaning;
use crate::transformation::Transformation;

/// Text that may be of another format, but may also be a slip. It counts only if that format reads
/// the whole.
struct Sign {
    marks: &'static [&'static str],
    format: Format,
    /// What the text then looks like, and the label of the mark.
    what: &'static str,
    label: &'static str,
}

const SIGNS: &[Sign] = &[
    Sign {
        marks: &["\n"],
        format: Format::Cayley,
        what: "a table of two rows",
        label: "the points end here, and their images follow",
    },
    Sign {
        marks: &["->", "→", "↦", "=>", "mapsto", "\\to", ":", "),"],
        format: Format::Pairs,
        what: "a list of pairs",
        label: "each point stands with its image",
    },
    Sign {
        marks: &[":=", ";", "return"],
        format: Format::Gap,
        what: "GAP's notation",
        label: "this belongs to a statement",
    },
    Sign {
        marks: &[">"],
        format: Format::Path,
        what: "Lipscomb's path notation",
        label: "this ends a path",
    },
    Sign {
        marks: &[";"],
        format: Format::Linear,
        what: "linear notation",
        label: "in that notation, a semicolon comes before a tree's root",
    },
    Sign {
        marks: &["|"],
        format: Format::Factors,
        what: "factorization notation",
        label: "in that notation, a bar comes before the point that a path returns to",
    },
    Sign {
        marks: &["))"],
        format: Format::Orbits,
        what: "the fast-iteration form",
        label: "its orbits end here",
    },
];

/// A name of fewer letters before a bracket is likelier to be a slip than a function.
const SHORTEST_FUNCTION: usize = 3;
/// Round brackets of more bytes than this are far likelier to be a cycle than a list of images.
const LONGEST_ROUND_LIST: usize = 200;
const IDENTITY: &str = "the identity is written `()`";
const OPERATORS: &[&str] = &["*", "^", "·", "⋅", "∘", "⁻¹", "²", "³", "\\circ", "\\cdot "];

fn other_format(what: &str, span: Span, label: &str) -> Diagnostic {
    let message = format!("this looks like {what}, not an attractor-cycle word");
    Diagnostic::new(OtherFormat, message, span, label)
}

pub(super) fn recognise(text: &str) -> Option<Diagnostic> {
    if text.trim().is_empty() {
        return Some(say(EmptyWord, Span::new(0, text.len()), "").note(IDENTITY));
    }
    // Most faulty words have only the notation's own characters, as few other texts do.
    if text.bytes().all(|byte| byte.is_ascii_digit() || b"()[],| ".contains(&byte)) {
        return SIGNS.iter().find_map(|sign| by_sign(text, sign)).or_else(|| list(text));
    }
    abbreviated(text)
        .or_else(|| from_program(text))
        .or_else(|| SIGNS.iter().find_map(|sign| by_sign(text, sign)))
        .or_else(|| named_identity(text))
        .or_else(|| schema(text))
        .or_else(|| list(text))
        .or_else(|| expression(text))
}

fn from_program(text: &str) -> Option<Diagnostic> {
    let (span, what) = system(text).or_else(|| call(text)).or_else(|| arrows(text))?;
    let mut error = other_format(what, span, "no word contains this");
    error.add_notes(best_advice(text));
    if arrows(text).is_none() {
        return Some(error);
    }
    let has_zero = pieces(text).any(|piece| piece.value() == Some(0));
    if has_zero || named_state(text).is_some() {
        error = error.note(to_table("for states with names, or counted from 0"));
    }
    Some(error.fix(same_map(Format::Pairs, text).or_else(|| word_of_arrows(text))))
}

/// The fix that writes the map which `format` reads in `text`. No other fix says "the same map" of
/// a text in another format.
fn same_map(format: Format, text: &str) -> Option<Fix> {
    let [map] = &trial(format, text)?[..] else { return None };
    Some(Fix::replace("write the same map as a word", Span::trimmed(text), map.to_string()))
}

/// The fix that writes the word for arrows with no brackets around them, such as `1->2->3`.
fn word_of_arrows(text: &str) -> Option<Fix> {
    // In `1,2->3`, the point 1 may go to 2, to 3 or nowhere.
    let is_loose = |item: &str| item.contains(char::is_numeric) && arrows(item).is_none();
    if !text.contains('{') && text.split(',').any(is_loose) {
        return None;
    }
    let row: Row = pieces(text).collect();
    let word = Fix::new("", redraw(text, &row)?.edits).apply(text)?;
    let message = "write these arrows as a word";
    Some(Fix::replace(message, Span::trimmed(text), meaning(&word)?.to_string()))
}

fn by_sign(text: &str, sign: &Sign) -> Option<Diagnostic> {
    let mark = find_any(text, sign.marks)?;
    let error = other_format(sign.what, mark, sign.label)
        .note(advice(sign.format, text)?)
        .fix(same_map(sign.format, text));
    let commas = text.match_indices(';').map(|(at, _)| Edit::replace(Span::new(at, at + 1), ","));
    let fix = Fix::new("if a comma was meant, use one", commas);
    let is_new =
        |fixed: &String| error.fixes.iter().all(|first| first.apply(text).as_ref() != Some(fixed));
    let does_fix_work =
        fix.apply(text).filter(is_new).is_some_and(|fixed| meaning(&fixed).is_some());
    Some(if does_fix_work { error.fix(fix) } else { error })
}

fn arrows(text: &str) -> Option<(Span, &'static str)> {
    if text.contains(['(', '[']) {
        return None;
    }
    Some((find_any(text, &["->", "→", "↦", "\\mapsto", "\\to"])?, "a list of pairs"))
}

/// A function's name, with its bracket straight after it.
fn call(text: &str) -> Option<(Span, &'static str)> {
    let start = text.trim_start();
    let (name, rest) = start.split_at(name_length(start));
    if name.chars().count() < SHORTEST_FUNCTION || !rest.starts_with(['(', '[']) {
        return None;
    }
    Some((find(text, name)?, "a call in some program"))
}

fn named_identity(text: &str) -> Option<Diagnostic> {
    if !["e", "id", "Id", "ID", "identity"].contains(&text.trim()) {
        return None;
    }
    let whole = Span::trimmed(text);
    let error = Diagnostic::new(OtherFormat, IDENTITY, whole, "not a word");
    Some(error.fix(Fix::replace("write the identity", whole, "()")))
}

/// Dots, with a variable somewhere.
fn schema(text: &str) -> Option<Diagnostic> {
    let dots = find_any(text, &["...", "…", "⋯", "dots"])?;
    let mut names = text.split(|c: char| !c.is_ascii_alphabetic() && c != '\\');
    if !text.contains(['(', '[']) || !names.any(|name| name.len() == 1 && name != "\\") {
        return None;
    }
    let message = "this has dots or variables, but a word writes out each point as a number";
    Some(Diagnostic::new(Ellipsis, message, dots, "which points go here?"))
}

/// Lists whose points repeat.
fn list(text: &str) -> Option<Diagnostic> {
    if text.trim_start().starts_with('(') || !text.contains(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let permutations = if text.contains('(') { list_in(Format::Gap, text) } else { None };
    permutations
        .or_else(|| list_in(Format::Images, text))
        .or_else(|| list_in(Format::Images0, text))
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
    let error = other_format(what, Span::trimmed(text), "a word never repeats a point");
    Some(error.note(advice(format, text)?))
}

pub(super) fn as_images(text: &str) -> Option<Note> {
    advice(Format::Images, text).or_else(|| advice(Format::Images0, text))
}

/// A product or power sign after a closing bracket.
fn expression(text: &str) -> Option<Diagnostic> {
    let follows_word = |span: &Span| text[..span.start].trim_end().ends_with([')', ']']);
    let span = OPERATORS.iter().find_map(|sign| find(text, sign).filter(follows_word))?;
    // Where the brackets do not balance, the sign may be a wrong key for one.
    let is_between_words = bracket_surplus(&text[..span.start]) == 0 && bracket_surplus(text) == 0;
    let message = "this is an expression, not a single word";
    let error = Diagnostic::new(OtherFormat, message, span, "a word has no operators");
    let work = " works out products `f * g`, powers `f ^ 2` and conjugates `f ^ p`";
    if is_expression(text) {
        return Some(error.note(Advice::Evaluator.between("", work)));
    }
    if is_between_words { Some(error) } else { None }
}

/// Whether `text` names each of the points 1 to n once, and then one of them again. That is far likelier
/// to be a path that closes up or ends at a fixed point, as `[1,2,3,3]` does, than a list of images.
fn is_path_with_one_more(text: &str) -> bool {
    let mut points: Vec<u32> = pieces(text).filter_map(|piece| piece.value()).collect();
    let last = points.pop();
    let closes = !text.trim_start().starts_with('(') || points.first() == last.as_ref();
    points.sort_unstable();
    closes && points.len() > 1 && points.iter().copied().eq(1..=points.len() as u32)
}

/// The note for a word's first error that names the format that would read it as it stands.
pub(super) fn advise(text: &str, code: Code) -> Option<Note> {
    let is_round = text.trim_start().starts_with('(');
    let (what, advice) = match code {
        BarePoint if text.trim().len() == 1 => return None,
        RepeatedPoint if is_path_with_one_more(text) => return None,
        RepeatedPoint | PointZero if is_round && text.len() > LONGEST_ROUND_LIST => return None,
        MissingSeparator | ShortInFlow | Ellipsis | UnexpectedText if is_round => return None,
        MissingSeparator | ShortInFlow | Ellipsis | UnexpectedText => ("images", as_images(text)?),
        RepeatedPoint | PointZero | BarePoint => ("images", as_images(text)?),
        NestedCycle => ("permutations", advice(Format::Gap, text)?),
        _ => return None,
    };
    Some(advice.given(&format!("if this is a list of {what}")))
}
