//! The diagnostics of `acn check`, in the protocol's terms.

use attractor_cycle::diagnostic::{Advice, Diagnostic, Severity, Span, printable};

use super::document::Document;
use super::protocol::{self as lsp, DiagnosticRelatedInformation, Location};
use super::settings::Settings;
use crate::plumbing::advice::phrase as command_phrase;

/// The most diagnostics that an editor is sent for one document.
const MOST: usize = 200;

/// The faults of the records that touch `span`: all of them, or else more than [`MOST`].
pub fn faults(document: &Document, settings: &Settings, span: Span) -> Vec<Diagnostic> {
    let Some(checker) = document.checker(settings) else { return Vec::new() };
    checker.most_diagnostics(MOST + 1).check_within(document.text.as_str(), span)
}

/// An editor has few options, so most advice is for the command.
fn phrase(advice: &Advice) -> Option<String> {
    match advice {
        Advice::Kind => Some("set the file's language to LaTeX or Markdown".to_owned()),
        Advice::Paragraphs => Some("`acn fmt --paragraphs`".to_owned()),
        other => command_phrase(other),
    }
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
    let fault = &fault.advised(phrase);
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
