//! Quick fixes, fix-all and formatting.

use attractor_cycle::diagnostic::{Diagnostic, Fix, Span, printable};
use attractor_cycle::document::{Checker, Refusal};
use serde_json::{Value, json};

use super::diagnostics::{faults, touch, translate};
use super::document::Document;
use super::protocol::{CodeActionParams, TextEdit};
use super::settings::Settings;

/// A fix with more edits than this is sent as one.
const MOST_EDITS: usize = 200;
/// The characters that a title shows before a fix's first edit, and from it on.
const SHOWN_BEFORE: usize = 20;
const SHOWN_AFTER: usize = 30;
/// Each kind of action also answers to the start of its name, up to a dot.
const QUICK_FIX_NAMES: &[&str] = &["", "quickfix"];
const FIX_ALL_NAMES: &[&str] = &["", "source", "source.fixAll"];

pub fn code_actions(
    document: &Document,
    settings: &Settings,
    asked: &CodeActionParams,
) -> Vec<Value> {
    if !settings.client.code_actions {
        return Vec::new();
    }
    let text = &document.text;
    let span = Span::new(text.offset(asked.range.start), text.offset(asked.range.end));
    let faults = faults(document, settings, span);
    let mut actions = Vec::new();
    if is_wanted(asked, QUICK_FIX_NAMES) {
        for fault in faults.iter().filter(|fault| concerns(fault, span)) {
            actions.extend(fault.fixes.iter().map(|fix| quick_fix(document, settings, fault, fix)));
        }
    }
    // Editors ask at every move of the cursor, so the whole document is gone through only on
    // request, or beside a safe fix.
    let is_requested = asked.context.only.is_some();
    let is_due = is_requested || faults.iter().any(|fault| fault.safe_fix().is_some());
    if is_due && is_wanted(asked, FIX_ALL_NAMES) {
        let edits = rewrite(document, settings, Checker::fix);
        if !edits.is_empty() && (is_requested || edits.len() <= MOST_EDITS) {
            actions.push(action(document, "Apply all safe fixes", "source.fixAll", &edits));
        }
    }
    actions
}

fn is_wanted(asked: &CodeActionParams, names: &[&str]) -> bool {
    let Some(kinds) = &asked.context.only else { return true };
    kinds.iter().any(|kind| names.contains(&kind.as_str()))
}

/// Whether a label of `fault`, or an edit of one of its fixes, touches `span`.
fn concerns(fault: &Diagnostic, span: Span) -> bool {
    let labelled = fault.labels.iter().map(|label| label.span);
    let edited = fault.fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span);
    labelled.chain(edited).any(|place| touch(place, span))
}

fn action(document: &Document, title: &str, kind: &str, edits: &[TextEdit]) -> Value {
    json!({"title": title, "kind": kind, "edit": {"changes": {&document.uri: edits}}})
}

fn quick_fix(document: &Document, settings: &Settings, fault: &Diagnostic, fix: &Fix) -> Value {
    let mut action = action(document, &title(document, fix), "quickfix", &edits(document, fix));
    action["diagnostics"] = json!([translate(fault, document, settings)]);
    if settings.client.preferred_actions {
        action["isPreferred"] = fix.safe.into();
    }
    action
}

/// What a fix does, and the text around its first edit, since two may be worded alike.
fn title(document: &Document, fix: &Fix) -> String {
    let Some(first) = fix.edits.first() else { return fix.message.clone() };
    let text = document.text.as_str();
    let is_near = |c: &char| c.is_ascii_digit() || "()[],| ".contains(*c);
    let before: Vec<char> =
        text[..first.span.start].chars().rev().take_while(is_near).take(SHOWN_BEFORE).collect();
    let ends = fix.edits.iter().skip(1).map(|edit| edit.span.start).chain([text.len()]);
    let after = fix
        .edits
        .iter()
        .zip(ends)
        .flat_map(|(edit, end)| edit.text.chars().chain(text[edit.span.end..end].chars()));
    let shown: String =
        before.into_iter().rev().chain(after.take_while(is_near).take(SHOWN_AFTER)).collect();
    printable(&format!("{}: {}", fix.message, shown.trim())).into_owned()
}

fn edits(document: &Document, fix: &Fix) -> Vec<TextEdit> {
    let text = &document.text;
    if fix.edits.len() > MOST_EDITS {
        let whole = Span::new(0, text.as_str().len());
        return Vec::from_iter(fix.apply(text.as_str()).and_then(|fixed| text.edit(whole, &fixed)));
    }
    fix.edits.iter().filter_map(|edit| text.edit(edit.span, &edit.text)).collect()
}

pub fn formatting(document: &Document, settings: &Settings) -> Vec<TextEdit> {
    rewrite(document, settings, Checker::format)
}

/// The edits of a `change` to the whole document. There are none if it must be left as it is.
fn rewrite(
    document: &Document,
    settings: &Settings,
    change: fn(&mut Checker, &str) -> Result<Fix, Refusal>,
) -> Vec<TextEdit> {
    let text = &document.text;
    let fix = document.checker(settings).and_then(|mut it| change(&mut it, text.as_str()).ok());
    let edits = fix.into_iter().flat_map(|fix| fix.edits);
    edits.filter_map(|edit| text.edit(edit.span, &edit.text)).collect()
}
