//! Elements of an extension as vectors over its prime field.

use crate::arrays::{items, natural, store, write_words, zeroed};
use crate::handles::{self, FieldHandle};
use crate::status::{guarded, Outcome, Status};

impl FieldHandle {
    fn vector_words(&self) -> usize {
        self.field.degree() * self.characteristic.len()
    }
}

/// Converts `count` items of `widths.0` words to as many of `widths.1`. A failure writes nothing.
unsafe fn convert(
    (source, target, count): (*const u64, *mut u64, usize),
    widths: (usize, usize),
    item: impl Fn(&[u64], &mut [u64]) -> Outcome,
) -> Outcome {
    // SAFETY: the caller vouches for `count` items at `source`.
    let given = unsafe { items(source, count.saturating_mul(widths.0)) }?;
    let mut converted = zeroed(count.saturating_mul(widths.1))?;
    let mut pairs = given.chunks(widths.0).zip(converted.chunks_mut(widths.1));
    pairs.try_for_each(|(from, to)| item(from, to))?;
    // SAFETY: the caller vouches for `count` items at `target`, and `given` is no longer in use.
    unsafe { write_words(&converted, target) }
}

/// Writes `count` elements to the caller's array `elements`, from as many vectors. A vector is the
/// coefficients of 1, a, a^2, ...: splitfield_field_degree() integers, each of
/// splitfield_field_prime_limbs() words, which are reduced modulo p. In a tower, it is the vectors of the
/// coefficients over the field below, one after another.
#[no_mangle]
pub unsafe extern "C" fn splitfield_elements_from_vectors(
    field: *const FieldHandle,
    vectors: *const u64,
    count: usize,
    elements: *mut u64,
) -> Status {
    // SAFETY: the caller vouches for every pointer.
    guarded(|| unsafe {
        let field = handles::field(field)?;
        convert((vectors, elements, count), (field.vector_words(), field.limbs), |vector, place| {
            let coefficients = vector.chunks(field.characteristic.len()).map(natural);
            store(&field.field.element_from_coefficients(coefficients)?.to_natural(), place);
            Ok(())
        })
    })
}

/// The reverse: writes `count` vectors to the caller's array `vectors`.
#[no_mangle]
pub unsafe extern "C" fn splitfield_elements_to_vectors(
    field: *const FieldHandle,
    elements: *const u64,
    count: usize,
    vectors: *mut u64,
) -> Status {
    // SAFETY: the caller vouches for every pointer.
    guarded(|| unsafe {
        let field = handles::field(field)?;
        convert((elements, vectors, count), (field.limbs, field.vector_words()), |words, vector| {
            let entries = field.field.element(natural(words))?.coefficients();
            let places = vector.chunks_mut(field.characteristic.len());
            entries.iter().zip(places).for_each(|(entry, place)| store(&entry.to_natural(), place));
            Ok(())
        })
    })
}
