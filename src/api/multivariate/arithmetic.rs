//! Sums, products, quotients and gcds in several variables.

use super::MultivariatePoly;
use crate::api::operators::forward_operator;
use crate::multivariate::{Multi, Polys};
use crate::runtime::{Context, Error, Result};
use std::ops::{Add, Mul, Neg, Sub};

impl MultivariatePoly {
    /// `*` in a context. Even without one, a product keeps to the default budget.
    pub fn mul_with(&self, other: &Self, context: &Context) -> Result<MultivariatePoly> {
        self.with_pair(other, context, |polys, a, b| polys.mul(a, b))
    }

    /// A power. One that may be past the budget is refused at once.
    pub fn pow(&self, exponent: usize) -> Result<MultivariatePoly> {
        self.pow_with(exponent, &Context::new())
    }

    /// [`pow`](MultivariatePoly::pow) in a context.
    pub fn pow_with(&self, exponent: usize, context: &Context) -> Result<MultivariatePoly> {
        Ok(self.with_terms(self.run(context, |polys| polys.pow(&self.terms, exponent))?))
    }

    /// The quotient, or None if there would be a remainder.
    pub fn div_exact(&self, divisor: &Self) -> Result<Option<MultivariatePoly>> {
        self.div_exact_with(divisor, &Context::new())
    }

    /// [`div_exact`](MultivariatePoly::div_exact) in a context.
    pub fn div_exact_with(&self, divisor: &Self, context: &Context) -> Result<Option<Self>> {
        let [a, b] = self.aligned(divisor)?;
        if b.terms.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let quotient = a.run(context, |polys| polys.div_exact(&a.terms, &b.terms))?;
        Ok(quotient.map(|terms| a.with_terms(terms)))
    }

    /// The monic greatest common divisor, or zero for two zeros.
    pub fn gcd(&self, other: &Self) -> Result<MultivariatePoly> {
        self.gcd_with(other, &Context::new())
    }

    /// [`gcd`](MultivariatePoly::gcd) in a context.
    pub fn gcd_with(&self, other: &Self, context: &Context) -> Result<MultivariatePoly> {
        self.with_pair(other, context, |polys, a, b| polys.gcd(a.clone(), b.clone()))
    }

    fn with_pair(
        &self,
        other: &Self,
        context: &Context,
        work: impl FnOnce(Polys, &Multi, &Multi) -> Result<Multi>,
    ) -> Result<MultivariatePoly> {
        let [a, b] = self.aligned(other)?;
        Ok(a.with_terms(a.run(context, |polys| work(polys, &a.terms, &b.terms))?))
    }
}

impl Add<&MultivariatePoly> for &MultivariatePoly {
    type Output = Result<MultivariatePoly>;

    fn add(self, other: &MultivariatePoly) -> Result<MultivariatePoly> {
        let [a, b] = self.aligned(other)?;
        Ok(a.with_terms(a.terms.clone().plus(&*a.field.ring, b.terms.clone())))
    }
}

impl Sub<&MultivariatePoly> for &MultivariatePoly {
    type Output = Result<MultivariatePoly>;

    fn sub(self, other: &MultivariatePoly) -> Result<MultivariatePoly> {
        self + -other
    }
}

impl Mul<&MultivariatePoly> for &MultivariatePoly {
    type Output = Result<MultivariatePoly>;

    fn mul(self, other: &MultivariatePoly) -> Result<MultivariatePoly> {
        self.mul_with(other, &Context::new())
    }
}

forward_operator!(MultivariatePoly, Add, add);
forward_operator!(MultivariatePoly, Sub, sub);
forward_operator!(MultivariatePoly, Mul, mul);

impl Neg for &MultivariatePoly {
    type Output = MultivariatePoly;

    fn neg(self) -> MultivariatePoly {
        self.with_terms(self.terms.clone().negated(&*self.field.ring))
    }
}

impl Neg for MultivariatePoly {
    type Output = MultivariatePoly;

    fn neg(self) -> MultivariatePoly {
        -&self
    }
}
