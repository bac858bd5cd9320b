//! The crate's public library, for Python. It converts values and errors, and holds no mathematics.

mod arguments;
mod diagnostics;
mod pictures;
mod reading;
mod transformation;

use attractor_cycle::{Format, Sampler};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use arguments::{Natural, listable, work};
use transformation::Transformation;

/// An iterator over representatives of conjugacy classes.
#[pyclass(module = "attractor_cycle")]
struct Classes {
    rest: attractor_cycle::Classes,
    degree: u32,
}

#[pymethods]
impl Classes {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__(&mut self, py: Python<'_>) -> PyResult<Option<Transformation>> {
        // A loop in C, such as that of `list`, never looks for Ctrl-C by itself.
        py.check_signals()?;
        Ok(work(py, self.degree as usize, || self.rest.next().map(Transformation)))
    }
}

/// One representative of each conjugacy class of the maps of `degree` points, lazily.
#[pyfunction]
fn classes(degree: Natural) -> PyResult<Classes> {
    Ok(Classes {
        rest: attractor_cycle::Classes::new(listable(degree.0 as usize)?),
        degree: degree.0,
    })
}

/// A uniformly random map of `degree` points, or one among those with `rank` images.
/// A `seed` from 0 to 2^64 - 1 gives the same map as `acn random --seed`, on every machine.
#[pyfunction]
#[pyo3(signature = (degree, *, rank = None, seed = None))]
fn random(
    py: Python<'_>,
    degree: Natural,
    rank: Option<Natural>,
    seed: Option<u64>,
) -> PyResult<Transformation> {
    let degree = listable(degree.0 as usize)?;
    let mut sampler = Sampler::new(seed.map_or_else(|| system_seed(py), Ok)?);
    let map = work(py, degree as usize, || match rank {
        Some(rank) => sampler.of_rank(degree, rank.0),
        None => Some(sampler.uniform(degree)),
    });
    map.map(Transformation)
        .ok_or_else(|| PyValueError::new_err(format!("no map of {degree} points has that rank")))
}

/// Any state of our own would be copied by a fork, and its children would all draw the same maps.
fn system_seed(py: Python<'_>) -> PyResult<u64> {
    py.import("secrets")?.call_method1("randbits", (u64::BITS,))?.extract()
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add(
        "FORMATS",
        PyTuple::new(module.py(), Format::ALL.iter().map(|format| format.name()))?,
    )?;
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<Transformation>()?;
    module.add_function(wrap_pyfunction!(reading::check, module)?)?;
    module.add_function(wrap_pyfunction!(classes, module)?)?;
    module.add_function(wrap_pyfunction!(reading::parse, module)?)?;
    module.add_function(wrap_pyfunction!(random, module)?)
}
