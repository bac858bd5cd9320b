//! One way to take the stray text of a word.

use crate::diagnostic::Diagnostic;
use crate::repair::piece::Row;

/// How stray text is taken.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// As phrases, each in its likeliest sense, or in its second.
    Phrases,
    OtherPhrases,
    Keys,
}

pub(crate) struct Reading {
    pub(crate) row: Row,
    /// The stray text that was replaced. Each error's first fix says by what.
    pub(crate) errors: Vec<Diagnostic>,
}
