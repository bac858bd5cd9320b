//! Ayik, Ayik and Howie's factorization into the trajectories of single points.

use std::io;

use crate::basics::output::Output;
use crate::formats::assemble::check_distinct;
use crate::formats::driver::Input;
use crate::formats::grammars::factors::FactorsParser;
use crate::formats::lexing::symbol::Number;
use crate::{Error, Transformation};

/// `[4,3,2|3]`: each point of the path goes to the next, and the last goes back.
pub struct Factor {
    pub(crate) path: Vec<Number>,
    pub(crate) back: Number,
}

impl Factor {
    fn returns_to_itself(&self) -> bool {
        self.path.iter().any(|point| point.value == self.back.value)
    }
}

pub(super) fn read(input: Input<'_>) -> Result<Transformation, Error> {
    let factors = input.parse(|symbols| FactorsParser::new().parse(symbols))?;
    check_distinct(factors.iter().map(|factor| &factor.path[..]))?;
    if let Some(stray) = factors.iter().find(|factor| !factor.returns_to_itself()) {
        let message = "a factor must return to one of its own points";
        let label = "not among the points before the bar";
        return Err(input.malformed(message, stray.back.span(), label).into());
    }
    // Multiplying from the right end changes only each factor's own points, so the time is linear.
    let points = factors.iter().flat_map(|factor| factor.path.iter().copied());
    let mut product = input.identity_on(points)?;
    for Factor { path, back } in factors.iter().rev() {
        let last_image = product.apply(back.value);
        for pair in path.windows(2) {
            product.set(pair[0].value, product.apply(pair[1].value));
        }
        product.set(path[path.len() - 1].value, last_image);
    }
    Ok(product)
}

pub(super) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    if map.moves().next().is_none() {
        out.text("()");
    }
    let mut seen = vec![false; map.table.len()];
    let mut path = Vec::new();
    for start in map.leaves().chain(map.slots().filter(|&x| map.table[x as usize] != x)) {
        let end = map.trace(start, &mut seen, &mut path);
        if path.is_empty() {
            continue;
        }
        // A path that joins an earlier factor ends in a loop, which leaves that point alone.
        if !path.contains(&end) {
            path.push(end);
        }
        out.list("[", path.iter().map(|&x| map.point(x)), ",", "|")?;
        out.list("", [map.point(end)], "", "]")?;
    }
    Ok(())
}
