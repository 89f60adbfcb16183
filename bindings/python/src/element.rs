//! The class `Element`.

use crate::convert::{check_ordered, exception, hash, integer, natural, naturals, reduced, signed};
use crate::display::LATEX;
use crate::embedding::Embedding;
use crate::field::Field;
use crate::foreign;
use crate::poly::Poly;
use crate::running::{run, timed, UNBOUNDED};
use crate::scalars::scalar;
use pyo3::basic::CompareOp;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};
use pyo3::IntoPyObjectExt;
use splitfield::{Context, Result};

/// An element of a Field. int() gives the integer that stands for it.
#[pyclass(frozen, module = "splitfield")]
pub struct Element(pub splitfield::Element);

type Value = splitfield::Element;

pub fn elements(values: Vec<Value>) -> Vec<Element> {
    values.into_iter().map(Element).collect()
}

impl Element {
    /// Its size, for `run`.
    fn bits(&self) -> usize {
        self.0.field().order().bits()
    }

    /// `work` through the embedding `over`, or through the usual one of that field into its own.
    fn descend<T: Send>(
        &self,
        over: &Bound<'_, PyAny>,
        timeout: Option<f64>,
        work: fn(&splitfield::Embedding, &Value, &Context) -> Result<T>,
    ) -> PyResult<T> {
        if let Ok(embedding) = over.cast::<Embedding>() {
            let embedding = &embedding.get().0;
            return timed(over.py(), UNBOUNDED, timeout, |context| {
                work(embedding, &self.0, context)
            });
        }
        let subfield = &over.cast::<Field>()?.get().0;
        timed(over.py(), UNBOUNDED, timeout, |context| {
            work(
                &splitfield::Embedding::new_with(subfield, self.0.field(), context)?,
                &self.0,
                context,
            )
        })
    }

    fn binary(
        &self,
        other: &Bound<'_, PyAny>,
        operation: impl FnOnce(&Value, &Value) -> Result<Value>,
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

    /// So that hex() and bin() show its integer.
    fn __index__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.__int__(py)
    }

    /// With a specification such as `02x`, it formats its integer.
    fn __format__(&self, py: Python<'_>, specification: &str) -> PyResult<String> {
        match specification {
            "" => Ok(self.__str__()),
            _ => self.__int__(py)?.call_method1("__format__", (specification,))?.extract(),
        }
    }

    /// The coefficients of 1, a, a**2, ...: as many integers as the field's degree.
    fn coeffs<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        self.0.coefficients().iter().map(|c| integer(py, &c.to_natural())).collect()
    }

    /// Whether it is 0.
    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// Whether it is 1.
    fn is_one(&self) -> bool {
        self.0.is_one()
    }

    fn __bool__(&self) -> bool {
        !self.0.is_zero()
    }

    /// To `==`, an integer is a multiple of 1, as beside any other operator. Elements of one field
    /// are in the order of their integers.
    fn __richcmp__(&self, other: &Bound<'_, PyAny>, test: CompareOp) -> PyResult<Py<PyAny>> {
        let holds = match (test, other.cast::<Element>()) {
            (CompareOp::Eq | CompareOp::Ne, _) => scalar(self.0.field(), other)?
                .map(|value| (self.0 == *value) == matches!(test, CompareOp::Eq)),
            (_, Ok(other)) => {
                check_ordered(self.0.field(), other.get().0.field())?;
                Some(test.matches(self.0.cmp(&other.get().0)))
            }
            (_, Err(_)) => None,
        };
        holds.map_or_else(|| Ok(other.py().NotImplemented()), |holds| holds.into_py_any(other.py()))
    }

    /// A multiple of 1 has the hash of the least natural number that it equals.
    pub fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        match self.0.to_natural() {
            least if least < *self.0.field().characteristic() => integer(py, &least)?.hash(),
            _ => Ok(hash(&self.0)),
        }
    }

    fn __pos__(element: Py<Self>) -> Py<Self> {
        element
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

    pub fn __pow__(
        &self,
        exponent: &Bound<'_, PyAny>,
        modulus: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Element> {
        if modulus.is_some() {
            return Err(PyTypeError::new_err("a power of an element takes no modulus"));
        }
        let (negative, size) = signed(exponent)?;
        let power = run(exponent.py(), self.bits().max(size.bits()), |context| {
            let inverse = negative.then(|| self.0.inverse()).transpose()?;
            inverse.as_ref().unwrap_or(&self.0).pow_with(size, context)
        });
        power.map(Element)
    }

    /// The multiplicative inverse.
    fn inverse(&self) -> PyResult<Element> {
        self.0.inverse().map(Element).map_err(exception)
    }

    /// The smaller square root, or None.
    #[pyo3(signature = (*, timeout=None))]
    fn sqrt(&self, py: Python<'_>, timeout: Option<f64>) -> PyResult<Option<Element>> {
        Ok(timed(py, self.bits(), timeout, |context| self.0.sqrt_with(context))?.map(Element))
    }

    /// Every root of this degree, in ascending order.
    #[pyo3(signature = (degree, *, timeout=None))]
    fn nth_roots(&self, degree: &Bound<'_, PyAny>, timeout: Option<f64>) -> PyResult<Vec<Element>> {
        let (py, degree) = (degree.py(), natural(degree)?);
        timed(py, UNBOUNDED, timeout, |context| self.0.nth_roots_with(degree, context))
            .map(elements)
    }

    /// One root of this degree, or None, however many there are.
    #[pyo3(signature = (degree, *, timeout=None))]
    fn nth_root(
        &self,
        degree: &Bound<'_, PyAny>,
        timeout: Option<f64>,
    ) -> PyResult<Option<Element>> {
        let (py, degree) = (degree.py(), natural(degree)?);
        Ok(timed(py, UNBOUNDED, timeout, |context| self.0.nth_root_with(degree, context))?
            .map(Element))
    }

    /// The least e >= 0 with base**e == self, or None, given any hard-to-find factors of q - 1.
    /// With `below`, only smaller e count, and it takes about the square root of that in steps.
    #[pyo3(signature = (base, known_factors=Vec::new(), *, below=None, timeout=None))]
    fn log<'py>(
        &self,
        base: &Bound<'py, PyAny>,
        known_factors: Vec<Bound<'py, PyAny>>,
        below: Option<Bound<'py, PyAny>>,
        timeout: Option<f64>,
    ) -> PyResult<Option<Bound<'py, PyAny>>> {
        let (py, base, known) = (base.py(), self.field().element(base)?, naturals(&known_factors)?);
        let below = below.as_ref().map(natural).transpose()?;
        let log = timed(py, UNBOUNDED, timeout, |context| match &below {
            Some(bound) => self.0.log_below_with(&base, bound, &known, context),
            None => self.0.log_with(&base, &known, context),
        })?;
        log.map(|log| integer(py, &log)).transpose()
    }

    /// The least e > 0 with self**e == 1, given any hard-to-find factors of q - 1.
    #[pyo3(signature = (known_factors=Vec::new(), *, timeout=None))]
    fn multiplicative_order<'py>(
        &self,
        py: Python<'py>,
        known_factors: Vec<Bound<'py, PyAny>>,
        timeout: Option<f64>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let known = naturals(&known_factors)?;
        let order = timed(py, UNBOUNDED, timeout, |context| {
            self.0.multiplicative_order_with(&known, context)
        });
        integer(py, &order?)
    }

    /// 0 for zero, 1 for any other square, and -1 otherwise.
    #[pyo3(signature = (*, timeout=None))]
    fn legendre(&self, py: Python<'_>, timeout: Option<f64>) -> PyResult<i8> {
        timed(py, self.bits(), timeout, |context| self.0.legendre_with(context))
    }

    /// Whether it is a square.
    fn is_square(&self, py: Python<'_>) -> PyResult<bool> {
        // Reciprocity is brief in every field, where Euler's criterion can take seconds.
        Ok(self.legendre(py, None)? >= 0)
    }

    /// The power p**times.
    #[pyo3(signature = (times=1, *, timeout=None))]
    fn frobenius(&self, py: Python<'_>, times: usize, timeout: Option<f64>) -> PyResult<Element> {
        timed(py, self.bits(), timeout, |context| self.0.frobenius_with(times, context))
            .map(Element)
    }

    /// The sum of its conjugates: in GF(p), or over a subfield or the source of an embedding.
    #[pyo3(signature = (over=None, *, timeout=None))]
    fn trace(&self, over: Option<&Bound<'_, PyAny>>, timeout: Option<f64>) -> PyResult<Element> {
        let Some(over) = over else { return Ok(Element(self.0.trace())) };
        self.descend(over, timeout, splitfield::Embedding::trace_with).map(Element)
    }

    /// The product of its conjugates: in GF(p), or over a subfield or the source of an embedding.
    #[pyo3(signature = (over=None, *, timeout=None))]
    fn norm(
        &self,
        py: Python<'_>,
        over: Option<&Bound<'_, PyAny>>,
        timeout: Option<f64>,
    ) -> PyResult<Element> {
        let norm = match over {
            Some(over) => self.descend(over, timeout, splitfield::Embedding::norm_with),
            None => timed(py, self.bits(), timeout, |_| Ok(self.0.norm())),
        };
        norm.map(Element)
    }

    /// The monic polynomial of least degree that has it as a root: over GF(p), a subfield or the
    /// source of an embedding.
    #[pyo3(signature = (over=None, *, timeout=None))]
    fn minimal_polynomial(
        &self,
        py: Python<'_>,
        over: Option<&Bound<'_, PyAny>>,
        timeout: Option<f64>,
    ) -> PyResult<Poly> {
        let minimal = match over {
            Some(over) => {
                self.descend(over, timeout, splitfield::Embedding::minimal_polynomial_with)
            }
            None => {
                timed(py, self.bits(), timeout, |context| self.0.minimal_polynomial_with(context))
            }
        };
        minimal.map(Poly)
    }

    /// NumPy treats it as a scalar.
    #[pyo3(signature = (ufunc, method, *inputs, **options))]
    fn __array_ufunc__<'py>(
        element: &Bound<'py, Self>,
        ufunc: &Bound<'py, PyAny>,
        method: &str,
        inputs: &Bound<'py, PyTuple>,
        options: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        foreign::call(ufunc.py(), "apply_ufunc", (element, ufunc, method, inputs, options))
    }

    /// Without this, SymPy would take it for its integer.
    fn _sympy_<'py>(element: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        foreign::call(element.py(), "refuse_sympy", (element,))
    }

    fn _repr_latex_(&self) -> String {
        format!("${}$", LATEX.element(&self.0))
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
