//! What the operators of `Poly` do, and how they take their other operand.

use super::{Poly, Value};
use crate::convert::{check_ordered, natural};
use crate::element::Element;
use crate::running::{arithmetic_bits, bits, pass_bits, run, terms};
use crate::scalars::scalar;
use pyo3::basic::CompareOp;
use pyo3::exceptions::{PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::IntoPyObjectExt;
use splitfield::{Context, Error, Result};
use std::borrow::Cow;

type Operation<T> = fn(&Value, &Value, &Context) -> Result<T>;

fn check_sum(a: &Value, b: &Value, context: &Context) -> Result<()> {
    a.field().check_budget(terms(a).max(terms(b)), context)
}

fn add(a: &Value, b: &Value, context: &Context) -> Result<Value> {
    check_sum(a, b, context).and_then(|()| a + b)
}

fn subtract(a: &Value, b: &Value, context: &Context) -> Result<Value> {
    check_sum(a, b, context).and_then(|()| a - b)
}

fn divide_exactly(a: &Value, b: &Value, context: &Context) -> Result<Value> {
    let inexact =
        || Error::InvalidArgument("the division leaves a remainder, which // drops".into());
    a.div_exact_with(b, context)?.ok_or_else(inexact)
}

fn divide(a: &Value, b: &Value, context: &Context) -> Result<(Poly, Poly)> {
    a.div_rem_with(b, context).map(|(quotient, remainder)| (Poly(quotient), Poly(remainder)))
}

fn sum_bits(a: &Value, b: &Value) -> usize {
    let len = terms(a).max(terms(b));
    pass_bits(a.field(), len).max(pass_bits(b.field(), len))
}

pub fn shift_count(count: isize) -> PyResult<usize> {
    count.try_into().map_err(|_| PyValueError::new_err("negative shift count"))
}

impl Poly {
    /// The other operand of an operator, or None if it is no polynomial, element or integer.
    pub(super) fn operand<'a>(
        &self,
        other: &'a Bound<'_, PyAny>,
    ) -> PyResult<Option<Cow<'a, Value>>> {
        Ok(match other.cast::<Poly>() {
            Ok(poly) => Some(Cow::Borrowed(&poly.get().0)),
            Err(_) => scalar(self.0.field(), other)?
                .map(|constant| Cow::Owned(constant.into_owned().into())),
        })
    }

    /// `operand` for a method, which has no reflected form to give way to.
    pub(super) fn argument<'a>(&self, other: &'a Bound<'_, PyAny>) -> PyResult<Cow<'a, Value>> {
        self.operand(other)?.ok_or_else(|| {
            let found = other.get_type();
            PyTypeError::new_err(format!("expected a Poly, an Element or an integer, not {found}"))
        })
    }

    pub(super) fn power(&self, exponent: &Bound<'_, PyAny>) -> PyResult<Value> {
        if self.0.degree() == Some(0) {
            return Ok(Element(self.0.coefficient(0)).__pow__(exponent, None)?.0.into());
        }
        let py = exponent.py();
        let exponent = natural(exponent)?.to_u64().and_then(|exponent| exponent.try_into().ok());
        let exponent =
            exponent.ok_or_else(|| PyOverflowError::new_err("the exponent is past the limit"))?;
        let size = bits(&self.0).saturating_mul(exponent);
        run(py, size, |context| self.0.pow_with(exponent, context))
    }

    fn sum(&self, other: &Bound<'_, PyAny>, operation: Operation<Value>) -> PyResult<Py<PyAny>> {
        self.operate(other, sum_bits, |a, b, context| operation(a, b, context).map(Poly))
    }

    fn binary(&self, other: &Bound<'_, PyAny>, operation: Operation<Value>) -> PyResult<Py<PyAny>> {
        self.operate(other, arithmetic_bits, |a, b, context| operation(a, b, context).map(Poly))
    }

    fn operate<'py, T: IntoPyObject<'py> + Send>(
        &self,
        other: &Bound<'py, PyAny>,
        size: impl FnOnce(&Value, &Value) -> usize,
        operation: impl FnOnce(&Value, &Value, &Context) -> Result<T> + Send,
    ) -> PyResult<Py<PyAny>> {
        let py = other.py();
        let Some(value) = self.operand(other)? else {
            return Ok(py.NotImplemented());
        };
        run(py, size(&self.0, &value), |context| operation(&self.0, &value, context))?
            .into_py_any(py)
    }
}

#[pymethods]
impl Poly {
    /// To `==`, an element or an integer is a constant, as beside any other operator. Polynomials
    /// over one field are ordered as factors are: by degree, and then from the highest term down.
    fn __richcmp__(&self, other: &Bound<'_, PyAny>, test: CompareOp) -> PyResult<Py<PyAny>> {
        let holds = match (test, other.cast::<Poly>()) {
            (CompareOp::Eq | CompareOp::Ne, _) => self
                .operand(other)?
                .map(|value| (self.0 == *value) == matches!(test, CompareOp::Eq)),
            (_, Ok(other)) => {
                check_ordered(self.0.field(), other.get().0.field())?;
                Some(test.matches(self.0.cmp(&other.get().0)))
            }
            (_, Err(_)) => None,
        };
        holds.map_or_else(|| Ok(other.py().NotImplemented()), |holds| holds.into_py_any(other.py()))
    }

    fn __pos__(poly: Py<Self>) -> Py<Self> {
        poly
    }

    fn __neg__(&self, py: Python<'_>) -> PyResult<Poly> {
        self.pass(py, |f| -f)
    }

    fn __add__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.sum(other, add)
    }

    fn __radd__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.sum(other, |a, b, context| add(b, a, context))
    }

    fn __sub__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.sum(other, subtract)
    }

    fn __rsub__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.sum(other, |a, b, context| subtract(b, a, context))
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

    /// Exact division.
    fn __truediv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, divide_exactly)
    }

    fn __rtruediv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, |a, b, context| divide_exactly(b, a, context))
    }

    fn __divmod__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, arithmetic_bits, divide)
    }

    fn __rdivmod__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, arithmetic_bits, |a, b, context| divide(b, a, context))
    }

    fn __pow__(
        &self,
        exponent: &Bound<'_, PyAny>,
        modulus: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Poly> {
        match modulus {
            Some(modulus) => self.pow_mod(exponent, modulus, None),
            None => self.power(exponent).map(Poly),
        }
    }
}
