//! Makes a map of each column of one table, or says why that cannot be done.

use std::collections::HashMap;

use super::layout::could_be_row;
use super::names::{are_marks_in_names, is_corner, is_no_move, unmarked};
use super::{Column, malformed};
use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Report, Span, plural, quote};
use crate::formats::faults::{above_degree, partial_map};
use crate::formats::lexing::cells::{self, Cell, Row};
use crate::limits::MAX_ERRORS;
use crate::{Error, Labels, Transformation};

/// Only names up to this length are compared, in the search for the nearest.
const LONGEST_COMPARED: usize = 64;
/// So many cells of one state with no row are labelled.
const MOST_LABELS: usize = 4;

pub(super) struct Table<'a> {
    /// The cells of each row, from the column of states on. None is without a cell.
    header: &'a [Cell],
    rows: Vec<&'a [Cell]>,
    /// Whether a rule sets the header apart from the rows, or it has the title of a column before the states.
    has_sure_header: bool,
    /// The name of the state in a cell.
    name: fn(&Cell) -> &str,
    /// The index of each state's first row.
    numbers: HashMap<&'a str, usize>,
    /// For each state with no row, the cells that name it.
    without_row: HashMap<&'a str, Vec<Span>>,
    report: Report,
}

impl<'a> Table<'a> {
    /// The table whose states are in this `column`, which its header and each of its `rows` must have.
    pub(super) fn new(header: &'a Row, rows: &'a [Row], column: usize) -> Self {
        let has_own_rule = header.is_underlined && rows.first().is_some_and(|it| !it.is_underlined);
        let has_sure_header = has_own_rule || column > 0;
        // An empty cell at the end of a row counts only if it has a map above it.
        let cells = |row: &'a Row| {
            let width = row.width().max(header.width()).min(row.cells.len());
            &row.cells[column..width]
        };
        let rows: Vec<&[Cell]> = rows.iter().map(cells).collect();
        let name: fn(&Cell) -> &str =
            if are_marks_in_names(&rows) { |cell| &cell.text } else { unmarked };
        let numbers = rows.iter().enumerate().rev().map(|(index, row)| (name(&row[0]), index));
        Self {
            header: cells(header),
            numbers: numbers.collect(),
            rows,
            has_sure_header,
            name,
            without_row: HashMap::new(),
            report: Report::default(),
        }
    }

    fn states(&self) -> impl Iterator<Item = &'a str> {
        self.rows.iter().map(|row| (self.name)(&row[0]))
    }

    pub(super) fn columns(mut self, degree: Option<u32>) -> Result<Vec<Column>, Error> {
        self.check_first_row()?;
        self.check_header();
        let mut images = vec![Vec::new(); self.header.len() - 1];
        for index in 0..self.rows.len() {
            if self.report.is_full() {
                break;
            }
            self.check_row(index, degree);
            for (column, cell) in images.iter_mut().zip(&self.rows[index][1..]) {
                column.extend(self.image(cell));
            }
        }
        self.report_states_without_row();
        let states = Labels::names(self.states());
        self.report.finish()?;
        let column = |(name, images): (&Cell, Vec<u32>)| {
            let mut map = Transformation::from_table(images);
            map.extend_to(degree.unwrap_or(0));
            Column { name: name.text.clone(), name_span: name.span, map, states: states.clone() }
        };
        Ok(self.header[1..].iter().zip(images).map(column).collect())
    }

    /// Refuses a first row that may be a state's. All other faults would depend on which it is.
    fn check_first_row(&self) -> Result<(), Error> {
        let states = || self.rows.iter().map(|row| unmarked(&row[0]));
        let is_header = self.has_sure_header
            || is_corner(&self.header[0].text, states())
            || !could_be_row(self.header, states());
        if is_header {
            return Ok(());
        }
        let message = "this row may be a state's, but the first row must be a header";
        let error = Diagnostic::new(
            Code::MalformedInput,
            message,
            span_of(self.header),
            "it looks like the rows below it",
        );
        let remedy = "if it is a state's, add a row above it, with `state` and a name for each map";
        let fix = Fix::replace(
            "if it is the header, start it with `state`",
            self.header[0].span,
            "state",
        );
        Err(error.note(remedy).fix(fix).into())
    }

    fn check_header(&mut self) {
        if self.rows.is_empty() || self.header.len() < 2 {
            let message = "this table has no states, or no maps";
            self.report.slip(malformed(message, span_of(self.header), "its header"));
        }
        let mut seen = HashMap::new();
        for name in &self.header[1..] {
            if name.text.is_empty() {
                let label = "a map's name belongs here";
                self.report.slip(malformed("this column has no name", name.span, label));
            } else if let Some(first) = seen.insert(&name.text, name.span) {
                let message = format!("two columns are called {}", quote(&name.text));
                self.report.slip(
                    Diagnostic::new(Code::DuplicateName, message, name.span, "the second")
                        .label(first, "the first"),
                );
            }
        }
    }

    fn check_row(&mut self, index: usize, degree: Option<u32>) {
        let row = self.rows[index];
        let state = (self.name)(&row[0]);
        let place = row[0].span;
        let first = self.numbers[state];
        if state.is_empty() {
            self.report.slip(malformed("this row has no state", place, "its name belongs here"));
        } else if first != index {
            let message = format!("the state {} has two rows", quote(state));
            let error = Diagnostic::new(Code::ConflictingImages, message, place, "the second");
            let images = self.rows.iter().flat_map(|row| &row[1..]).map(self.name);
            let unlisted = images.filter(|it| !self.numbers.contains_key(it) && !is_no_move(it));
            let fix = rename(&[place], nearest(state, unlisted));
            self.report.slip(error.label(self.rows[first][0].span, "the first").fix(fix));
        }
        if let Some(degree) = degree.filter(|&degree| index == degree as usize) {
            self.report.slip(above_degree(place, degree + 1, degree));
        }
        if row.len() != self.header.len() {
            let found = plural(row.len(), "cell");
            let message = format!("this row has {found}, but the header has {}", self.header.len());
            let error = Diagnostic::new(Code::UnequalRows, message, span_of(row), "");
            self.report.slip(error.label(span_of(self.header), "the header"));
        }
    }

    /// The index of the state in `cell`, or else its fault is noted.
    fn image(&mut self, cell: &'a Cell) -> Option<u32> {
        let state = (self.name)(cell);
        match self.numbers.get(state) {
            Some(&index) if !state.is_empty() => return Some(index as u32),
            _ if is_no_move(state) => {
                let remedy = "to make it total, add a state that every map fixes, and name it here";
                self.report.habit(partial_map(cell.span, "no state is named here").note(remedy));
            }
            _ => self.without_row.entry(state).or_default().push(cell.span),
        }
        None
    }

    fn report_states_without_row(&mut self) {
        let mut states = Vec::from_iter(std::mem::take(&mut self.without_row));
        states.sort_unstable_by_key(|(_, places)| places[0]);
        for (state, places) in states.iter().take(MAX_ERRORS + 1) {
            self.report.slip(self.has_no_row(state, places));
        }
    }

    fn has_no_row(&self, state: &str, places: &[Span]) -> Diagnostic {
        let message = format!("the state {} has no row", quote(state));
        let error =
            Diagnostic::new(Code::ImageOutOfRange, message, places[0], "not among the states");
        let others = places.iter().take(MOST_LABELS).skip(1);
        let error = others.fold(error, |error, &place| error.label(place, ""));
        if state.contains(['\n', '\r']) {
            return error.note("a quote that is never closed takes in the rows below it");
        }
        let corner = &self.header[0];
        if unmarked(corner) == state {
            return error
                .label(corner.span, "this row is read as the header, which names the maps");
        }
        error.fix(rename(places, nearest(state, self.states())))
    }
}

fn span_of(row: &[Cell]) -> Span {
    row[0].span.to(row[row.len() - 1].span)
}

/// The first of some `names` that takes the fewest keys to make of `name`, whatever their case.
fn nearest<'a>(name: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let is_comparable = |name: &str| (1..=LONGEST_COMPARED).contains(&name.len());
    let lower = is_comparable(name).then(|| name.trim_end_matches(".0").to_lowercase())?;
    names
        .filter(|it| is_comparable(it))
        .min_by_key(|it| strsim::osa_distance(&lower, &it.to_lowercase()))
}

/// The fix that writes `name` into the cells at some `places`.
fn rename(places: &[Span], name: Option<&str>) -> Option<Fix> {
    let name = name?;
    let edits = places.iter().map(|&place| Edit::replace(place, cells::written(name)));
    Some(Fix::new(format!("change it to {}", quote(name)), edits))
}
