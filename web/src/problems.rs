//! The library's diagnostics, as the page shows them.

use std::slice;

use attractor_cycle::diagnostic::{Advice, Diagnostic, Fix, printable};
use attractor_cycle::document::Form;
use serde::Serialize;

use crate::forms::{self, Choice};
use crate::input::Input;
use crate::notice::advised;
use crate::offsets::{Offsets, Range};
use crate::reading::Reading;
use crate::shown::clipped;

/// A fix shows the whole line that it gives up to this many characters, and else as many of it.
const PREVIEW: usize = 120;
/// Of those, so many come before its first edit.
const BEFORE_EDIT: usize = 40;

#[derive(Serialize)]
pub struct Problem {
    severity: &'static str,
    code: &'static str,
    message: String,
    notes: Vec<String>,
    /// The paragraphs of the code's page, without its examples, which are for the command.
    explanation: Vec<String>,
    /// The first is the fault itself.
    labels: Vec<Label>,
    fixes: Vec<Offer>,
    /// The forms that it recommends.
    forms: Vec<Choice>,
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

/// The library's advice in terms of the page's controls. What the page lacks is left out.
fn phrase(advice: &Advice) -> Option<String> {
    match advice {
        Advice::Format(_) => Some(advice.to_string()),
        Advice::Degree => Some("the Degree".to_owned()),
        Advice::Kind => Some("the switch Read as".to_owned()),
        Advice::Evaluator => Some("a line such as `c = (1,2)*(2,3)`".to_owned()),
        Advice::Expression(expression) => Some(format!("the line `c = {expression}`")),
        Advice::Definitions => Some("this text, above their use".to_owned()),
        _ => None,
    }
}

pub fn of(input: &Input, faults: &[Diagnostic]) -> Vec<Problem> {
    if faults.is_empty() {
        return Vec::new();
    }
    let text = &input.text;
    let offsets = Offsets::new(text);
    // A note may name a format to which the text would have to be rewritten.
    let mut useful: Vec<Form> = Vec::new();
    for form in forms::all().filter(|&form| advised(faults).any(|it| it == form)) {
        if forms::is_document(form) || Reading::of(&input.in_form(form)).maps > 0 {
            useful.push(form);
        }
    }
    let problem = |fault: &Diagnostic| {
        let labels = fault
            .labels
            .iter()
            .map(|it| Label { range: offsets.range(it.span), message: it.message.clone() });
        let prose =
            fault.code.explanation().split("\n\n").take_while(|part| !part.starts_with("Wrong:"));
        Problem {
            severity: fault.severity.name(),
            code: fault.code.name(),
            message: fault.message.clone(),
            notes: fault.advised(phrase).notes,
            explanation: prose.map(str::to_owned).collect(),
            labels: labels.collect(),
            fixes: fault.fixes.iter().map(|fix| offer(text, fix, &offsets)).collect(),
            forms: advised(slice::from_ref(fault))
                .filter(|form| useful.contains(form))
                .map(|form| input.choice_of(form))
                .collect(),
        }
    };
    faults.iter().map(problem).collect()
}

fn offer(text: &str, fix: &Fix, offsets: &Offsets<'_>) -> Offer {
    let edits =
        fix.edits.iter().map(|it| Edit { range: offsets.range(it.span), insert: it.text.clone() });
    Offer { message: fix.message.clone(), preview: preview(text, fix), edits: edits.collect() }
}

/// The line of the first edit, as the fix leaves it.
fn preview(text: &str, fix: &Fix) -> String {
    let fixed = fix.apply(text).unwrap_or_default();
    let first_edit = fix.edits.first().map_or(0, |edit| edit.span.start);
    let line_start = fixed.get(..first_edit).and_then(|it| it.rfind('\n')).map_or(0, |at| at + 1);
    let line = fixed[line_start..].lines().next().unwrap_or_default();
    let before = line
        .get(..first_edit - line_start)
        .unwrap_or_default()
        .char_indices()
        .nth_back(BEFORE_EDIT);
    let is_long = line.chars().nth(PREVIEW).is_some();
    let start = if is_long { before.map_or(0, |(offset, _)| offset) } else { 0 };
    format!("{}{}", if start > 0 { "…" } else { "" }, printable(&clipped(&line[start..], PREVIEW)))
}
