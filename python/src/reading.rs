//! Whole texts, which are read as the command reads a file.

use std::io;

use attractor_cycle::diagnostic::{Diagnostic, Severity, Span};
use attractor_cycle::document::{Batch, Expected, Reader, Record};
use attractor_cycle::{Format, Parser};
use pyo3::exceptions::{PyOverflowError, PyUserWarning};
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::arguments::{Natural, format_named, utf8, work};
use crate::diagnostics::{convert, parse_error, render};
use crate::transformation::Transformation;

/// Reading stops after this many faults.
const MOST_FAULTS: usize = 1000;
/// The most points that ranges such as `[1..9]` may add to those that are written out.
const MOST_IMPLIED: usize = 1 << 28;

fn read(
    text: &str,
    format: Format,
    mut parser: Parser,
) -> io::Result<(Vec<Transformation>, Vec<Diagnostic>)> {
    let body = without_mark(text);
    let body_start = text.len() - body.len();
    let mut maps = Vec::new();
    let mut faults = Vec::new();
    let mut implied = 0;
    for batch in Reader::from_text(body, format) {
        for record in batch?.records() {
            faults.extend(record.warning().map(|warning| warning.shifted(body_start)));
            match record.parse(&mut parser) {
                Ok(found) => {
                    if record.word().contains("..") {
                        implied += found.iter().map(|map| map.degree() as usize).sum::<usize>();
                    }
                    maps.extend(found.into_iter().map(Transformation));
                }
                Err(error) => faults.extend(error.shifted(body_start).into_diagnostics()),
            }
            if implied > MOST_IMPLIED {
                return Err(io::Error::other(format!(
                    "the ranges of one text may hold {MOST_IMPLIED} numbers"
                )));
            } else if faults.len() >= MOST_FAULTS && faults.last().is_some_and(is_error) {
                return Ok((maps, faults));
            }
        }
    }
    Ok((maps, faults))
}

fn is_error(fault: &Diagnostic) -> bool {
    fault.severity == Severity::Error
}

fn read_with(
    py: Python<'_>,
    text: &str,
    format: &str,
    degree: Option<Natural>,
    strict: bool,
) -> PyResult<(Vec<Transformation>, Vec<Diagnostic>)> {
    let format = format_named(format)?;
    let parser = Parser::new().strict(strict).degree(degree.map(|degree| degree.0));
    // A short text may still stand for much work, if it has a range in it.
    let size = if text.contains("..") { usize::MAX } else { text.len() };
    work(py, size, || read(text, format, parser))
        .map_err(|error| PyOverflowError::new_err(error.to_string()))
}

/// All the maps of a text in one of `FORMATS`, with its names, comments and prompts passed over.
///
/// Raises `ParseError` for a faulty text. A line that may be read two ways gives a `UserWarning`.
#[pyfunction]
#[pyo3(signature = (text, format = "acn", *, degree = None, strict = false))]
pub fn parse(
    text: &Bound<'_, PyString>,
    format: &str,
    degree: Option<Natural>,
    strict: bool,
) -> PyResult<Vec<Transformation>> {
    let py = text.py();
    let text = utf8(text)?;
    let (maps, faults) = read_with(py, &text, format, degree, strict)?;
    if faults.iter().any(is_error) {
        return Err(parse_error(py, &text, &faults));
    } else if !faults.is_empty() {
        py.import("warnings")?
            .call_method1("warn", (render(&text, &faults), py.get_type::<PyUserWarning>()))?;
    }
    Ok(maps)
}

/// The errors and warnings that `parse` would find, without raising. It stops after 1000 errors.
///
/// `against` is what the text was meant to be: a map, several maps, or a text in `against_format`.
/// Each map that differs from its partner there is an error too.
#[pyfunction]
#[pyo3(signature = (
    text, format = "acn", *, degree = None, strict = false, against = None, against_format = "acn"
))]
pub fn check<'py>(
    text: &Bound<'py, PyString>,
    format: &str,
    degree: Option<Natural>,
    strict: bool,
    against: Option<&Bound<'py, PyAny>>,
    against_format: &str,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let py = text.py();
    let text = utf8(text)?;
    // This also holds the text to the limits.
    let mut faults = read_with(py, &text, format, degree, strict)?.1;
    if let Some(against) = against {
        let expected = expected(against, against_format, Span::new(text.len(), text.len()))?;
        let format = format_named(format)?;
        let parser = Parser::new().strict(strict).degree(degree.map(|degree| degree.0));
        faults = work(py, text.len(), || compare(&text, format, parser, &expected))?;
    }
    convert(py, &text, &faults)
}

/// The maps of `against`. One that is left without a word is reported at `end`.
fn expected(against: &Bound<'_, PyAny>, format: &str, end: Span) -> PyResult<Expected> {
    let mut expected = Expected::new();
    if let Ok(text) = against.cast::<PyString>() {
        // This raises the error for a faulty text.
        parse(text, format, None, false)?;
        let text = utf8(text)?;
        for batch in Reader::from_text(without_mark(&text), format_named(format)?) {
            let batch = batch?;
            for entry in batch.records().flat_map(|record| record.entries(&mut Parser::new())) {
                entry.named_maps().for_each(|(name, map)| expected.push(name, map.clone(), end));
            }
        }
    } else if let Ok(map) = against.cast::<Transformation>() {
        expected.push(None, map.borrow().0.clone(), end);
    } else {
        for map in against.try_iter()? {
            expected.push(None, map?.cast::<Transformation>()?.borrow().0.clone(), end);
        }
    }
    Ok(expected)
}

fn compare(
    text: &str,
    format: Format,
    mut parser: Parser,
    expected: &Expected,
) -> io::Result<Vec<Diagnostic>> {
    let body = without_mark(text);
    let batches: Vec<Batch> = Reader::from_text(body, format).collect::<io::Result<_>>()?;
    let records: Vec<Record<'_>> = batches.iter().flat_map(Batch::records).collect();
    let mut faults: Vec<Diagnostic> = records.iter().filter_map(Record::warning).collect();
    let left = expected.check(&records, &mut parser, |_, fault| faults.push(fault));
    let in_text = faults.into_iter().map(|fault| fault.shifted(text.len() - body.len()));
    Ok(in_text.chain(left.into_iter().map(|(_, fault)| fault)).take(MOST_FAULTS).collect())
}

fn without_mark(text: &str) -> &str {
    text.strip_prefix('\u{feff}').unwrap_or(text)
}
