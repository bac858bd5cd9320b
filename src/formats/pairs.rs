//! Every point with its image.

use std::io;

use super::{Input, listed_points};
use crate::output::Output;
use crate::{Error, Transformation};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::missing_errors_doc)]
    grammar,
    "/other/pairs.rs"
);

pub(super) fn read(input: Input<'_>) -> Result<Transformation, Error> {
    let pairs = input.parse(|symbols| grammar::PairsParser::new().parse(symbols))?;
    input.total_pairs(pairs.iter().copied())
}

pub(super) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    listed_points(map)
        .try_for_each(|x| out.list(if x == 1 { "" } else { "," }, [x, map.apply(x)], "->", ""))
}
