//! Named words as the symbols of a document.

use attractor_cycle::diagnostic::{Span, printable};
use attractor_cycle::document::Record;
use gen_lsp_types::SymbolKind;
use serde_json::{Value, json};

use super::document::Document;
use super::settings::Settings;
use crate::plumbing::summary::shortened;

pub fn symbols(document: &Document, settings: &Settings) -> Vec<Value> {
    let symbol = |record: Record<'_>| {
        let (name, place, kind) = (record.name()?, record.name_span()?, SymbolKind::Variable);
        let range =
            document.text.range(Span::new(place.start, record.word_span()?.end.max(place.end)));
        Some(if settings.client.symbol_trees {
            let (detail, place) = (shortened(record.word(), 60), document.text.range(place));
            json!({"name": name, "kind": kind, "detail": printable(&detail), "range": range, "selectionRange": place})
        } else {
            json!({"name": name, "kind": kind, "location": {"uri": document.uri, "range": range}})
        })
    };
    document
        .batches(settings)
        .flat_map(|batch| batch.records().filter_map(symbol).collect::<Vec<_>>())
        .collect()
}
