//! Non-negative integers of any size. Only this and `integer` name the big-integer crate.

use super::error::{Error, Result};
use super::limits;
use super::plain::cast_slice;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, Gcd};
use dashu_int::{UBig, Word};
use std::fmt;

/// A non-negative integer of any size: a characteristic, an exponent, a count.
///
/// Functions take `impl Into<Natural>`, so a plain literal will do for a small one.
///
/// ```
/// use splitfield::Natural;
///
/// let p: Natural = "2^127 - 1".parse()?;
/// assert_eq!(p, Natural::from_u128(u128::MAX >> 1));
/// assert_eq!(p.to_string(), "170141183460469231731687303715884105727");
/// assert_eq!(Natural::from(7).to_u64(), Some(7));
/// # Ok::<(), splitfield::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Natural(pub(super) UBig);

// The only conversion from a primitive integer: a second would stop literals from inferring.
impl From<u64> for Natural {
    #[inline]
    fn from(value: u64) -> Natural {
        Natural(value.into())
    }
}

impl From<&Natural> for Natural {
    fn from(value: &Natural) -> Natural {
        value.clone()
    }
}

impl Error {
    /// The proper factor of the modulus that a failed inversion found: see [`Error::ZeroDivisor`].
    pub fn factor(&self) -> Option<Natural> {
        match self {
            Error::ZeroDivisor(digits) => Natural::from_digits(digits, 10),
            _ => None,
        }
    }
}

impl fmt::Display for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Most are exponents, which the standard library prints several times faster.
        match self.to_u64() {
            Some(word) => fmt::Display::fmt(&word, f),
            None => fmt::Display::fmt(&self.0, f),
        }
    }
}

impl fmt::Debug for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl Natural {
    /// The integer `value`.
    pub fn from_u128(value: u128) -> Natural {
        Natural(value.into())
    }

    /// The integer with these bytes, least significant first.
    pub fn from_le_bytes(bytes: &[u8]) -> Natural {
        Natural(UBig::from_le_bytes(bytes))
    }

    /// The bytes, least significant first, without leading zeros.
    pub fn to_le_bytes(&self) -> Vec<u8> {
        self.0.to_le_bytes().into_vec()
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }

    /// The number of binary digits, which is 0 for zero.
    #[inline]
    pub fn bits(&self) -> usize {
        self.0.bit_len()
    }

    /// For messages: the digits, without the middle if there are many.
    pub(crate) fn abbreviated(&self) -> String {
        match self.to_string() {
            digits if digits.len() <= 80 => digits,
            digits => format!(
                "{}...{} ({} digits)",
                &digits[..20],
                &digits[digits.len() - 20..],
                digits.len()
            ),
        }
    }

    /// The exponent of the highest power of `base` that divides this non-zero number, and the
    /// cofactor. Repeated squaring makes it quasi-linear.
    pub(crate) fn remove(&self, base: &Natural) -> (usize, Natural) {
        if !self.rem(base).is_zero() {
            return (0, self.clone());
        }
        let (pairs, rest) = self.remove(&base.mul(base));
        match rest.rem(base).is_zero() {
            true => (2 * pairs + 1, rest.div(base)),
            false => (2 * pairs, rest),
        }
    }

    pub(crate) fn from_words(words: &[u64]) -> Natural {
        if Word::BITS == u64::BITS {
            return Natural(UBig::from_words(cast_slice(words)));
        }
        Natural::from_le_bytes(
            &words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<u8>>(),
        )
    }

    pub(crate) fn to_words(&self) -> Vec<u64> {
        if Word::BITS == u64::BITS {
            return cast_slice(self.0.as_words()).to_vec();
        }
        let word =
            |bytes: &[u8]| bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
        self.to_le_bytes().chunks(8).map(word).collect()
    }

    pub(crate) fn from_digits(digits: &str, radix: u32) -> Option<Natural> {
        UBig::from_str_radix(digits, radix).ok().map(Natural)
    }

    pub(crate) fn to_usize(&self) -> Option<usize> {
        usize::try_from(&self.0).ok()
    }

    /// Whether it is 0.
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    pub(crate) fn is_one(&self) -> bool {
        self.0.is_one()
    }

    /// The binary digit of weight 2^`index`.
    pub fn bit(&self, index: usize) -> bool {
        self.0.bit(index)
    }

    /// 0 for zero.
    pub(crate) fn trailing_zeros(&self) -> usize {
        self.0.trailing_zeros().unwrap_or(0)
    }

    pub(crate) fn add(&self, other: &Natural) -> Natural {
        Natural(&self.0 + &other.0)
    }

    /// `other` must not be larger.
    pub(crate) fn sub(&self, other: &Natural) -> Natural {
        Natural(&self.0 - &other.0)
    }

    pub(crate) fn mul(&self, other: &Natural) -> Natural {
        Natural(&self.0 * &other.0)
    }

    pub(crate) fn div(&self, other: &Natural) -> Natural {
        Natural(&self.0 / &other.0)
    }

    pub(crate) fn rem(&self, other: &Natural) -> Natural {
        Natural(&self.0 % &other.0)
    }

    pub(crate) fn rem_word(&self, word: u64) -> u64 {
        &self.0 % word
    }

    pub(crate) fn or(&self, other: &Natural) -> Natural {
        Natural(&self.0 | &other.0)
    }

    pub(crate) fn shl(&self, bits: usize) -> Natural {
        Natural(&self.0 << bits)
    }

    pub(crate) fn shr(&self, bits: usize) -> Natural {
        Natural(&self.0 >> bits)
    }

    /// A power, unless it is past [`INTEGER_BITS`](limits::INTEGER_BITS).
    ///
    /// The operators take any `impl Into<Natural>` on their right. `+`, `*` and `>>` give a `Natural`.
    /// `-`, `/`, `%` and `<<` give a `Result`, and division rounds down.
    ///
    /// ```
    /// let q = splitfield::Natural::from(3).try_pow(50)?;
    /// let half = ((&q - 1)? / 2)?;
    /// assert_eq!(half * 2 + 1, q);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn try_pow(&self, exponent: usize) -> Result<Natural> {
        if self.bits() <= 1 {
            return Ok(if exponent == 0 { 1.into() } else { self.clone() });
        }
        let bits = self.sub(&1.into()).bits().saturating_mul(exponent);
        Error::check_limit("the size of q^degree in bits", bits, limits::INTEGER_BITS)?;
        Ok(self.pow(exponent))
    }

    pub(crate) fn pow(&self, exponent: usize) -> Natural {
        Natural(self.0.pow(exponent))
    }

    /// Rounded down.
    pub(crate) fn root(&self, degree: usize) -> Natural {
        Natural(self.0.nth_root(degree))
    }

    /// Not both may be zero.
    pub(crate) fn gcd(&self, other: &Natural) -> Natural {
        Natural((&self.0).gcd(&other.0))
    }

    pub(crate) fn pow_mod(&self, exponent: &Natural, modulus: &Natural) -> Natural {
        Natural(
            ConstDivisor::new(modulus.0.clone()).reduce(self.0.clone()).pow(&exponent.0).residue(),
        )
    }

    pub(crate) fn inverse_mod(&self, modulus: &Natural) -> Option<Natural> {
        let divisor = ConstDivisor::new(modulus.0.clone());
        divisor.reduce(self.0.clone()).inv().map(|inverse| Natural(inverse.residue()))
    }
}
