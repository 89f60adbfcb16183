//! The version of the library. `make header` writes the same one into the header.

use std::ffi::c_char;

/// The version of the library that is linked, as "MAJOR.MINOR.PATCH". SPLITFIELD_VERSION is the header's.
#[no_mangle]
pub extern "C" fn splitfield_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
