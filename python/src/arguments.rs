//! Python's values as the library's, with the exceptions that Python's own functions would raise.

use std::borrow::Cow;

use attractor_cycle::{Format, Style, UnknownName};
use pyo3::exceptions::{PyOverflowError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyString;

/// The most points that a list may have. In Python each takes ten times the memory, or more.
pub const MOST_LISTED: usize = 1 << 24;
/// Less work than this is over before another thread could make use of the interpreter.
const LONG: usize = 1 << 12;

/// A point or a count, from anything with `__index__`.
#[derive(Clone, Copy)]
pub struct Natural(pub u32);

impl FromPyObject<'_, '_> for Natural {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        match value.extract() {
            Ok(number) => Ok(Self(number)),
            Err(error) if !error.is_instance_of::<PyOverflowError>(value.py()) => Err(error),
            Err(_) if value.call_method0("__index__")?.lt(0)? => {
                Err(PyValueError::new_err("a point or a count cannot be negative"))
            }
            Err(_) => {
                Err(PyOverflowError::new_err(format!("a point or a count is at most {}", u32::MAX)))
            }
        }
    }
}

/// What is added to a point of a list that counts from `base`, to count from 1.
pub fn shift(base: Natural) -> PyResult<u32> {
    1u32.checked_sub(base.0).ok_or_else(|| PyValueError::new_err("the base is 0 or 1"))
}

pub fn listable(count: usize) -> PyResult<u32> {
    let refusal =
        || PyOverflowError::new_err(format!("too many points to list: the limit is {MOST_LISTED}"));
    (count <= MOST_LISTED).then_some(count as u32).ok_or_else(refusal)
}

pub fn format_named(name: &str) -> PyResult<Format> {
    name.parse().map_err(unknown)
}

pub fn style_named(name: &str) -> PyResult<Style> {
    name.parse().map_err(unknown)
}

pub fn unknown(error: UnknownName) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// A string as UTF-8. A lone surrogate becomes one `?`, so that offsets still agree.
pub fn utf8<'a>(text: &'a Bound<'_, PyString>) -> PyResult<Cow<'a, str>> {
    text.to_cow().or_else(|_| {
        let bytes = text.call_method1("encode", ("utf-8", "replace"))?;
        Ok(String::from_utf8_lossy(bytes.extract()?).into_owned().into())
    })
}

/// Does work of about this `size`, and lets other threads run meanwhile if it is long.
pub fn work<T: Send>(py: Python<'_>, size: usize, job: impl FnOnce() -> T + Send) -> T {
    if size < LONG { job() } else { py.detach(job) }
}
