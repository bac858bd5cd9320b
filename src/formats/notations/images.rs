//! Lists of images, from 1 or from 0.

use std::io;

use super::listed_images;
use crate::basics::output::Output;
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::formats::driver::{Input, Statement};
use crate::formats::faults::partial_map;
use crate::formats::grammars::images::RowParser;
use crate::formats::lexing::symbol::Number;
use crate::formats::values::Values;
use crate::{Error, Transformation};

pub(super) fn read(input: Input<'_>) -> Result<Statement, Error> {
    let mut values = Values::new(input);
    input.parse(|symbols| RowParser::new().parse(&mut values, symbols))?;
    let text = input.text;
    let may_have_doubt = text.contains(';') || text.contains(",0") || text.contains('\t');
    let doubt_of = |list| doubtful_comma(text, list).or_else(|| empty_cell(text, list));
    let doubt = if may_have_doubt { values.lists_of_images().find_map(doubt_of) } else { None };
    let maps = doubt.map_or_else(|| values.maps(), |error| Err(error.into()));
    Ok(Statement { name: None, maps })
}

/// What lies between a `pair` of numbers.
fn gap(pair: &[Number]) -> Span {
    Span::new(pair[0].span().end, pair[1].span().start)
}

/// The error for two tabs in one line of a `list`, between which a spreadsheet has an empty cell.
fn empty_cell(text: &str, list: &[Number]) -> Option<Diagnostic> {
    let is_hole = |gap: &Span| {
        let between = &text[gap.range()];
        between.matches('\t').count() > 1 && !between.contains([',', ';', '\n', '\r'])
    };
    let hole = list.windows(2).map(gap).find(is_hole)?;
    Some(partial_map(hole, "the cell between these tabs is empty"))
}

/// The error for a `list` whose commas may not part its numbers. In `1,0;0,0` they may be decimal commas,
/// and `1,2;2,1` may be two rows.
fn doubtful_comma(text: &str, list: &[Number]) -> Option<Diagnostic> {
    let is_comma = |pair: &&[Number]| &text[gap(pair).range()] == ",";
    // A comma and a space, as in `1,0, 2`, is never what a spreadsheet puts between its cells.
    let is_other = |pair: &&[Number]| {
        let between = &text[gap(pair).range()];
        !between.contains(',') || between.contains('"')
    };
    let mut commas = list.windows(2).filter(is_comma).peekable();
    let are_decimals = commas.peek().is_some() && commas.all(|pair| pair[1].value == 0);
    let is_comma_or_semicolon = |pair| text[gap(pair).range()].contains([',', ';']);
    let has_semicolon = !list.is_empty() && text[Number::span_of(list).range()].contains(';');
    let (message, remedy) = if are_decimals {
        ("this may be a decimal comma", "write whole numbers, with one kind of separator")
    } else if has_semicolon && list.windows(2).all(is_comma_or_semicolon) {
        ("this list may be several rows", "give each map a line, with one kind of separator")
    } else {
        return None;
    };
    let comma = list.windows(2).find(|pair| !is_other(pair))?;
    let other = list.windows(2).find(is_other)?;
    let error = Diagnostic::new(Code::MalformedInput, message, gap(comma), "a comma here");
    Some(error.label(gap(other), "but another separator here").note(remedy))
}

pub(super) fn write(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    out.list("[", listed_images(map), ",", "]")
}

pub(super) fn write_from_zero(map: &Transformation, out: &mut Output<'_>) -> io::Result<()> {
    out.list("[", listed_images(map).map(|image| image - 1), ",", "]")
}
