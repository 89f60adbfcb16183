//! Fractions in lowest terms.

use crate::runtime::{limits, Error, Integer, Natural, Result};
use std::cmp::Ordering;
use std::fmt;
use std::ops::Neg;

/// A rational number in lowest terms: a coefficient, a content or a root.
///
/// ```
/// use splitfield::Rational;
///
/// let half = -Rational::new(2, 4)?;
/// assert_eq!(half, "-1/2".parse()?);
/// assert_eq!((half.is_negative(), half.numerator(), half.denominator()), (true, 1.into(), 2.into()));
/// assert!(half < Rational::from(0));
/// # Ok::<(), splitfield::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    pub(crate) top: Integer,
    /// Positive.
    pub(crate) bottom: Integer,
}

impl Rational {
    /// `numerator` / `denominator`. Negate it for a negative number.
    pub fn new(numerator: impl Into<Natural>, denominator: impl Into<Natural>) -> Result<Rational> {
        let (top, bottom) = (numerator.into(), denominator.into());
        if bottom.is_zero() {
            return Err(Error::DivisionByZero);
        }
        check_bits(top.bits().max(bottom.bits()))?;
        Ok(Rational::reduced(top.into(), bottom.into()))
    }

    /// `bottom` is positive.
    pub(crate) fn reduced(top: Integer, bottom: Integer) -> Rational {
        if bottom.is_one() {
            return Rational { top, bottom };
        }
        let common = Integer::from(top.size().gcd(&bottom.size()));
        Rational { top: top.div(&common), bottom: bottom.div(&common) }
    }

    pub(crate) fn whole(top: Integer) -> Rational {
        Rational { top, bottom: Integer::ONE }
    }

    /// The numerator, without its sign.
    pub fn numerator(&self) -> Natural {
        self.top.size()
    }

    /// The denominator, which is 1 for an integer.
    pub fn denominator(&self) -> Natural {
        self.bottom.size()
    }

    /// Whether it is below 0.
    pub fn is_negative(&self) -> bool {
        self.top.is_negative()
    }

    /// The value, if it is an integer that fits.
    pub fn to_i64(&self) -> Option<i64> {
        self.top.to_i64().filter(|_| self.bottom.is_one())
    }

    pub(crate) fn bits(&self) -> usize {
        self.top.bits().max(self.bottom.bits())
    }

    pub(crate) fn add(&self, other: &Rational) -> Rational {
        let top = self.top.mul(&other.bottom).add(&other.top.mul(&self.bottom));
        Rational::reduced(top, self.bottom.mul(&other.bottom))
    }

    pub(crate) fn mul(&self, other: &Rational) -> Rational {
        Rational::reduced(self.top.mul(&other.top), self.bottom.mul(&other.bottom))
    }

    pub(crate) fn inverse(&self) -> Option<Rational> {
        let top = Integer::new(self.denominator(), self.is_negative());
        (!self.top.is_zero()).then(|| Rational { top, bottom: self.numerator().into() })
    }

    pub(crate) fn pow(&self, exponent: &Natural) -> Result<Rational> {
        // The powers of 0, 1 and -1 repeat.
        let times = match self.bits() {
            1 if !exponent.is_zero() => 2 - usize::from(exponent.bit(0)),
            _ => exponent.to_usize().unwrap_or(usize::MAX),
        };
        check_bits((self.bits() - 1).saturating_mul(times))?;
        let power = Rational { top: self.top.pow(times), bottom: self.bottom.pow(times) };
        check_bits(power.bits()).map(|()| power)
    }
}

pub(crate) fn check_bits(bits: usize) -> Result<()> {
    Error::check_limit("the size in bits of a rational coefficient", bits, limits::RATIONAL_BITS)
}

// The only conversion from a primitive integer: a second would stop literals from inferring.
impl From<i64> for Rational {
    fn from(value: i64) -> Rational {
        Rational::whole(value.into())
    }
}

impl From<Natural> for Rational {
    fn from(value: Natural) -> Rational {
        Rational::whole(value.into())
    }
}

impl Neg for Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        Rational { top: self.top.neg(), ..self }
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Rational) -> Ordering {
        self.top.mul(&other.bottom).cmp(&other.top.mul(&self.bottom))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Rational) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// `-3/2`, or `7` for an integer.
impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.bottom.is_one() {
            true => write!(f, "{}", self.top),
            false => write!(f, "{}/{}", self.top, self.bottom),
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
