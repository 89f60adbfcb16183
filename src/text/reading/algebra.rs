//! The rings of polynomials that an expression can be read into.

use crate::api::{Field, Poly};
use crate::ring::{Elem, FieldOperations, Operations, Polynomial};
use crate::runtime::{Context, Natural, Result};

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
    fn byte(&self, _bits: u8) -> Result<Self::Scalar> {
        unreachable!("the parser finds bytes only over GF(2^k)")
    }

    /// Refuses a sum or product that has grown past the limits.
    fn admit(&self, _a: &Self::Scalar) -> Result<()> {
        Ok(())
    }

    fn add(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;
    fn neg(&self, a: &Self::Scalar) -> Self::Scalar;
    fn mul(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;
    fn pow(&self, a: &Self::Scalar, exponent: &Natural, context: &Context) -> Result<Self::Scalar>;
    fn invert(&self, a: &Self::Scalar) -> Option<Self::Scalar>;
    /// From terms of distinct, ascending degrees.
    fn assemble(&self, terms: Vec<(usize, Self::Scalar)>) -> Result<Self::Poly>;
    /// Phi_`index` at x^`stride`.
    fn cyclotomic(&self, index: usize, stride: usize, context: &Context) -> Result<Self::Poly>;
    fn add_polys(&self, a: Self::Poly, b: &Self::Poly) -> Result<Self::Poly>;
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

    fn assemble(&self, terms: Vec<(usize, Elem)>) -> Result<Poly> {
        let mut words = Polynomial::ZERO;
        terms.iter().rev().for_each(|(degree, c)| self.field.ring.add_at(&mut words, c, *degree));
        Ok(self.field.wrap(words))
    }

    fn cyclotomic(&self, index: usize, stride: usize, context: &Context) -> Result<Poly> {
        let phi = self.field.cyclotomic_with(index, context)?;
        context.reserve(self.bytes(phi.len() * (stride + 1)), "")?;
        Ok(self.field.wrap(self.field.ring.inflate(&phi.terms, stride)))
    }

    fn add_polys(&self, mut a: Poly, b: &Poly) -> Result<Poly> {
        self.field.ring.add_at(&mut a.terms, &b.terms, 0);
        Ok(a)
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
