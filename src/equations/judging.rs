//! Says whether the members of a chain are equal, or unequal, as it claims.
//!
//! A false alarm is worse than an equation left unchecked. So a step is false only if it is false
//! under every convention that the author may follow.

use super::chain::{Chain, Member, Relation, Stance};
use super::names::Value;
use super::refutation::{Side, refute};
use super::values::{HOW_TO_STATE_ORDER, Setting, unknown_value};
use crate::diagnostic::{Code, Diagnostic, Error, Span};

/// The error for a false equation spells its sides out, which costs as much as so many products.
const COST_OF_REFUTING: usize = 16;

#[derive(Clone, Debug)]
pub(crate) enum Judgement {
    True,
    False(Diagnostic),
    /// It had to be judged, and cannot be.
    Faulty(Error),
    /// The warning that says why.
    Unchecked(Diagnostic),
}

impl Judgement {
    pub(crate) fn map(self, mut change: impl FnMut(Diagnostic) -> Diagnostic) -> Self {
        match self {
            Self::True => Self::True,
            Self::False(fault) => Self::False(change(fault)),
            Self::Faulty(error) => Self::Faulty(error.map(change)),
            Self::Unchecked(why) => Self::Unchecked(change(why)),
        }
    }
}

/// The judgement on the members of `chain` from the `first` on. There is none if they claim nothing
/// about maps.
pub(crate) fn judge(chain: &Chain, first: usize, setting: &Setting<'_>) -> Option<Judgement> {
    let members = &chain.members[first..];
    let whole = chain.span();
    let has_literal = members.iter().any(Member::has_literal);
    if members.len() < 2 {
        let is_passed_over = chain.has_inner_sign && has_literal;
        return is_passed_over.then(|| unchecked("its sign stands inside brackets", whole));
    }
    if chain.stance == Stance::InText {
        return has_literal.then(|| unchecked("it stands outside mathematics", whole));
    }
    if chain.stance == Stance::Marked && setting.order.is_none() {
        let message = "this equation is marked, but the document states no order of products";
        let error =
            Diagnostic::new(Code::UncheckedEquation, message, whole, "it cannot be checked");
        return Some(Judgement::Faulty(error.note(HOW_TO_STATE_ORDER).into()));
    }
    let values: Vec<_> = members.iter().map(|member| setting.values(member)).collect();
    if chain.stance != Stance::Remark {
        if let Err(mut error) = Error::gather(values.iter().map(own_fault)) {
            error.diagnostics.dedup_by(|a, b| a.code == Code::TooLarge && b.code == a.code);
            return Some(Judgement::Faulty(error));
        }
    } else if !has_literal {
        let is_about_maps = values.iter().any(Result::is_ok);
        return is_about_maps.then(|| general_statement(&values, whole));
    }
    let values = members.iter().zip(values).map(|(member, values)| match member.names().next() {
        Some(_) if setting.order.is_none() => {
            let reason = "it uses the name of a map, and the document states no order of products";
            Err(unknown_value(reason.to_owned(), member.span))
        }
        None if member.lexemes.is_empty() => Err(unknown_value(
            "one side of this sign is not an expression for a map".to_owned(),
            member.span,
        )),
        _ => values,
    });
    Some(compare(members, &chain.relations[first..], &values.collect::<Vec<_>>(), setting))
}

/// Why a chain of names alone is not checked. A mark helps only if all its members have `values`.
fn general_statement(values: &[Result<Vec<Value>, Error>], whole: Span) -> Judgement {
    let remedy = match values.iter().find_map(|values| values.as_ref().err()) {
        Some(error) => format!("besides, {}", error.diagnostics()[0].message),
        None => r"to have it checked, put `\acn{…}` around all of it".to_owned(),
    };
    let reason = "it has no marked word and no matrix, so it may be a general statement";
    unchecked(&format!("{reason}; {remedy}"), whole)
}

/// The error of a member, unless that only follows from a fault elsewhere.
fn own_fault(values: &Result<Vec<Value>, Error>) -> Result<(), Error> {
    match values {
        Err(error) if !is_mere_consequence(error) => Err(error.clone()),
        _ => Ok(()),
    }
}

pub(crate) fn is_mere_consequence(error: &Error) -> bool {
    error.diagnostics().iter().all(|fault| fault.code == Code::UncheckedEquation)
}

/// Holds each member that has a value to the last one before it that has.
fn compare(
    members: &[Member],
    relations: &[Relation],
    values: &[Result<Vec<Value>, Error>],
    setting: &Setting<'_>,
) -> Judgement {
    let whole = members[0].span.to(members[members.len() - 1].span);
    let side = |index: usize| {
        Some((index, Side { member: &members[index], values: values[index].as_ref().ok()? }))
    };
    let sides: Vec<(usize, Side<'_>)> = (0..members.len()).filter_map(side).collect();
    let mut doubt = None;
    for pair in sides.windows(2) {
        let [(from, left), (to, right)] = [pair[0], pair[1]];
        let is_equation =
            match relations[from..to].iter().filter(|&&it| it == Relation::Unequal).count() {
                0 => true,
                1 => false,
                _ => {
                    doubt = Some("`a \\neq b \\neq c` does not say whether a and c differ");
                    continue;
                }
            };
        let holds = |(f, g): (&Value, &Value)| (f == g) == is_equation;
        let mut outcomes = left.values.iter().zip(right.values).map(holds);
        if !outcomes.clone().any(|holds| holds) {
            let size = left.values[0].size() + right.values[0].size();
            let error = refute(left, right, is_equation, setting);
            setting.budget.owe(size.saturating_mul(COST_OF_REFUTING));
            return Judgement::False(error);
        }
        if !outcomes.all(|holds| holds) {
            doubt = Some(setting.open_convention());
        }
    }
    // Among members that were compared, one such as `g(x)` does not count against the chain.
    let is_missed = |index: &usize| sides.len() < 2 || members[*index].has_literal();
    let mut faults =
        (0..members.len()).filter(is_missed).filter_map(|index| values[index].as_ref().err());
    match (faults.next(), doubt) {
        (Some(error), _) => {
            unchecked(&error.diagnostics()[0].message, error.diagnostics()[0].span())
        }
        (None, Some(reason)) => unchecked(reason, whole),
        (None, None) => Judgement::True,
    }
}

fn unchecked(reason: &str, span: Span) -> Judgement {
    let message = format!("this equation was not checked: {reason}");
    Judgement::Unchecked(Diagnostic::new(Code::UncheckedEquation, message, span, "").into_warning())
}
