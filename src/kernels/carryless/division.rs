//! Long division with words for digits. No carry spoils an estimate, so each digit is exactly the
//! top of the dividend times the reciprocal of the top of the divisor.

use super::schoolbook::add_multiple;
use super::{len, trim, word_at};
use crate::runtime::interrupt;
use crate::simd::{dispatch, zeroed_words, Backend, Carryless};

/// The r with x^64 + r = x^128 / (x^64 + `low`), rounded down. For the fraction e = `low` / x^64,
/// 1 / (1 + e) is the product of 1 + e, 1 + e^2, 1 + e^4 and so on.
#[inline(always)]
pub fn reciprocal_word<C: Carryless>(c: C, low: u64) -> u64 {
    let (mut reciprocal, mut power) = (low, low);
    for _ in 0..6 {
        power = (c.word_product(power, power) >> 64) as u64;
        reciprocal ^= power ^ (c.word_product(reciprocal, power) >> 64) as u64;
    }
    reciprocal
}

/// Leaves the remainder in `a`, and returns the quotient. `b` must not be zero.
pub fn divide(backend: Backend, a: &mut Vec<u64>, b: &[u64]) -> Vec<u64> {
    let degree = len(b) - 1;
    let mut quotient = zeroed_words(len(a).saturating_sub(degree).div_ceil(64));
    if !quotient.is_empty() {
        divide_into(backend, &mut quotient, a, b);
        trim(a);
    }
    quotient
}

/// The same in place. `quotient` has a word for every 64 coefficients of `a` from the degree of `b` on.
pub(super) fn divide_into(backend: Backend, quotient: &mut [u64], a: &mut [u64], b: &[u64]) {
    let degree = len(b) - 1;
    let below_lead = match degree.checked_sub(64) {
        Some(start) => word_at(b, start),
        None => b[0] << 1 << (63 - degree),
    };
    dispatch!(backend, l => {
        let reciprocal = reciprocal_word(l, below_lead);
        for (place, digit) in quotient.iter_mut().enumerate().rev() {
            interrupt::poll(b.len() / 8 + 1);
            let a = &mut a[place..];
            let top = word_at(a, degree);
            *digit = top ^ (l.word_product(top, reciprocal) >> 64) as u64;
            let carry = add_multiple(l, a, b, *digit);
            if let Some(above) = a.get_mut(b.len()) {
                *above ^= carry;
            }
        }
    });
}
