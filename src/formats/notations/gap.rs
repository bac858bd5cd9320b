//! GAP's transformations and permutations.

use std::io;

use crate::Transformation;
use crate::basics::output::Output;
use crate::diagnostic::Error;
use crate::formats::driver::{Input, Statement};
use crate::formats::listing::listed_images;
use crate::formats::rules::{
    Brackets, Comments, Ending, FormatRules, Language, LineRules, NextLine, Start, WrappedCycles,
};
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
    lines: LineRules {
        comments: Comments::HashOutsideStrings,
        has_prompts: true,
        backslash_joins: true,
        brackets: Brackets::RoundAndSquare,
        ending: Ending::Semicolon,
        goes_on_after: b"=",
        goes_on_after_keyword: Some("return"),
        wrapped_cycles: WrappedCycles::Joined,
        allows_for_lost_comma: false,
        next_line: NextLine {
            round: Start::ItemOfList,
            square: Start::Item,
            brace: Start::Nothing,
            letter: Start::ItemOfList,
            may_be_key: false,
            may_be_field: true,
        },
    },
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
