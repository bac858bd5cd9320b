//! Two rows as a LaTeX matrix.

use std::io;

use super::{Input, listed_images, listed_points};
use crate::output::Output;
use crate::{Error, Transformation};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::missing_errors_doc)]
    grammar,
    "/other/latex.rs"
);

pub(super) fn read(input: Input<'_>) -> Result<Option<Transformation>, Error> {
    let rows = input.parse(|symbols| grammar::MatrixParser::new().parse(symbols))?;
    rows.map(|rows| input.table(&rows)).transpose()
}

/// Writes an `array`: it needs no package, and `pmatrix` stops at ten columns.
pub(super) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    out.list(r"\left(\begin{array}{*{", [*listed_points(map).end()], "", "}{c}} ")?;
    out.list("", listed_points(map), " & ", r" \\ ")?;
    out.list("", listed_images(map), " & ", r" \end{array}\right)")
}
