//! Words the error for the step of a chain that is false.

use std::collections::HashSet;

use super::chain::{Member, Operand, OperandKind, Stance};
use super::names::Value;
use super::values::{Convention, HOW_TO_STATE_ORDER, Setting};
use crate::basics::output;
use crate::comparison::differing_points;
use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Note, Span, plural, quote};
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
/// A definition more bytes above than this is named by its line, and not shown. That keeps the time
/// linear when a long document has many errors.
const FARTHEST_SHOWN: usize = 1 << 16;
/// A new matrix is offered up to this degree.
const WIDEST_MATRIX: u32 = 1000;

/// A member, with its value under each convention.
#[derive(Clone, Copy)]
pub(super) struct Side<'a> {
    pub(super) member: &'a Member,
    pub(super) values: &'a [Value],
}

/// The error lies at the right side.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Left,
    Right,
}

/// The two sides should be equal if the step `is_equation`, and unequal if not.
pub(super) fn refute(
    left: Side<'_>,
    right: Side<'_>,
    is_equation: bool,
    setting: &Setting<'_>,
) -> Diagnostic {
    let mut error = if is_equation { difference(left, right, setting) } else { sameness(right) };
    let cause = other_way(left, right, is_equation, setting);
    error.add_notes(cause.or_else(|| slip_in_word(left, right).filter(|_| is_equation)));
    error = with_definitions(error, [left.member, right.member], setting);
    match setting.order {
        Some(_) => error,
        None => error
            .note("it is false in both orders of products")
            .note(HOW_TO_STATE_ORDER)
            .into_warning(),
    }
}

fn sameness(right: Side<'_>) -> Diagnostic {
    let message = format!("this inequation is false: both sides are {}", shown(&right.values[0]));
    Diagnostic::new(Code::FalseEquation, message, right.member.span, "this is the same map")
}

fn difference(left: Side<'_>, right: Side<'_>, setting: &Setting<'_>) -> Diagnostic {
    let truth = &left.values[0];
    let points = differing_points(truth, &right.values[0]);
    let point = points.first().copied().unwrap_or(1);
    let [there, here] = [(left, Place::Left), (right, Place::Right)]
        .map(|(side, place)| journey(side, place, point, setting));
    let premise = if setting.order.is_none() && depends_on_order(left, right) {
        "from left to right, "
    } else {
        ""
    };
    let message = format!("this equation is false: {premise}{there}, but {here}");
    let label = format!("the two sides differ at {}", plural(points.len(), "point"));
    let literal = right.member.lone().filter(|operand| operand.is_literal());
    let span = literal.map_or(right.member.span, |operand| operand.span);
    let error = Diagnostic::new(Code::FalseEquation, message, span, label);
    let is_sure = left.values.iter().all(|value| value == truth);
    match literal {
        Some(literal) if is_sure => {
            error.fix(true_value(literal, right.member.span, truth, setting.text))
        }
        _ => error.note(format!(
            "{premise}the left side is {}, and the right side is {}",
            shown(truth),
            shown(&right.values[0])
        )),
    }
}

fn depends_on_order(left: Side<'_>, right: Side<'_>) -> bool {
    [left, right].iter().any(|side| side.values.iter().any(|value| *value != side.values[0]))
}

fn shown(map: &Transformation) -> String {
    let word = map.to_string();
    if word.len() <= 4 * LONGEST_SPELLED { word } else { quote(&word) }
}

/// How `point` goes through one side, which stands in this `place`.
fn journey(side: Side<'_>, place: Place, point: u32, setting: &Setting<'_>) -> String {
    let convention = Convention::all(setting.order)[0];
    let (mut factors, sign) = side.member.factors();
    if sign == Some(Lexeme::Ring) || convention.order == ProductOrder::RightToLeft {
        factors.reverse();
    }
    let image = side.values[0].apply(point);
    let whole = |subject: &str| format!("{subject} sends {point} to {image}");
    let side_itself = if place == Place::Right { "this side" } else { "the left side" };
    match side.member.lone().map(|operand| &operand.kind) {
        Some(OperandKind::Word(_)) if place == Place::Right => return whole("this word"),
        Some(OperandKind::Matrix(_)) if place == Place::Right => return whole("this matrix"),
        _ if factors.len() > MOST_FOLLOWED => return whole(side_itself),
        _ => {}
    }
    let mut stops = vec![point];
    for factor in &factors {
        let Ok(value) = setting.value(factor, convention) else { return whole(side_itself) };
        stops.push(value.apply(stops[stops.len() - 1]));
    }
    let names: Option<Vec<String>> = factors.iter().map(|it| spelled(it, setting.text)).collect();
    match names {
        Some(names) if names.len() <= MOST_NAMED => {
            let step = |(name, stop): (&String, &[u32])| {
                format!("{name} sends {} to {}", stop[0], stop[1])
            };
            let steps: Vec<String> = names.iter().zip(stops.windows(2)).map(step).collect();
            // The left side's factors may have the same names, and would seem to be contradicted.
            let lead = if place == Place::Right && steps.len() > 1 { "on the right, " } else { "" };
            format!("{lead}{}", steps.join(", and "))
        }
        _ if factors.len() == 1 => whole(side_itself),
        _ => {
            let way: Vec<String> = stops.iter().map(u32::to_string).collect();
            format!("{} (factor by factor, {})", whole(side_itself), way.join(" ↦ "))
        }
    }
}

/// A short factor without its typesetting.
fn spelled(factor: &Member, text: &str) -> Option<String> {
    let mut operands = factor.operands.iter();
    let mut spelling = String::new();
    for &(start, lexeme, end) in &factor.lexemes {
        spelling += match lexeme {
            Lexeme::Word | Lexeme::Name => match &operands.next()?.kind {
                OperandKind::Name(text) | OperandKind::Word(text) => text.trim(),
                OperandKind::Identity => "id",
                OperandKind::Matrix(_) => return None,
            },
            Lexeme::Open => "(",
            Lexeme::Close => ")",
            Lexeme::Star => "*",
            Lexeme::Ring => "∘",
            _ => &text[start..end],
        };
        if spelling.len() > LONGEST_SPELLED {
            return None;
        }
    }
    Some(spelling.replace(char::is_whitespace, ""))
}

/// The note that the step is true in the other order of products, if it is.
fn other_way(
    left: Side<'_>,
    right: Side<'_>,
    is_equation: bool,
    setting: &Setting<'_>,
) -> Option<Note> {
    let convention = Convention::all(Some(setting.order?))[0];
    let reversed = |side: Side<'_>| {
        let mut member = side.member.clone();
        for (_, lexeme, _) in &mut member.lexemes {
            *lexeme = match (*lexeme, convention.order) {
                (Lexeme::Star, ProductOrder::LeftToRight) => Lexeme::Ring,
                (Lexeme::Ring, _) => Lexeme::Star,
                (other, _) => other,
            };
        }
        setting.value(&member, Convention::all(Some(ProductOrder::LeftToRight))[0]).ok()
    };
    let holds = (reversed(left)? == reversed(right)?) == is_equation;
    holds.then(|| "this holds if the product is taken the other way".into())
}

/// The one mistake in a side that is a word, which explains all the differences.
fn slip_in_word(left: Side<'_>, right: Side<'_>) -> Option<Note> {
    [(right, left), (left, right)].into_iter().find_map(|(written, other)| {
        let ast = derivation(written.member.lone()?.word()?)?;
        pair_set(&ast, None)?.plain_cause(&other.values[0])
    })
}

/// Shows where the names of some `members` got their values.
fn with_definitions(
    mut error: Diagnostic,
    members: [&Member; 2],
    setting: &Setting<'_>,
) -> Diagnostic {
    let mut seen = HashSet::new();
    let names = members.into_iter().flat_map(Member::names).filter(|name| seen.insert(*name));
    for name in names.take(MOST_DEFINITIONS) {
        let Some(definition) = setting.names.get(name) else { continue };
        let is_near = |span: &Span| {
            setting.stance != Stance::Listed
                && error.span().start.abs_diff(span.start) <= FARTHEST_SHOWN
        };
        let value = definition.value().map(|map| shown(map)).unwrap_or_default();
        error = match (definition.span.filter(is_near), definition.line) {
            (Some(span), _) => error.label(span, format!("{} is defined here", quote(name))),
            (None, Some(line)) => {
                error.note(format!("{} is defined on line {line} as {value}", quote(name)))
            }
            (None, None) => error,
        };
    }
    error
}

/// The fix that writes `truth` for a `literal`, which lies at `whole` with its mark or its brackets.
fn true_value(literal: &Operand, whole: Span, truth: &Transformation, text: &str) -> Option<Fix> {
    const MESSAGE: &str = "write the true value";
    let OperandKind::Matrix(written) = &literal.kind else {
        return Some(Fix::replace(MESSAGE, literal.span, truth.to_string()));
    };
    if truth.moves().any(|(x, y)| x.max(y) > written.degree()) {
        let write = |sink: &mut Vec<u8>| Emitter::default().write_as(Format::Latex, truth, sink);
        let fits = truth.degree() <= WIDEST_MATRIX;
        return fits.then(|| Fix::replace(MESSAGE, whole, output::collect(write)));
    }
    let cells = formats::cells(&text[literal.span.range()]);
    let (points, images) = cells.split_at(cells.len() / 2);
    let wrong = points.iter().zip(images).filter(|(x, y)| truth.apply(x.value) != y.value);
    let edits = wrong.map(|(x, y)| {
        Edit::replace(y.span().shifted(literal.span.start), truth.apply(x.value).to_string())
    });
    Some(Fix::new(MESSAGE, edits))
}
