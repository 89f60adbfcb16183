//! The class `BivariatePoly`.

use crate::convert::{exception, reduced};
use crate::field::Field;
use crate::notation::read;
use crate::poly::{polys, Poly};
use crate::running::{timed, UNBOUNDED};
use crate::sequences::check_sequence;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};

/// A polynomial in y whose coefficients are polynomials in x.
///
/// `source` is text in which `eliminated` plays the part of y, or the coefficients of 1, y, y**2,
/// ..., each as Field.poly takes it.
#[pyclass(frozen, eq, hash, module = "splitfield")]
#[derive(PartialEq, Hash)]
pub struct BivariatePoly(splitfield::BivariatePoly);

#[pymethods]
impl BivariatePoly {
    #[new]
    #[pyo3(signature = (field, source, eliminated="y"))]
    fn new(field: &Field, source: &Bound<'_, PyAny>, eliminated: &str) -> PyResult<BivariatePoly> {
        let poly = match source.cast::<PyString>() {
            Ok(text) => {
                let text = text.to_cow()?;
                read(source.py(), &field.0, |reader| reader.bivariate(&text, eliminated))
            }
            Err(_) => {
                check_sequence(source)?;
                let rows = source.try_iter()?.map(|row| field.polynomial(&row?));
                let rows = rows.collect::<PyResult<Vec<_>>>()?;
                splitfield::BivariatePoly::new(&field.0, rows).map_err(exception)
            }
        };
        poly.map(BivariatePoly)
    }

    /// The field of its coefficients.
    #[getter]
    fn field(&self) -> Field {
        Field(self.0.field().clone())
    }

    /// The coefficients of 1, y, y**2, ...
    fn coeffs(&self) -> Vec<Poly> {
        polys(self.0.coefficients())
    }

    /// The resultant with respect to y.
    #[pyo3(signature = (other, *, timeout=None))]
    fn resultant(&self, py: Python<'_>, other: &Self, timeout: Option<f64>) -> PyResult<Poly> {
        timed(py, UNBOUNDED, timeout, |context| self.0.resultant_with(&other.0, context)).map(Poly)
    }

    /// (r, u, v) with u*self + v*other == r, the resultant.
    #[pyo3(signature = (other, *, timeout=None))]
    fn resultant_cofactors(
        &self,
        py: Python<'_>,
        other: &Self,
        timeout: Option<f64>,
    ) -> PyResult<(Poly, BivariatePoly, BivariatePoly)> {
        timed(py, UNBOUNDED, timeout, |context| self.0.resultant_cofactors_with(&other.0, context))
            .map(|(r, u, v)| (Poly(r), BivariatePoly(u), BivariatePoly(v)))
    }

    fn __repr__(&self) -> String {
        let rows: Vec<_> = self.0.coefficients().iter().map(|row| format!("'{row}'")).collect();
        format!("BivariatePoly({}, [{}])", self.field().__repr__(), rows.join(", "))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        reduced(py, "bivariate", self.field(), self.coeffs())
    }
}
