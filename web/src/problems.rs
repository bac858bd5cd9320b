//! The library's diagnostics, as the page shows them.

use attractor_cycle::diagnostic::{Diagnostic, Fix, printable};
use serde::Serialize;

use crate::controls::for_the_page;
use crate::offsets::{Offsets, Range};
use crate::view::clipped;

/// A fix shows the whole text that it gives up to this many characters, and else as many of it.
const PREVIEW: usize = 120;
/// Of those, so many come before its first edit.
const BEFORE_EDIT: usize = 40;

#[derive(Serialize)]
pub struct Problem {
    code: &'static str,
    message: String,
    notes: Vec<String>,
    /// The paragraphs of the code's page, without its examples, which are for the command.
    explanation: Vec<String>,
    /// The first is the fault itself.
    labels: Vec<Label>,
    fixes: Vec<Offer>,
}

#[derive(Serialize)]
struct Label {
    #[serde(flatten)]
    range: Range,
    message: String,
}

#[derive(Serialize)]
struct Offer {
    message: String,
    preview: String,
    edits: Vec<Edit>,
}

#[derive(Serialize)]
struct Edit {
    #[serde(flatten)]
    range: Range,
    insert: String,
}

pub fn of(text: &str, faults: &[Diagnostic]) -> Vec<Problem> {
    if faults.is_empty() {
        return Vec::new();
    }
    let offsets = Offsets::new(text);
    let problem = |fault: &Diagnostic| {
        let labels = fault
            .labels
            .iter()
            .map(|it| Label { range: offsets.range(it.span), message: it.message.clone() });
        let prose =
            fault.code.explanation().split("\n\n").take_while(|part| !part.starts_with("Wrong:"));
        Problem {
            code: fault.code.name(),
            message: fault.message.clone(),
            notes: fault.notes.iter().map(|note| for_the_page(note)).collect(),
            explanation: prose.map(for_the_page).collect(),
            labels: labels.collect(),
            fixes: fault.fixes.iter().map(|fix| offer(text, fix, &offsets)).collect(),
        }
    };
    faults.iter().map(problem).collect()
}

fn offer(text: &str, fix: &Fix, offsets: &Offsets<'_>) -> Offer {
    let edits =
        fix.edits.iter().map(|it| Edit { range: offsets.range(it.span), insert: it.text.clone() });
    Offer { message: fix.message.clone(), preview: preview(text, fix), edits: edits.collect() }
}

fn preview(text: &str, fix: &Fix) -> String {
    let fixed = fix.apply(text).unwrap_or_default();
    let first_edit = fix.edits.first().map_or(0, |edit| edit.span.start);
    let before = fixed.get(..first_edit).unwrap_or_default().char_indices().nth_back(BEFORE_EDIT);
    let is_long = fixed.chars().nth(PREVIEW).is_some();
    let start = if is_long { before.map_or(0, |(offset, _)| offset) } else { 0 };
    let shown = clipped(&fixed[start..], PREVIEW).replace('\n', " ");
    format!("{}{}", if start > 0 { "…" } else { "" }, printable(&shown))
}
