//! Puts the words of a batch in canonical form.

use super::changes::Changes;
use crate::basics::output;
use crate::document::batch::Record;
use crate::document::placing::{listed, typeset};
use crate::readers::item::{Above, Verdict};
use crate::{Emitter, Format, Transformation};

/// Adds to `changes` the canonical word of a `record` that has this `map`. It is left as it stands if:
///
/// - its reader has said that it is only to be checked;
/// - its spelling is the point, as in a step of a calculation, or in `(2,1) = (1,2)`;
/// - it has styling that would be lost, or differs from the canonical word only in its typesetting;
/// - it would look like the rest of the line above, as `[1,2](4,5)` would below `([1,2],`.
#[inline]
pub(crate) fn format(
    record: &Record<'_>,
    map: &Transformation,
    emitter: &mut Emitter,
    changes: &mut Changes,
) {
    let item = record.item;
    let is_word = record.format() == Format::Acn && !record.is_computed();
    if !is_word || item.verdict != Verdict::Rewritten || item.keeps_spelling {
        return;
    }
    let mut canonical = || output::collect(|sink| emitter.write(map, sink));
    if !record.is_listed() {
        if let Some(new) = typeset(record).rewritten(record.bytes(), record.code, &canonical()) {
            changes.replace(record, |out| out.extend(new));
        }
        return;
    }
    let is_cycle_below_comma =
        item.above == Above::AwaitsTree && record.code.trim_start().starts_with('(');
    if is_cycle_below_comma && canonical().starts_with('[') {
        return;
    }
    // Writing to memory cannot fail.
    let write_word = |out: &mut Vec<u8>| _ = emitter.write(map, out);
    changes.replace(record, |out| listed(record).write(record.bytes(), out, write_word));
}
