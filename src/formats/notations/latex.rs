//! Two rows as a LaTeX matrix.

use std::io;

use super::{listed_images, listed_points};
use crate::basics::output::Output;
use crate::diagnostic::Span;
use crate::formats::driver::{Input, Statement};
use crate::formats::grammars::latex::LineParser;
use crate::formats::lexing::latex::Symbols;
use crate::formats::lexing::symbol::{Number, Symbol};
use crate::{Error, Transformation};

pub struct Matrix {
    /// The terms before its `=`.
    pub(crate) name: Option<Span>,
    pub(crate) rows: Vec<Vec<Number>>,
}

pub(super) fn read(input: Input<'_>) -> Result<Vec<Statement>, Error> {
    let mut found = Vec::new();
    let symbols = Symbols::new(input.text, input.start);
    LineParser::new().parse(&mut found, symbols).map_err(|stop| input.explain(stop))?;
    if found.is_empty() {
        check_has_no_terms(input)?;
    }
    let statement =
        |Matrix { name, rows }| Statement { name, maps: input.table(&rows).map(|map| vec![map]) };
    Ok(found.into_iter().map(statement).collect())
}

/// The rows of a text that is one matrix of numbers.
pub(crate) fn rows(matrix: &str) -> Option<Vec<Vec<Number>>> {
    let mut found = Vec::new();
    LineParser::new().parse(&mut found, Symbols::new(matrix, 0)).ok()?;
    found.pop().map(|matrix| matrix.rows)
}

/// Terms with no matrix, unless they name one on the next line, are not passed over in silence.
fn check_has_no_terms(input: Input<'_>) -> Result<(), Error> {
    let mut symbols = input.symbols().filter(|found| found.symbol != Symbol::Comma);
    let Some(first) = symbols.next() else { return Ok(()) };
    if symbols.last().unwrap_or(first).symbol == Symbol::Assign {
        return Ok(());
    }
    Err(input.malformed("there is no matrix here", first.span, "a matrix belongs here").into())
}

/// Writes an `array`: it needs no package, and `pmatrix` stops at ten columns.
pub(super) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    out.list(r"\left(\begin{array}{*{", [*listed_points(map).end()], "", "}{c}} ")?;
    out.list("", listed_points(map), " & ", r" \\ ")?;
    out.list("", listed_images(map), " & ", r" \end{array}\right)")
}
