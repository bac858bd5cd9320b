//! Makes the first fixes of all the errors of a word fit together.

use crate::diagnostic::{Code, Diagnostic, Span};

/// The faults that are no more than another spelling of a symbol.
const RESPELLED: [Code; 2] = [Code::LookAlike, Code::LatexMarkup];
/// The other faults whose fixes only change how something is written.
const STRAY: [Code; 5] = [
    Code::InvisibleCharacter,
    Code::LeadingZero,
    Code::NamedPoint,
    Code::NegativePoint,
    Code::UnexpectedText,
];

pub(super) fn disentangle(errors: &mut Vec<Diagnostic>) {
    if errors.len() == 1 {
        return;
    }
    part_edits(errors);
    // How a symbol is spelled is no second error, if it is at fault however it is spelled.
    let with_fixes = errors.iter().filter(|error| !error.fixes.is_empty());
    let fixed: Vec<Span> = with_fixes.map(Diagnostic::span).collect();
    errors.retain(|error| {
        let is_moot = error.fixes.is_empty() && fixed.contains(&error.span());
        !(is_moot && RESPELLED.contains(&error.code))
    });
}

/// Where two first fixes edit the same text, a change of spelling gives way to any other.
fn part_edits(errors: &mut [Diagnostic]) {
    let mut order: Vec<&mut Diagnostic> = errors.iter_mut().collect();
    order.sort_by_key(|error| RESPELLED.contains(&error.code) || STRAY.contains(&error.code));
    let mut edited: Vec<Span> = Vec::new();
    for error in order {
        let Some(fix) = error.fixes.first_mut() else { continue };
        fix.edits.retain(|edit| !overlaps_any(edit.span, &edited));
        edited.extend(fix.edits.iter().map(|edit| edit.span));
        edited.sort();
        if fix.edits.is_empty() {
            error.fixes.clear();
        }
    }
}

/// The `others` are in order, and apart.
pub(super) fn overlaps_any(span: Span, others: &[Span]) -> bool {
    let next = others.partition_point(|other| other.end <= span.start);
    others.get(next).is_some_and(|other| other.start < span.end)
}
