//! Lists of images, from 1 or from 0.

use std::io;

use super::values::Values;
use super::{Input, Statement, listed_images};
use crate::output::Output;
use crate::{Error, Transformation};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::missing_errors_doc)]
    grammar,
    "/other/images.rs"
);

pub(super) fn read(input: Input<'_>, base: u32) -> Result<Statement, Error> {
    let mut values = Values::for_text(input);
    input.parse(|symbols| grammar::RowParser::new().parse(&mut values, symbols))?;
    Ok(Statement { name: None, maps: values.maps(input, base) })
}

pub(super) fn write(map: &Transformation, base: u32, out: &mut Output<'_>) -> io::Result<()> {
    out.list("[", listed_images(map).map(|image| image - 1 + base), ",", "]")
}
