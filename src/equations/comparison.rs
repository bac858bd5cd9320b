//! Says whether the members of a chain are equal, or unequal, as it claims.
//!
//! A false alarm is worse than an equation left unchecked. So a step is false only if it is false
//! under every convention that the author may follow. The order of products is the exception: a
//! claim is judged for each order, and the `poll` of its document then says which counts.

use super::chain::{Chain, Member, Relation, Stance};
use super::claim::{Claim, Judgement, unchecked};
use super::conventions::{Convention, Value, Values};
use super::lookalikes::are_alike;
use super::refutation::{Side, Step, refute};
use super::spelling::{Spelling, Spellings};
use super::values::Setting;
use crate::ProductOrder::{self, LeftToRight, RightToLeft};
use crate::diagnostic::{Error, Span};
use crate::expression::lexer::Lexeme;

/// The error for a false equation spells its sides out, which costs as much as so many products.
const COST_OF_REFUTING: usize = 16;

/// A member that has a value, with its index in the chain.
type Known<'a> = (usize, Side<'a>);

/// Holds each member that has a value to the last one before it that has.
pub(super) struct Comparison<'a> {
    members: &'a [Member],
    relations: &'a [Relation],
    values: &'a [Result<Values, Error>],
    known: Vec<Known<'a>>,
    /// Whether a `\neq` is a claim. With no mark it is as often a supposition.
    has_inequations: bool,
    setting: &'a Setting<'a>,
}

impl<'a> Comparison<'a> {
    pub(super) fn new(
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
    pub(super) fn spellings(&self) -> Option<Spellings> {
        let each = self.known.iter().map(|(_, side)| self.setting.spellings(side.member));
        (self.known.len() > 1).then(|| each.collect())
    }

    pub(super) fn claim(&self) -> Claim {
        let has_order = |(_, side): &Known<'_>| side.values.open().has(Convention::RIGHT_TO_LEFT);
        let needs_order = self.setting.order.is_none() && self.known.iter().any(has_order);
        let mut pairs = self.known.windows(2).map(|pair| [pair[0].1.member, pair[1].1.member]);
        Claim {
            from_right_to_left: needs_order.then(|| self.judgement(Convention::RIGHT_TO_LEFT)),
            is_trivial: pairs.all(|pair| are_alike(pair, self.setting.text)),
            order_of_factors: self.order_of_factors(),
            ..Claim::of(self.judgement(Convention::PLAIN), self.whole())
        }
    }

    /// The one order in which the members are equal, once each faulty product of cycles is worked out.
    fn order_of_factors(&self) -> Option<ProductOrder> {
        let has_word = self.members.iter().any(|it| it.written_spellings().has(Spelling::Marked));
        let is_open = self.setting.order.is_none() && !self.relations.contains(&Relation::Unequal);
        if !has_word || !is_open || self.known.len() == self.members.len() {
            return None;
        }
        let holds = |order: ProductOrder| {
            let value =
                |it: &Member| self.setting.value(&it.multiplied(order), Convention::of(order));
            let values: Vec<Value> = self.members.iter().flat_map(value).collect();
            values.len() > self.known.len().max(1) && values.iter().all(|it| *it == values[0])
        };
        match [LeftToRight, RightToLeft].map(holds) {
            [true, false] => Some(LeftToRight),
            [false, true] => Some(RightToLeft),
            _ => None,
        }
    }

    /// Which way `∘` must go for the equations of a `claim` to be true, if nothing else in it has an order.
    pub(super) fn order_of_ring(&self, claim: &Claim) -> Option<ProductOrder> {
        let has_ring = self.known.iter().any(|(_, side)| side.member.has(Lexeme::Ring));
        let is_open =
            claim.from_right_to_left.is_none() && !self.relations.contains(&Relation::Unequal);
        if !has_ring || !is_open || self.setting.order == Some(RightToLeft) {
            return None;
        }
        let forwards = |(_, side): &Known<'_>| self.setting.value_in(side.member, LeftToRight);
        let values: Vec<Value> = self.known.iter().map(forwards).collect::<Option<_>>()?;
        let is_true_forwards = values.iter().all(|value| *value == values[0]);
        match claim.judgement {
            Judgement::False(_) if is_true_forwards => Some(LeftToRight),
            Judgement::True if !is_true_forwards => Some(RightToLeft),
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
