//! Works out an expression's value from its steps, on a stack, so that nothing recurses.
//!
//! The steps of `(f*g)^2` are f, g, multiply, power. The first two push their maps, the third
//! replaces both by their product, and the last replaces that by its square.

use std::borrow::Cow;

use super::Step;
use super::budget::{Budget, Overspent};
use super::lexer::{MINUS_SIGNS, SUPERSCRIPTS};
use super::product::{Factor, Product};
use super::valueless::not_a_permutation;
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

/// Why a well-formed expression has no value.
pub(crate) enum Failure {
    Faulty(Error),
    Overspent,
}

impl From<Overspent> for Failure {
    fn from(_: Overspent) -> Self {
        Self::Overspent
    }
}

/// The values that wait for their operators.
struct Stack<'a> {
    products: Vec<Product<'a>>,
    /// The size of the maps that those keep in memory.
    own_size: usize,
    budget: &'a Budget,
}

impl<'a> Stack<'a> {
    fn push(&mut self, product: Product<'a>) -> Result<(), Overspent> {
        self.own_size += product.own_size();
        self.products.push(product);
        self.budget.spend(0, self.own_size)
    }

    fn pop(&mut self) -> Product<'a> {
        debug_assert!(!self.products.is_empty(), "the grammar gives each operator its operands");
        let product = self.products.pop().unwrap_or_default();
        self.own_size -= product.own_size();
        product
    }

    /// The last value, for work that takes as long as it is large.
    fn pop_map(&mut self) -> Result<Factor<'a>, Overspent> {
        let map = self.pop().into_map(self.budget)?;
        self.budget.spend(map.size(), 0)?;
        Ok(map)
    }
}

/// `operands` are the values of the words and names among `steps`, in order.
pub(crate) fn run(
    expression: &str,
    steps: &[Step],
    operands: &[impl AsRef<Transformation>],
    renaming: Renaming,
    budget: &Budget,
) -> Result<Transformation, Failure> {
    let mut operands = operands.iter().map(|map| Cow::Borrowed(map.as_ref()));
    let mut stack = Stack { products: Vec::new(), own_size: 0, budget };
    let made = |map| Product::of(Cow::Owned(map));
    for step in steps {
        let value = match *step {
            Step::Operand => Product::of(operands.next().unwrap_or_default()),
            Step::Multiply => {
                let right = stack.pop();
                stack.pop().then(right, budget)?
            }
            Step::Compose => {
                let right = stack.pop();
                right.then(stack.pop(), budget)?
            }
            Step::Power { base, exponent } => {
                let map = stack.pop_map()?;
                made(power(&map, expression, base, exponent)?)
            }
            Step::Idempotent { exponent } => {
                let map = stack.pop_map()?;
                made(idempotent_power(&map, &expression[exponent.range()]))
            }
            Step::Conjugate { by } => {
                let p = stack.pop_map()?;
                let map = stack.pop_map()?;
                made(conjugate(&map, &p, renaming, by)?)
            }
        };
        stack.push(value)?;
    }
    debug_assert_eq!(stack.products.len(), 1, "an expression has one value");
    Ok(stack.pop().into_map(budget)?.into_owned())
}

/// `by` says where `p` lies in its expression.
fn conjugate(
    map: &Transformation,
    p: &Transformation,
    renaming: Renaming,
    by: Span,
) -> Result<Transformation, Failure> {
    let conjugate = match renaming {
        Renaming::ByConjugator => map.conjugate_by(p),
        Renaming::ByInverse => p.inverse().and_then(|it| map.conjugate_by(&it)),
    };
    let message = "a map can be conjugated only by a permutation";
    conjugate.ok_or_else(|| Failure::Faulty(not_a_permutation(message, p, by).into()))
}

/// `base` and `exponent` say where the two lie in `expression`.
fn power(
    map: &Transformation,
    expression: &str,
    base: Span,
    exponent: Span,
) -> Result<Transformation, Failure> {
    let written = &expression[exponent.range()];
    let digits = digits(written);
    let magnitude = Digits::new(&digits, 10);
    let is_negative = written.contains(MINUS_SIGNS) && magnitude.capped() > 0;
    if !is_negative {
        return Ok(map.power(&magnitude));
    }
    let Some(inverse) = map.inverse() else {
        let error = not_a_permutation("only a permutation has an inverse", map, base);
        return Err(Failure::Faulty(error.label(exponent, "this needs its inverse").into()));
    };
    Ok(inverse.power(&magnitude))
}

/// The power whose exponent is `written` as ω, perhaps with a number added or taken away.
fn idempotent_power(map: &Transformation, written: &str) -> Transformation {
    let is_negative = written.contains(MINUS_SIGNS);
    map.power(&Omega { offset: Digits::new(&digits(written), 10), is_negative })
}

/// The values of the digits in an exponent, raised or not.
fn digits(written: &str) -> Vec<u8> {
    let raised = |c: char| SUPERSCRIPTS.chars().position(|it| it == c).map(|value| value as u32);
    written.chars().filter_map(|c| raised(c).or(c.to_digit(10))).map(|value| value as u8).collect()
}
