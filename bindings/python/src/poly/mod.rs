//! The class `Poly`.

mod evaluation;
mod operators;
mod sizes;

use crate::arrays::{has_word_elements, packed_poly, to_numpy};
use crate::convert::{
    hash, integer, natural, naturals, reduced, seed_or_random, signed, text, warn, BATCH,
};
use crate::display::{LATEX, PLAIN};
use crate::element::{elements, Element};
use crate::factoring::{self, counted, factors, Factors, Options};
use crate::field::Field;
use crate::foreign;
use crate::notation;
use crate::rearranging::{compose, gathered};
use crate::running::{bits, run_pass, terms, timed, UNBOUNDED};
use crate::scalars::point;
use operators::{add, compare, divide, divide_exactly, shift_count, subtract};
use pyo3::basic::CompareOp;
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyMemoryView, PyRange, PySlice, PyString, PyTuple};
use pyo3::IntoPyObjectExt;
use splitfield::PreparedModulus;

/// A polynomial over a Field. Make one with Field.poly.
#[pyclass(frozen, module = "splitfield")]
pub struct Poly(pub splitfield::Poly);

type Value = splitfield::Poly;

pub fn polys(values: Vec<Value>) -> Vec<Poly> {
    values.into_iter().map(Poly).collect()
}

fn counted_roots(roots: Vec<(splitfield::Element, usize)>) -> Vec<(Element, usize)> {
    roots.into_iter().map(|(root, times)| (Element(root), times)).collect()
}

impl Poly {
    /// The coefficients in a Python iterator, for the `degrees` of a range.
    fn walk<'py>(
        poly: &Bound<'py, Poly>,
        degrees: Bound<'py, PyRange>,
    ) -> PyResult<Bound<'py, PyAny>> {
        poly.py().import("builtins")?.call_method1("map", (poly.getattr("__getitem__")?, degrees))
    }

    fn warn_if_constant(&self, py: Python<'_>) -> PyResult<()> {
        if self.0.degree() != Some(0) {
            return Ok(());
        }
        warn(py, "this polynomial is a constant; to ask about an element c, use x - c")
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
    pub fn coeffs<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        if let Some(words) = (terms(&self.0) <= BATCH).then(|| self.0.to_u64s()).flatten() {
            return words.into_bound_py_any(py);
        }
        // A long list grows in Python's memory, whose end is an exception.
        if has_word_elements(self.0.field()) {
            let view = PyMemoryView::from(packed_poly(py, &self.0)?.as_any())?;
            return view.call_method1("cast", ("Q",))?.call_method0("tolist");
        }
        let list = PyList::empty(py);
        for coefficient in self.0.coefficients() {
            py.check_signals()?;
            list.append(integer(py, &coefficient.to_natural())?)?;
        }
        Ok(list.into_any())
    }

    /// For `to_numpy`.
    fn _array<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        match has_word_elements(self.0.field()) {
            true => to_numpy(packed_poly(py, &self.0)?),
            false => py.import("numpy")?.call_method1("array", (self.coeffs(py)?, "O")),
        }
    }

    /// The coefficient of the highest term, or zero for zero.
    fn leading_coefficient(&self) -> Element {
        Element(self.0.leading_coefficient())
    }

    /// Whether it is 0.
    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// Whether it is 1.
    fn is_one(&self) -> bool {
        terms(&self.0) == 1 && self.is_monic()
    }

    /// Whether its leading coefficient is 1.
    fn is_monic(&self) -> bool {
        self.leading_coefficient().is_one()
    }

    fn __len__(&self) -> usize {
        terms(&self.0)
    }

    /// A slice is the polynomial with that slice of the list of coefficients.
    fn __getitem__(&self, index: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        let py = index.py();
        let Ok(slice) = index.cast::<PySlice>() else {
            let degree = usize::try_from(index.extract::<isize>()?)
                .map_err(|_| PyIndexError::new_err("a degree is not negative"))?;
            return Element(self.0.coefficient(degree)).into_py_any(py);
        };
        let span = slice.indices(terms(&self.0) as isize)?;
        let part = match (span.start, span.step) {
            (0, 1) => run_pass(py, &self.0, || Ok(self.0.truncated(span.slicelength))),
            (start, step) => gathered(py, &self.0, span.slicelength, |i| {
                self.0.coefficient((start + step * i as isize) as usize)
            }),
        };
        Poly(part?).into_py_any(py)
    }

    /// Without this, iteration would ask for the zeros past the degree for ever.
    fn __iter__<'py>(poly: &Bound<'py, Poly>) -> PyResult<Bound<'py, PyAny>> {
        Poly::walk(poly, PyRange::new(poly.py(), 0, poly.get().degree() + 1)?)
    }

    fn __reversed__<'py>(poly: &Bound<'py, Poly>) -> PyResult<Bound<'py, PyAny>> {
        Poly::walk(poly, PyRange::new_with_step(poly.py(), poly.get().degree(), -1, -1)?)
    }

    fn __lshift__(&self, py: Python<'_>, count: isize) -> PyResult<Poly> {
        let count = shift_count(count)?;
        let len = if self.0.is_zero() { 0 } else { terms(&self.0).saturating_add(count) };
        // A degree below zero wraps past the top, where the coefficients are zero.
        gathered(py, &self.0, len, |i| self.0.coefficient(i.wrapping_sub(count))).map(Poly)
    }

    fn __rshift__(&self, py: Python<'_>, count: isize) -> PyResult<Poly> {
        let count = shift_count(count)?;
        let len = terms(&self.0).saturating_sub(count);
        gathered(py, &self.0, len, |i| self.0.coefficient(i + count)).map(Poly)
    }

    fn __bool__(&self) -> bool {
        !self.0.is_zero()
    }

    /// To `==`, an element or an integer is a constant, as beside any other operator. Polynomials
    /// over one field are ordered as factors are: by degree, and then from the highest term down.
    fn __richcmp__(&self, other: &Bound<'_, PyAny>, test: CompareOp) -> PyResult<Py<PyAny>> {
        let holds = match (test, other.cast::<Poly>()) {
            (CompareOp::Eq | CompareOp::Ne, _) => self
                .operand(other)?
                .map(|value| (self.0 == *value) == matches!(test, CompareOp::Eq)),
            (_, Ok(other)) => Some(test.matches(compare(&self.0, &other.get().0)?)),
            (_, Err(_)) => None,
        };
        holds.map_or_else(|| Ok(other.py().NotImplemented()), |holds| holds.into_py_any(other.py()))
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        match terms(&self.0) {
            0 | 1 => Element(self.0.coefficient(0)).__hash__(py),
            _ => Ok(hash(&self.0)),
        }
    }

    /// The value at a point, the composition with a Poly, or the values at a list or an array.
    fn __call__<'py>(&self, point: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        self.apply_to(point)
    }

    fn __pos__(poly: Py<Self>) -> Py<Self> {
        poly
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

    /// Exact division.
    fn __truediv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, divide_exactly)
    }

    fn __rtruediv__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.binary(other, |a, b, context| divide_exactly(b, a, context))
    }

    fn __divmod__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, divide)
    }

    fn __rdivmod__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.operate(other, |a, b, context| divide(b, a, context))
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

    /// A power modulo `modulus`, as pow() gives it. The exponent may be negative.
    #[pyo3(signature = (exponent, modulus, *, timeout=None))]
    fn pow_mod(
        &self,
        exponent: &Bound<'_, PyAny>,
        modulus: &Bound<'_, PyAny>,
        timeout: Option<f64>,
    ) -> PyResult<Poly> {
        let ((negative, size), modulus) = (signed(exponent)?, self.argument(modulus)?);
        timed(exponent.py(), self.pair_bits(&modulus).max(size.bits()), timeout, |context| {
            let inverse =
                negative.then(|| self.0.inverse_mod_with(&modulus, context)).transpose()?;
            inverse.as_ref().unwrap_or(&self.0).pow_mod_with(size, &modulus, context).map(Poly)
        })
    }

    /// The multiple whose leading coefficient is 1.
    fn monic(&self, py: Python<'_>) -> PyResult<Poly> {
        run_pass(py, &self.0, || Ok(self.0.monic())).map(Poly)
    }

    /// The formal derivative.
    fn derivative(&self, py: Python<'_>) -> PyResult<Poly> {
        run_pass(py, &self.0, || Ok(self.0.derivative())).map(Poly)
    }

    /// The inverse modulo `modulus`.
    #[pyo3(signature = (modulus, *, timeout=None))]
    fn inverse_mod(&self, modulus: &Bound<'_, PyAny>, timeout: Option<f64>) -> PyResult<Poly> {
        self.paired(modulus, timeout, Value::inverse_mod_with).map(Poly)
    }

    /// The monic greatest common divisor.
    #[pyo3(signature = (other, *, timeout=None))]
    fn gcd(&self, other: &Bound<'_, PyAny>, timeout: Option<f64>) -> PyResult<Poly> {
        self.paired(other, timeout, Value::gcd_with).map(Poly)
    }

    /// (g, u, v) with u*self + v*other == g, the gcd.
    #[pyo3(signature = (other, *, timeout=None))]
    fn xgcd(&self, other: &Bound<'_, PyAny>, timeout: Option<f64>) -> PyResult<(Poly, Poly, Poly)> {
        self.paired(other, timeout, Value::xgcd_with).map(|(g, u, v)| (Poly(g), Poly(u), Poly(v)))
    }

    /// The determinant of the Sylvester matrix.
    #[pyo3(signature = (other, *, timeout=None))]
    fn resultant(&self, other: &Bound<'_, PyAny>, timeout: Option<f64>) -> PyResult<Element> {
        self.paired(other, timeout, Value::resultant_with).map(Element)
    }

    /// (r, u, v) with u*self + v*other == r, the resultant.
    #[pyo3(signature = (other, *, timeout=None))]
    fn resultant_cofactors(
        &self,
        other: &Bound<'_, PyAny>,
        timeout: Option<f64>,
    ) -> PyResult<(Element, Poly, Poly)> {
        self.paired(other, timeout, Value::resultant_cofactors_with)
            .map(|(r, u, v)| (Element(r), Poly(u), Poly(v)))
    }

    /// The discriminant.
    #[pyo3(signature = (*, timeout=None))]
    fn discriminant(&self, py: Python<'_>, timeout: Option<f64>) -> PyResult<Element> {
        self.timed(py, timeout, Value::discriminant_with).map(Element)
    }

    /// self(inner).
    #[pyo3(signature = (inner, *, timeout=None))]
    fn compose(&self, inner: &Bound<'_, PyAny>, timeout: Option<f64>) -> PyResult<Poly> {
        let (py, inner) = (inner.py(), self.argument(inner)?);
        let size = bits(&self.0).saturating_mul(terms(&inner).max(1)).max(bits(&inner));
        timed(py, size, timeout, |context| compose(&self.0, &inner, context)).map(Poly)
    }

    /// self(inner) modulo `modulus`. For several, see PreparedModulus.composition.
    #[pyo3(signature = (inner, modulus, *, timeout=None))]
    fn compose_mod(
        &self,
        inner: &Bound<'_, PyAny>,
        modulus: &Bound<'_, PyAny>,
        timeout: Option<f64>,
    ) -> PyResult<Poly> {
        let (py, inner, modulus) = (inner.py(), self.argument(inner)?, self.argument(modulus)?);
        timed(py, self.pair_bits(&inner).max(bits(&modulus)), timeout, |context| {
            match modulus.degree() {
                // It is zero, once the three fields are known to agree.
                Some(0) => (&self.0 % &*modulus) * &*inner,
                _ => PreparedModulus::new_with(&modulus, context)?
                    .composition(&inner, 1)?
                    .apply(&self.0),
            }
        })
        .map(Poly)
    }

    /// self(x + shift).
    #[pyo3(signature = (shift, *, timeout=None))]
    fn taylor_shift(&self, shift: &Bound<'_, PyAny>, timeout: Option<f64>) -> PyResult<Poly> {
        let (py, shift) = (shift.py(), point(self.0.field(), shift)?);
        self.timed(py, timeout, |f, context| f.taylor_shift_with(shift, context)).map(Poly)
    }

    /// The values at many points, in quasi-linear time.
    #[pyo3(signature = (points, *, timeout=None))]
    fn evaluate_many(
        &self,
        points: &Bound<'_, PyAny>,
        timeout: Option<f64>,
    ) -> PyResult<Vec<Element>> {
        let (py, points) = (points.py(), self.field().listed(points)?);
        self.series(py, points.len(), timeout, |f, _, context| {
            f.evaluate_many_with(points, context)
        })
        .map(elements)
    }

    /// Term `index`, counted from 0, of the sequence that has this characteristic polynomial and
    /// starts with `initial`.
    #[pyo3(signature = (initial, index, *, timeout=None))]
    fn recurrence_term(
        &self,
        initial: &Bound<'_, PyAny>,
        index: &Bound<'_, PyAny>,
        timeout: Option<f64>,
    ) -> PyResult<Element> {
        let (py, initial, index) = (index.py(), self.field().listed(initial)?, natural(index)?);
        timed(py, bits(&self.0).max(index.bits()), timeout, |context| {
            self.0.recurrence_term_with(initial, index, context).map(Element)
        })
    }

    /// 1/self modulo x**length. The constant term must not be zero.
    #[pyo3(signature = (length, *, timeout=None))]
    fn series_inverse(
        &self,
        py: Python<'_>,
        length: usize,
        timeout: Option<f64>,
    ) -> PyResult<Poly> {
        self.series(py, length, timeout, Value::series_inverse_with).map(Poly)
    }

    /// The logarithm modulo x**length. The constant term must be 1, and `length` at most p.
    #[pyo3(signature = (length, *, timeout=None))]
    fn series_log(&self, py: Python<'_>, length: usize, timeout: Option<f64>) -> PyResult<Poly> {
        self.series(py, length, timeout, Value::series_log_with).map(Poly)
    }

    /// The exponential modulo x**length. The constant term must be 0, and `length` at most p.
    #[pyo3(signature = (length, *, timeout=None))]
    fn series_exp(&self, py: Python<'_>, length: usize, timeout: Option<f64>) -> PyResult<Poly> {
        self.series(py, length, timeout, Value::series_exp_with).map(Poly)
    }

    /// A square root modulo x**length, or None.
    #[pyo3(signature = (length, *, timeout=None))]
    fn series_sqrt(
        &self,
        py: Python<'_>,
        length: usize,
        timeout: Option<f64>,
    ) -> PyResult<Option<Poly>> {
        Ok(self.series(py, length, timeout, Value::series_sqrt_with)?.map(Poly))
    }

    /// A power modulo x**length.
    #[pyo3(signature = (exponent, length, *, timeout=None))]
    fn series_pow(
        &self,
        exponent: &Bound<'_, PyAny>,
        length: usize,
        timeout: Option<f64>,
    ) -> PyResult<Poly> {
        let (py, exponent) = (exponent.py(), natural(exponent)?);
        timed(py, UNBOUNDED, timeout, |context| self.0.series_pow_with(exponent, length, context))
            .map(Poly)
    }

    /// (unit, [(monic irreducible, multiplicity), ...]).
    ///
    /// `degrees` is a range, outside which no factor is sought. `verify` checks the result without
    /// factoring. `progress` is called with a Progress, on this thread. `checkpoint` is a file that
    /// the job resumes from, and saves to every `checkpoint_interval` seconds. `resume` takes a
    /// checkpoint's bytes instead. An exception that stops the job, such as TimeoutError after
    /// `timeout` seconds, has a Partial as its attribute `partial`.
    #[pyo3(
        signature = (
            *, algorithm="auto", degrees=None, seed=Some(0), verify=false, progress=None,
            resume=None, checkpoint=None, checkpoint_interval=60.0, timeout=None
        ),
        text_signature = "($self, *, algorithm='auto', degrees=None, seed=0, verify=False, \
            progress=None, resume=None, checkpoint=None, checkpoint_interval=60.0, timeout=None)"
    )]
    #[allow(clippy::too_many_arguments)] // They are Python's keywords.
    fn factor<'py>(
        &self,
        py: Python<'py>,
        algorithm: &str,
        degrees: Option<Bound<'py, PyRange>>,
        seed: Option<u64>,
        verify: bool,
        progress: Option<Py<PyAny>>,
        resume: Option<&[u8]>,
        checkpoint: Option<Bound<'py, PyAny>>,
        checkpoint_interval: f64,
        timeout: Option<f64>,
    ) -> PyResult<Factors> {
        let seed = seed_or_random(py, seed)?;
        let options = Options {
            algorithm,
            degrees,
            seed,
            verify,
            progress,
            resume,
            checkpoint,
            checkpoint_interval,
            timeout,
        };
        factoring::factor(py, &self.0, options)
    }

    /// (unit, [(square-free part, multiplicity), ...]).
    #[pyo3(signature = (*, timeout=None))]
    fn squarefree(&self, py: Python<'_>, timeout: Option<f64>) -> PyResult<Factors> {
        self.timed(py, timeout, Value::squarefree_with).map(factors)
    }

    /// [(product of the factors of one degree, that degree), ...] of a square-free polynomial.
    #[pyo3(signature = (*, timeout=None))]
    fn distinct_degree(
        &self,
        py: Python<'_>,
        timeout: Option<f64>,
    ) -> PyResult<Vec<(Poly, usize)>> {
        self.timed(py, timeout, Value::distinct_degree_with).map(counted)
    }

    /// The monic factors of a product of distinct irreducibles of this degree.
    #[pyo3(signature = (degree, *, timeout=None))]
    fn equal_degree(
        &self,
        py: Python<'_>,
        degree: usize,
        timeout: Option<f64>,
    ) -> PyResult<Vec<Poly>> {
        self.timed(py, timeout, |f, context| f.equal_degree_with(degree, context)).map(polys)
    }

    /// The rows of Berlekamp's matrix: row i is x**(q*i) modulo this polynomial.
    #[pyo3(signature = (*, timeout=None))]
    fn frobenius_matrix(&self, py: Python<'_>, timeout: Option<f64>) -> PyResult<Vec<Poly>> {
        timed(py, UNBOUNDED, timeout, |context| self.0.frobenius_matrix_with(context)).map(polys)
    }

    /// The reduced echelon basis of the g with g**q == g modulo this polynomial. It has one member
    /// for each distinct irreducible factor.
    #[pyo3(signature = (*, timeout=None))]
    fn berlekamp_basis(&self, py: Python<'_>, timeout: Option<f64>) -> PyResult<Vec<Poly>> {
        timed(py, UNBOUNDED, timeout, |context| self.0.berlekamp_basis_with(context)).map(polys)
    }

    /// [(root, multiplicity), ...] in ascending order.
    #[pyo3(signature = (*, timeout=None))]
    fn roots(&self, py: Python<'_>, timeout: Option<f64>) -> PyResult<Vec<(Element, usize)>> {
        self.timed(py, timeout, Value::roots_with).map(counted_roots)
    }

    /// One root, or None, for less work than all of them take. The seed may change which.
    #[pyo3(signature = (*, seed=Some(0), timeout=None), text_signature = "($self, *, seed=0, timeout=None)")]
    fn any_root(
        &self,
        py: Python<'_>,
        seed: Option<u64>,
        timeout: Option<f64>,
    ) -> PyResult<Option<Element>> {
        let seed = seed_or_random(py, seed)?;
        Ok(self
            .timed(py, timeout, |f, context| f.any_root_with(&context.clone().seed(seed)))?
            .map(Element))
    }

    /// [(root, multiplicity), ...] in a field that holds its own by way of the default Embedding.
    #[pyo3(signature = (field, *, timeout=None))]
    fn roots_in(
        &self,
        py: Python<'_>,
        field: &Field,
        timeout: Option<f64>,
    ) -> PyResult<Vec<(Element, usize)>> {
        timed(py, UNBOUNDED, timeout, |context| self.0.roots_in_with(&field.0, context))
            .map(counted_roots)
    }

    /// The least field in which it is a product of linear factors.
    #[pyo3(signature = (*, timeout=None))]
    fn splitting_field(&self, py: Python<'_>, timeout: Option<f64>) -> PyResult<Field> {
        timed(py, UNBOUNDED, timeout, |context| self.0.splitting_field_with(context)).map(Field)
    }

    /// Whether it is irreducible. Constants are not.
    #[pyo3(signature = (*, timeout=None))]
    fn is_irreducible(&self, py: Python<'_>, timeout: Option<f64>) -> PyResult<bool> {
        self.timed(py, timeout, Value::is_irreducible_with)
    }

    /// Whether no factor is repeated. Zero is not square-free.
    #[pyo3(signature = (*, timeout=None))]
    fn is_squarefree(&self, py: Python<'_>, timeout: Option<f64>) -> PyResult<bool> {
        self.timed(py, timeout, |f, context| {
            f.field().check_budget(terms(f), context)?;
            Ok(f.gcd_with(&f.derivative(), context)?.degree() == Some(0))
        })
    }

    /// Whether it is primitive, given any hard-to-find factors of q**n - 1.
    #[pyo3(signature = (known_factors=Vec::new(), *, timeout=None))]
    fn is_primitive(
        &self,
        py: Python<'_>,
        known_factors: Vec<Bound<'_, PyAny>>,
        timeout: Option<f64>,
    ) -> PyResult<bool> {
        self.warn_if_constant(py)?;
        let known = naturals(&known_factors)?;
        timed(py, UNBOUNDED, timeout, |context| self.0.is_primitive_with(&known, context))
    }

    /// The order of x modulo it, given any hard-to-find factors of the numbers q**d - 1.
    #[pyo3(signature = (known_factors=Vec::new(), *, timeout=None))]
    fn order(
        &self,
        py: Python<'_>,
        known_factors: Vec<Bound<'_, PyAny>>,
        timeout: Option<f64>,
    ) -> PyResult<Py<PyAny>> {
        self.warn_if_constant(py)?;
        let known = naturals(&known_factors)?;
        let order = timed(py, UNBOUNDED, timeout, |context| self.0.order_with(&known, context))?;
        integer(py, &order).map(Bound::unbind)
    }

    /// Its text in the form of another system, such as "pari", "latex", "hex" or "crc".
    fn to_text(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let style = notation::style(format)?;
        self.timed(py, None, |f, context| {
            f.field().check_budget(terms(f), context).and_then(|()| style.poly(f))
        })
    }

    /// NumPy treats it as a scalar.
    #[pyo3(signature = (ufunc, method, *inputs, **options))]
    fn __array_ufunc__<'py>(
        poly: &Bound<'py, Self>,
        ufunc: &Bound<'py, PyAny>,
        method: &str,
        inputs: &Bound<'py, PyTuple>,
        options: Option<&Bound<'py, PyDict>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        foreign::call(ufunc.py(), "apply_ufunc", (poly, ufunc, method, inputs, options))
    }

    fn _repr_latex_(&self) -> String {
        format!("${}$", LATEX.poly(&self.0))
    }

    /// IPython's plain text, which is also what it shows of a Poly inside a list.
    fn _repr_pretty_(&self, printer: &Bound<'_, PyAny>, _cycle: bool) -> PyResult<()> {
        let (py, abridged) = (printer.py(), PLAIN.poly(&self.0));
        let shown = match PLAIN.has_gap(&abridged) {
            true => {
                text(py, format_args!("<Poly over GF{}: {abridged}>", PLAIN.field(self.0.field())))
            }
            false => self.__repr__(py),
        };
        printer.call_method1("text", (shown?,)).map(drop)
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
