//! Maps from one field into another, which C holds by opaque pointers.

use crate::arrays::{OwnedPoly, NO_POLY};
use crate::calls::{compute, compute_into};
use crate::contexts::ContextHandle;
use crate::handles::{self, boxed, free, part_of, FieldHandle};
use crate::status::{found, null_pointer, Outcome, Status};
use splitfield::{Context, Element, Embedding, Poly};
use std::ptr::null_mut;

/// A homomorphism from GF(p^d) into GF(p^k), where d divides k. It keeps both fields alive.
pub struct EmbeddingHandle {
    source: FieldHandle,
    target: FieldHandle,
    map: Embedding,
}

/// Writes the element of the source that `work` makes of one of the target.
unsafe fn descend(
    (embedding, context): (*const EmbeddingHandle, *const ContextHandle),
    a: *const u64,
    out: *mut u64,
    work: impl FnOnce(&Embedding, &Element, &Context) -> Outcome<Element>,
) -> Status {
    // SAFETY: the caller vouches for every pointer.
    unsafe {
        let handle = embedding.as_ref();
        compute_into((part_of(handle, |e| &e.target), context), [(a, 1)], out, |_, f, context| {
            let EmbeddingHandle { source, map, .. } = handle.ok_or_else(null_pointer)?;
            source.single(work(map, &f[0].coefficient(0), context)?)
        })
    }
}

/// The source's generator goes to `image`, a root of its modulus in the target. For NULL that is always the
/// same root, and between Conway polynomials the one that they prescribe.
#[no_mangle]
pub unsafe extern "C" fn splitfield_embedding_new(
    source: *const FieldHandle,
    target: *const FieldHandle,
    context: *const ContextHandle,
    image: *const u64,
    out: *mut *mut EmbeddingHandle,
) -> Status {
    let work = |target: &FieldHandle, f: &[Poly], context: &Context| {
        // SAFETY: the caller vouches for the handle.
        let source = unsafe { handles::field(source) }?.clone();
        let map = match image.is_null() {
            true => Embedding::new_with(&source.field, &target.field, context)?,
            false => Embedding::from_image(&source.field, &f[0].coefficient(0))?,
        };
        Ok(boxed(EmbeddingHandle { source, target: target.clone(), map }))
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe {
        compute(
            (target, context),
            [(image, usize::from(!image.is_null()))],
            (out, null_mut()),
            work,
        )
    }
}

/// The polynomial over the target whose coefficients are the images of those of f. An element is a
/// polynomial of length 1.
#[no_mangle]
pub unsafe extern "C" fn splitfield_embedding_apply(
    embedding: *const EmbeddingHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    out: *mut OwnedPoly,
) -> Status {
    // SAFETY: the caller vouches for the handle.
    let handle = unsafe { embedding.as_ref() };
    let work = |_: &FieldHandle, f: &[Poly], context: &Context| {
        let EmbeddingHandle { target, map, .. } = handle.ok_or_else(null_pointer)?;
        target.owned(&map.apply_poly_with(&f[0], context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((part_of(handle, |e| &e.source), context), [(f, len)], (out, NO_POLY), work) }
}

/// Writes the element of the source whose image is a, or gives SPLITFIELD_NO_SOLUTION.
#[no_mangle]
pub unsafe extern "C" fn splitfield_embedding_preimage(
    embedding: *const EmbeddingHandle,
    context: *const ContextHandle,
    a: *const u64,
    out: *mut u64,
) -> Status {
    let work = |map: &Embedding, a: &Element, context: &Context| {
        found(map.preimage_with(a, context)?, "the element is not in the subfield")
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { descend((embedding, context), a, out, work) }
}

/// Writes the trace of an element of the target, as one of the source.
#[no_mangle]
pub unsafe extern "C" fn splitfield_embedding_trace(
    embedding: *const EmbeddingHandle,
    context: *const ContextHandle,
    a: *const u64,
    out: *mut u64,
) -> Status {
    let work = |map: &Embedding, a: &Element, context: &Context| Ok(map.trace_with(a, context)?);
    // SAFETY: the caller vouches for every pointer.
    unsafe { descend((embedding, context), a, out, work) }
}

/// Writes the norm of an element of the target, as one of the source.
#[no_mangle]
pub unsafe extern "C" fn splitfield_embedding_norm(
    embedding: *const EmbeddingHandle,
    context: *const ContextHandle,
    a: *const u64,
    out: *mut u64,
) -> Status {
    let work = |map: &Embedding, a: &Element, context: &Context| Ok(map.norm_with(a, context)?);
    // SAFETY: the caller vouches for every pointer.
    unsafe { descend((embedding, context), a, out, work) }
}

/// The minimal polynomial of an element of the target, over the source.
#[no_mangle]
pub unsafe extern "C" fn splitfield_embedding_minimal_polynomial(
    embedding: *const EmbeddingHandle,
    context: *const ContextHandle,
    a: *const u64,
    out: *mut OwnedPoly,
) -> Status {
    // SAFETY: the caller vouches for the handle.
    let handle = unsafe { embedding.as_ref() };
    let work = |_: &FieldHandle, f: &[Poly], context: &Context| {
        let EmbeddingHandle { source, map, .. } = handle.ok_or_else(null_pointer)?;
        source.owned(&map.minimal_polynomial_with(&f[0].coefficient(0), context)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((part_of(handle, |e| &e.target), context), [(a, 1)], (out, NO_POLY), work) }
}

/// Frees an embedding that no call is using. NULL is ignored.
#[no_mangle]
pub unsafe extern "C" fn splitfield_embedding_free(handle: *mut EmbeddingHandle) {
    // SAFETY: the caller vouches for the handle.
    unsafe { free(handle) }
}
