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

#[derive(Clone, Debug)]
pub(in crate::formats) struct Cell {
    /// Without its quotes, and the white space around it.
    pub(in crate::formats) text: String,
    pub(in crate::formats) span: Span,
}

/// A row that has something in it. Its last cell is not empty.
#[derive(Clone, Debug, Default)]
pub(in crate::formats) struct Row {
    pub(in crate::formats) cells: Vec<Cell>,
    pub(in crate::formats) follows_empty_row: bool,
}

impl Row {
    pub(in crate::formats) fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.text.is_empty()).count()
    }

    pub(in crate::formats) fn span(&self) -> Span {
        self.cells.iter().map(|cell| cell.span).reduce(Span::to).unwrap_or_default()
    }
}

/// The rows of `text`, by the delimiter that cuts most of them into equally many cells.
pub(in crate::formats) fn rows(text: &str) -> Vec<Row> {
    let regularity = |&delimiter: &u8| {
        let mut counts: HashMap<usize, usize> = HashMap::new();
        let widths = Rows::new(text, delimiter).take(SAMPLE).map(|row| row.cells.len());
        widths.filter(|&width| width > 1).for_each(|width| *counts.entry(width).or_default() += 1);
        counts.into_values().max()
    };
    Rows::new(text, DELIMITERS.into_iter().max_by_key(regularity).unwrap_or(b',')).collect()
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
                    let text =
                        meant(String::from_utf8_lossy(&bytes).trim(), &self.text[span.range()])
                            .to_owned();
                    return Some((Cell { text, span }, record_end));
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
        let mut row = Row { cells: Vec::new(), follows_empty_row: self.is_at_blank_line() };
        loop {
            let (cell, ends_row) = self.cell()?;
            row.cells.push(cell);
            if ends_row {
                while row.cells.pop_if(|cell| cell.text.is_empty()).is_some() {}
                if !row.cells.is_empty() {
                    return Some(row);
                }
                row.follows_empty_row = true;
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
    if guarded.contains([',', ';', '\t', '"', '\n', '\r']) {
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
            .into_iter()
            .map(|row| row.cells.into_iter().map(|it| it.text).collect())
            .collect()
    }

    #[test]
    fn the_delimiter_is_the_one_that_makes_a_table() {
        assert_eq!(texts("q;f\r\n(0,1); \"a\" ;\r\n"), [["q", "f"], ["(0,1)", "a"]]);
        assert_eq!(texts("q,f\na;b,=\"011\""), [["q", "f"], ["a;b", "011"]]);
    }

    #[test]
    fn a_cell_has_its_place_and_a_row_knows_of_the_empty_one_above() {
        let text = "a,b\r\n \"é\" ,c\r\n\r\nd,e\n,,\nf,g";
        let rows = rows(text);
        assert_eq!(&text[rows[1].cells[0].span.range()], "\"é\"");
        assert_eq!(&text[rows[3].span().range()], "f,g");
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
