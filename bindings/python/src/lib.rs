//! The compiled part of the Python package. `python/splitfield/_native.pyi` has its types.
#![forbid(unsafe_code)]

mod arrays;
mod batch;
mod bivariate;
mod checkpoint;
mod congruences;
mod convert;
mod display;
mod element;
mod embedding;
mod factoring;
mod field;
mod foreign;
mod multivariate;
mod notation;
mod poly;
mod prepared;
mod rationals;
mod residues;
mod reusable;
mod running;
mod scalars;
mod sequences;
mod sweep;
mod towers;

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
    module.add_class::<bivariate::BivariatePoly>()?;
    module.add_class::<multivariate::MultivariatePoly>()?;
    module.add_class::<prepared::PreparedModulus>()?;
    module.add_class::<prepared::Composition>()?;
    module.add_class::<embedding::Embedding>()?;
    module.add_class::<congruences::IntegersModulo>()?;
    module.add_class::<congruences::RootSet>()?;
    module.add_class::<residues::ResidueRing>()?;
    module.add_class::<rationals::RationalPoly>()?;
    module.add_class::<sweep::PrimeSweep>()?;
    module.setattr("_time_limit", running::time_limit(module.py())?)?;
    module.add_function(wrap_pyfunction!(backend, module)?)?;
    module.add_function(wrap_pyfunction!(running::configure, module)?)
}
