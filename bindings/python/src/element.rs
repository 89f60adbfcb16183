//! The class `Element`.

use crate::convert::{exception, hash, integer, natural, reduced, signed};
use crate::field::Field;
use crate::poly::Poly;
use crate::running::{run, UNBOUNDED};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use pyo3::IntoPyObjectExt;
use splitfield::Result;

/// An element of a Field. int() gives the integer that stands for it.
#[pyclass(frozen, module = "splitfield")]
pub struct Element(pub splitfield::Element);

type Value = splitfield::Element;

/// The other operand of an operator, or None if it is no element or integer. An integer here is a
/// multiple of 1, as in the text `2*a`, and not a list of digits.
pub fn scalar(field: &splitfield::Field, other: &Bound<'_, PyAny>) -> PyResult<Option<Value>> {
    if let Ok(element) = other.cast::<Element>() {
        return Ok(Some(element.get().0.clone()));
    }
    match Field(field.prime_field()).element(other) {
        Ok(multiple) => field.element(multiple.to_natural()).map(Some).map_err(exception),
        Err(error) if error.is_instance_of::<PyTypeError>(other.py()) => Ok(None),
        Err(error) => Err(error),
    }
}

impl Element {
    /// Its size, for `run`.
    fn bits(&self) -> usize {
        self.0.field().order().bits()
    }

    fn binary(
        &self,
        other: &Bound<'_, PyAny>,
        operation: fn(&Value, &Value) -> Result<Value>,
    ) -> PyResult<Py<PyAny>> {
        match scalar(self.0.field(), other)? {
            Some(value) => {
                Element(operation(&self.0, &value).map_err(exception)?).into_py_any(other.py())
            }
            None => Ok(other.py().NotImplemented()),
        }
    }
}

#[pymethods]
impl Element {
    /// The field that it lies in.
    #[getter]
    fn field(&self) -> Field {
        Field(self.0.field().clone())
    }

    fn __int__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        integer(py, &self.0.to_natural())
    }

    fn __bool__(&self) -> bool {
        !self.0.is_zero()
    }

    /// An integer is a multiple of 1, as beside any other operator.
    fn __eq__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        match scalar(self.0.field(), other)? {
            Some(value) => (self.0 == value).into_py_any(other.py()),
            None => Ok(other.py().NotImplemented()),
        }
    }

    /// A multiple of 1 has the hash of the least natural number that it equals.
    pub fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        match self.0.to_natural() {
            least if least < *self.0.field().characteristic() => integer(py, &least)?.hash(),
            _ => Ok(hash(&self.0)),
        }
    }

    fn __neg__(&self) -> Element {
        Element(-&self.0)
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

    fn __truediv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, |a, b| a / b)
    }

    fn __rtruediv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, |a, b| b / a)
    }

    fn __pow__(
        &self,
        exponent: &Bound<'_, PyAny>,
        modulus: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Element> {
        if modulus.is_some() {
            return Err(PyTypeError::new_err("a power of an element takes no modulus"));
        }
        let (negative, size) = signed(exponent)?;
        let power = run(exponent.py(), self.bits().max(size.bits()), |context| {
            if negative { self.0.inverse()? } else { self.0.clone() }.pow_with(size, context)
        });
        power.map(Element)
    }

    /// The smaller square root, or None.
    fn sqrt(&self, py: Python<'_>) -> PyResult<Option<Element>> {
        Ok(run(py, self.bits(), |context| self.0.sqrt_with(context))?.map(Element))
    }

    /// Every root of this degree, in ascending order.
    fn nth_roots(&self, degree: &Bound<'_, PyAny>) -> PyResult<Vec<Element>> {
        let (py, degree) = (degree.py(), natural(degree)?);
        let roots = run(py, UNBOUNDED, |context| self.0.nth_roots_with(degree, context))?;
        Ok(roots.into_iter().map(Element).collect())
    }

    /// Whether it is a square.
    fn is_square(&self, py: Python<'_>) -> PyResult<bool> {
        // Reciprocity is brief in every field, where Euler's criterion can take seconds.
        run(py, self.bits(), |_| Ok(self.0.legendre() >= 0))
    }

    /// The power p**times.
    #[pyo3(signature = (times=1))]
    fn frobenius(&self, py: Python<'_>, times: usize) -> PyResult<Element> {
        let field = self.0.field();
        let power = run(py, self.bits(), |context| {
            let step = |power: Value, _| power.pow_with(field.characteristic(), context);
            (0..times % field.degree()).try_fold(self.0.clone(), step)
        });
        power.map(Element)
    }

    /// The sum of its conjugates, in GF(p).
    fn trace(&self) -> Element {
        Element(self.0.trace())
    }

    /// The product of its conjugates, in GF(p).
    fn norm(&self, py: Python<'_>) -> PyResult<Element> {
        run(py, self.bits(), |_| Ok(self.0.norm())).map(Element)
    }

    /// The monic polynomial of least degree over GF(p) that has it as a root.
    fn minimal_polynomial(&self, py: Python<'_>) -> PyResult<Poly> {
        run(py, self.bits(), |context| self.0.minimal_polynomial_with(context)).map(Poly)
    }

    fn __repr__(&self) -> String {
        format!("{}({})", self.field().__repr__(), self.0.to_natural())
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        reduced(py, "element", self.field(), self.__int__(py)?)
    }
}
