//! The cells of a text that a spreadsheet has saved, each with its place.

use std::borrow::Cow;
use std::collections::HashMap;

use csv_core::{ReadFieldResult, ReaderBuilder};

use crate::diagnostic::Span;

/// Of two that cut a text equally well, the later is taken: names have commas more often than tabs.
const DELIMITERS: [u8; 3] = *b",;\t";
/// So many rows decide on the delimiter.
const SAMPLE: usize = 100;
/// A spreadsheet takes a cell that starts with one of these for a formula.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];
const DASHES: [char; 6] = ['-', '=', '–', '—', '─', '═'];

#[derive(Clone, Debug)]
pub(in crate::formats) struct Cell {
    /// Without its quotes, and the white space around it.
    pub(in crate::formats) text: String,
    pub(in crate::formats) span: Span,
    /// Whether quotes, or a `'` before it, say that it is a name.
    pub(in crate::formats) is_guarded: bool,
}

impl Cell {
    /// The cell that is `written` at `span`, and has this `content` once its quotes are read.
    pub(in crate::formats) fn new(content: &str, written: &str, span: Span) -> Self {
        let text = meant(content, written).to_owned();
        let is_guarded = written.starts_with(['"', '\'']) && text != written;
        Self { text, span, is_guarded }
    }
}

/// Whether `text` looks like `---`, Markdown's `:-:` or a grid's `+--+--+`.
fn is_dashes(text: &str) -> bool {
    let line = text.trim_matches(':');
    let has_joints = line.contains("--") || line.contains("==");
    let belongs = |c: char| DASHES.contains(&c) || has_joints && c == '+';
    !line.is_empty() && line != "=" && line.chars().all(belongs)
}

/// A row that has something in it.
#[derive(Clone, Debug, Default)]
pub(in crate::formats) struct Row {
    pub(in crate::formats) cells: Vec<Cell>,
    pub(in crate::formats) follows_empty_row: bool,
    /// Whether a row of dashes stood right below it.
    pub(in crate::formats) is_underlined: bool,
}

impl Row {
    pub(in crate::formats) fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.text.is_empty()).count()
    }

    /// The number of its cells, without the empty ones at its end.
    pub(in crate::formats) fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1)
    }

    pub(in crate::formats) fn is_dashes(&self) -> bool {
        self.cells
            .iter()
            .all(|cell| cell.text.is_empty() || !cell.is_guarded && is_dashes(&cell.text))
    }
}

/// How well some rows of a text make a table. The first field weighs more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::formats) struct Regularity {
    /// The most rows of one width in which no pair of quotes is cut.
    with_whole_quotes: usize,
    /// The most rows of one width.
    pub(in crate::formats) rows: usize,
}

impl Regularity {
    pub(in crate::formats) fn of(text: &str, rows: impl Iterator<Item = Row>) -> Self {
        let has_whole_quotes = |cell: &Cell| {
            let written = text[cell.span.range()].trim_start_matches('=');
            !written.contains('"') || written.starts_with('"') && written.ends_with('"')
        };
        let rows: Vec<Row> = rows.take(SAMPLE).filter(|row| row.width() > 1).collect();
        let whole = rows.iter().filter(|row| row.cells.iter().all(has_whole_quotes));
        Self { with_whole_quotes: most_of_one_width(whole), rows: most_of_one_width(rows.iter()) }
    }
}

fn most_of_one_width<'a>(rows: impl Iterator<Item = &'a Row>) -> usize {
    let mut counts: HashMap<usize, usize> = HashMap::new();
    rows.for_each(|row| *counts.entry(row.width()).or_default() += 1);
    counts.into_values().max().unwrap_or(0)
}

/// The rows of `text` as CSV, by the delimiter that cuts most of them into equally many cells.
pub(in crate::formats) fn rows(text: &str) -> impl Iterator<Item = Row> {
    let regularity = |&delimiter: &u8| Regularity::of(text, Rows::new(text, delimiter));
    Rows::new(text, DELIMITERS.into_iter().max_by_key(regularity).unwrap_or(b','))
}

struct Rows<'a> {
    text: &'a str,
    offset: usize,
    reader: csv_core::Reader,
}

impl<'a> Rows<'a> {
    fn new(text: &'a str, delimiter: u8) -> Self {
        Self { text, offset: 0, reader: ReaderBuilder::new().delimiter(delimiter).build() }
    }

    /// The next cell, and whether it ends its row.
    fn cell(&mut self) -> Option<(Cell, bool)> {
        let start = self.offset;
        let mut bytes = Vec::new();
        let mut buffer = [0; 64];
        loop {
            let rest = &self.text.as_bytes()[self.offset..];
            let (result, read, written) = self.reader.read_field(rest, &mut buffer);
            self.offset += read;
            bytes.extend_from_slice(&buffer[..written]);
            match result {
                ReadFieldResult::InputEmpty | ReadFieldResult::OutputFull => {}
                ReadFieldResult::End => return None,
                ReadFieldResult::Field { record_end } => {
                    // Unless the text has ended, the last byte read is the one that ends the cell.
                    let end = self.offset - usize::from(read > 0);
                    let span = Span::trimmed(&self.text[start..end]).shifted(start);
                    let span = if span.is_empty() { Span::at(end) } else { span };
                    let content = String::from_utf8_lossy(&bytes);
                    let cell = Cell::new(content.trim(), &self.text[span.range()], span);
                    return Some((cell, record_end));
                }
            }
        }
    }

    fn is_at_blank_line(&self) -> bool {
        let is_amid_ending = self.text[..self.offset].ends_with('\r');
        let rest = &self.text[self.offset..];
        rest.strip_prefix('\n').filter(|_| is_amid_ending).unwrap_or(rest).starts_with(['\n', '\r'])
    }
}

impl Iterator for Rows<'_> {
    type Item = Row;

    fn next(&mut self) -> Option<Row> {
        let mut row = Row { follows_empty_row: self.is_at_blank_line(), ..Row::default() };
        loop {
            let (cell, ends_row) = self.cell()?;
            row.cells.push(cell);
            if ends_row {
                if row.filled() > 0 {
                    return Some(row);
                }
                row = Row { follows_empty_row: true, ..Row::default() };
            }
        }
    }
}

/// A cell's `text` without what only guards it from a spreadsheet: the `'` of `'=x`, and the formula
/// `="011"` that keeps a leading zero. If it is `written` after a space, it still has its quotes.
fn meant<'a>(text: &'a str, written: &str) -> &'a str {
    let unquoted = |text: &'a str| text.strip_prefix('"')?.strip_suffix('"');
    let kept_quotes = unquoted(text).filter(|_| text == written);
    let guarded = text.strip_prefix('\'').filter(|rest| could_be_formula(rest));
    kept_quotes.or(guarded).or_else(|| unquoted(text.strip_prefix('=')?)).unwrap_or(text)
}

fn could_be_formula(text: &str) -> bool {
    text.trim_start_matches('\'').starts_with(FORMULA_STARTS)
}

/// The cell that means `text`, under any delimiter, and that no spreadsheet will run.
pub(in crate::formats) fn written(text: &str) -> Cow<'_, str> {
    let text = text.trim();
    let guarded: Cow<'_, str> =
        if could_be_formula(text) { format!("'{text}").into() } else { text.into() };
    if guarded.contains([',', ';', '\t', '"', '\n', '\r']) || is_dashes(&guarded) {
        format!("\"{}\"", guarded.replace('"', "\"\"")).into()
    } else {
        guarded
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(text: &str) -> Vec<Vec<String>> {
        rows(text)
            .map(|row| row.cells[..row.width()].iter().map(|it| it.text.clone()).collect())
            .collect()
    }

    #[test]
    fn the_delimiter_is_the_one_that_makes_a_table() {
        assert_eq!(texts("q;f\r\n(0,1); \"a\" ;\r\n"), [["q", "f"], ["(0,1)", "a"]]);
        assert_eq!(texts("q,f\na;b,=\"011\""), [["q", "f"], ["a;b", "011"]]);
        assert_eq!(texts("q,\";f\"\n\";a\",\";a\""), [["q", ";f"], [";a", ";a"]]);
    }

    #[test]
    fn a_cell_has_its_place_and_a_row_knows_of_the_empty_one_above() {
        let text = "a,b\r\n \"é\" ,c\r\n\r\nd,e\n,,\nf,g";
        let rows: Vec<Row> = rows(text).collect();
        assert_eq!(&text[rows[1].cells[0].span.range()], "\"é\"");
        assert_eq!(&text[rows[3].cells[1].span.range()], "g");
        assert_eq!(
            rows.iter().map(|row| row.follows_empty_row).collect::<Vec<_>>(),
            [false, false, true, true]
        );
    }

    #[test]
    fn what_is_written_is_no_formula_and_comes_back() {
        for name in ["=1+1", "-1", "'@x", "'a", "a;=b", "\"q\"", "=\"0\"", "a\nb"] {
            let cell = written(name);
            assert!(!cell.trim_start_matches('"').starts_with(FORMULA_STARTS), "{cell}");
            assert_eq!(texts(&format!("q,f\nx,{cell}")), [["q", "f"], ["x", name]]);
        }
    }
}
