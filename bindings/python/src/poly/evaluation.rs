//! What a call of a `Poly` does.

use super::Poly;
use crate::arrays::{has_word_elements, packed, to_numpy};
use crate::convert::integer;
use crate::element::Element;
use crate::running::{bits, run};
use crate::scalars;
use pyo3::prelude::*;

/// From this size on, evaluation lasts long enough to need a way to stop.
const LONG_PASS_BITS: usize = 1 << 24;

impl Poly {
    pub(super) fn value_at(&self, point: &Bound<'_, PyAny>) -> PyResult<Element> {
        let (py, point) = (point.py(), scalars::point(self.0.field(), point)?);
        let value = run(py, bits(&self.0), |context| match bits(&self.0) {
            ..LONG_PASS_BITS => self.0.evaluate(point),
            _ => Ok(self.0.evaluate_many_with([point], context)?.remove(0)),
        });
        value.map(Element)
    }

    /// The values at an array of points, as a NumPy array of integers.
    pub(super) fn values_at<'py>(&self, points: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let (py, values) = (points.py(), self.evaluate_many(points, None)?);
        if has_word_elements(self.0.field()) {
            return to_numpy(packed(py, values.len(), values.iter().filter_map(|v| v.0.to_u64()))?);
        }
        let integers = values.iter().map(|value| integer(py, &value.0.to_natural()));
        py.import("numpy")?.call_method1("array", (integers.collect::<PyResult<Vec<_>>>()?, "O"))
    }
}
