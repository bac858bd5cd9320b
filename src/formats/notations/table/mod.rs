//! A transition table: a row for each state, and a column for each map.
//!
//! `layout` finds the rows, `index` chooses the column of states, and `maps` reads the other columns.
//! `names` knows what people write in a cell.

mod index;
mod layout;
mod maps;
mod names;

use std::collections::HashMap;
use std::io;

use crate::basics::output::Output;
use crate::diagnostic::{Code, Diagnostic, Span, quote};
use crate::formats::driver::{Input, Statement};
use crate::formats::lexing::cells;
use crate::{Error, Format, Labels, Transformation};

/// One map of a table.
pub(crate) struct Column {
    pub(crate) name: String,
    pub(crate) name_span: Span,
    pub(crate) map: Transformation,
    pub(crate) states: Labels,
}

pub(super) fn statement(input: Input<'_>) -> Result<Statement, Error> {
    let maps = read(input.text, input.degree).map(|all| all.into_iter().map(|it| it.map).collect());
    Ok(Statement { name: None, maps })
}

/// The columns of all the tables in `text`.
pub(crate) fn read(text: &str, degree: Option<u32>) -> Result<Vec<Column>, Error> {
    let rows = layout::rows(text);
    if rows.is_empty() {
        let error =
            malformed("there is no table here", Span::trimmed(text), "no row has two cells");
        return Err(error.into());
    }
    if let Some(cell) = rows.iter().flat_map(|row| &row.cells).find(|it| it.text.contains('\u{1a}'))
    {
        let error = Diagnostic::new(Code::InvalidEncoding, "this cell is not UTF-8", cell.span, "");
        return Err(error.note("have the spreadsheet save the table as “CSV UTF-8”").into());
    }
    let tables = layout::tables(&rows);
    let columns = Error::gather(tables.map(|rows| index::read(&rows[0], &rows[1..], degree)))?;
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
            let message =
                format!("the state {} is not in the same row as in a table above", quote(name));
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

fn malformed(message: impl Into<String>, span: Span, label: &str) -> Diagnostic {
    Diagnostic::new(Code::MalformedInput, message, span, label)
        .note(format!("the `table` format looks like {}", Format::Table.notation().example))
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
