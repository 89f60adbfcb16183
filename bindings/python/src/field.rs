//! The class `Field`.

use crate::convert::{
    digits, exception, integer, natural, natural_below, naturals, reduced, seed_or_random,
    signed_index,
};
use crate::display::LATEX;
use crate::element::{elements, Element};
use crate::foreign::{self, is_from_galois};
use crate::notation::{self, read};
use crate::poly::Poly;
use crate::running::{bits, run, run_pass, terms, timed, UNBOUNDED};
use crate::scalars::{multiple_of_one, point};
use crate::sequences::{check_collection, polys_in};
use pyo3::exceptions::{PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyString, PyTuple};
use splitfield::{limits, IrreducibleSearch, Natural};

/// The finite field with `order` elements, or with `order**degree` for a prime `order`.
///
/// For p^k with k > 1, `modulus` is the defining polynomial over GF(p): text, ascending
/// coefficients, a Poly, or an integer whose base-p digits are the coefficients. It defaults to
/// the Conway polynomial up to order 2^20, and to a sparse one above. It may stand second, unless
/// it is an integer and the order is prime.
#[pyclass(frozen, eq, hash, module = "splitfield")]
#[derive(Clone, PartialEq, Hash)]
pub struct Field(pub splitfield::Field);

/// An array has `__index__` too, and is told by its length.
fn is_integer(value: &Bound<'_, PyAny>) -> PyResult<bool> {
    Ok(value.hasattr("__index__")? && value.len().is_err())
}

impl Field {
    pub fn element(&self, value: &Bound<'_, PyAny>) -> PyResult<splitfield::Element> {
        if let Ok(element) = value.cast::<Element>() {
            return self.0.element(&element.get().0).map_err(exception);
        }
        if is_from_galois(value) {
            foreign::call(value.py(), "check_galois_scalar", (value, self.clone()))?;
        }
        // The usual integer of a large field is read in one call to Python.
        let bits = self.0.order().bits();
        let is_long = bits > 64 && value.is_exact_instance_of::<PyInt>();
        let (negative, size) = match is_long.then(|| natural_below(value, bits)) {
            Some(Ok(size)) => (false, size),
            _ => signed_index(value)?,
        };
        self.0
            .element(size)
            .map(|element| if negative { -element } else { element })
            .map_err(exception)
    }

    /// What `poly` makes of `source` without options.
    pub fn polynomial(&self, source: &Bound<'_, PyAny>) -> PyResult<splitfield::Poly> {
        if let Ok(text) = source.cast::<PyString>() {
            let text = text.to_cow()?;
            read(source.py(), &self.0, |reader| reader.poly(&text))
        } else if let Ok(poly) = source.cast::<Poly>() {
            let poly = &poly.get().0;
            run_pass(source.py(), (&self.0, terms(poly)), || poly.over(&self.0))
        } else {
            self.with_coefficients(source)
        }
    }

    /// The list of coefficients, if `value` is a galois.Poly over GF(p).
    fn galois_digits<'py>(&self, value: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, PyAny>>> {
        if value.is_instance_of::<Element>() || !is_from_galois(value) {
            return Ok(None);
        }
        let digits = foreign::call(value.py(), "galois_digits", (value, self.clone()))?;
        Ok((!digits.is_none()).then_some(digits))
    }

    /// p^`degree`, for this prime field.
    fn order_of_extension(&self, degree: &Bound<'_, PyAny>) -> PyResult<Natural> {
        let (py, degree) = (degree.py(), natural(degree)?.to_u64().unwrap_or(u64::MAX));
        if degree == 0 {
            return Err(PyValueError::new_err("the degree of a field is at least 1"));
        }
        if degree > (limits::FIELD_BITS / (self.0.order().bits() - 1)) as u64 {
            return Err(PyOverflowError::new_err(format!(
                "the size of the field in bits is past the limit of {}",
                limits::FIELD_BITS
            )));
        }
        natural(&self.order(py)?.pow(degree, py.None())?)
    }

    /// The extension of this prime field by `modulus`, which must have `order` elements.
    fn extension_of_order(
        &self,
        modulus: &Bound<'_, PyAny>,
        order: &Natural,
        timeout: Option<f64>,
    ) -> PyResult<Field> {
        let py = modulus.py();
        let modulus = if is_integer(modulus)? {
            let number = natural(modulus)?;
            if number < *order || number.bits() > order.bits() + self.0.order().bits() {
                return Err(PyValueError::new_err(format!(
                    "the digits of this integer in base {} are no modulus for the order {order}",
                    self.0.order()
                )));
            }
            let digits = digits(&integer(py, &number)?, self.0.order(), 0)?;
            self.with_coefficients(PyList::new(py, digits)?.as_any())?
        } else {
            self.polynomial(modulus)?
        };
        match timed(py, bits(&modulus), timeout, |context| {
            splitfield::Field::extension_with(&modulus, context)
        })? {
            field if field.order() == order => Ok(Field(field)),
            field => Err(PyValueError::new_err(format!(
                "this modulus defines {field}, which has another order"
            ))),
        }
    }

    /// The size of `count` elements, for `run`.
    pub fn bits(&self, count: usize) -> usize {
        count.saturating_mul(self.0.order().bits())
    }
}

#[pymethods]
impl Field {
    #[new]
    #[pyo3(signature = (order, degree=None, modulus=None, *, timeout=None))]
    fn new(
        order: &Bound<'_, PyAny>,
        degree: Option<&Bound<'_, PyAny>>,
        modulus: Option<&Bound<'_, PyAny>>,
        timeout: Option<f64>,
    ) -> PyResult<Field> {
        let (py, order) = (order.py(), natural(order)?);
        let by_order = |order: Natural| {
            timed(py, UNBOUNDED, timeout, |context| {
                splitfield::Field::with_order_with(order, context).map(Field)
            })
        };
        if degree.is_none() && modulus.is_none() {
            return by_order(order);
        }
        let base = timed(py, order.bits(), timeout, |context| {
            splitfield::Field::prime_field_of_order_with(&order, context).map(Field)
        })?;
        let (order, modulus) = match (degree, modulus) {
            (Some(degree), _) if *base.0.order() == order && is_integer(degree)? => {
                (base.order_of_extension(degree)?, modulus)
            }
            (Some(_), Some(_)) => {
                return Err(PyValueError::new_err(
                    "give Field(order, modulus), or Field(prime, degree, modulus)",
                ))
            }
            (second, modulus) => (order, second.or(modulus)),
        };
        match modulus {
            Some(modulus) => base.extension_of_order(modulus, &order, timeout),
            None => by_order(order),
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

    /// The defining polynomial of an extension over GF(p), or None. For a tower, see `steps`.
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

    /// The subfield GF(p).
    #[getter]
    fn prime_field(&self) -> Field {
        Field(self.0.prime_field())
    }

    /// The element that an integer stands for: modulo p, or in GF(p^k) by its base-p digits.
    /// It also takes text, or a list of the coefficients of 1, a, a**2, ...
    fn __call__(&self, value: &Bound<'_, PyAny>) -> PyResult<Element> {
        let element = if let Ok(text) = value.cast::<PyString>() {
            let text = text.to_cow()?;
            read(value.py(), &self.0, |reader| reader.element(&text))
        } else if value.is_instance_of::<PyList>() || value.is_instance_of::<PyTuple>() {
            self.0.element_from_coefficients(self.prime_field().listed(value)?).map_err(exception)
        } else if let Some(digits) = self.galois_digits(value)? {
            return self.__call__(&digits);
        } else {
            self.element(value)
        };
        element.map(Element)
    }

    /// The sum of n ones: n modulo p. In GF(p^k), field(n) reads the digits of n instead.
    fn multiple_of_one(&self, n: &Bound<'_, PyAny>) -> PyResult<Element> {
        multiple_of_one(&self.0, n).map(Element)
    }

    /// Its elements in ascending order, one at a time.
    fn __iter__<'py>(field: &Bound<'py, Field>) -> PyResult<Bound<'py, PyAny>> {
        let builtins = field.py().import("builtins")?;
        let integers = builtins.call_method1("range", (field.get().order(field.py())?,))?;
        builtins.call_method1("map", (field, integers))
    }

    /// Without this, `in` would go through every element.
    fn __contains__(&self, value: &Bound<'_, PyAny>) -> bool {
        value.cast::<Element>().is_ok_and(|element| *element.get().0.field() == self.0)
    }

    /// A polynomial from text, or from coefficients with the constant term first.
    ///
    /// `format` names the form of a text, and `width` is the degree of a CRC word.
    #[pyo3(signature = (source, *, format=None, width=None))]
    fn poly(
        &self,
        source: &Bound<'_, PyAny>,
        format: Option<&str>,
        width: Option<usize>,
    ) -> PyResult<Poly> {
        if format.is_none() && width.is_none() {
            return self.polynomial(source).map(Poly);
        }
        let not_text = |_| PyTypeError::new_err("`format` and `width` are for text");
        let text = source.cast::<PyString>().map_err(not_text)?.to_cow()?;
        let format = notation::format(format.unwrap_or("auto"))?;
        let poly = read(source.py(), &self.0, |reader| {
            let chosen = reader.clone().format(format);
            *reader = width.into_iter().fold(chosen, splitfield::text::Reader::width);
            reader.poly(&text)
        });
        poly.map(Poly)
    }

    /// The monic polynomial with these roots, each as often as it is given.
    #[pyo3(signature = (roots, *, timeout=None))]
    fn poly_from_roots(&self, roots: &Bound<'_, PyAny>, timeout: Option<f64>) -> PyResult<Poly> {
        let (py, roots) = (roots.py(), self.listed_in_any_order(roots)?);
        timed(py, self.bits(roots.len()), timeout, |context| {
            self.0.poly_from_roots_with(roots, context).map(Poly)
        })
    }

    /// The product of many polynomials, by a balanced tree.
    #[pyo3(signature = (factors, *, timeout=None))]
    fn product(&self, factors: &Bound<'_, PyAny>, timeout: Option<f64>) -> PyResult<Poly> {
        check_collection(factors)?;
        let polys = polys_in(factors)?;
        timed(factors.py(), UNBOUNDED, timeout, |context| {
            self.0.product_with(polys.iter().map(|poly| &poly.get().0), context).map(Poly)
        })
    }

    /// A random element. A seed determines it, and without one it follows the module `random`.
    #[pyo3(signature = (seed=None))]
    fn random_element(&self, py: Python<'_>, seed: Option<u64>) -> PyResult<Element> {
        Ok(Element(self.0.random_element(seed_or_random(py, seed)?)))
    }

    /// A random monic polynomial, which the seed determines. With None it follows `random`.
    #[pyo3(signature = (degree, seed=Some(0)), text_signature = "($self, degree, seed=0)")]
    fn random_poly(&self, py: Python<'_>, degree: usize, seed: Option<u64>) -> PyResult<Poly> {
        let seed = seed_or_random(py, seed)?;
        let poly = run(py, self.bits(degree), |context| {
            self.0.check_budget(degree.saturating_add(1), context)?;
            self.0.random_poly(degree, seed)
        });
        poly.map(Poly)
    }

    /// A monic irreducible polynomial: random by seed, or the first sparse one.
    ///
    /// A primitive one needs the factors of q**degree - 1, of which any hard ones may be given.
    #[pyo3(
        signature = (degree, *, seed=Some(0), sparse=false, primitive=false, known_factors=Vec::new(), timeout=None),
        text_signature = "($self, degree, *, seed=0, sparse=False, primitive=False, known_factors=(), timeout=None)"
    )]
    #[allow(clippy::too_many_arguments)] // They are Python's keywords.
    fn find_irreducible(
        &self,
        py: Python<'_>,
        degree: usize,
        seed: Option<u64>,
        sparse: bool,
        primitive: bool,
        known_factors: Vec<Bound<'_, PyAny>>,
        timeout: Option<f64>,
    ) -> PyResult<Poly> {
        let search = IrreducibleSearch::new(&self.0, degree).sparse(sparse).primitive(primitive);
        let (search, seed) =
            (search.known_factors(&naturals(&known_factors)?), seed_or_random(py, seed)?);
        timed(py, UNBOUNDED, timeout, |context| search.run(&context.clone().seed(seed))).map(Poly)
    }

    /// A monic irreducible polynomial, built with no search. At a high degree that is far faster.
    #[pyo3(signature = (degree, *, timeout=None))]
    fn construct_irreducible(
        &self,
        py: Python<'_>,
        degree: usize,
        timeout: Option<f64>,
    ) -> PyResult<Poly> {
        timed(py, UNBOUNDED, timeout, |context| self.0.construct_irreducible_with(degree, context))
            .map(Poly)
    }

    /// The number of monic irreducible polynomials of this degree.
    #[pyo3(signature = (degree, *, timeout=None))]
    fn count_irreducible<'py>(
        &self,
        py: Python<'py>,
        degree: usize,
        timeout: Option<f64>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let count = |context: &_| self.0.count_irreducible_with(degree, context);
        integer(py, &timed(py, UNBOUNDED, timeout, count)?)
    }

    /// The n-th cyclotomic polynomial.
    #[pyo3(signature = (n, *, timeout=None))]
    fn cyclotomic(&self, py: Python<'_>, n: usize, timeout: Option<f64>) -> PyResult<Poly> {
        timed(py, UNBOUNDED, timeout, |context| self.0.cyclotomic_with(n, context)).map(Poly)
    }

    /// The orbits of multiplication by q modulo n, each from its least member on.
    #[pyo3(signature = (n, *, timeout=None))]
    fn cyclotomic_cosets(
        &self,
        py: Python<'_>,
        n: usize,
        timeout: Option<f64>,
    ) -> PyResult<Vec<Vec<usize>>> {
        timed(py, UNBOUNDED, timeout, |context| self.0.cyclotomic_cosets_with(n, context))
    }

    /// The least generator of the multiplicative group, given any hard-to-find factors of q - 1.
    #[pyo3(signature = (known_factors=Vec::new(), *, timeout=None))]
    fn primitive_root(
        &self,
        py: Python<'_>,
        known_factors: Vec<Bound<'_, PyAny>>,
        timeout: Option<f64>,
    ) -> PyResult<Element> {
        let known = naturals(&known_factors)?;
        timed(py, UNBOUNDED, timeout, |context| self.0.primitive_root_with(&known, context))
            .map(Element)
    }

    /// The polynomial of least degree with these values at these points.
    #[pyo3(signature = (points, values, *, timeout=None))]
    fn interpolate(
        &self,
        points: &Bound<'_, PyAny>,
        values: &Bound<'_, PyAny>,
        timeout: Option<f64>,
    ) -> PyResult<Poly> {
        let (py, points, values) = (points.py(), self.listed(points)?, self.listed(values)?);
        timed(py, self.bits(points.len()), timeout, |context| {
            self.0.interpolate_with(points, values, context).map(Poly)
        })
    }

    /// f(start), f(start + 1), ..., `count` of them, for the f of least degree with these values at 0, 1, ...
    #[pyo3(signature = (values, start, count, *, timeout=None))]
    fn shift_samples(
        &self,
        values: &Bound<'_, PyAny>,
        start: &Bound<'_, PyAny>,
        count: usize,
        timeout: Option<f64>,
    ) -> PyResult<Vec<Element>> {
        let (py, values, start) = (values.py(), self.listed(values)?, point(&self.0, start)?);
        timed(py, self.bits(values.len().max(count)), timeout, |context| {
            self.0.shift_samples_with(values, start, count, context).map(elements)
        })
    }

    /// The monic characteristic polynomial of a shortest linear recurrence that `terms` obey.
    #[pyo3(signature = (terms, *, timeout=None))]
    fn berlekamp_massey(&self, terms: &Bound<'_, PyAny>, timeout: Option<f64>) -> PyResult<Poly> {
        let (py, terms) = (terms.py(), self.listed(terms)?);
        timed(py, self.bits(terms.len()), timeout, |context| {
            self.0.berlekamp_massey_with(terms, context).map(Poly)
        })
    }

    fn _repr_latex_(&self) -> String {
        format!("$\\mathrm{{GF}}{}$", LATEX.field(&self.0))
    }

    pub fn __repr__(&self) -> String {
        if let Some((letter, modulus)) = self.named_step() {
            let below = Field(modulus.field().clone()).__repr__();
            return format!("{below}.extension('{}')", modulus.in_variable(&letter.to_string()));
        }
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
        if let Some((letter, modulus)) = self.named_step() {
            return reduced(py, "tower", Poly(modulus), letter);
        }
        reduced(
            py,
            "field",
            self.order(py)?,
            self.modulus().map(|modulus| modulus.coeffs(py)).transpose()?,
        )
    }
}
