//! The version of the library. `cbindgen.toml` has that of the header.

use std::ffi::c_char;

/// The version of the library that is linked, such as "0.1.0". SPLITFIELD_VERSION is the header's.
#[no_mangle]
pub extern "C" fn splitfield_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
