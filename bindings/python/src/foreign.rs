//! The way to `splitfield._foreign`, which knows other packages' objects. Ours never go there.

use pyo3::call::PyCallArgs;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyInt;

pub fn call<'py>(
    py: Python<'py>,
    function: &str,
    arguments: impl PyCallArgs<'py>,
) -> PyResult<Bound<'py, PyAny>> {
    static MODULE: PyOnceLock<Py<PyModule>> = PyOnceLock::new();
    let import = || py.import("splitfield._foreign").map(Bound::unbind);
    MODULE.get_or_try_init(py, import)?.bind(py).call_method1(function, arguments)
}

/// galois's scalars and polynomials have `__index__`, though they are no integers.
pub fn is_from_galois(value: &Bound<'_, PyAny>) -> bool {
    let is_galois = |name: &str| name.split('.').next() == Some("galois");
    !value.is_exact_instance_of::<PyInt>()
        && value.get_type().module().is_ok_and(|name| name.to_str().is_ok_and(is_galois))
}

/// Whether it is an array of at least one dimension, as NumPy sees it.
pub fn is_array(value: &Bound<'_, PyAny>) -> PyResult<bool> {
    Ok(value.hasattr(intern!(value.py(), "__array__"))? && value.len().is_ok())
}
