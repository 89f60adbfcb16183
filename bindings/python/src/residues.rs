//! The class `ResidueRing`.

use crate::convert::{exception, integer, integers, natural, naturals, reduced, residue, signed};
use crate::notation::read_with;
use crate::running::{timed, UNBOUNDED};
use crate::sequences::integer_coefficients;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};
use splitfield::{limits, Context, Natural, Result};

type Any<'py> = Bound<'py, PyAny>;
type Coefficients<'py> = Vec<Any<'py>>;

/// The integers modulo `modulus`, which is factored only where a job needs that.
///
/// A polynomial over them is text, or integers with the constant term first. A value that has no
/// inverse raises ZeroDivisorError, with the factor of the modulus that it shows.
#[pyclass(frozen, module = "splitfield")]
pub struct ResidueRing(splitfield::ResidueRing);

impl ResidueRing {
    fn residue(&self, value: &Any<'_>) -> PyResult<Natural> {
        residue(value, self.0.modulus())
    }

    fn coefficients(&self, f: &Any<'_>) -> PyResult<Vec<Natural>> {
        let Ok(text) = f.cast::<PyString>() else {
            return integer_coefficients(f, limits::DEGREE, |c| self.residue(c));
        };
        let text = text.to_cow()?;
        read_with(f.py(), |reader, _| reader.residues_in(&text, &self.0))
    }

    fn on_pair<T: Send>(
        &self,
        [a, b]: [&Any<'_>; 2],
        timeout: Option<f64>,
        work: impl FnOnce(&splitfield::ResidueRing, &[Natural], &[Natural], &Context) -> Result<T>
            + Send,
    ) -> PyResult<T> {
        let (py, a, b) = (a.py(), self.coefficients(a)?, self.coefficients(b)?);
        timed(py, UNBOUNDED, timeout, |context| work(&self.0, &a, &b, context))
    }
}

#[pymethods]
impl ResidueRing {
    #[new]
    fn new(modulus: &Any<'_>) -> PyResult<ResidueRing> {
        splitfield::ResidueRing::new(natural(modulus)?).map(ResidueRing).map_err(exception)
    }

    /// The integer that they are taken modulo.
    #[getter]
    fn modulus<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        integer(py, self.0.modulus())
    }

    /// The product of two polynomials.
    #[pyo3(signature = (a, b, *, timeout=None))]
    fn mul<'py>(
        &self,
        a: &Any<'py>,
        b: &Any<'py>,
        timeout: Option<f64>,
    ) -> PyResult<Coefficients<'py>> {
        integers(a.py(), &self.on_pair([a, b], timeout, splitfield::ResidueRing::mul_with)?)
    }

    /// (quotient, remainder). The leading coefficient of `b` must be a unit.
    #[pyo3(signature = (a, b, *, timeout=None))]
    fn divmod<'py>(
        &self,
        a: &Any<'py>,
        b: &Any<'py>,
        timeout: Option<f64>,
    ) -> PyResult<(Coefficients<'py>, Coefficients<'py>)> {
        let (q, r) = self.on_pair([a, b], timeout, splitfield::ResidueRing::div_rem_with)?;
        Ok((integers(a.py(), &q)?, integers(a.py(), &r)?))
    }

    /// The monic gcd, by Euclid's algorithm.
    #[pyo3(signature = (a, b, *, timeout=None))]
    fn gcd<'py>(
        &self,
        a: &Any<'py>,
        b: &Any<'py>,
        timeout: Option<f64>,
    ) -> PyResult<Coefficients<'py>> {
        integers(a.py(), &self.on_pair([a, b], timeout, splitfield::ResidueRing::gcd_with)?)
    }

    /// (g, u, v) with u*a + v*b == g, the gcd.
    #[pyo3(signature = (a, b, *, timeout=None))]
    fn xgcd<'py>(
        &self,
        a: &Any<'py>,
        b: &Any<'py>,
        timeout: Option<f64>,
    ) -> PyResult<(Coefficients<'py>, Coefficients<'py>, Coefficients<'py>)> {
        let [g, u, v] = self.on_pair([a, b], timeout, splitfield::ResidueRing::xgcd_with)?;
        Ok((integers(a.py(), &g)?, integers(a.py(), &u)?, integers(a.py(), &v)?))
    }

    /// A power of `base` modulo the polynomial `modulus`. A negative one is that of the inverse.
    #[pyo3(signature = (base, exponent, modulus, *, timeout=None))]
    fn pow_mod<'py>(
        &self,
        base: &Any<'py>,
        exponent: &Any<'py>,
        modulus: &Any<'py>,
        timeout: Option<f64>,
    ) -> PyResult<Coefficients<'py>> {
        let (inverts, size) = signed(exponent)?;
        let power = self.on_pair([base, modulus], timeout, |ring, base, modulus, context| {
            let inverse = inverts.then(|| ring.inverse_mod_with(base, modulus, context));
            ring.pow_mod_with(
                inverse.transpose()?.as_deref().unwrap_or(base),
                size,
                modulus,
                context,
            )
        })?;
        integers(base.py(), &power)
    }

    /// The inverse of `a` modulo the polynomial `modulus`, by Euclid's algorithm.
    #[pyo3(signature = (a, modulus, *, timeout=None))]
    fn inverse_mod<'py>(
        &self,
        a: &Any<'py>,
        modulus: &Any<'py>,
        timeout: Option<f64>,
    ) -> PyResult<Coefficients<'py>> {
        let invert = splitfield::ResidueRing::inverse_mod_with;
        integers(a.py(), &self.on_pair([a, modulus], timeout, invert)?)
    }

    /// The inverse of an integer.
    fn inverse<'py>(&self, a: &Any<'py>) -> PyResult<Any<'py>> {
        integer(a.py(), &self.0.inverse(self.residue(a)?).map_err(exception)?)
    }

    /// The least e > 0 with a**e == 1, given any hard-to-find factors of the modulus or of a p - 1.
    #[pyo3(signature = (a, known_factors=Vec::new(), *, timeout=None))]
    fn multiplicative_order<'py>(
        &self,
        a: &Any<'py>,
        known_factors: Vec<Any<'py>>,
        timeout: Option<f64>,
    ) -> PyResult<Any<'py>> {
        let (py, a, known) = (a.py(), self.residue(a)?, naturals(&known_factors)?);
        let order = |context: &Context| self.0.multiplicative_order_with(a, &known, context);
        integer(py, &timed(py, UNBOUNDED, timeout, order)?)
    }

    /// The least e >= 0 with base**e == a, or None. The options are those of Element.log.
    #[pyo3(signature = (a, base, known_factors=Vec::new(), *, below=None, timeout=None))]
    fn log<'py>(
        &self,
        a: &Any<'py>,
        base: &Any<'py>,
        known_factors: Vec<Any<'py>>,
        below: Option<Any<'py>>,
        timeout: Option<f64>,
    ) -> PyResult<Option<Any<'py>>> {
        let (py, a, base) = (a.py(), self.residue(a)?, self.residue(base)?);
        let (known, below) = (naturals(&known_factors)?, below.as_ref().map(natural).transpose()?);
        let log = timed(py, UNBOUNDED, timeout, |context| match below {
            Some(bound) => self.0.log_below_with(a, base, bound, &known, context),
            None => self.0.log_with(a, base, &known, context),
        })?;
        log.map(|log| integer(py, &log)).transpose()
    }

    /// The least generator of the units, or None, given any hard-to-find factors of p - 1.
    #[pyo3(signature = (known_factors=Vec::new(), *, timeout=None))]
    fn primitive_root<'py>(
        &self,
        py: Python<'py>,
        known_factors: Vec<Any<'py>>,
        timeout: Option<f64>,
    ) -> PyResult<Option<Any<'py>>> {
        let known = naturals(&known_factors)?;
        let root =
            timed(py, UNBOUNDED, timeout, |context| self.0.primitive_root_with(&known, context))?;
        root.map(|root| integer(py, &root)).transpose()
    }

    fn __repr__(&self) -> String {
        format!("ResidueRing({})", self.0.modulus())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        reduced(py, "residues", self.modulus(py)?, py.None())
    }
}
