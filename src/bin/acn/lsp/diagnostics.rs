//! The diagnostics of `acn check`, in the protocol's terms.

use attractor_cycle::diagnostic::{Advice, Diagnostic, Span, printable};
use serde_json::{Value, json};

use super::document::Document;
use super::protocol::{ERROR, WARNING};
use super::settings::Settings;
use crate::plumbing::advice::phrase as command_phrase;

/// The most diagnostics that an editor is sent for one document.
const MOST: usize = 200;

/// The faults of the records that touch `span`: all of them, or else more than [`MOST`].
pub fn faults(document: &Document, settings: &Settings, span: Span) -> Vec<Diagnostic> {
    let Some(checker) = document.checker_of_equations(settings) else { return Vec::new() };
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

pub fn of_document(document: &Document, settings: &Settings) -> Vec<Value> {
    let mut faults = faults(document, settings, Span::new(0, usize::MAX));
    if faults.len() > MOST {
        faults.truncate(MOST);
        faults[MOST - 1].notes.push(format!("there are more; only the first {MOST} are shown"));
    }
    faults.iter().map(|fault| translate(fault, document, settings)).collect()
}

pub fn translate(fault: &Diagnostic, document: &Document, settings: &Settings) -> Value {
    let fault = &fault.advised(phrase);
    let lines: Vec<_> =
        [&fault.message].into_iter().chain(&fault.notes).map(|line| printable(line)).collect();
    let mut translated = json!({
        "range": document.text.range(fault.span()),
        "severity": if fault.is_error() { ERROR } else { WARNING },
        "code": fault.code.name(),
        "source": "acn",
        "message": lines.join("\n"),
    });
    if settings.client.related_information && fault.labels.len() > 1 {
        let related = fault.labels.iter().filter(|label| !label.primary).map(|label| {
            json!({
                "location": {"uri": document.uri, "range": document.text.range(label.span)},
                "message": if label.message.is_empty() { "and here" } else { &label.message },
            })
        });
        translated["relatedInformation"] = related.collect();
    }
    translated
}
