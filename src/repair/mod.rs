//! Explains why a word was refused. It runs only then, and never accepts anything.
//!
//! 1. `foreign` asks whether the whole text is in another notation.
//! 2. `explanation` looks for the cheapest ways from the text to a valid word. It draws on `stray`
//!    for the readings of stray text, on `misconceptions`, and on `search` for the moves, which
//!    consult the table of `keys`. `ranking` has the real grammar read each word.
//! 3. `errors` makes one error of each mistake in the best explanation, in the words of `wording` and
//!    `points`. The other explanations give further fixes.
//! 4. `strict` adds what only strict mode refuses, `overlaps` makes the fixes fit together, and
//!    `safety` judges them.

mod arrows;
mod errors;
mod explanation;
mod foreign;
mod keys;
mod misconceptions;
mod overlaps;
mod piece;
mod points;
mod ranking;
mod safety;
mod search;
mod stray;
mod strict;
mod wording;

use crate::diagnostic::{Code, Diagnostic, Error, Fix, MAX_FIXES, Report, Span};
use crate::semantics::meaning::meaning;
use crate::syntax::ast::Ast;
use crate::transformation::Transformation;
use explanation::Findings;
pub(crate) use stray::lexemes::plain_character;

/// What a word is held to, besides the grammar.
#[derive(Clone, Copy, Default)]
pub(crate) struct Rules {
    /// Its points are distinct and in range.
    pub(crate) points: bool,
    pub(crate) degree: Option<u32>,
    pub(crate) strict: bool,
}

/// The faults of a refused text. It has an `ast` if the grammar accepts it.
#[cold]
pub(crate) fn explain(text: &str, ast: Option<&Ast<'_>>, rules: Rules) -> Error {
    explain_towards(text, ast, rules, None)
}

/// The same. If the map that was `meant` is known, the fixes that give it come first.
pub(crate) fn explain_towards(
    text: &str,
    ast: Option<&Ast<'_>>,
    rules: Rules,
    meant: Option<&Transformation>,
) -> Error {
    let mut error = diagnose(text, ast, rules, meant);
    if let (Some(meant), [only]) = (meant, &mut error.diagnostics[..]) {
        put_first(text, meant, &mut only.fixes);
    }
    error
}

/// Makes the first of some `fixes` one that gives the map `meant`.
fn put_first(text: &str, meant: &Transformation, fixes: &mut Vec<Fix>) {
    let gives_it =
        |fix: &Fix| fix.apply(text).and_then(|word| meaning(&word)).as_ref() == Some(meant);
    let fix = match fixes.iter().position(gives_it) {
        Some(index) => fixes.remove(index),
        None => Fix::replace("write the expected map", Span::trimmed(text), meant.to_string()),
    };
    fixes.insert(0, fix);
    fixes.truncate(MAX_FIXES);
}

fn diagnose(
    text: &str,
    ast: Option<&Ast<'_>>,
    rules: Rules,
    meant: Option<&Transformation>,
) -> Error {
    let foreign = if ast.is_none() { foreign::recognise(text) } else { None };
    if let Some(mut error) = foreign {
        errors::name_dropped_numbers(text, &mut error);
        return error.into();
    }
    let map = if rules.strict && ast.is_some() { meaning(text) } else { None };
    let mut report = Report::default();
    let list = if ast.is_some() { points::as_list_of_images(text) } else { None };
    let is_cut_off = match list {
        Some(error) => {
            report.slip(error);
            false
        }
        None => report_mistakes(text, rules, meant, &mut report),
    };
    if let (Some(ast), true) = (ast, rules.strict) {
        strict::judge_belts(ast, map.is_some(), &mut report);
    }
    let mut error = report.into_error();
    let errors = &mut error.diagnostics;
    add_notes(text, is_cut_off, errors);
    overlaps::disentangle(errors);
    errors.iter_mut().for_each(|error| errors::name_dropped_numbers(text, error));
    if ast.is_none() || rules.strict {
        safety::judge(text, map, errors);
    }
    error
}

/// Reports all but the belts that strict mode refuses, and says whether the word looks cut off.
fn report_mistakes(
    text: &str,
    rules: Rules,
    meant: Option<&Transformation>,
    report: &mut Report,
) -> bool {
    let mut findings = explanation::explain(text, rules);
    if let (Findings::Explained(all), Some(meant)) = (&mut findings, meant) {
        let index = all.iter().position(|it| meaning(&it.word).as_ref() == Some(meant));
        all[..=index.unwrap_or(0)].rotate_right(1);
    }
    errors::report(text, &findings, rules, report);
    let row = match &findings {
        Findings::Explained(all) => all[0].draft.first_row(),
        Findings::Unfinished { draft, .. } => draft.first_row(),
    };
    if rules.strict {
        strict::judge_zeros(text, row, report);
    }
    errors::is_cut_off(row)
}

fn add_notes(text: &str, is_cut_off: bool, errors: &mut [Diagnostic]) {
    let advice = foreign::advise(text, errors[0].code);
    errors[0].notes.extend(advice);
    if is_cut_off {
        let unclosed = errors.iter().position(|error| error.code == Code::UnclosedBracket);
        let note = "the word looks cut off: it ends while a bracket is open";
        errors[unclosed.unwrap_or(0)].notes.push(note.to_owned());
    }
}
