//! Cycles that share points, which in cycle notation are a product.

use std::collections::HashSet;

use super::run::Run;
use crate::ProductOrder::{self, LeftToRight, RightToLeft};
use crate::Transformation;
use crate::diagnostic::{Advice, Diagnostic, Fix, FixKind, Span};
use crate::repair::piece::{Piece, Row, spelled, values};
use crate::repair::points::first_repeat;
use crate::semantics::meaning::meaning;
use crate::syntax::Token;

/// The longest product that is shown as an expression.
const QUOTED: usize = 60;

pub(crate) struct Product {
    /// The word of each, from left to right. A fixed point has none. Trees come last, as they share no point.
    factors: Vec<String>,
    /// The text counts from 0, so each point of those words is raised by 1.
    counts_from_zero: bool,
    /// The error for the first point that is shared.
    repeat: Diagnostic,
}

impl Product {
    /// The product that a `run` is, if some of its cycles share a point, and all else is trees
    /// on points of their own.
    pub(super) fn of(run: &Run<'_>) -> Option<Self> {
        let points: Row = run.cycles.concat();
        let repeat = first_repeat(&points)?;
        let mut written: HashSet<u32> = values(&points).collect();
        let counts_from_zero = written.contains(&0);
        let word = |cycle: &Row| {
            let numbers = values(cycle).map(|point| u64::from(point) + u64::from(counts_from_zero));
            format!("({})", numbers.map(|it| it.to_string()).collect::<Vec<_>>().join(","))
        };
        let mut factors: Vec<String> =
            run.cycles.iter().filter(|it| it.len() > 1).map(word).collect();
        for &other in &run.others {
            let has_junk = other.iter().any(|piece| piece.is(Token::Junk));
            if has_junk || counts_from_zero || !values(other).all(|point| written.insert(point)) {
                return None;
            }
            factors.push(spelled(other));
        }
        Some(Self { factors, counts_from_zero, repeat })
    }

    /// Its factors with a `joint` between them, if there are several and their points are as typed.
    #[cfg(feature = "documents")]
    pub(crate) fn joined(&self, joint: &str) -> Option<String> {
        (self.factors.len() > 1 && !self.counts_from_zero).then(|| self.factors.join(joint))
    }

    /// Neighbours are multiplied in pairs, round by round. From one end to the other would cost n².
    pub(crate) fn value(&self, order: ProductOrder) -> Option<Transformation> {
        let mut maps: Vec<_> =
            self.factors.iter().map(|word| meaning(word)).collect::<Option<_>>()?;
        if order == RightToLeft {
            maps.reverse();
        }
        while maps.len() > 1 {
            let product =
                |two: &[Transformation]| two[1..].iter().fold(two[0].clone(), |f, g| f.then(g));
            maps = maps.chunks(2).map(product).collect();
        }
        Some(maps.pop().unwrap_or_default())
    }

    /// With commas between them, the cycles are likelier to be the generators of a group.
    pub(super) fn into_list_error(self) -> Diagnostic {
        let message =
            "these cycles share a point and have commas between them, so they are several maps";
        Diagnostic { message: message.into(), ..self.repeat }
            .note("give each its own line, or its own mark")
    }

    pub(super) fn into_error(self, text: &str, row: &[Piece]) -> Option<Diagnostic> {
        let shift = if self.counts_from_zero { ", and add 1 to every point" } else { "" };
        let fix = |order: Option<ProductOrder>, map: &Transformation| {
            let how =
                order.map_or("in either order".into(), |it| format!("from {}", it.in_words()));
            let message = format!("multiply them {how}{shift}");
            Fix::replace(message, Span::trimmed(text), map.to_string())
                .of_kind(FixKind::Product(order))
        };
        let [forwards, backwards] = [self.value(LeftToRight)?, self.value(RightToLeft)?];
        let fixes = match forwards == backwards {
            true => vec![fix(None, &forwards)],
            false => vec![fix(Some(LeftToRight), &forwards), fix(Some(RightToLeft), &backwards)],
        };
        let message = "these cycles share a point, so they are a product and not one word";
        let error = Diagnostic { message: message.into(), fixes, ..self.repeat };
        let premise = "to multiply from left to right, use ";
        let advice = match self.factors.join("*") {
            long if long.len() > QUOTED || self.factors.len() < 2 => {
                Advice::Evaluator.between(premise, ", with `*` between the cycles")
            }
            expression => Advice::Expression(expression).between(premise, ""),
        };
        Some(error.note(advice).fix(as_wrong_point(row)))
    }
}

/// The fix for a typing error, if just one point of `row` is written twice.
fn as_wrong_point(row: &[Piece]) -> Option<Fix> {
    let mut written = HashSet::new();
    let points = row.iter().filter(|piece| piece.is_point());
    let repeats: Vec<&Piece> = points.filter(|point| !written.insert(point.value())).collect();
    let [later] = repeats[..] else { return None };
    let new = (1..u32::MAX).find(|&point| !written.contains(&Some(point)))?;
    let message = format!("if the later {} is a typing error, use a new point", later.value()?);
    Some(Fix::replace(message, later.span(), new.to_string()))
}
