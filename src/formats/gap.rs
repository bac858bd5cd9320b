//! GAP's transformations and permutations.

use std::io;

use super::values::Values;
use super::{Input, Statement, listed_images};
use crate::Transformation;
use crate::diagnostic::Error;
use crate::output::Output;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::missing_errors_doc)]
    grammar,
    "/other/gap.rs"
);

pub(super) fn read(input: Input<'_>) -> Result<Statement, Error> {
    let mut values = Values::for_text(input);
    let name = input
        .parse(|symbols| grammar::StatementParser::new().parse(input.text, &mut values, symbols))?;
    Ok(Statement {
        name: name.map(|(start, end)| (start as usize..end as usize).into()),
        maps: values.maps(input, 1),
    })
}

pub(super) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    out.list("Transformation( [ ", listed_images(map), ", ", " ] )")
}
