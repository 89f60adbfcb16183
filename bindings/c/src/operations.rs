//! Arithmetic.

use crate::arrays::{items, natural, OwnedPoly, Roots, NO_POLY, NO_ROOTS};
use crate::calls::{compute, compute_polys};
use crate::contexts::ContextHandle;
use crate::handles::FieldHandle;
use crate::status::Status;
use splitfield::{Context, Poly};

/// The product.
#[no_mangle]
pub unsafe extern "C" fn splitfield_mul(
    field: *const FieldHandle,
    context: *const ContextHandle,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        field.owned(&f[0].mul_with(&f[1], context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [(a, a_len), (b, b_len)], (out, NO_POLY), work) }
}

/// The monic greatest common divisor.
#[no_mangle]
pub unsafe extern "C" fn splitfield_gcd(
    field: *const FieldHandle,
    context: *const ContextHandle,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        field.owned(&f[0].gcd_with(&f[1], context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [(a, a_len), (b, b_len)], (out, NO_POLY), work) }
}

/// The resultant, as a constant polynomial: of length 0 if it is zero.
#[no_mangle]
pub unsafe extern "C" fn splitfield_resultant(
    field: *const FieldHandle,
    context: *const ContextHandle,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        field.owned(&f[0].resultant_with(&f[1], context)?.into())
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [(a, a_len), (b, b_len)], (out, NO_POLY), work) }
}

/// The quotient and the remainder of a by b.
#[no_mangle]
pub unsafe extern "C" fn splitfield_divrem(
    field: *const FieldHandle,
    context: *const ContextHandle,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    quotient: *mut OwnedPoly,
    remainder: *mut OwnedPoly,
) -> Status {
    let work = |f: &[Poly], context: &Context| Ok(f[0].div_rem_with(&f[1], context)?.into());
    // SAFETY: the caller vouches for every pointer.
    unsafe {
        compute_polys((field, context), [(a, a_len), (b, b_len)], [quotient, remainder], work)
    }
}

/// The monic greatest common divisor g, and the u and v of least degree with u a + v b = g.
#[no_mangle]
pub unsafe extern "C" fn splitfield_xgcd(
    field: *const FieldHandle,
    context: *const ContextHandle,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    g: *mut OwnedPoly,
    u: *mut OwnedPoly,
    v: *mut OwnedPoly,
) -> Status {
    let work = |f: &[Poly], context: &Context| Ok(f[0].xgcd_with(&f[1], context)?.into());
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_polys((field, context), [(a, a_len), (b, b_len)], [g, u, v], work) }
}

/// The inverse of f modulo `modulus`, or SPLITFIELD_NOT_INVERTIBLE.
#[no_mangle]
pub unsafe extern "C" fn splitfield_invmod(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    modulus: *const u64,
    modulus_len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |f: &[Poly], context: &Context| Ok([f[0].inverse_mod_with(&f[1], context)?]);
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_polys((field, context), [(f, len), (modulus, modulus_len)], [out], work) }
}

/// A power of f modulo `modulus`. The exponent is `exponent_limbs` words, least significant first.
#[no_mangle]
pub unsafe extern "C" fn splitfield_powmod(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    exponent: *const u64,
    exponent_limbs: usize,
    modulus: *const u64,
    modulus_len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |f: &[Poly], context: &Context| {
        // SAFETY: the caller vouches for the exponent's words.
        let exponent = natural(unsafe { items(exponent, exponent_limbs) }?);
        Ok([f[0].pow_mod_with(exponent, &f[1], context)?])
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_polys((field, context), [(f, len), (modulus, modulus_len)], [out], work) }
}

/// outer(inner) modulo `modulus`. Both may have any degree.
#[no_mangle]
pub unsafe extern "C" fn splitfield_compose_mod(
    field: *const FieldHandle,
    context: *const ContextHandle,
    outer: *const u64,
    outer_len: usize,
    inner: *const u64,
    inner_len: usize,
    modulus: *const u64,
    modulus_len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |f: &[Poly], context: &Context| Ok([f[0].compose_mod_with(&f[1], &f[2], context)?]);
    // SAFETY: the caller vouches for every pointer.
    unsafe {
        compute_polys(
            (field, context),
            [(outer, outer_len), (inner, inner_len), (modulus, modulus_len)],
            [out],
            work,
        )
    }
}

/// splitfield_sqrt_with in the default context.
#[no_mangle]
pub unsafe extern "C" fn splitfield_sqrt(
    field: *const FieldHandle,
    value: *const u64,
    out: *mut Roots,
) -> Status {
    // SAFETY: the caller vouches for every pointer, and a context may be null.
    unsafe { splitfield_sqrt_with(field, std::ptr::null(), value, out) }
}

/// The square roots of one element, as the roots of x^2 - value: none, one or two.
#[no_mangle]
pub unsafe extern "C" fn splitfield_sqrt_with(
    field: *const FieldHandle,
    context: *const ContextHandle,
    value: *const u64,
    out: *mut Roots,
) -> Status {
    let work = |field: &FieldHandle, constant: &[Poly], context: &Context| {
        field.owned_roots(match constant[0].coefficient(0).sqrt_with(context)? {
            None => Vec::new(),
            Some(root) if root == -&root => vec![(root, 2)],
            Some(root) => vec![(root.clone(), 1), (-root, 1)],
        })
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [(value, 1)], (out, NO_ROOTS), work) }
}

/// The defining polynomial of an extension, over its prime field and with that field's limbs.
/// For a tower, it is that of the flat field. A prime field has none, and gives length 0.
#[no_mangle]
pub unsafe extern "C" fn splitfield_field_modulus(
    field: *const FieldHandle,
    out: *mut OwnedPoly,
) -> Status {
    let work = |handle: &FieldHandle, _: &[Poly], _: &Context| {
        handle.field.modulus().map_or(Ok(NO_POLY), |modulus| {
            FieldHandle::new(handle.field.prime_field()).owned(&modulus)
        })
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, std::ptr::null()), [], (out, NO_POLY), work) }
}
