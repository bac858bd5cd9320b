//! Two rows: the points above their images.

use std::io;

use crate::basics::output::Output;
use crate::formats::driver::Input;
use crate::formats::listing::listed_points;
use crate::formats::rules::{FormatRules, Language};
use crate::{Error, Transformation};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::missing_errors_doc)]
    grammar,
    "/other/cayley.rs"
);

pub(in crate::formats) const RULES: FormatRules = FormatRules {
    example: "the row `1 2 3` above the row `2 1 2`",
    lists_every_point: true,
    language: Language::Table,
};

pub(in crate::formats) fn read(input: Input<'_>) -> Result<Transformation, Error> {
    input.table(&input.parse(|symbols| grammar::RowsParser::new().parse(symbols))?)
}

pub(in crate::formats) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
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
