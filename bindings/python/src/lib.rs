//! The compiled part of the Python package. `python/splitfield/_native.pyi` has its types.
#![forbid(unsafe_code)]

mod convert;
mod element;
mod field;
mod poly;
mod running;

use pyo3::prelude::*;

/// The name of the SIMD back end in use.
#[pyfunction]
fn backend() -> PyResult<&'static str> {
    splitfield::backend().map_err(convert::exception)
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<field::Field>()?;
    module.add_class::<element::Element>()?;
    module.add_class::<poly::Poly>()?;
    module.add_function(wrap_pyfunction!(backend, module)?)?;
    module.add_function(wrap_pyfunction!(running::configure, module)?)
}
