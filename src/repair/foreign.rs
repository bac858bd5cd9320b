//! Recognises a text written in another notation, or as an expression.
//! A command is named only once it has been seen to read the text.

use std::collections::HashSet;

use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Span};
use crate::expression::{Step, steps};
use crate::formats::faults::{abbreviated, find};
use crate::formats::{Format, advice};
use crate::semantics::meaning::meaning;

/// Text that no word has: the marks, the format to try, and what they belong to.
const SURE: &[(&[&str], Format, &str)] = &[
    (
        &["IdentityTransformation", "Transformation(", "Transformation ("],
        Format::Gap,
        "GAP's notation",
    ),
    (&["Transf("], Format::Libsemigroups, "libsemigroups' notation"),
    (&["\\begin{array}", "matrix}"], Format::Latex, "a LaTeX matrix"),
];

/// Text that may also be a slip, and counts only if the format reads the whole.
const POSSIBLE: &[(&[&str], Format, &str)] = &[
    (&["->", "→", "↦", "),"], Format::Pairs, "a list of pairs"),
    (&[">"], Format::Path, "Lipscomb's path notation"),
    (&[";"], Format::Linear, "linear notation"),
    (&["|"], Format::Factors, "factorization notation"),
    (&["))"], Format::Orbits, "the fast-iteration form"),
];

const OPERATORS: &[&str] = &["*", "^", "·", "⋅", "∘", "⁻¹", "²", "³", "\\circ", "\\cdot "];

pub(super) fn recognise(text: &str) -> Option<Diagnostic> {
    let marked = |&(marks, format, what): &(&[&str], Format, &str)| {
        let span = marks.iter().find_map(|mark| find(text, mark))?;
        let message = format!("this looks like {what}, not an attractor-cycle word");
        let error = Diagnostic::new(Code::OtherFormat, message, span, "this belongs to it");
        Some(Diagnostic { notes: Vec::from_iter(advice(format, text)), ..error })
    };
    abbreviated(text)
        .or_else(|| SURE.iter().find_map(marked))
        .or_else(|| POSSIBLE.iter().filter_map(marked).find(|error| !error.notes.is_empty()))
        .or_else(|| whole_text(text))
        .or_else(|| expression(text))
}

/// A name for the identity, a list of images with no commas or no brackets, or a schema.
fn whole_text(text: &str) -> Option<Diagnostic> {
    let word = text.trim();
    let error =
        |code, message, label| Some(Diagnostic::new(code, message, find(text, word)?, label));
    if ["e", "id", "Id", "ID", "identity"].contains(&word) {
        let fix = Fix::new("write the identity", [Edit::replace(find(text, word)?, "()")]);
        return Some(
            error(Code::OtherFormat, "the identity is written `()`", "not a word")?.fix(fix),
        );
    }
    let dots = ["...", "…", "⋯", "dots"].iter().find_map(|dots| find(text, dots));
    let has_variable = || {
        word.split(|c: char| !c.is_alphabetic() && c != '\\')
            .any(|name| name.chars().count() == 1 && name != "\\")
    };
    if let Some(dots) = dots.filter(|_| word.contains(['(', '[']) && has_variable()) {
        let message = "this is a schema: a word writes out each point, as a number";
        return Some(Diagnostic::new(Code::Ellipsis, message, dots, "which points go here?"));
    }
    (!word.starts_with('(') && (!word.starts_with('[') || !word.contains(','))).then_some(())?;
    let (advice, mut seen) = (as_images(text)?, HashSet::new());
    word.split(|c: char| !c.is_ascii_digit())
        .find(|digits| !digits.is_empty() && !seen.insert(*digits))?;
    let message = "this looks like a list of images, not an attractor-cycle word";
    Some(error(Code::OtherFormat, message, "a word never repeats a point")?.note(advice))
}

pub(super) fn as_images(text: &str) -> Option<String> {
    advice(Format::Images, text).or_else(|| advice(Format::Images0, text))
}

/// A product or power sign after a closing bracket.
fn expression(text: &str) -> Option<Diagnostic> {
    let follows_word = |span: &Span| text[..span.start].trim_end().ends_with([')', ']']);
    let span = OPERATORS.iter().find_map(|sign| find(text, sign).filter(follows_word))?;
    let message = "this is an expression, not a single word";
    let error = Diagnostic::new(Code::OtherFormat, message, span, "a word has no operators");
    let note = "`acn eval` works out products `f * g`, powers `f ^ 2` and conjugates `f ^ p`";
    Some(if is_expression(text) { error.note(note) } else { error })
}

fn is_expression(text: &str) -> bool {
    steps(text).is_ok_and(|steps| {
        steps.iter().all(|step| match step {
            Step::Word(span) => meaning(&text[span.range()]).is_some(),
            step => !matches!(step, Step::Name(_)),
        })
    })
}

/// Adds to a word's first error the format that would read it as it stands.
pub(super) fn advise(text: &str, error: &mut Diagnostic) {
    let as_list = || as_images(text).map(|advice| format!("if this is a list of images, {advice}"));
    error.notes.extend(match error.code {
        Code::BarePoint if text.trim().len() == 1 => None,
        Code::RepeatedPoint | Code::PointZero | Code::BarePoint => as_list(),
        Code::MissingSeparator | Code::ShortInFlow if text.trim_start().starts_with('[') => {
            as_list()
        }
        Code::NestedCycle => advice(Format::Gap, text)
            .map(|advice| format!("if this is a list of permutations, {advice}")),
        _ => None,
    });
}
