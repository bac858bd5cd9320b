//! The diagnostics of `acn check`, in the protocol's terms.

use attractor_cycle::diagnostic::{Diagnostic, Severity, Span, printable};

use super::document::Document;
use super::protocol::{self as lsp, DiagnosticRelatedInformation, Location};
use super::settings::Settings;

/// The most diagnostics that an editor is sent for one document.
const MOST: usize = 200;

/// The faults of the records that touch `span`: all of them, or else more than [`MOST`].
pub fn faults(document: &Document, settings: &Settings, span: Span) -> Vec<Diagnostic> {
    if let Some(misfit) = document.misfit(settings) {
        return vec![misfit.diagnostic().clone()];
    }
    let mut faults = Vec::new();
    let mut parser = settings.parser.clone();
    let mut map = Default::default();
    for batch in document.batches(settings) {
        for record in batch.records().filter(|record| touch(record.span(), span)) {
            faults.extend(record.warnings());
            if let Err(error) = record.parse_into(&mut parser, &mut map) {
                faults.extend(error.into_diagnostics());
            }
            if faults.len() > MOST {
                return faults;
            }
        }
    }
    faults
}

pub fn touch(a: Span, b: Span) -> bool {
    a.start <= b.end && b.start <= a.end
}

pub fn of_document(document: &Document, settings: &Settings) -> Vec<lsp::Diagnostic> {
    let mut faults = faults(document, settings, Span::new(0, usize::MAX));
    if faults.len() > MOST {
        faults.truncate(MOST);
        faults[MOST - 1].notes.push(format!("there are more; only the first {MOST} are shown"));
    }
    faults.iter().map(|fault| translate(fault, document, settings)).collect()
}

pub fn translate(fault: &Diagnostic, document: &Document, settings: &Settings) -> lsp::Diagnostic {
    let related = fault.labels.iter().filter(|label| !label.primary).map(|label| {
        DiagnosticRelatedInformation {
            location: Location {
                uri: document.uri.clone(),
                range: document.text.range(label.span),
            },
            message: if label.message.is_empty() { "and here" } else { &label.message }.to_owned(),
        }
    });
    let lines: Vec<_> =
        [&fault.message].into_iter().chain(&fault.notes).map(|line| printable(line)).collect();
    lsp::Diagnostic {
        range: document.text.range(fault.span()),
        severity: if fault.severity == Severity::Warning { lsp::WARNING } else { lsp::ERROR },
        code: fault.code.name(),
        source: "acn",
        message: lines.join("\n"),
        related_information: (settings.client.related_information && fault.labels.len() > 1)
            .then(|| related.collect()),
    }
}
