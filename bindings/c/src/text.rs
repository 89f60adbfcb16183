//! Reading and writing polynomials as text.

use crate::arrays::{OwnedPoly, NO_POLY};
use crate::calls::compute;
use crate::contexts::ContextHandle;
use crate::handles::FieldHandle;
use crate::status::{invalid, null_pointer, Outcome, Status};
use splitfield::text::{Reader, Style};
use splitfield::{Context, Poly};
use std::ffi::{c_char, CStr, CString};
use std::ptr::null_mut;

/// None for NULL.
unsafe fn string<'a>(text: *const c_char) -> Outcome<Option<&'a str>> {
    // SAFETY: the caller vouches that a non-null `text` ends in a zero byte.
    let text = (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_str());
    text.transpose().map_err(|_| invalid("the text is not UTF-8"))
}

/// Reads a polynomial, such as "x^3 + a*x + 1". `format` is a name that the command takes after --from,
/// such as "ntl" or "hex", or NULL to detect it.
#[no_mangle]
pub unsafe extern "C" fn splitfield_parse(
    field: *const FieldHandle,
    context: *const ContextHandle,
    text: *const c_char,
    format: *const c_char,
    out: *mut OwnedPoly,
) -> Status {
    let work = |field: &FieldHandle, _: &[Poly], context: &Context| {
        // SAFETY: the caller vouches for both strings.
        let (text, format) = unsafe { (string(text)?.ok_or_else(null_pointer)?, string(format)?) };
        let reader = Reader::new().field(&field.field).context(context);
        field.owned(&reader.format(format.unwrap_or("auto").parse()?).poly(text)?)
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [], (out, NO_POLY), work) }
}

/// Writes a polynomial, for splitfield_text_free. `style` is a name that the command takes after --to,
/// such as "pari" or "latex", or NULL for plain text.
#[no_mangle]
pub unsafe extern "C" fn splitfield_to_text(
    field: *const FieldHandle,
    context: *const ContextHandle,
    f: *const u64,
    len: usize,
    style: *const c_char,
    out: *mut *mut c_char,
) -> Status {
    let work = |_: &FieldHandle, f: &[Poly], _: &Context| {
        // SAFETY: the caller vouches for the string.
        let style: Style = unsafe { string(style) }?.unwrap_or("text").parse()?;
        Ok(CString::new(style.poly(&f[0])?).unwrap_or_default().into_raw())
    };
    // SAFETY: the caller vouches for every pointer.
    unsafe { compute((field, context), [(f, len)], (out, null_mut()), work) }
}

/// Frees a text from splitfield_to_text, whose length must not have changed. NULL is ignored.
#[no_mangle]
pub unsafe extern "C" fn splitfield_text_free(text: *mut c_char) {
    if !text.is_null() {
        // SAFETY: it came from `CString::into_raw`, and the caller frees it once.
        drop(unsafe { CString::from_raw(text) });
    }
}
