//! libsemigroups' transformations, which count from 0.

use std::io;

use super::{Input, listed_images};
use crate::output::Output;
use crate::{Error, Transformation};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::missing_errors_doc)]
    grammar,
    "/other/libsemigroups.rs"
);

pub(super) fn read(input: Input<'_>) -> Result<Vec<Transformation>, Error> {
    let lists = input.parse(|symbols| grammar::ValuesParser::new().parse(symbols))?;
    Error::gather(lists.iter().map(|images| input.list(images.iter().copied(), 0)))
}

pub(super) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    out.list("Transf([", listed_images(map).map(|image| image - 1), ", ", "])")
}
