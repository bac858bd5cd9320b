//! A message as a command of GitHub Actions, which annotates its line in a pull request.

use attractor_cycle::diagnostic::{Diagnostic, Source, printable};

use super::advice;

/// One line. Whatever the document and its name have in them, it stays text in this one command.
pub fn annotation(source: Source<'_>, diagnostic: &Diagnostic) -> String {
    let diagnostic = diagnostic.advised(advice::phrase);
    let placed = serde_json::to_value(source.serializable(&diagnostic)).unwrap_or_default();
    let file = property(placed["file"].as_str().unwrap_or_default());
    let line = &placed["labels"][0]["line"];
    let column = &placed["labels"][0]["column"];
    let severity = diagnostic.severity.name();
    let title = property(&format!("acn ({})", diagnostic.code));
    let mut lines = vec![source.render_short(&diagnostic).trim_end().to_owned()];
    lines.extend(diagnostic.notes.iter().map(|note| format!("note: {note}")));
    let message = lines.iter().map(|line| data(line)).collect::<Vec<_>>().join("%0A");
    format!("::{severity} title={title},file={file},line={line},col={column}::{message}\n")
}

fn data(text: &str) -> String {
    printable(text).replace('%', "%25")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
