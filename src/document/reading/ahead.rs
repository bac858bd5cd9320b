//! Holds batches back where only later lines show what a record means.

use std::collections::VecDeque;
use std::io;

use crate::document::records::batch::Batch;
use crate::document::records::record::Record;
use crate::formats::{self, trial};
use crate::readers::list::splitter::bounds::Misplacement;
use crate::readers::list::splitter::cycles::numbers;
use crate::{Format, Transformation};

/// What gives the next batch of a file.
type Source<'a> = dyn FnMut() -> io::Result<Option<Batch>> + 'a;

#[derive(Debug, Default)]
pub(super) struct ReadAhead {
    batches: VecDeque<Batch>,
    has_seen_word: bool,
    /// Whether the named maps of a list are to act on one set of points.
    pub(super) shares_points: bool,
}

impl ReadAhead {
    /// The next batch of the `source`, once all that bears on it has been read.
    pub(super) fn next(&mut self, source: &mut Source<'_>) -> io::Result<Option<Batch>> {
        if self.batches.is_empty() {
            let Some(batch) = source()? else { return Ok(None) };
            let mut batches = vec![batch];
            self.judge_first_row(&mut batches, source)?;
            if self.shares_points && batches.iter().any(has_named_map) {
                while let Some(batch) = source()? {
                    batches.push(batch);
                }
                share_points(&mut batches);
            }
            self.batches = batches.into();
        }
        Ok(self.batches.pop_front())
    }

    /// A spreadsheet's first row `0,1,2` is the identity if it is alone. Above other rows it may as well
    /// be their header.
    fn judge_first_row(
        &mut self,
        batches: &mut Vec<Batch>,
        source: &mut Source<'_>,
    ) -> io::Result<()> {
        if self.has_seen_word || !matches!(batches[0].format, Format::Images | Format::Images0) {
            return Ok(());
        }
        let mut words = batches[0].records().enumerate().filter(|(_, record)| record.has_word());
        let Some((index, first)) = words.next() else { return Ok(()) };
        self.has_seen_word = true;
        if !numbers_its_columns(&first) {
            return Ok(());
        }
        let mut is_above_row = words.next().map(|(_, second)| is_row(&second));
        drop(words);
        while is_above_row.is_none() {
            let Some(batch) = source()? else { break };
            is_above_row = batch.records().find(Record::has_word).map(|second| is_row(&second));
            batches.push(batch);
        }
        if is_above_row == Some(true) {
            batches[0].records[index].misplacement = Some(Misplacement::MayBeHeader);
        }
        Ok(())
    }
}

/// Whether it has neither a name nor brackets.
fn is_row(record: &Record<'_>) -> bool {
    record.name().is_none() && !record.word().contains(['(', '[', '{'])
}

fn numbers_its_columns(record: &Record<'_>) -> bool {
    if !is_row(record) || record.word().contains('.') {
        return false;
    }
    let maps = trial(record.batch.format, record.word()).unwrap_or_default();
    matches!(&maps[..], [map] if map.degree() > 1 && map.moves().next().is_none())
}

/// Whether a batch names a map whose text does not say on how many points it acts. GAP's lists of
/// images stop at the last point that matters.
fn has_named_map(batch: &Batch) -> bool {
    let states_degree = batch.format.lists_every_point() && batch.format != Format::Gap;
    !states_degree && batch.records().any(|record| record.code.contains('='))
}

/// Tells each record of some `batches` the largest degree among the named maps of its list.
fn share_points(batches: &mut [Batch]) {
    let mut degrees = vec![0];
    for record in batches.iter().flat_map(Batch::records) {
        if record.bounds.starts_list {
            degrees.push(0);
        }
        let last = degrees.len() - 1;
        degrees[last] = degrees[last].max(named_degree(&record));
    }
    let mut list = 0;
    for bounds in batches.iter_mut().flat_map(|batch| &mut batch.records) {
        list += usize::from(bounds.starts_list);
        bounds.list_degree = degrees[list];
    }
}

/// The largest point written in a `word`. A faulty one must not leave the other maps with too few points.
fn largest_point(word: &str) -> u32 {
    let is_attempt = word.starts_with(['(', '[']) || word.ends_with([')', ']']);
    if is_attempt { numbers(word.as_bytes()).max().unwrap_or(0) } else { 0 }
}

/// The largest degree among the named maps of a record. No fault is explained.
fn named_degree(record: &Record<'_>) -> u32 {
    let is_named = record.name().is_some();
    let format = record.batch.format;
    if format == Format::Acn {
        return match record.outcome().and_then(|outcome| outcome.value.as_ref()) {
            Some(Ok(Some(computed))) => computed.degree(),
            None if is_named => largest_point(record.word()),
            _ => 0,
        };
    }
    let mut largest = 0;
    // The name of the first statement is the record's.
    let mut has_own_name = is_named;
    if record.bounds.misplacement.is_none() && record.code.contains('=') {
        formats::statements(format, record.word(), None, |statement| {
            if std::mem::take(&mut has_own_name) || statement.name.is_some() {
                let degrees = statement.maps.iter().flatten().map(Transformation::degree);
                largest = degrees.fold(largest, u32::max);
            }
        });
    }
    largest
}
