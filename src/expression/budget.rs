//! Holds the maps that one text works out to the limits on time and memory.
//!
//! A short line such as `b = a*a` can stand for a large map, so the length of a text bounds neither.

use std::cell::Cell;

use crate::Transformation;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::limits::{MAX_COMPUTED_POINTS, MAX_KEPT_POINTS};

impl Transformation {
    /// How many numbers it has in memory. If its points are far apart, each slot has its point too.
    pub(crate) fn size(&self) -> usize {
        let is_sparse = self.slots().next_back().is_some_and(|last| self.point(last) != last + 1);
        self.table.len() * if is_sparse { 2 } else { 1 }
    }
}

/// The work would pass a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Overspent;

impl Overspent {
    /// The error for the expression at `span`.
    pub(crate) fn at(self, span: Span) -> Diagnostic {
        let message = "this text works out too many large maps";
        let limits = format!(
            "the limit is {MAX_COMPUTED_POINTS} points in all the maps that it works out, and \
             {MAX_KEPT_POINTS} in those that it keeps at one time"
        );
        Diagnostic::new(Code::TooLarge, message, span, "nothing is worked out from here on")
            .note(limits)
    }
}

/// What a text has spent so far, in points.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Spending {
    computed: usize,
    kept: usize,
    /// Once one thing is refused, all that follows is.
    pub(crate) is_refused: bool,
}

/// The spending on one equation or expression, and on all before it.
#[derive(Debug, Default)]
pub(crate) struct Budget {
    before: Spending,
    now: Cell<Spending>,
}

impl Budget {
    pub(crate) fn after(before: Spending) -> Self {
        Self { before, now: Cell::new(before) }
    }

    /// Counts so many `points` as worked out, and `passing` ones as held for the moment.
    pub(crate) fn spend(&self, points: usize, passing: usize) -> Result<(), Overspent> {
        self.owe(points);
        let mut now = self.now.get();
        now.is_refused |= now.computed > MAX_COMPUTED_POINTS;
        now.is_refused |= now.kept.saturating_add(passing) > MAX_KEPT_POINTS;
        self.now.set(now);
        if now.is_refused { Err(Overspent) } else { Ok(()) }
    }

    /// Counts so many `points` of work that is done already. If they are too many, what follows is refused.
    pub(crate) fn owe(&self, points: usize) {
        let now = self.now.get();
        self.now.set(Spending { computed: now.computed.saturating_add(points), ..now });
    }

    /// Counts a value of so many `points` as held until its equation is done.
    pub(crate) fn hold(&self, points: usize) -> Result<(), Overspent> {
        self.spend(0, points)?;
        self.now.set(Spending { kept: self.now.get().kept + points, ..self.now.get() });
        Ok(())
    }

    /// Whether it was an earlier equation that passed the limit.
    pub(crate) fn was_overspent(&self) -> bool {
        self.before.is_refused
    }

    /// The spending once the equation is done, and only so many of its points are `kept`.
    pub(crate) fn close(self, kept: usize) -> Spending {
        Spending { kept: self.before.kept.saturating_add(kept), ..self.now.get() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_is_kept_outlasts_its_equation() {
        let half = MAX_KEPT_POINTS / 2;
        let first = Budget::default();
        assert_eq!([first.hold(half), first.hold(half)], [Ok(()); 2]);
        let second = Budget::after(first.close(half));
        assert_eq!([second.hold(half), second.hold(1)], [Ok(()), Err(Overspent)]);
        assert_eq!(Budget::after(second.close(0)).hold(0), Err(Overspent));
    }

    #[test]
    fn work_adds_up_over_all_equations() {
        let first = Budget::default();
        assert_eq!(first.spend(MAX_COMPUTED_POINTS, 0), Ok(()));
        assert_eq!(Budget::after(first.close(0)).spend(1, 0), Err(Overspent));
    }
}
