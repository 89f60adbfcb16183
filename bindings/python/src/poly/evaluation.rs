//! Values of a `Poly` at points, and what a call of one does.

use super::Poly;
use crate::arrays::{has_word_elements, packed, to_numpy};
use crate::convert::integer;
use crate::element::{elements, Element};
use crate::foreign::is_array;
use crate::running::{pass_bits, run, terms};
use crate::scalars;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyTuple};
use pyo3::IntoPyObjectExt;
use std::borrow::Cow;

impl Poly {
    pub(super) fn apply_to<'py>(&self, point: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let py = point.py();
        let is_scalar = point.is_exact_instance_of::<Element>() || point.is_instance_of::<PyInt>();
        if is_scalar {
            self.value_at(point)?.into_bound_py_any(py)
        } else if point.is_instance_of::<Poly>() {
            self.compose(point, None)?.into_bound_py_any(py)
        } else if point.is_instance_of::<PyList>() || point.is_instance_of::<PyTuple>() {
            self.evaluate_many(point, None)?.into_bound_py_any(py)
        } else if is_array(point)? {
            self.values_at(point)
        } else {
            self.value_at(point)?.into_bound_py_any(py)
        }
    }

    fn value_at(&self, point: &Bound<'_, PyAny>) -> PyResult<Element> {
        let (py, point) = match point.cast::<Element>() {
            Ok(element) => (point.py(), Cow::Borrowed(&element.get().0)),
            Err(_) => (point.py(), Cow::Owned(scalars::point(self.0.field(), point)?)),
        };
        let size =
            pass_bits(point.field(), terms(&self.0)).max(pass_bits(self.0.field(), terms(&self.0)));
        run(py, size, |context| self.0.evaluate_with(&*point, context)).map(Element)
    }

    /// The values at an array of points, as a NumPy array of integers.
    fn values_at<'py>(&self, points: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let (py, values) = (points.py(), self.evaluate_many(points, None)?);
        if has_word_elements(self.0.field()) {
            return to_numpy(packed(py, values.len(), values.iter().filter_map(|v| v.0.to_u64()))?);
        }
        let integers = values.iter().map(|value| integer(py, &value.0.to_natural()));
        py.import("numpy")?.call_method1("array", (integers.collect::<PyResult<Vec<_>>>()?, "O"))
    }
}

#[pymethods]
impl Poly {
    /// The value at a point, the composition with a Poly, or the values at a list or an array.
    fn __call__<'py>(&self, point: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        self.apply_to(point)
    }

    /// self(x + shift).
    #[pyo3(signature = (shift, *, timeout=None))]
    fn taylor_shift(&self, shift: &Bound<'_, PyAny>, timeout: Option<f64>) -> PyResult<Poly> {
        let (py, shift) = (shift.py(), scalars::point(self.0.field(), shift)?);
        self.timed(py, timeout, |f, context| f.taylor_shift_with(shift, context)).map(Poly)
    }

    /// The values at many points, in quasi-linear time.
    #[pyo3(signature = (points, *, timeout=None))]
    fn evaluate_many(
        &self,
        points: &Bound<'_, PyAny>,
        timeout: Option<f64>,
    ) -> PyResult<Vec<Element>> {
        let (py, points) = (points.py(), self.field().listed(points)?);
        self.series(py, points.len(), timeout, |f, _, context| {
            f.evaluate_many_with(points, context)
        })
        .map(elements)
    }
}
