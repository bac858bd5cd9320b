//! Holds the ranges of a whole file to their limit. Each value is held to it when it is parsed, but a
//! file may have many.

use crate::Format;
use crate::document::records::batch::Batch;
use crate::document::records::record::Record;
use crate::formats::numbers_in_ranges;
use crate::limits::MAX_RANGE_NUMBERS;
use crate::readers::list::splitter::bounds::Misplacement;

/// How many numbers the ranges of a file have stood for so far.
#[derive(Debug, Default)]
pub(super) struct Ranges(usize);

impl Ranges {
    /// Counts those of the next `batch`, and marks each record that has no room.
    pub(super) fn count(&mut self, batch: &mut Batch) {
        let has_ranges = matches!(batch.format, Format::Images | Format::Images0 | Format::Gap);
        if !has_ranges || !batch.text.contains('.') {
            return;
        }
        for index in 0..batch.records.len() {
            let record = Record::new(batch, batch.records[index]);
            if !record.word().contains("..") {
                continue;
            }
            let numbers = numbers_in_ranges(batch.format, record.word());
            if numbers <= MAX_RANGE_NUMBERS - self.0 {
                self.0 += numbers;
            } else {
                batch.records[index].misplacement = Some(Misplacement::PastRanges);
            }
        }
    }
}
