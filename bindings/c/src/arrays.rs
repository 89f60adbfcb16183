//! Arrays of words on their way in and out.

use crate::handles::FieldHandle;
use crate::status::{failure, invalid, null_pointer, Outcome, Status};
use splitfield::{limits, Context, Element, Natural, Poly};
use std::ptr::{null_mut, slice_from_raw_parts_mut};

/// The most coefficients whose array is allocated without a check.
const SHORT: usize = 1 << 16;

/// A polynomial of `len` coefficients, the last not zero. Zero has none.
#[repr(C)]
pub struct OwnedPoly {
    pub coeffs: *mut u64,
    pub len: usize,
    /// Private: the words allocated.
    pub words: usize,
}

/// A polynomial and its exponent: monic, or primitive over the rationals.
/// It is irreducible, unless its function says otherwise.
#[repr(C)]
pub struct Factor {
    pub poly: OwnedPoly,
    pub multiplicity: usize,
}

/// A constant `unit` times `count` factors, sorted by degree and then by coefficients.
#[repr(C)]
pub struct Factors {
    pub unit: OwnedPoly,
    pub factors: *mut Factor,
    pub count: usize,
}

/// The monic product of all the irreducible factors of one degree.
#[repr(C)]
pub struct Part {
    pub poly: OwnedPoly,
    pub degree: usize,
}

/// `count` parts, by ascending degree of their factors.
#[repr(C)]
pub struct Parts {
    pub parts: *mut Part,
    pub count: usize,
}

/// `count` distinct elements in ascending order, each with a multiplicity unless its function says not.
#[repr(C)]
pub struct Roots {
    pub values: *mut u64,
    pub multiplicities: *mut usize,
    pub count: usize,
    /// Private: the words allocated for the values.
    pub words: usize,
}

/// Empty lists become null, which needs no freeing.
pub fn release<T>(items: Vec<T>) -> *mut T {
    if items.is_empty() {
        return null_mut();
    }
    Box::into_raw(items.into_boxed_slice()).cast()
}

pub unsafe fn reclaim<T>(items: *mut T, len: usize) -> Vec<T> {
    if items.is_null() {
        return Vec::new();
    }
    // SAFETY: `release` made this pointer from this many items, and its owner has just given it up.
    unsafe { Box::from_raw(slice_from_raw_parts_mut(items, len)) }.into_vec()
}

/// Empties a result before anything can fail.
pub unsafe fn output<'a, T>(out: *mut T, empty: T) -> Outcome<&'a mut T> {
    if out.is_null() {
        return Err(null_pointer());
    }
    // SAFETY: the caller vouches that a non-null `out` is writable; the write makes it valid.
    unsafe {
        out.write(empty);
        Ok(&mut *out)
    }
}

/// Empties several results, which must each have a place of their own.
pub unsafe fn places<const M: usize>(outs: [*mut OwnedPoly; M]) -> Outcome<[*mut OwnedPoly; M]> {
    // SAFETY: the caller vouches for every place. No reference outlives its check.
    let emptied = outs.map(|out| unsafe { output(out, NO_POLY) }.map(drop));
    emptied.into_iter().collect::<Outcome>()?;
    if (1..M).any(|i| outs[..i].contains(&outs[i])) {
        return Err(invalid("the results need a place each"));
    }
    Ok(outs)
}

pub unsafe fn items<'a, T>(start: *const T, len: usize) -> Outcome<&'a [T]> {
    match len {
        0 => Ok(&[]),
        _ if start.is_null() => Err(null_pointer()),
        _ if len > 8 * limits::POLYNOMIAL_WORDS / size_of::<T>() => Err(failure(
            Status::SplitfieldLimit,
            format!("an array is past the limit of {} words", limits::POLYNOMIAL_WORDS),
        )),
        // SAFETY: the caller vouches for `len` items at `start`.
        _ => Ok(unsafe { std::slice::from_raw_parts(start, len) }),
    }
}

pub unsafe fn write_words(words: &[u64], out: *mut u64) -> Outcome {
    match words.len() {
        0 => {}
        _ if out.is_null() => return Err(null_pointer()),
        // SAFETY: the caller vouches for this many words at `out`, which `words` is no part of.
        len => unsafe { out.copy_from_nonoverlapping(words.as_ptr(), len) },
    }
    Ok(())
}

pub fn natural(words: &[u64]) -> Natural {
    Natural::from_le_bytes(&words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<u8>>())
}

pub unsafe fn integers(start: *const u64, len: usize, limbs: usize) -> Outcome<Vec<Natural>> {
    // SAFETY: the caller vouches for `len` integers at `start`.
    let words = unsafe { items(start, len.saturating_mul(limbs)) }?;
    Ok(words.chunks(limbs.max(1)).map(natural).collect())
}

/// Writes `value` over words that are zero, and are enough for it.
pub fn store(value: &Natural, words: &mut [u64]) {
    for (word, bytes) in words.iter_mut().zip(value.to_le_bytes().chunks(8)) {
        *word = bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
    }
}

pub fn zeroed(len: usize) -> Outcome<Vec<u64>> {
    let mut words = Vec::new();
    words
        .try_reserve_exact(len)
        .map_err(|_| failure(Status::SplitfieldMemory, "the system refused the result's memory"))?;
    words.resize(len, 0);
    Ok(words)
}

/// Each integer in `limbs` words.
pub fn spread(values: impl ExactSizeIterator<Item = Natural>, limbs: usize) -> Outcome<Vec<u64>> {
    let mut words = zeroed(values.len().saturating_mul(limbs))?;
    values.zip(words.chunks_mut(limbs)).for_each(|(value, place)| store(&value, place));
    Ok(words)
}

/// Nothing frees the result but the caller, so nothing may fail after this.
pub fn hand_over(words: Vec<u64>, limbs: usize) -> OwnedPoly {
    OwnedPoly { len: words.len() / limbs, words: words.len(), coeffs: release(words) }
}

/// Its words, as the coefficients. Nothing may fail after this.
pub fn owned_integer(value: Natural) -> Outcome<OwnedPoly> {
    let limbs = value.bits().div_ceil(64).max(1);
    spread(std::iter::once(value), limbs).map(|words| hand_over(words, 1))
}

/// An array of `count` elements that was read as a polynomial, and so lost the zeros at its end.
pub fn listed(poly: &Poly, count: usize) -> impl Iterator<Item = Element> + '_ {
    (0..count).map(|i| poly.coefficient(i))
}

/// The words of a polynomial, and its multiplicity or the degree of its factors.
pub type Counted = (Vec<u64>, usize);

/// Nothing may fail after this either.
pub fn owned_factors(unit: Vec<u64>, factors: Vec<Counted>, limbs: usize) -> Factors {
    let factor = |(words, multiplicity)| Factor { poly: hand_over(words, limbs), multiplicity };
    Factors {
        unit: hand_over(unit, limbs),
        count: factors.len(),
        factors: release(factors.into_iter().map(factor).collect()),
    }
}

/// Roots without multiplicities. Nothing may fail after this.
pub fn bare_roots(roots: impl ExactSizeIterator<Item = Natural>, limbs: usize) -> Outcome<Roots> {
    let (count, values) = (roots.len(), spread(roots, limbs)?);
    Ok(Roots { count, words: values.len(), values: release(values), multiplicities: null_mut() })
}

impl FieldHandle {
    pub unsafe fn read(&self, coeffs: *const u64, len: usize, context: &Context) -> Outcome<Poly> {
        // SAFETY: the caller vouches for `len` elements at `coeffs`.
        let words = unsafe { items(coeffs, len.saturating_mul(self.limbs)) }?;
        self.field.check_budget(len, context)?;
        Ok(if self.limbs == 1 {
            self.field.poly(words)?
        } else {
            self.field.poly(words.chunks(self.limbs).map(natural))?
        })
    }

    pub fn single(&self, element: Element) -> Outcome<Vec<u64>> {
        self.flatten(std::iter::once(element))
    }

    pub fn flatten(&self, elements: impl ExactSizeIterator<Item = Element>) -> Outcome<Vec<u64>> {
        if self.limbs > 1 {
            return spread(elements.map(|element| element.to_natural()), self.limbs);
        }
        let mut words = zeroed(elements.len())?;
        words.iter_mut().zip(elements.filter_map(|c| c.to_u64())).for_each(|(word, c)| *word = c);
        Ok(words)
    }

    pub fn counted(&self, parts: &[(Poly, usize)]) -> Outcome<Vec<Counted>> {
        parts.iter().map(|(poly, count)| Ok((self.words_of(poly)?, *count))).collect()
    }

    pub fn owned_factors(&self, unit: &Element, factors: &[(Poly, usize)]) -> Outcome<Factors> {
        Ok(owned_factors(self.words_of(&unit.clone().into())?, self.counted(factors)?, self.limbs))
    }

    pub fn words_of(&self, poly: &Poly) -> Outcome<Vec<u64>> {
        let is_short = self.limbs == 1 && poly.degree() < Some(SHORT);
        let words = is_short.then(|| poly.to_u64s()).flatten();
        words.map_or_else(|| self.flatten(poly.coefficients()), Ok)
    }

    pub fn hand_over(&self, words: Vec<u64>) -> OwnedPoly {
        hand_over(words, self.limbs)
    }

    pub fn owned(&self, poly: &Poly) -> Outcome<OwnedPoly> {
        self.words_of(poly).map(|words| self.hand_over(words))
    }

    pub fn owned_roots(&self, roots: Vec<(Element, usize)>) -> Outcome<Roots> {
        let multiplicities: Vec<usize> = roots.iter().map(|root| root.1).collect();
        let values = self.flatten(roots.into_iter().map(|root| root.0))?;
        Ok(Roots {
            count: multiplicities.len(),
            words: values.len(),
            values: release(values),
            multiplicities: release(multiplicities),
        })
    }
}

pub(crate) const NO_POLY: OwnedPoly = OwnedPoly { coeffs: null_mut(), len: 0, words: 0 };
pub(crate) const NO_FACTORS: Factors = Factors { unit: NO_POLY, factors: null_mut(), count: 0 };
pub(crate) const NO_PARTS: Parts = Parts { parts: null_mut(), count: 0 };
pub(crate) const NO_ROOTS: Roots =
    Roots { values: null_mut(), multiplicities: null_mut(), count: 0, words: 0 };

/// Frees the contents and leaves them empty. NULL is ignored.
#[no_mangle]
pub unsafe extern "C" fn splitfield_poly_free(poly: *mut OwnedPoly) {
    // SAFETY: a non-null `poly` is a result of this library, and is emptied so that it is freed once.
    unsafe {
        if let Some(poly) = poly.as_mut().map(|poly| std::mem::replace(poly, NO_POLY)) {
            reclaim(poly.coeffs, poly.words);
        }
    }
}

/// Frees the contents and leaves them empty. NULL is ignored.
#[no_mangle]
pub unsafe extern "C" fn splitfield_factors_free(factors: *mut Factors) {
    // SAFETY: as for `splitfield_poly_free`.
    unsafe {
        if let Some(mut factors) =
            factors.as_mut().map(|factors| std::mem::replace(factors, NO_FACTORS))
        {
            splitfield_poly_free(&mut factors.unit);
            reclaim(factors.factors, factors.count)
                .iter_mut()
                .for_each(|factor| splitfield_poly_free(&mut factor.poly));
        }
    }
}

/// Frees the contents and leaves them empty. NULL is ignored.
#[no_mangle]
pub unsafe extern "C" fn splitfield_roots_free(roots: *mut Roots) {
    // SAFETY: as for `splitfield_poly_free`.
    unsafe {
        if let Some(roots) = roots.as_mut().map(|roots| std::mem::replace(roots, NO_ROOTS)) {
            reclaim(roots.values, roots.words);
            reclaim(roots.multiplicities, roots.count);
        }
    }
}

/// Frees the contents and leaves them empty. NULL is ignored.
#[no_mangle]
pub unsafe extern "C" fn splitfield_parts_free(parts: *mut Parts) {
    // SAFETY: as for `splitfield_poly_free`.
    unsafe {
        if let Some(parts) = parts.as_mut().map(|parts| std::mem::replace(parts, NO_PARTS)) {
            for mut part in reclaim(parts.parts, parts.count) {
                splitfield_poly_free(&mut part.poly);
            }
        }
    }
}
