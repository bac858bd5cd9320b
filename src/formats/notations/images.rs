//! Lists of images, from 1 or from 0.

use std::io;

use crate::basics::output::Output;
use crate::formats::driver::{Input, Statement};
use crate::formats::listing::listed_images;
use crate::formats::rules::{
    Brackets, Comments, Ending, FormatRules, Language, LineRules, NextLine, Start, WrappedCycles,
};
use crate::formats::values::Values;
use crate::{Error, Transformation};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::missing_errors_doc)]
    grammar,
    "/other/images.rs"
);

pub(in crate::formats) const FROM_ONE: FormatRules = FormatRules {
    example: "`[2,1,2,3,3]`",
    lists_every_point: true,
    language: Language::Lists,
    lines: LineRules {
        comments: Comments::HashButNotCells,
        has_prompts: true,
        backslash_joins: true,
        brackets: Brackets::WithBraces,
        ending: Ending::Line,
        goes_on_after: b"=",
        goes_on_after_keyword: None,
        wrapped_cycles: WrappedCycles::Ignored,
        allows_for_lost_comma: false,
        next_line: NextLine {
            round: Start::Row,
            square: Start::Row,
            brace: Start::Row,
            letter: Start::ItemOfList,
            may_be_key: false,
            may_be_field: false,
        },
    },
};

pub(in crate::formats) const FROM_ZERO: FormatRules =
    FormatRules { example: "`[1,0,1,2,2]`", ..FROM_ONE };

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
