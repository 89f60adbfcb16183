//! `Poly` as text.

use super::Poly;
use crate::convert::text;
use crate::display::{LATEX, PLAIN};
use crate::notation;
use crate::running::terms;
use pyo3::prelude::*;
use pyo3::types::PyString;

#[pymethods]
impl Poly {
    /// Its text in the form of another system, such as "pari", "latex", "hex" or "crc".
    fn to_text(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let style = notation::style(format)?;
        self.timed(py, None, |f, context| {
            f.field().check_budget(terms(f), context).and_then(|()| style.poly(f))
        })
    }

    fn _repr_latex_(&self) -> String {
        format!("${}$", LATEX.poly(&self.0))
    }

    /// IPython's plain text, which is also what it shows of a Poly inside a list.
    fn _repr_pretty_(&self, printer: &Bound<'_, PyAny>, _cycle: bool) -> PyResult<()> {
        let (py, abridged) = (printer.py(), PLAIN.poly(&self.0));
        let shown = match PLAIN.has_gap(&abridged) {
            true => {
                text(py, format_args!("<Poly over GF{}: {abridged}>", PLAIN.field(self.0.field())))
            }
            false => self.__repr__(py),
        };
        printer.call_method1("text", (shown?,)).map(drop)
    }

    fn __repr__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        text(py, format_args!("{}.poly('{}')", self.field().__repr__(), self.0))
    }

    fn __str__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyString>> {
        text(py, &self.0)
    }
}
