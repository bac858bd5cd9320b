//! A product whose factors are multiplied only when they are of like size.
//!
//! To multiply two maps costs as much as the larger has points. So (1,2)(2,3)…(n-1,n) would cost n² from
//! one end to the other. Here a factor waits until its neighbour is at most twice as large, as the
//! digits of a binary counter wait for a carry. Each point is then copied about log n times, and only about
//! log n factors wait.

use std::borrow::Cow;
use std::collections::VecDeque;

use super::budget::{Budget, Overspent};
use crate::Transformation;

/// An operand is borrowed.
pub(super) type Factor<'a> = Cow<'a, Transformation>;

/// The first factor is applied first.
#[derive(Default)]
pub(super) struct Product<'a> {
    factors: VecDeque<Factor<'a>>,
}

impl<'a> Product<'a> {
    pub(super) fn of(factor: Factor<'a>) -> Self {
        Self { factors: VecDeque::from([factor]) }
    }

    fn size(&self) -> usize {
        self.factors.iter().map(|factor| factor.size()).sum()
    }

    /// The size of the factors that it keeps in memory.
    pub(super) fn own_size(&self) -> usize {
        let own = self.factors.iter().filter(|factor| matches!(factor, Cow::Owned(_)));
        own.map(|factor| factor.size()).sum()
    }

    /// This product, and then the `next`. The factors of the smaller join the larger.
    pub(super) fn then(mut self, mut next: Self, budget: &Budget) -> Result<Self, Overspent> {
        if self.size() >= next.size() {
            next.factors.into_iter().try_for_each(|factor| self.append(factor, budget))?;
            Ok(self)
        } else {
            self.factors.into_iter().rev().try_for_each(|factor| next.prepend(factor, budget))?;
            Ok(next)
        }
    }

    fn append(&mut self, mut last: Factor<'a>, budget: &Budget) -> Result<(), Overspent> {
        while let Some(neighbour) = self.factors.back().filter(|it| is_due(it, &last)) {
            last = multiplied(neighbour, &last, budget)?;
            self.factors.pop_back();
        }
        self.factors.push_back(last);
        Ok(())
    }

    fn prepend(&mut self, mut first: Factor<'a>, budget: &Budget) -> Result<(), Overspent> {
        while let Some(neighbour) = self.factors.front().filter(|it| is_due(it, &first)) {
            first = multiplied(&first, neighbour, budget)?;
            self.factors.pop_front();
        }
        self.factors.push_front(first);
        Ok(())
    }

    pub(super) fn into_map(mut self, budget: &Budget) -> Result<Factor<'a>, Overspent> {
        let last = self.factors.pop_back().unwrap_or_default();
        self.factors.iter().try_rfold(last, |rest, factor| multiplied(factor, &rest, budget))
    }
}

/// Whether a `new` factor is large enough to be worth multiplying with its `neighbour`.
fn is_due(neighbour: &Transformation, new: &Transformation) -> bool {
    neighbour.size() <= 2 * new.size()
}

fn multiplied(
    first: &Transformation,
    second: &Transformation,
    budget: &Budget,
) -> Result<Factor<'static>, Overspent> {
    budget.spend(first.size().max(second.size()), 0)?;
    Ok(Cow::Owned(first.then(second)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn swap(x: u32) -> Product<'static> {
        Product::of(Cow::Owned(Transformation::from_pairs([(x, x + 1), (x + 1, x)]).unwrap()))
    }

    /// From one end to the other, so many factors would overspend the budget.
    #[test]
    fn many_small_factors_fit_the_budget_from_either_end() {
        const N: u32 = 40_000;
        let budget = &Budget::default();
        let forwards = (2..N).fold(swap(1), |all, x| all.then(swap(x), budget).unwrap());
        let backwards = (1..N - 1).rfold(swap(N - 1), |all, x| swap(x).then(all, budget).unwrap());
        for product in [forwards, backwards] {
            assert!(product.factors.len() < 32);
            let images = [N].into_iter().chain(1..N);
            assert!(product.into_map(budget).unwrap().images().eq(images));
        }
    }
}
