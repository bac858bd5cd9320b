//! The literal values that a program's text holds, and the maps that they stand for.

use std::ops::Range;

use super::Input;
use super::assemble::{Repeats, cycle_pairs};
use super::lexing::common::more_numbers;
use super::lexing::symbol::Number;
use crate::diagnostic::{Code, Diagnostic, Error, plural};
use crate::limits::MAX_LISTED_DEGREE;
use crate::syntax::number::decimal_at;
use crate::transformation::Transformation;

/// Some of the numbers read. The last may end a range, which is never expanded in memory.
#[derive(Clone, Copy)]
pub struct List {
    start: u32,
    end: u32,
    is_range: bool,
}

pub enum Value {
    Images(List),
    Permutation(List),
    /// Points and their images. Every other point is fixed.
    Pairs(List, List),
    Cycles(Range<usize>),
    /// The value before, on only this many points.
    Restriction(Number),
    /// Nothing in place of the value before, if that is the identity.
    DropIdentity,
}

/// What a grammar's actions fill.
#[derive(Default)]
pub struct Values {
    numbers: Vec<Number>,
    cycles: Vec<List>,
    values: Vec<Value>,
}

impl Values {
    pub(super) fn for_text(input: Input<'_>) -> Self {
        Self {
            numbers: Vec::with_capacity((input.text.len() - input.start).min(256) / 2),
            ..Self::default()
        }
    }

    /// Adds a number to a list of `count`, and returns its new length.
    #[inline]
    pub(crate) fn number(&mut self, count: u32, number: Number) -> u32 {
        self.numbers.push(number);
        count + 1
    }

    /// Likewise, for the numbers that follow one another from offset `at`.
    pub(crate) fn more(&mut self, count: u32, text: &str, at: u32) -> u32 {
        more_numbers(text, at as usize).fold(count, |count, span| {
            let value = decimal_at(text.as_bytes(), span.start, span.end).unwrap_or(0);
            self.number(count, Number::new(value, span))
        })
    }

    /// The last `count` numbers.
    pub(crate) fn list(&self, count: u32) -> List {
        let end = self.numbers.len() as u32;
        List { start: end - count, end, is_range: false }
    }

    pub(crate) fn range(&mut self, count: u32, last: Number) -> List {
        self.numbers.push(last);
        List { is_range: true, ..self.list(count + 1) }
    }

    pub(crate) fn push(&mut self, value: Value) {
        self.values.push(value);
    }

    pub(crate) fn push_cycle(&mut self, count: u32) {
        self.cycles.push(self.list(count));
    }

    /// Makes a permutation of the last `count` cycles.
    pub(crate) fn push_cycles(&mut self, count: u32) {
        self.push(Value::Cycles(self.cycles.len() - count as usize..self.cycles.len()));
    }

    fn written(&self, list: List) -> &[Number] {
        &self.numbers[list.start as usize..list.end as usize]
    }

    /// The numbers of a list. Refuses a range that misses its end, or that takes more numbers than
    /// are left in `budget`.
    fn numbers(
        &self,
        list: List,
        input: Input<'_>,
        budget: &mut usize,
    ) -> Result<impl ExactSizeIterator<Item = Number> + Clone + use<'_>, Error> {
        let (written, mut step) = (self.written(list), 1);
        let mut length = written.len();
        if let (true, &[first, ref more @ .., last]) = (list.is_range, written) {
            let (span, from_first) = (first.span().to(last.span()), |other: &Number| {
                i64::from(other.value) - i64::from(first.value)
            });
            step = more.first().map_or(1, from_first);
            if more.len() > 1 {
                return Err(input
                    .malformed("a range starts with one number or two", span, "this has more")
                    .into());
            } else if from_first(&last).checked_rem(step) != Some(0) {
                let label = format!("it goes in steps of {step}");
                return Err(input
                    .malformed("this range never reaches its end", span, label)
                    .into());
            }
            length = usize::try_from(from_first(&last) / step + 1).unwrap_or(0);
            let message =
                format!("the ranges in one value may hold {MAX_LISTED_DEGREE} numbers in all");
            let refusal =
                || Diagnostic::new(Code::TooLarge, message, span, format!("this holds {length}"));
            *budget = budget.checked_sub(length).ok_or_else(refusal)?;
        }
        let implied = move |i| (i64::from(written[0].value) + step * i as i64) as u32;
        Ok((0..length).map(move |i| {
            if list.is_range {
                written[0].implying(written[written.len() - 1], implied(i))
            } else {
                written[i]
            }
        }))
    }

    /// The maps, with images counted from `base`, or the faults of all of them.
    pub(super) fn maps(&self, input: Input<'_>, base: u32) -> Result<Vec<Transformation>, Error> {
        let mut budget = if input.is_trial {
            1000 * input.text.len().min(1000)
        } else {
            MAX_LISTED_DEGREE as usize
        };
        let mut numbers = |list| self.numbers(list, input, &mut budget);
        let mut map = |value: &Value| match *value {
            Value::Images(images) => input.list(numbers(images)?, base),
            Value::Permutation(images) => permutation(input, numbers(images)?, base),
            Value::Pairs(points, images) => two_lists(input, numbers(points)?, numbers(images)?),
            Value::Cycles(ref range) => {
                let pairs = self.cycles[range.clone()]
                    .iter()
                    .flat_map(|&cycle| cycle_pairs(self.written(cycle)));
                input.pairs(pairs, Repeats::Never)
            }
            Value::Restriction(_) | Value::DropIdentity => Ok(Transformation::default()),
        };
        if let [only] = &self.values[..] {
            return map(only).map(|map| vec![map]);
        }
        let is_step = |value: &Value| matches!(value, Value::Restriction(_) | Value::DropIdentity);
        let results = self.values.chunk_by(|_, next| is_step(next)).filter_map(|steps| {
            let result = steps[1..].iter().try_fold(Some(map(&steps[0])), |result, step| {
                match (result, step) {
                    (Some(Ok(map)), Value::Restriction(degree)) => {
                        Some(Some(restricted(input, &map, *degree)))
                    }
                    (Some(Ok(map)), _) if map.moves().next().is_none() => None,
                    (result, _) => Some(result),
                }
            });
            result.flatten()
        });
        Error::gather(results)
    }
}

fn permutation(
    input: Input<'_>,
    images: impl ExactSizeIterator<Item = Number> + Clone,
    base: u32,
) -> Result<Transformation, Error> {
    let map = input.list(images.clone(), base)?;
    let mut seen = vec![false; images.len()];
    let Some(again) = images
        .clone()
        .find(|image| std::mem::replace(&mut seen[(image.value - base) as usize], true))
    else {
        return Ok(map);
    };
    let first = images.clone().find(|image| image.value == again.value).unwrap_or(again);
    let message = format!("this is not a permutation: two points go to {}", again.value);
    Err(Diagnostic::new(Code::NotAPermutation, message, again.span(), "the second")
        .label(first.span(), "the first")
        .into())
}

fn two_lists<L: ExactSizeIterator<Item = Number> + Clone>(
    input: Input<'_>,
    points: L,
    images: L,
) -> Result<Transformation, Error> {
    let (label, extra) = match (points.clone().nth(images.len()), images.clone().nth(points.len()))
    {
        (Some(point), _) => ("this point has no image", point),
        (_, Some(image)) => ("this image has no point", image),
        _ => return input.pairs(points.zip(images), Repeats::IfTheyAgree),
    };
    let (points, images) = (plural(points.len(), "point"), plural(images.len(), "image"));
    let message = format!("the two lists differ in length: {points} and {images}");
    Err(Diagnostic::new(Code::UnequalRows, message, extra.span(), label).into())
}

fn restricted(
    input: Input<'_>,
    map: &Transformation,
    degree: Number,
) -> Result<Transformation, Error> {
    let moves = map.moves().take_while(|&(x, _)| x <= degree.value);
    if let Some((x, y)) = moves.clone().find(|&(_, y)| y > degree.value) {
        let message = format!("this is no map of the points 1 to {}", degree.value);
        return Err(Diagnostic::new(
            Code::ImageOutOfRange,
            message,
            degree.span(),
            format!("{x} goes to {y}"),
        )
        .into());
    }
    let number = |value| degree.implying(degree, value);
    let top = (degree.value > 0).then(|| [degree.value, map.apply(degree.value)]);
    input.pairs(
        moves.map(|(x, y)| [x, y]).chain(top).map(|[x, y]| (number(x), number(y))),
        Repeats::IfTheyAgree,
    )
}
