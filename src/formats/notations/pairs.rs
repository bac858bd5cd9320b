//! Every point with its image.

use std::io;

use crate::basics::output::Output;
use crate::formats::{Input, Statement, listed_points};
use crate::{Error, Transformation};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::missing_errors_doc)]
    grammar,
    "/other/pairs.rs"
);

pub(in crate::formats) fn read(input: Input<'_>) -> Result<Statement, Error> {
    let sets = input.parse(|symbols| grammar::MapsParser::new().parse(symbols))?;
    let maps = Error::gather(sets.iter().map(|pairs| input.total_pairs(pairs.iter().copied())));
    Ok(Statement { name: None, maps })
}

pub(in crate::formats) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    listed_points(map)
        .try_for_each(|x| out.list(if x == 1 { "" } else { "," }, [x, map.apply(x)], "->", ""))
}
