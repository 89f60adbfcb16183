//! The methods of `Field` that answer a list of polynomials.

use crate::element::Element;
use crate::factoring::{counted_roots, factors, Factors};
use crate::field::Field;
use crate::running::{timed, UNBOUNDED};
use crate::sequences::{check_sequence, polys_in};
use pyo3::prelude::*;
use splitfield::Context;

/// Runs `work` on the values of a sequence of polynomials.
fn on_values<T: Send>(
    polys: &Bound<'_, PyAny>,
    timeout: Option<f64>,
    work: impl FnOnce(Vec<&splitfield::Poly>, &Context) -> splitfield::Result<T> + Send,
) -> PyResult<T> {
    check_sequence(polys)?;
    let held = polys_in(polys)?;
    let values = held.iter().map(|poly| &poly.get().0).collect();
    timed(polys.py(), UNBOUNDED, timeout, |context| work(values, context))
}

#[pymethods]
impl Field {
    /// [f.factor() for f in polys]. Short ones share the threads, and where that pays, vector lanes.
    #[pyo3(signature = (polys, *, timeout=None))]
    fn factor_many(
        &self,
        polys: &Bound<'_, PyAny>,
        timeout: Option<f64>,
    ) -> PyResult<Vec<Factors>> {
        let found = on_values(polys, timeout, |polys, c| self.0.factor_many_with(polys, c))?;
        Ok(found.into_iter().map(factors).collect())
    }

    /// [f.roots() for f in polys], in the manner of `factor_many`.
    #[pyo3(signature = (polys, *, timeout=None))]
    fn roots_many(
        &self,
        polys: &Bound<'_, PyAny>,
        timeout: Option<f64>,
    ) -> PyResult<Vec<Vec<(Element, usize)>>> {
        let found = on_values(polys, timeout, |polys, c| self.0.roots_many_with(polys, c))?;
        Ok(found.into_iter().map(counted_roots).collect())
    }

    /// [f.is_irreducible() for f in polys], in the manner of `factor_many`.
    #[pyo3(signature = (polys, *, timeout=None))]
    fn is_irreducible_many(
        &self,
        polys: &Bound<'_, PyAny>,
        timeout: Option<f64>,
    ) -> PyResult<Vec<bool>> {
        on_values(polys, timeout, |polys, c| self.0.is_irreducible_many_with(polys, c))
    }
}
