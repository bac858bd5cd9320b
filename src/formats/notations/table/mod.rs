//! A transition table: a row for each state, and a column for each map.

use std::collections::{HashMap, HashSet};
use std::io;

use crate::basics::output::Output;
use crate::diagnostic::{Code, Diagnostic, Fix, Report, Span, plural, quote};
use crate::formats::driver::{Input, Statement};
use crate::formats::faults::{above_degree, partial_map};
use crate::formats::lexing::cells::{self, Cell, Row};
use crate::formats::rules::{
    Brackets, Comments, Ending, FormatRules, Language, LineRules, NextLine, Start, WrappedCycles,
};
use crate::{Error, Labels, Transformation};

pub(in crate::formats) const RULES: FormatRules = FormatRules {
    example: "the row `state,push` above the rows `shut,open` and `open,open`",
    lists_every_point: true,
    language: Language::Table,
    // A table is one record, so only its ending is ever asked for.
    lines: LineRules {
        comments: Comments::HashButNotCells,
        has_prompts: false,
        backslash_joins: false,
        brackets: Brackets::RoundAndSquare,
        ending: Ending::File,
        goes_on_after: b"",
        goes_on_after_keyword: None,
        wrapped_cycles: WrappedCycles::Ignored,
        allows_for_lost_comma: false,
        next_line: NextLine {
            round: Start::Nothing,
            square: Start::Nothing,
            brace: Start::Nothing,
            letter: Start::Nothing,
            may_be_key: false,
            may_be_field: false,
        },
    },
};

/// Only names up to this length are compared, in the search for the nearest.
const LONGEST_COMPARED: usize = 64;

/// One map of a table.
pub(crate) struct Column {
    pub(crate) name: String,
    pub(crate) name_span: Span,
    pub(crate) map: Transformation,
    pub(crate) states: Labels,
}

pub(in crate::formats) fn statement(input: Input<'_>) -> Statement {
    let maps = read(input.text, input.degree).map(|all| all.into_iter().map(|it| it.map).collect());
    Statement { name: None, maps }
}

/// The columns of all the tables in `text`. After an empty row, the first cell of the header starts
/// another table.
pub(crate) fn read(text: &str, degree: Option<u32>) -> Result<Vec<Column>, Error> {
    let mut rows = cells::rows(text);
    let Some(header) = header_of(&rows) else {
        return Err(malformed(
            "there is no table here",
            Span::trimmed(text),
            "no row has two cells",
        )
        .into());
    };
    rows.drain(..header);
    drop_empty_columns(&mut rows);
    drop_index(&mut rows);
    if let Some(cell) = rows.iter().flat_map(|row| &row.cells).find(|it| it.text.contains('\u{1a}'))
    {
        let error = Diagnostic::new(Code::InvalidEncoding, "this cell is not UTF-8", cell.span, "");
        return Err(error.note("have the spreadsheet save the table as “CSV UTF-8”").into());
    }
    let corner = &rows[0].cells[0].text;
    let tables = rows.chunk_by(|_, next| !next.follows_empty_row || next.cells[0].text != *corner);
    let columns =
        Error::gather(tables.map(|rows| Table::new(&rows[0], &rows[1..]).columns(degree)))?;
    check_numbers_agree(&columns)?;
    Ok(columns.into_iter().flatten().collect())
}

/// The maps of one file can be multiplied, so a state must have the same number in each of its tables.
fn check_numbers_agree(tables: &[Vec<Column>]) -> Result<(), Error> {
    let mut numbers: HashMap<&str, usize> = HashMap::new();
    for column in tables.iter().filter_map(|columns| columns.first()) {
        let Labels::Names(names) = &column.states else { continue };
        let mut states = names.iter().enumerate();
        if let Some((_, name)) =
            states.find(|&(number, name)| *numbers.entry(name).or_insert(number) != number)
        {
            let message = format!(
                "the state {} has another row in this table than in one above",
                quote(name)
            );
            return Err(malformed(
                message,
                column.name_span,
                "this table has its states in another order",
            )
            .into());
        }
    }
    Ok(())
}

/// Takes out the column of row numbers that pandas and R write before that of the states.
fn drop_index(rows: &mut [Row]) {
    let is_state = |cell: &Cell| cell.text.eq_ignore_ascii_case("state");
    let has_index = matches!(&rows[0].cells[..], [index, name, _, ..] if index.text.is_empty() && is_state(name));
    if has_index && rows.iter().all(|row| row.cells.len() > 1) {
        for row in rows {
            row.cells.remove(0);
        }
    }
}

/// Which row is the header. A title has one cell, or is a comment, or is narrower than the table
/// and set apart from it.
fn header_of(rows: &[Row]) -> Option<usize> {
    let width = rows.last()?.filled();
    let is_title = |index: usize| {
        let (row, next) = (&rows[index], rows.get(index + 1));
        let lacks_only_corner = width == 2
            && row.cells.len() > 1
            && next.is_some_and(|it| {
                it.cells.len() == row.cells.len() && it.filled() == 2 && !it.follows_empty_row
            });
        let is_apart = next.is_some_and(|it| {
            it.follows_empty_row
                && it.filled() > row.filled() + usize::from(row.cells[0].text.is_empty())
        });
        row.cells[0].text.starts_with("# ") || is_apart || row.filled() == 1 && !lacks_only_corner
    };
    (0..rows.len()).find(|&index| !is_title(index))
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

fn malformed(message: impl Into<String>, span: Span, label: &str) -> Diagnostic {
    Diagnostic::new(Code::MalformedInput, message, span, label)
        .note(format!("the `table` format looks like {}", RULES.example))
}

struct Table<'a> {
    header: &'a Row,
    rows: &'a [Row],
    /// The index of each state's first row.
    numbers: HashMap<&'a str, usize>,
    report: Report,
}

impl<'a> Table<'a> {
    fn new(header: &'a Row, rows: &'a [Row]) -> Self {
        let states = rows.iter().enumerate().rev().map(|(index, row)| (&*row.cells[0].text, index));
        Self { header, rows, numbers: states.collect(), report: Report::default() }
    }

    fn columns(mut self, degree: Option<u32>) -> Result<Vec<Column>, Error> {
        self.check_header();
        let mut images = vec![Vec::new(); self.header.cells.len() - 1];
        for (index, row) in self.rows.iter().enumerate() {
            if self.report.is_full() {
                break;
            }
            self.check_row(index, row, degree);
            for (column, cell) in images.iter_mut().zip(&row.cells[1..]) {
                column.extend(self.image(cell));
            }
        }
        self.report.finish()?;
        let states = Labels::names(self.rows.iter().map(|row| &row.cells[0].text));
        let column = |(name, images): (&Cell, Vec<u32>)| {
            let mut map = Transformation::from_table(images);
            map.extend_to(degree.unwrap_or(0));
            Column { name: name.text.clone(), name_span: name.span, map, states: states.clone() }
        };
        Ok(self.header.cells[1..].iter().zip(images).map(column).collect())
    }

    fn check_header(&mut self) {
        if self.rows.is_empty() || self.header.cells.len() < 2 {
            self.report.slip(malformed(
                "this table has no states, or no maps",
                self.header.span(),
                "its header",
            ));
        }
        if self.may_lack_header() {
            let message = "this row may be a state's, but the first row must be a header";
            let error =
                malformed(message, self.header.span(), "each name in it is that of a state");
            self.report.slip(error.note("if it is the header, write `state` in its first cell"));
        }
        let mut seen = HashMap::new();
        for name in &self.header.cells[1..] {
            if name.text.is_empty() {
                self.report.slip(malformed(
                    "this column has no name",
                    name.span,
                    "a map's name belongs here",
                ));
            } else if let Some(first) = seen.insert(&name.text, name.span) {
                let message = format!("two columns are called {}", quote(&name.text));
                self.report.slip(
                    Diagnostic::new(Code::DuplicateName, message, name.span, "the second")
                        .label(first, "the first"),
                );
            }
        }
    }

    /// The maps of `q,0,1` may well be called as two states are, but not those of `0,1,2` or `x,y,z`.
    fn may_lack_header(&self) -> bool {
        let [corner, names @ ..] = &self.header.cells[..] else { return false };
        let is_number =
            |cell: &Cell| !cell.text.is_empty() && cell.text.bytes().all(|it| it.is_ascii_digit());
        let lower = corner.text.to_lowercase();
        let is_heading = ["", "q", "s"].contains(&&*lower) || lower.contains("state");
        let are_states =
            !names.is_empty() && names.iter().all(|it| self.numbers.contains_key(&*it.text));
        are_states && !is_heading && (is_number(corner) || !names.iter().all(is_number))
    }

    fn check_row(&mut self, index: usize, row: &Row, degree: Option<u32>) {
        let state = &row.cells[0];
        let first = self.numbers[&*state.text];
        if state.text.is_empty() {
            self.report.slip(malformed(
                "this row has no state",
                state.span,
                "its name belongs here",
            ));
        } else if first != index && !self.report.is_full() {
            let message = format!("the state {} has two rows", quote(&state.text));
            let error = Diagnostic::new(Code::ConflictingImages, message, state.span, "the second");
            let images = self.rows.iter().flat_map(|row| &row.cells[1..]).map(|cell| &*cell.text);
            let fix = rename(
                state,
                nearest(&state.text, images.filter(|it| !self.numbers.contains_key(it))),
            );
            self.report.slip(error.label(self.rows[first].cells[0].span, "the first").fix(fix));
        }
        if let Some(degree) = degree.filter(|&degree| index == degree as usize) {
            self.report.slip(above_degree(state.span, degree + 1, degree));
        }
        let (found, due) = (row.cells.len(), self.header.cells.len());
        if found != due {
            let message =
                format!("this row has {}, but the header has {due}", plural(found, "cell"));
            let error = Diagnostic::new(Code::UnequalRows, message, row.span(), "");
            self.report.slip(error.label(self.header.span(), "the header"));
        }
    }

    /// The index of the state in `cell`, or else its fault is reported.
    fn image(&mut self, cell: &Cell) -> Option<u32> {
        let number = self.numbers.get(&*cell.text).map(|&index| index as u32);
        if cell.text.is_empty() {
            self.report.slip(partial_map(cell.span, "this cell is empty"));
        } else if number.is_none() && !self.report.is_full() {
            self.report.slip(self.without_row(cell));
        }
        number
    }

    fn without_row(&self, cell: &Cell) -> Diagnostic {
        let message = format!("the state {} has no row", quote(&cell.text));
        let error =
            Diagnostic::new(Code::ImageOutOfRange, message, cell.span, "not in the first column");
        if cell.text.contains(['\n', '\r']) {
            return error.note("a quote that is never closed takes in the rows below it");
        }
        let corner = &self.header.cells[0];
        if corner.text == cell.text {
            return error
                .label(corner.span, "this row is read as the header, which names the maps");
        }
        error
            .fix(rename(cell, nearest(&cell.text, self.rows.iter().map(|row| &*row.cells[0].text))))
    }
}

/// The first of some `names` that takes the fewest keys to make of `name`, whatever their case.
fn nearest<'a>(name: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let is_comparable = |name: &str| (1..=LONGEST_COMPARED).contains(&name.len());
    let lower = is_comparable(name).then(|| name.trim_end_matches(".0").to_lowercase())?;
    names
        .filter(|it| is_comparable(it))
        .min_by_key(|it| strsim::osa_distance(&lower, &it.to_lowercase()))
}

fn rename(cell: &Cell, name: Option<&str>) -> Option<Fix> {
    name.map(|name| {
        Fix::replace(format!("change it to {}", quote(name)), cell.span, cells::written(name))
    })
}

pub(in crate::formats) fn write(
    columns: &[(&str, &Transformation)],
    states: &Labels,
    out: &mut Output<'_>,
) -> io::Result<()> {
    let states = if *states == Labels::None { &Labels::FromOne } else { states };
    let named = if let Labels::Names(names) = states { names.len() as u32 } else { 1 };
    let degree = columns.iter().map(|(_, map)| map.degree()).fold(named, u32::max);
    out.text("state");
    for (name, _) in columns {
        out.byte(b',');
        out.text(&cells::written(name));
    }
    for x in 1..=degree {
        let points = std::iter::once(x).chain(columns.iter().map(|(_, map)| map.apply(x)));
        for (index, point) in points.enumerate() {
            out.byte(if index == 0 { b'\n' } else { b',' });
            match states {
                Labels::FromOne => out.number(point)?,
                _ => out.text(&cells::written(&states.of(point, degree))),
            }
        }
        if *states != Labels::FromOne {
            out.drain()?;
        }
    }
    Ok(())
}
