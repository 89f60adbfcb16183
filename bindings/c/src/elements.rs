//! Arithmetic of elements. Each result goes to one element of the caller's, which may be an operand.

use crate::arrays::{items, natural, spread};
use crate::calls::compute_into;
use crate::contexts::ContextHandle;
use crate::handles::FieldHandle;
use crate::status::{found, Status};
use splitfield::{Context, Poly};
use std::iter::once;
use std::ptr::null;

/// Writes a + b to the caller's element `out`. As in all the functions on elements, that may be an operand.
#[no_mangle]
pub unsafe extern "C" fn splitfield_element_add(
    field: *const FieldHandle,
    a: *const u64,
    b: *const u64,
    out: *mut u64,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], _: &Context| {
        field.single((f[0].coefficient(0) + f[1].coefficient(0))?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_into((field, null()), [(a, 1), (b, 1)], out, work) }
}

/// a - b.
#[no_mangle]
pub unsafe extern "C" fn splitfield_element_sub(
    field: *const FieldHandle,
    a: *const u64,
    b: *const u64,
    out: *mut u64,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], _: &Context| {
        field.single((f[0].coefficient(0) - f[1].coefficient(0))?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_into((field, null()), [(a, 1), (b, 1)], out, work) }
}

/// a b.
#[no_mangle]
pub unsafe extern "C" fn splitfield_element_mul(
    field: *const FieldHandle,
    a: *const u64,
    b: *const u64,
    out: *mut u64,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], _: &Context| {
        field.single((f[0].coefficient(0) * f[1].coefficient(0))?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_into((field, null()), [(a, 1), (b, 1)], out, work) }
}

/// a / b.
#[no_mangle]
pub unsafe extern "C" fn splitfield_element_div(
    field: *const FieldHandle,
    a: *const u64,
    b: *const u64,
    out: *mut u64,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], _: &Context| {
        field.single((f[0].coefficient(0) / f[1].coefficient(0))?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_into((field, null()), [(a, 1), (b, 1)], out, work) }
}

/// 1 / a.
#[no_mangle]
pub unsafe extern "C" fn splitfield_element_inverse(
    field: *const FieldHandle,
    a: *const u64,
    out: *mut u64,
) -> Status {
    let work =
        |field: &FieldHandle, f: &[Poly], _: &Context| field.single(f[0].coefficient(0).inverse()?);
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_into((field, null()), [(a, 1)], out, work) }
}

/// A power. The exponent is `exponent_limbs` words, least significant first.
#[no_mangle]
pub unsafe extern "C" fn splitfield_element_pow(
    field: *const FieldHandle,
    context: *const ContextHandle,
    a: *const u64,
    exponent: *const u64,
    exponent_limbs: usize,
    out: *mut u64,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        // SAFETY: the caller vouches for the exponent's words.
        let exponent = natural(unsafe { items(exponent, exponent_limbs) }?);
        field.single(f[0].coefficient(0).pow_with(exponent, context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_into((field, context), [(a, 1)], out, work) }
}

/// The power p^times.
#[no_mangle]
pub unsafe extern "C" fn splitfield_element_frobenius(
    field: *const FieldHandle,
    context: *const ContextHandle,
    a: *const u64,
    times: usize,
    out: *mut u64,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        field.single(f[0].coefficient(0).frobenius_with(times, context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_into((field, context), [(a, 1)], out, work) }
}

/// One root of this degree, or SPLITFIELD_NO_SOLUTION.
#[no_mangle]
pub unsafe extern "C" fn splitfield_element_nth_root(
    field: *const FieldHandle,
    context: *const ContextHandle,
    a: *const u64,
    degree: u64,
    out: *mut u64,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        field.single(found(
            f[0].coefficient(0).nth_root_with(degree, context)?,
            "the element has no root of this degree",
        )?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_into((field, context), [(a, 1)], out, work) }
}

/// The least e > 0 with a^e = 1, as an integer of splitfield_field_limbs() words.
#[no_mangle]
pub unsafe extern "C" fn splitfield_element_order(
    field: *const FieldHandle,
    context: *const ContextHandle,
    a: *const u64,
    out: *mut u64,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        spread(once(f[0].coefficient(0).multiplicative_order_with(&[], context)?), field.limbs)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_into((field, context), [(a, 1)], out, work) }
}

/// The least e >= 0 with base^e = a, as an integer of splitfield_field_limbs() words, or
/// SPLITFIELD_NO_SOLUTION.
#[no_mangle]
pub unsafe extern "C" fn splitfield_element_log(
    field: *const FieldHandle,
    context: *const ContextHandle,
    a: *const u64,
    base: *const u64,
    out: *mut u64,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        let exponent = f[0].coefficient(0).log_with(&f[1].coefficient(0), &[], context)?;
        spread(once(found(exponent, "the element is no power of the base")?), field.limbs)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_into((field, context), [(a, 1), (base, 1)], out, work) }
}

/// The least generator of the multiplicative group.
#[no_mangle]
pub unsafe extern "C" fn splitfield_primitive_root(
    field: *const FieldHandle,
    context: *const ContextHandle,
    out: *mut u64,
) -> Status {
    let work = |field: &FieldHandle, _: &[Poly], context: &Context| {
        field.single(field.field.primitive_root_with(&[], context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_into((field, context), [], out, work) }
}
