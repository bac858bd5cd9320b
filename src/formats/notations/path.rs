//! Lipscomb's path notation.

use std::io;

use crate::basics::output::Output;
use crate::diagnostic::Span;
use crate::formats::Input;
use crate::formats::assemble::{Repeats, check_distinct, cycle_pairs};
use crate::formats::faults::partial_map;
use crate::transformation::forest::Forest;
use crate::{Error, Transformation};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::missing_errors_doc)]
    grammar,
    "/other/path.rs"
);

#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    /// `)`: the last point goes to the first.
    Cycle,
    /// `>`: the last point's image is given elsewhere, or it is fixed.
    Path,
    /// `]`, at this offset: the last point has no image.
    Undefined(u32),
}

pub(in crate::formats) fn read(input: Input<'_>) -> Result<Transformation, Error> {
    let pieces = input.parse(|symbols| grammar::PiecesParser::new().parse(symbols))?;
    for (points, ending) in &pieces {
        let last = points[points.len() - 1];
        match *ending {
            Ending::Undefined(at) => {
                let label = format!("this says that {} has no image", last.value);
                return Err(partial_map(Span::new(at as usize, at as usize + 1), label)
                    .note("a path into a cycle ends with `>`")
                    .into());
            }
            Ending::Path if points.len() == 1 => {
                return Err(input
                    .malformed(
                        "a path needs at least two points",
                        last.span(),
                        "this leads nowhere",
                    )
                    .into());
            }
            _ => {}
        }
    }
    check_distinct(pieces.iter().map(|(points, _)| &points[..]))?;
    let pairs = pieces.iter().flat_map(|(points, ending)| {
        cycle_pairs(points).take(points.len() - usize::from(*ending == Ending::Path))
    });
    input.pairs(pairs, Repeats::IfTheyAgree)
}

pub(in crate::formats) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    if map.moves().next().is_none() {
        out.text("()");
    }
    let forest = Forest::new(&map.table);
    let is_root = forest.root_flags();
    let (mut seen, mut cycle) = (vec![false; map.table.len()], Vec::new());
    for start in map.slots().filter(|&x| is_root[x as usize]) {
        map.trace(start, &mut seen, &mut cycle);
        if !cycle.is_empty() && !forest.is_lone(&cycle) {
            out.list("(", cycle.iter().map(|&x| map.point(x)), ",", ")")?;
        }
    }
    for leaf in map.leaves() {
        let path = std::iter::successors(Some(leaf), |&x| {
            (!is_root[x as usize]).then(|| map.table[x as usize])
        });
        out.list("(", path.map(|x| map.point(x)), ",", ">")?;
    }
    Ok(())
}
