//! Gathers the faults of one word: merges habits and keeps to the limit.

use super::{Diagnostic, Error, Label};
use crate::limits::MAX_ERRORS;

/// How many places of one habit are labelled.
const LABELS_PER_HABIT: usize = 4;

/// More fixes than this for one error are not read.
pub(crate) const MAX_FIXES: usize = 3;

#[derive(Debug)]
struct Finding {
    diagnostic: Diagnostic,
    /// How many places of the word it stands for.
    places: usize,
    habit: bool,
}

impl Finding {
    /// Two faults are one habit if they are of one kind and their first repair is the same.
    fn same_habit(&self, other: &Self) -> bool {
        if !self.habit || !other.habit || self.diagnostic.code != other.diagnostic.code {
            return false;
        }
        match (self.diagnostic.fixes.first(), other.diagnostic.fixes.first()) {
            (Some(own), Some(others)) => own.is_like(others),
            (own, others) => own.is_none() && others.is_none(),
        }
    }

    fn merge(&mut self, other: Self) {
        let Diagnostic { labels, mut fixes, .. } = other.diagnostic;
        if self.places < LABELS_PER_HABIT {
            for Label { span, message, .. } in labels.into_iter().take(1) {
                let is_said = self.diagnostic.labels.iter().any(|said| said.message == message);
                let message = if is_said { String::new() } else { message };
                self.diagnostic.labels.push(Label { primary: false, span, message });
            }
        }
        // A repair is of use only if it mends every place.
        self.diagnostic.fixes.retain_mut(|fix| {
            let same = fixes.iter_mut().find(|other| other.is_like(fix));
            same.map(|same| fix.edits.append(&mut same.edits)).is_some()
        });
        self.places += other.places;
    }
}

#[derive(Debug, Default)]
pub(crate) struct Report {
    findings: Vec<Finding>,
    overflowed: bool,
}

impl Report {
    /// Records a fault that stands alone.
    pub(crate) fn slip(&mut self, diagnostic: Diagnostic) {
        self.push(Finding { diagnostic, places: 1, habit: false });
    }

    /// Records a fault that is one error with all others like it.
    pub(crate) fn habit(&mut self, diagnostic: Diagnostic) {
        self.push(Finding { diagnostic, places: 1, habit: true });
    }

    fn push(&mut self, finding: Finding) {
        if let Some(known) = self.findings.iter_mut().find(|known| known.same_habit(&finding)) {
            known.merge(finding);
        } else if self.findings.len() < MAX_ERRORS {
            self.findings.push(finding);
        } else {
            self.overflowed = true;
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.findings.is_empty()
    }

    /// Whether further slips would go unseen.
    pub(crate) fn is_full(&self) -> bool {
        self.overflowed
    }

    pub(crate) fn finish(self) -> Result<(), Error> {
        if self.is_empty() { Ok(()) } else { Err(self.into_error()) }
    }

    pub(crate) fn into_error(self) -> Error {
        debug_assert!(!self.is_empty(), "a refused text has a fault");
        let complete = |Finding { mut diagnostic, places, .. }: Finding| {
            if places > LABELS_PER_HABIT {
                diagnostic.notes.push(format!("this happens {places} times in all"));
            }
            diagnostic.fixes.truncate(MAX_FIXES);
            for fix in &mut diagnostic.fixes {
                fix.edits.sort_by_key(|edit| edit.span);
            }
            diagnostic
        };
        let mut diagnostics: Vec<Diagnostic> = self.findings.into_iter().map(complete).collect();
        diagnostics.sort_by_key(Diagnostic::span);
        if let Some(last) = diagnostics.last_mut().filter(|_| self.overflowed) {
            last.notes.push(format!("this word has more errors; only {MAX_ERRORS} are shown"));
        }
        Error { diagnostics }
    }
}
