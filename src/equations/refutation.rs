//! Words the error for the step of a chain that is false, in its author's own spelling.

use std::collections::HashSet;

use super::chain::{Member, Operand, OperandKind, Stance};
use super::conventions::{Convention, Value, Values};
use super::names::Place;
use super::spelling::Hand;
use super::values::{FileNames, Setting};
use crate::basics::output;
use crate::comparison::differing_points;
use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Note, plural, quote};
use crate::expression::lexer::Lexeme;
use crate::semantics::pair_set::pair_set;
use crate::syntax::driver::derivation;
use crate::{Emitter, Format, ProductOrder, Transformation, formats};

/// A point is followed through so many factors by name, and through so many at all.
const MOST_NAMED: usize = 4;
const MOST_FOLLOWED: usize = 12;
/// A factor with more characters is called by its place.
const LONGEST_SPELLED: usize = 24;
const MOST_DEFINITIONS: usize = 6;
/// A place more bytes away than this is named by its line, and not shown. That keeps the time
/// linear when a long document has many errors.
const FARTHEST_SHOWN: usize = 1 << 16;
/// A new matrix is offered up to this degree.
const WIDEST_MATRIX: u32 = 1000;
const WRITE_TRUE_VALUE: &str = "write the true value";

/// A member with its values.
#[derive(Clone, Copy)]
pub(super) struct Side<'a> {
    pub(super) member: &'a Member,
    pub(super) values: &'a Values,
}

/// Two sides, which should be equal if it `is_equation`, and unequal if not. An error lies at the right one.
#[derive(Clone, Copy)]
pub(super) struct Step<'a> {
    pub(super) left: Side<'a>,
    pub(super) right: Side<'a>,
    pub(super) is_equation: bool,
    /// The order for which it is judged, if none is stated.
    pub(super) order: Convention,
}

impl<'a> Step<'a> {
    /// The choices that its author has made once and for all, and that are not known.
    pub(super) fn open(self, setting: &Setting<'_>) -> Convention {
        let open = self.both_open().without(Convention::READINGS);
        if setting.order.is_none() { open.without(Convention::RIGHT_TO_LEFT) } else { open }
    }

    fn both_open(self) -> Convention {
        self.left.values.open().with(self.right.values.open())
    }

    /// Whether it is true in some reading.
    pub(super) fn holds(self, convention: Convention) -> bool {
        let holds = |reading: Convention| {
            let convention = convention.with(self.order).with(reading);
            let are_equal =
                self.left.values.under(convention) == self.right.values.under(convention);
            are_equal == self.is_equation
        };
        Convention::READINGS.subsets().filter(|&it| self.both_open().has(it)).any(holds)
    }

    fn value(self, side: Side<'a>) -> &'a Value {
        side.values.under(self.order)
    }
}

/// A step, with all that its error is made from.
struct Refutation<'a> {
    step: Step<'a>,
    setting: &'a Setting<'a>,
    hand: Option<Hand<'a>>,
}

pub(super) fn refute(step: Step<'_>, setting: &Setting<'_>) -> Diagnostic {
    let members = [step.right.member, step.left.member];
    let own = members.iter().find_map(|member| member.hand(setting.text));
    let hand =
        own.or_else(|| Hand::usual(members.iter().map(|it| setting.spellings(it)).collect()));
    let refutation = Refutation { step, setting, hand };
    let mut error = if step.is_equation { refutation.difference() } else { refutation.sameness() };
    error.add_notes(refutation.other_way().or_else(|| refutation.slip()));
    refutation.with_definitions(error)
}

/// Whether a `place` can have a label in an `error` of the current one of the `files`.
pub(super) fn can_show(error: &Diagnostic, place: Place, files: &FileNames) -> bool {
    place.file == files.current && error.span().start.abs_diff(place.span.start) <= FARTHEST_SHOWN
}

impl Refutation<'_> {
    fn shown(&self, map: &Transformation) -> String {
        let word = self.hand.map_or_else(|| map.to_string(), |hand| hand.write(map));
        let word = word.split_whitespace().collect::<Vec<_>>().join(" ");
        if word.len() <= 4 * LONGEST_SPELLED { word } else { quote(&word) }
    }

    /// The order that the message takes, if that matters and is not stated.
    fn premise(&self) -> String {
        let matters = self.step.both_open().has(Convention::RIGHT_TO_LEFT);
        match self.setting.order {
            None if matters => {
                format!("from {}, ", self.step.order.order().in_words())
            }
            _ => String::new(),
        }
    }

    fn sameness(&self) -> Diagnostic {
        let right = self.step.right;
        let value = self.shown(self.step.value(right));
        let message = format!("this inequation is false: {}both sides are {value}", self.premise());
        Diagnostic::new(Code::FalseEquation, message, right.member.span, "this is the same map")
    }

    fn difference(&self) -> Diagnostic {
        let Step { left, right, .. } = self.step;
        let truth = self.step.value(left);
        let written = self.step.value(right);
        let points = differing_points(truth, written);
        let point = points.first().copied().unwrap_or(1);
        let there = self.journey(left, point).unwrap_or_else(|way| format!("the left side {way}"));
        let here = self.journey_on_right(point);
        let premise = self.premise();
        let message = format!("this equation is false: {premise}{there}, but {here}");
        let label = format!("the two sides differ at {}", plural(points.len(), "point"));
        let literal = right.member.lone().filter(|operand| operand.is_literal());
        let span = literal.map_or(right.member.span, |operand| operand.span);
        let error = Diagnostic::new(Code::FalseEquation, message, span, label);
        let is_truth = |it: Convention| left.values.under(it.with(self.step.order)) == truth;
        let is_sure =
            self.step.open(self.setting).with(Convention::AS_PRINTED).subsets().all(is_truth);
        match is_sure.then(|| self.true_value(truth)).flatten() {
            Some(fix) => error.fix(Fix { message: format!("{premise}{}", fix.message), ..fix }),
            None => error.note(format!(
                "{premise}the left side is {}, and the right side is {}",
                self.shown(truth),
                self.shown(written)
            )),
        }
    }

    fn journey_on_right(&self, point: u32) -> String {
        let right = self.step.right;
        let image = self.step.value(right).apply(point);
        let subject = match right.member.lone().map(|operand| &operand.kind) {
            Some(OperandKind::Word(_) | OperandKind::UnmarkedWord(_)) => "this word",
            Some(OperandKind::Matrix(_)) => "this matrix",
            _ if right.member.is_disjoint_cycles() => "this side",
            // The left side's factors may have the same names, and would seem to be contradicted.
            _ => match self.journey(right, point) {
                Ok(steps) if right.member.factors().0.len() > 1 => {
                    return format!("on the right, {steps}");
                }
                Ok(step) => return step,
                Err(way) => return format!("this side {way}"),
            },
        };
        format!("{subject} sends {point} to {image}")
    }

    /// How `point` goes through each factor of a side by name, or else what the whole does to it.
    fn journey(&self, side: Side<'_>, point: u32) -> Result<String, String> {
        let convention = self.step.order;
        let whole = format!("sends {point} to {}", self.step.value(side).apply(point));
        let (mut factors, sign) = side.member.factors();
        let order = self.setting.order_under(convention);
        let has_both_signs = side.member.has(Lexeme::Ring) && side.member.has(Lexeme::Star);
        if factors.len() > MOST_FOLLOWED || has_both_signs && order == ProductOrder::LeftToRight {
            return Err(whole);
        }
        if sign == Some(Lexeme::Ring) || order == ProductOrder::RightToLeft {
            factors.reverse();
        }
        let mut stops = vec![point];
        for factor in &factors {
            let Ok(value) = self.setting.value(factor, convention) else { return Err(whole) };
            stops.push(value.apply(stops[stops.len() - 1]));
        }
        let names: Option<Vec<String>> =
            factors.iter().map(|factor| spelled(factor, self.setting.text)).collect();
        match names {
            Some(names) if names.len() <= MOST_NAMED => {
                let step = |(name, stop): (&String, &[u32])| {
                    format!("{name} sends {} to {}", stop[0], stop[1])
                };
                Ok(names.iter().zip(stops.windows(2)).map(step).collect::<Vec<_>>().join(", and "))
            }
            _ if factors.len() == 1 => Err(whole),
            _ => {
                let way: Vec<String> = stops.iter().map(u32::to_string).collect();
                Err(format!("{whole} (factor by factor, {})", way.join(" ↦ ")))
            }
        }
    }

    /// The note that the step is true if its products go against what is stated, or against what `∘` means.
    fn other_way(&self) -> Option<Note> {
        let Step { left, right, is_equation, .. } = self.step;
        let has_ring = left.member.has(Lexeme::Ring) || right.member.has(Lexeme::Ring);
        let other = match self.setting.order {
            _ if has_ring => ProductOrder::LeftToRight,
            order => order?.opposite(),
        };
        let [left, right] = [left, right].map(|side| self.setting.value_in(side.member, other));
        let reason = if has_ring { ", but `∘` applies its right side first" } else { "" };
        let holds = (left? == right?) == is_equation;
        holds.then(|| format!("this holds if the product is taken the other way{reason}").into())
    }

    /// The one mistake in a side that is written out, which explains all the differences.
    fn slip(&self) -> Option<Note> {
        let Step { left, right, is_equation, .. } = self.step;
        if !is_equation {
            return None;
        }
        if right.member.is_disjoint_cycles() {
            let is_inverse = self.step.value(right).inverse()? == **self.step.value(left);
            return is_inverse.then(|| "the right side is the inverse of the left".into());
        }
        [(right, left), (left, right)].into_iter().find_map(|(written, other)| {
            let ast = derivation(written.member.lone()?.word()?)?;
            pair_set(&ast, None)?.plain_cause(self.step.value(other))
        })
    }

    /// Shows where the names of the step got their values.
    fn with_definitions(&self, mut error: Diagnostic) -> Diagnostic {
        let Setting { text, files, names, stance, .. } = *self.setting;
        let mut seen = HashSet::new();
        let operands = [self.step.left, self.step.right].map(|side| &side.member.operands);
        let named = operands.into_iter().flatten().filter_map(|it| Some((it, it.name()?)));
        for (operand, name) in named.filter(|&(_, name)| seen.insert(name)).take(MOST_DEFINITIONS) {
            let Some(definition) = names.get(name) else { continue };
            let Some(place) = definition.place else { continue };
            let Some(values) = definition.values() else { continue };
            let name = quote(&operand.shown(text));
            error = if stance != Stance::Listed && can_show(&error, place, files) {
                error.label(place.span, format!("{name} is defined here"))
            } else {
                let value = self.shown(values.under(self.step.order));
                error.note(format!("{name} is defined on {} as {value}", files.describe(place)))
            };
        }
        error
    }

    /// The fix that writes `truth` for the right side, if that is one map written out.
    fn true_value(&self, truth: &Transformation) -> Option<Fix> {
        let right = self.step.right.member;
        if right.is_disjoint_cycles() {
            let hand = self.hand.filter(|hand| hand.fits_any_length())?;
            let fix = || Fix::replace(WRITE_TRUE_VALUE, right.span, hand.write(truth));
            return truth.is_permutation().then(fix);
        }
        let literal = right.lone()?;
        match &literal.kind {
            OperandKind::Word(_) | OperandKind::UnmarkedWord(_) => {
                Some(Fix::replace(WRITE_TRUE_VALUE, literal.span, truth.to_string()))
            }
            OperandKind::Matrix(written)
                if truth.moves().any(|(x, y)| x.max(y) > written.degree()) =>
            {
                let write =
                    |sink: &mut Vec<u8>| Emitter::default().write_as(Format::Latex, truth, sink);
                let fits = truth.degree() <= WIDEST_MATRIX;
                fits.then(|| Fix::replace(WRITE_TRUE_VALUE, right.span, output::collect(write)))
            }
            OperandKind::Matrix(_) => true_cells(literal, truth, self.setting.text),
            _ => None,
        }
    }
}

/// The fix that corrects the wrong cells of a `matrix`.
fn true_cells(matrix: &Operand, truth: &Transformation, text: &str) -> Option<Fix> {
    let [points, images] = &formats::rows(&text[matrix.span.range()])?[..] else { return None };
    let wrong = points.iter().zip(images).filter(|(x, y)| truth.apply(x.value) != y.value);
    let edits = wrong.map(|(x, y)| {
        Edit::replace(y.span().shifted(matrix.span.start), truth.apply(x.value).to_string())
    });
    Some(Fix::new(WRITE_TRUE_VALUE, edits))
}

/// A short factor, without its marks and the sizes of its brackets.
fn spelled(factor: &Member, text: &str) -> Option<String> {
    let mut operands = factor.operands.iter();
    let mut spelling = String::new();
    for &(start, lexeme, end) in &factor.lexemes {
        let written = &text[start..end];
        match lexeme {
            Lexeme::Word | Lexeme::Name => spelling += &operands.next()?.shown(text),
            Lexeme::Open => spelling.push('('),
            Lexeme::Close => spelling.push(')'),
            Lexeme::Star if written.starts_with('\\') => spelling.push('·'),
            Lexeme::Ring => spelling.push('∘'),
            _ => spelling.extend(written.split_whitespace()),
        }
        if spelling.len() > LONGEST_SPELLED {
            return None;
        }
    }
    Some(spelling)
}
