//! Sums, powers, compositions and other ways to make a polynomial.

use crate::arrays::{items, listed, OwnedPoly, NO_POLY};
use crate::calls::{compute, compute_polys};
use crate::contexts::ContextHandle;
use crate::handles::FieldHandle;
use crate::status::{Outcome, Status};
use splitfield::{Context, Poly};

/// The sum.
#[no_mangle]
pub unsafe extern "C" fn splitfield_add(
    field: *const FieldHandle,
    context: *const ContextHandle,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |f: &[Poly], _: &Context| Ok([(&f[0] + &f[1])?]);
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_polys((field, context), [(a, a_len), (b, b_len)], [out], work) }
}

/// The difference a - b.
#[no_mangle]
pub unsafe extern "C" fn splitfield_sub(
    field: *const FieldHandle,
    context: *const ContextHandle,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |f: &[Poly], _: &Context| Ok([(&f[0] - &f[1])?]);
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_polys((field, context), [(a, a_len), (b, b_len)], [out], work) }
}

/// The formal derivative.
#[no_mangle]
pub unsafe extern "C" fn splitfield_derivative(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |f: &[Poly], _: &Context| Ok([f[0].derivative()]);
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_polys((field, context), [(f, len)], [out], work) }
}

/// The multiple whose leading coefficient is 1, or zero for zero.
#[no_mangle]
pub unsafe extern "C" fn splitfield_monic(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |f: &[Poly], _: &Context| Ok([f[0].monic()]);
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_polys((field, context), [(f, len)], [out], work) }
}

/// A power.
#[no_mangle]
pub unsafe extern "C" fn splitfield_pow(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    exponent: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |f: &[Poly], context: &Context| Ok([f[0].pow_with(exponent, context)?]);
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_polys((field, context), [(f, len)], [out], work) }
}

/// The product of `count` polynomials, by a balanced tree. `factors[i]` has `lens[i]` coefficients.
#[no_mangle]
pub unsafe extern "C" fn splitfield_product(
    field: *const FieldHandle,
    context: *const ContextHandle,
    factors: *const *const u64,
    lens: *const usize,
    count: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |field: &FieldHandle, _: &[Poly], context: &Context| {
        // SAFETY: the caller vouches for both lists, and for each polynomial's length.
        let polys = unsafe {
            let pairs = items(factors, count)?.iter().zip(items(lens, count)?);
            pairs.map(|(&f, &len)| field.read(f, len, context)).collect::<Outcome<Vec<Poly>>>()?
        };
        field.owned(&field.field.product_with(&polys, context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [], (out, NO_POLY), work) }
}

/// outer(inner).
#[no_mangle]
pub unsafe extern "C" fn splitfield_compose(
    field: *const FieldHandle,
    context: *const ContextHandle,
    outer: *const u64,
    outer_len: usize,
    inner: *const u64,
    inner_len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |f: &[Poly], context: &Context| Ok([f[0].compose_with(&f[1], context)?]);
    // SAFETY: the caller vouches for every pointer.
    unsafe {
        compute_polys((field, context), [(outer, outer_len), (inner, inner_len)], [out], work)
    }
}

/// f(x + shift), for one element `shift`.
#[no_mangle]
pub unsafe extern "C" fn splitfield_taylor_shift(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    shift: *const u64,
    out: *mut OwnedPoly,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        field.owned(&f[0].taylor_shift_with(f[1].coefficient(0), context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [(f, len), (shift, 1)], (out, NO_POLY), work) }
}

/// The first r of a, b and Euclid's remainders whose degree is below `degree`, and u and v with
/// u a + v b = r. It is monic, unless it is zero.
#[no_mangle]
pub unsafe extern "C" fn splitfield_xgcd_below(
    field: *const FieldHandle,
    context: *const ContextHandle,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    degree: usize,
    r: *mut OwnedPoly,
    u: *mut OwnedPoly,
    v: *mut OwnedPoly,
) -> Status {
    let work =
        |f: &[Poly], context: &Context| Ok(f[0].xgcd_below_with(&f[1], degree, context)?.into());
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_polys((field, context), [(a, a_len), (b, b_len)], [r, u, v], work) }
}

/// The discriminant, as a constant polynomial: of length 0 if it is zero.
#[no_mangle]
pub unsafe extern "C" fn splitfield_discriminant(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |f: &[Poly], context: &Context| Ok([f[0].discriminant_with(context)?.into()]);
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_polys((field, context), [(f, len)], [out], work) }
}

/// The monic polynomial with `count` roots, each as often as it is given.
#[no_mangle]
pub unsafe extern "C" fn splitfield_from_roots(
    field: *const FieldHandle,
    context: *const ContextHandle,
    roots: *const u64,
    count: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        field.owned(&field.field.poly_from_roots_with(listed(&f[0], count), context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [(roots, count)], (out, NO_POLY), work) }
}

/// The n-th cyclotomic polynomial.
#[no_mangle]
pub unsafe extern "C" fn splitfield_cyclotomic(
    field: *const FieldHandle,
    context: *const ContextHandle,
    n: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |field: &FieldHandle, _: &[Poly], context: &Context| {
        field.owned(&field.field.cyclotomic_with(n, context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [], (out, NO_POLY), work) }
}
