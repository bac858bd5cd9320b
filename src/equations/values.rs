//! The value of a member, under each convention that its author may follow.

use std::sync::Arc;

use super::chain::{Member, Operand, OperandKind, Stance};
use super::names::{Definition, Names, Value};
use crate::diagnostic::{Code, Diagnostic, Error, Span, quote};
use crate::expression::budget::{Budget, Overspent};
use crate::expression::evaluation::{self, Failure, Renaming};
use crate::expression::lexer::{Lexeme, Spanned};
use crate::expression::{steps, valueless};
use crate::semantics::meaning::meaning;
use crate::{Parser, ProductOrder};

pub(crate) const HOW_TO_STATE_ORDER: &str = "say in which order you multiply: add the comment `acn: products left-to-right` if `ab` applies a first, or else `acn: products right-to-left`";

/// How products and conjugates are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Convention {
    pub(crate) order: ProductOrder,
    renaming: Renaming,
}

/// From left to right, `f^p` is p⁻¹fp. From right to left, some authors mean pfp⁻¹ and some p⁻¹fp.
const CONVENTIONS: [Convention; 3] = [
    Convention { order: ProductOrder::LeftToRight, renaming: Renaming::ByConjugator },
    Convention { order: ProductOrder::RightToLeft, renaming: Renaming::ByConjugator },
    Convention { order: ProductOrder::RightToLeft, renaming: Renaming::ByInverse },
];

impl Convention {
    /// Those that are possible for an author who has stated this `order`, or none.
    pub(crate) fn all(order: Option<ProductOrder>) -> &'static [Self] {
        match order {
            Some(ProductOrder::LeftToRight) => &CONVENTIONS[..1],
            Some(ProductOrder::RightToLeft) => &CONVENTIONS[1..],
            None => &CONVENTIONS,
        }
    }
}

/// All that the value of a member depends on.
#[derive(Clone, Copy)]
pub(crate) struct Setting<'a> {
    /// What the spans of the members lie in.
    pub(crate) text: &'a str,
    pub(crate) names: &'a Names,
    pub(crate) parser: &'a Parser,
    pub(crate) order: Option<ProductOrder>,
    pub(crate) stance: Stance,
    pub(crate) budget: &'a Budget,
}

/// The error for what has no value because of a fault that is reported elsewhere, or of none at all.
pub(crate) fn unknown_value(message: String, span: Span) -> Error {
    Diagnostic::new(Code::UncheckedEquation, message, span, "its value is not known").into()
}

impl Setting<'_> {
    /// One value for each of the conventions.
    pub(crate) fn values(&self, member: &Member) -> Result<Vec<Value>, Error> {
        let conventions = Convention::all(self.order);
        if self.stance == Stance::Remark && member.has(Lexeme::Junk) {
            let written = quote(&self.text[member.span.range()]);
            return Err(unknown_value(format!("{written} is not a product of maps"), member.span));
        }
        if let Some(operand) = member.lone() {
            let value = self.operand(operand)?;
            self.budget.spend(value.size(), 0).map_err(|_| self.past_limit(member))?;
            return Ok(vec![value; conventions.len()]);
        }
        conventions.iter().map(|&convention| self.value(member, convention)).collect()
    }

    /// The value, if it is the same under all the conventions.
    pub(crate) fn sure_value(&self, member: &Member) -> Result<Value, Error> {
        let mut values = self.values(member)?;
        values.dedup();
        match &values[..] {
            [only] => Ok(only.clone()),
            _ => Err(unknown_value(self.open_convention().to_owned(), member.span)),
        }
    }

    /// Why there are several conventions.
    pub(crate) fn open_convention(&self) -> &'static str {
        match self.order {
            Some(_) => "from right to left, `f^p` may mean pfp⁻¹ or p⁻¹fp, and these differ here",
            None => "it depends on the order of products, and the document states none",
        }
    }

    pub(crate) fn value(&self, member: &Member, convention: Convention) -> Result<Value, Error> {
        // From right to left, every product is a composite, so the two signs may be mixed.
        let in_order = |&(start, lexeme, end): &Spanned| match (lexeme, convention.order) {
            (Lexeme::Star, ProductOrder::RightToLeft) => (start, Lexeme::Ring, end),
            _ => (start, lexeme, end),
        };
        let lexemes: Vec<Spanned> = member.lexemes.iter().map(in_order).collect();
        let steps = steps(self.text, member.span, &lexemes)?;
        if self.stance != Stance::Listed && member.has(Lexeme::Omega) && self.is_omega_a_map() {
            return Err(unknown_value("ω is both a map and an exponent".to_owned(), member.span));
        }
        let operands = Error::gather(member.operands.iter().map(|it| self.operand(it)))?;
        match evaluation::run(self.text, &steps, &operands, convention.renaming, self.budget) {
            Ok(map) if self.budget.hold(map.size()).is_ok() => Ok(Arc::new(map)),
            Ok(_) | Err(Failure::Overspent) => Err(self.past_limit(member)),
            Err(Failure::Faulty(error)) => Err(error),
        }
    }

    /// Only the first member that is refused has an error of its own.
    fn past_limit(&self, member: &Member) -> Error {
        if !self.budget.was_overspent() {
            return Overspent.at(member.span).into();
        }
        let reason = "the text above has passed the limit on the maps that one text may work out";
        unknown_value(reason.to_owned(), member.span)
    }

    fn is_omega_a_map(&self) -> bool {
        ["omega", "ω"].iter().any(|name| self.names.get(name).and_then(Definition::value).is_some())
    }

    pub(crate) fn operand(&self, operand: &Operand) -> Result<Value, Error> {
        let span = operand.span;
        match &operand.kind {
            OperandKind::Name(name) => self.look_up(name, span),
            OperandKind::Word(word) if self.stance == Stance::Listed => {
                let map = self.parser.with_same_options().parse(word);
                map.map(Arc::new).map_err(|error| error.shifted(span.start))
            }
            OperandKind::Word(word) => meaning(word)
                .map(Arc::new)
                .ok_or_else(|| unknown_value(format!("{} is not one map", quote(word)), span)),
            OperandKind::Matrix(map) => Ok(Arc::new(map.clone())),
            OperandKind::Identity => Ok(Value::default()),
        }
    }

    fn look_up(&self, name: &str, span: Span) -> Result<Value, Error> {
        let Some(definition) = self.names.get(name) else {
            let error = valueless::unknown_name(name, span);
            let known = self.names.iter().map(|(name, _)| name);
            let note =
                if self.stance == Stance::Listed { valueless::known_names(known) } else { None };
            return Err(note.into_iter().fold(error, Diagnostic::note).into());
        };
        definition.value().cloned().ok_or_else(|| {
            let line = definition.line.map(|line| format!(" on line {line}")).unwrap_or_default();
            unknown_value(format!("the definition of {}{line} gives no map", quote(name)), span)
        })
    }
}
