//! The library's diagnostics as those of `_diagnostics.py`.

use attractor_cycle::diagnostic::{Diagnostic, Fix, Source};
use attractor_cycle::limits::MAX_ERRORS;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

const MODULE: &str = "attractor_cycle._diagnostics";
const BLOCK: usize = 256;

/// From offsets in bytes to those in characters.
struct Offsets<'a> {
    bytes: &'a [u8],
    /// The characters before each block of bytes.
    before: Vec<usize>,
}

fn characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xc0 != 0x80).count()
}

impl<'a> Offsets<'a> {
    fn new(text: &'a str) -> Self {
        let mut before = vec![0];
        for block in text.as_bytes().chunks(BLOCK) {
            before.push(before[before.len() - 1] + characters(block));
        }
        Self { bytes: text.as_bytes(), before }
    }

    fn at(&self, offset: usize) -> usize {
        let offset = offset.min(self.bytes.len());
        self.before[offset / BLOCK] + characters(&self.bytes[offset - offset % BLOCK..offset])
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
    let (module, offsets) = (py.import(MODULE)?, Offsets::new(text));
    let fix = |fix: &Fix| {
        let edits = fix.edits.iter().map(|edit| {
            module.call_method1(
                "Edit",
                (offsets.at(edit.span.start), offsets.at(edit.span.end), &edit.text),
            )
        });
        module.call_method1("Fix", (&fix.message, fix.safe, tuple(py, edits)?))
    };
    let diagnostic = |fault: &Diagnostic| {
        let labels = fault.labels.iter().map(|label| {
            let (start, end) = (offsets.at(label.span.start), offsets.at(label.span.end));
            module.call_method1("Label", (label.primary, start, end, &label.message))
        });
        let (labels, notes, fixes) = (
            tuple(py, labels)?,
            PyTuple::new(py, &fault.notes)?,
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
        .map(|fault| Source::new("<string>", text).render(fault))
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
