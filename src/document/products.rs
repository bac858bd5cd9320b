//! Fits the fixes of a product of cycles, such as `\acn{(1,2)(2,3)}`, to the document that has it.
//!
//! `repair` sees the word alone, and offers its value in each order of products. The document may
//! know which order is meant. It can also keep the product as it is, with a mark for each factor.

use super::batch::Record;
use crate::diagnostic::{Diagnostic, Fix, FixKind, MAX_FIXES, Span};
use crate::readers::item::{Margins, Marking};
use crate::readers::words::plain::is_raised;
use crate::repair::product;

/// Fits a `fault` that is placed in the file already.
pub(super) fn fit(record: &Record<'_>, fault: &mut Diagnostic) {
    let is_product = |fix: &Fix| matches!(fix.kind, FixKind::Product(_));
    if record.is_listed() || !fault.fixes.iter().any(is_product) {
        return;
    }
    // The evaluator is of no use in a document, and may go the other way.
    *fault = fault.advised(|_| None);
    let order = record.order();
    // The page shows an exponent on the last factor, so the others must not be multiplied with that.
    if is_raised(&record.batch.text.as_str()[record.item.span.end..]) {
        fault.fixes.retain(|fix| !is_product(fix));
    }
    if let Some(order) = order {
        fault.prefer(order);
        fault.notes.insert(0, format!("this document multiplies from {}", order.in_words()));
    }
    if let Some(fix) = factors_apart(record) {
        let products = fault.fixes.iter().filter(|fix| is_product(fix)).count();
        fault.fixes.insert(if order.is_some() { 0 } else { products }, fix);
        fault.fixes.truncate(MAX_FIXES);
    }
}

/// The fix that makes a word of each factor, and so needs no order.
fn factors_apart(record: &Record<'_>) -> Option<Fix> {
    // A comment, a new row or the styling of one factor would be lost.
    let has_layout = record.text().contains(['%', '&', '{', '}']) || record.text().contains(r"\\");
    if record.item.marking != Marking::Macro || has_layout {
        return None;
    }
    let text = record.batch.text.as_str();
    let Span { start, end } = record.item.span;
    let (message, joint) = match record.item.margins {
        Some(Margins { before, after }) => {
            let closing = &text[end..end + usize::from(after)];
            let opening = &text[start - usize::from(before)..start];
            ("give each factor its own mark", [closing, opening].concat())
        }
        None => ("put a dot between the factors", r"\cdot ".to_owned()),
    };
    let factors = product(record.word())?.joined(&joint)?;
    Some(Fix::replace(message, record.span(), factors))
}
