//! libsemigroups' transformations, which count from 0.

use std::io;

use crate::Transformation;
use crate::basics::output::Output;
use crate::diagnostic::Error;
use crate::formats::driver::{Input, Statement};
use crate::formats::listing::listed_images;
use crate::formats::rules::{FormatRules, Language};
use crate::formats::values::Values;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::missing_errors_doc)]
    grammar,
    "/other/libsemigroups.rs"
);

pub(in crate::formats) const RULES: FormatRules = FormatRules {
    example: "`Transf([1, 0, 1, 2, 2])`",
    lists_every_point: true,
    language: Language::PythonOrCpp,
};

pub(in crate::formats) fn read(input: Input<'_>) -> Result<Statement, Error> {
    let mut values = Values::for_text(input);
    let name =
        input.parse(|symbols| grammar::StatementParser::new().parse(&mut values, symbols))?;
    Ok(Statement { name, maps: values.maps(input, 0) })
}

pub(in crate::formats) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    out.list("Transf([", listed_images(map).map(|image| image - 1), ", ", "])")
}
