//! Signed integers of any size and prepared remainders, on the crate that `natural` wraps.

use super::natural::Natural;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{DivRem, UnsignedAbs};
use dashu_int::{IBig, Sign};
use std::fmt;

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Integer(IBig);

impl From<i64> for Integer {
    fn from(value: i64) -> Integer {
        Integer(value.into())
    }
}

impl From<Natural> for Integer {
    fn from(size: Natural) -> Integer {
        Integer(size.0.into())
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl Integer {
    pub const ZERO: Integer = Integer(IBig::ZERO);
    pub const ONE: Integer = Integer(IBig::ONE);

    pub fn new(size: Natural, is_negative: bool) -> Integer {
        Integer(IBig::from_parts(if is_negative { Sign::Negative } else { Sign::Positive }, size.0))
    }

    /// The integer of least size that is `residue`, which is reduced, modulo `modulus`.
    pub fn nearest(residue: Natural, modulus: &Natural) -> Integer {
        if residue.bits() + 1 < modulus.bits() {
            return residue.into();
        }
        match modulus.sub(&residue) {
            opposite if opposite < residue => Integer::new(opposite, true),
            _ => residue.into(),
        }
    }

    /// The absolute value.
    pub fn size(&self) -> Natural {
        Natural((&self.0).unsigned_abs())
    }

    /// Those of its size.
    pub fn bits(&self) -> usize {
        let words = self.0.as_sign_words().1;
        let spare = words.last().map_or(0, |top| top.leading_zeros());
        8 * size_of_val(words) - spare as usize
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    pub fn is_one(&self) -> bool {
        self.0.is_one()
    }

    pub fn is_negative(&self) -> bool {
        self.0.sign() == Sign::Negative
    }

    pub fn to_i64(&self) -> Option<i64> {
        i64::try_from(&self.0).ok()
    }

    pub fn neg(&self) -> Integer {
        Integer(-&self.0)
    }

    pub fn add(&self, other: &Integer) -> Integer {
        Integer(&self.0 + &other.0)
    }

    pub fn sub(&self, other: &Integer) -> Integer {
        Integer(&self.0 - &other.0)
    }

    pub fn mul(&self, other: &Integer) -> Integer {
        Integer(&self.0 * &other.0)
    }

    pub fn add_product(&mut self, a: &Integer, b: &Integer) {
        self.0 += &a.0 * &b.0;
    }

    pub fn sub_product(&mut self, a: &Integer, b: &Integer) {
        self.0 -= &a.0 * &b.0;
    }

    /// Rounded towards zero.
    pub fn div(&self, other: &Integer) -> Integer {
        Integer(&self.0 / &other.0)
    }

    /// None unless `other`, which is not zero, divides it.
    pub fn div_exact(&self, other: &Integer) -> Option<Integer> {
        let (quotient, remainder) = (&self.0).div_rem(&other.0);
        remainder.is_zero().then_some(Integer(quotient))
    }

    pub fn shl(&self, bits: usize) -> Integer {
        Integer(&self.0 << bits)
    }

    /// Rounded down.
    pub fn shr(&self, bits: usize) -> Integer {
        Integer(&self.0 >> bits)
    }

    pub fn pow(&self, exponent: usize) -> Integer {
        Integer(self.0.pow(exponent))
    }

    /// From 0 to below `modulus`.
    pub fn residue(&self, modulus: &Natural) -> Natural {
        match Natural((&self.0 % &modulus.0).unsigned_abs()) {
            size if self.is_negative() && !size.is_zero() => modulus.sub(&size),
            size => size,
        }
    }

    /// The integer whose power of this `degree` it is, if there is one. An even root is not negative.
    pub fn exact_root(&self, degree: usize) -> Option<Integer> {
        let root = Integer::new(self.size().root(degree), self.is_negative());
        (root.pow(degree) == *self).then_some(root)
    }
}

/// A modulus that is prepared for many remainders.
pub struct Reducer(ConstDivisor);

impl Reducer {
    /// `modulus` is not zero.
    pub fn new(modulus: &Natural) -> Reducer {
        Reducer(ConstDivisor::new(modulus.0.clone()))
    }

    pub fn reduce(&self, value: Natural) -> Natural {
        Natural(value.0 % &self.0)
    }
}
