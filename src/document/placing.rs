//! Moves a fault from the code of a record to the file, and settles whether its fixes are safe there.
//!
//! `repair` judges a fix by its word alone. What lies around the word can only speak against it, and
//! is heard here and nowhere else. So a fix that a diagnostic calls safe is one that is applied.

use super::batch::Record;
use super::products;
use crate::diagnostic::{Diagnostic, Edit, Fix, splice};
use crate::readers::item::{Above, Verdict};
use crate::readers::list::editing::Listed;
use crate::readers::list::line::is_in;
use crate::readers::list::nesting::depth;
use crate::readers::words::editing::Typeset;
use crate::syntax::symbols::SEPARATORS;

pub(super) fn listed<'a>(record: &Record<'a>) -> Listed<'a> {
    let layout = record.batch.layout;
    Listed {
        item: record.item,
        text: record.text(),
        code: record.code,
        word: record.parts.word,
        layout,
    }
}

pub(super) fn typeset<'a>(record: &Record<'a>) -> Typeset<'a> {
    Typeset { item: record.item, text: record.text(), dialect: record.dialect() }
}

/// Moves a `fault` from the code of its `record` to the file.
pub(super) fn place(record: &Record<'_>, mut fault: Diagnostic) -> Diagnostic {
    for label in &mut fault.labels {
        label.span = record.item.locate(label.span);
    }
    fault.fixes.iter_mut().for_each(|fix| place_fix(record, fix));
    let mut fault = fault.shifted(record.span().start);
    products::fit(record, &mut fault);
    fault
}

/// Moves a `fix` from the code of its `record` to the record's own text.
pub(super) fn place_fix(record: &Record<'_>, fix: &mut Fix) {
    let may_be_applied = record.item.verdict == Verdict::Rewritten;
    if fix.safe {
        let after = fix.apply(record.code);
        fix.safe = may_be_applied && after.is_some_and(|code| keeps_boundaries(record, &code));
    }
    fix.edits =
        if record.is_listed() { listed(record).place(fix) } else { typeset(record).place(fix) };
    if fix.safe {
        let keeps_typesetting = record.is_listed() || typeset(record).allows(&fix.edits);
        fix.safe = keeps_typesetting && changes(record.bytes(), &fix.edits);
    }
}

fn changes(bytes: &[u8], edits: &[Edit]) -> bool {
    splice(bytes, edits).is_some_and(|edited| edited != bytes)
}

/// Where a word of a list ends depends on its text and on the next one's. A fix must not move that
/// place, or an unfinished word could swallow a valid one. `after` is the code once it is fixed.
fn keeps_boundaries(record: &Record<'_>, after: &str) -> bool {
    // In a marked equation, a new closer with no partner would end more than the word.
    if !record.is_listed() {
        return depth(after) >= depth(record.code).min(0);
    }
    if record.item.above == Above::Whole || record.name().is_some() {
        return depth(after) <= 0;
    }
    let first = |code: &str| code.trim_start().chars().next();
    let is_whole = depth(after) == 0 && !after.trim_end().ends_with(|c| is_in(c, SEPARATORS));
    let is_one_line = !record.code.trim_end().contains('\n');
    is_one_line && is_whole && first(after) == first(record.code)
}
