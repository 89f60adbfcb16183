//! The class `Embedding`.

use crate::convert::reduced;
use crate::element::Element;
use crate::field::Field;
use crate::poly::Poly;
use crate::running::{terms, timed, UNBOUNDED};
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use pyo3::IntoPyObjectExt;

/// A homomorphism from GF(p^d) into GF(p^k), where d divides k. For d = k it changes the modulus.
///
/// The generator of `source` goes to `image`, a root of its modulus in `target`. By default that
/// is always the same root, and between Conway polynomials the one that they prescribe.
#[pyclass(frozen, eq, hash, module = "splitfield")]
#[derive(PartialEq, Hash)]
pub struct Embedding(pub splitfield::Embedding);

impl Embedding {
    /// The size of `count` elements of the target, for `run`.
    fn bits(&self, count: usize) -> usize {
        self.target().bits(count)
    }
}

#[pymethods]
impl Embedding {
    #[new]
    #[pyo3(signature = (source, target, image=None, *, timeout=None))]
    fn new(
        py: Python<'_>,
        source: &Field,
        target: &Field,
        image: Option<&Bound<'_, PyAny>>,
        timeout: Option<f64>,
    ) -> PyResult<Embedding> {
        let image = image.map(|image| target.element(image)).transpose()?;
        let embedding = timed(py, UNBOUNDED, timeout, |context| match image {
            Some(image) => splitfield::Embedding::from_image(&source.0, &image),
            None => splitfield::Embedding::new_with(&source.0, &target.0, context),
        });
        embedding.map(Embedding)
    }

    /// The field that it starts from.
    #[getter]
    fn source(&self) -> Field {
        Field(self.0.source().clone())
    }

    /// The field that it leads into.
    #[getter]
    fn target(&self) -> Field {
        Field(self.0.target().clone())
    }

    /// The image of the source's generator, or None if that is a prime field.
    #[getter]
    fn image(&self) -> Option<Element> {
        self.0.image().cloned().map(Element)
    }

    /// The image of an element, or of each coefficient of a polynomial.
    #[pyo3(signature = (value, *, timeout=None))]
    fn __call__(&self, value: &Bound<'_, PyAny>, timeout: Option<f64>) -> PyResult<Py<PyAny>> {
        let py = value.py();
        if let Ok(poly) = value.cast::<Poly>() {
            let f = &poly.get().0;
            let image = |context: &_| self.0.apply_poly_with(f, context).map(Poly);
            return timed(py, self.bits(terms(f)), timeout, image)?.into_py_any(py);
        }
        let constant = self.source().element(value)?.into();
        let image = timed(py, self.bits(1), timeout, |c| self.0.apply_poly_with(&constant, c))?;
        Element(image.coefficient(0)).into_py_any(py)
    }

    /// The element of the source that has this image, or None.
    #[pyo3(signature = (value, *, timeout=None))]
    fn preimage(
        &self,
        value: &Bound<'_, PyAny>,
        timeout: Option<f64>,
    ) -> PyResult<Option<Element>> {
        let (py, value) = (value.py(), self.target().element(value)?);
        Ok(timed(py, self.bits(1), timeout, |context| self.0.preimage_with(&value, context))?
            .map(Element))
    }

    fn __repr__(&self) -> String {
        let image = self.image().map_or("None".into(), |image| image.0.to_natural().to_string());
        format!("Embedding({}, {}, {image})", self.source().__repr__(), self.target().__repr__())
    }

    /// The image is always stored, so that a pickle does not depend on the default.
    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        reduced(py, "embedding", (self.source(), self.target()), self.image())
    }
}
