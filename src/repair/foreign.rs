//! Recognises a text written in another notation, or as an expression.
//! A command is named only once it has been seen to read the text.

use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Span};
use crate::expression::{Step, steps};
use crate::formats::faults::{abbreviated, find};
use crate::formats::{Format, advice, signature, trial};
use crate::name::name_length;
use crate::semantics::meaning::meaning;
use crate::transformation::Transformation;

/// The formats that show by their names or prompts.
const SYSTEMS: [(Format, &str); 3] = [
    (Format::Gap, "GAP's notation"),
    (Format::Latex, "a LaTeX matrix"),
    (Format::Libsemigroups, "libsemigroups' notation"),
];

/// The marks of other systems, none of which a word has.
const MARKS: &[(&[&str], &str)] = &[
    (&["Cycles[", "PermutationList[", "PermutationCycles[", "{{"], "Mathematica's notation"),
    (&["Permutation("], "a permutation of SymPy's or Sage's"),
    (&["sage:", "map:"], "Sage's notation"),
    (&["array("], "a NumPy array"),
    (&["PartialPerm", "PPerm"], "a partial permutation of GAP's or libsemigroups'"),
    (&["Sym(", "PermutationGroup<"], "Magma's notation"),
];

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

const OPERATORS: &[&str] = &["*", "^", "·", "⋅", "∘", "⁻¹", "²", "³", "\\circ", "\\cdot "];

/// The system that `text` comes from, and where that shows.
pub(crate) fn system(text: &str) -> Option<(Span, &'static str)> {
    let is_latex = text.contains(['\\', '$']);
    let marked = MARKS
        .iter()
        .find_map(|(marks, what)| Some((marks.iter().find_map(|mark| find(text, mark))?, *what)));
    marked.filter(|_| !is_latex).or_else(|| {
        SYSTEMS.iter().find_map(|&(format, what)| Some((signature(format, text)?, what)))
    })
}

fn other_format(what: &str, span: Span, label: &str) -> Diagnostic {
    let message = format!("this looks like {what}, not an attractor-cycle word");
    Diagnostic::new(Code::OtherFormat, message, span, label)
}

pub(super) fn recognise(text: &str) -> Option<Diagnostic> {
    let from_system = || {
        let (span, what) = system(text).or_else(|| call(text)).or_else(|| arrows(text))?;
        let own = SYSTEMS
            .iter()
            .map(|system| &system.0)
            .filter(|&&format| signature(format, text).is_some());
        let advice = own.chain(Format::ALL).find_map(|&format| advice(format, text));
        Some(Diagnostic {
            notes: Vec::from_iter(advice),
            ..other_format(what, span, "no word contains this")
        })
    };
    let possible = |&(marks, format, what, label): &(&[&str], Format, &str, &str)| {
        let span = marks.iter().find_map(|mark| find(text, mark))?;
        let error = other_format(what, span, label).note(advice(format, text)?);
        let commas =
            text.match_indices(';').map(|(at, _)| Edit::replace(Span::new(at, at + 1), ","));
        let fix = Fix::new("if a comma was meant, use one", commas);
        Some(error.fix(fix.apply(text).and_then(|fixed| meaning(&fixed)).map(|_| fix)))
    };
    abbreviated(text)
        .or_else(from_system)
        .or_else(|| POSSIBLE.iter().find_map(possible))
        .or_else(|| whole_text(text))
        .or_else(|| expression(text))
}

fn arrows(text: &str) -> Option<(Span, &'static str)> {
    let span = ["->", "→", "↦"].iter().find_map(|arrow| find(text, arrow))?;
    (!text.contains(['(', '['])).then_some((span, "a list of pairs"))
}

/// A function's name, with its bracket straight after it.
fn call(text: &str) -> Option<(Span, &'static str)> {
    let name = &text.trim_start()[..name_length(text.trim_start())];
    let span = find(text, name).filter(|_| name.chars().nth(2).is_some())?;
    text[span.end..].starts_with(['(', '[']).then_some((span, "a call in some program"))
}

/// A name for the identity, a schema, or lists whose points repeat.
fn whole_text(text: &str) -> Option<Diagnostic> {
    let (word, whole) =
        (text.trim(), Span::new(text.len() - text.trim_start().len(), text.trim_end().len()));
    if ["e", "id", "Id", "ID", "identity"].contains(&word) {
        let error =
            Diagnostic::new(Code::OtherFormat, "the identity is written `()`", whole, "not a word");
        return Some(error.fix(Fix::new("write the identity", [Edit::replace(whole, "()")])));
    }
    let dots = ["...", "…", "⋯", "dots"].iter().find_map(|dots| find(text, dots));
    let has_variable = || {
        word.split(|c: char| !c.is_ascii_alphabetic() && c != '\\')
            .any(|name| name.len() == 1 && name != "\\")
    };
    if let Some(dots) = dots.filter(|_| word.contains(['(', '[']) && has_variable()) {
        let message = "this is a schema: a word writes out each point, as a number";
        return Some(Diagnostic::new(Code::Ellipsis, message, dots, "which points go here?"));
    }
    let lists = [
        (Format::Gap, "a list of permutations"),
        (Format::Images, "a list of images"),
        (Format::Images0, "a list of images"),
    ];
    lists.into_iter().filter(|_| !word.starts_with('(')).find_map(|(format, what)| {
        let maps = trial(format, text)?;
        let shares = |pair: &[Transformation]| {
            format != Format::Gap || pair[0].moves().any(|(x, _)| pair[1].apply(x) != x)
        };
        let repeats = maps.windows(2).any(shares)
            || !maps.iter().all(Transformation::is_permutation)
            || word.contains(".0");
        Some(
            other_format(what, whole, "a word never repeats a point")
                .note(repeats.then(|| advice(format, text))??),
        )
    })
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
    steps(text, &|_| false).is_ok_and(|steps| {
        let inverts = text.contains(['-', '−', '⁻'])
            || steps.iter().any(|step| matches!(step, Step::Conjugate { .. }));
        steps.iter().all(|step| match step {
            Step::Word(span) => {
                meaning(&text[span.range()]).is_some_and(|map| !inverts || map.is_permutation())
            }
            step => !matches!(step, Step::Name(_)),
        })
    })
}

/// Adds to a word's first error the format that would read it as it stands.
pub(super) fn advise(text: &str, error: &mut Diagnostic) {
    let as_list = || as_images(text).map(|advice| format!("if this is a list of images, {advice}"));
    error.notes.extend(match error.code {
        Code::BarePoint if text.trim().len() == 1 => None,
        // Long round brackets are far likelier to be a cycle.
        Code::RepeatedPoint | Code::PointZero if text.starts_with('(') && text.len() > 200 => None,
        Code::RepeatedPoint | Code::PointZero | Code::BarePoint => as_list(),
        Code::MissingSeparator | Code::ShortInFlow | Code::Ellipsis | Code::UnexpectedText
            if !text.trim_start().starts_with('(') =>
        {
            as_list()
        }
        Code::NestedCycle => advice(Format::Gap, text)
            .map(|advice| format!("if this is a list of permutations, {advice}")),
        _ => None,
    });
}
