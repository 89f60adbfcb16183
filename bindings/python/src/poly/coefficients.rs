//! `Poly` as a sequence of coefficients.

use super::operators::shift_count;
use super::{Poly, Value};
use crate::arrays::{has_word_elements, packed_poly, to_numpy};
use crate::convert::{integer, BATCH};
use crate::element::Element;
use crate::field::Field;
use crate::running::{run, run_pass, terms};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyMemoryView, PyRange, PySlice};
use pyo3::IntoPyObjectExt;

impl Poly {
    /// The polynomial of every `step`-th coefficient from `start` on, `len` of them.
    fn strided(&self, py: Python<'_>, start: isize, step: isize, len: usize) -> PyResult<Poly> {
        run(py, 0, |context| self.0.field().check_budget(len, context))?;
        let coefficient = |i| {
            if i % BATCH == BATCH - 1 {
                py.check_signals()?;
            }
            Ok(self.0.coefficient((start + step * i as isize) as usize))
        };
        Field(self.0.field().clone()).collected((0..len).map(coefficient)).map(Poly)
    }

    /// The coefficients in a Python iterator, for the `degrees` of a range.
    fn walk<'py>(
        poly: &Bound<'py, Poly>,
        degrees: Bound<'py, PyRange>,
    ) -> PyResult<Bound<'py, PyAny>> {
        poly.py().import("builtins")?.call_method1("map", (poly.getattr("__getitem__")?, degrees))
    }
}

#[pymethods]
impl Poly {
    /// The coefficients as integers, constant term first.
    pub fn coeffs<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        if let Some(words) = (terms(&self.0) <= BATCH).then(|| self.0.to_u64s()).flatten() {
            return words.into_bound_py_any(py);
        }
        // A long list grows in Python's memory, whose end is an exception.
        if has_word_elements(self.0.field()) {
            let view = PyMemoryView::from(packed_poly(py, &self.0)?.as_any())?;
            return view.call_method1("cast", ("Q",))?.call_method0("tolist");
        }
        let list = PyList::empty(py);
        for coefficient in self.0.coefficients() {
            py.check_signals()?;
            list.append(integer(py, &coefficient.to_natural())?)?;
        }
        Ok(list.into_any())
    }

    /// For `to_numpy`.
    fn _array<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        match has_word_elements(self.0.field()) {
            true => to_numpy(packed_poly(py, &self.0)?),
            false => py.import("numpy")?.call_method1("array", (self.coeffs(py)?, "O")),
        }
    }

    fn __len__(&self) -> usize {
        terms(&self.0)
    }

    /// A slice is the polynomial with that slice of the list of coefficients.
    fn __getitem__(&self, index: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        let py = index.py();
        let Ok(slice) = index.cast::<PySlice>() else {
            let degree = usize::try_from(index.extract::<isize>()?)
                .map_err(|_| PyIndexError::new_err("a degree is not negative"))?;
            return Element(self.0.coefficient(degree)).into_py_any(py);
        };
        let span = slice.indices(terms(&self.0) as isize)?;
        let len = span.slicelength;
        let part = match (span.start, span.step) {
            (0, 1) => self.pass(py, |f| f.truncated(len)),
            (start, 1) => self.pass(py, |f| (f >> start as usize).truncated(len)),
            (_, -1) if len == terms(&self.0) => self.pass(py, Value::reciprocal),
            (start, step) => self.strided(py, start, step, len),
        };
        part?.into_py_any(py)
    }

    /// Without this, iteration would ask for the zeros past the degree for ever.
    fn __iter__<'py>(poly: &Bound<'py, Poly>) -> PyResult<Bound<'py, PyAny>> {
        Poly::walk(poly, PyRange::new(poly.py(), 0, poly.get().degree() + 1)?)
    }

    fn __reversed__<'py>(poly: &Bound<'py, Poly>) -> PyResult<Bound<'py, PyAny>> {
        Poly::walk(poly, PyRange::new_with_step(poly.py(), poly.get().degree(), -1, -1)?)
    }

    fn __lshift__(&self, py: Python<'_>, count: isize) -> PyResult<Poly> {
        let count = shift_count(count)?;
        let len = if self.0.is_zero() { 0 } else { terms(&self.0).saturating_add(count) };
        run_pass(py, (self.0.field(), len), || &self.0 << count).map(Poly)
    }

    fn __rshift__(&self, py: Python<'_>, count: isize) -> PyResult<Poly> {
        let count = shift_count(count)?;
        self.pass(py, |f| f >> count)
    }
}
