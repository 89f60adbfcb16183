//! Integers, text and errors, between Rust and Python.

use crate::element::Element;
use crate::foreign::{self, is_from_galois};
use pyo3::exceptions::{
    PyMemoryError, PyOverflowError, PyRuntimeError, PyTimeoutError, PyTypeError, PyValueError,
    PyZeroDivisionError,
};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyInt, PyString, PyTuple};
use splitfield::{Error, Field, Natural};
use std::collections::TryReserveError;
use std::fmt::{self, Display, Write};
use std::hash::{DefaultHasher, Hash, Hasher};

/// The version of the pickles that this release writes. `splitfield._restore` reads them.
const PICKLE_FORMAT: u32 = 1;
/// The most coefficients that are converted without a look at Ctrl-C.
pub const BATCH: usize = 1 << 14;

pub fn exception(error: Error) -> PyErr {
    let message = error.to_string();
    if let Some(factor) = error.factor() {
        return Python::attach(|py| zero_divisor(py, message, &factor).unwrap_or_else(|e| e));
    }
    match error {
        Error::DivisionByZero | Error::NotInvertible(_) => PyZeroDivisionError::new_err(message),
        Error::Limit { .. } => PyOverflowError::new_err(message),
        Error::Memory { .. } => PyMemoryError::new_err(message),
        Error::Cancelled => PyTimeoutError::new_err("the timeout has passed"),
        Error::Backend(_) | Error::Unfactored(_) | Error::Verification(_) => {
            PyRuntimeError::new_err(message)
        }
        _ => PyValueError::new_err(message),
    }
}

fn zero_divisor(py: Python<'_>, message: String, factor: &Natural) -> PyResult<PyErr> {
    let arguments = (message, integer(py, factor)?);
    py.import("splitfield")?.call_method1("ZeroDivisorError", arguments).map(PyErr::from_value)
}

/// Values of different fields have no order.
pub fn check_ordered(a: &Field, b: &Field) -> PyResult<()> {
    match a == b {
        true => Ok(()),
        false => Err(exception(Error::FieldMismatch(format!("{a:?}"), format!("{b:?}")))),
    }
}

pub fn no_memory(error: TryReserveError) -> PyErr {
    PyMemoryError::new_err(error.to_string())
}

/// The one of `choices` that has this name. `what` says what they are.
pub fn choose<T>(
    what: &str,
    name: &str,
    choices: impl Iterator<Item = (&'static str, T)> + Clone,
) -> PyResult<T> {
    let found = choices.clone().find(|choice| choice.0 == name);
    found.map(|choice| choice.1).ok_or_else(|| {
        let names = choices.map(|choice| format!("'{}'", choice.0)).collect::<Vec<_>>().join(", ");
        PyValueError::new_err(format!("there is no {what} {name:?}; the choices are {names}"))
    })
}

/// Whether it is negative, and its size. Anything with `__index__` is an integer, but for an
/// element, whose integer is only a name. A float is not.
pub fn signed(value: &Bound<'_, PyAny>) -> PyResult<(bool, Natural)> {
    if value.is_instance_of::<Element>() {
        return Err(PyTypeError::new_err("expected an integer, not an element; int() converts it"));
    }
    if is_from_galois(value) {
        foreign::call(value.py(), "check_galois_scalar", (value, value.py().None()))?;
    }
    signed_index(value)
}

/// `signed` for whatever `__index__` gives.
pub fn signed_index(value: &Bound<'_, PyAny>) -> PyResult<(bool, Natural)> {
    if let Ok(word) = value.extract::<u64>() {
        return Ok((false, word.into()));
    }
    let py = value.py();
    let integer = match value.is_exact_instance_of::<PyInt>() {
        true => value.clone(),
        false => py.import("operator")?.call_method1("index", (value,))?,
    };
    let bits = integer.call_method0(intern!(py, "bit_length"))?.extract()?;
    Ok((integer.lt(0)?, natural_below(&integer.abs()?, bits)?))
}

/// An int that is not negative, and fits the bytes that hold this many bits.
pub fn natural_below(integer: &Bound<'_, PyAny>, bits: usize) -> PyResult<Natural> {
    let py = integer.py();
    let bytes =
        integer.call_method1(intern!(py, "to_bytes"), (bits.div_ceil(8), intern!(py, "little")))?;
    Ok(Natural::from_le_bytes(bytes.cast::<PyBytes>()?.as_bytes()))
}

pub fn natural(value: &Bound<'_, PyAny>) -> PyResult<Natural> {
    match signed(value)? {
        (false, size) => Ok(size),
        _ => Err(PyValueError::new_err("the integer must not be negative")),
    }
}

/// Not negative, and equal to the integer `value` modulo `modulus`.
pub fn residue(value: &Bound<'_, PyAny>, modulus: &Natural) -> PyResult<Natural> {
    let py = value.py();
    match signed(value)? {
        (false, size) => Ok(size),
        (true, size) => natural(&integer(py, &size)?.neg()?.rem(integer(py, modulus)?)?),
    }
}

pub fn naturals(values: &[Bound<'_, PyAny>]) -> PyResult<Vec<Natural>> {
    values.iter().map(natural).collect()
}

/// None draws one from Python's module `random`.
pub fn seed_or_random(py: Python<'_>, seed: Option<u64>) -> PyResult<u64> {
    seed.map_or_else(|| py.import("random")?.call_method1("getrandbits", (64,))?.extract(), Ok)
}

/// The digits of an int that is not negative, lowest first, and at least `len` of them.
pub fn digits<'py>(
    value: &Bound<'py, PyAny>,
    base: &Natural,
    len: usize,
) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let (base, mut rest, mut digits) = (integer(value.py(), base)?, value.clone(), Vec::new());
    while digits.len() < len || rest.is_truthy()? {
        let (higher, digit) = rest.divmod(&base)?.extract()?;
        digits.push(digit);
        rest = higher;
    }
    Ok(digits)
}

pub fn integers<'py>(py: Python<'py>, values: &[Natural]) -> PyResult<Vec<Bound<'py, PyAny>>> {
    values.iter().map(|value| integer(py, value)).collect()
}

pub fn integer<'py>(py: Python<'py>, value: &Natural) -> PyResult<Bound<'py, PyAny>> {
    if let Some(word) = value.to_u64() {
        return Ok(word.into_pyobject(py)?.into_any());
    }
    static FROM_BYTES: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let look_up = || py.get_type::<PyInt>().getattr("from_bytes").map(Bound::unbind);
    let from_bytes = FROM_BYTES.get_or_try_init(py, look_up)?.bind(py);
    from_bytes.call1((PyBytes::new(py, &value.to_le_bytes()), intern!(py, "little")))
}

/// Raises a UserWarning, or an exception if the filters say so.
pub fn warn(py: Python<'_>, message: impl Display) -> PyResult<()> {
    py.import("splitfield._notes")?.call_method1("warn", (message.to_string(),)).map(drop)
}

pub fn hash(value: &impl Hash) -> isize {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish() as isize
}

/// The text of a value that may be long: a lack of memory, or Ctrl-C, ends it with an exception.
pub fn text<'py>(py: Python<'py>, value: impl Display) -> PyResult<Bound<'py, PyString>> {
    struct Page<'py>(Python<'py>, String, PyResult<()>);
    impl Write for Page<'_> {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            let Page(py, text, outcome) = self;
            if text.len() >> 16 != (text.len() + piece.len()) >> 16 {
                *outcome = py.check_signals();
            }
            if text.try_reserve(piece.len()).is_err() {
                *outcome = Err(PyMemoryError::new_err("the text does not fit in memory"));
            }
            outcome.as_ref().map(|()| text.push_str(piece)).map_err(|_| fmt::Error)
        }
    }
    let mut page = Page(py, String::new(), Ok(()));
    // The page has the cause of any failure.
    let _ = write!(page, "{value}");
    page.2.and_then(|()| PyString::from_bytes(py, page.1.as_bytes()))
}

/// What `__reduce__` returns for an object of this kind, made from these two parts.
pub fn reduced<'py>(
    py: Python<'py>,
    kind: &str,
    first: impl IntoPyObject<'py>,
    second: impl IntoPyObject<'py>,
) -> PyResult<Bound<'py, PyTuple>> {
    (py.import("splitfield")?.getattr("_restore")?, (PICKLE_FORMAT, kind, first, second))
        .into_pyobject(py)
}
