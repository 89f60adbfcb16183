//! Rational polynomials as sums of signed terms.

use super::{Rational, RationalFactorization, RationalPoly};
use crate::api::display::{bracketed, Notation};
use std::fmt::{self, Write};

/// How products, powers and fractions are spelled.
#[derive(Clone, Copy)]
pub struct Spelled {
    pub notation: Notation,
    /// Before, between and after the two parts of a fraction.
    pub fraction: [&'static str; 3],
}

impl Spelled {
    pub const PLAIN: Spelled = Spelled { notation: Notation::PLAIN, fraction: ["", "/", ""] };

    pub fn number(self, out: &mut dyn Write, c: &Rational) -> fmt::Result {
        out.write_str(if c.is_negative() { "-" } else { "" })?;
        self.size(out, c)
    }

    fn size(self, out: &mut dyn Write, c: &Rational) -> fmt::Result {
        let [before, between, after] = self.fraction;
        match c.bottom.is_one() {
            true => write!(out, "{}", c.numerator()),
            false => write!(out, "{before}{}{between}{}{after}", c.numerator(), c.bottom),
        }
    }

    pub fn poly(self, out: &mut dyn Write, poly: &RationalPoly) -> fmt::Result {
        let mut signs = ["", "-"];
        for (degree, c) in
            poly.coefficients().enumerate().rev().filter(|term| !term.1.top.is_zero())
        {
            out.write_str(
                std::mem::replace(&mut signs, [" + ", " - "])[usize::from(c.is_negative())],
            )?;
            if degree == 0 {
                return self.size(out, &c);
            }
            if c.bits() > 1 {
                self.size(out, &c)?;
                out.write_str(self.notation.times)?;
            }
            out.write_str("x")?;
            self.notation.exponent(out, (degree as u64).into())?;
        }
        out.write_str(if poly.degree().is_none() { "0" } else { "" })
    }

    pub fn factorization(self, out: &mut dyn Write, found: &RationalFactorization) -> fmt::Result {
        let (is_one, mut separator) = (found.unit().to_i64() == Some(1), "");
        match found.factors() {
            [(only, 1)] if is_one => return self.poly(out, only),
            [_, ..] if is_one => {}
            _ => {
                self.number(out, found.unit())?;
                separator = self.notation.between;
            }
        }
        for (factor, multiplicity) in found.factors() {
            out.write_str(std::mem::replace(&mut separator, self.notation.between))?;
            let is_sum = factor.primitive.iter().filter(|c| !c.is_zero()).nth(1).is_some();
            bracketed(out, is_sum, |out| self.poly(out, factor))?;
            self.notation.exponent(out, (*multiplicity as u64).into())?;
        }
        Ok(())
    }
}

/// `-3/2*x^2 + 1`.
impl fmt::Display for RationalPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Spelled::PLAIN.poly(f, self)
    }
}

impl fmt::Debug for RationalPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} over Q")
    }
}

/// `-3/2 * x * (x + 1)^2`, which reads back as the product.
impl fmt::Display for RationalFactorization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Spelled::PLAIN.factorization(f, self)
    }
}
