//! Finds the tables in a text: its rows, without titles, rules and empty columns.

use std::collections::HashSet;

use super::names::{have_one_stem, is_corner, is_no_move, is_only_marks, unmarked};
use crate::diagnostic::Span;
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
            return lined_up(with_spaces().collect());
        }
    }
    if with_bars > as_csv { drawn::with_bars(text).collect() } else { cells::rows(text).collect() }
}

/// The rows of a table that has only spaces between its cells. Its title may have spaces too, and an empty
/// corner leaves no trace but a header that is one cell short.
fn lined_up(mut rows: Vec<Row>) -> Vec<Row> {
    rows.retain(|row| !row.is_dashes());
    let width = rows.last().map_or(0, Row::width);
    let first = rows.iter().position(|row| row.width() == width).unwrap_or(0);
    let Some(above) = first.checked_sub(1) else { return rows };
    let states = || rows[first + 1..].iter().map(|row| unmarked(&row.cells[0]));
    let lacks_corner = rows[above].width() + 1 == width
        && !is_corner(&rows[above].cells[0].text, states())
        && !is_corner(&rows[first].cells[0].text, states())
        && could_be_row(&rows[first].cells, states());
    if !lacks_corner {
        return rows.split_off(first);
    }
    let header = &mut rows[above].cells;
    header.insert(0, Cell::new("", "", Span::at(header[0].span.start)));
    rows.split_off(above)
}

/// Takes out the rules, which are rows of dashes, and notes which rows they underline.
fn without_rules(rows: Vec<Row>) -> Vec<Row> {
    if !rows.iter().any(Row::is_dashes) {
        return rows;
    }
    let others = rows.iter().filter(|row| !row.is_dashes());
    let names: HashSet<String> =
        others.flat_map(|row| &row.cells).map(|cell| cell.text.clone()).collect();
    let is_signs = |name: &&String| name.contains('+') && name.chars().all(|it| "+-".contains(it));
    let lengths_of_signs: HashSet<usize> = names.iter().filter(is_signs).map(String::len).collect();
    let mut kept: Vec<Row> = Vec::new();
    let mut follows_empty_row = false;
    for mut row in rows {
        let is_below_header = kept.len() == 1 && !kept[0].is_underlined;
        if !row.is_dashes() || is_row_of_state(&row, &names, &lengths_of_signs, is_below_header) {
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

/// Whether a row of dashes is that of a state, such as a dead state `-`, among these other `names`.
/// The states may also be strings of signs, as `--` is beside `+-`.
fn is_row_of_state(
    row: &Row,
    names: &HashSet<String>,
    lengths_of_signs: &HashSet<usize>,
    is_below_header: bool,
) -> bool {
    if row.filled() <= 1 {
        return false;
    }
    let Some(name) = state_of(row) else { return false };
    if lengths_of_signs.contains(&name.len()) {
        return true;
    }
    let is_one_dash = name.chars().count() == 1;
    let is_image = names.contains(name);
    if is_below_header { is_one_dash && is_image } else { is_one_dash || is_image }
}

fn state_of(row: &Row) -> Option<&String> {
    row.cells.iter().map(|cell| &cell.text).find(|text| !text.is_empty())
}

/// Which row is the header: the first that is no title.
fn header_of(rows: &[Row]) -> Option<usize> {
    (0..rows.len())
        .find(|&index| !is_title(&rows[index], rows.get(index + 1), &rows[rows.len() - 1]))
}

/// A title has one cell, or is a comment, or is narrower than the `next` row and set apart from it.
fn is_title(row: &Row, next: Option<&Row>, last: &Row) -> bool {
    if row.is_underlined && row.width() > 1 {
        return false;
    }
    if row.cells[0].text.starts_with(COMMENT) {
        return true;
    }
    let Some(next) = next else { return row.filled() == 1 };
    let width_as_header = row.filled() + usize::from(row.cells[0].text.is_empty());
    if next.follows_empty_row {
        return row.filled() == 1 || next.filled() > width_as_header;
    }
    // The header `,a` of a single map has one cell too.
    let has_one_map =
        |row: &Row| row.cells.iter().filter(|it| !is_only_marks(&it.text)).count() <= 2;
    let lacks_only_corner =
        row.width() > 1 && next.width() == row.width() && has_one_map(next) && has_one_map(last);
    row.filled() == 1 && !lacks_only_corner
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
    let mut states: HashSet<&str> = states.collect();
    // A name like theirs counts even if the row has a typing error in it.
    if unmarked(own) != own.text || states.iter().any(|state| have_one_stem(state, &own.text)) {
        return true;
    }
    states.insert(unmarked(own));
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
