//! The fast-iteration form: orbits, their points in one row, and where each orbit leads.

use std::io;

use crate::basics::output::Output;
use crate::diagnostic::plural;
use crate::formats::assemble::{Repeats, path_pairs};
use crate::formats::lexing::symbol::Number;
use crate::formats::rules::{
    Brackets, Comments, Ending, Language, LineRules, NextLine, Rules, Start, WrappedCycles,
};
use crate::formats::{Input, listed_images};
use crate::transformation::forest::Forest;
use crate::{Error, Transformation};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::missing_errors_doc)]
    grammar,
    "/other/orbits.rs"
);

pub(in crate::formats) const RULES: Rules = Rules {
    name: "orbits",
    example: "`((1,2),(4,3),(5)), (1,2,4,3,5), (1,2,4)`",
    lists_every_point: true,
    language: Language::Plain,
    lines: LineRules {
        comments: Comments::Hash,
        has_prompts: false,
        backslash_joins: true,
        brackets: Brackets::RoundAndSquare,
        ending: Ending::Line,
        goes_on_after: b",",
        goes_on_after_keyword: None,
        wrapped_cycles: WrappedCycles::Ignored,
        allows_for_lost_comma: false,
        next_line: NextLine {
            round: Start::Item,
            square: Start::Value,
            brace: Start::Nothing,
            letter: Start::Value,
            may_be_key: false,
            may_be_field: false,
        },
    },
};

pub(in crate::formats) fn read(input: Input<'_>) -> Result<Transformation, Error> {
    let (orbits, row, links) =
        input.parse(|symbols| grammar::OrbitsParser::new().parse(symbols))?;
    let whole = |list: &[Number]| list[0].span().to(list[list.len() - 1].span());
    let points = || orbits.iter().flatten();
    let message = "the second list must be the orbits joined end to end";
    if let Some((expected, found)) = points().zip(&row).find(|(a, b)| a.value != b.value) {
        return Err(input
            .malformed(message, found.span(), format!("{} belongs here", expected.value))
            .label(expected.span(), "as it stands here")
            .into());
    }
    if points().count() != row.len() {
        return Err(input
            .malformed(
                message,
                whole(&row),
                format!("{}, but the orbits have {}", plural(row.len(), "point"), points().count()),
            )
            .into());
    }
    if links.len() != orbits.len() {
        let label =
            format!("{} for {}", plural(links.len(), "position"), plural(orbits.len(), "orbit"));
        return Err(input
            .malformed("the third list must have one position for each orbit", whole(&links), label)
            .into());
    }
    let mut pairs = Vec::with_capacity(row.len());
    for (orbit, link) in orbits.iter().zip(&links) {
        let Some(&target) = row.get((link.value as usize).wrapping_sub(1)) else {
            let label = format!("not between 1 and {}", row.len());
            return Err(input
                .malformed(
                    format!("the second list has no position {}", link.value),
                    link.span(),
                    label,
                )
                .into());
        };
        pairs.extend(path_pairs(orbit).chain([(orbit[orbit.len() - 1], target)]));
    }
    input.pairs(pairs.iter().copied(), Repeats::Never)?;
    input.total_pairs(pairs.iter().copied())
}

pub(in crate::formats) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    let map = Transformation::from_table(listed_images(map).map(|image| image - 1).collect());
    let forest = Forest::new(&map.table);
    let mut seen = vec![false; map.table.len()];
    let is_root = forest.root_flags();
    let (mut row, mut targets, mut orbit) = (Vec::new(), Vec::new(), Vec::new());
    for start in map.slots().filter(|&x| is_root[x as usize]).chain(map.leaves()) {
        let target = map.trace(start, &mut seen, &mut orbit);
        if !orbit.is_empty() {
            out.list(
                if row.is_empty() { "((" } else { ",(" },
                orbit.iter().map(|x| x + 1),
                ",",
                ")",
            )?;
            row.extend_from_slice(&orbit);
            targets.push(target);
        }
    }
    let mut position = vec![0; row.len()];
    (1..).zip(&row).for_each(|(i, &x)| position[x as usize] = i);
    out.list("), (", row.iter().map(|x| x + 1), ",", ")")?;
    out.list(", (", targets.iter().map(|&x| position[x as usize]), ",", ")")
}
