//! Checks and formats the records of a text as they stream by.

use std::io::{self, Write};

use super::Checker;
use crate::diagnostic::{Diagnostic, Error};
use crate::document::meaning::expected::Expected;
use crate::document::records::batch::Batch;
use crate::document::records::record::Record;
use crate::equations::judging::is_mere_consequence;
use crate::{Emitter, Format, Transformation};

/// What a [`Checker`] has found in one record.
#[derive(Debug)]
#[non_exhaustive]
pub struct Finding<'a> {
    /// The record.
    pub record: &'a Record<'a>,
    /// Its warnings, then its errors, and then what is wrong with its equations.
    pub diagnostics: Vec<Diagnostic>,
    /// Its maps. It has none if it is faulty, a schema, a comment or the text of a document.
    pub maps: &'a [Transformation],
    emitter: &'a mut Emitter,
}

impl<'a> Finding<'a> {
    #[inline]
    fn new(
        record: &'a Record<'a>,
        maps: Result<&'a [Transformation], Error>,
        emitter: &'a mut Emitter,
    ) -> Self {
        let mut diagnostics = record.warnings();
        let maps = maps.unwrap_or_else(|error| {
            // A line that only uses a faulty one gets no error of its own.
            if !is_mere_consequence(&error) {
                diagnostics.extend(error.into_diagnostics());
            }
            &[]
        });
        if let Some(outcome) = record.outcome() {
            diagnostics.extend_from_slice(&outcome.diagnostics);
        }
        Self { record, diagnostics, maps, emitter }
    }

    /// How many words it has. A faulty one counts, and so does a schema.
    #[inline]
    pub fn words(&self) -> usize {
        if self.record.is_computed() {
            return usize::from(self.record.name().is_some());
        }
        if self.record.batch.format == Format::Acn {
            return usize::from(self.record.has_word());
        }
        let has_error = self.diagnostics.iter().any(Diagnostic::is_error);
        self.maps.len().max(usize::from(has_error))
    }

    /// How many of the equations that lie in it were found true or false.
    #[inline]
    pub fn checked_equations(&self) -> usize {
        self.record.outcome().map_or(0, |outcome| outcome.checked)
    }

    /// How many could not be judged, although they seem to be about maps.
    #[inline]
    pub fn unchecked_equations(&self) -> usize {
        self.record.outcome().map_or(0, |outcome| outcome.unchecked)
    }

    /// Whether it has neither a word nor an equation that was checked.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.words() == 0 && self.checked_equations() == 0 && !self.record.is_computed()
    }

    /// Writes the record with its word in canonical form, as [`Record::write_with_map`] does. Any
    /// other record is written as it stands.
    ///
    /// # Errors
    ///
    /// Those of the sink.
    #[inline]
    pub fn write_formatted(&mut self, sink: &mut impl Write) -> io::Result<()> {
        match self.maps {
            [map] if self.record.batch.format == Format::Acn => {
                self.record.write_with_map(sink, self.emitter, map)
            }
            _ => sink.write_all(self.record.bytes()),
        }
    }
}

impl Checker {
    /// Shows `visit` what it finds in each record of a batch, in linear time.
    ///
    /// # Errors
    ///
    /// The first that `visit` returns, which ends the reading.
    #[inline]
    pub fn check_batch<E>(
        &mut self,
        batch: &Batch,
        mut visit: impl FnMut(Finding<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        if batch.format != Format::Acn {
            return batch.records().try_for_each(|record| self.check_record(&record, &mut visit));
        }
        batch.parse_each(&mut self.parser, &mut self.map, |record, map| {
            let maps = map.map(|map| map.map_or(&[][..], std::slice::from_ref));
            visit(Finding::new(record, maps, &mut self.emitter))
        })
    }

    pub(super) fn check_record<T>(
        &mut self,
        record: &Record<'_>,
        visit: impl FnOnce(Finding<'_>) -> T,
    ) -> T {
        match record.parse(&mut self.parser) {
            Ok(maps) => visit(Finding::new(record, Ok(&maps), &mut self.emitter)),
            Err(error) => visit(Finding::new(record, Err(error), &mut self.emitter)),
        }
    }

    /// Holds `records`, which may come from several texts, to the `expected` maps. It is like
    /// [`Expected::check`], and reports the records' warnings and false equations too.
    pub fn compare_records(
        &mut self,
        records: &[Record<'_>],
        expected: &Expected,
        mut report: impl FnMut(usize, Diagnostic),
    ) -> Vec<(usize, Diagnostic)> {
        for (index, record) in records.iter().enumerate() {
            let equations = record.outcome().into_iter().flat_map(|it| it.diagnostics.clone());
            record.warnings().into_iter().chain(equations).for_each(|fault| report(index, fault));
        }
        expected.check(records, &mut self.parser, report)
    }
}
