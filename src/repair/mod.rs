//! Explains why a word was refused. It runs only then, and never accepts anything.
//!
//! 1. `foreign`, `word_list`, `cycles` and `images` ask whether the text is in another notation.
//! 2. `explanation` looks for the cheapest ways from the text to a valid word. It draws on `stray`
//!    for the readings of stray text, on `lenient` for the arrows that the text draws, on
//!    `misconceptions`, which look at the `lists` in its brackets, and on `search` for the moves, which
//!    consult the table of `keys`. `ranking` has the real grammar read each word.
//! 3. `errors` makes one error of each mistake in the best explanation, in the words of `wording` and
//!    `points`. The other explanations give further fixes.
//! 4. `strict` adds what only strict mode refuses, `overlaps` makes the fixes fit together, and
//!    `safety` judges them. `promises` sees that together they lead where they should.

mod cycles;
mod errors;
mod explanation;
mod foreign;
mod images;
mod keys;
pub(crate) mod lenient;
mod lists;
mod misconceptions;
mod overlaps;
mod piece;
mod points;
mod promises;
mod ranking;
mod safety;
mod search;
mod stray;
mod strict;
mod word_list;
mod wording;

use crate::comparison::Meant;
use crate::diagnostic::{Code, Diagnostic, Error, Report};
use crate::limits::MAX_ERRORS;
use crate::semantics::meaning::meaning;
use crate::syntax::ast::Ast;
use crate::syntax::driver::derivation;
use crate::transformation::Transformation;
#[cfg(feature = "documents")]
pub(crate) use cycles::product;
pub(crate) use piece::bracket_surplus;
use ranking::LONG;
use stray::Reading;
pub(crate) use stray::lexemes::plain_character;

/// What a word is held to, besides the grammar.
#[derive(Clone, Copy, Default)]
pub(crate) struct Demands {
    /// Its points are distinct and in range.
    pub(crate) points: bool,
    pub(crate) degree: Option<u32>,
    pub(crate) strict: bool,
}

/// The faults of a refused text. It has an `ast` if the grammar accepts it. If the map that was
/// `meant` is known, the fixes that give it come first.
#[cold]
pub(crate) fn explain(
    text: &str,
    ast: Option<&Ast<'_>>,
    rules: Demands,
    meant: Option<Meant<'_>>,
) -> Error {
    let mut error = diagnose(text, ast, rules, meant.map(|meant| meant.map));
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
fn lead_to(meant: Meant<'_>, text: &str, rules: Demands, errors: &mut [Diagnostic]) {
    let is_meant = |word: &str| promises::valid_map(word, rules).as_ref() == Some(meant.map);
    if promises::mended(text, errors).is_some_and(|word| is_meant(&word)) {
        return;
    }
    let word = meant.map.to_word(meant.style);
    if is_meant(&word) {
        promises::rewrite(text, &word, "write the expected map".to_owned(), errors);
    }
}

/// Makes the first fixes of the `errors` give a valid word, if each has one.
fn lead_to_a_word(text: &str, rules: Demands, errors: &mut [Diagnostic]) {
    if errors.len() == MAX_ERRORS || text.len() >= LONG {
        return;
    }
    let Some(word) = promises::mended(text, errors) else { return };
    if promises::valid_map(&word, rules).is_some() {
        return;
    }
    // One mistake may have hidden another, so the result is explained in its turn.
    let ast = derivation(&word);
    let further = diagnose(&word, ast.as_ref(), rules, None).diagnostics;
    match promises::mended(&word, &further) {
        Some(word) if promises::valid_map(&word, rules).is_some() => {
            let message = promises::described(errors.iter().chain(&further));
            promises::rewrite(text, word.trim(), message, errors);
        }
        _ => promises::keep_safe(errors),
    }
}

fn diagnose(
    text: &str,
    ast: Option<&Ast<'_>>,
    rules: Demands,
    meant: Option<&Transformation>,
) -> Error {
    let foreign = if ast.is_none() { foreign::recognise(text) } else { None };
    if let Some(error) = foreign.or_else(|| word_list::recognise(text)) {
        return error.into();
    }
    let readings = stray::readings(text);
    let explain = |text: &str| {
        let rules = Demands { points: true, ..rules };
        if promises::valid_map(text, rules).is_some() {
            return Vec::new();
        }
        searched(text, derivation(text).as_ref(), stray::readings(text), rules, None).diagnostics
    };
    let mut error = if let Some(error) = cycles::recognise(text, &readings[0], rules, explain) {
        error.into()
    } else if let Some(error) = images::recognise(text, ast.is_some()) {
        return error.into();
    } else {
        searched(text, ast, readings, rules, meant)
    };
    if ast.is_none() || rules.strict {
        let map = if ast.is_some() { meaning(text) } else { None };
        safety::judge(text, map, &mut error.diagnostics);
    }
    error
}

/// The errors of a text that is meant as a word, and has these `readings`.
fn searched(
    text: &str,
    ast: Option<&Ast<'_>>,
    readings: Vec<Reading>,
    rules: Demands,
    meant: Option<&Transformation>,
) -> Error {
    let mut report = Report::default();
    let findings = explanation::explain(text, readings, rules, meant);
    errors::report(text, &findings, rules, &mut report);
    let row = findings.draft.first_row();
    if rules.strict {
        strict::judge_zeros(text, row, &mut report);
        if let Some(ast) = ast {
            strict::judge_belts(ast, meaning(text).is_some(), &mut report);
        }
    }
    let mut error = report.into_error();
    add_notes(text, errors::is_cut_off(row), &mut error.diagnostics);
    overlaps::disentangle(&mut error.diagnostics);
    error
}

fn add_notes(text: &str, is_cut_off: bool, errors: &mut [Diagnostic]) {
    errors[0].add_notes(images::advise(text, errors[0].code));
    if is_cut_off {
        let unclosed = errors.iter().position(|error| error.code == Code::UnclosedBracket);
        let note = "the word looks cut off: it ends while a bracket is open";
        errors[unclosed.unwrap_or(0)].notes.push(note.to_owned());
    }
}
