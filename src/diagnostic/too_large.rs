//! The error for a map that is past a limit.

use super::{Advice, Code, Diagnostic, Span};
use crate::limits::TooLarge;

impl TooLarge {
    /// This refusal as a diagnostic on the word at `span`.
    pub fn at(&self, span: Span) -> Diagnostic {
        Diagnostic::new(
            Code::TooLarge,
            self.to_string(),
            span,
            format!("this map has {} points", self.degree),
        )
        .note(Advice::Relabelling.between(
            "a word's degree is its largest point; ",
            " gives a word with the points renumbered from 1",
        ))
    }
}
