//! The faults that a value has only because of the others in its file.

use super::assignment::Assignment;
use crate::Format;
use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Span};
use crate::formats::faults::too_many_in_ranges;
use crate::formats::{numbers_in_ranges, trial};
use crate::limits::MAX_RANGE_NUMBERS;

/// How many numbers the ranges of a file have stood for so far. Each value is held to the limit
/// when it is parsed, but a file may have many.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Ranges(usize);

impl Ranges {
    pub(super) fn may_be_in(text: &str, format: Format) -> bool {
        matches!(format, Format::Images | Format::Images0 | Format::Gap) && text.contains("..")
    }

    /// Counts those of the next value, which has this `code`. Returns its error if they have no room.
    pub(super) fn count(&mut self, code: &str, format: Format) -> Option<Diagnostic> {
        if !code.contains("..") {
            return None;
        }
        let value = Assignment::of(code).word;
        let numbers = numbers_in_ranges(format, &code[value.range()]);
        if numbers > MAX_RANGE_NUMBERS - self.0 {
            return Some(too_many_in_ranges(value));
        }
        self.0 += numbers;
        None
    }
}

/// Whether `code` has neither a name nor brackets.
pub(super) fn is_row(code: &str) -> bool {
    Assignment::of(code).name.is_none() && !code.contains(['(', '[', '{'])
}

/// Whether `code` is a row such as `0,1,2`. Alone it is the identity, but above other rows it may as
/// well be their header.
pub(super) fn numbers_its_columns(code: &str, format: Format) -> bool {
    if !matches!(format, Format::Images | Format::Images0) || !is_row(code) || code.contains('.') {
        return false;
    }
    let maps = trial(format, &code[Assignment::of(code).word.range()]).unwrap_or_default();
    matches!(&maps[..], [map] if map.degree() > 1 && map.moves().next().is_none())
}

pub(super) fn header_or_identity(code: &str) -> Diagnostic {
    let row = Span::trimmed(code);
    let message = "this row may be a header that numbers the columns, or else the identity";
    let brackets = [Edit::insert(row.start, "["), Edit::insert(row.end, "]")];
    Diagnostic::new(Code::Prose, message, row, "a header, or a map?")
        .fix(Fix::new("if it is a header, put `#` before it", [Edit::insert(row.start, "# ")]))
        .fix(Fix::new("if it is a map, put it in brackets", brackets))
}
