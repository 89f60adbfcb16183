//! The class `MultivariatePoly`.

use crate::convert::{exception, integer, natural, reduced, text, BATCH};
use crate::element::Element;
use crate::field::Field;
use crate::notation::{self, read};
use crate::running::{run, timed, UNBOUNDED};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyMapping, PyString, PyTuple};
use splitfield::{Context, MultivariateFactorization, MultivariatePoly as Value};
use std::borrow::Cow;

type Factors = (Element, Vec<(MultivariatePoly, usize)>);

fn factors(found: MultivariateFactorization) -> Factors {
    let (unit, factors) = (Element(found.unit().clone()), found.into_factors().into_iter());
    (unit, factors.map(|(factor, times)| (MultivariatePoly(factor), times)).collect())
}

/// From "x, y", or a sequence of names.
fn names(variables: &Bound<'_, PyAny>) -> PyResult<Vec<String>> {
    let Ok(text) = variables.cast::<PyString>() else { return variables.extract() };
    let text = text.to_cow()?;
    Ok(text.split([',', ' ']).filter(|name| !name.is_empty()).map(String::from).collect())
}

/// A polynomial in any number of named variables.
///
/// `source` is text, or maps tuples of exponents to coefficients. `variables` gives the names in their
/// order, as in "x, y". Text may do without, and its names are then sorted.
#[pyclass(frozen, eq, hash, module = "splitfield")]
#[derive(PartialEq, Hash)]
pub struct MultivariatePoly(Value);

impl MultivariatePoly {
    /// None for a foreign type. An int is a multiple of 1.
    fn operand<'a>(&self, other: &'a Bound<'_, PyAny>) -> PyResult<Option<Cow<'a, Value>>> {
        if let Ok(poly) = other.cast::<MultivariatePoly>() {
            return Ok(Some(Cow::Borrowed(&poly.get().0)));
        }
        if !(other.is_instance_of::<PyInt>() || other.is_instance_of::<Element>()) {
            return Ok(None);
        }
        let (field, variables) = (self.0.field(), self.0.variables());
        let one = Bound::new(other.py(), Element(field.one()))?;
        let c = one.mul(other)?.cast_into::<Element>()?.get().0.clone();
        let constant = Value::new(field, variables, [(vec![0; variables.len()], c)]);
        Ok(Some(Cow::Owned(constant.map_err(exception)?)))
    }

    fn operator(
        &self,
        other: &Bound<'_, PyAny>,
        work: impl FnOnce(&Value, &Value, &Context) -> splitfield::Result<Value> + Send,
    ) -> PyResult<Py<PyAny>> {
        let py = other.py();
        let Some(other) = self.operand(other)? else { return Ok(py.NotImplemented()) };
        let result = run(py, UNBOUNDED, |context| work(&self.0, &other, context))?;
        Ok(Py::new(py, MultivariatePoly(result))?.into_any())
    }
}

#[pymethods]
impl MultivariatePoly {
    #[new]
    #[pyo3(signature = (field, source, variables=None))]
    fn new(
        field: &Field,
        source: &Bound<'_, PyAny>,
        variables: Option<Bound<'_, PyAny>>,
    ) -> PyResult<MultivariatePoly> {
        let (py, variables) = (source.py(), variables.as_ref().map(names).transpose()?);
        if let Ok(text) = source.cast::<PyString>() {
            let text = text.to_cow()?;
            let poly = read(py, &field.0, |reader| {
                variables.into_iter().for_each(|names| *reader = reader.clone().variables(names));
                reader.multivariate_poly(&text)
            });
            return poly.map(MultivariatePoly);
        }
        let unnamed = || PyTypeError::new_err("terms need the names of their variables");
        let (items, variables) =
            (source.cast::<PyMapping>()?.items()?, variables.ok_or_else(unnamed)?);
        let term = |(place, item): (usize, Bound<'_, PyAny>)| {
            if place % BATCH == 0 {
                py.check_signals()?;
            }
            let (exponents, c): (Vec<u32>, Bound<'_, PyAny>) = item.extract()?;
            Ok((exponents, field.element(&c)?))
        };
        let terms = items.iter().enumerate().map(term).collect::<PyResult<Vec<_>>>()?;
        Value::new(&field.0, variables, terms).map(MultivariatePoly).map_err(exception)
    }

    /// The field of its coefficients.
    #[getter]
    fn field(&self) -> Field {
        Field(self.0.field().clone())
    }

    /// The names of its variables, in their order.
    #[getter]
    fn variables<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.0.variables())
    }

    /// {exponents: coefficient, ...} from the leading term down, with integers as in Poly.coeffs.
    fn terms<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let terms = PyDict::new(py);
        for (exponents, c) in self.0.terms() {
            py.check_signals()?;
            terms.set_item(PyTuple::new(py, exponents)?, integer(py, &c.to_natural())?)?;
        }
        Ok(terms)
    }

    /// Its degree in each variable.
    fn degrees<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        PyTuple::new(py, self.0.degrees())
    }

    /// The total degree, or -1 for zero.
    fn total_degree(&self) -> i64 {
        self.0.total_degree().map_or(-1, |degree| degree as i64)
    }

    /// The monic greatest common divisor.
    #[pyo3(signature = (other, *, timeout=None))]
    fn gcd(&self, py: Python<'_>, other: &Self, timeout: Option<f64>) -> PyResult<Self> {
        timed(py, UNBOUNDED, timeout, |context| self.0.gcd_with(&other.0, context)).map(Self)
    }

    /// (unit, [(factor, multiplicity), ...]), with monic irreducible factors.
    #[pyo3(signature = (*, timeout=None))]
    fn factor(&self, py: Python<'_>, timeout: Option<f64>) -> PyResult<Factors> {
        timed(py, UNBOUNDED, timeout, |context| self.0.factor_with(context)).map(factors)
    }

    /// As `factor`, with one product of factors for each multiplicity.
    #[pyo3(signature = (*, timeout=None))]
    fn squarefree(&self, py: Python<'_>, timeout: Option<f64>) -> PyResult<Factors> {
        timed(py, UNBOUNDED, timeout, |context| self.0.squarefree_with(context)).map(factors)
    }

    /// Over its own field. No constant is irreducible.
    #[pyo3(signature = (*, timeout=None))]
    fn is_irreducible(&self, py: Python<'_>, timeout: Option<f64>) -> PyResult<bool> {
        timed(py, UNBOUNDED, timeout, |context| self.0.is_irreducible_with(context))
    }

    /// Its text in the form of another system, such as "sympy" or "latex".
    fn to_text(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let style = notation::style(format)?;
        run(py, UNBOUNDED, |_| style.multivariate_poly(&self.0))
    }

    fn __add__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operator(other, |a, b, _| a + b)
    }

    fn __radd__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.__add__(other)
    }

    fn __sub__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operator(other, |a, b, _| a - b)
    }

    fn __rsub__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operator(other, |a, b, _| b - a)
    }

    fn __mul__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operator(other, Value::mul_with)
    }

    fn __rmul__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.__mul__(other)
    }

    fn __truediv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        let inexact = || splitfield::Error::InvalidArgument("the division is not exact".into());
        self.operator(other, |a, b, context| a.div_exact_with(b, context)?.ok_or_else(inexact))
    }

    fn __pow__(&self, exponent: &Bound<'_, PyAny>, modulus: &Bound<'_, PyAny>) -> PyResult<Self> {
        if !modulus.is_none() {
            return Err(PyValueError::new_err("in several variables, a power takes no modulus"));
        }
        let times = natural(exponent).and_then(|_| exponent.extract())?;
        run(exponent.py(), UNBOUNDED, |context| self.0.pow_with(times, context)).map(Self)
    }

    fn __neg__(&self) -> Self {
        Self(-&self.0)
    }

    fn __bool__(&self) -> bool {
        self.0.terms().len() > 0
    }

    fn __repr__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        let (field, names) = (self.field().__repr__(), self.0.variables().join(", "));
        text(py, format_args!("MultivariatePoly({field}, '{}', '{names}')", self.0))
    }

    fn __str__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        text(py, &self.0)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        reduced(py, "multivariate", self.field(), (self.terms(py)?, self.variables(py)?))
    }
}
