//! The literal values that a program's text holds, and the maps that they stand for.

use std::ops::Range;

use super::assemble::{Repeats, cycle_pairs};
use super::driver::Input;
use super::faults::too_many_in_ranges;
use super::lexing::common::more_numbers;
use super::lexing::symbol::Number;
use crate::diagnostic::{Code, Diagnostic, Error, plural};
use crate::limits::{MAX_LISTED_DEGREE, MAX_RANGE_NUMBERS};
use crate::syntax::number::decimal_at;
use crate::transformation::Transformation;

/// Room is made in advance for the numbers of this many bytes, at two bytes each.
const USUAL_TEXT: usize = 256;
/// In a trial, ranges may hold this many numbers for each byte of text, up to as many bytes.
const TRIAL_NUMBERS: usize = 1000;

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

impl Value {
    /// Whether it changes the value before, and is none itself.
    fn is_step(&self) -> bool {
        matches!(self, Self::Restriction(_) | Self::DropIdentity)
    }
}

/// The numbers of a range: `[1,3..7]` has a step of 2 and a length of 4.
#[derive(Clone, Copy)]
struct Progression {
    first: Number,
    last: Number,
    step: i64,
    length: usize,
}

impl Progression {
    /// Refuses a range that misses its end, or that takes more numbers than are left in `budget`.
    fn new(written: &[Number], input: Input<'_>, budget: &mut usize) -> Result<Self, Error> {
        let span = Number::span_of(written);
        let distance = |from: Number, to: Number| i64::from(to.value) - i64::from(from.value);
        let step = match *written {
            [_, _] => 1,
            [first, second, _] => distance(first, second),
            _ => {
                let message = "a range starts with one number or two";
                return Err(input.malformed(message, span, "this has more").into());
            }
        };
        let first = written[0];
        let last = written[written.len() - 1];
        if distance(first, last).checked_rem(step) != Some(0) {
            let label = format!("it goes in steps of {step}");
            return Err(input.malformed("this range never reaches its end", span, label).into());
        }
        let length = usize::try_from(distance(first, last) / step + 1).unwrap_or(0);
        if length > *budget {
            return Err(too_many_in_ranges(span).into());
        }
        *budget -= length;
        Ok(Self { first, last, step, length })
    }

    fn get(self, index: usize) -> Number {
        debug_assert!(index < self.length);
        let value = i64::from(self.first.value) + self.step * index as i64;
        self.first.implying(self.last, value as u32)
    }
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
            numbers: Vec::with_capacity((input.text.len() - input.start).min(USUAL_TEXT) / 2),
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

    /// The numbers of each list of images that is written out.
    pub(super) fn lists_of_images(&self) -> impl Iterator<Item = &[Number]> {
        self.values.iter().filter_map(|value| match *value {
            Value::Images(list) if !list.is_range => Some(self.written(list)),
            _ => None,
        })
    }

    /// The numbers of a list. Those of a range are taken from `budget`.
    fn numbers(
        &self,
        list: List,
        input: Input<'_>,
        budget: &mut usize,
    ) -> Result<impl ExactSizeIterator<Item = Number> + Clone + use<'_>, Error> {
        let written = self.written(list);
        let range =
            if list.is_range { Some(Progression::new(written, input, budget)?) } else { None };
        let length = range.map_or(written.len(), |range| range.length);
        Ok((0..length).map(move |index| match range {
            Some(range) => range.get(index),
            None => written[index],
        }))
    }

    /// The maps, or the faults of all of them.
    pub(super) fn maps(&self, input: Input<'_>) -> Result<Vec<Transformation>, Error> {
        let mut budget = if input.is_trial {
            TRIAL_NUMBERS * input.text.len().min(TRIAL_NUMBERS)
        } else {
            MAX_RANGE_NUMBERS
        };
        if let [only] = &self.values[..] {
            return Ok(vec![self.map(only, input, &mut budget)?]);
        }
        let with_steps = self.values.chunk_by(|_, next| next.is_step());
        Error::gather(with_steps.filter_map(|values| {
            let map = self.map(&values[0], input, &mut budget);
            map.and_then(|map| after_steps(input, map, &values[1..])).transpose()
        }))
    }

    /// The map of a `value` that is the range of all its points, as `[1..9]` is. It needs no table.
    #[inline]
    fn identity(&self, value: &Value, input: Input<'_>) -> Option<Transformation> {
        let (Value::Images(list) | Value::Permutation(list)) = *value else { return None };
        if !list.is_range {
            return None;
        }
        let [first, last] = self.written(list) else { return None };
        let base = input.format.base();
        let degree = last.value.checked_sub(base)?.checked_add(1)?;
        if first.value != base || degree > input.degree.unwrap_or(u32::MAX).min(MAX_LISTED_DEGREE) {
            return None;
        }
        let mut identity = Transformation::default();
        identity.extend_to(degree);
        Some(identity)
    }

    #[inline]
    fn map(
        &self,
        value: &Value,
        input: Input<'_>,
        budget: &mut usize,
    ) -> Result<Transformation, Error> {
        if let Some(identity) = self.identity(value, input) {
            return Ok(identity);
        }
        let mut numbers = |list| self.numbers(list, input, budget);
        match *value {
            Value::Images(images) => input.list(numbers(images)?),
            Value::Permutation(images) => permutation(input, numbers(images)?),
            Value::Pairs(points, images) => two_lists(input, numbers(points)?, numbers(images)?),
            Value::Cycles(ref range) => {
                let cycles = self.cycles[range.clone()].iter();
                let pairs = cycles.flat_map(|&cycle| cycle_pairs(self.written(cycle)));
                input.pairs(pairs, Repeats::Never)
            }
            Value::Restriction(_) | Value::DropIdentity => Ok(Transformation::default()),
        }
    }
}

/// What `steps` make of a map; `None` if they drop it.
fn after_steps(
    input: Input<'_>,
    mut map: Transformation,
    steps: &[Value],
) -> Result<Option<Transformation>, Error> {
    for step in steps {
        debug_assert!(step.is_step());
        if let Value::Restriction(degree) = *step {
            map = restricted(input, &map, degree)?;
        } else if map.moves().next().is_none() {
            return Ok(None);
        }
    }
    Ok(Some(map))
}

fn permutation(
    input: Input<'_>,
    images: impl ExactSizeIterator<Item = Number> + Clone,
) -> Result<Transformation, Error> {
    let map = input.list(images.clone())?;
    let base = input.format.base();
    let mut seen = vec![false; images.len()];
    let is_seen =
        |image: &Number| std::mem::replace(&mut seen[(image.value - base) as usize], true);
    let Some(again) = images.clone().find(is_seen) else { return Ok(map) };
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
    let unequal = |extra: Number, label| {
        let points = plural(points.len(), "point");
        let images = plural(images.len(), "image");
        let message = format!("the two lists differ in length: {points} and {images}");
        Diagnostic::new(Code::UnequalRows, message, extra.span(), label)
    };
    if let Some(point) = points.clone().nth(images.len()) {
        return Err(unequal(point, "this point has no image").into());
    }
    if let Some(image) = images.clone().nth(points.len()) {
        return Err(unequal(image, "this image has no point").into());
    }
    input.pairs(points.zip(images), Repeats::IfTheyAgree)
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
    // The last point has a pair even if it is fixed, so that the map has this degree.
    let top = (degree.value > 0).then(|| (degree.value, map.apply(degree.value)));
    let pairs = moves.chain(top).map(|(x, y)| (number(x), number(y)));
    input.pairs(pairs, Repeats::IfTheyAgree)
}
