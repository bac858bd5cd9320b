//! Recognises a text that is no attempt at a word: nothing, another notation, or an expression.
//! A command is named only once it has been seen to read the text.

use super::piece::pieces;
use super::wording::say;
use crate::basics::name::name_length;
use crate::diagnostic::Code::{self, *};
use crate::diagnostic::{Diagnostic, Edit, Fix, Span};
use crate::expression::is_expression;
use crate::formats::faults::{abbreviated, find, find_any};
use crate::formats::systems::{best_advice, system};
use crate::formats::{Format, advice, trial};
use crate::semantics::meaning::meaning;
use crate::transformation::Transformation;

/// Text that may also be a slip, and counts only if the format reads the whole.
#[rustfmt::skip]
const POSSIBLE: &[(&[&str], Format, &str, &str)] = &[
    (&["->", "→", "↦", "=>", "mapsto", "\\to", ":", "),"], Format::Pairs, "a list of pairs", "each point stands with its image"),
    (&[":=", ";", "return"], Format::Gap, "GAP's notation", "this belongs to a statement"),
    (&[">"], Format::Path, "Lipscomb's path notation", "this ends a path"),
    (&[";"], Format::Linear, "linear notation", "there, a semicolon comes before a tree's root"),
    (&["|"], Format::Factors, "factorization notation", "there, a bar comes before the point that a path returns to"),
    (&["))"], Format::Orbits, "the fast-iteration form", "its orbits end here"),
];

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
    let from_system = || {
        let (span, what) = system(text).or_else(|| call(text)).or_else(|| arrows(text))?;
        let notes = Vec::from_iter(best_advice(text));
        Some(Diagnostic { notes, ..other_format(what, span, "no word contains this") })
    };
    let possible = |&(marks, format, what, label): &(&[&str], Format, &str, &str)| {
        let error = other_format(what, find_any(text, marks)?, label).note(advice(format, text)?);
        let commas = text.match_indices(';').map(|(at, _)| Edit::replace((at..at + 1).into(), ","));
        let fix = Fix::new("if a comma was meant, use one", commas);
        Some(error.fix(fix.apply(text).and_then(|fixed| meaning(&fixed)).map(|_| fix)))
    };
    let known =
        abbreviated(text).or_else(from_system).or_else(|| POSSIBLE.iter().find_map(possible));
    known.or_else(|| whole_text(text)).or_else(|| expression(text))
}

fn arrows(text: &str) -> Option<(Span, &'static str)> {
    Some((
        find_any(text, &["->", "→", "↦"]).filter(|_| !text.contains(['(', '[']))?,
        "a list of pairs",
    ))
}

/// A function's name, with its bracket straight after it.
fn call(text: &str) -> Option<(Span, &'static str)> {
    let name = &text.trim_start()[..name_length(text.trim_start())];
    let span = find(text, name).filter(|_| name.chars().nth(2).is_some())?;
    text[span.end..].starts_with(['(', '[']).then_some((span, "a call in some program"))
}

/// A name for the identity, a schema, or lists whose points repeat.
fn whole_text(text: &str) -> Option<Diagnostic> {
    let (word, whole) = (text.trim(), Span::trimmed(text));
    if ["e", "id", "Id", "ID", "identity"].contains(&word) {
        let error = Diagnostic::new(OtherFormat, IDENTITY, whole, "not a word");
        return Some(error.fix(Fix::replace("write the identity", whole, "()")));
    }
    let mut names = word.split(|c: char| !c.is_ascii_alphabetic() && c != '\\');
    let dots = find_any(text, &["...", "…", "⋯", "dots"]).filter(|_| word.contains(['(', '[']));
    if let Some(dots) = dots.filter(|_| names.any(|name| name.len() == 1 && name != "\\")) {
        let message = "this is a schema: a word writes out each point, as a number";
        return Some(Diagnostic::new(Ellipsis, message, dots, "which points go here?"));
    }
    let list = |format| {
        let (maps, is_gap) = (trial(format, text)?, format == Format::Gap);
        let shares =
            |f: &[Transformation]| !is_gap || f[0].moves().any(|(x, _)| f[1].apply(x) != x);
        let repeats =
            maps.windows(2).any(shares) || !maps.iter().all(Transformation::is_permutation);
        let advice = (repeats || word.contains(".0")).then(|| advice(format, text))??;
        let what = if is_gap { "a list of permutations" } else { "a list of images" };
        Some(other_format(what, whole, "a word never repeats a point").note(advice))
    };
    let may_be_list = !word.starts_with('(') && word.contains(|c: char| c.is_ascii_digit());
    let lists = [Format::Gap, Format::Images, Format::Images0].into_iter();
    lists.skip(usize::from(!word.contains('('))).filter(|_| may_be_list).find_map(list)
}

pub(super) fn as_images(text: &str) -> Option<String> {
    advice(Format::Images, text).or_else(|| advice(Format::Images0, text))
}

/// A product or power sign after a closing bracket.
fn expression(text: &str) -> Option<Diagnostic> {
    let follows_word = |span: &Span| text[..span.start].trim_end().ends_with([')', ']']);
    let span = OPERATORS.iter().find_map(|sign| find(text, sign).filter(follows_word))?;
    let depth: isize = pieces(&text[..span.start]).map(|piece| piece.depth()).sum();
    let message = "this is an expression, not a single word";
    let error = Diagnostic::new(OtherFormat, message, span, "a word has no operators");
    let note = "`acn eval` works out products `f * g`, powers `f ^ 2` and conjugates `f ^ p`";
    if is_expression(text) { Some(error.note(note)) } else { (depth == 0).then_some(error) }
}

/// The note for a word's first error that names the format that would read it as it stands.
pub(super) fn advise(text: &str, code: Code) -> Option<String> {
    let is_round = text.trim_start().starts_with('(');
    let (what, advice) = match code {
        BarePoint if text.trim().len() == 1 => return None,
        // Long round brackets are far likelier to be a cycle.
        RepeatedPoint | PointZero if is_round && text.len() > 200 => return None,
        MissingSeparator | ShortInFlow | Ellipsis | UnexpectedText if is_round => return None,
        MissingSeparator | ShortInFlow | Ellipsis | UnexpectedText => ("images", as_images(text)?),
        RepeatedPoint | PointZero | BarePoint => ("images", as_images(text)?),
        NestedCycle => ("permutations", advice(Format::Gap, text)?),
        _ => return None,
    };
    Some(format!("if this is a list of {what}, {advice}"))
}
