//! How large the work of a method of `Poly` is, which decides whether it is watched.

use super::{Poly, Value};
use crate::running::{arithmetic_bits, bits, run_pass, terms, timed};
use pyo3::prelude::*;
use splitfield::{Context, Result};

impl Poly {
    /// `timed` for work that is as large as this polynomial.
    pub(super) fn timed<T: Send>(
        &self,
        py: Python<'_>,
        timeout: Option<f64>,
        work: impl FnOnce(&Value, &Context) -> Result<T> + Send,
    ) -> PyResult<T> {
        timed(py, bits(&self.0), timeout, |context| work(&self.0, context))
    }

    /// `timed` for a gcd of this polynomial and `other`, or its like.
    pub(super) fn paired<T: Send>(
        &self,
        other: &Bound<'_, PyAny>,
        timeout: Option<f64>,
        work: impl FnOnce(&Value, &Value, &Context) -> Result<T> + Send,
    ) -> PyResult<T> {
        let (py, other) = (other.py(), self.argument(other)?);
        timed(py, arithmetic_bits(&self.0, &other), timeout, |context| {
            work(&self.0, &other, context)
        })
    }

    /// `timed` for work on a series of `len` terms.
    pub(super) fn series<T: Send>(
        &self,
        py: Python<'_>,
        len: usize,
        timeout: Option<f64>,
        work: impl FnOnce(&Value, usize, &Context) -> Result<T> + Send,
    ) -> PyResult<T> {
        let size = len.saturating_mul(self.0.field().order().bits()).max(bits(&self.0));
        timed(py, size, timeout, |context| work(&self.0, len, context))
    }

    /// `run_pass` for a result that is no longer than this polynomial.
    pub(super) fn pass(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Value) -> Value + Send,
    ) -> PyResult<Poly> {
        run_pass(py, (self.0.field(), terms(&self.0)), || Ok(work(&self.0))).map(Poly)
    }

    pub fn pair_bits(&self, other: &Value) -> usize {
        bits(&self.0).max(bits(other))
    }
}
