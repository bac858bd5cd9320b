//! The error that every reader returns.

use std::fmt;

use super::{Diagnostic, Report, plural};

/// Why a text could not be read: at least one [`Diagnostic`], in order of position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Error {
    /// Every independent fault, up to [`MAX_ERRORS`](crate::limits::MAX_ERRORS).
    /// If there are more, a note on the last says so.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The same diagnostics, owned.
    pub(crate) fn into_diagnostics(self) -> Vec<Diagnostic> {
        self.diagnostics
    }

    /// Moves every span right by `offset`, for a word that starts there in a larger text.
    #[must_use]
    pub fn shifted(self, offset: usize) -> Self {
        self.map(|diagnostic| diagnostic.shifted(offset))
    }

    /// All the values, or else the faults of all the results.
    pub(crate) fn gather<T>(
        results: impl Iterator<Item = Result<T, Self>>,
    ) -> Result<Vec<T>, Self> {
        let (mut values, mut report) = (Vec::new(), Report::default());
        for result in results {
            match result {
                Ok(value) => values.push(value),
                Err(error) => {
                    error.diagnostics.into_iter().for_each(|diagnostic| report.slip(diagnostic))
                }
            }
            if report.is_full() {
                break;
            }
        }
        report.finish().map(|()| values)
    }

    pub(crate) fn map(self, change: impl FnMut(Diagnostic) -> Diagnostic) -> Self {
        Self { diagnostics: self.diagnostics.into_iter().map(change).collect() }
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostics: vec![diagnostic] }
    }
}

/// One line: the first fault, its offset, and how many follow.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((first, rest)) = self.diagnostics.split_first() else { return Ok(()) };
        write!(f, "{} (at byte {})", first.message, first.span().start)?;
        if !rest.is_empty() {
            write!(f, ", and {}", plural(rest.len(), "more error"))?;
        }
        Ok(())
    }
}

impl std::error::Error for Error {}
