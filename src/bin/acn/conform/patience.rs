//! Decides when cases of one cause have stopped the program so often that the rest are skipped.

use std::collections::BTreeMap;

use super::cause::Cause;

/// A cause is given up after one stop that takes long, or after so many quick ones.
const QUICK_STOPS: usize = 5;
/// Plain input is the most varied, and so gets this many times the patience.
const FOR_PLAIN: usize = 3;
/// Once each fault has had its small case, so many more long stops end all faulty input.
const LATE_LONG_STOPS: usize = 3;

#[derive(Default)]
pub struct Patience {
    /// What each cause has cost so far, counted in quick stops.
    used: BTreeMap<Cause, usize>,
    /// The long stops on faulty input since the small cases, once those are over.
    late_long_stops: Option<usize>,
}

impl Patience {
    pub fn note_stop(&mut self, cause: Cause, took_long: bool) {
        *self.used.entry(cause).or_default() += if took_long { QUICK_STOPS } else { 1 };
        if let (Cause::Fault(_), Some(count)) = (cause, &mut self.late_long_stops) {
            *count += usize::from(took_long);
        }
    }

    pub fn end_small_cases(&mut self) {
        self.late_long_stops = Some(0);
    }

    /// Whether faulty input of every cause has been given up.
    pub fn has_ended_for_faults(&self) -> bool {
        self.late_long_stops >= Some(LATE_LONG_STOPS)
    }

    /// The first of these causes that has been given up.
    pub fn given_up(&self, causes: &[Cause]) -> Option<Cause> {
        causes.iter().copied().find(|cause| {
            let most = if *cause == Cause::Plain { FOR_PLAIN * QUICK_STOPS } else { QUICK_STOPS };
            self.used.get(cause).is_some_and(|&used| used >= most)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_hang_ends_a_spelling_and_three_end_plain_input() {
        let mut patience = Patience::default();
        let both = [Cause::Plain, Cause::Space];
        patience.note_stop(Cause::Space, false);
        patience.note_stop(Cause::Plain, true);
        patience.note_stop(Cause::Plain, true);
        assert_eq!(patience.given_up(&both), None);
        patience.note_stop(Cause::Space, true);
        assert_eq!(patience.given_up(&both), Some(Cause::Space));
        patience.note_stop(Cause::Plain, true);
        assert_eq!(patience.given_up(&both), Some(Cause::Plain));
    }
}
