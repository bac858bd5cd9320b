//! The literal values that a program's text holds, and the maps that they stand for.

use std::cell::Cell;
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
    fn get(self, index: usize) -> Number {
        debug_assert!(index < self.length);
        let value = i64::from(self.first.value) + self.step * index as i64;
        self.first.implying(self.last, value as u32)
    }
}

/// What a grammar's actions fill.
pub struct Values<'a> {
    input: Input<'a>,
    numbers: Vec<Number>,
    cycles: Vec<List>,
    values: Vec<Value>,
    /// How many more numbers the ranges may stand for.
    budget: Cell<usize>,
}

impl<'a> Values<'a> {
    pub(super) fn new(input: Input<'a>) -> Self {
        let numbers = Vec::with_capacity((input.text.len() - input.start).min(USUAL_TEXT) / 2);
        let in_trial = TRIAL_NUMBERS * input.text.len().min(TRIAL_NUMBERS);
        let budget = Cell::new(if input.is_trial { in_trial } else { MAX_RANGE_NUMBERS });
        Self { input, numbers, cycles: Vec::new(), values: Vec::new(), budget }
    }

    /// Adds a number to a list of `count`, and returns its new length.
    #[inline]
    pub(crate) fn number(&mut self, count: u32, number: Number) -> u32 {
        self.numbers.push(number);
        count + 1
    }

    /// Likewise, for the numbers that follow one another from offset `at`.
    pub(crate) fn more(&mut self, count: u32, at: u32) -> u32 {
        let text = self.input.text;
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

    /// Refuses a range that misses its end, or that takes more numbers than are left in the budget.
    fn progression(&self, written: &[Number]) -> Result<Progression, Error> {
        let span = Number::span_of(written);
        let malformed = |message, label: &str| self.input.malformed(message, span, label).into();
        let distance = |from: Number, to: Number| i64::from(to.value) - i64::from(from.value);
        let step = match *written {
            [_, _] => 1,
            [first, second, _] => distance(first, second),
            _ => return Err(malformed("a range starts with one number or two", "this has more")),
        };
        let first = written[0];
        let last = written[written.len() - 1];
        if distance(first, last).checked_rem(step) != Some(0) {
            let label = format!("it goes in steps of {step}");
            return Err(malformed("this range never reaches its end", &label));
        }
        let length = usize::try_from(distance(first, last) / step + 1).unwrap_or(0);
        let left = self.budget.get().checked_sub(length).ok_or_else(|| too_many_in_ranges(span))?;
        self.budget.set(left);
        Ok(Progression { first, last, step, length })
    }

    fn numbers(&self, list: List) -> Result<impl ExactSizeIterator<Item = Number> + Clone, Error> {
        let written = self.written(list);
        let range = if list.is_range { Some(self.progression(written)?) } else { None };
        let length = range.map_or(written.len(), |range| range.length);
        Ok((0..length).map(move |index| match range {
            Some(range) => range.get(index),
            None => written[index],
        }))
    }

    /// The maps, or the faults of all of them.
    pub(super) fn maps(&self) -> Result<Vec<Transformation>, Error> {
        if let [only] = &self.values[..] {
            return Ok(vec![self.map(only)?]);
        }
        let with_steps = self.values.chunk_by(|_, next| next.is_step());
        Error::gather(with_steps.filter_map(|values| self.after_steps(values).transpose()))
    }

    /// What the steps among `values` make of the first; `None` if they drop it.
    fn after_steps(&self, values: &[Value]) -> Result<Option<Transformation>, Error> {
        let mut map = self.map(&values[0])?;
        for step in &values[1..] {
            debug_assert!(step.is_step());
            if let Value::Restriction(degree) = *step {
                map = self.restricted(&map, degree)?;
            } else if map.moves().next().is_none() {
                return Ok(None);
            }
        }
        Ok(Some(map))
    }

    #[inline]
    fn map(&self, value: &Value) -> Result<Transformation, Error> {
        if let Some(identity) = self.identity(value) {
            return Ok(identity);
        }
        match *value {
            Value::Images(images) => self.input.list(self.numbers(images)?),
            Value::Permutation(images) => self.permutation(images),
            Value::Pairs(points, images) => self.two_lists(points, images),
            Value::Cycles(ref range) => {
                let cycles = self.cycles[range.clone()].iter();
                let pairs = cycles.flat_map(|&cycle| cycle_pairs(self.written(cycle)));
                self.input.pairs(pairs, Repeats::Never)
            }
            Value::Restriction(_) | Value::DropIdentity => Ok(Transformation::default()),
        }
    }

    /// The map of a `value` that is the range of all its points, as `[1..9]` is. It needs no table.
    #[inline]
    fn identity(&self, value: &Value) -> Option<Transformation> {
        let (Value::Images(list) | Value::Permutation(list)) = *value else { return None };
        if !list.is_range {
            return None;
        }
        let [first, last] = self.written(list) else { return None };
        let base = self.input.format.base();
        let degree = last.value.checked_sub(base)?.checked_add(1)?;
        let largest = self.input.degree.unwrap_or(u32::MAX).min(MAX_LISTED_DEGREE);
        if first.value != base || degree > largest {
            return None;
        }
        let mut identity = Transformation::default();
        identity.extend_to(degree);
        Some(identity)
    }

    fn permutation(&self, images: List) -> Result<Transformation, Error> {
        let images = self.numbers(images)?;
        let map = self.input.list(images.clone())?;
        let base = self.input.format.base();
        let mut seen = vec![false; images.len()];
        let is_seen =
            |image: &Number| std::mem::replace(&mut seen[(image.value - base) as usize], true);
        let Some(again) = images.clone().find(is_seen) else { return Ok(map) };
        let first = images.clone().find(|image| image.value == again.value).unwrap_or(again);
        let message = format!("this is not a permutation: two points go to {}", again.value);
        let error = Diagnostic::new(Code::NotAPermutation, message, again.span(), "the second");
        Err(error.label(first.span(), "the first").into())
    }

    fn two_lists(&self, points: List, images: List) -> Result<Transformation, Error> {
        let points = self.numbers(points)?;
        let images = self.numbers(images)?;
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
        self.input.pairs(points.zip(images), Repeats::IfTheyAgree)
    }

    fn restricted(&self, map: &Transformation, degree: Number) -> Result<Transformation, Error> {
        let moves = map.moves().take_while(|&(x, _)| x <= degree.value);
        if let Some((x, y)) = moves.clone().find(|&(_, y)| y > degree.value) {
            let message = format!("this is no map of the points 1 to {}", degree.value);
            let label = format!("{x} goes to {y}");
            return Err(
                Diagnostic::new(Code::ImageOutOfRange, message, degree.span(), label).into()
            );
        }
        let number = |value| degree.implying(degree, value);
        // The last point has a pair even if it is fixed, so that the map has this degree.
        let top = (degree.value > 0).then(|| (degree.value, map.apply(degree.value)));
        let pairs = moves.chain(top).map(|(x, y)| (number(x), number(y)));
        self.input.pairs(pairs, Repeats::IfTheyAgree)
    }
}
