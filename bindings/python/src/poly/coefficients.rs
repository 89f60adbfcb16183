//! `Poly` as a sequence of coefficients.

use super::operators::shift_count;
use super::Poly;
use crate::arrays::{has_word_elements, packed_poly, to_numpy};
use crate::convert::{integer, BATCH};
use crate::element::Element;
use crate::rearranging::gathered;
use crate::running::{run_pass, terms};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyMemoryView, PyRange, PySlice};
use pyo3::IntoPyObjectExt;

impl Poly {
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
        let part = match (span.start, span.step) {
            (0, 1) => run_pass(py, &self.0, || Ok(self.0.truncated(span.slicelength))),
            (start, step) => gathered(py, &self.0, span.slicelength, |i| {
                self.0.coefficient((start + step * i as isize) as usize)
            }),
        };
        Poly(part?).into_py_any(py)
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
        // A degree below zero wraps past the top, where the coefficients are zero.
        gathered(py, &self.0, len, |i| self.0.coefficient(i.wrapping_sub(count))).map(Poly)
    }

    fn __rshift__(&self, py: Python<'_>, count: isize) -> PyResult<Poly> {
        let count = shift_count(count)?;
        let len = terms(&self.0).saturating_sub(count);
        gathered(py, &self.0, len, |i| self.0.coefficient(i + count)).map(Poly)
    }
}
