//! The failures of a run, in one group for each way of failing and each cause.

use std::collections::BTreeMap;

use super::cause::Cause;
use super::shrink::is_smaller;
use super::verdict::{Failure, Kind};

pub struct Group {
    pub cause: Cause,
    pub count: usize,
    pub smallest: Failure,
    /// Whether that fails again after a fresh start.
    pub recurs: bool,
}

impl Group {
    pub fn of(cause: Cause, failure: Failure) -> Self {
        Self { cause, count: 1, smallest: failure, recurs: true }
    }

    fn absorb(&mut self, other: Self) {
        self.count += other.count;
        let is_better = if other.recurs == self.recurs {
            is_smaller(&other.smallest.input, &self.smallest.input)
        } else {
            other.recurs
        };
        if is_better {
            self.smallest = other.smallest;
            self.recurs = other.recurs;
        }
    }
}

#[derive(Default)]
pub struct Findings(BTreeMap<(Kind, Cause), Group>);

impl Findings {
    /// Which of a case's `causes` to blame: one that is known to fail in this way, or else the first.
    pub fn blame(&self, kind: Kind, causes: &[Cause]) -> Cause {
        if let Kind::AcceptsFaulty(code) = kind {
            return Cause::Fault(code);
        }
        let known = causes.iter().find(|&&cause| self.0.contains_key(&(kind, cause)));
        known.or(causes.first()).copied().unwrap_or(Cause::Plain)
    }

    pub fn add(&mut self, group: Group) {
        let key = (group.smallest.kind, group.cause);
        match self.0.get_mut(&key) {
            Some(known) => known.absorb(group),
            None => _ = self.0.insert(key, group),
        }
    }

    pub fn into_groups(self) -> Vec<Group> {
        self.0.into_values().collect()
    }
}
