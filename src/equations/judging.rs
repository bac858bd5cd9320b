//! Decides whether a chain claims anything about maps, and whether that can be tested.

use super::chain::{Chain, Member, Stance};
use super::claim::{Claim, Judgement, unchecked};
use super::comparison::Comparison;
use super::conventions::Values;
use super::lookalikes::other_meaning;
use super::spelling::{Spelling, Spellings};
use super::values::Setting;
use crate::diagnostic::{Code, Error};

/// What the members of `chain` from the `first` on claim, if they claim anything about maps.
pub(crate) fn judge(chain: &Chain, first: usize, setting: &Setting<'_>) -> Option<Claim> {
    let members = &chain.members[first..];
    let spellings: Spellings = members.iter().map(|it| setting.spellings(it)).collect();
    let is_asked = matches!(chain.stance, Stance::Marked | Stance::Listed);
    if !is_asked && !spellings.may_show_map() {
        return None;
    }
    let whole = chain.span();
    let passed_over =
        |reason: &str| Claim { spellings, ..Claim::of(unchecked(reason, whole), whole) };
    let has_literal = members.iter().any(Member::has_literal);
    if members.len() < 2 {
        let is_passed_over = chain.has_inner_sign && has_literal;
        return is_passed_over.then(|| passed_over("its sign stands inside brackets"));
    }
    if chain.stance == Stance::InText {
        return has_literal.then(|| passed_over("it stands outside mathematics"));
    }
    let values: Vec<_> = members.iter().map(|member| setting.values(member)).collect();
    if let Some(error) = fault(chain, &values, setting) {
        return Some(Claim::of(Judgement::Faulty(error), whole));
    }
    if !is_asked && !has_literal {
        return general_statement(members, &values, setting).map(|reason| passed_over(&reason));
    }
    let is_supposed = chain.lead.is_some() && first == 0;
    if is_supposed && members[0].names().any(|name| setting.names.is_unmarked(name)) {
        return Some(passed_over(
            "it is supposed, and so may be about other maps of the same names",
        ));
    }
    let comparison = Comparison::new(chain, first, &values, setting);
    if is_asked {
        return Some(comparison.claim());
    }
    let mut spellings = comparison.spellings().unwrap_or(spellings);
    if spellings.mix_commas() {
        return Some(passed_over("it has commas beside another spelling of cycles"));
    }
    if spellings.has(Spelling::Marked) {
        spellings = spellings.without(Spelling::SmallMatrix);
    }
    if !spellings.may_show_map() {
        return None;
    }
    let mut claim = Claim { spellings, ..comparison.claim() };
    if !spellings.has(Spelling::Marked) {
        claim.other_meaning = other_meaning(members, setting.text);
        claim.order_of_ring = comparison.order_of_ring(&claim);
    }
    Some(claim)
}

/// The errors among the `values` of a chain's members.
fn fault(chain: &Chain, values: &[Result<Values, Error>], setting: &Setting<'_>) -> Option<Error> {
    let is_beside_mark = chain.has_mark() && values.iter().any(Result::is_ok);
    let is_fault = |member: &Member, error: &Error| match error.diagnostics()[0].code {
        _ if chain.stance != Stance::Remark => !is_mere_consequence(error),
        Code::UnequalRows => is_beside_mark,
        Code::NotAPermutation => is_beside_mark && setting.spellings(member).has(Spelling::Marked),
        _ => false,
    };
    let members = &chain.members[chain.members.len() - values.len()..];
    let checked = members.iter().zip(values).map(|(member, values)| match values {
        Err(error) if is_fault(member, error) => Err(error.clone()),
        _ => Ok(()),
    });
    let mut error = Error::gather(checked).err()?;
    error.diagnostics.dedup_by(|a, b| a.code == Code::TooLarge && b.code == a.code);
    Some(error)
}

/// Whether an error only follows from a fault elsewhere.
pub(crate) fn is_mere_consequence(error: &Error) -> bool {
    error.diagnostics().iter().all(|fault| fault.code == Code::UncheckedEquation)
}

/// Why a chain of names alone is not checked, if some member is a product with a known map in it. A
/// mark helps only if all its members have `values`.
fn general_statement(
    members: &[Member],
    values: &[Result<Values, Error>],
    setting: &Setting<'_>,
) -> Option<String> {
    members.iter().find(|it| it.is_product() && setting.spellings(it).may_show_map())?;
    let remedy = match values.iter().find_map(|values| values.as_ref().err()) {
        Some(error) => format!("besides, {}", error.diagnostics()[0].message),
        None => r"to have it checked, put `\acn{…}` around all of it".to_owned(),
    };
    Some(format!("no map is written out in it, so it may be a general statement; {remedy}"))
}
