//! Each job in one call, for a text that is at hand.
//!
//! Such a text is always opened as if it were to be fixed, so that all of it decides what it is.

use std::convert::Infallible;
use std::io;
use std::ops::ControlFlow;

use super::{Checker, EVERYWHERE};
use crate::comparison::Meant;
use crate::diagnostic::{Code, Diagnostic, Error, Fix, Span};
use crate::document::batch::Batch;
use crate::document::checking::Finding;
use crate::document::comparing::Expected;
use crate::document::opening::{Opened, Purpose, Refusal};
use crate::document::rewriting::changes::Changes;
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

    /// The same for those words and equations alone that touch `span`. The other words are not parsed.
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
        self.read_within(text, EVERYWHERE, visit)
    }

    fn read_within(
        &mut self,
        text: &str,
        span: Span,
        mut visit: impl FnMut(&str, &[Transformation]) -> ControlFlow<()>,
    ) -> Vec<Diagnostic> {
        if self.takes_one_word() {
            let shown = self.bench.parser.parse(text).map(|map| visit(text, &[map]));
            return shown.err().map(Error::into_diagnostics).unwrap_or_default();
        }
        let body = Body::of(text);
        let Opened { reader, misfit, mut if_empty, .. } = self.open_text(body.text, Purpose::Fix);
        if let Some(misfit) = misfit {
            return body.placed(vec![misfit.diagnostic]);
        }
        let span =
            Span::new(span.start.saturating_sub(body.start), span.end.saturating_sub(body.start));
        let most = self.most_diagnostics.unwrap_or(usize::MAX);
        let mut diagnostics = Vec::new();
        let mut has_error = false;
        for batch in reader {
            let batch = match batch {
                Ok(batch) => batch,
                Err(error) => return vec![too_large(&error)],
            };
            let checked = self.bench.check(&batch, span, |finding| {
                let is_done = match finding {
                    Finding::Maps(record, maps) => visit(record.word(), maps).is_break(),
                    Finding::Fault(fault) => {
                        has_error |= fault.is_error();
                        diagnostics.push(fault);
                        has_error && diagnostics.len() >= most
                    }
                };
                if is_done { Err(()) } else { Ok(()) }
            });
            match checked {
                Ok(counts) if counts.has_map => if_empty = None,
                Ok(_) => {}
                Err(()) => return body.placed(diagnostics),
            }
        }
        diagnostics.extend(if_empty);
        body.placed(diagnostics)
    }

    /// The name, the literal or the side of an equation that lies at `offset`, with the value that it
    /// has there. If a document has none at that place, the last side before it serves. In a list, the value
    /// acts on all the points of the list's named maps. It takes as long as [`Checker::check`].
    pub fn value_at(&self, text: &str, offset: usize) -> Option<(Span, Transformation)> {
        let body = Body::of(text);
        let at = offset.checked_sub(body.start)?;
        let mut reader = self.open_text(body.text, Purpose::Read).reader.sharing_points();
        reader.settings.finder.setup.probe = Some(at);
        reader.settings.reckoner.ledger.probe = Some(at);
        let mut degree = 0;
        for batch in reader.by_ref().flatten() {
            let line = batch.records().find(|it| it.is_listed() && it.span().range().contains(&at));
            degree = line.map_or(degree, |record| record.list_degree());
        }
        let (span, values) = reader.settings.reckoner.ledger.probed?;
        let mut map = Transformation::clone(values.sure()?);
        map.extend_to(degree);
        Some((span.shifted(body.start), map))
    }

    fn takes_one_word(&self) -> bool {
        self.is_one_word && self.options.layout.format == Format::Acn
    }

    /// All the safe fixes of a text, as one. It has an edit for each word that changes.
    ///
    /// # Errors
    ///
    /// If the text must be left as it is.
    pub fn fix(&mut self, text: &str) -> Result<Fix, Refusal> {
        self.rewrite(text, Purpose::Fix, "apply all safe fixes", Self::fix_batch)
    }

    /// What puts the words of a text in canonical form, as one fix. That needs no strict words.
    ///
    /// # Errors
    ///
    /// If the text must be left as it is.
    pub fn format(&mut self, text: &str) -> Result<Fix, Refusal> {
        let mut lenient = self.clone().with_parser(self.options.parser.clone().strict(false));
        lenient.rewrite(
            text,
            Purpose::Format,
            "write each word in canonical form",
            |checker, batch| {
                let Ok((changes, _)) = checker.format_batch::<Infallible>(batch, |_| Ok(()));
                changes
            },
        )
    }

    fn rewrite(
        &mut self,
        text: &str,
        purpose: Purpose,
        message: &str,
        changes_to: fn(&mut Self, &Batch) -> Changes,
    ) -> Result<Fix, Refusal> {
        let body = Body::of(text);
        let opened = self.open_text(body.text, purpose);
        opened.refusal.map_or(Ok(()), Err)?;
        let mut spacer = Spacer::default();
        let mut edits = Vec::new();
        for batch in opened.reader.flatten() {
            let mut changes = changes_to(self, &batch);
            spacer.add_gaps(&batch, &mut changes);
            edits.extend(changes.edits(body.start + batch.start.offset));
        }
        Ok(Fix { safe: true, ..Fix::new(message, edits) })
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
            diagnostics.extend(expected.add_batch(&batch));
        }
        let is_faulty = diagnostics.iter().any(Diagnostic::is_error);
        if is_faulty { Err(body.placed(diagnostics)) } else { Ok(expected) }
    }

    /// Like [`Checker::check`], with an error for each map that is not its partner among those
    /// `expected`. One of those that is left without a word is reported at the end of the text.
    pub fn compare(&mut self, text: &str, expected: &Expected) -> Vec<Diagnostic> {
        if let (true, [map]) = (self.takes_one_word(), expected.maps()) {
            let result = self.bench.parser.compare(text, Meant { map, style: self.emitter.style });
            return result.err().map(Error::into_diagnostics).unwrap_or_default();
        }
        let body = Body::of(text);
        let Opened { reader, misfit, if_empty, .. } = self.open_text(body.text, Purpose::Fix);
        if let Some(misfit) = misfit {
            return body.placed(vec![misfit.diagnostic]);
        }
        let batches: Vec<Batch> = match reader.collect() {
            Ok(batches) => batches,
            Err(error) => return vec![too_large(&error)],
        };
        let has_word = batches.iter().flat_map(Batch::records).next().is_some();
        let mut diagnostics = Vec::from_iter(if has_word { None } else { if_empty });
        let left = self.compare_batches(&Vec::from_iter(&batches), expected, |_, fault| {
            diagnostics.push(fault)
        });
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
