//! Works out an expression's value from its steps, on a stack, so that nothing recurses.
//!
//! The steps of `(f*g)^2` are f, g, multiply, power. The first two push their maps, the third
//! replaces both by their product, and the last replaces that by its square.

use std::borrow::Cow;

use super::lexer::{MINUS_SIGNS, SUPERSCRIPTS};
use super::{Step, valueless};
use crate::Transformation;
use crate::diagnostic::{Error, Span};
use crate::transformation::{Digits, Exponent, Omega};

/// What the conjugate `f^p` does to the points of f.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Renaming {
    /// It is f with each x renamed p(x).
    ByConjugator,
    /// It is f with each p(x) renamed x.
    ByInverse,
}

/// An operand is borrowed.
type Value<'a> = Cow<'a, Transformation>;

/// `operands` are the values of the words and names among `steps`, in order.
pub(crate) fn run(
    expression: &str,
    steps: &[Step],
    operands: &[impl AsRef<Transformation>],
    renaming: Renaming,
) -> Result<Transformation, Error> {
    let mut operands = operands.iter().map(|map| Cow::Borrowed(map.as_ref()));
    let mut stack = Vec::new();
    for step in steps {
        let value = match *step {
            Step::Word(_) | Step::Name => operands.next().unwrap_or_default(),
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
            Step::Idempotent { exponent } => {
                Cow::Owned(idempotent_power(&pop(&mut stack), &expression[exponent.range()]))
            }
            Step::Conjugate { by } => {
                let p = pop(&mut stack);
                let map = pop(&mut stack);
                let conjugate = match renaming {
                    Renaming::ByConjugator => map.conjugate_by(&p),
                    Renaming::ByInverse => p.inverse().and_then(|it| map.conjugate_by(&it)),
                };
                Cow::Owned(conjugate.ok_or_else(|| valueless::no_conjugator(&p, by))?)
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
    let inverse = map.inverse().ok_or_else(|| valueless::no_inverse(map, base, exponent))?;
    Ok(inverse.power(&magnitude))
}

/// The power whose exponent is `written` as ω, perhaps with a number added or taken away.
fn idempotent_power(map: &Transformation, written: &str) -> Transformation {
    let digits: Vec<u8> = written.chars().filter_map(digit).collect();
    let is_negative = written.contains(MINUS_SIGNS);
    map.power(&Omega { offset: Digits::new(&digits, 10), is_negative })
}

/// The value of a digit, raised or not.
fn digit(c: char) -> Option<u8> {
    match SUPERSCRIPTS.chars().position(|raised| raised == c) {
        Some(value) => Some(value as u8),
        None => c.to_digit(10).map(|value| value as u8),
    }
}
