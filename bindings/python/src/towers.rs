//! The methods of `Field` for extensions of extensions.

use crate::element::{elements, Element};
use crate::field::Field;
use crate::notation::read;
use crate::poly::Poly;
use crate::running::{timed, UNBOUNDED};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyString;

impl Field {
    /// The top step, unless the constructor can make the field.
    pub fn named_step(&self) -> Option<(char, splitfield::Poly)> {
        let mut steps = self.0.steps();
        steps.pop().filter(|top| top.0 != 'a' || !steps.is_empty())
    }

    /// The polynomial, and the letter of its variable if it is text in another than x.
    fn written(&self, modulus: &Bound<'_, PyAny>) -> PyResult<(splitfield::Poly, Option<char>)> {
        let Ok(text) = modulus.cast::<PyString>() else {
            return Ok((self.polynomial(modulus)?, None));
        };
        let text = text.to_cow()?;
        let (poly, name) = read(modulus.py(), &self.0, |reader| {
            Ok((
                reader.poly(&text)?,
                reader.variable().filter(|&name| name != "x").map(String::from),
            ))
        })?;
        let too_long = |_| PyValueError::new_err("a tower takes single letters");
        Ok((poly, name.map(|name| name.parse().map_err(too_long)).transpose()?))
    }
}

#[pymethods]
impl Field {
    /// This field, extended by a root of the irreducible `modulus`. The root is named by `letter`, by
    /// the variable of a text unless that is x, or else by the first letter that is free.
    #[pyo3(signature = (modulus, letter=None, *, timeout=None))]
    fn extension(
        &self,
        modulus: &Bound<'_, PyAny>,
        letter: Option<char>,
        timeout: Option<f64>,
    ) -> PyResult<Field> {
        let (py, (modulus, variable)) = (modulus.py(), self.written(modulus)?);
        let field = timed(py, UNBOUNDED, timeout, |context| match letter.or(variable) {
            Some(letter) => splitfield::Field::extension_named_with(&modulus, letter, context),
            None => splitfield::Field::extension_with(&modulus, context),
        });
        field.map(Field)
    }

    /// (letter, modulus) for each extension that leads to it, from GF(p) up.
    #[getter]
    fn steps(&self) -> Vec<(char, Poly)> {
        self.0.steps().into_iter().map(|(letter, modulus)| (letter, Poly(modulus))).collect()
    }

    /// The element that each of those letters names.
    #[getter]
    fn generators(&self) -> Vec<Element> {
        elements(self.0.generators())
    }
}
