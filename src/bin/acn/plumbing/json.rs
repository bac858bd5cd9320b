//! JSON output. Its fields are a promise, so they are spelled out here rather than derived.

use std::fmt::Write;

use attractor_cycle::diagnostic::{Diagnostic, Fix, Label, Source, printable};

/// A fix that would take more bytes than this is left out, so that a message stays small.
const LARGEST_FIX: usize = 16_000;
/// About what an edit takes besides its text.
const EDIT_OVERHEAD: usize = 40;

/// A JSON string, with nothing in it that could act on a terminal.
pub fn string(text: &str) -> String {
    let mut escaped = String::new();
    for c in serde_json::Value::from(text).to_string().chars() {
        let mut buffer = [0; 4];
        let plain = &*c.encode_utf8(&mut buffer);
        if printable(plain) == plain {
            escaped.push(c);
        } else {
            for unit in c.encode_utf16(&mut [0; 2]) {
                let _ = write!(escaped, "\\u{unit:04x}");
            }
        }
    }
    escaped
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(","))
}

fn label(source: Source<'_>, label: &Label) -> String {
    let Label { primary, span, message, .. } = label;
    let at = source.location(span.start);
    format!(
        r#"{{"primary":{primary},"start":{},"end":{},"line":{},"column":{},"message":{}}}"#,
        span.start,
        span.end,
        at.line,
        at.column,
        string(message)
    )
}

fn fix(fix: &Fix) -> String {
    let edits = fix.edits.iter().map(|edit| {
        format!(
            r#"{{"start":{},"end":{},"text":{}}}"#,
            edit.span.start,
            edit.span.end,
            string(&edit.text)
        )
    });
    format!(r#"{{"message":{},"safe":{},"edits":{}}}"#, string(&fix.message), fix.safe, list(edits))
}

/// One line.
pub fn diagnostic(source: Source<'_>, diagnostic: &Diagnostic) -> String {
    let is_small = |fix: &&Fix| {
        fix.edits.iter().map(|edit| edit.text.len() + EDIT_OVERHEAD).sum::<usize>() <= LARGEST_FIX
    };
    let (small, large): (Vec<&Fix>, Vec<&Fix>) = diagnostic.fixes.iter().partition(is_small);
    let omitted = large.iter().map(|fix| {
        let remedy = if fix.safe { "; `acn check --fix` applies it" } else { "" };
        format!("a fix is too long to list: {}{remedy}", fix.message)
    });
    format!(
        "{{\"file\":{},\"severity\":\"{}\",\"code\":\"{}\",\"message\":{},\"notes\":{},\"labels\":{},\"fixes\":{}}}\n",
        string(source.name()),
        diagnostic.severity.name(),
        diagnostic.code,
        string(&diagnostic.message),
        list(diagnostic.notes.iter().cloned().chain(omitted).map(|note| string(&note))),
        list(diagnostic.labels.iter().map(|each| label(source, each))),
        list(small.into_iter().map(fix)),
    )
}
