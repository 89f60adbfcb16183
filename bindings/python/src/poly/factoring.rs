//! Factors, roots, irreducibility and orders.

use super::{polys, Poly, Value};
use crate::convert::{integer, naturals, seed_or_random, warn};
use crate::element::Element;
use crate::factoring::{self, counted, counted_roots, factors, Factors, Options};
use crate::field::Field;
use crate::running::{timed, UNBOUNDED};
use pyo3::prelude::*;
use pyo3::types::PyRange;

impl Poly {
    fn warn_if_constant(&self, py: Python<'_>) -> PyResult<()> {
        if self.0.degree() != Some(0) {
            return Ok(());
        }
        warn(py, "this polynomial is a constant; to ask about an element c, use x - c")
    }
}

#[pymethods]
impl Poly {
    /// (unit, [(monic irreducible, multiplicity), ...]).
    ///
    /// `degrees` is a range, outside which no factor is sought. `verify` checks the result without
    /// factoring. `progress` is called with a Progress, on this thread. `checkpoint` is a file that
    /// the job resumes from, and saves to every `checkpoint_interval` seconds. `resume` takes a
    /// checkpoint's bytes instead. An exception that stops the job, such as TimeoutError after
    /// `timeout` seconds, has a Partial as its attribute `partial`.
    #[pyo3(
        signature = (
            *, algorithm="auto", degrees=None, seed=Some(0), verify=false, progress=None,
            resume=None, checkpoint=None, checkpoint_interval=60.0, timeout=None
        ),
        text_signature = "($self, *, algorithm='auto', degrees=None, seed=0, verify=False, \
            progress=None, resume=None, checkpoint=None, checkpoint_interval=60.0, timeout=None)"
    )]
    #[allow(clippy::too_many_arguments)] // They are Python's keywords.
    fn factor<'py>(
        &self,
        py: Python<'py>,
        algorithm: &str,
        degrees: Option<Bound<'py, PyRange>>,
        seed: Option<u64>,
        verify: bool,
        progress: Option<Py<PyAny>>,
        resume: Option<&[u8]>,
        checkpoint: Option<Bound<'py, PyAny>>,
        checkpoint_interval: f64,
        timeout: Option<f64>,
    ) -> PyResult<Factors> {
        let seed = seed_or_random(py, seed)?;
        let options = Options {
            algorithm,
            degrees,
            seed,
            verify,
            progress,
            resume,
            checkpoint,
            checkpoint_interval,
            timeout,
        };
        factoring::factor(py, &self.0, options)
    }

    /// (unit, [(square-free part, multiplicity), ...]).
    #[pyo3(signature = (*, timeout=None))]
    fn squarefree(&self, py: Python<'_>, timeout: Option<f64>) -> PyResult<Factors> {
        self.timed(py, timeout, Value::squarefree_with).map(factors)
    }

    /// [(degree, multiplicity), ...] of the factors, in the order of `factor`, for less work.
    #[pyo3(signature = (*, timeout=None))]
    fn factor_degrees(
        &self,
        py: Python<'_>,
        timeout: Option<f64>,
    ) -> PyResult<Vec<(usize, usize)>> {
        self.timed(py, timeout, Value::factor_degrees_with)
    }

    /// [(product of the factors of one degree, that degree), ...] of a square-free polynomial.
    #[pyo3(signature = (*, timeout=None))]
    fn distinct_degree(
        &self,
        py: Python<'_>,
        timeout: Option<f64>,
    ) -> PyResult<Vec<(Poly, usize)>> {
        self.timed(py, timeout, Value::distinct_degree_with).map(counted)
    }

    /// The monic factors of a product of distinct irreducibles of this degree.
    #[pyo3(signature = (degree, *, timeout=None))]
    fn equal_degree(
        &self,
        py: Python<'_>,
        degree: usize,
        timeout: Option<f64>,
    ) -> PyResult<Vec<Poly>> {
        self.timed(py, timeout, |f, context| f.equal_degree_with(degree, context)).map(polys)
    }

    /// The rows of Berlekamp's matrix: row i is x**(q*i) modulo this polynomial.
    #[pyo3(signature = (*, timeout=None))]
    fn frobenius_matrix(&self, py: Python<'_>, timeout: Option<f64>) -> PyResult<Vec<Poly>> {
        timed(py, UNBOUNDED, timeout, |context| self.0.frobenius_matrix_with(context)).map(polys)
    }

    /// The reduced echelon basis of the g with g**q == g modulo this polynomial. It has one member
    /// for each distinct irreducible factor.
    #[pyo3(signature = (*, timeout=None))]
    fn berlekamp_basis(&self, py: Python<'_>, timeout: Option<f64>) -> PyResult<Vec<Poly>> {
        timed(py, UNBOUNDED, timeout, |context| self.0.berlekamp_basis_with(context)).map(polys)
    }

    /// [(root, multiplicity), ...] in ascending order.
    #[pyo3(signature = (*, timeout=None))]
    fn roots(&self, py: Python<'_>, timeout: Option<f64>) -> PyResult<Vec<(Element, usize)>> {
        self.timed(py, timeout, Value::roots_with).map(counted_roots)
    }

    /// One root, or None, for less work than all of them take. The seed may change which.
    #[pyo3(signature = (*, seed=Some(0), timeout=None), text_signature = "($self, *, seed=0, timeout=None)")]
    fn any_root(
        &self,
        py: Python<'_>,
        seed: Option<u64>,
        timeout: Option<f64>,
    ) -> PyResult<Option<Element>> {
        let seed = seed_or_random(py, seed)?;
        Ok(self
            .timed(py, timeout, |f, context| f.any_root_with(&context.clone().seed(seed)))?
            .map(Element))
    }

    /// [(root, multiplicity), ...] in a field that holds its own by way of the default Embedding.
    #[pyo3(signature = (field, *, timeout=None))]
    fn roots_in(
        &self,
        py: Python<'_>,
        field: &Field,
        timeout: Option<f64>,
    ) -> PyResult<Vec<(Element, usize)>> {
        timed(py, UNBOUNDED, timeout, |context| self.0.roots_in_with(&field.0, context))
            .map(counted_roots)
    }

    /// The least field in which it is a product of linear factors.
    #[pyo3(signature = (*, timeout=None))]
    fn splitting_field(&self, py: Python<'_>, timeout: Option<f64>) -> PyResult<Field> {
        timed(py, UNBOUNDED, timeout, |context| self.0.splitting_field_with(context)).map(Field)
    }

    /// Whether it is irreducible. Constants are not.
    #[pyo3(signature = (*, timeout=None))]
    fn is_irreducible(&self, py: Python<'_>, timeout: Option<f64>) -> PyResult<bool> {
        self.timed(py, timeout, Value::is_irreducible_with)
    }

    /// Whether no factor is repeated. Zero is not square-free.
    #[pyo3(signature = (*, timeout=None))]
    fn is_squarefree(&self, py: Python<'_>, timeout: Option<f64>) -> PyResult<bool> {
        self.timed(py, timeout, splitfield::Poly::is_squarefree_with)
    }

    /// Whether it is primitive, given any hard-to-find factors of q**n - 1.
    #[pyo3(signature = (known_factors=Vec::new(), *, timeout=None))]
    fn is_primitive(
        &self,
        py: Python<'_>,
        known_factors: Vec<Bound<'_, PyAny>>,
        timeout: Option<f64>,
    ) -> PyResult<bool> {
        self.warn_if_constant(py)?;
        let known = naturals(&known_factors)?;
        timed(py, UNBOUNDED, timeout, |context| self.0.is_primitive_with(&known, context))
    }

    /// The order of x modulo it, given any hard-to-find factors of the numbers q**d - 1.
    #[pyo3(signature = (known_factors=Vec::new(), *, timeout=None))]
    fn order(
        &self,
        py: Python<'_>,
        known_factors: Vec<Bound<'_, PyAny>>,
        timeout: Option<f64>,
    ) -> PyResult<Py<PyAny>> {
        self.warn_if_constant(py)?;
        let known = naturals(&known_factors)?;
        let order = timed(py, UNBOUNDED, timeout, |context| self.0.order_with(&known, context))?;
        integer(py, &order).map(Bound::unbind)
    }
}
