//! Values at points, and sequences.

use crate::arrays::{items, listed, natural, OwnedPoly, NO_POLY};
use crate::calls::{compute, compute_into};
use crate::contexts::ContextHandle;
use crate::handles::FieldHandle;
use crate::status::Status;
use splitfield::{Context, Poly};

/// Writes the values at `count` points to the caller's array `values`.
#[no_mangle]
pub unsafe extern "C" fn splitfield_evaluate(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    points: *const u64,
    count: usize,
    values: *mut u64,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        field.flatten(f[0].evaluate_many_with(listed(&f[1], count), context)?.into_iter())
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_into((field, context), [(f, len), (points, count)], values, work) }
}

/// The polynomial of least degree with these `count` values at these distinct points.
#[no_mangle]
pub unsafe extern "C" fn splitfield_interpolate(
    field: *const FieldHandle,
    context: *const ContextHandle,
    points: *const u64,
    values: *const u64,
    count: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        field.owned(&field.field.interpolate_with(
            listed(&f[0], count),
            listed(&f[1], count),
            context,
        )?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [(points, count), (values, count)], (out, NO_POLY), work) }
}

/// For the f of least degree with `len` values at 0, 1, 2, ..., writes `count` values at `start`,
/// `start` + 1, ... to the caller's array `out`.
#[no_mangle]
pub unsafe extern "C" fn splitfield_shift_samples(
    field: *const FieldHandle,
    context: *const ContextHandle,
    values: *const u64,
    len: usize,
    start: *const u64,
    count: usize,
    out: *mut u64,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        let shifted = field.field.shift_samples_with(
            listed(&f[0], len),
            f[1].coefficient(0),
            count,
            context,
        )?;
        field.flatten(shifted.into_iter())
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_into((field, context), [(values, len), (start, 1)], out, work) }
}

/// The monic characteristic polynomial of a shortest linear recurrence that `count` terms obey.
#[no_mangle]
pub unsafe extern "C" fn splitfield_berlekamp_massey(
    field: *const FieldHandle,
    context: *const ContextHandle,
    terms: *const u64,
    count: usize,
    out: *mut OwnedPoly,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        field.owned(&field.field.berlekamp_massey_with(listed(&f[0], count), context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [(terms, count)], (out, NO_POLY), work) }
}

/// Writes one term, counted from 0, of the sequence that has the characteristic polynomial f and starts
/// with `count` terms. The index is `index_limbs` words, least significant first.
#[no_mangle]
pub unsafe extern "C" fn splitfield_recurrence_term(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    initial: *const u64,
    count: usize,
    index: *const u64,
    index_limbs: usize,
    out: *mut u64,
) -> Status {
    let work = |field: &FieldHandle, f: &[Poly], context: &Context| {
        // SAFETY: the caller vouches for the index's words.
        let index = natural(unsafe { items(index, index_limbs) }?);
        field.single(f[0].recurrence_term_with(listed(&f[1], count), index, context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute_into((field, context), [(f, len), (initial, count)], out, work) }
}
