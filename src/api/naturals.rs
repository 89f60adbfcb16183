//! The operators of `Natural`, which refuse what has no answer or is past the limit.

use crate::runtime::{limits, Error, Natural, Result};
use std::ops;

fn difference(a: &Natural, b: &Natural) -> Result<Natural> {
    (a >= b).then(|| a.sub(b)).ok_or_else(|| Error::invalid("the difference would be negative"))
}

fn divisor(b: &Natural) -> Result<&Natural> {
    Some(b).filter(|b| !b.is_zero()).ok_or(Error::DivisionByZero)
}

/// Implements one operator for values, references and words on the right.
macro_rules! operator {
    ($trait:ident, $method:ident, $output:ty, $body:expr) => {
        operator!(@each $trait, $method, $output, $body, Natural);
        operator!(@each $trait, $method, $output, $body, &Natural);
    };
    (@each $trait:ident, $method:ident, $output:ty, $body:expr, $left:ty) => {
        impl<N: Into<Natural>> ops::$trait<N> for $left {
            type Output = $output;
            fn $method(self, other: N) -> $output {
                let body: fn(&Natural, &Natural) -> $output = $body;
                body(&self, &other.into())
            }
        }
    };
}
operator!(Add, add, Natural, Natural::add);
operator!(Mul, mul, Natural, Natural::mul);
operator!(Sub, sub, Result<Natural>, difference);
operator!(Div, div, Result<Natural>, |a, b| Ok(a.div(divisor(b)?)));
operator!(Rem, rem, Result<Natural>, |a, b| Ok(a.rem(divisor(b)?)));

macro_rules! shifts {
    ($($left:ty),*) => {$(
        impl ops::Shl<usize> for $left {
            type Output = Result<Natural>;
            fn shl(self, bits: usize) -> Result<Natural> {
                let size = self.bits().saturating_add(bits);
                Error::check_limit("the size of the integer in bits", size, limits::INTEGER_BITS)?;
                Ok(Natural::shl(&self, bits))
            }
        }

        impl ops::Shr<usize> for $left {
            type Output = Natural;
            fn shr(self, bits: usize) -> Natural {
                Natural::shr(&self, bits)
            }
        }
    )*};
}
shifts!(Natural, &Natural);
