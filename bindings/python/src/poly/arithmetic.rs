//! Powers, gcds, resultants and compositions.

use super::{Poly, Value};
use crate::convert::signed;
use crate::element::Element;
use crate::running::{bits, terms, timed};
use pyo3::prelude::*;

#[pymethods]
impl Poly {
    /// A power modulo `modulus`, as pow() gives it. The exponent may be negative.
    #[pyo3(signature = (exponent, modulus, *, timeout=None))]
    pub(super) fn pow_mod(
        &self,
        exponent: &Bound<'_, PyAny>,
        modulus: &Bound<'_, PyAny>,
        timeout: Option<f64>,
    ) -> PyResult<Poly> {
        let ((negative, size), modulus) = (signed(exponent)?, self.argument(modulus)?);
        timed(exponent.py(), self.pair_bits(&modulus).max(size.bits()), timeout, |context| {
            let inverse =
                negative.then(|| self.0.inverse_mod_with(&modulus, context)).transpose()?;
            inverse.as_ref().unwrap_or(&self.0).pow_mod_with(size, &modulus, context).map(Poly)
        })
    }

    /// The multiple whose leading coefficient is 1.
    fn monic(&self, py: Python<'_>) -> PyResult<Poly> {
        self.pass(py, Value::monic)
    }

    /// The formal derivative.
    fn derivative(&self, py: Python<'_>) -> PyResult<Poly> {
        self.pass(py, Value::derivative)
    }

    /// The inverse modulo `modulus`.
    #[pyo3(signature = (modulus, *, timeout=None))]
    fn inverse_mod(&self, modulus: &Bound<'_, PyAny>, timeout: Option<f64>) -> PyResult<Poly> {
        self.paired(modulus, timeout, Value::inverse_mod_with).map(Poly)
    }

    /// The monic greatest common divisor.
    #[pyo3(signature = (other, *, timeout=None))]
    fn gcd(&self, other: &Bound<'_, PyAny>, timeout: Option<f64>) -> PyResult<Poly> {
        self.paired(other, timeout, Value::gcd_with).map(Poly)
    }

    /// (g, u, v) with u*self + v*other == g, the gcd.
    #[pyo3(signature = (other, *, timeout=None))]
    fn xgcd(&self, other: &Bound<'_, PyAny>, timeout: Option<f64>) -> PyResult<(Poly, Poly, Poly)> {
        self.paired(other, timeout, Value::xgcd_with).map(|(g, u, v)| (Poly(g), Poly(u), Poly(v)))
    }

    /// (r, u, v) with u*self + v*other == r, the first of Euclid's remainders below this degree.
    #[pyo3(signature = (other, degree, *, timeout=None))]
    fn xgcd_below(
        &self,
        other: &Bound<'_, PyAny>,
        degree: usize,
        timeout: Option<f64>,
    ) -> PyResult<(Poly, Poly, Poly)> {
        let (r, u, v) =
            self.paired(other, timeout, |a, b, context| a.xgcd_below_with(b, degree, context))?;
        Ok((Poly(r), Poly(u), Poly(v)))
    }

    /// The determinant of the Sylvester matrix.
    #[pyo3(signature = (other, *, timeout=None))]
    fn resultant(&self, other: &Bound<'_, PyAny>, timeout: Option<f64>) -> PyResult<Element> {
        self.paired(other, timeout, Value::resultant_with).map(Element)
    }

    /// (r, u, v) with u*self + v*other == r, the resultant.
    #[pyo3(signature = (other, *, timeout=None))]
    fn resultant_cofactors(
        &self,
        other: &Bound<'_, PyAny>,
        timeout: Option<f64>,
    ) -> PyResult<(Element, Poly, Poly)> {
        self.paired(other, timeout, Value::resultant_cofactors_with)
            .map(|(r, u, v)| (Element(r), Poly(u), Poly(v)))
    }

    /// The discriminant.
    #[pyo3(signature = (*, timeout=None))]
    fn discriminant(&self, py: Python<'_>, timeout: Option<f64>) -> PyResult<Element> {
        self.timed(py, timeout, Value::discriminant_with).map(Element)
    }

    /// self(inner).
    #[pyo3(signature = (inner, *, timeout=None))]
    pub(super) fn compose(&self, inner: &Bound<'_, PyAny>, timeout: Option<f64>) -> PyResult<Poly> {
        let (py, inner) = (inner.py(), self.argument(inner)?);
        let size = bits(&self.0).saturating_mul(terms(&inner).max(1)).max(bits(&inner));
        timed(py, size, timeout, |context| self.0.compose_with(&inner, context)).map(Poly)
    }

    /// self(inner) modulo `modulus`. For several, see PreparedModulus.composition.
    #[pyo3(signature = (inner, modulus, *, timeout=None))]
    fn compose_mod(
        &self,
        inner: &Bound<'_, PyAny>,
        modulus: &Bound<'_, PyAny>,
        timeout: Option<f64>,
    ) -> PyResult<Poly> {
        let (py, inner, modulus) = (inner.py(), self.argument(inner)?, self.argument(modulus)?);
        timed(py, self.pair_bits(&inner).max(bits(&modulus)), timeout, |context| {
            self.0.compose_mod_with(&inner, &modulus, context)
        })
        .map(Poly)
    }
}
