//! GAP's transformations and permutations.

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
    "/other/gap.rs"
);

pub(in crate::formats) const RULES: FormatRules = FormatRules {
    example: "`Transformation( [ 2, 1, 2, 3, 3 ] )` or `(1,2)(3,4)`",
    lists_every_point: true,
    language: Language::Gap,
};

pub(in crate::formats) fn read(input: Input<'_>) -> Result<Statement, Error> {
    let mut values = Values::for_text(input);
    let name = input
        .parse(|symbols| grammar::StatementParser::new().parse(input.text, &mut values, symbols))?;
    Ok(Statement { name, maps: values.maps(input, 1) })
}

pub(in crate::formats) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    out.list("Transformation( [ ", listed_images(map), ", ", " ] )")
}
