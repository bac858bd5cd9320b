//! The whole job in one call, for a text that is at hand.
//!
//! Such a text is always opened as if it were to be fixed, so that all of it decides what it is.

use std::io;
use std::ops::ControlFlow;

use super::Checker;
use super::opening::{Opened, Purpose, Refusal};
use crate::diagnostic::{Code, Diagnostic, Edit, Error, Fix, Span};
use crate::document::meaning::expected::Expected;
use crate::document::records::batch::Batch;
use crate::document::records::record::Record;
use crate::document::rewriting::spacing::Spacer;
use crate::{Format, Transformation};

/// A text without its byte-order mark.
struct Body<'a> {
    text: &'a str,
    /// Where it starts in the whole.
    start: usize,
}

impl<'a> Body<'a> {
    fn of(whole: &'a str) -> Self {
        let text = whole.strip_prefix('\u{feff}').unwrap_or(whole);
        Self { text, start: whole.len() - text.len() }
    }

    fn placed(&self, diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
        diagnostics.into_iter().map(|diagnostic| diagnostic.shifted(self.start)).collect()
    }

    /// The edit that gives a record these `bytes`, if it has others.
    fn edit(&self, record: &Record<'_>, bytes: Vec<u8>) -> Option<Edit> {
        let text = String::from_utf8(bytes).ok().filter(|new| new.as_bytes() != record.bytes())?;
        Some(Edit::replace(record.span().shifted(self.start), text))
    }
}

/// Reading a text in memory fails only at the limit of size.
fn too_large(error: &io::Error) -> Diagnostic {
    Diagnostic::new(Code::TooLarge, error.to_string(), Span::at(0), "it starts here")
}

impl Checker {
    /// The errors and warnings of a text, in linear time. Silence means that it has words, and
    /// that all are sound. If it starts with a byte-order mark, those bytes count in every span.
    pub fn check(&mut self, text: &str) -> Vec<Diagnostic> {
        self.read(text, |_, _| ControlFlow::Continue(()))
    }

    /// The same for those records alone that touch `span`. The others are not parsed.
    pub fn check_within(&mut self, text: &str, span: Span) -> Vec<Diagnostic> {
        self.read_within(text, span, |_, _| ControlFlow::Continue(()))
    }

    /// Like [`Checker::check`], and shows `visit` the maps of each sound word with its text, until
    /// that breaks off.
    pub fn read(
        &mut self,
        text: &str,
        visit: impl FnMut(&str, &[Transformation]) -> ControlFlow<()>,
    ) -> Vec<Diagnostic> {
        self.read_within(text, Span::new(0, text.len()), visit)
    }

    fn read_within(
        &mut self,
        text: &str,
        span: Span,
        mut visit: impl FnMut(&str, &[Transformation]) -> ControlFlow<()>,
    ) -> Vec<Diagnostic> {
        if self.takes_one_word() {
            let shown = self.parser.parse(text).map(|map| visit(text, &[map]));
            return shown.err().map(Error::into_diagnostics).unwrap_or_default();
        }
        let body = Body::of(text);
        let Opened { reader, misfit, if_empty, .. } = self.open_text(body.text, Purpose::Fix);
        if let Some(misfit) = misfit {
            return body.placed(vec![misfit.diagnostic().clone()]);
        }
        let mut diagnostics = Vec::new();
        let mut words = 0;
        let mut has_error = false;
        let most = self.most_diagnostics.unwrap_or(usize::MAX);
        for batch in reader {
            let batch = match batch {
                Ok(batch) => batch,
                Err(error) => return vec![too_large(&error)],
            };
            for record in batch.records() {
                let own = record.span().shifted(body.start);
                if own.end < span.start || span.end < own.start {
                    words += usize::from(record.has_word());
                    continue;
                }
                let flow = self.check_record(&record, |finding| {
                    words += usize::from(!finding.is_empty());
                    has_error |= finding.diagnostics.iter().any(Diagnostic::is_error);
                    diagnostics.extend(finding.diagnostics);
                    match finding.maps {
                        [] => ControlFlow::Continue(()),
                        maps => visit(record.word(), maps),
                    }
                });
                if flow.is_break() || has_error && diagnostics.len() >= most {
                    return body.placed(diagnostics);
                }
            }
        }
        if words == 0 {
            diagnostics.extend(if_empty);
        }
        body.placed(diagnostics)
    }

    /// The name, the literal or the side of an equation that lies at `offset`, with the value that it
    /// has there. In a list, that acts on all the points of the list's named maps. It takes as long as [`Checker::check`].
    pub fn value_at(&self, text: &str, offset: usize) -> Option<(Span, Transformation)> {
        let body = Body::of(text);
        let at = offset.checked_sub(body.start)?;
        let mut reader = self.open_text(body.text, Purpose::Read).reader.sharing_points();
        reader.reckoner.ledger.probe = Some(at);
        let mut degree = 0;
        for batch in reader.by_ref().flatten() {
            let record = batch.records().find(|record| record.span().range().contains(&at));
            degree = record.map_or(degree, |record| record.list_degree());
        }
        let (span, value) = reader.reckoner.ledger.probed?;
        let mut map = Transformation::clone(&value);
        map.extend_to(degree);
        Some((span.shifted(body.start), map))
    }

    fn takes_one_word(&self) -> bool {
        self.is_one_word && self.notation == Format::Acn
    }

    /// All the safe fixes of a text, as one. It has an edit for each record that changes.
    ///
    /// # Errors
    ///
    /// If the text must be left as it is.
    pub fn fix(&mut self, text: &str) -> Result<Fix, Refusal> {
        let body = Body::of(text);
        let opened = self.open_text(body.text, Purpose::Fix);
        opened.refusal.map_or(Ok(()), Err)?;
        let mut fixer = opened.reader.fixer(self.parser());
        let mut edits = Vec::new();
        for batch in opened.reader.flatten() {
            edits.extend(batch.records().filter_map(|it| body.edit(&it, fixer.fix(&it)?)));
        }
        Ok(Fix { safe: true, ..Fix::new("apply all safe fixes", edits) })
    }

    /// What puts the words of a text in canonical form, as one fix. That needs no strict words.
    ///
    /// # Errors
    ///
    /// If the text must be left as it is.
    pub fn format(&mut self, text: &str) -> Result<Fix, Refusal> {
        let body = Body::of(text);
        let opened = self.open_text(body.text, Purpose::Format);
        opened.refusal.map_or(Ok(()), Err)?;
        let mut lenient = self.clone().with_parser(self.parser().strict(false));
        let mut spacer = Spacer::default();
        let mut edits = Vec::new();
        for batch in opened.reader.flatten() {
            lenient.check_batch(&batch, |mut finding| {
                let mut bytes = Vec::new();
                if finding.write_formatted(&mut bytes).is_ok() {
                    let gap = spacer.gap_before_record(finding.record, &bytes);
                    edits.extend(body.edit(finding.record, [gap, &bytes].concat()));
                }
                Ok(())
            })?;
        }
        Ok(Fix { safe: true, ..Fix::new("write each word in canonical form", edits) })
    }

    /// The maps of a text with their names, for [`Checker::compare`].
    ///
    /// # Errors
    ///
    /// Its diagnostics, if any is an error.
    pub fn expected(&mut self, text: &str) -> Result<Expected, Vec<Diagnostic>> {
        let body = Body::of(text);
        let mut expected = Expected::new();
        let mut diagnostics = Vec::new();
        for batch in self.open_text(body.text, Purpose::Read).reader {
            let batch = batch.map_err(|error| vec![too_large(&error)])?;
            diagnostics.extend(batch.records().flat_map(|record| expected.add_record(&record)));
        }
        let is_faulty = diagnostics.iter().any(Diagnostic::is_error);
        if is_faulty { Err(body.placed(diagnostics)) } else { Ok(expected) }
    }

    /// Like [`Checker::check`], with an error for each map that is not its partner among those
    /// `expected`. One of those that is left without a word is reported at the end of the text.
    pub fn compare(&mut self, text: &str, expected: &Expected) -> Vec<Diagnostic> {
        if let (true, [map]) = (self.takes_one_word(), expected.maps()) {
            let result = self.parser.check_against(text, map);
            return result.err().map(Error::into_diagnostics).unwrap_or_default();
        }
        let body = Body::of(text);
        let Opened { reader, misfit, if_empty, .. } = self.open_text(body.text, Purpose::Fix);
        if let Some(misfit) = misfit {
            return body.placed(vec![misfit.diagnostic().clone()]);
        }
        let batches: Vec<Batch> = match reader.collect() {
            Ok(batches) => batches,
            Err(error) => return vec![too_large(&error)],
        };
        let records: Vec<Record<'_>> = batches.iter().flat_map(Batch::records).collect();
        let has_word = records.iter().any(Record::has_word);
        let mut diagnostics = Vec::from_iter(if has_word { None } else { if_empty });
        let left = self.compare_records(&records, expected, |_, fault| diagnostics.push(fault));
        for (_, mut fault) in left {
            fault.labels.iter_mut().for_each(|label| label.span = Span::at(body.text.len()));
            diagnostics.push(fault);
        }
        if let (Some(most), Some(first_error)) =
            (self.most_diagnostics, diagnostics.iter().position(Diagnostic::is_error))
        {
            diagnostics.truncate(most.max(first_error + 1));
        }
        body.placed(diagnostics)
    }
}
