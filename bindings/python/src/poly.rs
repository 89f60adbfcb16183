//! The class `Poly`.

use crate::convert::{exception, integer, natural, reduced, signed};
use crate::element::{scalar, Element};
use crate::field::Field;
use crate::running::{bits, deadline, run};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};
use pyo3::IntoPyObjectExt;
use splitfield::{Algorithm, Error, Factoring, Factorization, Natural, Result};

/// A polynomial over a Field. Make one with Field.poly.
#[pyclass(frozen, eq, hash, module = "splitfield")]
#[derive(PartialEq, Hash)]
pub struct Poly(pub splitfield::Poly);

type Value = splitfield::Poly;
type Factors = (Element, Vec<(Poly, usize)>);

fn factors(found: Factorization) -> Factors {
    (
        Element(found.unit().clone()),
        found.into_factors().into_iter().map(|(factor, times)| (Poly(factor), times)).collect(),
    )
}

fn known(factors: &[Bound<'_, PyAny>]) -> PyResult<Vec<Natural>> {
    factors.iter().map(natural).collect()
}

impl Poly {
    fn binary(
        &self,
        other: &Bound<'_, PyAny>,
        operation: fn(&Value, &Value) -> Result<Value>,
    ) -> PyResult<Py<PyAny>> {
        let (py, value) = match other.cast::<Poly>() {
            Ok(poly) => (other.py(), Some(poly.get().0.clone())),
            Err(_) => (other.py(), scalar(self.0.field(), other)?.map(Value::from)),
        };
        match value {
            Some(value) => {
                Poly(py.detach(|| operation(&self.0, &value)).map_err(exception)?).into_py_any(py)
            }
            None => Ok(py.NotImplemented()),
        }
    }

    fn pair_bits(&self, other: &Poly) -> usize {
        bits(&self.0).max(bits(&other.0))
    }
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

    /// The coefficients as integers, constant term first.
    pub fn coeffs<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        match self.0.to_u64s() {
            Some(words) => PyList::new(py, words),
            None => PyList::new(
                py,
                self.0
                    .coefficients()
                    .map(|c| integer(py, &c.to_natural()))
                    .collect::<PyResult<Vec<_>>>()?,
            ),
        }
    }

    fn __getitem__(&self, degree: isize) -> PyResult<Element> {
        usize::try_from(degree)
            .map(|degree| Element(self.0.coefficient(degree)))
            .map_err(|_| PyIndexError::new_err("a degree is not negative"))
    }

    /// Without this, iteration would ask for the zeros past the degree for ever.
    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, pyo3::types::PyIterator>> {
        PyList::new(py, self.0.coefficients().map(Element))?.try_iter()
    }

    fn __bool__(&self) -> bool {
        !self.0.is_zero()
    }

    fn __call__(&self, point: &Bound<'_, PyAny>) -> PyResult<Element> {
        self.0.evaluate(self.field().element(point)?).map(Element).map_err(exception)
    }

    fn __neg__(&self) -> Poly {
        Poly(-&self.0)
    }

    fn __add__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, |a, b| a + b)
    }

    fn __radd__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, |a, b| b + a)
    }

    fn __sub__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, |a, b| a - b)
    }

    fn __rsub__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, |a, b| b - a)
    }

    fn __mul__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, |a, b| a * b)
    }

    fn __rmul__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, |a, b| b * a)
    }

    fn __floordiv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, |a, b| a / b)
    }

    fn __rfloordiv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, |a, b| b / a)
    }

    fn __mod__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, |a, b| a % b)
    }

    fn __rmod__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, |a, b| b % a)
    }

    fn __divmod__(&self, py: Python<'_>, other: &Poly) -> PyResult<(Poly, Poly)> {
        py.detach(|| self.0.div_rem(&other.0))
            .map(|(quotient, remainder)| (Poly(quotient), Poly(remainder)))
            .map_err(exception)
    }

    /// With a modulus, the exponent may be negative.
    fn __pow__(&self, exponent: &Bound<'_, PyAny>, modulus: Option<&Poly>) -> PyResult<Poly> {
        let py = exponent.py();
        let Some(Poly(modulus)) = modulus else {
            let exponent = natural(exponent)?
                .to_u64()
                .and_then(|exponent| exponent.try_into().ok())
                .ok_or_else(|| {
                    pyo3::exceptions::PyOverflowError::new_err("the exponent is past the limit")
                })?;
            return py.detach(|| self.0.pow(exponent)).map(Poly).map_err(exception);
        };
        let (negative, size) = signed(exponent)?;
        let power = run(py, bits(modulus).max(size.bits()), |context| {
            if negative { self.0.inverse_mod(modulus)? } else { self.0.clone() }
                .pow_mod_with(size, modulus, &context)
        });
        power.map(Poly)
    }

    /// The multiple whose leading coefficient is 1.
    fn monic(&self) -> Poly {
        Poly(self.0.monic())
    }

    /// The formal derivative.
    fn derivative(&self) -> Poly {
        Poly(self.0.derivative())
    }

    /// The monic greatest common divisor.
    fn gcd(&self, py: Python<'_>, other: &Poly) -> PyResult<Poly> {
        run(py, self.pair_bits(other), |context| self.0.gcd_with(&other.0, &context)).map(Poly)
    }

    /// (g, u, v) with u*self + v*other == g, the gcd.
    fn xgcd(&self, py: Python<'_>, other: &Poly) -> PyResult<(Poly, Poly, Poly)> {
        run(py, self.pair_bits(other), |context| self.0.xgcd_with(&other.0, &context))
            .map(|(g, u, v)| (Poly(g), Poly(u), Poly(v)))
    }

    /// The determinant of the Sylvester matrix.
    fn resultant(&self, py: Python<'_>, other: &Poly) -> PyResult<Element> {
        run(py, self.pair_bits(other), |context| self.0.resultant_with(&other.0, &context))
            .map(Element)
    }

    /// The discriminant.
    fn discriminant(&self, py: Python<'_>) -> PyResult<Element> {
        run(py, bits(&self.0), |context| self.0.discriminant_with(&context)).map(Element)
    }

    /// (unit, [(monic irreducible, multiplicity), ...]). After `timeout` seconds it raises TimeoutError.
    #[pyo3(signature = (*, algorithm="auto", timeout=None))]
    fn factor(&self, py: Python<'_>, algorithm: &str, timeout: Option<f64>) -> PyResult<Factors> {
        let (algorithm, deadline) =
            (algorithm.parse::<Algorithm>().map_err(exception)?, deadline(timeout)?);
        let size = if algorithm == Algorithm::Auto { bits(&self.0) } else { usize::MAX };
        let found = run(py, size, |context| {
            let outcome = Factoring::new(&self.0)?
                .algorithm(algorithm)
                .run(&deadline.into_iter().fold(context, splitfield::Context::deadline))?;
            (!outcome.was_cancelled()).then(|| outcome.into_found()).ok_or(Error::Cancelled)
        });
        found.map(factors)
    }

    /// (unit, [(square-free part, multiplicity), ...]).
    fn squarefree(&self, py: Python<'_>) -> PyResult<Factors> {
        run(py, bits(&self.0), |context| self.0.squarefree_with(&context)).map(factors)
    }

    /// [(product of the factors of one degree, that degree), ...] of a square-free polynomial.
    fn distinct_degree(&self, py: Python<'_>) -> PyResult<Vec<(Poly, usize)>> {
        let parts = run(py, bits(&self.0), |context| self.0.distinct_degree_with(&context))?;
        Ok(parts.into_iter().map(|(part, degree)| (Poly(part), degree)).collect())
    }

    /// [(root, multiplicity), ...] in ascending order.
    fn roots(&self, py: Python<'_>) -> PyResult<Vec<(Element, usize)>> {
        let roots = run(py, bits(&self.0), |context| self.0.roots_with(&context))?;
        Ok(roots.into_iter().map(|(root, times)| (Element(root), times)).collect())
    }

    /// Whether it is irreducible. Constants are not.
    fn is_irreducible(&self, py: Python<'_>) -> PyResult<bool> {
        run(py, bits(&self.0), |context| self.0.is_irreducible_with(&context))
    }

    /// Whether it is primitive, given any hard-to-find factors of q**n - 1.
    #[pyo3(signature = (known_factors=Vec::new()))]
    fn is_primitive(&self, py: Python<'_>, known_factors: Vec<Bound<'_, PyAny>>) -> PyResult<bool> {
        let known = known(&known_factors)?;
        run(py, usize::MAX, |context| self.0.is_primitive_with(&known, &context))
    }

    /// The order of x modulo it, given any hard-to-find factors of the numbers q**d - 1.
    #[pyo3(signature = (known_factors=Vec::new()))]
    fn order<'py>(
        &self,
        py: Python<'py>,
        known_factors: Vec<Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let known = known(&known_factors)?;
        integer(py, &run(py, usize::MAX, |context| self.0.order_with(&known, &context))?)
    }

    fn __repr__(&self) -> String {
        format!("{}.poly('{}')", self.field().__repr__(), self.0)
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        reduced(py, "poly", self.field(), self.coeffs(py)?)
    }
}
