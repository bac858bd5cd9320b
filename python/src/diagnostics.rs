//! The library's diagnostics as those of `_diagnostics.py`.

use attractor_cycle::diagnostic::{Advice, Diagnostic, Fix, Positions, Source, Unit};
use attractor_cycle::limits::MAX_ERRORS;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

const MODULE: &str = "attractor_cycle._diagnostics";

/// The library's advice in Python's terms. What the package lacks is left out.
fn phrase(advice: &Advice) -> Option<String> {
    match advice {
        Advice::Format(format) => Some(format!("`parse(text, \"{format}\")`")),
        Advice::Kind => Some("`kind=\"latex\"` or `kind=\"markdown\"`, in `check`".to_owned()),
        Advice::Degree => Some("`degree`".to_owned()),
        Advice::Expression(_) => Some("`*` between their `Transformation`s".to_owned()),
        _ => None,
    }
}

fn tuple<'py>(
    py: Python<'py>,
    items: impl Iterator<Item = PyResult<Bound<'py, PyAny>>>,
) -> PyResult<Bound<'py, PyTuple>> {
    PyTuple::new(py, items.collect::<PyResult<Vec<_>>>()?)
}

pub fn convert<'py>(
    py: Python<'py>,
    text: &str,
    faults: &[Diagnostic],
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let module = py.import(MODULE)?;
    let positions = Positions::new(text, Unit::Char);
    let fix = |fix: &Fix| {
        let edits = fix.edits.iter().map(|edit| {
            module.call_method1(
                "Edit",
                (
                    positions.units_before(edit.span.start),
                    positions.units_before(edit.span.end),
                    &edit.text,
                ),
            )
        });
        module.call_method1("Fix", (&fix.message, fix.safe, tuple(py, edits)?))
    };
    let diagnostic = |fault: &Diagnostic| {
        let labels = fault.labels.iter().map(|label| {
            let (start, end) =
                (positions.units_before(label.span.start), positions.units_before(label.span.end));
            module.call_method1("Label", (label.primary, start, end, &label.message))
        });
        let (labels, notes, fixes) = (
            tuple(py, labels)?,
            PyTuple::new(py, fault.advised(phrase).notes)?,
            tuple(py, fault.fixes.iter().map(fix))?,
        );
        module.call_method1(
            "Diagnostic",
            (fault.severity.name(), fault.code.name(), &fault.message, labels, notes, fixes),
        )
    };
    faults.iter().map(diagnostic).collect()
}

/// The first few faults as the command shows them.
pub fn render(text: &str, faults: &[Diagnostic]) -> String {
    let shown: String = faults
        .iter()
        .take(MAX_ERRORS)
        .map(|fault| Source::new("<string>", text).render(&fault.advised(phrase)))
        .collect();
    let more = if faults.len() > MAX_ERRORS { "\n\n… and more" } else { "" };
    format!("{}{more}", shown.trim_end())
}

pub fn parse_error(py: Python<'_>, text: &str, faults: &[Diagnostic]) -> PyErr {
    let error = || {
        py.import(MODULE)?
            .call_method1("ParseError", (render(text, faults), convert(py, text, faults)?))
    };
    error().map_or_else(|failure| failure, PyErr::from_value)
}
