//! Guesses what makes the program hang or crash, and so which cases to put off.
//!
//! A trait is cleared once a case with it has been answered. When a case fails, its traits that are
//! not cleared are the suspects. If `(` hangs after only valid words, those are the unclosed bracket
//! and our code for it, and any case with either is put off.

use std::collections::BTreeSet;

use super::shape::{Trait, Traits};

#[derive(Default)]
pub struct Suspicions {
    cleared: Traits,
    pub all: Vec<Suspicion>,
    /// The codes of the failures that had no suspect.
    unexplained: BTreeSet<Trait>,
}

pub struct Suspicion {
    traits: Traits,
    /// Whether a case must have all those traits, or any one.
    needs_all: bool,
    /// Whether it came of a hang, which is dear to meet again.
    pub is_of_hang: bool,
}

impl Suspicion {
    fn covers(&self, traits: &Traits) -> bool {
        if self.needs_all {
            self.traits.is_subset(traits)
        } else {
            !self.traits.is_disjoint(traits)
        }
    }

    /// It follows the words "cases with".
    pub fn describe(&self) -> String {
        let names: Vec<String> = self.traits.iter().map(Trait::to_string).collect();
        if self.needs_all {
            return format!("{}, like one that failed", names[names.len() - 1]);
        }
        names.join(" or ")
    }
}

impl Suspicions {
    pub fn clear(&mut self, traits: &Traits) {
        self.cleared.extend(traits);
    }

    /// The index of the first suspicion that covers a case with these `traits`.
    pub fn of(&self, traits: &Traits) -> Option<usize> {
        self.all.iter().position(|suspicion| suspicion.covers(traits))
    }

    pub fn expects_hang(&self, traits: &Traits) -> bool {
        self.all.iter().any(|suspicion| suspicion.is_of_hang && suspicion.covers(traits))
    }

    /// Adds a suspicion for a case that failed, and returns its index. With no suspect, it covers
    /// the cases that have all the same traits, or from the second time on, the same code.
    pub fn raise(&mut self, traits: &Traits, is_of_hang: bool) -> usize {
        let suspects = traits - &self.cleared;
        let code = traits
            .iter()
            .copied()
            .filter(|it| matches!(it, Trait::Code(_) if *it != Trait::Code("valid")));
        let code: Traits = code.collect();
        let suspicion = if !suspects.is_empty() {
            Suspicion { traits: suspects, needs_all: false, is_of_hang }
        } else if code.iter().any(|&code| !self.unexplained.insert(code)) {
            Suspicion { traits: code, needs_all: false, is_of_hang }
        } else {
            Suspicion { traits: traits.clone(), needs_all: true, is_of_hang }
        };
        self.all.push(suspicion);
        self.all.len() - 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_was_never_answered_is_suspected() {
        let [comma, commas] = [Trait::Code("extra-separator"), Trait::Neighbours([',', ','])];
        let mut suspicions = Suspicions::default();
        suspicions.clear(&Traits::from([comma]));
        suspicions.raise(&Traits::from([comma, commas]), false);
        assert_eq!(suspicions.of(&Traits::from([commas, Trait::Long])), Some(0));
        assert_eq!(suspicions.of(&Traits::from([comma])), None);
    }
}
