//! Arrays of words on their way in and out.

use crate::handles::FieldHandle;
use crate::status::{null_pointer, Failure, Outcome, Status};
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

/// A monic irreducible polynomial and its exponent.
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

/// `count` distinct elements in ascending order, each with a multiplicity.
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

unsafe fn reclaim<T>(items: *mut T, len: usize) -> Vec<T> {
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

pub unsafe fn words<'a>(start: *const u64, len: usize) -> Outcome<&'a [u64]> {
    match len {
        0 => Ok(&[]),
        _ if start.is_null() => Err(null_pointer()),
        _ if len > limits::POLYNOMIAL_WORDS => Err(Failure(
            Status::SplitfieldLimit,
            format!("an array is past the limit of {} words", limits::POLYNOMIAL_WORDS),
        )),
        // SAFETY: the caller vouches for `len` words at `start`.
        _ => Ok(unsafe { std::slice::from_raw_parts(start, len) }),
    }
}

pub fn natural(words: &[u64]) -> Natural {
    Natural::from_le_bytes(&words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<u8>>())
}

impl FieldHandle {
    pub unsafe fn read(&self, coeffs: *const u64, len: usize, context: &Context) -> Outcome<Poly> {
        // SAFETY: the caller vouches for `len` elements at `coeffs`.
        let words = unsafe { words(coeffs, len.saturating_mul(self.limbs)) }?;
        self.field.check_budget(len, context)?;
        Ok(if self.limbs == 1 {
            self.field.poly(words)?
        } else {
            self.field.poly(words.chunks(self.limbs).map(natural))?
        })
    }

    fn flatten(&self, elements: impl ExactSizeIterator<Item = Element>) -> Outcome<Vec<u64>> {
        let words = |element: Element| {
            let bytes = element.to_natural().to_le_bytes();
            (0..self.limbs).map(move |i| {
                bytes
                    .iter()
                    .skip(8 * i)
                    .take(8)
                    .rev()
                    .fold(0, |word, &byte| word << 8 | u64::from(byte))
            })
        };
        let mut flat = Vec::new();
        flat.try_reserve_exact(elements.len().saturating_mul(self.limbs)).map_err(|_| {
            Failure(Status::SplitfieldMemory, "the system refused the result's memory".into())
        })?;
        match self.limbs {
            1 => flat.extend(elements.filter_map(|element| element.to_u64())),
            _ => flat.extend(elements.flat_map(words)),
        }
        Ok(flat)
    }

    pub fn words_of(&self, poly: &Poly) -> Outcome<Vec<u64>> {
        let is_short = self.limbs == 1 && poly.degree() < Some(SHORT);
        let words = is_short.then(|| poly.to_u64s()).flatten();
        words.map_or_else(|| self.flatten(poly.coefficients()), Ok)
    }

    /// Nothing frees the result but the caller, so nothing may fail after this.
    pub fn hand_over(&self, words: Vec<u64>) -> OwnedPoly {
        OwnedPoly { len: words.len() / self.limbs, words: words.len(), coeffs: release(words) }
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
