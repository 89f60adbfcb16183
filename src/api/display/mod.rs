//! Polynomials as sums of terms, and factorizations as products.

pub mod decimal;

use super::{Element, Factorization, Poly};
use crate::ring::{Elem, FieldRing, Operations, Terms};
use crate::runtime::Natural;
use std::fmt::{self, Write};

/// How products and powers are spelled.
#[derive(Clone, Copy)]
pub struct Notation {
    pub times: &'static str,
    /// Between the factors of a factorization.
    pub between: &'static str,
    pub power: [&'static str; 2],
}

impl Notation {
    pub const PLAIN: Notation = Notation { times: "*", between: " * ", power: ["^", ""] };

    pub fn exponent(self, out: &mut dyn Write, exponent: Natural) -> fmt::Result {
        match exponent.is_one() {
            true => Ok(()),
            false => write!(out, "{}{exponent}{}", self.power[0], self.power[1]),
        }
    }

    pub fn elem(self, out: &mut dyn Write, ring: &dyn FieldRing, c: &Elem) -> fmt::Result {
        match (ring.tower(), ring.base()) {
            (Some(top), _) => {
                self.poly(out, &*top.below, &top.over_below(ring, c), &String::from(top.letter))
            }
            (_, Some(base)) => self.poly(out, &**base, c, "a"),
            _ => write!(out, "{}", ring.index(c)),
        }
    }

    /// An element as a factor: in brackets if it is a sum.
    pub fn factor_elem(self, out: &mut dyn Write, ring: &dyn FieldRing, c: &Elem) -> fmt::Result {
        bracketed(out, is_sum(ring, c), |out| self.elem(out, ring, c))
    }

    pub fn poly(
        self,
        out: &mut dyn Write,
        ring: &dyn FieldRing,
        poly: &Terms,
        variable: &str,
    ) -> fmt::Result {
        if let Some(written) = decimal::write_words(out, self, ring, poly, variable) {
            return written;
        }
        let term = |degree: usize| ((degree as u64).into(), ring.coeff(poly, degree));
        self.sum(out, ring, ring.exponents(poly).map(term), variable)
    }

    /// The `terms` descend, and none is zero.
    pub fn sum(
        self,
        out: &mut dyn Write,
        ring: &dyn FieldRing,
        terms: impl Iterator<Item = (Natural, Elem)>,
        variable: &str,
    ) -> fmt::Result {
        let mut separator = "";
        for (degree, c) in terms {
            out.write_str(std::mem::replace(&mut separator, " + "))?;
            if degree.is_zero() {
                return self.elem(out, ring, &c);
            }
            if c != *ring.one() {
                self.factor_elem(out, ring, &c)?;
                out.write_str(self.times)?;
            }
            out.write_str(variable)?;
            self.exponent(out, degree)?;
        }
        out.write_str(if separator.is_empty() { "0" } else { "" })
    }

    pub fn factorization(self, out: &mut dyn Write, factorization: &Factorization) -> fmt::Result {
        let (unit, ring) = (&factorization.unit().value, &*factorization.unit().field.ring);
        let mut separator = "";
        match factorization.factors() {
            [] => return self.elem(out, ring, unit),
            [(only, 1)] if unit == ring.one() => return self.poly(out, ring, &only.terms, "x"),
            _ if unit == ring.one() => {}
            _ => {
                self.factor_elem(out, ring, unit)?;
                separator = self.between;
            }
        }
        for (factor, multiplicity) in factorization.factors() {
            out.write_str(std::mem::replace(&mut separator, self.between))?;
            bracketed(out, has_several_terms(ring, &factor.terms), |out| {
                self.poly(out, ring, &factor.terms, "x")
            })?;
            self.exponent(out, (*multiplicity as u64).into())?;
        }
        Ok(())
    }
}

fn is_sum(ring: &dyn FieldRing, c: &Terms) -> bool {
    let Some(top) = ring.tower() else {
        return ring.base().is_some_and(|base| has_several_terms(&**base, c));
    };
    let (below, in_letter) = (&*top.below, top.over_below(ring, c));
    has_several_terms(below, &in_letter)
        || below.degree(&in_letter) == 0 && is_sum(below, &in_letter)
}

fn has_several_terms(ring: &dyn FieldRing, poly: &Terms) -> bool {
    ring.exponents(poly).nth(1).is_some()
}

pub fn bracketed(
    out: &mut dyn Write,
    needed: bool,
    inner: impl FnOnce(&mut dyn Write) -> fmt::Result,
) -> fmt::Result {
    out.write_str(if needed { "(" } else { "" })?;
    inner(out)?;
    out.write_str(if needed { ")" } else { "" })
}

struct InVariable<'a>(&'a Poly, &'a str);

impl fmt::Display for InVariable<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Notation::PLAIN.poly(f, self.0.ring(), &self.0.terms, self.1)
    }
}

impl Poly {
    /// Displays it with another name than `x`.
    pub fn in_variable<'a>(&'a self, name: &'a str) -> impl fmt::Display + 'a {
        InVariable(self, name)
    }
}

/// `3*x^2 + 1`, with coefficients from 0 to p - 1.
impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.in_variable("x").fmt(f)
    }
}

/// An integer from 0 to p - 1, or in an extension a polynomial in `a`.
impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Notation::PLAIN.elem(f, &*self.field.ring, &self.value)
    }
}

/// `3 * x * (x + 1)^2`, which reads back as the product.
impl fmt::Display for Factorization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Notation::PLAIN.factorization(f, self)
    }
}
