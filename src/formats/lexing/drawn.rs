//! The cells of a table that is drawn with bars, as in Markdown, or lined up with spaces.

use super::cells::{Cell, Row};
use crate::diagnostic::Span;

/// What Markdown puts around a name, to set it as bold, as code or as a formula.
const EMPHASIS: [&str; 3] = ["**", "`", "$"];

/// The rows of `text`, with bars between their cells.
pub(in crate::formats) fn with_bars(text: &str) -> impl Iterator<Item = Row> {
    rows(text, |line| {
        let is_escaped = |at: usize| line[..at].ends_with('\\');
        let bars = line.match_indices(['|', '│']).filter(|&(at, _)| !is_escaped(at));
        let mut places = Vec::new();
        let mut start = 0;
        for (at, bar) in bars.chain([(line.len(), "")]) {
            places.push(Span::trimmed(&line[start..at]).shifted(start));
            start = at + bar.len();
        }
        places
    })
}

/// The rows of `text`, with white space between their cells. A word that `leads` belongs to the next.
pub(in crate::formats) fn with_spaces(
    text: &str,
    leads: impl Fn(&str) -> bool,
) -> impl Iterator<Item = Row> {
    rows(text, move |line| {
        let mut places: Vec<Span> = Vec::new();
        let mut end = 0;
        let mut follows_lead = false;
        for word in line.split_whitespace() {
            let start = line.len() - line[end..].trim_start().len();
            end = start + word.len();
            match places.last_mut() {
                Some(last) if follows_lead => last.end = end,
                _ => places.push(Span::new(start, end)),
            }
            follows_lead = places.len() == 1 && leads(word);
        }
        places
    })
}

/// The rows of the lines of `text`, each of which `cut` gives the places of its cells.
fn rows(text: &str, cut: impl Fn(&str) -> Vec<Span>) -> impl Iterator<Item = Row> {
    let mut start = 0;
    let mut follows_empty_row = false;
    text.split_inclusive(['\n', '\r']).filter_map(move |line| {
        let offset = start;
        start += line.len();
        if line == "\n" && text[..offset].ends_with('\r') {
            return None;
        }
        let line = line.trim_end();
        let cell = |place: Span| plain_cell(&line[place.range()], place.shifted(offset));
        let cells = cut(line).into_iter().map(cell).collect();
        let row = Row { cells, follows_empty_row, is_underlined: false };
        follows_empty_row = row.filled() == 0;
        if follows_empty_row { None } else { Some(row) }
    })
}

fn plain_cell(written: &str, span: Span) -> Cell {
    let plain = EMPHASIS.iter().fold(written.to_owned(), |text, mark| text.replace(mark, ""));
    let unescaped = plain.replace(r"\|", "|").replace(r"\*", "*").replace(r"\_", "_");
    let content = if unescaped.trim().is_empty() { written } else { unescaped.trim() };
    Cell::new(content, written, span)
}

/// The rows of the Markdown tables in `text`, without the prose around them. `None` if it has no such
/// table, which shows by a row of dashes below a row with bars.
pub(in crate::formats) fn markdown(text: &str) -> Option<Vec<Row>> {
    if !text.contains('|') {
        return None;
    }
    let mut kept: Vec<Row> = Vec::new();
    let mut is_in_table = false;
    let mut rows = with_bars(text).peekable();
    while let Some(mut row) = rows.next() {
        let has_bar = row.cells.len() > 1;
        is_in_table &= !row.follows_empty_row;
        if !is_in_table && has_bar && rows.next_if(ends_header).is_some() {
            row.is_underlined = true;
            row.follows_empty_row = true;
            is_in_table = true;
        }
        // What is drawn like the rows above is kept even below a gap, or a state could be lost.
        let is_like_above =
            |above: &Row| row.cells.len() == above.cells.len() || row.cells[0].text.is_empty();
        if is_in_table || has_bar && kept.last().is_some_and(is_like_above) {
            kept.push(row);
        }
    }
    if kept.is_empty() { None } else { Some(kept) }
}

/// Whether a row is the `|---|---|` or the `---+---` below a header.
fn ends_header(row: &Row) -> bool {
    let has_columns = row.cells.len() > 1 || row.cells[0].text.contains('+');
    has_columns && row.is_dashes() && !row.follows_empty_row
}

#[cfg(test)]
mod tests {
    use super::*;

    fn texts(rows: impl IntoIterator<Item = Row>) -> Vec<String> {
        let joined = |row: Row| Vec::from_iter(row.cells.into_iter().map(|it| it.text)).join("/");
        rows.into_iter().map(joined).collect()
    }

    #[test]
    fn markdown_loses_its_prose_and_its_emphasis() {
        let text =
            "# If |Q| = 2\r\n\r\n| δ | `a` |\r\n|:-|-:|\r\n| \\***p** | a\\|b |\r\n\r\nSo, it is.";
        assert_eq!(texts(markdown(text).unwrap()), ["/δ/a/", "/*p/a|b/"]);
        assert!(markdown("q,f\na|b,a|b\n---,---").is_none());
    }

    #[test]
    fn only_the_first_cell_of_a_row_takes_in_what_leads_it() {
        assert_eq!(texts(with_spaces(" * * p  * q", |word| word == "*")), ["* * p/*/q"]);
    }
}
