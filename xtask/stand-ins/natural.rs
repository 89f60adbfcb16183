//! Takes the place of the big-integer crate in the bundle. With p below 2^64, 128 bits suffice.

use std::fmt;

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Natural(u128);

impl From<u64> for Natural {
    fn from(value: u64) -> Natural {
        Natural(value.into())
    }
}

impl From<&Natural> for Natural {
    fn from(value: &Natural) -> Natural {
        value.clone()
    }
}

impl fmt::Display for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl Natural {
    pub fn from_u128(value: u128) -> Natural {
        Natural(value)
    }
    pub fn from_words(words: &[u64]) -> Natural {
        Natural(words.iter().rev().fold(0, |value, &word| value << 64 | u128::from(word)))
    }
    pub fn to_words(&self) -> Vec<u64> {
        [self.0 as u64, (self.0 >> 64) as u64][..(self.bits() + 63) / 64].to_vec()
    }
    pub fn to_le_bytes(&self) -> Vec<u8> {
        self.0.to_le_bytes()[..(self.bits() + 7) / 8].to_vec()
    }
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(self.0).ok()
    }
    pub fn to_usize(&self) -> Option<usize> {
        usize::try_from(self.0).ok()
    }
    pub fn abbreviated(&self) -> String {
        self.to_string()
    }
    pub fn bits(&self) -> usize {
        128 - self.0.leading_zeros() as usize
    }
    pub fn bit(&self, index: usize) -> bool {
        index < 128 && self.0 >> index & 1 == 1
    }
    pub fn trailing_zeros(&self) -> usize {
        self.0.trailing_zeros() as usize % 128
    }
    pub fn is_zero(&self) -> bool {
        self.0 == 0
    }
    pub fn is_one(&self) -> bool {
        self.0 == 1
    }
    pub fn add(&self, other: &Natural) -> Natural {
        Natural(self.0 + other.0)
    }
    pub fn sub(&self, other: &Natural) -> Natural {
        Natural(self.0 - other.0)
    }
    /// Only an exponent times a degree can saturate, and that is only compared with a length.
    pub fn mul(&self, other: &Natural) -> Natural {
        Natural(self.0.saturating_mul(other.0))
    }
    pub fn div(&self, other: &Natural) -> Natural {
        Natural(self.0 / other.0)
    }
    pub fn rem(&self, other: &Natural) -> Natural {
        Natural(self.0 % other.0)
    }
    pub fn rem_word(&self, word: u64) -> u64 {
        (self.0 % u128::from(word)) as u64
    }
    pub fn shr(&self, bits: usize) -> Natural {
        Natural(self.0 >> bits)
    }
    pub fn pow(&self, exponent: usize) -> Natural {
        Natural(self.0.pow(exponent as u32))
    }
    pub fn try_pow(&self, exponent: usize) -> super::Result<Natural> {
        let power = self.0.checked_pow(exponent.min(128) as u32).map(Natural);
        power.ok_or_else(|| super::Error::invalid("the power has more than 128 bits"))
    }
    /// `modulus` is a word.
    pub fn pow_mod(&self, exponent: &Natural, modulus: &Natural) -> Natural {
        let base = self.rem(modulus);
        (0..exponent.bits()).rev().fold(Natural::from(1).rem(modulus), |power, bit| {
            let square = power.mul(&power).rem(modulus);
            if exponent.bit(bit) {
                square.mul(&base).rem(modulus)
            } else {
                square
            }
        })
    }
    pub fn remove(&self, base: &Natural) -> (usize, Natural) {
        let quotients =
            std::iter::successors(Some(self.0), |rest| (rest % base.0 == 0).then(|| rest / base.0));
        quotients.map(Natural).enumerate().last().unwrap_or_default()
    }
    pub fn gcd(&self, other: &Natural) -> Natural {
        if other.is_zero() {
            return self.clone();
        }
        other.gcd(&self.rem(other))
    }
    pub fn inverse_mod(&self, modulus: &Natural) -> Option<Natural> {
        let (mut r, mut t) = ([modulus.0 as i128, (self.0 % modulus.0) as i128], [0i128, 1]);
        while r[1] != 0 {
            let q = r[0] / r[1];
            (r, t) = ([r[1], r[0] - q * r[1]], [t[1], t[0] - q * t[1]]);
        }
        (r[0] == 1).then(|| Natural(t[0].rem_euclid(modulus.0 as i128) as u128))
    }
}
