//! Arrays of machine integers, in and out through the buffer protocol.
//!
//! The stable ABI of Python 3.10 gives no pointer to a buffer, so a memoryview copies it in blocks.

use crate::convert::{no_memory, BATCH};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyMemoryView, PySlice};

type Decoder = fn(&[u8]) -> Vec<i128>;

/// One dimension of integers in this machine's byte order, with any stride.
pub struct Array<'py> {
    view: Bound<'py, PyMemoryView>,
    pub len: usize,
    decode: Decoder,
}

/// For a format of Python's module `struct`.
fn decoder(format: &str, width: usize) -> Option<Decoder> {
    macro_rules! entries {
        ($integer:ty) => {
            Some(|bytes| {
                bytes.as_chunks().0.iter().map(|&c| <$integer>::from_le_bytes(c).into()).collect()
            })
        };
    }
    let is_signed = match format.trim_start_matches(['@', '=', '<']) {
        "b" | "h" | "i" | "l" | "q" | "n" => true,
        "B" | "H" | "I" | "L" | "Q" | "N" => false,
        _ => return None,
    };
    match (is_signed, width) {
        (true, 1) => entries!(i8),
        (true, 2) => entries!(i16),
        (true, 4) => entries!(i32),
        (true, 8) => entries!(i64),
        (false, 1) => entries!(u8),
        (false, 2) => entries!(u16),
        (false, 4) => entries!(u32),
        (false, 8) => entries!(u64),
        _ => None,
    }
}

impl<'py> Array<'py> {
    /// None for anything else, and for a masked array, whose buffer hides the mask.
    pub fn of(values: &Bound<'py, PyAny>) -> Option<Array<'py>> {
        let (py, view) = (values.py(), PyMemoryView::from(values).ok()?);
        let size = |name| view.getattr(name).ok()?.extract::<usize>().ok();
        if size(intern!(py, "ndim"))? != 1 || values.hasattr(intern!(py, "mask")).ok()? {
            return None;
        }
        let format: String = view.getattr(intern!(py, "format")).ok()?.extract().ok()?;
        let decode = decoder(&format, size(intern!(py, "itemsize"))?)?;
        Some(Array { len: view.len().ok()?, view, decode })
    }

    /// Its entries, a block at a time.
    pub fn blocks(&self) -> impl Iterator<Item = PyResult<Vec<i128>>> + use<'_, 'py> {
        let py = self.view.py();
        (0..self.len).step_by(BATCH).map(move |start| {
            py.check_signals()?;
            let range = PySlice::new(py, start as isize, (start + BATCH) as isize, 1);
            let bytes = self.view.get_item(range)?.call_method0(intern!(py, "tobytes"))?;
            Ok((self.decode)(bytes.cast::<PyBytes>()?.as_bytes()))
        })
    }
}

/// Whether the integer of every element fits a word.
pub fn has_word_elements(field: &splitfield::Field) -> bool {
    field.order().bits() <= 64 + usize::from(*field.characteristic() == 2.into())
}

/// The bytes of `len` words.
pub fn packed<'py>(
    py: Python<'py>,
    len: usize,
    mut words: impl Iterator<Item = u64>,
) -> PyResult<Bound<'py, PyByteArray>> {
    PyByteArray::new_with(py, 8 * len, |bytes| {
        bytes.as_chunks_mut().0.chunks_mut(BATCH).try_for_each(|block| {
            block.iter_mut().zip(&mut words).for_each(|(place, word)| *place = word.to_le_bytes());
            py.check_signals()
        })
    })
}

/// The coefficients as words, for a field that `has_word_elements`.
pub fn packed_poly<'py>(
    py: Python<'py>,
    poly: &splitfield::Poly,
) -> PyResult<Bound<'py, PyByteArray>> {
    let coefficients = poly.coefficients();
    let len = coefficients.len();
    if poly.field().degree() > 1 {
        return packed(py, len, coefficients.filter_map(|c| c.to_u64()));
    }
    // `to_u64s` cannot fail softly, so its memory is asked for beforehand.
    let mut room = Vec::<u64>::new();
    room.try_reserve_exact(len).map_err(no_memory)?;
    drop(std::hint::black_box(room));
    packed(py, len, poly.to_u64s().unwrap_or_default().into_iter())
}

/// A NumPy array that shares these words.
pub fn to_numpy<'py>(words: Bound<'py, PyByteArray>) -> PyResult<Bound<'py, PyAny>> {
    words.py().import("numpy")?.call_method1("frombuffer", (words, "uint64"))
}
