//! Named words as the symbols of a document.

use attractor_cycle::diagnostic::{Span, printable};
use attractor_cycle::document::Record;
use serde_json::{Value, json};

use super::document::Document;
use super::protocol::VARIABLE;
use super::settings::Settings;
use crate::plumbing::summary::elided;

/// The characters of a word that an outline shows beside its name.
const DETAIL: usize = 60;

pub fn symbols(document: &Document, settings: &Settings) -> Vec<Value> {
    let mut symbols = Vec::new();
    for batch in document.reader(settings).into_iter().flatten().flatten() {
        symbols.extend(batch.records().filter_map(|record| symbol(&record, document, settings)));
    }
    symbols
}

fn symbol(record: &Record<'_>, document: &Document, settings: &Settings) -> Option<Value> {
    let name = record.name()?;
    let name_span = record.name_span()?;
    let end = record.word_span().end.max(name_span.end);
    let range = document.text.range(Span::new(name_span.start, end));
    if !settings.client.symbol_trees {
        let location = json!({"uri": document.uri, "range": range});
        return Some(json!({"name": name, "kind": VARIABLE, "location": location}));
    }
    // The word may be faulty, and then its spaces may stand between digits.
    let on_one_line = record.word().trim().chars().map(|c| if c.is_whitespace() { ' ' } else { c });
    Some(json!({
        "name": name,
        "kind": VARIABLE,
        "detail": printable(&elided(on_one_line, DETAIL)),
        "range": range,
        "selectionRange": document.text.range(name_span),
    }))
}
