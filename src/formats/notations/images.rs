//! Lists of images, from 1 or from 0.

use std::io;

use crate::basics::output::Output;
use crate::formats::values::Values;
use crate::formats::{Input, Statement, listed_images};
use crate::{Error, Transformation};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::missing_errors_doc)]
    grammar,
    "/other/images.rs"
);

pub(in crate::formats) fn read(input: Input<'_>, base: u32) -> Result<Statement, Error> {
    let mut values = Values::for_text(input);
    input.parse(|symbols| grammar::RowParser::new().parse(&mut values, symbols))?;
    Ok(Statement { name: None, maps: values.maps(input, base) })
}

pub(in crate::formats) fn write(
    map: &Transformation,
    base: u32,
    out: &mut Output<'_>,
) -> io::Result<()> {
    out.list("[", listed_images(map).map(|image| image - 1 + base), ",", "]")
}
