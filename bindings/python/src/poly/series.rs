//! Power series and linear recurrences.

use super::{Poly, Value};
use crate::convert::natural;
use crate::element::Element;
use crate::running::{bits, timed, ARITHMETIC_LEEWAY, UNBOUNDED};
use pyo3::prelude::*;

#[pymethods]
impl Poly {
    /// Term `index`, counted from 0, of the sequence that has this characteristic polynomial and
    /// starts with `initial`.
    #[pyo3(signature = (initial, index, *, timeout=None))]
    fn recurrence_term(
        &self,
        initial: &Bound<'_, PyAny>,
        index: &Bound<'_, PyAny>,
        timeout: Option<f64>,
    ) -> PyResult<Element> {
        let (py, initial, index) = (index.py(), self.field().listed(initial)?, natural(index)?);
        timed(py, bits(&self.0).max(index.bits()), timeout, |context| {
            self.0.recurrence_term_with(initial, index, context).map(Element)
        })
    }

    /// 1/self modulo x**length. The constant term must not be zero.
    #[pyo3(signature = (length, *, timeout=None))]
    fn series_inverse(
        &self,
        py: Python<'_>,
        length: usize,
        timeout: Option<f64>,
    ) -> PyResult<Poly> {
        let size = self.field().bits(length) / ARITHMETIC_LEEWAY;
        timed(py, size, timeout, |context| self.0.series_inverse_with(length, context)).map(Poly)
    }

    /// The logarithm modulo x**length. The constant term must be 1, and `length` at most p.
    #[pyo3(signature = (length, *, timeout=None))]
    fn series_log(&self, py: Python<'_>, length: usize, timeout: Option<f64>) -> PyResult<Poly> {
        self.series(py, length, timeout, Value::series_log_with).map(Poly)
    }

    /// The exponential modulo x**length. The constant term must be 0, and `length` at most p.
    #[pyo3(signature = (length, *, timeout=None))]
    fn series_exp(&self, py: Python<'_>, length: usize, timeout: Option<f64>) -> PyResult<Poly> {
        self.series(py, length, timeout, Value::series_exp_with).map(Poly)
    }

    /// A square root modulo x**length, or None.
    #[pyo3(signature = (length, *, timeout=None))]
    fn series_sqrt(
        &self,
        py: Python<'_>,
        length: usize,
        timeout: Option<f64>,
    ) -> PyResult<Option<Poly>> {
        Ok(self.series(py, length, timeout, Value::series_sqrt_with)?.map(Poly))
    }

    /// self(inner) modulo x**length.
    #[pyo3(signature = (inner, length, *, timeout=None))]
    fn series_compose(
        &self,
        inner: &Bound<'_, PyAny>,
        length: usize,
        timeout: Option<f64>,
    ) -> PyResult<Poly> {
        let (py, inner) = (inner.py(), self.argument(inner)?);
        self.series(py, length, timeout, |f, len, context| {
            f.series_compose_with(&inner, len, context)
        })
        .map(Poly)
    }

    /// The g with self(g) == x modulo x**length. The first term must be that of x.
    #[pyo3(signature = (length, *, timeout=None))]
    fn series_reversion(
        &self,
        py: Python<'_>,
        length: usize,
        timeout: Option<f64>,
    ) -> PyResult<Poly> {
        self.series(py, length, timeout, Value::series_reversion_with).map(Poly)
    }

    /// The Padé approximant (numerator, denominator) of at most the degrees m and n, or None.
    #[pyo3(signature = (m, n, *, timeout=None))]
    fn pade(
        &self,
        py: Python<'_>,
        m: usize,
        n: usize,
        timeout: Option<f64>,
    ) -> PyResult<Option<(Poly, Poly)>> {
        let found = self
            .series(py, m.saturating_add(n), timeout, |f, _, context| f.pade_with(m, n, context))?;
        Ok(found.map(|(numerator, denominator)| (Poly(numerator), Poly(denominator))))
    }

    /// A power modulo x**length.
    #[pyo3(signature = (exponent, length, *, timeout=None))]
    fn series_pow(
        &self,
        exponent: &Bound<'_, PyAny>,
        length: usize,
        timeout: Option<f64>,
    ) -> PyResult<Poly> {
        let (py, exponent) = (exponent.py(), natural(exponent)?);
        timed(py, UNBOUNDED, timeout, |context| self.0.series_pow_with(exponent, length, context))
            .map(Poly)
    }
}
