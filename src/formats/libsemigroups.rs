//! libsemigroups' transformations, which count from 0.

use std::io;

use super::values::Values;
use super::{Input, Statement, listed_images};
use crate::Transformation;
use crate::diagnostic::Error;
use crate::output::Output;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::missing_errors_doc)]
    grammar,
    "/other/libsemigroups.rs"
);

pub(super) fn read(input: Input<'_>) -> Result<Statement, Error> {
    let mut values = Values::for_text(input);
    let name =
        input.parse(|symbols| grammar::StatementParser::new().parse(&mut values, symbols))?;
    Ok(Statement { name, maps: values.maps(input, 0) })
}

pub(super) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    out.list("Transf([", listed_images(map).map(|image| image - 1), ", ", "])")
}
