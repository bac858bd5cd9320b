//! Says whether the members of a chain are equal, or unequal, as it claims.
//!
//! A false alarm is worse than an equation left unchecked. So a step is false only if it is false
//! under every convention that the author may follow. The order of products is the exception: a
//! claim is judged for each order, and the `poll` of its document then says which counts.

use super::chain::{Chain, Member, Relation, Stance};
use super::conventions::{Convention, Value, Values};
use super::lookalikes::{are_alike, other_meaning};
use super::refutation::{Side, Step, refute};
use super::spelling::{Spelling, Spellings};
use super::values::Setting;
use crate::ProductOrder;
use crate::diagnostic::{Code, Diagnostic, Error, Span};
use crate::expression::lexer::Lexeme;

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

/// What a chain comes to by itself.
#[derive(Clone, Debug)]
pub(crate) struct Claim {
    pub(crate) span: Span,
    /// If it depends on an order that is not stated, this is the one from left to right.
    pub(crate) judgement: Judgement,
    pub(crate) from_right_to_left: Option<Judgement>,
    pub(crate) spellings: Spellings,
    /// Whether it would be true whatever its brackets mean, as `(1,2) = (1,2)` is.
    pub(crate) is_trivial: bool,
    /// What else it may say, if it is false as it was read.
    pub(crate) other_meaning: Option<&'static str>,
    /// The order that its `∘` must have for it to be true, if it has no mark and only one will do.
    pub(crate) order_of_ring: Option<ProductOrder>,
}

impl Claim {
    /// One that no poll can change.
    pub(crate) fn of(judgement: Judgement, span: Span) -> Self {
        Self {
            span,
            judgement,
            from_right_to_left: None,
            spellings: Spelling::Marked.into(),
            is_trivial: false,
            other_meaning: None,
            order_of_ring: None,
        }
    }
}

/// A member that has a value, with its index in the chain.
type Known<'a> = (usize, Side<'a>);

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
    if chain.lead.is_some() && first == 0 && has_unmarked_name(&members[0], setting) {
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

fn has_unmarked_name(member: &Member, setting: &Setting<'_>) -> bool {
    let mut definitions = member.names().filter_map(|name| setting.names.get(name));
    definitions.any(|definition| !definition.spellings.are_marks_alone())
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

/// Holds each member that has a value to the last one before it that has.
struct Comparison<'a> {
    members: &'a [Member],
    relations: &'a [Relation],
    values: &'a [Result<Values, Error>],
    known: Vec<Known<'a>>,
    /// Whether a `\neq` is a claim. With no mark it is as often a supposition.
    has_inequations: bool,
    setting: &'a Setting<'a>,
}

impl<'a> Comparison<'a> {
    fn new(
        chain: &'a Chain,
        first: usize,
        values: &'a [Result<Values, Error>],
        setting: &'a Setting<'a>,
    ) -> Self {
        let members = &chain.members[first..];
        let known = |index: usize| {
            Some((index, Side { member: &members[index], values: values[index].as_ref().ok()? }))
        };
        Self {
            members,
            relations: &chain.relations[first..],
            values,
            known: (0..members.len()).filter_map(known).collect(),
            has_inequations: chain.stance != Stance::Remark || chain.has_mark(),
            setting,
        }
    }

    fn whole(&self) -> Span {
        self.members[0].span.to(self.members[self.members.len() - 1].span)
    }

    /// Those of the members that are compared, if any are.
    fn spellings(&self) -> Option<Spellings> {
        let each = self.known.iter().map(|(_, side)| self.setting.spellings(side.member));
        (self.known.len() > 1).then(|| each.collect())
    }

    fn claim(&self) -> Claim {
        let has_order = |(_, side): &Known<'_>| side.values.open().has(Convention::RIGHT_TO_LEFT);
        let needs_order = self.setting.order.is_none() && self.known.iter().any(has_order);
        let mut pairs = self.known.windows(2).map(|pair| [pair[0].1.member, pair[1].1.member]);
        Claim {
            from_right_to_left: needs_order.then(|| self.judgement(Convention::RIGHT_TO_LEFT)),
            is_trivial: pairs.all(|pair| are_alike(pair, self.setting.text)),
            ..Claim::of(self.judgement(Convention::PLAIN), self.whole())
        }
    }

    /// Which way `∘` must go for the equations of a `claim` to be true, if nothing else in it has an order.
    fn order_of_ring(&self, claim: &Claim) -> Option<ProductOrder> {
        let has_ring = self.known.iter().any(|(_, side)| side.member.has(Lexeme::Ring));
        let is_open =
            claim.from_right_to_left.is_none() && !self.relations.contains(&Relation::Unequal);
        if !has_ring || !is_open || self.setting.order == Some(ProductOrder::RightToLeft) {
            return None;
        }
        let forwards =
            |(_, side): &Known<'_>| self.setting.value_in(side.member, ProductOrder::LeftToRight);
        let values: Vec<Value> = self.known.iter().map(forwards).collect::<Option<_>>()?;
        let is_true_forwards = values.iter().all(|value| *value == values[0]);
        match claim.judgement {
            Judgement::False(_) if is_true_forwards => Some(ProductOrder::LeftToRight),
            Judgement::True if !is_true_forwards => Some(ProductOrder::RightToLeft),
            _ => None,
        }
    }

    /// The judgement for an author who multiplies in this `order`, unless one is stated.
    fn judgement(&self, order: Convention) -> Judgement {
        let mut doubt = None;
        let mut is_any_true = false;
        for pair in self.known.windows(2) {
            let [(from, left), (to, right)] = [pair[0], pair[1]];
            let signs = self.relations[from..to].iter();
            let is_equation = match signs.filter(|&&it| it == Relation::Unequal).count() {
                0 => true,
                _ if !self.has_inequations => continue,
                1 => false,
                _ => {
                    doubt = Some("`a \\neq b \\neq c` does not say whether a and c differ");
                    continue;
                }
            };
            let step = Step { left, right, is_equation, order };
            let open = step.open(self.setting);
            let mut outcomes = open.subsets().map(|convention| step.holds(convention));
            if outcomes.clone().all(|holds| holds) {
                is_any_true = true;
            } else if outcomes.any(|holds| holds) {
                doubt = Some(open.doubt());
            } else {
                let error = refute(step, self.setting);
                let size = left.values.under(order).size() + right.values.under(order).size();
                self.setting.budget.owe(size.saturating_mul(COST_OF_REFUTING));
                return Judgement::False(error);
            }
        }
        // Among members that were compared, one such as `g(x)` does not count against the chain.
        let is_missed =
            |member: &Member| !is_any_true || member.written_spellings().surely_show_map();
        let members = self.members.iter().zip(self.values).filter(|(member, _)| is_missed(member));
        let error = members.filter_map(|(_, values)| values.as_ref().err()).next();
        match (error.map(|error| &error.diagnostics()[0]), doubt) {
            (Some(fault), _) => unchecked(&fault.message, fault.span()),
            (None, Some(reason)) => unchecked(reason, self.whole()),
            (None, None) if is_any_true => Judgement::True,
            (None, None) => unchecked(r"`\neq` is checked only beside a marked word", self.whole()),
        }
    }
}

pub(super) fn unchecked(reason: &str, span: Span) -> Judgement {
    let message = format!("this equation was not checked: {reason}");
    Judgement::Unchecked(Diagnostic::new(Code::UncheckedEquation, message, span, "").into_warning())
}
