//! Polynomials in several variables as sums of terms.

use super::{MultivariateFactorization, MultivariatePoly};
use crate::api::display::{bracketed, Notation};
use crate::ring::Operations;
use std::fmt::{self, Write};
use std::ops::Range;

/// The terms of `f` at these `places`.
pub fn written_sum(
    notation: Notation,
    out: &mut dyn Write,
    f: &MultivariatePoly,
    places: Range<usize>,
) -> fmt::Result {
    let (ring, mut plus) = (&*f.field.ring, "");
    for place in places {
        let (monomial, c) = (f.terms.monomial(place), &f.terms.coefficients()[place]);
        out.write_str(std::mem::replace(&mut plus, " + "))?;
        if monomial.iter().all(|&exponent| exponent == 0) {
            return notation.elem(out, ring, c);
        }
        let mut times = "";
        if c != ring.one() {
            notation.factor_elem(out, ring, c)?;
            times = notation.times;
        }
        for (name, &exponent) in f.variables.iter().zip(monomial).filter(|power| *power.1 > 0) {
            write!(out, "{}{name}", std::mem::replace(&mut times, notation.times))?;
            notation.exponent(out, u64::from(exponent).into())?;
        }
    }
    out.write_str(if plus.is_empty() { "0" } else { "" })
}

impl MultivariateFactorization {
    pub(crate) fn write(&self, notation: Notation, out: &mut dyn Write) -> fmt::Result {
        let (unit, ring, mut between) = (&self.unit().value, &*self.unit().field.ring, "");
        let sum = |out: &mut dyn Write, f: &MultivariatePoly| {
            written_sum(notation, out, f, 0..f.terms.len())
        };
        match self.factors() {
            [] => return notation.elem(out, ring, unit),
            [(only, 1)] if unit == ring.one() => return sum(out, only),
            _ if unit == ring.one() => {}
            _ => {
                notation.factor_elem(out, ring, unit)?;
                between = notation.between;
            }
        }
        for (factor, multiplicity) in self.factors() {
            out.write_str(std::mem::replace(&mut between, notation.between))?;
            let is_variable = factor.terms.len() == 1 && factor.terms.total_degree() == 1;
            bracketed(out, !is_variable, |out| sum(out, factor))?;
            notation.exponent(out, (*multiplicity as u64).into())?;
        }
        Ok(())
    }
}

/// `3*x^2*y + 1`.
impl fmt::Display for MultivariatePoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        written_sum(Notation::PLAIN, f, self, 0..self.terms.len())
    }
}

impl fmt::Debug for MultivariatePoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in {}[{}]", self.field, self.variables.join(", "))
    }
}

/// `3 * x * (x + y)^2`, which reads back as the product.
impl fmt::Display for MultivariateFactorization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(Notation::PLAIN, f)
    }
}
