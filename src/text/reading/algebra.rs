//! The rings of polynomials that an expression can be read into.

use crate::api::{Field, Poly};
use crate::integral::{Coefficients, Residues};
use crate::ring::{Elem, FieldOperations, Operations, Polynomial};
use crate::runtime::{Context, Natural, Result};

/// A power modulo an integer is brief if the bits of exponent and modulus multiply to no more.
const BRIEF_POWER: usize = 1 << 24;
/// Newton's division holds about this many polynomials as long as the dividend.
const DIVISION_COPIES: f64 = 8.0;

pub enum Quotient<P> {
    Exact(P),
    Inexact,
    /// The divisor's leading coefficient has no inverse, or it is zero.
    Undefined,
}

pub trait Algebra {
    type Scalar: Clone;
    type Poly;

    fn integer(&self, value: &Natural) -> Result<Self::Scalar>;
    /// The element of GF(2^k) with these bits.
    fn byte(&self, bits: u8) -> Result<Self::Scalar>;
    fn add(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;
    fn neg(&self, a: &Self::Scalar) -> Self::Scalar;
    fn mul(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;
    fn pow(&self, a: &Self::Scalar, exponent: &Natural, context: &Context) -> Result<Self::Scalar>;
    fn invert(&self, a: &Self::Scalar) -> Option<Self::Scalar>;
    /// From terms of distinct, ascending degrees.
    fn assemble(&self, terms: Vec<(usize, Self::Scalar)>) -> Self::Poly;
    /// Phi_`index` at x^`stride`.
    fn cyclotomic(&self, index: usize, stride: usize, context: &Context) -> Result<Self::Poly>;
    fn add_polys(&self, a: Self::Poly, b: &Self::Poly) -> Self::Poly;
    fn neg_poly(&self, a: &Self::Poly) -> Self::Poly;
    fn product(&self, factors: &[Self::Poly], context: &Context) -> Result<Self::Poly>;
    fn power(&self, base: &Self::Poly, exponent: usize, context: &Context) -> Result<Self::Poly>;
    fn divide(
        &self,
        a: &Self::Poly,
        b: &Self::Poly,
        context: &Context,
    ) -> Result<Quotient<Self::Poly>>;
    /// Its memory, in 64-bit words.
    fn words(&self, poly: &Self::Poly) -> usize;
    /// The memory of a polynomial of `len` terms.
    fn bytes(&self, len: usize) -> f64;
}

pub struct OverField<'a> {
    pub field: &'a Field,
    pub integers_are_elements: bool,
}

impl Algebra for OverField<'_> {
    type Scalar = Elem;
    type Poly = Poly;

    fn integer(&self, value: &Natural) -> Result<Elem> {
        let ring = &self.field.ring;
        match self.integers_are_elements {
            true => Ok(self.field.element(value)?.value),
            false => Ok(ring.base().unwrap_or(ring).element(value)),
        }
    }

    fn byte(&self, bits: u8) -> Result<Elem> {
        Ok(self.field.element(bits)?.value)
    }

    fn add(&self, a: &Elem, b: &Elem) -> Elem {
        self.field.ring.add_elems(a, b)
    }

    fn neg(&self, a: &Elem) -> Elem {
        self.field.ring.neg_elem(a)
    }

    fn mul(&self, a: &Elem, b: &Elem) -> Elem {
        self.field.ring.mul_elems(a, b)
    }

    fn pow(&self, a: &Elem, exponent: &Natural, context: &Context) -> Result<Elem> {
        if a == self.field.ring.one() {
            return Ok(a.clone());
        }
        context.check().map(|()| self.field.ring.field_power(a, exponent))
    }

    fn invert(&self, a: &Elem) -> Option<Elem> {
        (!a.is_zero()).then(|| self.field.ring.invert(a))
    }

    fn assemble(&self, terms: Vec<(usize, Elem)>) -> Poly {
        let mut words = Polynomial::ZERO;
        terms.iter().rev().for_each(|(degree, c)| self.field.ring.add_at(&mut words, c, *degree));
        self.field.wrap(words)
    }

    fn cyclotomic(&self, index: usize, stride: usize, context: &Context) -> Result<Poly> {
        let phi = self.field.cyclotomic_with(index, context)?;
        context.reserve(self.bytes(phi.len() * (stride + 1)), "")?;
        Ok(self.field.wrap(self.field.ring.inflate(&phi.terms, stride)))
    }

    fn add_polys(&self, mut a: Poly, b: &Poly) -> Poly {
        self.field.ring.add_at(&mut a.terms, &b.terms, 0);
        a
    }

    fn neg_poly(&self, a: &Poly) -> Poly {
        -a
    }

    fn product(&self, factors: &[Poly], context: &Context) -> Result<Poly> {
        self.field.product_with(factors, context)
    }

    fn power(&self, base: &Poly, exponent: usize, context: &Context) -> Result<Poly> {
        base.pow_with(exponent, context)
    }

    fn divide(&self, a: &Poly, b: &Poly, context: &Context) -> Result<Quotient<Poly>> {
        if b.is_zero() {
            return Ok(Quotient::Undefined);
        }
        Ok(a.div_exact_with(b, context)?.map_or(Quotient::Inexact, Quotient::Exact))
    }

    fn words(&self, poly: &Poly) -> usize {
        poly.terms.capacity()
    }

    fn bytes(&self, len: usize) -> f64 {
        self.field.ring.bytes(len)
    }
}

impl Algebra for Residues {
    type Scalar = Natural;
    type Poly = Coefficients;

    fn integer(&self, value: &Natural) -> Result<Natural> {
        Ok(value.rem(&self.modulus))
    }

    fn byte(&self, _: u8) -> Result<Natural> {
        unreachable!("the parser finds bytes only over GF(2^k)")
    }

    fn add(&self, a: &Natural, b: &Natural) -> Natural {
        a.add(b).rem(&self.modulus)
    }

    fn neg(&self, a: &Natural) -> Natural {
        Residues::neg(self, a)
    }

    fn mul(&self, a: &Natural, b: &Natural) -> Natural {
        a.mul(b).rem(&self.modulus)
    }

    fn pow(&self, a: &Natural, exponent: &Natural, context: &Context) -> Result<Natural> {
        context.check()?;
        if exponent.bits().saturating_mul(self.modulus.bits()) <= BRIEF_POWER {
            return Ok(a.pow_mod(exponent, &self.modulus));
        }
        (0..exponent.bits()).rev().try_fold(Natural::from(1), |power, bit| {
            context.check()?;
            let square = Algebra::mul(self, &power, &power);
            Ok(if exponent.bit(bit) { Algebra::mul(self, &square, a) } else { square })
        })
    }

    fn invert(&self, a: &Natural) -> Option<Natural> {
        a.inverse_mod(&self.modulus)
    }

    fn assemble(&self, terms: Vec<(usize, Natural)>) -> Coefficients {
        let mut poly = vec![Natural::default(); terms.last().map_or(0, |term| term.0 + 1)];
        terms.into_iter().for_each(|(degree, c)| poly[degree] = c);
        self.collect(poly.into_iter())
    }

    fn cyclotomic(&self, index: usize, stride: usize, context: &Context) -> Result<Coefficients> {
        let phi = context.guard(|| Ok(Residues::cyclotomic(self, index)))?;
        Ok(self.assemble((0..).step_by(stride).zip(phi).collect()))
    }

    fn add_polys(&self, a: Coefficients, b: &Coefficients) -> Coefficients {
        Residues::add(self, &a, b)
    }

    fn neg_poly(&self, a: &Coefficients) -> Coefficients {
        self.sub(&[], a)
    }

    fn product(&self, factors: &[Coefficients], context: &Context) -> Result<Coefficients> {
        match factors.split_at(factors.len() / 2) {
            ([], only) => Ok(only.concat()),
            (left, right) => {
                let (left, right) = (self.product(left, context)?, self.product(right, context)?);
                context.check().map(|()| Residues::mul(self, &left, &right))
            }
        }
    }

    fn power(
        &self,
        base: &Coefficients,
        exponent: usize,
        context: &Context,
    ) -> Result<Coefficients> {
        if exponent == 0 {
            return Ok(vec![1.into()]);
        }
        let half = self.power(base, exponent / 2, context)?;
        let square = context.check().map(|()| Residues::mul(self, &half, &half))?;
        Ok(if exponent % 2 == 1 { Residues::mul(self, &square, base) } else { square })
    }

    fn divide(
        &self,
        a: &Coefficients,
        b: &Coefficients,
        context: &Context,
    ) -> Result<Quotient<Coefficients>> {
        let Some(inverse) = b.last().and_then(|lead| self.invert(lead)) else {
            return Ok(Quotient::Undefined);
        };
        context.reserve(DIVISION_COPIES * self.bytes(a.len().max(b.len())), "")?;
        let scaled = |poly: &Coefficients| self.collect(poly.iter().map(|c| c.mul(&inverse)));
        let (quotient, remainder) = self.div_rem(&scaled(a), &scaled(b));
        context.check()?;
        Ok(if remainder.is_empty() { Quotient::Exact(quotient) } else { Quotient::Inexact })
    }

    fn words(&self, poly: &Coefficients) -> usize {
        (self.bytes(poly.capacity()) / 8.0) as usize
    }

    fn bytes(&self, len: usize) -> f64 {
        len as f64 * (24 + self.modulus.bits() / 8) as f64
    }
}
