//! The value of a member, under each convention that its author may follow.

use std::sync::Arc;

use super::chain::{Member, Operand, OperandKind, Stance};
use super::conventions::{Convention, Value, Values};
use super::names::{Names, Place};
use super::spelling::Spellings;
use crate::diagnostic::{Code, Diagnostic, Error, Fix, Span, quote};
use crate::expression::budget::{Budget, Overspent};
use crate::expression::evaluation::{self, Failure, Renaming};
use crate::expression::lexer::{Lexeme, starts_with_exponent};
use crate::expression::{steps, valueless};
use crate::repair::product;
use crate::semantics::meaning::meaning;
use crate::{Format, Parser, ProductOrder};

/// The files of a document, as messages call them, and which of them is in hand.
#[derive(Clone, Debug, Default)]
pub(crate) struct FileNames {
    pub(crate) names: Vec<String>,
    pub(crate) current: usize,
}

impl FileNames {
    /// "line 3", or "line 3 of one.tex" if that is another file.
    pub(crate) fn describe(&self, place: Place) -> String {
        match self.names.get(place.file) {
            Some(name) if place.file != self.current => format!("line {} of {name}", place.line),
            _ => format!("line {}", place.line),
        }
    }
}

/// All that the value of a member depends on.
#[derive(Clone, Copy)]
pub(crate) struct Setting<'a> {
    /// What the spans of the members lie in.
    pub(crate) text: &'a str,
    pub(crate) files: &'a FileNames,
    pub(crate) names: &'a Names,
    pub(crate) parser: &'a Parser,
    /// The order that is stated.
    pub(crate) order: Option<ProductOrder>,
    pub(crate) stance: Stance,
    pub(crate) budget: &'a Budget,
}

/// The error for what has no value because of a fault that is reported elsewhere, or of none at all.
pub(crate) fn unknown_value(message: impl Into<String>, span: Span) -> Error {
    Diagnostic::new(Code::UncheckedEquation, message.into(), span, "its value is not known").into()
}

impl Setting<'_> {
    pub(crate) fn values(&self, member: &Member) -> Result<Values, Error> {
        if let Some(reason) = self.obstacle(member) {
            return Err(unknown_value(reason, member.span));
        }
        let printed = if self.stance == Stance::Listed { None } else { member.as_printed() };
        let value = |convention: Convention| match &printed {
            Some(printed) if convention.has(Convention::AS_PRINTED) => {
                self.value(printed, convention)
            }
            _ => self.value(member, convention),
        };
        if printed.is_none() {
            return Values::try_new(self.open_choices(member), value);
        }
        // A reading with no value is not the one that was meant.
        Values::try_new(self.open_choices(member).with(Convention::AS_PRINTED), |convention| {
            value(convention).or_else(|_| value(convention.toggled(Convention::AS_PRINTED)))
        })
    }

    /// The value, if it is the same under all the conventions.
    pub(crate) fn sure_value(&self, member: &Member) -> Result<Value, Error> {
        let values = self.values(member)?;
        values.sure().cloned().ok_or_else(|| unknown_value(values.open().doubt(), member.span))
    }

    /// How the maps of a member are written, there or where its names are defined.
    pub(crate) fn spellings(&self, member: &Member) -> Spellings {
        let definitions = member.names().filter_map(|name| self.names.get(name));
        definitions
            .map(|definition| definition.spellings)
            .chain([member.written_spellings()])
            .collect()
    }

    /// Why a member of a document is not even tried.
    fn obstacle(&self, member: &Member) -> Option<String> {
        let written = || quote(&self.text[member.span.range()]);
        if member.is_cut {
            Some(format!("{} may be only a part of its side", written()))
        } else if self.stance != Stance::Remark {
            None
        } else if member.lexemes.is_empty() {
            Some("one side of this sign is not an expression for a map".to_owned())
        } else if member.has(Lexeme::Junk) || member.may_be_application() {
            Some(format!("{} is not a product of maps", written()))
        } else {
            None
        }
    }

    /// The choices that may matter to the operators and the names of a member.
    fn open_choices(&self, member: &Member) -> Convention {
        let of_names = member.names().filter_map(|name| self.names.values(name)).map(Values::open);
        let mut open = of_names.fold(Convention::PLAIN, Convention::with);
        let conjugates = member.has_conjugate();
        if self.order.is_none() && (conjugates || member.has(Lexeme::Star)) {
            open = open.with(Convention::RIGHT_TO_LEFT);
        }
        if conjugates && self.order != Some(ProductOrder::LeftToRight) {
            open = open.with(Convention::BY_INVERSE);
        }
        open
    }

    pub(crate) fn order_under(&self, convention: Convention) -> ProductOrder {
        self.order.unwrap_or(convention.order())
    }

    pub(crate) fn value(&self, member: &Member, convention: Convention) -> Result<Value, Error> {
        if let Some(operand) = member.lone() {
            let value = self.operand(operand, convention)?;
            self.budget.spend(value.size(), 0).map_err(|_| self.past_limit(member))?;
            return Ok(value);
        }
        let order = self.order_under(convention);
        let steps = steps(self.text, member.span, &member.lexemes_in(order))?;
        if self.stance != Stance::Listed && member.has(Lexeme::Omega) && self.is_omega_a_map() {
            return Err(unknown_value("ω is both a map and an exponent", member.span));
        }
        let operands =
            Error::gather(member.operands.iter().map(|it| self.operand(it, convention)))?;
        let is_by_inverse =
            order == ProductOrder::RightToLeft && convention.has(Convention::BY_INVERSE);
        let renaming = if is_by_inverse { Renaming::ByInverse } else { Renaming::ByConjugator };
        match evaluation::run(self.text, &steps, &operands, renaming, self.budget) {
            Ok(map) if self.budget.hold(map.size()).is_ok() => Ok(Arc::new(map)),
            Ok(_) | Err(Failure::Overspent) => Err(self.past_limit(member)),
            Err(Failure::Faulty(error)) => Err(error),
        }
    }

    /// The value that a member would have if all its products went in this `order`, even those with `∘`.
    pub(crate) fn value_in(&self, member: &Member, order: ProductOrder) -> Option<Value> {
        let mut member = member.clone();
        let rings = member.lexemes.iter_mut().filter(|(_, lexeme, _)| *lexeme == Lexeme::Ring);
        rings.for_each(|(_, lexeme, _)| *lexeme = Lexeme::Star);
        Setting { order: Some(order), ..*self }.value(&member, Convention::PLAIN).ok()
    }

    /// Only the first member that is refused has an error of its own.
    fn past_limit(&self, member: &Member) -> Error {
        if !self.budget.was_overspent() {
            return Overspent.at(member.span).into();
        }
        let reason = "the text above has passed the limit on the maps that one text may work out";
        unknown_value(reason, member.span)
    }

    fn is_omega_a_map(&self) -> bool {
        ["omega", "ω"].iter().any(|name| self.names.values(name).is_some())
    }

    pub(crate) fn operand(
        &self,
        operand: &Operand,
        convention: Convention,
    ) -> Result<Value, Error> {
        let span = operand.span;
        match &operand.kind {
            OperandKind::Name(name) => match self.names.values(name) {
                Some(values) => Ok(values.under(convention).clone()),
                None => Err(self.valueless_name(name, operand)),
            },
            OperandKind::Word(word) if self.stance == Stance::Listed => {
                let map = self.parser.with_same_options().parse(word);
                let fitted = |fault| self.fitted(fault, operand, convention);
                map.map(Arc::new).map_err(|error| error.shifted(span.start).map(fitted))
            }
            OperandKind::Word(word) | OperandKind::UnmarkedWord(word) => meaning(word)
                .map(Arc::new)
                .ok_or_else(|| unknown_value(format!("{} is not one map", quote(word)), span)),
            OperandKind::Cycle(cycle) => Ok(cycle.map.clone()),
            OperandKind::Matrix(map) => Ok(map.clone()),
            OperandKind::RaggedMatrix => {
                let maps = Parser::new().parse_as(Format::Latex, &self.text[span.range()]);
                let error = maps.err().map(|error| error.shifted(span.start));
                Err(error.unwrap_or_else(|| unknown_value("this is not one map", span)))
            }
            OperandKind::Identity => Ok(Value::default()),
            OperandKind::One => Err(unknown_value("`1` may be a number here", span)),
        }
    }

    /// The `fault` of a word, with the fixes in order that multiply its cycles. An exponent may belong
    /// to the last of those, and then they are only put apart.
    fn fitted(&self, mut fault: Diagnostic, word: &Operand, convention: Convention) -> Diagnostic {
        fault.prefer(self.order_under(convention));
        if !starts_with_exponent(self.text[word.span.end..].trim_start()) {
            return fault;
        }
        let Some(product) = word.word().and_then(product) else { return fault };
        let apart = |factors| Fix::replace("put `*` between them", word.span, factors);
        fault.fixes = Vec::from_iter(product.joined("*").map(apart));
        fault
    }

    fn valueless_name(&self, name: &str, operand: &Operand) -> Error {
        let shown = operand.shown(self.text);
        let has_ended = || self.names.last(name).filter(|it| it.values().is_some());
        let Some(definition) = self.names.get(name).or_else(has_ended) else {
            let error = valueless::unknown_name(&shown, operand.span);
            let known = self.names.ever_defined();
            let note =
                if self.stance == Stance::Listed { valueless::known_names(known) } else { None };
            return note.into_iter().fold(error, Diagnostic::note).into();
        };
        let place = definition
            .place
            .map(|it| format!(" on {}", self.files.describe(it)))
            .unwrap_or_default();
        let subject = format!("the definition of {}{place}", quote(&shown));
        if definition.place.is_some_and(|place| place.span.is_empty()) {
            let message = format!("{} may have got a new meaning{place}", quote(&shown));
            return unknown_value(message, operand.span);
        }
        if definition.values().is_none() {
            return unknown_value(format!("{subject} gives no map"), operand.span);
        }
        let message = format!(
            "{subject} has no mark, and has ended with its section, example, exercise or list"
        );
        Diagnostic::new(Code::UnknownName, message, operand.span, "unknown here").into()
    }
}
