//! The faults that any notation can have, each worded once.

use std::fmt::Display;

use crate::Format;
use crate::diagnostic::{Advice, Code, Diagnostic, Span};
use crate::limits::{MAX_LISTED_DEGREE, MAX_RANGE_NUMBERS};

pub(crate) fn too_large(span: Span) -> Diagnostic {
    Diagnostic::new(
        Code::PointTooLarge,
        "this point is too large",
        span,
        format!("above the largest point, {}", u32::MAX),
    )
}

pub(crate) fn above_degree(span: Span, point: u32, degree: u32) -> Diagnostic {
    Diagnostic::new(
        Code::PointAboveDegree,
        format!("point {point} is above the degree, {degree}"),
        span,
        format!("above {degree}"),
    )
    .note(Advice::Degree.between("raise ", ", or leave it out to take the largest point written"))
}

/// The error for a point written at `first` and then `again`.
pub(crate) fn twice(point: impl Display, first: Span, again: Span) -> Diagnostic {
    Diagnostic::new(
        Code::RepeatedPoint,
        format!("point {point} occurs twice"),
        again,
        "written again here",
    )
    .label(first, "first written here")
}

pub(crate) fn too_many_in_ranges(span: Span) -> Diagnostic {
    let message = format!("the ranges of one text may hold {MAX_RANGE_NUMBERS} numbers in all");
    Diagnostic::new(Code::TooLarge, message, span, "this passes the limit")
        .note(format!("only an identity such as `[1..9]` may have {MAX_LISTED_DEGREE} numbers"))
}

pub(super) fn partial_map(span: Span, label: impl Into<String>) -> Diagnostic {
    Diagnostic::new(
        Code::PartialMap,
        "this is a partial map: a transformation gives every point an image",
        span,
        label,
    )
}

pub(crate) fn find(text: &str, mark: &str) -> Option<Span> {
    memchr::memmem::find(text.as_bytes(), mark.as_bytes())
        .map(|start| Span::new(start, start + mark.len()))
}

/// The first of `marks` that `text` has.
pub(crate) fn find_any(text: &str, marks: &[&str]) -> Option<Span> {
    marks.iter().find_map(|mark| find(text, mark))
}

/// The summary that GAP or libsemigroups shows in place of a long value.
pub(crate) fn abbreviated(text: &str) -> Option<Diagnostic> {
    let span = match find_any(text, &["<transformation", "<permutation"]) {
        Some(start) => match find(&text[start.start..], ">") {
            Some(end) => start.to(end.shifted(start.start)),
            None => start,
        },
        None => find_any(text, &["[...]", "[ ... ]"])?,
    };
    let advice = if text[span.range()].contains("of degree") {
        let remedy = "in Python, `print(list(f.images()))` prints it whole, and ";
        Advice::Format(Format::Images0).between(remedy, " reads that")
    } else {
        "in GAP, `Print(f, \"\\n\");` prints it whole".into()
    };
    Some(summary(span, "the images are left out").note(advice))
}

pub(super) fn summary(span: Span, label: &str) -> Diagnostic {
    let message = "this is only a summary: the map cannot be read from it";
    Diagnostic::new(Code::AbbreviatedValue, message, span, label)
}

pub(crate) fn point_zero(span: Span) -> Diagnostic {
    Diagnostic::new(Code::PointZero, "there is no point 0", span, "points count from 1")
}
