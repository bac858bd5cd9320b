//! libsemigroups' transformations, which count from 0.

use std::io;

use crate::Transformation;
use crate::basics::output::Output;
use crate::diagnostic::Error;
use crate::formats::values::Values;
use crate::formats::{Input, Statement, listed_images};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::missing_errors_doc)]
    grammar,
    "/other/libsemigroups.rs"
);

pub(in crate::formats) fn read(input: Input<'_>) -> Result<Statement, Error> {
    let mut values = Values::for_text(input);
    let name =
        input.parse(|symbols| grammar::StatementParser::new().parse(&mut values, symbols))?;
    Ok(Statement { name, maps: values.maps(input, 0) })
}

pub(in crate::formats) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    out.list("Transf([", listed_images(map).map(|image| image - 1), ", ", "])")
}
