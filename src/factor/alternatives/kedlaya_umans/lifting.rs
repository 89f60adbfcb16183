//! Elements of GF(p^k) as integers, on which a polynomial can be evaluated without any reduction.
//!
//! An element is a polynomial in the generator with digits from 0 to p - 1, and is lifted to its
//! value at a power of two M. M is so large that the digits of a result never carry.

use crate::ring::{Elem, FieldRing, Operations};
use crate::runtime::Natural;
use crate::strategy::kedlaya_umans::Grid;
use crate::univariate::Division;

pub struct Lifting {
    /// log M.
    digit_bits: usize,
    /// In a value.
    digits: usize,
}

impl Lifting {
    pub fn new(ring: &dyn FieldRing, grid: Grid) -> Lifting {
        let (k, p) = (ring.facts().degree, &ring.facts().characteristic);
        // No digit of a value is past the sum of them all, which is the value at M = 1.
        let digit_sum = p.sub(&1.into()).mul(&(k as u64).into());
        let bound = digit_sum.pow(grid.factors()).mul(&(grid.terms() as u64).into());
        Lifting { digit_bits: bound.bits(), digits: (k - 1) * grid.factors() + 1 }
    }

    pub fn value_bits(&self) -> usize {
        self.digit_bits * self.digits
    }

    pub fn integer(&self, ring: &dyn FieldRing, a: &Elem) -> Natural {
        let Some(base) = ring.base() else { return ring.index(a) };
        let digits = base.coefficients(a).rev();
        digits.fold(Natural::default(), |sum, c| sum.shl(self.digit_bits).add(&base.index(&c)))
    }

    pub fn element(&self, ring: &dyn FieldRing, mut value: Natural) -> Elem {
        let Some(base) = ring.base() else { return ring.element(&value) };
        let mut digits = (0..self.digits).map(|_| {
            let upper = value.shr(self.digit_bits);
            let digit = value.sub(&upper.shl(self.digit_bits));
            value = upper;
            base.element(&digit)
        });
        Elem::Many(base.remainder(base.collect(&mut digits), ring.modulus()))
    }
}
