//! Elements and integers as the other operand of an operator.
//!
//! They are taken by value only. A second kind of reference or of `Result` on the right would stop
//! `&f + &c.into()` and `&f + text.parse()` from inferring their types.

use super::{Coefficient, Element, Field, Poly};
use crate::runtime::{Natural, Result};
use std::ops::{Add, Div, Mul, Rem, Sub};

/// A primitive integer or a [`Natural`], as a multiple of 1: beside an operator, 2 is 1 + 1 in every
/// field. A [`Coefficient`] is read by its digits instead.
pub trait Multiple: Coefficient {}

macro_rules! multiples {
    ($($integer:ty)*) => {$(impl Multiple for $integer {})*};
}
multiples!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize Natural);

impl Field {
    /// The sum of `n` ones. In GF(p^k), [`element`](Field::element) reads the digits of `n` instead.
    pub fn multiple_of_one(&self, n: impl Multiple) -> Result<Element> {
        Ok(self.wrap_elem(n.convert(&self.prime_field())?.0))
    }
}

/// One type of integer on the left is enough for literals, and lets them infer.
macro_rules! with_integers {
    ($type:ident; $($trait:ident $method:ident)*) => {$(
        with_integers!(@each $type, $type, $trait, $method);
        with_integers!(@each $type, &$type, $trait, $method);
    )*};
    (@each $type:ident, $operand:ty, $trait:ident, $method:ident) => {
        impl<N: Multiple> $trait<N> for $operand {
            type Output = Result<$type>;
            fn $method(self, n: N) -> Result<$type> {
                let constant = $type::from(self.field.multiple_of_one(n)?);
                $trait::$method(self, constant)
            }
        }

        impl $trait<$operand> for i64 {
            type Output = Result<$type>;
            fn $method(self, other: $operand) -> Result<$type> {
                $trait::$method($type::from(other.field.multiple_of_one(self)?), other)
            }
        }
    };
}
with_integers!(Poly; Add add Sub sub Mul mul Div div Rem rem);
with_integers!(Element; Add add Sub sub Mul mul Div div);

macro_rules! with_elements {
    ($($trait:ident $method:ident)*) => {$(
        with_elements!(@each Poly, $trait, $method);
        with_elements!(@each &Poly, $trait, $method);
        with_elements!(@each Result<Poly>, $trait, $method);
    )*};
    (@each $left:ty, $trait:ident, $method:ident) => {
        impl $trait<Element> for $left {
            type Output = Result<Poly>;
            fn $method(self, constant: Element) -> Result<Poly> {
                $trait::$method(self, Poly::from(constant))
            }
        }
    };
}
with_elements!(Add add Sub sub Mul mul Div div Rem rem);
