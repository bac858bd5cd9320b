//! Finds the tables in a text: its rows, without titles, rules and empty columns.

use std::collections::HashSet;

use super::names::{is_corner, is_no_move, is_only_marks, unmarked};
use crate::formats::lexing::cells::{self, Cell, Regularity, Row};
use crate::formats::lexing::drawn;

/// What starts a comment, and NumPy's header.
const COMMENT: &str = "# ";

/// The rows of `text` from its first header on.
pub(super) fn rows(text: &str) -> Vec<Row> {
    let mut rows = without_rules(drawn::markdown(text).unwrap_or_else(|| best_rows(text)));
    let Some(header) = header_of(&rows) else { return Vec::new() };
    if header > 0 && is_header_in_comment(&rows[header - 1], &rows[header..]) {
        rows.drain(..header - 1);
        rows[0].cells[0].text.drain(..COMMENT.len());
    } else {
        rows.drain(..header);
    }
    drop_empty_columns(&mut rows);
    rows
}

/// The rows of each table. After an empty row, another starts with the first cell of the first header,
/// or with a row that is underlined.
pub(super) fn tables(rows: &[Row]) -> impl Iterator<Item = &[Row]> {
    let corner = rows.first().map(|header| &header.cells[0].text);
    let is_header = move |row: &Row| row.is_underlined || Some(&row.cells[0].text) == corner;
    rows.chunk_by(move |_, next| !next.follows_empty_row || !is_header(next))
}

/// The rows as CSV, unless bars make a better table. Spaces count only if nothing else makes one.
fn best_rows(text: &str) -> Vec<Row> {
    let as_csv = Regularity::of(text, cells::rows(text));
    let with_bars = Regularity::of(text, drawn::with_bars(text));
    if as_csv.max(with_bars).rows < 2 {
        let with_spaces = || drawn::with_spaces(text, |word| word == "#" || is_only_marks(word));
        if Regularity::of(text, with_spaces()).rows >= 2 {
            return with_spaces().collect();
        }
    }
    if with_bars > as_csv { drawn::with_bars(text).collect() } else { cells::rows(text).collect() }
}

/// Takes out the rows of dashes. One is a state's all the same if other states are made of signs, as `+`
/// and `-` are, or if it is an image and does not stand where a rule would.
fn without_rules(rows: Vec<Row>) -> Vec<Row> {
    if !rows.iter().any(Row::is_dashes) {
        return rows;
    }
    let others = rows.iter().filter(|row| !row.is_dashes());
    let cells: HashSet<String> =
        others.flat_map(|row| &row.cells).map(|cell| cell.text.clone()).collect();
    let is_signs = |text: &&String| text.contains('+') && text.chars().all(|c| "+-".contains(c));
    let signs = rows.iter().filter(|row| !row.is_dashes()).filter_map(state_of).filter(is_signs);
    let lengths_of_signs: HashSet<usize> = signs.map(String::len).collect();
    let mut kept: Vec<Row> = Vec::new();
    let mut follows_empty_row = false;
    for mut row in rows {
        let is_below_header = kept.len() == 1 && !kept[0].is_underlined;
        let is_state = |name: &String| {
            lengths_of_signs.contains(&name.len()) || cells.contains(name) && !is_below_header
        };
        if !row.is_dashes() || row.filled() > 1 && state_of(&row).is_some_and(is_state) {
            row.follows_empty_row |= std::mem::take(&mut follows_empty_row);
            kept.push(row);
        } else if row.follows_empty_row {
            follows_empty_row = true;
        } else if let Some(above) = kept.last_mut() {
            above.is_underlined = true;
        }
    }
    kept
}

fn state_of(row: &Row) -> Option<&String> {
    row.cells.iter().map(|cell| &cell.text).find(|text| !text.is_empty())
}

/// Which row is the header. A title has one cell, or is a comment, or is narrower than the table
/// and set apart from it.
fn header_of(rows: &[Row]) -> Option<usize> {
    let width = rows.last()?.filled();
    let is_title = |index: usize| {
        let (row, next) = (&rows[index], rows.get(index + 1));
        if row.is_underlined && row.width() > 1 {
            return false;
        }
        let lacks_only_corner = width == 2
            && row.width() > 1
            && next.is_some_and(|it| {
                it.width() == row.width() && it.filled() == 2 && !it.follows_empty_row
            });
        let is_apart = next.is_some_and(|it| {
            it.follows_empty_row
                && it.filled() > row.filled() + usize::from(row.cells[0].text.is_empty())
        });
        row.cells[0].text.starts_with(COMMENT)
            || is_apart
            || row.filled() == 1 && !lacks_only_corner
    };
    (0..rows.len()).find(|&index| !is_title(index))
}

/// Whether a `comment` is the header of the rows `below` it, as NumPy's `# state,a` is.
fn is_header_in_comment(comment: &Row, below: &[Row]) -> bool {
    let Some(corner) = comment.cells[0].text.strip_prefix(COMMENT) else { return false };
    let [first, rest @ ..] = below else { return false };
    if comment.width() != first.width() {
        return false;
    }
    let states = || rest.iter().map(|row| unmarked(&row.cells[0]));
    if is_corner(&first.cells[0].text, states()) {
        return false;
    }
    let is_corner_alone = is_corner(corner, states()) && !corner.contains(' ');
    is_corner_alone || could_be_row(&first.cells[..first.width()], states())
}

/// Whether the `cells` of a first row could be those of a state, above some other `states`.
pub(super) fn could_be_row<'a>(cells: &'a [Cell], states: impl Iterator<Item = &'a str>) -> bool {
    let [own, images @ ..] = cells else { return false };
    let states: HashSet<&str> = states.chain([unmarked(own)]).collect();
    let is_state = |image: &Cell| states.contains(unmarked(image));
    images.iter().any(is_state) && images.iter().all(|it| is_state(it) || is_no_move(&it.text))
}

fn drop_empty_columns(rows: &mut [Row]) {
    let filled = |row: &Row| -> Vec<usize> {
        (0..row.cells.len()).filter(|&it| !row.cells[it].text.is_empty()).collect()
    };
    let used: HashSet<usize> = rows.iter().flat_map(filled).collect();
    for row in rows {
        let mut columns = 0..;
        row.cells.retain(|_| columns.next().is_some_and(|column| used.contains(&column)));
    }
}
