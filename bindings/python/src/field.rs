//! The class `Field`.

use crate::convert::{exception, integer, natural, reduced, signed};
use crate::element::Element;
use crate::poly::Poly;
use crate::running::run;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyFrozenSet, PySet, PyString, PyTuple};
use splitfield::IrreducibleSearch;

/// The finite field with `order` elements.
///
/// For p^k with k > 1, `modulus` is the defining polynomial over GF(p): text, ascending
/// coefficients or a Poly. It defaults to the Conway polynomial up to order 2^20, and to a
/// sparse one above.
#[pyclass(frozen, eq, hash, module = "splitfield")]
#[derive(PartialEq, Hash)]
pub struct Field(pub splitfield::Field);

impl Field {
    pub fn element(&self, value: &Bound<'_, PyAny>) -> PyResult<splitfield::Element> {
        if let Ok(element) = value.cast::<Element>() {
            return self.0.element(&element.get().0).map_err(exception);
        }
        let (negative, size) = signed(value)?;
        self.0
            .element(size)
            .map(|element| if negative { -element } else { element })
            .map_err(exception)
    }

    pub fn elements(&self, values: &Bound<'_, PyAny>) -> PyResult<Vec<splitfield::Element>> {
        let unordered = values.is_instance_of::<PyDict>()
            || values.is_instance_of::<PySet>()
            || values.is_instance_of::<PyFrozenSet>();
        if unordered || values.is_instance_of::<PyBytes>() {
            return Err(PyTypeError::new_err(
                "expected a sequence of integers, constant term first",
            ));
        }
        let check = |(i, value): (usize, PyResult<Bound<'_, PyAny>>)| {
            if i > splitfield::limits::DEGREE {
                return Err(pyo3::exceptions::PyOverflowError::new_err(
                    "the number of values is past the limit on the degree",
                ));
            }
            values.py().check_signals().and_then(|()| self.element(&value?))
        };
        values.try_iter()?.enumerate().map(check).collect()
    }
}

#[pymethods]
impl Field {
    #[new]
    #[pyo3(signature = (order, modulus=None))]
    fn new(order: &Bound<'_, PyAny>, modulus: Option<&Bound<'_, PyAny>>) -> PyResult<Field> {
        let (py, order) = (order.py(), natural(order)?);
        let size = if order.bits() <= 64 { 0 } else { usize::MAX };
        let Some(modulus) = modulus else {
            return run(py, size, |context| splitfield::Field::with_order_with(order, &context))
                .map(Field);
        };
        let base = Field(
            py.detach(|| splitfield::Field::prime_field_of_order(&order)).map_err(exception)?,
        );
        let modulus = base.poly(modulus)?.0;
        match run(py, size, |_| splitfield::Field::extension(&modulus))? {
            field if *field.order() == order => Ok(Field(field)),
            field => Err(PyValueError::new_err(format!(
                "this modulus defines {field}, which has another order"
            ))),
        }
    }

    /// The prime p.
    #[getter]
    fn characteristic<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        integer(py, self.0.characteristic())
    }

    /// The k of GF(p^k).
    #[getter]
    fn degree(&self) -> usize {
        self.0.degree()
    }

    /// The number of elements.
    #[getter]
    fn order<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        integer(py, self.0.order())
    }

    /// The defining polynomial of an extension, or None.
    #[getter]
    fn modulus(&self) -> Option<Poly> {
        self.0.modulus().map(Poly)
    }

    /// The root `a` of the defining polynomial, or None.
    #[getter]
    fn generator(&self) -> Option<Element> {
        self.0.generator().map(Element)
    }

    /// The polynomial x.
    #[getter]
    fn x(&self) -> Poly {
        Poly(self.0.x())
    }

    /// The element that an integer stands for: modulo p, or in GF(p^k) by its base-p digits.
    fn __call__(&self, value: &Bound<'_, PyAny>) -> PyResult<Element> {
        self.element(value).map(Element)
    }

    /// A polynomial from text, or from coefficients with the constant term first.
    fn poly(&self, source: &Bound<'_, PyAny>) -> PyResult<Poly> {
        let poly = if let Ok(text) = source.cast::<PyString>() {
            let text = text.to_cow()?;
            source.py().detach(|| self.0.parse(&text))
        } else if let Ok(poly) = source.cast::<Poly>() {
            self.0.product([&poly.get().0])
        } else {
            self.0.poly(self.elements(source)?)
        };
        poly.map(Poly).map_err(exception)
    }

    /// A random monic polynomial, which the seed determines.
    #[pyo3(signature = (degree, seed=0))]
    fn random_poly(&self, degree: usize, seed: u64) -> PyResult<Poly> {
        self.0.random_poly(degree, seed).map(Poly).map_err(exception)
    }

    /// A monic irreducible polynomial: random by seed, or the first sparse one.
    #[pyo3(signature = (degree, *, seed=0, sparse=false, primitive=false))]
    fn find_irreducible(
        &self,
        py: Python<'_>,
        degree: usize,
        seed: u64,
        sparse: bool,
        primitive: bool,
    ) -> PyResult<Poly> {
        let search = IrreducibleSearch::new(&self.0, degree).sparse(sparse).primitive(primitive);
        run(py, usize::MAX, |context| search.run(&context.seed(seed))).map(Poly)
    }

    /// The number of monic irreducible polynomials of this degree.
    fn count_irreducible<'py>(
        &self,
        py: Python<'py>,
        degree: usize,
    ) -> PyResult<Bound<'py, PyAny>> {
        integer(py, &py.detach(|| self.0.count_irreducible(degree)).map_err(exception)?)
    }

    /// The least generator of the multiplicative group.
    fn primitive_root(&self, py: Python<'_>) -> PyResult<Element> {
        run(py, usize::MAX, |context| self.0.primitive_root_with(&[], &context)).map(Element)
    }

    /// The polynomial of least degree with these values at these points.
    fn interpolate(&self, points: &Bound<'_, PyAny>, values: &Bound<'_, PyAny>) -> PyResult<Poly> {
        let (py, points, values) = (points.py(), self.elements(points)?, self.elements(values)?);
        run(py, 0, |_| self.0.interpolate(points, values)).map(Poly)
    }

    pub fn __repr__(&self) -> String {
        match self.0.modulus() {
            Some(modulus) => format!(
                "Field({}**{}, '{}')",
                self.0.characteristic(),
                self.0.degree(),
                modulus.in_variable("a")
            ),
            None => format!("Field({})", self.0.order()),
        }
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    /// The modulus is always stored, so that a pickle does not depend on the default.
    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        reduced(
            py,
            "field",
            self.order(py)?,
            self.modulus().map(|modulus| modulus.coeffs(py)).transpose()?,
        )
    }
}
