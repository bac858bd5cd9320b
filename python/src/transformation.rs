//! The class `Transformation`.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Write};

use attractor_cycle::limits::MAX_TEXT;
use attractor_cycle::{DrawOptions, Emitter, Parser, Transformation as Map};
use pyo3::exceptions::{PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::pyclass::CompareOp;
use pyo3::types::{PyFrozenSet, PyInt, PyMapping, PySet, PyString, PyType};

use crate::arguments::{Natural, format_named, listable, shift, style_named, utf8, work};
use crate::diagnostics::parse_error;

/// A map of the points 1, …, n to themselves, read from its word. It is immutable.
///
/// `degree` fixes n, which is otherwise the largest point written, and `strict` holds the word to
/// the paper's grammar exactly. A faulty word raises `ParseError`.
///
/// `f * g` applies f first, and `f ** m` takes any integer. Comparison and hashing ignore trailing
/// fixed points. `str` gives the canonical word.
#[pyclass(module = "attractor_cycle", frozen)]
pub struct Transformation(pub Map);

impl Transformation {
    fn work<T: Send>(&self, py: Python<'_>, job: impl FnOnce(&Map) -> T + Send) -> T {
        work(py, self.0.degree() as usize, || job(&self.0))
    }

    fn work_with<T: Send>(
        &self,
        py: Python<'_>,
        other: &Self,
        job: impl FnOnce(&Map, &Map) -> T + Send,
    ) -> T {
        work(py, self.0.degree().max(other.0.degree()) as usize, || job(&self.0, &other.0))
    }

    /// Does work whose result has something for every point.
    fn list<T: Send>(&self, py: Python<'_>, job: impl FnOnce(&Map) -> T + Send) -> PyResult<T> {
        listable(self.0.degree() as usize).map(|_| self.work(py, job))
    }
}

fn not_a_permutation() -> PyErr {
    PyValueError::new_err("only a permutation has an inverse")
}

#[pymethods]
impl Transformation {
    #[new]
    #[pyo3(signature = (word, degree = None, *, strict = false))]
    fn new(word: &Bound<'_, PyString>, degree: Option<Natural>, strict: bool) -> PyResult<Self> {
        let (py, text) = (word.py(), utf8(word)?);
        let mut parser = Parser::new().strict(strict).degree(degree.map(|degree| degree.0));
        work(py, text.len(), || parser.parse(&text))
            .map(Self)
            .map_err(|error| parse_error(py, &text, error.diagnostics()))
    }

    /// The map that sends each point to the integer in its place. With `base=0` both count from 0.
    #[staticmethod]
    #[pyo3(signature = (images, base = Natural(1)), text_signature = "(images, base=1)")]
    fn from_images(images: &Bound<'_, PyAny>, base: Natural) -> PyResult<Self> {
        if images.cast::<PyMapping>().is_ok()
            || images.is_instance_of::<PySet>()
            || images.is_instance_of::<PyFrozenSet>()
        {
            return Err(PyTypeError::new_err(
                "the images must come in order, not as a mapping or a set",
            ));
        }
        let (shift, mut list) = (shift(base)?, Vec::new());
        for image in images.try_iter()? {
            listable(list.len() + 1)?;
            list.push(image?.extract::<Natural>()?.0);
        }
        Map::from_images(list.iter().map(|image| image.wrapping_add(shift))).map(Self).map_err(
            |error| {
                let from_zero = format!(
                    "with base=0, each image lies between 0 and {}",
                    list.len().saturating_sub(1)
                );
                PyValueError::new_err(if shift == 0 { error.to_string() } else { from_zero })
            },
        )
    }

    fn __call__(&self, point: Natural) -> PyResult<u32> {
        (point.0 > 0)
            .then(|| self.0.apply(point.0))
            .ok_or_else(|| PyValueError::new_err("points count from 1"))
    }

    /// The image of each point in turn. With `base=0` both count from 0.
    #[pyo3(signature = (base = Natural(1)), text_signature = "($self, base=1)")]
    fn images(&self, py: Python<'_>, base: Natural) -> PyResult<Vec<u32>> {
        let shift = shift(base)?;
        self.list(py, |map| map.images().map(|image| image - shift).collect())
    }

    /// The map as text in one of `FORMATS`. The `style` of a word is "paper" or "sgpdec".
    #[pyo3(signature = (format, *, style = "paper"))]
    fn to(&self, py: Python<'_>, format: &str, style: &str) -> PyResult<String> {
        let (format, mut emitter, mut text) =
            (format_named(format)?, Emitter::new(style_named(style)?), Bounded(Vec::new()));
        if format.lists_every_point() {
            listable(self.0.degree() as usize)?;
        }
        self.work(py, |map| emitter.write_as(format, map, &mut text))
            .map_err(|error| PyOverflowError::new_err(error.to_string()))?;
        Ok(String::from_utf8(text.0)?)
    }

    /// The number of points, n.
    #[getter]
    fn degree(&self) -> u32 {
        self.0.degree()
    }

    /// The number of distinct images.
    #[getter]
    fn rank(&self, py: Python<'_>) -> u32 {
        self.work(py, Map::rank)
    }

    /// The least m ≥ 1 such that `f ** m` recurs among the higher powers.
    #[getter]
    fn index(&self, py: Python<'_>) -> u32 {
        self.work(py, |map| map.index_and_period().0)
    }

    /// The least r ≥ 1 such that `f ** (f.index + r) == f ** f.index`.
    #[getter]
    fn period<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        // `int` refuses a very long string of digits, but not a `Decimal`.
        let digits = self.work(py, |map| map.index_and_period().1.to_string());
        py.get_type::<PyInt>().call1((py.import("decimal")?.call_method1("Decimal", (digits,))?,))
    }

    /// Whether no two points share an image.
    #[getter]
    fn is_permutation(&self, py: Python<'_>) -> bool {
        self.work(py, Map::is_permutation)
    }

    /// Whether `f * f == f`.
    #[getter]
    fn is_idempotent(&self, py: Python<'_>) -> bool {
        self.work(py, Map::is_idempotent)
    }

    /// Whether all points have the same image.
    #[getter]
    fn is_constant(&self, py: Python<'_>) -> bool {
        self.work(py, Map::is_constant)
    }

    /// Each point with its image.
    fn pairs(&self, py: Python<'_>) -> PyResult<Vec<(u32, u32)>> {
        self.list(py, |map| (1..).zip(map.images()).collect())
    }

    /// The distinct images, ascending.
    fn image(&self, py: Python<'_>) -> PyResult<Vec<u32>> {
        self.list(py, |map| map.image_set().collect())
    }

    /// The classes of points that have a common image.
    fn kernel(&self, py: Python<'_>) -> PyResult<Vec<Vec<u32>>> {
        self.list(py, |map| map.kernel().collect())
    }

    /// The points that are their own images.
    fn fixed_points(&self, py: Python<'_>) -> PyResult<Vec<u32>> {
        self.list(py, |map| map.fixed_points().collect())
    }

    /// Each cycle with the size of its basin, lone fixed points too.
    fn components(&self, py: Python<'_>) -> PyResult<Vec<(Vec<u32>, u32)>> {
        self.list(py, |map| map.components().map(|each| (each.cycle, each.basin_size)).collect())
    }

    /// `p**-1 * f * p`, which renames the points by the permutation `p`.
    fn conjugate_by(&self, py: Python<'_>, p: &Self) -> PyResult<Self> {
        self.work_with(py, p, Map::conjugate_by).map(Self).ok_or_else(not_a_permutation)
    }

    /// A permutation p with `f.conjugate_by(p) == other`, or `None` if the two are not conjugate.
    fn conjugator_to(&self, py: Python<'_>, other: &Self) -> Option<Self> {
        self.work_with(py, other, Map::conjugator_to).map(Self)
    }

    /// The map that `classes` gives for this one's conjugacy class.
    fn class_representative(&self, py: Python<'_>) -> Self {
        Self(self.work(py, Map::class_representative))
    }

    fn __mul__(&self, py: Python<'_>, other: &Self) -> Self {
        Self(self.work_with(py, other, |f, g| f * g))
    }

    fn __pow__<'py>(
        &self,
        exponent: &Bound<'py, PyAny>,
        modulus: Option<&Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let py = exponent.py();
        if modulus.is_some() {
            return Err(PyTypeError::new_err("a power of a map takes no modulus"));
        }
        // The exponent's own type may know what to do. An array has `__index__`, but refuses it.
        let exponent = match py.import("operator")?.call_method1("index", (exponent,)) {
            Err(error) if error.is_instance_of::<PyTypeError>(py) => {
                return Ok(py.NotImplemented().into_bound(py));
            }
            integer => integer?,
        };
        let length = exponent.call_method0("bit_length")?.extract::<usize>()?.div_ceil(8);
        let bytes: Vec<u8> =
            exponent.abs()?.call_method1("to_bytes", (length, "big"))?.extract()?;
        let inverse = match exponent.lt(0)? {
            true => Some(self.work(py, Map::inverse).ok_or_else(not_a_permutation)?),
            false => None,
        };
        let base = inverse.as_ref().unwrap_or(&self.0);
        let power = work(py, length.max(base.degree() as usize), || base.pow_be_bytes(&bytes));
        Ok(Bound::new(py, Self(power))?.into_any())
    }

    fn __richcmp__(&self, py: Python<'_>, other: &Self, operator: CompareOp) -> bool {
        operator.matches(self.work_with(py, other, Map::cmp))
    }

    fn __hash__(&self, py: Python<'_>) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.work(py, |map| map.hash(&mut hasher));
        hasher.finish()
    }

    fn __str__(&self, py: Python<'_>) -> String {
        self.work(py, Map::to_string)
    }

    fn __repr__(&self, py: Python<'_>) -> String {
        self.work(py, |map| match map.moves().map(|(x, y)| x.max(y)).max().unwrap_or(0) {
            written if written == map.degree() => format!("Transformation('{map}')"),
            _ => format!("Transformation('{map}', degree={})", map.degree()),
        })
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (String, u32)) {
        (py.get_type::<Self>(), (self.__str__(py), self.0.degree()))
    }

    /// The map's picture, as `"svg"`, `"dot"` or `"tikz"`.
    ///
    /// `labels` is `"from-0"`, `"bits"`, `"none"`, or a list with a name for each point. `fit` is a box
    /// such as `"100x60mm"`. With `distinct`, one basin of each shape is drawn, with its count.
    #[pyo3(signature = (to = "svg", *, labels = None, fit = None, distinct = false))]
    fn draw(
        &self,
        py: Python<'_>,
        to: &str,
        labels: Option<&Bound<'_, PyAny>>,
        fit: Option<&str>,
        distinct: bool,
    ) -> PyResult<String> {
        crate::pictures::draw(py, &self.0, to, labels, fit, distinct)
    }

    /// The map's picture for a notebook, or `None` if it is too large to draw.
    fn _repr_svg_(&self, py: Python<'_>) -> Option<String> {
        py.detach(|| Some(DrawOptions::new().draw(&self.0).ok()?.svg().to_string()))
    }
}

/// A text that may not outgrow the longest one that could be read back.
struct Bounded(Vec<u8>);

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() + bytes.len() > MAX_TEXT {
            return Err(io::Error::other("the text would be longer than the limit of 1 GiB"));
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
