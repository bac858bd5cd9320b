//! Lipscomb's path notation.

use std::io;

use crate::basics::output::Output;
use crate::diagnostic::Span;
use crate::formats::assemble::{Repeats, check_distinct, cycle_pairs};
use crate::formats::driver::Input;
use crate::formats::faults::partial_map;
use crate::formats::grammars::path::PiecesParser;
use crate::formats::lexing::symbol::Number;
use crate::transformation::forest::Forest;
use crate::{Error, Transformation};

#[derive(Clone, Copy, PartialEq)]
pub enum Closer {
    /// `)`: the last point goes to the first.
    Cycle,
    /// `>`: the last point's image is given elsewhere, or it is fixed.
    Path,
    /// `]`, at this offset: the last point has no image.
    Undefined(u32),
}

/// A cycle or a path.
pub struct Piece {
    pub(crate) points: Vec<Number>,
    pub(crate) closer: Closer,
}

impl Piece {
    fn check(&self, input: Input<'_>) -> Result<(), Error> {
        let last = self.points[self.points.len() - 1];
        match self.closer {
            Closer::Undefined(at) => {
                let bracket = Span::new(at as usize, at as usize + 1);
                let label = format!("this says that {} has no image", last.value);
                Err(partial_map(bracket, label).note("a path into a cycle ends with `>`").into())
            }
            Closer::Path if self.points.len() == 1 => {
                let message = "a path needs at least two points";
                Err(input.malformed(message, last.span(), "this leads nowhere").into())
            }
            Closer::Path | Closer::Cycle => Ok(()),
        }
    }

    fn pairs(&self) -> impl Iterator<Item = (Number, Number)> + Clone {
        let length = self.points.len();
        let count = if self.closer == Closer::Path { length - 1 } else { length };
        cycle_pairs(&self.points).take(count)
    }
}

pub(super) fn read(input: Input<'_>) -> Result<Transformation, Error> {
    let pieces = input.parse(|symbols| PiecesParser::new().parse(symbols))?;
    for piece in &pieces {
        piece.check(input)?;
    }
    check_distinct(pieces.iter().map(|piece| &piece.points[..]))?;
    input.pairs(pieces.iter().flat_map(Piece::pairs), Repeats::IfTheyAgree)
}

pub(super) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    if map.moves().next().is_none() {
        out.text("()");
    }
    let forest = Forest::new(&map.table);
    let is_root = forest.root_flags();
    let mut seen = vec![false; map.table.len()];
    let mut cycle = Vec::new();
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
