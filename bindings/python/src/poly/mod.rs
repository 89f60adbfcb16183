//! The class `Poly`. Each file here adds the methods of one subject.

mod arithmetic;
mod coefficients;
mod evaluation;
mod factoring;
mod operators;
mod series;
mod sizes;
mod text;

use crate::convert::{hash, reduced};
use crate::element::Element;
use crate::field::Field;
use crate::foreign;
use crate::running::terms;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

/// A polynomial over a Field. Make one with Field.poly.
#[pyclass(frozen, module = "splitfield")]
pub struct Poly(pub splitfield::Poly);

type Value = splitfield::Poly;

pub fn polys(values: Vec<Value>) -> Vec<Poly> {
    values.into_iter().map(Poly).collect()
}

#[pymethods]
impl Poly {
    /// The field of its coefficients.
    #[getter]
    fn field(&self) -> Field {
        Field(self.0.field().clone())
    }

    /// The degree, or -1 for zero.
    fn degree(&self) -> isize {
        self.0.degree().map_or(-1, |degree| degree as isize)
    }

    /// The coefficient of the highest term, or zero for zero.
    fn leading_coefficient(&self) -> Element {
        Element(self.0.leading_coefficient())
    }

    /// Whether it is 0.
    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// Whether it is 1.
    fn is_one(&self) -> bool {
        self.0.is_one()
    }

    /// Whether its leading coefficient is 1.
    fn is_monic(&self) -> bool {
        self.0.is_monic()
    }

    fn __bool__(&self) -> bool {
        !self.0.is_zero()
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        match terms(&self.0) {
            0 | 1 => Element(self.0.coefficient(0)).__hash__(py),
            _ => Ok(hash(&self.0)),
        }
    }

    /// NumPy treats it as a scalar.
    #[pyo3(signature = (ufunc, method, *inputs, **options))]
    fn __array_ufunc__<'py>(
        poly: &Bound<'py, Self>,
        ufunc: &Bound<'py, PyAny>,
        method: &str,
        inputs: &Bound<'py, PyTuple>,
        options: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        foreign::call(ufunc.py(), "apply_ufunc", (poly, ufunc, method, inputs, options))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        reduced(py, "poly", self.field(), self.coeffs(py)?)
    }
}
