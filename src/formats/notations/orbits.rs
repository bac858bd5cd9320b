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

impl Lists {
    fn check_row(&self, input: Input<'_>) -> Result<(), Error> {
        let message = "the second list must be the orbits joined end to end";
        let points = || self.orbits.iter().flatten();
        if let Some((expected, found)) = points().zip(&self.row).find(|(a, b)| a.value != b.value) {
            let error =
                input.malformed(message, found.span(), format!("{} belongs here", expected.value));
            return Err(error.label(expected.span(), "as it stands here").into());
        }
        let count = points().count();
        if count != self.row.len() {
            let label = format!("{}, but the orbits have {count}", plural(self.row.len(), "point"));
            return Err(input.malformed(message, Number::span_of(&self.row), label).into());
        }
        Ok(())
    }

    fn check_links(&self, input: Input<'_>) -> Result<(), Error> {
        if self.links.len() == self.orbits.len() {
            return Ok(());
        }
        let message = "the third list must have one position for each orbit";
        let positions = plural(self.links.len(), "position");
        let label = format!("{positions} for {}", plural(self.orbits.len(), "orbit"));
        Err(input.malformed(message, Number::span_of(&self.links), label).into())
    }

    /// The point at the position `link`, which counts from 1.
    fn target(&self, link: Number, input: Input<'_>) -> Result<Number, Error> {
        let index = (link.value as usize).checked_sub(1);
        if let Some(&point) = index.and_then(|index| self.row.get(index)) {
            return Ok(point);
        }
        let message = format!("the second list has no position {}", link.value);
        let label = format!("not between 1 and {}", self.row.len());
        Err(input.malformed(message, link.span(), label).into())
    }
}

pub(super) fn read(input: Input<'_>) -> Result<Transformation, Error> {
    let lists = input.parse(|symbols| OrbitsParser::new().parse(symbols))?;
    lists.check_row(input)?;
    lists.check_links(input)?;
    let mut pairs = Vec::with_capacity(lists.row.len());
    for (orbit, &link) in lists.orbits.iter().zip(&lists.links) {
        pairs.extend(path_pairs(orbit));
        pairs.push((orbit[orbit.len() - 1], lists.target(link, input)?));
    }
    input.pairs(pairs.iter().copied(), Repeats::Never)?;
    input.total_pairs(pairs.iter().copied())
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
