//! Results over the rationals, as other systems read them.

use super::styles::{joined, written, Structure, LATEX, LONGEST_SUM, PYTHON};
use crate::api::rationals::Spelled;
use crate::api::{Rational, RationalFactorization, RationalPoly};
use crate::runtime::{Error, Result};
use crate::text::Style;

impl Style {
    fn spelled(self) -> Result<Spelled> {
        Ok(match self {
            Style::Latex => Spelled { notation: LATEX, fraction: ["\\frac{", "}{", "}"] },
            Style::Sympy => Spelled { notation: PYTHON, fraction: ["Rational(", ", ", ")"] },
            _ if self.is_bitwise() => {
                return Err(Error::invalid(
                    "the forms that list bits or exponents are for characteristic 2, not Q",
                ))
            }
            _ => Spelled::PLAIN,
        })
    }

    /// A rational number. NTL has no form for a fraction.
    pub fn rational(self, c: &Rational) -> Result<String> {
        let spelled = self.spelled()?;
        match self {
            Style::Ntl if !c.bottom.is_one() => {
                Err(Error::invalid(format!("NTL has no form for the fraction {c}")))
            }
            Style::Sage if !c.bottom.is_one() => Ok(format!("QQ('{c}')")),
            _ => Ok(written(|out| spelled.number(out, c))),
        }
    }

    /// A polynomial over the rationals.
    ///
    /// ```
    /// use splitfield::text::Style;
    ///
    /// let f = "x^2/2 - 3".parse()?;
    /// assert_eq!(Style::Latex.rational_poly(&f)?, "\\frac{1}{2} x^{2} - 3");
    /// assert_eq!(Style::Flint.rational_poly(&f)?, "3  -3 0 1/2");
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn rational_poly(self, poly: &RationalPoly) -> Result<String> {
        let spelled = self.spelled()?;
        let is_long = poly.primitive.iter().filter(|c| !c.is_zero()).nth(LONGEST_SUM).is_some();
        let ascending =
            || poly.coefficients().map(|c| self.rational(&c)).collect::<Result<Vec<_>>>();
        let descending = || ascending().map(|entries| joined(entries.into_iter().rev(), ", "));
        let sum = || written(|out| spelled.poly(out, poly));
        Ok(match self {
            Style::Pari if is_long => format!("Pol([{}])", descending()?),
            Style::Sympy if is_long => format!("Poly([{}], x)", descending()?),
            Style::Sympy => format!("Poly({}, x)", sum()),
            Style::Sage => format!("QQ['x']('{poly}')"),
            Style::Ntl => format!("[{}]", ascending()?.join(" ")),
            Style::Flint if poly.degree().is_none() => "0".into(),
            Style::Flint => format!("{}  {}", poly.primitive.len(), ascending()?.join(" ")),
            _ => sum(),
        })
    }

    /// A factorization over the rationals, in the structure that the system's own factoring returns.
    pub fn rational_factorization(self, found: &RationalFactorization) -> Result<String> {
        let spelled = self.spelled()?;
        if matches!(self, Style::Plain | Style::Latex) {
            return Ok(written(|out| spelled.factorization(out, found)));
        }
        let factors = found.factors().iter().map(|(f, times)| Ok((self.rational_poly(f)?, *times)));
        let constant = RationalPoly { content: found.unit().clone(), primitive: vec![1.into()] };
        Ok(self.structured(Structure {
            unit: self.rational(found.unit())?,
            constant: self.rational_poly(&constant)?,
            is_one: found.unit().to_i64() == Some(1),
            factors: factors.collect::<Result<_>>()?,
        }))
    }
}
