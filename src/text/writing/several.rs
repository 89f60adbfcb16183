//! Results in several variables, as other systems read them.

use super::styles::{joined, pari_one, sage_field, written, Structure, LATEX, LONGEST_SUM, PYTHON};
use crate::api::display::Notation;
use crate::api::multivariate::written_sum;
use crate::api::{MultivariateFactorization, MultivariatePoly};
use crate::multivariate::Multi;
use crate::runtime::{Error, Result};
use crate::text::Style;
use std::ops::Range;

/// The terms at these `places`, in brackets within brackets so that no sum is too long for its reader.
fn nested(notation: Notation, f: &MultivariatePoly, places: Range<usize>) -> String {
    if places.len() <= LONGEST_SUM {
        return written(|out| written_sum(notation, out, f, places));
    }
    let middle = places.start + places.len() / 2;
    format!(
        "({}) + ({})",
        nested(notation, f, places.start..middle),
        nested(notation, f, middle..places.end)
    )
}

impl Style {
    /// A polynomial in several variables. NTL's and FLINT's lists, and the forms for bits, cannot hold one.
    ///
    /// ```
    /// use splitfield::{text::Style, Field, MultivariatePoly};
    ///
    /// let f = MultivariatePoly::parse(&Field::new(7)?, "x^2 y - 1")?;
    /// assert_eq!(Style::Sympy.multivariate_poly(&f)?, "Poly(x**2*y + 6, x, y, modulus=7)");
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn multivariate_poly(self, f: &MultivariatePoly) -> Result<String> {
        let (field, all) = (f.field(), 0..f.terms.len());
        self.check(field)?;
        // Neither Sage nor SymPy has polynomials without a variable.
        let names =
            || f.variables().iter().cloned().chain(f.variables().is_empty().then(|| "x".into()));
        Ok(match self {
            Style::Plain => f.to_string(),
            Style::Latex => written(|out| written_sum(LATEX, out, f, all)),
            Style::Pari => format!("{}*({})", pari_one(field), nested(Notation::PLAIN, f, all)),
            Style::Sage => {
                let names = joined(names().map(|name| format!("'{name}'")), ", ");
                format!("{}[{names}]('{}')", sage_field(field), nested(Notation::PLAIN, f, all))
            }
            Style::Sympy => {
                let (names, p) = (joined(names(), ", "), field.characteristic());
                format!("Poly({}, {names}, modulus={p})", nested(PYTHON, f, all))
            }
            _ => {
                return Err(Error::invalid(
                    "the forms that list coefficients or bits are for one variable",
                ))
            }
        })
    }

    /// A factorization in several variables, in the structure that the system's own factoring returns.
    pub fn multivariate_factorization(self, found: &MultivariateFactorization) -> Result<String> {
        let unit = found.unit();
        if let Style::Plain | Style::Latex = self {
            let notation = if self == Style::Plain { Notation::PLAIN } else { LATEX };
            return Ok(written(|out| found.write(notation, out)));
        }
        let (field, terms) = (unit.field().clone(), Multi::constant(0, unit.value.clone()));
        let factors =
            found.factors().iter().map(|(f, times)| Ok((self.multivariate_poly(f)?, *times)));
        Ok(self.structured(Structure {
            constant: self.multivariate_poly(&MultivariatePoly {
                field,
                variables: [].into(),
                terms,
            })?,
            unit: self.element(unit)?,
            is_one: unit.is_one(),
            factors: factors.collect::<Result<_>>()?,
        }))
    }
}
