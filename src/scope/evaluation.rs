//! Works out an expression's value from its steps, on a stack, so that nothing recurses.
//!
//! The steps of `(f*g)^2` are f, g, multiply, power. The first two push their maps, the third
//! replaces both by their product, and the last replaces that by its square.

use std::borrow::Cow;

use super::faults;
use crate::Transformation;
use crate::diagnostic::{Error, Span};
use crate::expression::Step;
use crate::expression::lexer::{MINUS_SIGNS, SUPERSCRIPTS};
use crate::transformation::{Digits, Exponent};

/// A named map is borrowed from its scope.
type Value<'a> = Cow<'a, Transformation>;

/// `operands` are the values of the words and names among `steps`, in order.
pub(super) fn run(
    expression: &str,
    steps: &[Step],
    operands: Vec<Value<'_>>,
) -> Result<Transformation, Error> {
    let mut operands = operands.into_iter();
    let mut stack = Vec::new();
    for step in steps {
        let value = match *step {
            Step::Word(_) | Step::Name(_) => operands.next().unwrap_or_default(),
            Step::Multiply => {
                let right = pop(&mut stack);
                let left = pop(&mut stack);
                Cow::Owned(left.then(&right))
            }
            Step::Compose => {
                let right = pop(&mut stack);
                let left = pop(&mut stack);
                Cow::Owned(right.then(&left))
            }
            Step::Power { base, exponent } => {
                let map = pop(&mut stack);
                Cow::Owned(power(&map, expression, base, exponent)?)
            }
            Step::Conjugate { by } => {
                let p = pop(&mut stack);
                let map = pop(&mut stack);
                Cow::Owned(map.conjugate_by(&p).ok_or_else(|| faults::no_conjugator(&p, by))?)
            }
        };
        stack.push(value);
    }
    debug_assert_eq!(stack.len(), 1, "an expression has one value");
    Ok(pop(&mut stack).into_owned())
}

fn pop<'a>(stack: &mut Vec<Value<'a>>) -> Value<'a> {
    debug_assert!(!stack.is_empty(), "the grammar gives each operator its operands");
    stack.pop().unwrap_or_default()
}

/// `base` and `exponent` say where the two lie in `expression`.
fn power(
    map: &Transformation,
    expression: &str,
    base: Span,
    exponent: Span,
) -> Result<Transformation, Error> {
    let written = &expression[exponent.range()];
    let digits: Vec<u8> = written.chars().filter_map(digit).collect();
    let magnitude = Digits::new(&digits, 10);
    let is_negative = written.contains(MINUS_SIGNS) && magnitude.capped() > 0;
    if !is_negative {
        return Ok(map.power(&magnitude));
    }
    let inverse = map.inverse().ok_or_else(|| faults::no_inverse(map, base, exponent))?;
    Ok(inverse.power(&magnitude))
}

/// The value of a digit, raised or not.
fn digit(c: char) -> Option<u8> {
    match SUPERSCRIPTS.chars().position(|raised| raised == c) {
        Some(value) => Some(value as u8),
        None => c.to_digit(10).map(|value| value as u8),
    }
}
