//! GAP's transformations and permutations.

use std::io;

use super::assemble::{Repeats, cycle_pairs};
use super::lexer::Number;
use super::{Input, listed_images};
use crate::diagnostic::{Code, Diagnostic, plural};
use crate::limits::MAX_LISTED_DEGREE;
use crate::output::Output;
use crate::{Error, Transformation};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, clippy::missing_errors_doc)]
    grammar,
    "/other/gap.rs"
);

pub enum Value {
    Images(List),
    /// Points and their images. Every other point is fixed.
    Pairs(List, List),
    Cycles(Vec<Vec<Number>>),
}

/// A range is never expanded in memory.
pub enum List {
    Items(Vec<Number>),
    Range { first: Number, step: i64, last: Number },
}

impl List {
    pub(crate) fn range(first: Number, last: Number) -> Self {
        Self::Range { first, step: 1, last }
    }

    pub(crate) fn stepped_range(first: Number, second: Number, last: Number) -> Self {
        Self::Range { first, step: i64::from(second.value) - i64::from(first.value), last }
    }

    fn len(&self) -> usize {
        match *self {
            Self::Items(ref items) => items.len(),
            Self::Range { first, step, last } => {
                let steps = (i64::from(last.value) - i64::from(first.value)).checked_div(step);
                usize::try_from(steps.unwrap_or(-1) + 1).unwrap_or(0)
            }
        }
    }

    fn iter(&self) -> impl ExactSizeIterator<Item = Number> + Clone {
        (0..self.len()).map(|i| match *self {
            Self::Items(ref items) => items[i],
            Self::Range { first, step, last } => {
                first.implying(last, (i64::from(first.value) + step * i as i64) as u32)
            }
        })
    }

    /// Refuses a range that misses its end, or that takes more numbers than are left in `budget`.
    fn check(&self, input: Input<'_>, budget: &mut usize) -> Result<(), Error> {
        let Self::Range { first, step, last } = *self else { return Ok(()) };
        let span = first.span().to(last.span());
        if (i64::from(last.value) - i64::from(first.value)).checked_rem(step) != Some(0) {
            return Err(input
                .malformed(
                    "this range never reaches its end",
                    span,
                    format!("it goes in steps of {step}"),
                )
                .into());
        }
        let message =
            format!("the ranges in one value may hold {MAX_LISTED_DEGREE} numbers in all");
        let refusal =
            || Diagnostic::new(Code::TooLarge, message, span, format!("this holds {}", self.len()));
        *budget = budget.checked_sub(self.len()).ok_or_else(refusal)?;
        Ok(())
    }
}

pub(super) fn read(input: Input<'_>) -> Result<Vec<Transformation>, Error> {
    let mut values = Vec::new();
    input.parse(|symbols| grammar::StatementParser::new().parse(&mut values, symbols))?;
    let mut budget =
        if input.is_trial { 64 * input.text.len() } else { MAX_LISTED_DEGREE as usize };
    Error::gather(values.iter().map(|value| match value {
        Value::Images(images) => {
            images.check(input, &mut budget)?;
            input.list(images.iter(), 1)
        }
        Value::Pairs(points, images) => {
            points.check(input, &mut budget)?;
            images.check(input, &mut budget)?;
            check_lengths(points, images)?;
            input.pairs(points.iter().zip(images.iter()), Repeats::IfTheyAgree)
        }
        Value::Cycles(cycles) => {
            input.pairs(cycles.iter().flat_map(|cycle| cycle_pairs(cycle)), Repeats::Never)
        }
    }))
}

fn check_lengths(points: &List, images: &List) -> Result<(), Error> {
    let (label, extra) = match (points.iter().nth(images.len()), images.iter().nth(points.len())) {
        (Some(point), _) => ("this point has no image", point),
        (_, Some(image)) => ("this image has no point", image),
        _ => return Ok(()),
    };
    let message = format!(
        "the two lists differ in length: {} and {}",
        plural(points.len(), "point"),
        plural(images.len(), "image")
    );
    Err(Diagnostic::new(Code::UnequalRows, message, extra.span(), label).into())
}

pub(super) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    out.list("Transformation( [ ", listed_images(map), ", ", " ] )")
}
