//! Recognises a text that is no attempt at a word: nothing, another notation, or an expression.
//! A format is named only once it has been seen to read the text.

use super::lenient::word_of_arrows;
use super::piece::{bracket_surplus, pieces};
use super::stray::lexemes::{Lexeme, Lexemes};
use super::stray::readings;
use super::wording::say;
use crate::Format;
use crate::basics::name::name_length;
use crate::diagnostic::Code::*;
use crate::diagnostic::{Advice, Diagnostic, Edit, Fix, FixKind, Span};
use crate::expression::lexer::lexemes;
use crate::expression::{is_equation, is_expression};
use crate::formats::faults::{abbreviated, find, find_any};
use crate::formats::notations::pairs::{named_state, to_table};
use crate::formats::systems::{best_advice, system};
use crate::formats::{advice, trial};
use crate::semantics::meaning::meaning;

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
const IDENTITY: &str = "the identity is written `()`";
const OPERATORS: &[&str] =
    &["*", "^", "·", "⋅", "∘", "×", " o ", "⁻¹", "²", "³", "\\circ", "\\cdot ", "\\cdot("];

pub(super) fn looks_like(what: &str) -> String {
    format!("this looks like {what}, not an attractor-cycle word")
}

pub(super) fn recognise(text: &str) -> Option<Diagnostic> {
    if text.trim().is_empty() {
        return Some(say(EmptyWord, Span::new(0, text.len()), "").note(IDENTITY));
    }
    // Most faulty words have only the notation's own characters, as few other texts do.
    if text.bytes().all(|byte| byte.is_ascii_digit() || b"()[],| ".contains(&byte)) {
        return SIGNS.iter().find_map(|sign| by_sign(text, sign));
    }
    abbreviated(text)
        .or_else(|| from_program(text))
        .or_else(|| SIGNS.iter().find_map(|sign| by_sign(text, sign)))
        .or_else(|| named_identity(text))
        .or_else(|| schema(text))
        .or_else(|| equation(text))
        .or_else(|| expression(text))
}

fn from_program(text: &str) -> Option<Diagnostic> {
    let (span, what) = system(text).or_else(|| call(text)).or_else(|| arrows(text))?;
    let mut error = Diagnostic::new(OtherFormat, looks_like(what), span, "no word contains this");
    error.add_notes(best_advice(text));
    if arrows(text).is_none() {
        return Some(error);
    }
    let has_zero = pieces(text).any(|piece| piece.value() == Some(0));
    if has_zero || named_state(text).is_some() {
        error = error.note(to_table("for states with names, or counted from 0"));
    }
    Some(error.fix(same_map(Format::Pairs, text).or_else(|| of_arrows(text))))
}

/// The fix that writes the map which `format` reads in `text`. No other fix says "the same map" of
/// a text in another format.
pub(super) fn same_map(format: Format, text: &str) -> Option<Fix> {
    let [map] = &trial(format, text)?[..] else { return None };
    let fix = Fix::replace("write the same map as a word", Span::trimmed(text), map.to_string());
    Some(fix.of_kind(FixKind::Translate))
}

/// The fix that writes the word for arrows with no brackets around them, such as `1->2->3`.
fn of_arrows(text: &str) -> Option<Fix> {
    // In `1,2->3`, the point 1 may go to 2, to 3 or nowhere.
    let is_loose = |item: &str| item.contains(char::is_numeric) && arrows(item).is_none();
    if !text.contains('{') && text.split(',').any(is_loose) {
        return None;
    }
    let word = word_of_arrows(text, &readings(text)[0].row)?;
    let message = "write these arrows as a word";
    Some(Fix::replace(message, Span::trimmed(text), meaning(&word)?.to_string()))
}

fn by_sign(text: &str, sign: &Sign) -> Option<Diagnostic> {
    let mark = find_any(text, sign.marks)?;
    let error = Diagnostic::new(OtherFormat, looks_like(sign.what), mark, sign.label)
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
    let lexemes = Lexemes::of(text);
    let mut all = std::iter::successors(lexemes.next(0), |(span, _)| lexemes.next(span.end));
    let (span, _) = all.find(|(_, lexeme)| matches!(lexeme, Lexeme::Arrow { .. }))?;
    Some((span, "a list of pairs"))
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

fn equation(text: &str) -> Option<Diagnostic> {
    let sign = find_any(text, &["=", "≠"])?;
    // A name before the sign only says what the word is called.
    if !text[..sign.start].contains([')', ']']) || !is_equation(&lexemes(text, &|_| false)) {
        return None;
    }
    let message = "this is an equation, not a single word";
    let error = Diagnostic::new(OtherFormat, message, sign, "a word stands on each side of this");
    Some(error.note(Advice::Evaluator.between("", " says whether an equation is true")))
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
