//! Every point with its image.

use std::io;

use crate::basics::output::Output;
use crate::formats::rules::{
    Brackets, Comments, Ending, Language, LineRules, NextLine, Rules, Start, WrappedCycles,
};
use crate::formats::{Input, Statement, listed_points};
use crate::{Error, Transformation};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::missing_errors_doc)]
    grammar,
    "/other/pairs.rs"
);

pub(in crate::formats) const RULES: Rules = Rules {
    name: "pairs",
    example: "`1->2,2->1,3->2`",
    lists_every_point: true,
    language: Language::Mappings,
    lines: LineRules {
        comments: Comments::Hash,
        has_prompts: true,
        backslash_joins: true,
        brackets: Brackets::WithBraces,
        ending: Ending::Line,
        goes_on_after: b",",
        goes_on_after_keyword: None,
        wrapped_cycles: WrappedCycles::Ignored,
        allows_for_lost_comma: false,
        next_line: NextLine {
            round: Start::Item,
            square: Start::Item,
            brace: Start::ItemOfList,
            letter: Start::ItemOfList,
            may_be_key: true,
            may_be_field: false,
        },
    },
};

pub(in crate::formats) fn read(input: Input<'_>) -> Result<Statement, Error> {
    let sets = input.parse(|symbols| grammar::MapsParser::new().parse(symbols))?;
    let maps = Error::gather(sets.iter().map(|pairs| input.total_pairs(pairs.iter().copied())));
    Ok(Statement { name: None, maps })
}

pub(in crate::formats) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    listed_points(map)
        .try_for_each(|x| out.list(if x == 1 { "" } else { "," }, [x, map.apply(x)], "->", ""))
}
