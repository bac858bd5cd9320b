//! Two rows as a LaTeX matrix.

use std::io;

use crate::basics::output::Output;
use crate::diagnostic::Span;
use crate::formats::driver::{Input, Statement};
use crate::formats::lexing::latex::Symbols;
use crate::formats::lexing::symbol::{Number, Symbol};
use crate::formats::listing::{listed_images, listed_points};
use crate::formats::rules::{FormatRules, Language};
use crate::{Error, Transformation};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::missing_errors_doc)]
    grammar,
    "/other/latex.rs"
);

pub(in crate::formats) const RULES: FormatRules = FormatRules {
    example: r"`\begin{pmatrix} 1 & 2 & 3 \\ 2 & 1 & 2 \end{pmatrix}`",
    lists_every_point: true,
    language: Language::Tex,
};

pub struct Matrix {
    /// The terms before its `=`.
    name: Option<Span>,
    rows: Vec<Vec<Number>>,
}

pub(in crate::formats) fn read(input: Input<'_>) -> Result<Vec<Statement>, Error> {
    let mut found = Vec::new();
    input.parse_with(Symbols::new(input.text, input.start), |symbols| {
        grammar::LineParser::new().parse(&mut found, symbols)
    })?;
    if found.is_empty() {
        check_has_no_terms(input)?;
    }
    let statement =
        |Matrix { name, rows }| Statement { name, maps: input.table(&rows).map(|map| vec![map]) };
    Ok(found.into_iter().map(statement).collect())
}

/// The numbers of a matrix, row by row.
pub(crate) fn cells(matrix: &str) -> Vec<Number> {
    let number =
        |(_, symbol, _)| if let Symbol::Number(number) = symbol { Some(number) } else { None };
    Symbols::new(matrix, 0).filter_map(number).collect()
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
pub(in crate::formats) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    out.list(r"\left(\begin{array}{*{", [*listed_points(map).end()], "", "}{c}} ")?;
    out.list("", listed_points(map), " & ", r" \\ ")?;
    out.list("", listed_images(map), " & ", r" \end{array}\right)")
}
