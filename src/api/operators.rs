//! The arithmetic operators, for values, references and results.

use super::running::unbudgeted;
use super::{Element, Poly};
use crate::ring::Operations;
use crate::runtime::{Error, Result};
use crate::univariate::Division;
use std::ops::{Add, Div, Mul, Neg, Rem, Shl, Shr, Sub};

/// Implements one operator from its form on two references.
macro_rules! operator {
    ($type:ty, $trait:ident, $method:ident, |$a:ident, $b:ident| $body:expr) => {
        impl $trait<&$type> for &$type {
            type Output = Result<$type>;
            fn $method(self, other: &$type) -> Result<$type> {
                if let Some([a, b]) = self.coerced_with(other)? {
                    return $trait::$method(&a, &b);
                }
                let ($a, $b) = (self, other);
                $body
            }
        }
        forward_operator!($type, $trait, $method);
    };
}

/// Implements its forms on values and results from that on two references.
macro_rules! forward_operator {
    ($type:ty, $trait:ident, $method:ident) => {
        forward_operator!(@forward $type, $trait, $method, $type, $type, |a, b| (&a, &b));
        forward_operator!(@forward $type, $trait, $method, $type, &$type, |a, b| (&a, b));
        forward_operator!(@forward $type, $trait, $method, &$type, $type, |a, b| (a, &b));
        forward_operator!(@forward $type, $trait, $method, Result<$type>, $type, |a, b| (&a?, &b));
        forward_operator!(@forward $type, $trait, $method, Result<$type>, &$type, |a, b| (&a?, b));
        forward_operator!(@forward $type, $trait, $method, $type, Result<$type>, |a, b| (&a, &b?));
        forward_operator!(@forward $type, $trait, $method, &$type, Result<$type>, |a, b| (a, &b?));
    };
    (@forward $type:ty, $trait:ident, $method:ident, $left:ty, $right:ty, |$a:ident, $b:ident| ($x:expr, $y:expr)) => {
        impl $trait<$right> for $left {
            type Output = Result<$type>;
            fn $method(self, other: $right) -> Result<$type> {
                let ($a, $b) = (self, other);
                <&$type as $trait<&$type>>::$method($x, $y)
            }
        }
    };
}
pub(super) use forward_operator;

fn multiply(a: &Poly, b: &Poly) -> Result<Poly> {
    a.ring().check_degree((a.len() + b.len()).saturating_sub(2))?;
    unbudgeted().guard(|| Ok(a.field.wrap(a.ring().mul(&a.terms, &b.terms))))
}

fn divide(a: &Poly, b: &Poly) -> Result<Poly> {
    b.check_divisor()?;
    unbudgeted().guard(|| Ok(a.field.wrap(a.ring().quotient(&a.terms, &b.terms))))
}

operator!(Poly, Add, add, |a, b| Ok(a.field.wrap(a.ring().add(&a.terms, &b.terms))));
operator!(Poly, Sub, sub, |a, b| Ok(a.field.wrap(a.ring().sub(&a.terms, &b.terms))));
operator!(Poly, Mul, mul, |a, b| multiply(a, b));
operator!(Poly, Div, div, |a, b| divide(a, b));
operator!(Poly, Rem, rem, |a, b| a.div_rem(b).map(|(_, remainder)| remainder));

operator!(Element, Add, add, |a, b| Ok(a
    .field
    .wrap_elem(a.field.ring.add_elems(&a.value, &b.value))));
operator!(Element, Sub, sub, |a, b| Ok(a
    .field
    .wrap_elem(a.field.ring.sub_elems(&a.value, &b.value))));
operator!(Element, Mul, mul, |a, b| Ok(a
    .field
    .wrap_elem(a.field.ring.mul_elems(&a.value, &b.value))));
operator!(Element, Div, div, |a, b| match b.is_zero() {
    true => Err(Error::DivisionByZero),
    false =>
        Ok(a.field.wrap_elem(a.field.ring.mul_elems(&a.value, &a.field.ring.invert(&b.value)))),
});

/// The product with a power of x.
impl Shl<usize> for &Poly {
    type Output = Result<Poly>;
    fn shl(self, places: usize) -> Result<Poly> {
        self.ring()
            .check_degree(self.degree().map_or(0, |degree| degree.saturating_add(places)))?;
        let places = if self.is_zero() { 0 } else { places };
        unbudgeted().guard(|| Ok(self.field.wrap(self.ring().shift(&self.terms, places))))
    }
}

impl Shl<usize> for Poly {
    type Output = Result<Poly>;
    fn shl(self, places: usize) -> Result<Poly> {
        &self << places
    }
}

/// The quotient by a power of x, rounded down.
impl Shr<usize> for &Poly {
    type Output = Poly;
    fn shr(self, places: usize) -> Poly {
        self.field.wrap(self.ring().above(&self.terms, places))
    }
}

impl Shr<usize> for Poly {
    type Output = Poly;
    fn shr(self, places: usize) -> Poly {
        &self >> places
    }
}

impl Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        self.field.wrap(self.ring().neg(&self.terms))
    }
}

impl Neg for Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        -&self
    }
}

impl Neg for &Element {
    type Output = Element;
    fn neg(self) -> Element {
        self.field.wrap_elem(self.field.ring.neg_elem(&self.value))
    }
}

impl Neg for Element {
    type Output = Element;
    fn neg(self) -> Element {
        -&self
    }
}
