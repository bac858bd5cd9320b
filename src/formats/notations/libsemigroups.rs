//! libsemigroups' transformations, which count from 0.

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
    "/other/libsemigroups.rs"
);

pub(in crate::formats) const RULES: FormatRules = FormatRules {
    example: "`Transf([1, 0, 1, 2, 2])`",
    lists_every_point: true,
    language: Language::PythonOrCpp,
    lines: LineRules {
        comments: Comments::PythonAndCpp,
        has_prompts: true,
        backslash_joins: true,
        brackets: Brackets::WithBraces,
        ending: Ending::Semicolon,
        goes_on_after: b"=",
        goes_on_after_keyword: None,
        wrapped_cycles: WrappedCycles::Ignored,
        allows_for_lost_comma: false,
        next_line: NextLine {
            round: Start::ItemOfList,
            square: Start::Item,
            brace: Start::ItemOfList,
            letter: Start::ItemOfList,
            may_be_key: false,
            may_be_field: false,
        },
    },
};

pub(in crate::formats) fn read(input: Input<'_>) -> Result<Statement, Error> {
    let mut values = Values::for_text(input);
    let name =
        input.parse(|symbols| grammar::StatementParser::new().parse(&mut values, symbols))?;
    Ok(Statement { name, maps: values.maps(input, 0) })
}

pub(in crate::formats) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    out.list("Transf([", listed_images(map).map(|image| image - 1), ", ", "])")
}
