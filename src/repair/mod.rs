//! Explains why a word was refused. It runs only then, and never accepts anything.
//!
//! 1. `foreign` asks whether the whole text is in another notation.
//! 2. `scan` turns stray text into the symbols that it stands for.
//! 3. `search` finds the cheapest edits that make a word. Beside it, `misconceptions` is a table
//!    of habits that take several edits at once.
//! 4. `ranking` has the real grammar read each proposal, and orders those that it accepts.
//! 5. `wording` makes an error of each place that the best one edits, and `errors` adds the fixes.
//! 6. `points` and `strict` judge the word as repaired, and `safety` judges the fixes.

mod automaton;
mod errors;
mod foreign;
mod misconceptions;
mod moves;
mod outline;
mod piece;
mod points;
mod ranking;
mod safety;
mod scan;
mod search;
mod stray;
mod strict;
mod wording;

use crate::diagnostic::{Code, Diagnostic, Error, Report, Span};
use crate::semantics::meaning::meaning;
use crate::syntax::ast::Ast;
pub(crate) use foreign::system;
use piece::{Piece, pieces};

/// What a word is held to.
#[derive(Clone, Copy)]
pub(crate) enum Rules {
    Grammar,
    Meaning { strict: bool, degree: Option<u32> },
}

/// The faults of a text that the grammar refuses.
#[cold]
pub(crate) fn explain_syntax(text: &str, rules: Rules) -> Error {
    if text.trim().is_empty() {
        let whole = Span::new(0, text.len());
        let error =
            Diagnostic::new(Code::EmptyWord, "there is no word here", whole, "a word was expected");
        return error.note("the identity is written `()`").into();
    } else if let Some(diagnostic) = foreign::recognise(text) {
        return diagnostic.into();
    }
    let (pieces, mut report) = scan::scan(text);
    let repaired = errors::mend(text, pieces, &mut report);
    let mut error = conclude(text, None, &repaired, rules, report);
    safety::judge(text, None, &mut error.diagnostics);
    error
}

/// The faults of a word that the grammar accepts.
#[cold]
pub(crate) fn explain_meaning(ast: &Ast<'_>, rules: Rules) -> Error {
    let (text, mut report) = (ast.text, Report::default());
    let Rules::Meaning { strict: true, .. } = rules else {
        return conclude(text, Some(ast), &pieces(text), rules, report);
    };
    let map = meaning(text);
    strict::belts(ast, map.as_ref(), &mut report);
    let mut error = conclude(text, Some(ast), &pieces(text), rules, report);
    safety::judge(text, map, &mut error.diagnostics);
    error
}

fn conclude(
    text: &str,
    ast: Option<&Ast<'_>>,
    pieces: &[Piece],
    rules: Rules,
    mut report: Report,
) -> Error {
    if let Rules::Meaning { strict, degree } = rules {
        points::judge(text, ast, pieces, degree, &mut report);
        if strict {
            strict::leading_zeros(text, pieces, &mut report);
        }
    }
    let mut error = report.into_error();
    foreign::advise(text, &mut error.diagnostics[0]);
    errors::disentangle(text, &mut error.diagnostics);
    error
}
