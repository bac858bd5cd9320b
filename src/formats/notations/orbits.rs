//! The fast-iteration form: orbits, their points in one row, and where each orbit leads.

use std::io;

use super::listed_images;
use crate::basics::output::Output;
use crate::diagnostic::plural;
use crate::formats::assemble::{Repeats, path_pairs};
use crate::formats::driver::Input;
use crate::formats::grammars::orbits::OrbitsParser;
use crate::formats::lexing::symbol::Number;
use crate::transformation::forest::Forest;
use crate::{Error, Transformation};

pub struct Lists {
    pub(crate) orbits: Vec<Vec<Number>>,
    /// The orbits joined end to end.
    pub(crate) row: Vec<Number>,
    /// For each orbit, the position in the row of its last point's image.
    pub(crate) links: Vec<Number>,
}

pub(super) fn read(input: Input<'_>) -> Result<Transformation, Error> {
    let Lists { orbits, row, links } = input.parse(|symbols| OrbitsParser::new().parse(symbols))?;
    check_row(input, &orbits, &row)?;
    if links.len() != orbits.len() {
        let message = "the third list must have one position for each orbit";
        let positions = plural(links.len(), "position");
        let label = format!("{positions} for {}", plural(orbits.len(), "orbit"));
        return Err(input.malformed(message, Number::span_of(&links), label).into());
    }
    let mut pairs = Vec::with_capacity(row.len());
    for (orbit, link) in orbits.iter().zip(links) {
        let index = (link.value as usize).checked_sub(1);
        let Some(&target) = index.and_then(|index| row.get(index)) else {
            let message = format!("the second list has no position {}", link.value);
            let label = format!("not between 1 and {}", row.len());
            return Err(input.malformed(message, link.span(), label).into());
        };
        pairs.extend(path_pairs(orbit));
        pairs.push((orbit[orbit.len() - 1], target));
    }
    input.total_pairs(pairs.iter().copied(), Repeats::Never)
}

fn check_row(input: Input<'_>, orbits: &[Vec<Number>], row: &[Number]) -> Result<(), Error> {
    let message = "the second list must be the orbits joined end to end";
    let points = || orbits.iter().flatten();
    if let Some((expected, found)) = points().zip(row).find(|(a, b)| a.value != b.value) {
        let label = format!("{} belongs here", expected.value);
        let error = input.malformed(message, found.span(), label);
        return Err(error.label(expected.span(), "as it stands here").into());
    }
    let count = points().count();
    if count != row.len() {
        let label = format!("{}, but the orbits have {count}", plural(row.len(), "point"));
        return Err(input.malformed(message, Number::span_of(row), label).into());
    }
    Ok(())
}

pub(super) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    let map = Transformation::from_table(listed_images(map).map(|image| image - 1).collect());
    let forest = Forest::new(&map.table);
    let mut seen = vec![false; map.table.len()];
    let is_root = forest.root_flags();
    let mut row = Vec::new();
    let mut targets = Vec::new();
    let mut orbit = Vec::new();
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
    for (i, &x) in (1..).zip(&row) {
        position[x as usize] = i;
    }
    out.list("), (", row.iter().map(|x| x + 1), ",", ")")?;
    out.list(", (", targets.iter().map(|&x| position[x as usize]), ",", ")")
}
