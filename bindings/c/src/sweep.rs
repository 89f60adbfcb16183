//! One integer polynomial modulo every prime of a range.

use crate::arrays::{release, splitfield_factors_free, splitfield_roots_free, Factors, Roots};
use crate::contexts::{self, ContextHandle};
use crate::handles::FieldHandle;
use crate::signed::read;
use crate::status::{guarded, null_pointer, Outcome, Status};
use splitfield::{Context, Factorization, PrimeBlock, PrimeSweep};
use std::ffi::c_void;
use std::ops::RangeInclusive;
use std::ptr::null;

/// Gets the roots modulo p, or NULL if p divides every coefficient. Returns whether to go on.
pub type RootsVisitor =
    Option<unsafe extern "C" fn(data: *mut c_void, p: u64, roots: *const Roots) -> bool>;

/// The same for the factors modulo p.
pub type FactorsVisitor =
    Option<unsafe extern "C" fn(data: *mut c_void, p: u64, factors: *const Factors) -> bool>;

/// Hands the answers of `next` to `visit`, until that returns false.
unsafe fn sweep<T, V: Copy>(
    context: *const ContextHandle,
    (limbs, f, len): (usize, *const u64, usize),
    (primes, visitor): (RangeInclusive<u64>, Option<V>),
    next: fn(&mut PrimeSweep, &Context) -> splitfield::Result<PrimeBlock<T>>,
    visit: impl Fn(V, u64, Option<T>) -> Outcome<bool>,
) -> Status {
    guarded(|| {
        let visitor = visitor.ok_or_else(null_pointer)?;
        // SAFETY: the caller vouches for the context and the array.
        let (context, f) = unsafe { (contexts::context(context), read(limbs, f, len)?) };
        let mut sweep = PrimeSweep::new_with(&f, primes, &context)?;
        while let Some(block) = Some(next(&mut sweep, &context)?).filter(|block| !block.is_empty())
        {
            for (p, answer) in block {
                if !visit(visitor, p, answer)? {
                    return Ok(());
                }
            }
        }
        Ok(())
    })
}

/// Shows `visitor` these values with their multiplicities.
unsafe fn lend_roots(
    visitor: unsafe extern "C" fn(*mut c_void, u64, *const Roots) -> bool,
    (data, p): (*mut c_void, u64),
    pairs: Option<impl Iterator<Item = (u64, usize)>>,
) -> Outcome<bool> {
    // SAFETY: the caller vouches for the visitor and its data.
    let Some(pairs) = pairs else { return Ok(unsafe { visitor(data, p, null()) }) };
    let (values, times): (Vec<u64>, Vec<usize>) = pairs.unzip();
    let count = values.len();
    let mut roots =
        Roots { count, words: count, values: release(values), multiplicities: release(times) };
    // SAFETY: as above. The roots are ours, and are freed once.
    unsafe {
        let goes_on = visitor(data, p, &roots);
        splitfield_roots_free(&mut roots);
        Ok(goes_on)
    }
}

/// The roots of f modulo each prime from `first` to `last`. f is as for splitfield_rational_factorize.
///
/// All threads compute, and `visit` runs on the caller's, with `data`, for one prime after another.
/// What it is shown lasts until it returns, and is not its to free.
#[no_mangle]
pub unsafe extern "C" fn splitfield_sweep_roots(
    context: *const ContextHandle,
    limbs: usize,
    f: *const u64,
    len: usize,
    first: u64,
    last: u64,
    visit: RootsVisitor,
    data: *mut c_void,
) -> Status {
    // SAFETY: the caller vouches for every pointer.
    unsafe {
        let lend = |visit, p, roots: Option<Vec<(u64, usize)>>| {
            lend_roots(visit, (data, p), roots.map(Vec::into_iter))
        };
        sweep(context, (limbs, f, len), (first..=last, visit), PrimeSweep::next_roots_with, lend)
    }
}

/// splitfield_sweep_roots, where the values are the degrees of the factors, and may repeat. That is
/// several times faster than the factors themselves.
#[no_mangle]
pub unsafe extern "C" fn splitfield_sweep_degrees(
    context: *const ContextHandle,
    limbs: usize,
    f: *const u64,
    len: usize,
    first: u64,
    last: u64,
    visit: RootsVisitor,
    data: *mut c_void,
) -> Status {
    // SAFETY: the caller vouches for every pointer.
    unsafe {
        let lend = |visit, p, degrees: Option<Vec<(usize, usize)>>| {
            let word = |(degree, times)| (degree as u64, times);
            lend_roots(visit, (data, p), degrees.map(|degrees| degrees.into_iter().map(word)))
        };
        sweep(context, (limbs, f, len), (first..=last, visit), PrimeSweep::next_degrees_with, lend)
    }
}

/// splitfield_sweep_roots for the factors, whose coefficients are one word each.
#[no_mangle]
pub unsafe extern "C" fn splitfield_sweep_factors(
    context: *const ContextHandle,
    limbs: usize,
    f: *const u64,
    len: usize,
    first: u64,
    last: u64,
    visit: FactorsVisitor,
    data: *mut c_void,
) -> Status {
    let owned = |found: Factorization| {
        FieldHandle::new(found.unit().field().clone()).owned_factors(found.unit(), found.factors())
    };
    // SAFETY: the caller vouches for every pointer. The factors are ours, and are freed once.
    unsafe {
        let lend = |visit: unsafe extern "C" fn(_, _, _) -> bool, p, found: Option<_>| {
            let Some(found) = found else { return Ok(visit(data, p, null())) };
            let mut factors = owned(found)?;
            let goes_on = visit(data, p, &raw const factors);
            splitfield_factors_free(&mut factors);
            Ok(goes_on)
        };
        sweep(context, (limbs, f, len), (first..=last, visit), PrimeSweep::next_factors_with, lend)
    }
}
