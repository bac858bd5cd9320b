//! GAP's transformations and permutations.

use std::io;

use super::listed_images;
use crate::basics::output::Output;
use crate::formats::driver::{Input, Statement};
use crate::formats::grammars::gap::StatementParser;
use crate::formats::values::Values;
use crate::{Error, Transformation};

pub(super) fn read(input: Input<'_>) -> Result<Statement, Error> {
    let mut values = Values::new(input);
    let name = input.parse(|symbols| StatementParser::new().parse(&mut values, symbols))?;
    Ok(Statement { name, maps: values.maps() })
}

pub(super) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    out.list("Transformation( [ ", listed_images(map), ", ", " ] )")
}
