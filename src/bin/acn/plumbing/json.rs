//! JSON output, with nothing in it that could act on a terminal.

use std::fmt::Write;

use attractor_cycle::diagnostic::{Diagnostic, Fix, Source, printable};

use super::advice;

/// A fix that would take more bytes than this is left out, so that a message stays small.
const LARGEST_FIX: usize = 16_000;
/// About what an edit takes besides its text.
const EDIT_OVERHEAD: usize = 40;

pub fn string(text: &str) -> String {
    harmless(&serde_json::Value::from(text).to_string())
}

/// Some `json` with an escape for each character that cannot be seen.
fn harmless(json: &str) -> String {
    let mut escaped = String::new();
    for c in json.chars() {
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

/// One line.
pub fn diagnostic(source: Source<'_>, diagnostic: &Diagnostic) -> String {
    let is_small = |fix: &Fix| {
        fix.edits.iter().map(|edit| edit.text.len() + EDIT_OVERHEAD).sum::<usize>() <= LARGEST_FIX
    };
    let mut shown = diagnostic.advised(advice::phrase);
    shown.fixes.retain(is_small);
    for fix in diagnostic.fixes.iter().filter(|fix| !is_small(fix)) {
        let remedy = if fix.safe { "; `acn check --fix` applies it" } else { "" };
        shown.notes.push(format!("a fix is too long to list: {}{remedy}", fix.message));
    }
    harmless(&serde_json::to_string(&source.serializable(&shown)).unwrap_or_default()) + "\n"
}
