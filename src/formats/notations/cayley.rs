//! Two rows: the points above their images.

use std::io;

use super::listed_points;
use crate::basics::output::Output;
use crate::formats::driver::Input;
use crate::formats::grammars::cayley::RowsParser;
use crate::{Error, Transformation};

pub(super) fn read(input: Input<'_>) -> Result<Transformation, Error> {
    input.table(&input.parse(|symbols| RowsParser::new().parse(symbols))?)
}

pub(super) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    for is_top in [true, false] {
        for x in listed_points(map) {
            let y = map.apply(x);
            let cell = if is_top { x } else { y };
            let padding = x.max(y).ilog10() - cell.ilog10() + u32::from(x > 1);
            (0..padding).for_each(|_| out.byte(b' '));
            out.number(cell)?;
        }
        out.text(if is_top { "\n" } else { "" });
    }
    Ok(())
}
