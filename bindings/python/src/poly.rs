//! The class `Poly`.

use crate::convert::{exception, hash, integer, natural, reduced, signed, text, warn};
use crate::element::{scalar, Element};
use crate::field::Field;
use crate::running::{bits, deadline, run, run_pass, terms, UNBOUNDED};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString, PyTuple};
use pyo3::IntoPyObjectExt;
use splitfield::{Algorithm, Context, Error, Factoring, Factorization, Natural, Result};
use std::borrow::Cow;

/// The most coefficients that are converted without a look at Ctrl-C.
const BATCH: usize = 1 << 16;
/// From this size on, evaluation lasts long enough to need a way to stop.
const LONG_PASS_BITS: usize = 1 << 24;

/// A polynomial over a Field. Make one with Field.poly.
#[pyclass(frozen, module = "splitfield")]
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

fn check_sum(a: &Value, b: &Value, context: &Context) -> Result<()> {
    a.field().check_budget(terms(a).max(terms(b)), context)
}

fn add(a: &Value, b: &Value, context: &Context) -> Result<Value> {
    check_sum(a, b, context).and_then(|()| a + b)
}

fn subtract(a: &Value, b: &Value, context: &Context) -> Result<Value> {
    check_sum(a, b, context).and_then(|()| a - b)
}

impl Poly {
    /// The other operand of an operator, or None if it is no polynomial, element or integer.
    fn operand<'a>(&self, other: &'a Bound<'_, PyAny>) -> PyResult<Option<Cow<'a, Value>>> {
        Ok(match other.cast::<Poly>() {
            Ok(poly) => Some(Cow::Borrowed(&poly.get().0)),
            Err(_) => scalar(self.0.field(), other)?.map(|constant| Cow::Owned(constant.into())),
        })
    }

    fn binary(
        &self,
        other: &Bound<'_, PyAny>,
        operation: fn(&Value, &Value, &Context) -> Result<Value>,
    ) -> PyResult<Py<PyAny>> {
        let py = other.py();
        let Some(value) = self.operand(other)? else {
            return Ok(py.NotImplemented());
        };
        let size = bits(&self.0).max(bits(&value));
        Poly(run(py, size, |context| operation(&self.0, &value, context))?).into_py_any(py)
    }

    /// The list grows in Python's memory, whose end is an exception.
    fn list<'py, T: IntoPyObject<'py>>(
        &self,
        py: Python<'py>,
        entry: impl Fn(splitfield::Element) -> PyResult<T>,
    ) -> PyResult<Bound<'py, PyList>> {
        let list = PyList::empty(py);
        for (i, coefficient) in self.0.coefficients().enumerate() {
            if i % BATCH == 0 {
                py.check_signals()?;
            }
            list.append(entry(coefficient)?)?;
        }
        Ok(list)
    }

    fn warn_if_constant(&self, py: Python<'_>) -> PyResult<()> {
        if self.0.degree() != Some(0) {
            return Ok(());
        }
        warn(py, "this polynomial is a constant; to ask about an element c, use x - c")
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
        match (terms(&self.0) <= BATCH).then(|| self.0.to_u64s()).flatten() {
            Some(words) => PyList::new(py, words),
            None => self.list(py, |c| integer(py, &c.to_natural())),
        }
    }

    fn __getitem__(&self, degree: isize) -> PyResult<Element> {
        usize::try_from(degree)
            .map(|degree| Element(self.0.coefficient(degree)))
            .map_err(|_| PyIndexError::new_err("a degree is not negative"))
    }

    /// Without this, iteration would ask for the zeros past the degree for ever.
    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, pyo3::types::PyIterator>> {
        self.list(py, |c| Ok(Element(c)))?.try_iter()
    }

    fn __bool__(&self) -> bool {
        !self.0.is_zero()
    }

    /// An element or an integer is a constant, as beside any other operator.
    fn __eq__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        match self.operand(other)? {
            Some(value) => (self.0 == *value).into_py_any(other.py()),
            None => Ok(other.py().NotImplemented()),
        }
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        match terms(&self.0) {
            0 | 1 => Element(self.0.coefficient(0)).__hash__(py),
            _ => Ok(hash(&self.0)),
        }
    }

    fn __call__(&self, point: &Bound<'_, PyAny>) -> PyResult<Element> {
        let (py, point) = (point.py(), self.field().element(point)?);
        let value = run(py, bits(&self.0), |context| match bits(&self.0) {
            ..LONG_PASS_BITS => self.0.evaluate(point),
            _ => Ok(self.0.evaluate_many_with([point], context)?.remove(0)),
        });
        value.map(Element)
    }

    fn __neg__(&self, py: Python<'_>) -> PyResult<Poly> {
        run_pass(py, &self.0, || Ok(-&self.0)).map(Poly)
    }

    fn __add__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, add)
    }

    fn __radd__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, |a, b, context| add(b, a, context))
    }

    fn __sub__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, subtract)
    }

    fn __rsub__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, |a, b, context| subtract(b, a, context))
    }

    fn __mul__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, Value::mul_with)
    }

    fn __rmul__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, |a, b, context| b.mul_with(a, context))
    }

    fn __floordiv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, |a, b, context| Ok(a.div_rem_with(b, context)?.0))
    }

    fn __rfloordiv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, |a, b, context| Ok(b.div_rem_with(a, context)?.0))
    }

    fn __mod__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, |a, b, context| Ok(a.div_rem_with(b, context)?.1))
    }

    fn __rmod__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, |a, b, context| Ok(b.div_rem_with(a, context)?.1))
    }

    fn __divmod__(&self, py: Python<'_>, other: &Poly) -> PyResult<(Poly, Poly)> {
        run(py, self.pair_bits(other), |context| self.0.div_rem_with(&other.0, context))
            .map(|(quotient, remainder)| (Poly(quotient), Poly(remainder)))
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
            let size = bits(&self.0).saturating_mul(exponent);
            return run(py, size, |context| self.0.pow_with(exponent, context)).map(Poly);
        };
        let (negative, size) = signed(exponent)?;
        let power = run(py, bits(modulus).max(bits(&self.0)).max(size.bits()), |context| {
            let inverse =
                negative.then(|| self.0.inverse_mod_with(modulus, context)).transpose()?;
            inverse.as_ref().unwrap_or(&self.0).pow_mod_with(size, modulus, context)
        });
        power.map(Poly)
    }

    /// The multiple whose leading coefficient is 1.
    fn monic(&self, py: Python<'_>) -> PyResult<Poly> {
        run_pass(py, &self.0, || Ok(self.0.monic())).map(Poly)
    }

    /// The formal derivative.
    fn derivative(&self, py: Python<'_>) -> PyResult<Poly> {
        run_pass(py, &self.0, || Ok(self.0.derivative())).map(Poly)
    }

    /// The monic greatest common divisor.
    fn gcd(&self, py: Python<'_>, other: &Poly) -> PyResult<Poly> {
        run(py, self.pair_bits(other), |context| self.0.gcd_with(&other.0, context)).map(Poly)
    }

    /// (g, u, v) with u*self + v*other == g, the gcd.
    fn xgcd(&self, py: Python<'_>, other: &Poly) -> PyResult<(Poly, Poly, Poly)> {
        run(py, self.pair_bits(other), |context| self.0.xgcd_with(&other.0, context))
            .map(|(g, u, v)| (Poly(g), Poly(u), Poly(v)))
    }

    /// The determinant of the Sylvester matrix.
    fn resultant(&self, py: Python<'_>, other: &Poly) -> PyResult<Element> {
        run(py, self.pair_bits(other), |context| self.0.resultant_with(&other.0, context))
            .map(Element)
    }

    /// The discriminant.
    fn discriminant(&self, py: Python<'_>) -> PyResult<Element> {
        run(py, bits(&self.0), |context| self.0.discriminant_with(context)).map(Element)
    }

    /// (unit, [(monic irreducible, multiplicity), ...]). After `timeout` seconds it raises TimeoutError.
    #[pyo3(signature = (*, algorithm="auto", timeout=None))]
    fn factor(&self, py: Python<'_>, algorithm: &str, timeout: Option<f64>) -> PyResult<Factors> {
        let (algorithm, deadline) =
            (algorithm.parse::<Algorithm>().map_err(exception)?, deadline(timeout)?);
        let size = if algorithm == Algorithm::Auto { bits(&self.0) } else { UNBOUNDED };
        let found = run(py, size, |context| {
            self.0.field().check_budget(terms(&self.0), context)?;
            let outcome = Factoring::new(&self.0)?
                .algorithm(algorithm)
                .run(&deadline.into_iter().fold(context.clone(), Context::deadline))?;
            (!outcome.was_cancelled()).then(|| outcome.into_found()).ok_or(Error::Cancelled)
        });
        found.map(factors)
    }

    /// (unit, [(square-free part, multiplicity), ...]).
    fn squarefree(&self, py: Python<'_>) -> PyResult<Factors> {
        run(py, bits(&self.0), |context| self.0.squarefree_with(context)).map(factors)
    }

    /// [(product of the factors of one degree, that degree), ...] of a square-free polynomial.
    fn distinct_degree(&self, py: Python<'_>) -> PyResult<Vec<(Poly, usize)>> {
        let parts = run(py, bits(&self.0), |context| self.0.distinct_degree_with(context))?;
        Ok(parts.into_iter().map(|(part, degree)| (Poly(part), degree)).collect())
    }

    /// [(root, multiplicity), ...] in ascending order.
    fn roots(&self, py: Python<'_>) -> PyResult<Vec<(Element, usize)>> {
        let roots = run(py, bits(&self.0), |context| self.0.roots_with(context))?;
        Ok(roots.into_iter().map(|(root, times)| (Element(root), times)).collect())
    }

    /// Whether it is irreducible. Constants are not.
    fn is_irreducible(&self, py: Python<'_>) -> PyResult<bool> {
        run(py, bits(&self.0), |context| self.0.is_irreducible_with(context))
    }

    /// Whether it is primitive, given any hard-to-find factors of q**n - 1.
    #[pyo3(signature = (known_factors=Vec::new()))]
    fn is_primitive(&self, py: Python<'_>, known_factors: Vec<Bound<'_, PyAny>>) -> PyResult<bool> {
        self.warn_if_constant(py)?;
        let known = known(&known_factors)?;
        run(py, UNBOUNDED, |context| self.0.is_primitive_with(&known, context))
    }

    /// The order of x modulo it, given any hard-to-find factors of the numbers q**d - 1.
    #[pyo3(signature = (known_factors=Vec::new()))]
    fn order<'py>(
        &self,
        py: Python<'py>,
        known_factors: Vec<Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        self.warn_if_constant(py)?;
        let known = known(&known_factors)?;
        integer(py, &run(py, UNBOUNDED, |context| self.0.order_with(&known, context))?)
    }

    fn __repr__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        text(py, format_args!("{}.poly('{}')", self.field().__repr__(), self.0))
    }

    fn __str__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        text(py, &self.0)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        reduced(py, "poly", self.field(), self.coeffs(py)?)
    }
}
