//! Integers, text and errors, between Rust and Python.

use pyo3::exceptions::{
    PyMemoryError, PyOverflowError, PyRuntimeError, PyTimeoutError, PyValueError,
    PyZeroDivisionError,
};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt, PyString, PyTuple};
use splitfield::{Error, Natural};
use std::fmt::{self, Display, Write};
use std::hash::{DefaultHasher, Hash, Hasher};

/// The version of the pickles that this release writes. `splitfield._restore` reads them.
const PICKLE_FORMAT: u32 = 1;

pub fn exception(error: Error) -> PyErr {
    let message = error.to_string();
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

/// Whether it is negative, and its size. Anything with `__index__` is an integer; a float is not.
pub fn signed(value: &Bound<'_, PyAny>) -> PyResult<(bool, Natural)> {
    if let Ok(word) = value.extract::<u64>() {
        return Ok((false, word.into()));
    }
    let integer = value.py().import("operator")?.call_method1("index", (value,))?;
    let (size, bits) = (integer.abs()?, integer.call_method0("bit_length")?.extract::<usize>()?);
    let bytes: Vec<u8> = size.call_method1("to_bytes", (bits.div_ceil(8), "little"))?.extract()?;
    Ok((integer.lt(0)?, Natural::from_le_bytes(&bytes)))
}

pub fn natural(value: &Bound<'_, PyAny>) -> PyResult<Natural> {
    match signed(value)? {
        (false, size) => Ok(size),
        _ => Err(PyValueError::new_err("the integer must not be negative")),
    }
}

pub fn integer<'py>(py: Python<'py>, value: &Natural) -> PyResult<Bound<'py, PyAny>> {
    match value.to_u64() {
        Some(word) => Ok(word.into_pyobject(py)?.into_any()),
        None => py
            .get_type::<PyInt>()
            .call_method1("from_bytes", (PyBytes::new(py, &value.to_le_bytes()), "little")),
    }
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
