//! The classes `IntegersModulo` and `RootSet`.

use crate::convert::{integer, integers, natural, naturals, reduced, residue};
use crate::foreign::{self, is_from_galois};
use crate::notation::read_with;
use crate::poly::Poly;
use crate::reusable::Reusable;
use crate::running::{run, timed, UNBOUNDED};
use crate::sequences::integer_coefficients;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyList, PyString, PyTuple};
use splitfield::{limits, Natural, PrimePower};

/// The integers modulo `modulus`, which is factored, given any hard-to-find factors.
///
/// A polynomial over them is text, or integers with the constant term first.
#[pyclass(frozen, module = "splitfield")]
pub struct IntegersModulo {
    modulus: Natural,
    factors: Vec<(Natural, usize)>,
    ring: Reusable<splitfield::IntegersModulo>,
}

fn primes(factors: &[(Natural, usize)]) -> Vec<Natural> {
    factors.iter().map(|(prime, _)| prime.clone()).collect()
}

impl IntegersModulo {
    fn residue(&self, value: &Bound<'_, PyAny>) -> PyResult<Natural> {
        residue(value, &self.modulus)
    }

    fn coefficients(&self, f: &Bound<'_, PyAny>) -> PyResult<Vec<Natural>> {
        if let Ok(text) = f.cast::<PyString>() {
            let (text, primes) = (text.to_cow()?, primes(&self.factors));
            return read_with(f.py(), |reader, context| {
                let ring = splitfield::IntegersModulo::new_with(&self.modulus, &primes, context)?;
                reader.residues_modulo(&text, &ring)
            });
        }
        integer_coefficients(f, limits::DEGREE, |c| self.residue(c))
    }
}

#[pymethods]
impl IntegersModulo {
    #[new]
    #[pyo3(signature = (modulus, known_factors=Vec::new(), *, timeout=None))]
    fn new(
        modulus: &Bound<'_, PyAny>,
        known_factors: Vec<Bound<'_, PyAny>>,
        timeout: Option<f64>,
    ) -> PyResult<IntegersModulo> {
        let (py, modulus, known) = (modulus.py(), natural(modulus)?, naturals(&known_factors)?);
        let factors = timed(py, UNBOUNDED, timeout, |context| {
            Ok(splitfield::IntegersModulo::new_with(&modulus, &known, context)?.factors().to_vec())
        })?;
        // With its primes known, a copy that replaces a stopped one needs no search.
        let (n, primes) = (modulus.clone(), primes(&factors));
        let ring = Reusable::new(py, UNBOUNDED, timeout, move |context| {
            splitfield::IntegersModulo::new_with(&n, &primes, context)
        })?;
        Ok(IntegersModulo { modulus, factors, ring })
    }

    /// The integer that they are taken modulo.
    #[getter]
    fn modulus<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        integer(py, &self.modulus)
    }

    /// [(prime, exponent), ...] of the modulus, in ascending order.
    #[getter]
    fn factors<'py>(&self, py: Python<'py>) -> PyResult<Vec<(Bound<'py, PyAny>, usize)>> {
        self.factors.iter().map(|(prime, exponent)| Ok((integer(py, prime)?, *exponent))).collect()
    }

    /// All square roots of `a`.
    #[pyo3(signature = (a, *, timeout=None))]
    fn sqrt(&self, a: &Bound<'_, PyAny>, timeout: Option<f64>) -> PyResult<RootSet> {
        let (py, a) = (a.py(), self.residue(a)?);
        self.ring.timed(py, UNBOUNDED, timeout, |ring| ring.sqrt(a)).map(RootSet)
    }

    /// Every x with x**degree equal to `a`.
    #[pyo3(signature = (a, degree, *, timeout=None))]
    fn nth_roots(
        &self,
        a: &Bound<'_, PyAny>,
        degree: &Bound<'_, PyAny>,
        timeout: Option<f64>,
    ) -> PyResult<RootSet> {
        let (py, a, degree) = (a.py(), self.residue(a)?, natural(degree)?);
        self.ring.timed(py, UNBOUNDED, timeout, |ring| ring.nth_roots(a, degree)).map(RootSet)
    }

    /// All roots of the polynomial `f`.
    #[pyo3(signature = (f, *, timeout=None))]
    fn roots(&self, f: &Bound<'_, PyAny>, timeout: Option<f64>) -> PyResult<RootSet> {
        let (py, f) = (f.py(), self.coefficients(f)?);
        self.ring.timed(py, UNBOUNDED, timeout, |ring| ring.roots(&f)).map(RootSet)
    }

    /// Hensel lifting, for a modulus p**k: the coefficients of the monic factors of `f` that reduce
    /// to `factors`. Those are pairwise coprime, over GF(p), and multiply to f up to a constant.
    #[pyo3(signature = (f, factors, *, timeout=None))]
    fn lift_factors<'py>(
        &self,
        f: &Bound<'py, PyAny>,
        factors: Vec<Py<Poly>>,
        timeout: Option<f64>,
    ) -> PyResult<Vec<Vec<Bound<'py, PyAny>>>> {
        let [(p, exponent)] = &self.factors[..] else {
            return Err(PyValueError::new_err("factors lift only to a power of a prime"));
        };
        let (py, f) = (f.py(), self.coefficients(f)?);
        let lifted = timed(py, UNBOUNDED, timeout, |context| {
            let field = splitfield::Field::new_with(p, context)?;
            let factors: Vec<_> = factors.iter().map(|factor| factor.get().0.clone()).collect();
            PrimePower::new_with(&field, *exponent, context)?.lift_factors(&f, &factors)
        })?;
        lifted.iter().map(|factor| integers(py, factor)).collect()
    }

    fn __repr__(&self) -> String {
        format!("IntegersModulo({})", self.modulus)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        reduced(py, "integers", self.modulus(py)?, integers(py, &primes(&self.factors))?)
    }
}

/// Solutions modulo an integer, of which there may be far too many to list.
///
/// Iteration gives those below the modulus in ascending order, and refuses more than a million.
#[pyclass(frozen, module = "splitfield")]
pub struct RootSet(splitfield::RootSet);

#[pymethods]
impl RootSet {
    /// [(residue, step), ...]: disjoint classes that hold exactly the solutions.
    #[getter]
    fn classes<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<Vec<(Bound<'py, PyAny>, Bound<'py, PyAny>)>> {
        let classes = self.0.classes().iter();
        classes
            .map(|class| Ok((integer(py, &class.residue)?, integer(py, &class.modulus)?)))
            .collect()
    }

    /// The number of solutions below the modulus.
    #[getter]
    fn count<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        integer(py, &self.0.count())
    }

    fn __bool__(&self) -> bool {
        !self.0.classes().is_empty()
    }

    fn __contains__(&self, value: &Bound<'_, PyAny>) -> PyResult<bool> {
        let py = value.py();
        if is_from_galois(value) {
            foreign::call(py, "check_galois_scalar", (value, py.None()))?;
        }
        let value = py.import("operator")?.call_method1("index", (value,))?;
        for (residue, step) in self.classes(py)? {
            if value.rem(step)?.eq(residue)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        PyList::new(py, integers(py, &run(py, UNBOUNDED, |_| self.0.list())?)?)?.try_iter()
    }

    fn __repr__(&self) -> String {
        format!("<RootSet: {} roots in {} classes>", self.0.count(), self.0.classes().len())
    }
}
