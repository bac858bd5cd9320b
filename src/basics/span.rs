//! A place in a text.

use std::ops::Range;

/// A range of bytes in a text, end exclusive.
///
/// ```
/// use attractor_cycle::diagnostic::Span;
///
/// let span = Span::new(4, 9);
/// assert_eq!(&"f = (1,2)"[span.range()], "(1,2)");
/// assert_eq!(span.len(), 5);
/// assert!(Span::new(4, 4).is_empty());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset just past the last byte.
    pub end: usize,
}

impl Span {
    /// The same bytes as a range, to index a text with.
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// The bytes from `start` up to, but not including, `end`.
    pub const fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The number of bytes. As for a range, it is 0 if the end lies before the start.
    pub const fn len(self) -> usize {
        self.end.saturating_sub(self.start)
    }

    /// Whether it has no bytes, as where a fix only inserts.
    pub const fn is_empty(self) -> bool {
        self.len() == 0
    }

    pub(crate) fn at(offset: usize) -> Self {
        Self::new(offset, offset)
    }

    /// All of `text` but the white space at its ends.
    pub(crate) fn trimmed(text: &str) -> Self {
        let end = text.trim_end().len();
        Self::new(end.min(text.len() - text.trim_start().len()), end)
    }

    /// From the start of this span to the end of a later one.
    pub(crate) fn to(self, last: Self) -> Self {
        Self::new(self.start, last.end)
    }

    /// Whether the two overlap or meet end to end.
    pub(crate) fn touches(self, other: Self) -> bool {
        self.start <= other.end && other.start <= self.end
    }

    pub(crate) fn shifted(self, offset: usize) -> Self {
        Self::new(self.start + offset, self.end + offset)
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self::new(range.start, range.end)
    }
}

impl From<Span> for Range<usize> {
    fn from(span: Span) -> Self {
        span.range()
    }
}
