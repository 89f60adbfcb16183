//! Fields, which C holds by opaque pointers.

use crate::arrays::{items, natural, output, store};
use crate::contexts::{self, ContextHandle};
use crate::status::{guarded, null_pointer, Outcome, Status};
use splitfield::{Field, Natural};
use std::ffi::{c_char, CStr};
use std::ptr::{null, null_mut};

/// A finite field.
#[derive(Clone)]
pub struct FieldHandle {
    pub field: Field,
    pub limbs: usize,
    pub characteristic: Vec<u64>,
}

impl FieldHandle {
    pub fn new(field: Field) -> FieldHandle {
        // The order itself needs one more bit than any element if it is a power of two.
        let bits = field.order().bits() - usize::from(*field.characteristic() == 2.into());
        let mut characteristic = vec![0; field.characteristic().bits().div_ceil(64)];
        store(field.characteristic(), &mut characteristic);
        FieldHandle { field, limbs: bits.div_ceil(64), characteristic }
    }
}

pub unsafe fn field<'a>(handle: *const FieldHandle) -> Outcome<&'a FieldHandle> {
    // SAFETY: a handle is null, or came from `new_field` and is not yet freed.
    unsafe { handle.as_ref() }.ok_or_else(null_pointer)
}

unsafe fn new_field(out: *mut *mut FieldHandle, make: impl FnOnce() -> Outcome<Field>) -> Status {
    guarded(|| {
        // SAFETY: the caller vouches for `out`.
        let out = unsafe { output(out, null_mut()) }?;
        *out = boxed(FieldHandle::new(make()?));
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
        new_field(out, || {
            Ok(Field::new_with(natural(items(p, limbs)?), &contexts::context(context))?)
        })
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
            Ok(Field::with_order_with(order, &contexts::context(context))?)
        })
    }
}

/// The extension of `base` by an irreducible polynomial over it. If `base` is an extension too, this is
/// a tower: as an integer, an element has its coefficients over `base` as its digits.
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
        let context = contexts::context(context);
        new_field(out, || {
            Ok(Field::extension_with(&field(base)?.read(modulus, len, &context)?, &context)?)
        })
    }
}

/// splitfield_field_extension_with, where text has this ASCII letter for the root of the modulus.
#[no_mangle]
pub unsafe extern "C" fn splitfield_field_extension_named(
    base: *const FieldHandle,
    context: *const ContextHandle,
    modulus: *const u64,
    len: usize,
    letter: c_char,
    out: *mut *mut FieldHandle,
) -> Status {
    let letter = char::from(u8::from_ne_bytes(letter.to_ne_bytes()));
    // SAFETY: the caller vouches for all four pointers.
    unsafe {
        let context = contexts::context(context);
        new_field(out, || {
            Ok(Field::extension_named_with(
                &field(base)?.read(modulus, len, &context)?,
                letter,
                &context,
            )?)
        })
    }
}

/// The words in one element, or 0 for NULL.
#[no_mangle]
pub unsafe extern "C" fn splitfield_field_limbs(handle: *const FieldHandle) -> usize {
    // SAFETY: the caller vouches for the handle.
    unsafe { field(handle) }.map_or(0, |field| field.limbs)
}

/// The k of GF(p^k), or 0 for NULL.
#[no_mangle]
pub unsafe extern "C" fn splitfield_field_degree(handle: *const FieldHandle) -> usize {
    // SAFETY: the caller vouches for the handle.
    unsafe { field(handle) }.map_or(0, |handle| handle.field.degree())
}

/// The words in p, and in one element of GF(p), or 0 for NULL.
#[no_mangle]
pub unsafe extern "C" fn splitfield_field_prime_limbs(handle: *const FieldHandle) -> usize {
    // SAFETY: the caller vouches for the handle.
    unsafe { field(handle) }.map_or(0, |field| field.characteristic.len())
}

/// The words of p, least significant first, or NULL for NULL. They last as long as the field.
#[no_mangle]
pub unsafe extern "C" fn splitfield_field_characteristic(handle: *const FieldHandle) -> *const u64 {
    // SAFETY: the caller vouches for the handle.
    unsafe { field(handle) }.map_or(null(), |field| field.characteristic.as_ptr())
}

/// The field that another handle holds, or null for none.
pub fn part_of<T>(handle: Option<&T>, field: fn(&T) -> &FieldHandle) -> *const FieldHandle {
    handle.map_or(null(), |handle| field(handle))
}

pub fn boxed<T>(handle: T) -> *mut T {
    Box::into_raw(Box::new(handle))
}

pub unsafe fn free<T>(handle: *mut T) {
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
