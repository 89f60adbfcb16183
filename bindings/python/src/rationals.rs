//! The class `RationalPoly`, and Python's fractions.

use crate::convert::{exception, integer, reduced, signed, text};
use crate::notation::{self, read_with};
use crate::running::{run, timed, UNBOUNDED};
use crate::sequences::integer_coefficients;
use crate::sweep::{Pending, PrimeSweep};
use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyInt, PyRange, PyString, PyTuple, PyType};
use splitfield::{Rational, RationalFactorization};

type Number<'py> = Bound<'py, PyAny>;
type Factors<'py> = (Number<'py>, Vec<(RationalPoly, usize)>);

/// An integer, or anything with an integer numerator and denominator.
fn rational(value: &Bound<'_, PyAny>) -> PyResult<Rational> {
    let py = value.py();
    let part = |name| match value.is_exact_instance_of::<PyInt>() {
        true => Ok(None),
        false => value.getattr_opt(name),
    };
    let (top, bottom) = match (part(intern!(py, "numerator"))?, part(intern!(py, "denominator"))?) {
        (Some(top), Some(bottom)) => (signed(&top)?, signed(&bottom)?),
        _ if value.hasattr(intern!(py, "__index__"))? => (signed(value)?, (false, 1.into())),
        _ => {
            let found = value.get_type().name()?;
            return Err(PyTypeError::new_err(format!(
                "expected an int or a Fraction, not {found}"
            )));
        }
    };
    let size = Rational::new(top.1, bottom.1).map_err(exception)?;
    Ok(if top.0 == bottom.0 { size } else { -size })
}

/// An int if it is whole, and else a Fraction.
fn number<'py>(py: Python<'py>, value: &Rational) -> PyResult<Number<'py>> {
    static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    py.check_signals()?;
    let (size, bottom) = (integer(py, &value.numerator())?, value.denominator());
    let top = if value.is_negative() { size.neg()? } else { size };
    match bottom.to_u64() {
        Some(1) => Ok(top),
        _ => FRACTION.import(py, "fractions", "Fraction")?.call1((top, integer(py, &bottom)?)),
    }
}

fn factors(py: Python<'_>, found: RationalFactorization) -> PyResult<Factors<'_>> {
    let (unit, factors) = (number(py, found.unit())?, found.into_factors().into_iter());
    Ok((unit, factors.map(|(factor, times)| (RationalPoly(factor), times)).collect()))
}

/// A polynomial over the rationals, or over the integers.
///
/// `source` is text, or ints and Fractions with the constant term first. Results are ints where they
/// are whole.
#[pyclass(frozen, eq, hash, module = "splitfield")]
#[derive(PartialEq, Hash)]
pub struct RationalPoly(splitfield::RationalPoly);

#[pymethods]
impl RationalPoly {
    #[new]
    #[pyo3(signature = (source, *, format="auto"))]
    fn new(source: &Bound<'_, PyAny>, format: &str) -> PyResult<RationalPoly> {
        let (py, format) = (source.py(), notation::format(format)?);
        let poly = if let Ok(same) = source.cast::<RationalPoly>() {
            Ok(same.get().0.clone())
        } else if let Ok(text) = source.cast::<PyString>() {
            let text = text.to_cow()?;
            read_with(py, |reader, _| {
                *reader = reader.clone().format(format);
                reader.rational_poly(&text)
            })
        } else {
            let limit = splitfield::limits::RATIONAL_DEGREE;
            let coefficients = integer_coefficients(source, limit, rational)?;
            splitfield::RationalPoly::new(coefficients).map_err(exception)
        };
        poly.map(RationalPoly)
    }

    /// The degree, or -1 for zero.
    fn degree(&self) -> isize {
        self.0.degree().map_or(-1, |degree| degree as isize)
    }

    /// Its coefficients, with the constant term first.
    fn coeffs<'py>(&self, py: Python<'py>) -> PyResult<Vec<Number<'py>>> {
        self.0.coefficients().map(|c| number(py, &c)).collect()
    }

    /// The number by which it is a multiple of its primitive part.
    fn content<'py>(&self, py: Python<'py>) -> PyResult<Number<'py>> {
        number(py, self.0.content())
    }

    /// Its multiple whose coefficients are coprime integers, with a positive leading one.
    fn primitive_part(&self) -> RationalPoly {
        RationalPoly(self.0.primitive_part())
    }

    /// The greatest common divisor, which is primitive.
    #[pyo3(signature = (other, *, timeout=None))]
    fn gcd(&self, py: Python<'_>, other: &Self, timeout: Option<f64>) -> PyResult<RationalPoly> {
        timed(py, UNBOUNDED, timeout, |context| self.0.gcd_with(&other.0, context))
            .map(RationalPoly)
    }

    /// (content, [(factor, multiplicity), ...]), with primitive irreducible factors.
    #[pyo3(signature = (*, timeout=None))]
    fn factor<'py>(&self, py: Python<'py>, timeout: Option<f64>) -> PyResult<Factors<'py>> {
        factors(py, timed(py, UNBOUNDED, timeout, |context| self.0.factor_with(context))?)
    }

    /// As `factor`, with one product of factors for each multiplicity.
    #[pyo3(signature = (*, timeout=None))]
    fn squarefree<'py>(&self, py: Python<'py>, timeout: Option<f64>) -> PyResult<Factors<'py>> {
        factors(py, timed(py, UNBOUNDED, timeout, |context| self.0.squarefree_with(context))?)
    }

    /// [(root, multiplicity), ...] of its rational roots, in ascending order.
    #[pyo3(signature = (*, timeout=None))]
    fn roots<'py>(
        &self,
        py: Python<'py>,
        timeout: Option<f64>,
    ) -> PyResult<Vec<(Number<'py>, usize)>> {
        let roots = timed(py, UNBOUNDED, timeout, |context| self.0.roots_with(context))?;
        roots.iter().map(|(root, times)| Ok((number(py, root)?, *times))).collect()
    }

    /// Over the rationals, where no constant is irreducible and the content does not count.
    #[pyo3(signature = (*, timeout=None))]
    fn is_irreducible(&self, py: Python<'_>, timeout: Option<f64>) -> PyResult<bool> {
        timed(py, UNBOUNDED, timeout, |context| self.0.is_irreducible_with(context))
    }

    /// Yields (p, [(root, multiplicity), ...]) for each prime in the range `primes`. The coefficients
    /// must be integers. A prime that divides them all has None.
    fn sweep_roots(&self, primes: &Bound<'_, PyRange>) -> PyResult<PrimeSweep> {
        PrimeSweep::new(&self.0, primes, Pending::Roots(Default::default()))
    }

    /// As `sweep_roots`, with [(degree, multiplicity), ...] of the factors.
    fn sweep_degrees(&self, primes: &Bound<'_, PyRange>) -> PyResult<PrimeSweep> {
        PrimeSweep::new(&self.0, primes, Pending::Degrees(Default::default()))
    }

    /// As `sweep_roots`, with what Poly.factor gives over each field.
    fn sweep_factors(&self, primes: &Bound<'_, PyRange>) -> PyResult<PrimeSweep> {
        PrimeSweep::new(&self.0, primes, Pending::Factors(Default::default()))
    }

    /// Its text in the form of another system, such as "pari" or "latex".
    fn to_text(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let style = notation::style(format)?;
        run(py, UNBOUNDED, |_| style.rational_poly(&self.0))
    }

    fn __bool__(&self) -> bool {
        self.0.degree().is_some()
    }

    fn __repr__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        text(py, format_args!("RationalPoly('{}')", self.0))
    }

    fn __str__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        text(py, &self.0)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        reduced(py, "rational", self.coeffs(py)?, py.None())
    }
}
