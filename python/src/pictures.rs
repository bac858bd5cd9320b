//! Pictures with options.

use attractor_cycle::{BadFrame, DrawOptions, Drawing, Labels, Transformation};
use pyo3::exceptions::{PyOverflowError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::arguments::unknown;

pub fn draw(
    py: Python<'_>,
    map: &Transformation,
    to: &str,
    labels: Option<&Bound<'_, PyAny>>,
    fit: Option<&str>,
    distinct: bool,
) -> PyResult<String> {
    let write: fn(&Drawing) -> String = match to {
        "svg" => |drawing| drawing.svg().to_string(),
        "dot" => |drawing| drawing.dot().to_string(),
        "tikz" => |drawing| drawing.tikz().to_string(),
        _ => return Err(PyValueError::new_err("a picture is \"svg\", \"dot\" or \"tikz\"")),
    };
    let labels = labels.map(|it| labels_of(it, map.degree())).transpose()?.unwrap_or_default();
    let frame = fit.map(str::parse).transpose();
    let frame = frame.map_err(|error: BadFrame| PyValueError::new_err(error.to_string()))?;
    let options = DrawOptions::new().labels(labels).fit(frame).distinct(distinct);
    py.detach(|| options.draw(map).map(|drawing| write(&drawing)))
        .map_err(|refusal| PyOverflowError::new_err(refusal.to_string()))
}

fn labels_of(labels: &Bound<'_, PyAny>, degree: u32) -> PyResult<Labels> {
    if let Ok(kind) = labels.cast::<PyString>() {
        return kind.to_cow()?.parse().map_err(unknown);
    }
    let names: Vec<Bound<'_, PyAny>> = labels.extract()?;
    if names.len() < degree as usize {
        let count = names.len();
        return Err(PyValueError::new_err(format!("there are {count} labels for {degree} points")));
    }
    let texts = names.iter().map(|name| Ok(name.str()?.to_string_lossy().into_owned()));
    texts.collect::<PyResult<Vec<String>>>().map(Labels::names)
}
