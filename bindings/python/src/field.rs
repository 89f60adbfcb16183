//! The class `Field`.

use crate::convert::{exception, integer, natural, reduced, signed, warn};
use crate::element::Element;
use crate::poly::Poly;
use crate::running::{bits, configured, run, run_pass, UNBOUNDED};
use pyo3::exceptions::{PyMemoryError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyFrozenSet, PyList, PySet, PyString, PyTuple};
use splitfield::text::{Note, Reader};
use splitfield::IrreducibleSearch;

/// Values that are read between two looks at the budget and at Ctrl-C.
const BATCH: usize = 1 << 10;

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

    /// The elements of a sequence, which may be endless.
    fn elements<'a>(
        &'a self,
        values: &'a Bound<'_, PyAny>,
    ) -> PyResult<impl Iterator<Item = PyResult<splitfield::Element>> + 'a> {
        let unordered = values.is_instance_of::<PyDict>()
            || values.is_instance_of::<PySet>()
            || values.is_instance_of::<PyFrozenSet>();
        if unordered || values.is_instance_of::<PyBytes>() {
            return Err(PyTypeError::new_err(
                "expected a sequence of integers, constant term first",
            ));
        }
        let py = values.py();
        let checked = move |(i, value): (usize, PyResult<Bound<'_, PyAny>>)| {
            if i % BATCH == BATCH - 1 {
                py.check_signals()?;
                self.0.check_budget(i + 1, &configured(py)).map_err(exception)?;
            }
            self.element(&value?)
        };
        Ok(values.try_iter()?.enumerate().map(checked))
    }

    fn listed(&self, values: &Bound<'_, PyAny>) -> PyResult<Vec<splitfield::Element>> {
        self.elements(values)?.try_fold(Vec::new(), |mut list, element| {
            list.try_reserve(1).map_err(|error| PyMemoryError::new_err(error.to_string()))?;
            list.push(element?);
            Ok(list)
        })
    }

    fn with_coefficients(&self, values: &Bound<'_, PyAny>) -> PyResult<splitfield::Poly> {
        if !values.is_instance_of::<PyList>() && !values.is_instance_of::<PyTuple>() {
            let notes = values.py().import("splitfield._notes")?;
            notes.call_method1("warn_if_descending", (values,))?;
        }
        let mut failure = None;
        let elements = self.elements(values)?;
        let poly =
            self.0.poly(elements.map_while(|c| c.map_err(|e| failure = Some(e)).ok()).fuse());
        failure.map_or_else(|| poly.map_err(exception), Err)
    }

    fn parse(&self, py: Python<'_>, text: &str) -> PyResult<splitfield::Poly> {
        let (poly, notes) = run(py, UNBOUNDED, |context| {
            let mut reader = Reader::new().field(&self.0).context(context);
            Ok((reader.poly(text)?, reader.take_notes()))
        })?;
        // Python has no flags.
        let reworded =
            |note: &Note| note.to_string().replace("--integers elements", "as entries of a list");
        notes.iter().try_for_each(|note| warn(py, reworded(note))).map(|()| poly)
    }
}

#[pymethods]
impl Field {
    #[new]
    #[pyo3(signature = (order, modulus=None))]
    fn new(order: &Bound<'_, PyAny>, modulus: Option<&Bound<'_, PyAny>>) -> PyResult<Field> {
        let (py, order) = (order.py(), natural(order)?);
        let Some(modulus) = modulus else {
            return run(py, UNBOUNDED, |context| {
                splitfield::Field::with_order_with(order, context)
            })
            .map(Field);
        };
        let base = run(py, order.bits(), |context| {
            splitfield::Field::prime_field_of_order_with(&order, context)
        })?;
        let modulus = Field(base).poly(modulus)?.0;
        match run(py, bits(&modulus), |context| {
            splitfield::Field::extension_with(&modulus, context)
        })? {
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
            self.parse(source.py(), &text.to_cow()?)
        } else if let Ok(poly) = source.cast::<Poly>() {
            let (poly, zero) = (&poly.get().0, self.0.poly([0u8; 0]));
            // The sum is a copy, and refuses another field.
            run_pass(source.py(), poly, || zero + poly)
        } else {
            self.with_coefficients(source)
        };
        poly.map(Poly)
    }

    /// A random monic polynomial, which the seed determines.
    #[pyo3(signature = (degree, seed=0))]
    fn random_poly(&self, py: Python<'_>, degree: usize, seed: u64) -> PyResult<Poly> {
        let poly = run(py, degree.saturating_mul(self.0.order().bits()), |context| {
            self.0.check_budget(degree.saturating_add(1), context)?;
            self.0.random_poly(degree, seed)
        });
        poly.map(Poly)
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
        run(py, UNBOUNDED, |context| search.run(&context.clone().seed(seed))).map(Poly)
    }

    /// The number of monic irreducible polynomials of this degree.
    fn count_irreducible<'py>(
        &self,
        py: Python<'py>,
        degree: usize,
    ) -> PyResult<Bound<'py, PyAny>> {
        integer(py, &run(py, UNBOUNDED, |_| self.0.count_irreducible(degree))?)
    }

    /// The least generator of the multiplicative group.
    fn primitive_root(&self, py: Python<'_>) -> PyResult<Element> {
        run(py, UNBOUNDED, |context| self.0.primitive_root_with(&[], context)).map(Element)
    }

    /// The polynomial of least degree with these values at these points.
    fn interpolate(&self, points: &Bound<'_, PyAny>, values: &Bound<'_, PyAny>) -> PyResult<Poly> {
        let (py, points, values) = (points.py(), self.listed(points)?, self.listed(values)?);
        let size = points.len().saturating_mul(self.0.order().bits());
        run(py, size, |context| self.0.interpolate_with(points, values, context)).map(Poly)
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
