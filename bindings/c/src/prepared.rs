//! Prepared moduli and tables for composition, which C holds by opaque pointers.

use crate::arrays::{items, natural, OwnedPoly};
use crate::calls::{compute, compute_polys};
use crate::contexts::ContextHandle;
use crate::handles::{boxed, free, part_of, FieldHandle};
use crate::status::{found, null_pointer, Outcome, Status};
use splitfield::{Composition, Context, Poly, PreparedModulus};
use std::ptr::null_mut;

/// A polynomial f, prepared for arithmetic modulo it. It keeps its field alive.
pub struct PreparedHandle {
    field: FieldHandle,
    modulus: PreparedModulus,
}

/// A table for composing with one polynomial modulo f. It keeps that modulus alive.
pub struct CompositionHandle {
    field: FieldHandle,
    table: Composition,
}

/// `compute_polys` for one result, with the modulus in this call's context.
unsafe fn modulo<const N: usize>(
    (prepared, context): (*const PreparedHandle, *const ContextHandle),
    operands: [(*const u64, usize); N],
    out: *mut OwnedPoly,
    work: impl FnOnce(&PreparedModulus, &[Poly]) -> Outcome<Poly>,
) -> Status {
    // SAFETY: the caller vouches for every pointer.
    unsafe {
        let prepared = prepared.as_ref();
        compute_polys((part_of(prepared, |p| &p.field), context), operands, [out], |f, context| {
            Ok([work(&prepared.ok_or_else(null_pointer)?.modulus.in_context(context)?, f)?])
        })
    }
}

/// Prepares an f that is not constant. The operands of its functions need not be reduced.
#[no_mangle]
pub unsafe extern "C" fn splitfield_prepared_new(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    out: *mut *mut PreparedHandle,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        Ok(boxed(PreparedHandle {
            field: field.clone(),
            modulus: PreparedModulus::new_with(&f[0], context)?,
        }))
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [(f, len)], (out, null_mut()), work) }
}

/// a modulo f.
#[no_mangle]
pub unsafe extern "C" fn splitfield_prepared_reduce(
    prepared: *const PreparedHandle,
    context: *const ContextHandle,
    a: *const u64,
    a_len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |modulus: &PreparedModulus, f: &[Poly]| Ok(modulus.reduce(&f[0])?);
    // SAFETY: the caller vouches for every pointer.
    unsafe { modulo((prepared, context), [(a, a_len)], out, work) }
}

/// a b modulo f.
#[no_mangle]
pub unsafe extern "C" fn splitfield_prepared_mul(
    prepared: *const PreparedHandle,
    context: *const ContextHandle,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |modulus: &PreparedModulus, f: &[Poly]| Ok(modulus.mul(&f[0], &f[1])?);
    // SAFETY: the caller vouches for every pointer.
    unsafe { modulo((prepared, context), [(a, a_len), (b, b_len)], out, work) }
}

/// A power modulo f. The exponent is `exponent_limbs` words, least significant first.
#[no_mangle]
pub unsafe extern "C" fn splitfield_prepared_pow(
    prepared: *const PreparedHandle,
    context: *const ContextHandle,
    a: *const u64,
    a_len: usize,
    exponent: *const u64,
    exponent_limbs: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |modulus: &PreparedModulus, f: &[Poly]| {
        // SAFETY: the caller vouches for the exponent's words.
        let exponent = natural(unsafe { items(exponent, exponent_limbs) }?);
        Ok(modulus.pow(&f[0], exponent)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { modulo((prepared, context), [(a, a_len)], out, work) }
}

/// The inverse modulo f, or SPLITFIELD_NOT_INVERTIBLE.
#[no_mangle]
pub unsafe extern "C" fn splitfield_prepared_inverse(
    prepared: *const PreparedHandle,
    context: *const ContextHandle,
    a: *const u64,
    a_len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |modulus: &PreparedModulus, f: &[Poly]| Ok(modulus.inverse(&f[0])?);
    // SAFETY: the caller vouches for every pointer.
    unsafe { modulo((prepared, context), [(a, a_len)], out, work) }
}

/// A square root modulo f, or SPLITFIELD_NO_SOLUTION. f must have no repeated factor.
#[no_mangle]
pub unsafe extern "C" fn splitfield_prepared_sqrt(
    prepared: *const PreparedHandle,
    context: *const ContextHandle,
    a: *const u64,
    a_len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |modulus: &PreparedModulus, f: &[Poly]| {
        found(modulus.sqrt(&f[0])?, "the residue is not a square")
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { modulo((prepared, context), [(a, a_len)], out, work) }
}

/// x^(q^times) modulo f, where q is the field's order.
#[no_mangle]
pub unsafe extern "C" fn splitfield_prepared_frobenius(
    prepared: *const PreparedHandle,
    context: *const ContextHandle,
    times: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |modulus: &PreparedModulus, _: &[Poly]| Ok(modulus.frobenius(times)?);
    // SAFETY: the caller vouches for every pointer.
    unsafe { modulo((prepared, context), [], out, work) }
}

/// The monic m of least degree for which f divides m(a).
#[no_mangle]
pub unsafe extern "C" fn splitfield_prepared_minimal_polynomial(
    prepared: *const PreparedHandle,
    context: *const ContextHandle,
    a: *const u64,
    a_len: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |modulus: &PreparedModulus, f: &[Poly]| Ok(modulus.minimal_polynomial(&f[0])?);
    // SAFETY: the caller vouches for every pointer.
    unsafe { modulo((prepared, context), [(a, a_len)], out, work) }
}

/// Frees a prepared modulus that no call is using. NULL is ignored.
#[no_mangle]
pub unsafe extern "C" fn splitfield_prepared_free(handle: *mut PreparedHandle) {
    // SAFETY: the caller vouches for the handle.
    unsafe { free(handle) }
}

/// The map from g to g(inner) modulo f, with a table sized for about `uses` of them.
#[no_mangle]
pub unsafe extern "C" fn splitfield_composition_new(
    prepared: *const PreparedHandle,
    context: *const ContextHandle,
    inner: *const u64,
    inner_len: usize,
    uses: usize,
    out: *mut *mut CompositionHandle,
) -> Status {
    // SAFETY: the caller vouches for the handle.
    let prepared = unsafe { prepared.as_ref() };
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        let modulus = prepared.ok_or_else(null_pointer)?.modulus.in_context(context)?;
        Ok(boxed(CompositionHandle {
            field: field.clone(),
            table: modulus.composition(&f[0], uses)?,
        }))
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe {
        compute(
            (part_of(prepared, |p| &p.field), context),
            [(inner, inner_len)],
            (out, null_mut()),
            work,
        )
    }
}

/// outer(inner) modulo f. `outer` may have any degree.
#[no_mangle]
pub unsafe extern "C" fn splitfield_composition_apply(
    composition: *const CompositionHandle,
    context: *const ContextHandle,
    outer: *const u64,
    outer_len: usize,
    out: *mut OwnedPoly,
) -> Status {
    // SAFETY: the caller vouches for the handle.
    let handle = unsafe { composition.as_ref() };
    let work = |f: &[Poly], context: &Context| {
        Ok([handle.ok_or_else(null_pointer)?.table.apply_with(&f[0], context)?])
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe {
        compute_polys((part_of(handle, |c| &c.field), context), [(outer, outer_len)], [out], work)
    }
}

/// Frees a table that no call is using. NULL is ignored.
#[no_mangle]
pub unsafe extern "C" fn splitfield_composition_free(handle: *mut CompositionHandle) {
    // SAFETY: the caller vouches for the handle.
    unsafe { free(handle) }
}
