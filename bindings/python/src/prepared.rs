//! The classes `PreparedModulus` and `Composition`.

use crate::convert::{natural, reduced};
use crate::poly::Poly;
use crate::running::{bits, timed, UNBOUNDED};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

/// A polynomial f, prepared for arithmetic modulo it. Operands need not be reduced.
#[pyclass(frozen, module = "splitfield")]
pub struct PreparedModulus {
    f: Py<Poly>,
    prepared: splitfield::PreparedModulus,
}

impl PreparedModulus {
    /// `running::timed`, with the modulus in that call's context.
    fn timed<T: Send>(
        &self,
        py: Python<'_>,
        size: usize,
        timeout: Option<f64>,
        work: impl FnOnce(&splitfield::PreparedModulus) -> splitfield::Result<T> + Send,
    ) -> PyResult<T> {
        let size = size.max(bits(&self.f.get().0));
        timed(py, size, timeout, |context| work(&self.prepared.in_context(context)?))
    }
}

#[pymethods]
impl PreparedModulus {
    #[new]
    #[pyo3(signature = (f, *, timeout=None))]
    fn new(py: Python<'_>, f: Py<Poly>, timeout: Option<f64>) -> PyResult<PreparedModulus> {
        let poly = &f.get().0;
        let prepared = timed(py, bits(poly), timeout, |context| {
            splitfield::PreparedModulus::new_with(poly, context)
        })?;
        Ok(PreparedModulus { f, prepared })
    }

    /// a modulo f.
    #[pyo3(signature = (a, *, timeout=None))]
    fn reduce(&self, py: Python<'_>, a: &Poly, timeout: Option<f64>) -> PyResult<Poly> {
        self.timed(py, bits(&a.0), timeout, |f| f.reduce(&a.0)).map(Poly)
    }

    /// a*b modulo f.
    #[pyo3(signature = (a, b, *, timeout=None))]
    fn mul(&self, py: Python<'_>, a: &Poly, b: &Poly, timeout: Option<f64>) -> PyResult<Poly> {
        self.timed(py, a.pair_bits(&b.0), timeout, |f| f.mul(&a.0, &b.0)).map(Poly)
    }

    /// A power modulo f.
    #[pyo3(signature = (base, exponent, *, timeout=None))]
    fn pow(
        &self,
        base: &Poly,
        exponent: &Bound<'_, PyAny>,
        timeout: Option<f64>,
    ) -> PyResult<Poly> {
        let (py, exponent) = (exponent.py(), natural(exponent)?);
        let size = bits(&base.0).max(exponent.bits());
        self.timed(py, size, timeout, |f| f.pow(&base.0, exponent)).map(Poly)
    }

    /// The inverse of `a` modulo f.
    #[pyo3(signature = (a, *, timeout=None))]
    fn inverse(&self, py: Python<'_>, a: &Poly, timeout: Option<f64>) -> PyResult<Poly> {
        self.timed(py, bits(&a.0), timeout, |f| f.inverse(&a.0)).map(Poly)
    }

    /// A square root of `a` modulo f, or None. f must have no repeated factor.
    #[pyo3(signature = (a, *, timeout=None))]
    fn sqrt(&self, py: Python<'_>, a: &Poly, timeout: Option<f64>) -> PyResult<Option<Poly>> {
        Ok(self.timed(py, UNBOUNDED, timeout, |f| f.sqrt(&a.0))?.map(Poly))
    }

    /// x**(q**times) modulo f, where q is the field's order.
    #[pyo3(signature = (times=1, *, timeout=None))]
    fn frobenius(&self, py: Python<'_>, times: usize, timeout: Option<f64>) -> PyResult<Poly> {
        self.timed(py, UNBOUNDED, timeout, |f| f.frobenius(times)).map(Poly)
    }

    /// The monic polynomial m of least degree for which f divides m(a).
    #[pyo3(signature = (a, *, timeout=None))]
    fn minimal_polynomial(&self, py: Python<'_>, a: &Poly, timeout: Option<f64>) -> PyResult<Poly> {
        self.timed(py, bits(&a.0), timeout, |f| f.minimal_polynomial(&a.0)).map(Poly)
    }

    /// The map from g to g(inner) modulo f, with a table sized for about `uses` of them.
    #[pyo3(signature = (inner, uses=1, *, timeout=None))]
    fn composition(
        &self,
        py: Python<'_>,
        inner: &Poly,
        uses: usize,
        timeout: Option<f64>,
    ) -> PyResult<Composition> {
        let size = self.f.get().pair_bits(&inner.0);
        let table = self.timed(py, size, timeout, |f| f.composition(&inner.0, uses))?;
        Ok(Composition { table, size })
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        Ok(format!("PreparedModulus({})", self.f.bind(py).repr()?))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        reduced(py, "prepared", &self.f, py.None())
    }
}

/// A table for composing with one polynomial. PreparedModulus.composition makes it.
#[pyclass(frozen, module = "splitfield")]
pub struct Composition {
    table: splitfield::Composition,
    /// Of the modulus in bits.
    size: usize,
}

#[pymethods]
impl Composition {
    /// outer(inner) modulo f.
    #[pyo3(signature = (outer, *, timeout=None))]
    fn __call__(&self, py: Python<'_>, outer: &Poly, timeout: Option<f64>) -> PyResult<Poly> {
        let size = self.size.max(bits(&outer.0));
        timed(py, size, timeout, |context| self.table.apply_with(&outer.0, context)).map(Poly)
    }
}
