//! Power series, each modulo x^`terms`.

use crate::arrays::{items, natural, OwnedPoly};
use crate::calls::compute_polys;
use crate::contexts::ContextHandle;
use crate::handles::FieldHandle;
use crate::status::{found, Status};
use splitfield::{Context, Poly};

/// 1 / f modulo x^terms. The constant term must not be zero.
#[no_mangle]
pub unsafe extern "C" fn splitfield_series_inverse(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    terms: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |f: &[Poly], context: &Context| Ok([f[0].series_inverse_with(terms, context)?]);
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_polys((field, context), [(f, len)], [out], work) }
}

/// log f modulo x^terms. The constant term must be 1, and `terms` at most p.
#[no_mangle]
pub unsafe extern "C" fn splitfield_series_log(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    terms: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |f: &[Poly], context: &Context| Ok([f[0].series_log_with(terms, context)?]);
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_polys((field, context), [(f, len)], [out], work) }
}

/// exp f modulo x^terms. The constant term must be 0, and `terms` at most p.
#[no_mangle]
pub unsafe extern "C" fn splitfield_series_exp(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    terms: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |f: &[Poly], context: &Context| Ok([f[0].series_exp_with(terms, context)?]);
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_polys((field, context), [(f, len)], [out], work) }
}

/// A square root modulo x^terms, or SPLITFIELD_NO_SOLUTION.
#[no_mangle]
pub unsafe extern "C" fn splitfield_series_sqrt(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    terms: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |f: &[Poly], context: &Context| {
        Ok([found(f[0].series_sqrt_with(terms, context)?, "the series is not a square")?])
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_polys((field, context), [(f, len)], [out], work) }
}

/// A power modulo x^terms. The exponent is `exponent_limbs` words, least significant first.
#[no_mangle]
pub unsafe extern "C" fn splitfield_series_pow(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    exponent: *const u64,
    exponent_limbs: usize,
    terms: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |f: &[Poly], context: &Context| {
        // SAFETY: the caller vouches for the exponent's words.
        let exponent = natural(unsafe { items(exponent, exponent_limbs) }?);
        Ok([f[0].series_pow_with(exponent, terms, context)?])
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_polys((field, context), [(f, len)], [out], work) }
}

/// outer(inner) modulo x^terms.
#[no_mangle]
pub unsafe extern "C" fn splitfield_series_compose(
    field: *const FieldHandle,
    context: *const ContextHandle,
    outer: *const u64,
    outer_len: usize,
    inner: *const u64,
    inner_len: usize,
    terms: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work =
        |f: &[Poly], context: &Context| Ok([f[0].series_compose_with(&f[1], terms, context)?]);
    // SAFETY: the caller vouches for every pointer.
    unsafe {
        compute_polys((field, context), [(outer, outer_len), (inner, inner_len)], [out], work)
    }
}

/// The g with f(g) = x modulo x^terms. The first term of f must be that of x.
#[no_mangle]
pub unsafe extern "C" fn splitfield_series_reversion(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    terms: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |f: &[Poly], context: &Context| Ok([f[0].series_reversion_with(terms, context)?]);
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_polys((field, context), [(f, len)], [out], work) }
}

/// The fraction that equals f modulo x^(m + n + 1), with at most the degrees m and n, or
/// SPLITFIELD_NO_SOLUTION. Its denominator has the constant term 1.
#[no_mangle]
pub unsafe extern "C" fn splitfield_pade(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    m: usize,
    n: usize,
    numerator: *mut OwnedPoly,
    denominator: *mut OwnedPoly,
) -> Status {
    let work = |f: &[Poly], context: &Context| {
        Ok(found(f[0].pade_with(m, n, context)?, "the series has no approximant of these degrees")?
            .into())
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_polys((field, context), [(f, len)], [numerator, denominator], work) }
}
