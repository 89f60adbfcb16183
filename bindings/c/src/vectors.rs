//! Elements of an extension as vectors over its prime field.

use crate::arrays::{items, natural, store, zeroed};
use crate::handles::{self, FieldHandle};
use crate::status::{guarded, null_pointer, Outcome, Status};
use splitfield::text::Style;
use splitfield::{Element, Natural};

impl FieldHandle {
    fn vector_words(&self) -> usize {
        self.field.degree() * self.characteristic.len()
    }

    fn element_of(&self, vector: &[u64]) -> Outcome<Element> {
        let base = self.field.prime_field();
        let residue = |entry| base.element(natural(entry)).map(|c| c.to_natural());
        let residues = vector.chunks(self.characteristic.len()).map(residue);
        let in_a = self.field.poly(residues.collect::<Result<Vec<_>, _>>()?)?;
        Ok(self.field.generator().map_or_else(|| Ok(in_a.coefficient(0)), |a| in_a.evaluate(a))?)
    }
}

/// Its coefficients, up to the last that is not zero. NTL's form is the list of them.
fn vector_of(element: &Element) -> Outcome<Vec<Natural>> {
    let list = Style::Ntl.element(element)?;
    let entry = |text: &str| text.parse::<u64>().map(Natural::from).or_else(|_| text.parse());
    Ok(list.trim_matches(['[', ']']).split_whitespace().map(entry).collect::<Result<_, _>>()?)
}

/// Converts `count` items of `widths.0` words to as many of `widths.1`. A failure writes nothing.
unsafe fn convert(
    (source, target, count): (*const u64, *mut u64, usize),
    widths: (usize, usize),
    item: impl Fn(&[u64], &mut [u64]) -> Outcome,
) -> Outcome {
    // SAFETY: the caller vouches for `count` items at `source`.
    let given = unsafe { items(source, count.saturating_mul(widths.0)) }?;
    if count == 0 {
        return Ok(());
    }
    if target.is_null() {
        return Err(null_pointer());
    }
    let mut converted = zeroed(count.saturating_mul(widths.1))?;
    let mut pairs = given.chunks(widths.0).zip(converted.chunks_mut(widths.1));
    pairs.try_for_each(|(from, to)| item(from, to))?;
    // SAFETY: the caller vouches for `count` items at `target`, and `given` is no longer in use.
    unsafe { target.copy_from_nonoverlapping(converted.as_ptr(), converted.len()) };
    Ok(())
}

/// Writes `count` elements to the caller's array `elements`, from as many vectors. A vector is the
/// coefficients of 1, a, a^2, ...: splitfield_field_degree() integers, each of
/// splitfield_field_prime_limbs() words, which are reduced modulo p.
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
            field.element_of(vector).map(|element| store(&element.to_natural(), place))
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
            let entries = vector_of(&field.field.element(natural(words))?)?;
            let places = vector.chunks_mut(field.characteristic.len());
            entries.iter().zip(places).for_each(|(entry, place)| store(entry, place));
            Ok(())
        })
    })
}
