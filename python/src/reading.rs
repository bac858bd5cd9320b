//! Whole texts, which are read as the command reads a file.

use std::ops::ControlFlow;
use std::str::FromStr;

use attractor_cycle::diagnostic::{Code, Diagnostic, Span};
use attractor_cycle::document::{Checker, Expected, Kind};
use attractor_cycle::{Parser, UnknownName};
use pyo3::exceptions::{PyUserWarning, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::arguments::{Natural, format_named, unknown, utf8, work};
use crate::diagnostics::{convert, parse_error, render};
use crate::transformation::Transformation;

/// Reading stops after this many faults.
const MOST_FAULTS: usize = 1000;

fn checker(format: &str, degree: Option<Natural>, strict: bool) -> PyResult<Checker> {
    let parser = Parser::new().strict(strict).degree(degree.map(|degree| degree.0));
    Ok(Checker::new()
        .notation(format_named(format)?)
        .with_parser(parser)
        .most_diagnostics(MOST_FAULTS))
}

fn named<T: FromStr<Err = UnknownName>>(name: Option<&str>) -> PyResult<Option<T>> {
    name.map(str::parse).transpose().map_err(unknown)
}

fn read(
    py: Python<'_>,
    text: &str,
    checker: &mut Checker,
) -> (Vec<Transformation>, Vec<Diagnostic>) {
    let mut maps = Vec::new();
    // A short text may still stand for much work, if it has a range in it.
    let size = if text.contains("..") { usize::MAX } else { text.len() };
    let diagnostics = work(py, size, || {
        checker.read(text, |_, found| {
            maps.extend(found.iter().cloned().map(Transformation));
            ControlFlow::Continue(())
        })
    });
    (maps, diagnostics)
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
    let (maps, mut faults) = read(py, &text, &mut checker(format, degree, strict)?);
    // The result has no names, and shows by itself if it is empty.
    faults.retain(|fault| !matches!(fault.code, Code::DuplicateName | Code::NoMap));
    if faults.iter().any(Diagnostic::is_error) {
        return Err(parse_error(py, &text, &faults));
    } else if !faults.is_empty() {
        py.import("warnings")?
            .call_method1("warn", (render(&text, &faults), py.get_type::<PyUserWarning>()))?;
    }
    Ok(maps)
}

/// The errors and warnings that `acn check` would find, without raising. It stops after 1000 errors.
///
/// `against` is what the text was meant to be: a map, several maps, or a text in `against_format`.
/// Each map that differs from its partner there is an error too.
///
/// `kind` says that the text is a document in `"latex"` or `"markdown"`. Its equations are checked if it
/// states an order of products, or if `products` is `"left-to-right"` or `"right-to-left"`.
#[pyfunction]
#[pyo3(signature = (
    text, format = "acn", *, degree = None, strict = false, against = None, against_format = "acn",
    kind = None, products = None, show_unchecked = false
))]
#[expect(clippy::too_many_arguments, reason = "they are Python's keywords")]
pub fn check<'py>(
    text: &Bound<'py, PyString>,
    format: &str,
    degree: Option<Natural>,
    strict: bool,
    against: Option<&Bound<'py, PyAny>>,
    against_format: &str,
    kind: Option<&str>,
    products: Option<&str>,
    show_unchecked: bool,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let py = text.py();
    let text = utf8(text)?;
    let (kind, products) = (named(kind)?, named(products)?);
    if products.is_some() && matches!(kind, None | Some(Kind::Words)) {
        let why = "`products` is for a document, so give its `kind`; a list multiplies from left to right";
        return Err(PyValueError::new_err(why));
    }
    let mut checker = checker(format, degree, strict)?
        .kind(kind)
        .products(products)
        .show_unchecked(show_unchecked);
    let faults = match against {
        Some(against) => {
            let expected = expected(against, against_format)?;
            work(py, text.len(), || checker.compare(&text, &expected))
        }
        None => read(py, &text, &mut checker).1,
    };
    convert(py, &text, &faults)
}

fn expected(against: &Bound<'_, PyAny>, format: &str) -> PyResult<Expected> {
    if let Ok(text) = against.cast::<PyString>() {
        // This gives its warnings.
        parse(text, format, None, false)?;
        let text = utf8(text)?;
        let expected = checker(format, None, false)?.expected(&text);
        return expected.map_err(|faults| parse_error(against.py(), &text, &faults));
    }
    let mut expected = Expected::new();
    if let Ok(map) = against.cast::<Transformation>() {
        expected.push(None, map.borrow().0.clone(), Span::default());
    } else {
        for map in against.try_iter()? {
            expected.push(None, map?.cast::<Transformation>()?.borrow().0.clone(), Span::default());
        }
    }
    Ok(expected)
}
