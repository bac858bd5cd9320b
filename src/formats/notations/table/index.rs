//! Decides which column of a table has the states.
//!
//! pandas and R write the numbers of the rows before them, and some books a column of arrows and stars. But
//! states may be numbers too. So each column that may have the states is tried, and exactly one must give a table.

use std::collections::HashSet;

use super::Column;
use super::maps::Table;
use super::names::{are_alike, is_corner, is_index_title, is_no_move, is_number, is_only_marks};
use crate::Error;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::formats::lexing::cells::Row;

/// A table that is saved, read and saved again gains a column of row numbers each time.
const MOST_BEFORE_STATES: usize = 4;

/// The maps of the table with this `header` and these `rows`.
pub(super) fn read(header: &Row, rows: &[Row], degree: Option<u32>) -> Result<Vec<Column>, Error> {
    let sheet = Sheet { header, rows };
    let last = (0..MOST_BEFORE_STATES).take_while(|&it| sheet.may_precede_states(it)).count();
    let reading = |column| Table::new(header, rows, column).columns(degree);
    if sheet.is_called_state(last) {
        return reading(last);
    }
    if let Some(late) = sheet.late_states(last) {
        return Err(sheet.states_come_late(late).into());
    }
    let mut tables = Vec::new();
    let mut errors = Vec::new();
    for column in 0..=last {
        match reading(column) {
            Ok(maps) => tables.push((column, maps)),
            Err(error) => errors.push(error),
        }
    }
    let Some((column, maps)) = tables.pop() else {
        let likeliest = errors.into_iter().min_by_key(|error| error.diagnostics().len());
        return likeliest.map_or(Ok(Vec::new()), Err);
    };
    match tables.iter().find(|(rival, _)| !sheet.is_copy(*rival, column)) {
        Some(&(rival, _)) => Err(sheet.two_readings(rival, column).into()),
        None if sheet.may_be_faulty_map(column) => {
            Err(sheet.two_readings(column - 1, column).into())
        }
        None => Ok(maps),
    }
}

struct Sheet<'a> {
    header: &'a Row,
    rows: &'a [Row],
}

impl Sheet<'_> {
    fn title(&self, column: usize) -> &str {
        &self.header.cells[column].text
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| &*row.cells[column].text)
    }

    fn is_called_state(&self, column: usize) -> bool {
        self.title(column).eq_ignore_ascii_case("state")
    }

    /// Whether its title says that a column has the states, or had the row numbers of an earlier save.
    fn has_title_of_states(&self, column: usize) -> bool {
        let title = self.title(column);
        is_corner(title, self.cells(column)) || is_index_title(title)
    }

    /// Whether a column may be no part of the table, so that the next may have the states.
    fn may_precede_states(&self, column: usize) -> bool {
        let next = column + 1;
        let has_room =
            self.header.width() > next + 1 && self.rows.iter().all(|row| row.cells.len() > next);
        if !has_room || !is_index_title(self.title(column)) {
            return false;
        }
        let is_index = self.cells(column).all(is_number) || self.cells(column).all(is_only_marks);
        // A multiplication table has a state above each column.
        let rules_out_states = |cell| is_no_move(cell) || cell == self.title(next);
        let may_have_states =
            self.has_title_of_states(next) || !self.cells(next).any(rules_out_states);
        self.is_called_state(next) || is_index && may_have_states
    }

    /// Whether a column is called like the one after it, as `a` is beside `b`, and `f1` beside `f2`.
    fn has_title_of_map(&self, column: usize) -> bool {
        let title = self.title(column);
        !title.eq_ignore_ascii_case("q") && are_alike(title, self.title(column + 1))
    }

    /// Whether the column `index` only repeats the `states`, which cannot be an identity map.
    fn is_copy(&self, index: usize, states: usize) -> bool {
        self.has_title_of_states(states)
            && !self.has_title_of_map(states)
            && self.cells(index).eq(self.cells(states))
    }

    /// Whether a column that gives the only table may yet be a map of the numbers before it. In
    /// `,a,b` above `0,1,1` and `1,2,2`, the row of the state 2 may have been forgotten.
    fn may_be_faulty_map(&self, column: usize) -> bool {
        if column == 0 || self.has_title_of_states(column) || !self.has_title_of_map(column) {
            return false;
        }
        let before: HashSet<&str> = self.cells(column - 1).collect();
        self.cells(column).any(|cell| before.contains(cell))
    }

    /// A column called `state` after the `last` that may have the states, if no title up to there claims them.
    fn late_states(&self, last: usize) -> Option<usize> {
        if (0..=last).any(|column| self.has_title_of_states(column)) {
            return None;
        }
        (last + 1..self.header.width()).find(|&column| self.is_called_state(column))
    }

    fn states_come_late(&self, column: usize) -> Diagnostic {
        let message = "the states must be in the first column";
        let title = self.header.cells[column].span;
        Diagnostic::new(Code::MalformedInput, message, title, "the states, or a map?").note(
            "move this column to the front; if it is a map, write `state` above the first too",
        )
    }

    fn two_readings(&self, first: usize, second: usize) -> Diagnostic {
        let is_first_likelier = !self.has_title_of_states(second);
        let [first, second] = [first, second].map(|column| self.header.cells[column].span);
        let message = "either of two columns may have the states";
        let label = "the states, or only the numbers of the rows?";
        let mut error = Diagnostic::new(Code::MalformedInput, message, first, label)
            .label(second, "a map, or the states?")
            .note("write `state` above the states")
            .fix(Fix::replace("take the second of them for the states", second, "state"))
            .fix(Fix::replace("take the first of them for the states", first, "state"));
        if is_first_likelier {
            error.fixes.reverse();
        }
        error
    }
}
