//! Places in a text as JavaScript counts them, in units of UTF-16.

use attractor_cycle::diagnostic::{Positions, Span, Unit};
use serde::Serialize;

#[derive(Clone, Copy, Default, Serialize)]
pub struct Range {
    from: usize,
    to: usize,
}

pub struct Offsets<'a>(Positions<&'a str>);

impl<'a> Offsets<'a> {
    pub fn new(text: &'a str) -> Self {
        Self(Positions::new(text, Unit::Utf16))
    }

    /// The offset in bytes of a place that is so many `units` from the start.
    pub fn offset(&self, units: usize) -> usize {
        let text = self.0.text();
        let mut passed = 0;
        let reaches_it = |&(_, c): &(usize, char)| {
            passed += c.len_utf16();
            passed > units
        };
        text.char_indices().find(reaches_it).map_or(text.len(), |(offset, _)| offset)
    }

    /// The number of the line that has this `offset` in bytes, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.0.line_and_column(offset).0 + 1
    }

    pub fn range(&self, span: Span) -> Range {
        Range { from: self.0.units_before(span.start), to: self.0.units_before(span.end) }
    }
}
