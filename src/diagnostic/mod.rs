//! What is wrong with a text, as plain data, and how to show it.
//!
//! A [`Diagnostic`] says what is wrong, where, and how it might be mended. A [`Source`] renders one
//! for a terminal, and [`Diagnostic::to_codespan`] hands one to a host's own report.

mod advice;
mod code;
mod error;
mod excerpt;
mod fix_kind;
mod positions;
mod render;
mod report;
mod too_large;

use std::fmt;

pub use crate::basics::span::Span;
pub use crate::basics::text::printable;
pub(crate) use crate::basics::text::{char_name, is_invisible, plural, quote};
pub use advice::Advice;
use advice::Hint;
pub(crate) use advice::Note;
pub use code::Code;
pub use error::Error;
pub(crate) use fix_kind::FixKind;
pub use positions::{Positions, Unit};
use render::Location;
pub use render::Source;
pub(crate) use report::{MAX_FIXES, Report};

/// Whether a diagnostic stops a text from being read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The text has no meaning.
    Error,
    /// The text was read, but perhaps not as its writer meant.
    Warning,
}

impl Severity {
    /// `"error"` or `"warning"`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
        }
    }
}

/// One fault, or one habit repeated through a word.
///
/// The code is stable. The wording, and the choice of labels and fixes, may improve.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Error or warning.
    pub severity: Severity,
    /// The kind of fault.
    pub code: Code,
    /// One line that says what is wrong.
    pub message: String,
    /// The places involved. The first is the one primary label.
    pub labels: Vec<Label>,
    /// Further remarks. [`Diagnostic::advised`] puts their advice in a host's own terms.
    pub notes: Vec<String>,
    /// Up to three alternative repairs, the likeliest first.
    pub fixes: Vec<Fix>,
    pub(crate) hints: Vec<Hint>,
}

/// A place that a diagnostic points at.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// Whether this is the fault itself, rather than its context.
    pub primary: bool,
    /// The bytes pointed at.
    pub span: Span,
    /// What to say of them.
    pub message: String,
}

/// One way to repair a fault.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// What the repair does.
    pub message: String,
    /// Whether the text can mean one thing alone, so that the repair needs no review.
    pub safe: bool,
    /// The changes, in order of position. They do not overlap.
    pub edits: Vec<Edit>,
    pub(crate) kind: FixKind,
}

/// A replacement of some bytes by others.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// The bytes to replace; empty for an insertion.
    pub span: Span,
    /// What takes their place; empty for a deletion.
    pub text: String,
}

impl Diagnostic {
    /// An error with its primary label.
    pub(crate) fn new(
        code: Code,
        message: impl Into<String>,
        span: Span,
        label: impl Into<String>,
    ) -> Self {
        Self {
            severity: Severity::Error,
            code,
            message: message.into(),
            labels: vec![Label { primary: true, span, message: label.into() }],
            notes: Vec::new(),
            fixes: Vec::new(),
            hints: Vec::new(),
        }
    }

    pub(crate) fn label(mut self, span: Span, message: impl Into<String>) -> Self {
        self.labels.push(Label { primary: false, span, message: message.into() });
        self
    }

    pub(crate) fn fix(mut self, fix: impl Into<Option<Fix>>) -> Self {
        self.fixes.extend(fix.into());
        self
    }

    pub(crate) fn into_warning(self) -> Self {
        Self { severity: Severity::Warning, ..self }
    }

    /// Whether it stops the text from being read.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The span of the primary label.
    pub fn span(&self) -> Span {
        self.labels.first().map_or_else(Span::default, |label| label.span)
    }

    /// The least span that has all its labels and edits in it.
    pub(crate) fn extent(&self) -> Span {
        let edited = self.fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span);
        let spans = self.labels.iter().map(|label| label.span).chain(edited);
        spans.reduce(|a, b| Span::new(a.start.min(b.start), a.end.max(b.end))).unwrap_or_default()
    }

    /// The repair that needs no review, if there is one.
    pub fn safe_fix(&self) -> Option<&Fix> {
        self.fixes.iter().find(|fix| fix.safe)
    }

    /// Puts the fix first that multiplies in this `order`, if there is one.
    #[cfg(feature = "documents")]
    pub(crate) fn prefer(&mut self, order: crate::ProductOrder) {
        self.fixes.sort_by_key(|fix| fix.kind != FixKind::Product(Some(order)));
    }

    /// Moves every span right by `offset`, for a word that starts there in a larger text.
    pub(crate) fn shifted(mut self, offset: usize) -> Self {
        let labels = self.labels.iter_mut().map(|label| &mut label.span);
        let edits = self.fixes.iter_mut().flat_map(|fix| &mut fix.edits);
        for span in labels.chain(edits.map(|edit| &mut edit.span)) {
            *span = span.shifted(offset);
        }
        self
    }
}

/// One line, such as `error[repeated-point]: point 1 occurs twice (at byte 5)`.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { severity, code, message, .. } = self;
        let message = printable(message);
        write!(f, "{}[{code}]: {message} (at byte {})", severity.name(), self.span().start)
    }
}

impl std::error::Error for Diagnostic {}

impl Fix {
    /// A repair that needs review, with its edits put in order.
    pub(crate) fn new(message: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Self {
        let mut edits: Vec<Edit> = edits.into_iter().collect();
        edits.sort_by_key(|edit| edit.span);
        Self { message: message.into(), safe: false, edits, kind: FixKind::Other }
    }

    pub(crate) fn of_kind(self, kind: FixKind) -> Self {
        Self { kind, ..self }
    }

    /// Whether the two do the same thing, each at its own places.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        self.kind == other.kind && (self.kind != FixKind::Other || self.message == other.message)
    }

    /// A repair of one edit.
    pub(crate) fn replace(message: impl Into<String>, span: Span, text: impl Into<String>) -> Self {
        Self::new(message, [Edit::replace(span, text)])
    }

    /// The corrected text, in linear time; `None` if the edits do not fit `text`.
    pub fn apply(&self, text: &str) -> Option<String> {
        String::from_utf8(splice(text.as_bytes(), &self.edits)?).ok()
    }
}

impl Edit {
    pub(crate) fn replace(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    pub(crate) fn insert(offset: usize, text: impl Into<String>) -> Self {
        Self::replace(Span::at(offset), text)
    }

    pub(crate) fn delete(span: Span) -> Self {
        Self::replace(span, "")
    }
}

/// Applies edits that are in order, in bounds and apart.
pub(crate) fn splice(bytes: &[u8], edits: &[Edit]) -> Option<Vec<u8>> {
    let mut result = Vec::with_capacity(bytes.len());
    let mut done = 0;
    for edit in edits {
        result.extend_from_slice(bytes.get(done..edit.span.start)?);
        result.extend_from_slice(edit.text.as_bytes());
        done = edit.span.end;
    }
    result.extend_from_slice(bytes.get(done..)?);
    Some(result)
}
