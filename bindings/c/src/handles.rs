//! Fields and contexts, which C holds by opaque pointers.

use crate::arrays::{natural, output, words};
use crate::status::{guarded, null_pointer, Outcome, Status};
use splitfield::{CancelToken, Context, Field, Natural};
use std::borrow::Cow;
use std::ffi::{c_char, CStr};
use std::ptr::{null, null_mut};

/// A finite field.
pub struct FieldHandle {
    pub field: Field,
    pub limbs: usize,
}

impl FieldHandle {
    pub fn new(field: Field) -> FieldHandle {
        // The order itself needs one more bit than any element if it is a power of two.
        let bits = field.order().bits() - usize::from(*field.characteristic() == 2.into());
        FieldHandle { field, limbs: bits.div_ceil(64) }
    }
}

/// Threads, a memory budget, a seed, and a way to cancel.
pub struct ContextHandle {
    context: Context,
    token: CancelToken,
}

pub unsafe fn field<'a>(handle: *const FieldHandle) -> Outcome<&'a FieldHandle> {
    // SAFETY: a handle is null, or came from `new_field` and is not yet freed.
    unsafe { handle.as_ref() }.ok_or_else(null_pointer)
}

pub unsafe fn context<'a>(handle: *const ContextHandle) -> Cow<'a, Context> {
    // SAFETY: a handle is null, or came from `splitfield_context_new` and is not yet freed.
    unsafe { handle.as_ref() }.map_or_else(Cow::default, |handle| Cow::Borrowed(&handle.context))
}

unsafe fn new_field(out: *mut *mut FieldHandle, make: impl FnOnce() -> Outcome<Field>) -> Status {
    guarded(|| {
        // SAFETY: the caller vouches for `out`.
        let out = unsafe { output(out, null_mut()) }?;
        *out = Box::into_raw(Box::new(FieldHandle::new(make()?)));
        Ok(())
    })
}

/// GF(p), for a prime of one word.
#[no_mangle]
pub unsafe extern "C" fn splitfield_field_new(p: u64, out: *mut *mut FieldHandle) -> Status {
    // SAFETY: the caller vouches for `out`.
    unsafe { new_field(out, || Ok(Field::new(p)?)) }
}

/// GF(p), for a prime of `limbs` words, least significant first.
#[no_mangle]
pub unsafe extern "C" fn splitfield_field_new_large(
    p: *const u64,
    limbs: usize,
    out: *mut *mut FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for both pointers.
    unsafe { splitfield_field_new_large_with(null(), p, limbs, out) }
}

/// splitfield_field_new_large in a context, which the test of p obeys.
#[no_mangle]
pub unsafe extern "C" fn splitfield_field_new_large_with(
    context: *const ContextHandle,
    p: *const u64,
    limbs: usize,
    out: *mut *mut FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for all three pointers.
    unsafe {
        new_field(out, || Ok(Field::new_with(natural(words(p, limbs)?), &self::context(context))?))
    }
}

/// The field whose order is written as "2^8" or "2^255-19", with the default modulus.
#[no_mangle]
pub unsafe extern "C" fn splitfield_field_with_order(
    order: *const c_char,
    out: *mut *mut FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for both pointers.
    unsafe { splitfield_field_with_order_with(null(), order, out) }
}

/// splitfield_field_with_order in a context, which the search for a modulus obeys.
#[no_mangle]
pub unsafe extern "C" fn splitfield_field_with_order_with(
    context: *const ContextHandle,
    order: *const c_char,
    out: *mut *mut FieldHandle,
) -> Status {
    // SAFETY: the caller vouches that a non-null `order` ends in a zero byte.
    let text = (!order.is_null()).then(|| unsafe { CStr::from_ptr(order) }.to_string_lossy());
    // SAFETY: the caller vouches for `context` and `out`.
    unsafe {
        new_field(out, || {
            let order = text.ok_or_else(null_pointer)?.parse::<Natural>()?;
            Ok(Field::with_order_with(order, &self::context(context))?)
        })
    }
}

/// The extension of the prime field `base` by an irreducible polynomial over it.
#[no_mangle]
pub unsafe extern "C" fn splitfield_field_extension(
    base: *const FieldHandle,
    modulus: *const u64,
    len: usize,
    out: *mut *mut FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for all three pointers.
    unsafe { splitfield_field_extension_with(base, null(), modulus, len, out) }
}

/// splitfield_field_extension in a context, which the test of the modulus obeys.
#[no_mangle]
pub unsafe extern "C" fn splitfield_field_extension_with(
    base: *const FieldHandle,
    context: *const ContextHandle,
    modulus: *const u64,
    len: usize,
    out: *mut *mut FieldHandle,
) -> Status {
    // SAFETY: the caller vouches for all four pointers.
    unsafe {
        let context = self::context(context);
        new_field(out, || {
            Ok(Field::extension_with(&field(base)?.read(modulus, len, &context)?, &context)?)
        })
    }
}

/// The words in one element, or 0 for NULL.
#[no_mangle]
pub unsafe extern "C" fn splitfield_field_limbs(handle: *const FieldHandle) -> usize {
    // SAFETY: the caller vouches for the handle.
    unsafe { field(handle) }.map_or(0, |field| field.limbs)
}

unsafe fn free<T>(handle: *mut T) {
    if !handle.is_null() {
        // SAFETY: a non-null handle came from `Box::into_raw`, and the caller frees it once.
        drop(unsafe { Box::from_raw(handle) });
    }
}

/// Frees a field that no call is using. NULL is ignored.
#[no_mangle]
pub unsafe extern "C" fn splitfield_field_free(handle: *mut FieldHandle) {
    // SAFETY: the caller vouches for the handle.
    unsafe { free(handle) }
}

/// A context with `threads` threads of its own and a budget of `memory` bytes for each call.
/// 1 thread is the caller's, and 0 means a pool on all cores that contexts share. 0 bytes means
/// the default budget: 2 GiB, or less under a resource limit or in a control group.
#[no_mangle]
pub unsafe extern "C" fn splitfield_context_new(
    threads: usize,
    memory: u64,
    seed: u64,
    out: *mut *mut ContextHandle,
) -> Status {
    guarded(|| {
        // SAFETY: the caller vouches for `out`.
        let (out, token) = (unsafe { output(out, null_mut()) }?, CancelToken::new());
        let context = Context::new().seed(seed).cancel_token(token.clone());
        let context = if memory == 0 { context } else { context.memory(memory) };
        let context = if threads == 0 { context } else { context.threads(threads)? };
        *out = Box::into_raw(Box::new(ContextHandle { context, token }));
        Ok(())
    })
}

/// Makes the calls that use this context, now and later, return SPLITFIELD_CANCELLED.
#[no_mangle]
pub unsafe extern "C" fn splitfield_context_cancel(handle: *const ContextHandle) -> Status {
    // SAFETY: the caller vouches for the handle.
    guarded(|| {
        unsafe { handle.as_ref() }.map(|handle| handle.token.cancel()).ok_or_else(null_pointer)
    })
}

/// Frees a context that no call is using. NULL is ignored.
#[no_mangle]
pub unsafe extern "C" fn splitfield_context_free(handle: *mut ContextHandle) {
    // SAFETY: the caller vouches for the handle.
    unsafe { free(handle) }
}
