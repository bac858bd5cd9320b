//! Explains why a word was refused. It runs only then, and never accepts anything.
//!
//! 1. `foreign` asks whether the whole text is in another notation.
//! 2. `explanation` looks for the cheapest ways from the text to a valid word. It draws on `stray`
//!    for the readings of stray text, on `lenient` for the arrows that the text draws, on
//!    `misconceptions`, which look at the `lists` in its brackets, and on `search` for the moves, which
//!    consult the table of `keys`. `ranking` has the real grammar read each word.
//! 3. `errors` makes one error of each mistake in the best explanation, in the words of `wording` and
//!    `points`. The other explanations give further fixes.
//! 4. `strict` adds what only strict mode refuses, `overlaps` makes the fixes fit together, and
//!    `safety` judges them. `promises` sees that together they lead where they should.

mod errors;
mod explanation;
mod foreign;
mod keys;
pub(crate) mod lenient;
mod lists;
mod misconceptions;
mod overlaps;
mod piece;
mod points;
mod products;
mod promises;
mod ranking;
mod safety;
mod search;
mod stray;
mod strict;
mod word_list;
mod wording;

use crate::diagnostic::{Code, Diagnostic, Error, Report};
use crate::limits::MAX_ERRORS;
use crate::semantics::meaning::meaning;
use crate::syntax::ast::Ast;
use crate::syntax::driver::derivation;
use crate::transformation::Transformation;
pub(crate) use piece::bracket_surplus;
use ranking::LONG;
pub(crate) use stray::lexemes::plain_character;

/// What a word is held to, besides the grammar.
#[derive(Clone, Copy, Default)]
pub(crate) struct Demands {
    /// Its points are distinct and in range.
    pub(crate) points: bool,
    pub(crate) degree: Option<u32>,
    pub(crate) strict: bool,
}

/// The faults of a refused text. It has an `ast` if the grammar accepts it.
#[cold]
pub(crate) fn explain(text: &str, ast: Option<&Ast<'_>>, rules: Demands) -> Error {
    explain_towards(text, ast, rules, None)
}

/// The same. If the map that was `meant` is known, the fixes that give it come first.
pub(crate) fn explain_towards(
    text: &str,
    ast: Option<&Ast<'_>>,
    rules: Demands,
    meant: Option<&Transformation>,
) -> Error {
    let mut error = diagnose(text, ast, rules, meant);
    let errors = &mut error.diagnostics;
    if let Some(degree) = rules.degree {
        promises::keep_within(degree, text, errors);
    }
    match meant {
        Some(meant) => lead_to(meant, text, rules, errors),
        None if rules.points => lead_to_a_word(text, rules, errors),
        None => {}
    }
    errors.iter_mut().for_each(|error| errors::name_dropped_numbers(text, error));
    error
}

/// Makes the first fixes of the `errors` give the map `meant`.
fn lead_to(meant: &Transformation, text: &str, rules: Demands, errors: &mut [Diagnostic]) {
    let is_meant = |word: &str| promises::valid_map(word, rules).as_ref() == Some(meant);
    if promises::mended(text, errors).is_some_and(|word| is_meant(&word)) {
        return;
    }
    let word = meant.to_string();
    if is_meant(&word) {
        promises::share_out(text, &word, errors, Some("the expected map"));
    }
}

/// Makes the first fixes of the `errors` give a valid word, if each has one.
fn lead_to_a_word(text: &str, rules: Demands, errors: &mut [Diagnostic]) {
    if errors.len() == MAX_ERRORS || text.len() >= LONG {
        return;
    }
    let Some(mut word) = promises::mended(text, errors) else { return };
    if promises::valid_map(&word, rules).is_some() {
        return;
    }
    // One mistake may have hidden another, so the result is explained in its turn.
    let ast = derivation(&word);
    let further = diagnose(&word, ast.as_ref(), rules, None).diagnostics;
    word = promises::mended(&word, &further).unwrap_or(word);
    let valid = match promises::valid_map(&word, rules) {
        Some(_) => Some(word),
        None => promises::salvaged(&word, rules),
    };
    if let Some(valid) = valid {
        promises::share_out(text, &valid, errors, None);
    }
}

fn diagnose(
    text: &str,
    ast: Option<&Ast<'_>>,
    rules: Demands,
    meant: Option<&Transformation>,
) -> Error {
    let foreign = if ast.is_none() { foreign::recognise(text) } else { None };
    let foreign = foreign.or_else(|| word_list::recognise(text));
    if let Some(error) = foreign {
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
    if ast.is_none() || rules.strict {
        safety::judge(text, map, errors);
    }
    error
}

/// Reports all but the belts that strict mode refuses, and says whether the word looks cut off.
fn report_mistakes(
    text: &str,
    rules: Demands,
    meant: Option<&Transformation>,
    report: &mut Report,
) -> bool {
    let findings = explanation::explain(text, rules, meant);
    errors::report(text, &findings, rules, report);
    let row = findings.draft.first_row();
    if rules.strict {
        strict::judge_zeros(text, row, report);
    }
    errors::is_cut_off(row)
}

fn add_notes(text: &str, is_cut_off: bool, errors: &mut [Diagnostic]) {
    let advice = foreign::advise(text, errors[0].code);
    errors[0].add_notes(advice);
    if is_cut_off {
        let unclosed = errors.iter().position(|error| error.code == Code::UnclosedBracket);
        let note = "the word looks cut off: it ends while a bracket is open";
        errors[unclosed.unwrap_or(0)].notes.push(note.to_owned());
    }
}
