//! Explains why a word was refused. It runs only then, and never accepts anything.
//!
//! 1. `foreign` asks whether the whole text is in another notation.
//! 2. `stray` turns stray text into the symbols that it stands for.
//! 3. `search` finds the cheapest `moves` that make a word. Beside it, `misconceptions` is a table
//!    of habits that take several at once, each a `pattern`.
//! 4. `ranking` has the real grammar read each proposal, and orders those that it accepts.
//! 5. `wording` makes an error of each place that the best one edits, and `errors` adds the fixes.
//! 6. `points` and `strict` judge the word as repaired, and `safety` judges the fixes.

mod arrows;
mod errors;
mod foreign;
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

use crate::diagnostic::{Error, Report};
use crate::semantics::meaning::meaning;
use crate::syntax::ast::Ast;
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
    let foreign = if ast.is_none() { foreign::recognise(text) } else { None };
    if let Some(error) = foreign {
        return error.into();
    }
    let mut report = Report::default();
    let row = match ast {
        Some(_) => piece::pieces(text).filter(piece::Piece::is_point).collect(),
        None => errors::mend(text, stray::scan(text, &mut report), rules.degree, &mut report),
    };
    let map = if rules.strict && ast.is_some() { meaning(text) } else { None };
    if rules.strict {
        strict::judge_zeros(text, &row, &mut report);
        if let Some(ast) = ast {
            strict::judge_belts(ast, map.is_some(), &mut report);
        }
    }
    if rules.points {
        points::judge(text, ast, row, rules.degree.unwrap_or(u32::MAX), &mut report);
    }
    let mut error = report.into_error();
    let first = &mut error.diagnostics[0];
    first.notes.extend(foreign::advise(text, first.code));
    overlaps::disentangle(text, rules.degree, &mut error.diagnostics);
    if ast.is_none() || rules.strict {
        safety::judge(text, map, &mut error.diagnostics);
    }
    error
}
