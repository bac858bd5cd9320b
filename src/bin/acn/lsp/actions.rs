//! Quick fixes, fix-all and formatting.

use attractor_cycle::diagnostic::{Fix, Span, printable};
use attractor_cycle::document::Record;
use attractor_cycle::{Emitter, Transformation};
use gen_lsp_types::{CodeAction, CodeActionKind, CodeActionParams, TextEdit, WorkspaceEdit};

use super::diagnostics::{faults, touch, translate};
use super::document::Document;
use super::settings::Settings;

/// A fix with more edits than this is sent as one.
const MOST_EDITS: usize = 200;

pub fn code_actions(
    document: &Document,
    settings: &Settings,
    asked: &CodeActionParams,
) -> Vec<CodeAction> {
    // Each kind also answers to the start of its name, up to a dot.
    let is_wanted = |names: &[&str]| {
        let has = |kind: &CodeActionKind| names.iter().any(|name| serde_json::json!(kind) == *name);
        settings.client.code_actions
            && asked.context.only.as_ref().is_none_or(|only| only.iter().any(has))
    };
    let action = |title: String, kind, edits| CodeAction {
        title,
        kind: Some(kind),
        edit: Some(WorkspaceEdit {
            changes: Some([(document.uri.clone(), edits)].into()),
            ..Default::default()
        }),
        ..Default::default()
    };
    let span =
        Span::new(document.text.offset(asked.range.start), document.text.offset(asked.range.end));
    let (mut actions, faults) = (Vec::new(), faults(document, settings, span));
    for fault in faults.iter().filter(|_| is_wanted(&["", "quickfix"])) {
        let edited = fault.fixes.iter().flat_map(|fix| &fix.edits).map(|edit| edit.span);
        if fault.labels.iter().map(|label| label.span).chain(edited).any(|place| touch(place, span))
        {
            actions.extend(fault.fixes.iter().map(|fix| CodeAction {
                diagnostics: Some(vec![translate(fault, document, settings)]),
                is_preferred: settings.client.preferred_actions.then_some(fix.safe),
                ..action(title(document, fix), CodeActionKind::QuickFix, edits(document, fix))
            }));
        }
    }
    // Editors ask at every move of the cursor, so the whole document is gone through only on
    // request, or beside a safe fix.
    let is_due =
        asked.context.only.is_some() || faults.iter().any(|fault| fault.safe_fix().is_some());
    if is_due && is_wanted(&["", "source", "source.fixAll"]) {
        let mut fixer =
            document.reader(settings).map(|reader| reader.fixer(settings.parser.clone()));
        let edits = rewrite(document, settings, |record| fixer.as_mut()?.fix(record));
        let title = "Apply all safe fixes".to_owned();
        let is_offered =
            !edits.is_empty() && (asked.context.only.is_some() || edits.len() <= MOST_EDITS);
        actions.extend(is_offered.then(|| action(title, CodeActionKind::SourceFixAll, edits)));
    }
    actions
}

/// What a fix does, and the text around its first edit, since two may be worded alike.
fn title(document: &Document, fix: &Fix) -> String {
    let (Some(first), text) = (fix.edits.first(), document.text.as_str()) else {
        return fix.message.clone();
    };
    let is_near = |c: &char| c.is_ascii_digit() || "()[],| ".contains(*c);
    let before: Vec<char> =
        text[..first.span.start].chars().rev().take_while(is_near).take(20).collect();
    let ends = fix.edits.iter().skip(1).map(|edit| edit.span.start).chain([text.len()]);
    let after = fix
        .edits
        .iter()
        .zip(ends)
        .flat_map(|(edit, end)| edit.text.chars().chain(text[edit.span.end..end].chars()));
    let shown: String =
        before.into_iter().rev().chain(after.take_while(is_near).take(30)).collect();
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
    let mut parser = settings.parser.clone().strict(false);
    let (mut map, mut emitter, mut is_wrapped) =
        (Transformation::default(), Emitter::new(settings.style), false);
    let edits = rewrite(document, settings, |record| {
        let mut new = Vec::new();
        is_wrapped |= record.warning().is_some();
        record.parse_into(&mut parser, &mut map).ok()?.then_some(())?;
        record.write_with_map(&mut new, &mut emitter, &map).ok().map(|()| new)
    });
    // As with `fmt --write`: the layout is the only sign that a word was broken over two lines.
    if is_wrapped { Vec::new() } else { edits }
}

/// The edits that give each record the bytes that `change` has for it.
fn rewrite(
    document: &Document,
    settings: &Settings,
    mut change: impl FnMut(&Record<'_>) -> Option<Vec<u8>>,
) -> Vec<TextEdit> {
    let (mut edits, is_list) = (Vec::new(), document.misfit(settings).is_none());
    for batch in document.batches(settings).take_while(|_| is_list) {
        edits.extend(batch.records().filter_map(|record| {
            document.text.edit(record.span(), &String::from_utf8(change(&record)?).ok()?)
        }));
    }
    edits
}
