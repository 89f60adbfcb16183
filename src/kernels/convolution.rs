//! Convolution of plain slices, for any modulus of one word.

use super::ntt::Planner;
use super::residue::{Narrow, WordCodec};
use crate::numbers::WordPrime;
use crate::runtime::{limits, Error, Result};
use crate::strategy::tuning::{self, Settings};
use std::borrow::Cow;
use std::sync::Arc;

/// The convolution of `a` and `b` modulo any `modulus` from 1 up, prime or not.
///
/// The inputs need not be reduced. The result has `a.len() + b.len() - 1` values, or none if
/// either input is empty.
///
/// ```
/// assert_eq!(splitfield::convolution(&[1, 2, 3], &[4, 5], 10)?, [4, 3, 2, 5]);
/// # Ok::<(), splitfield::Error>(())
/// ```
pub fn convolution(a: &[u64], b: &[u64], modulus: u64) -> Result<Vec<u64>> {
    convolve(a, b, modulus, Settings::detect()?)
}

pub(crate) fn convolve(a: &[u64], b: &[u64], modulus: u64, settings: Settings) -> Result<Vec<u64>> {
    if modulus == 0 {
        return Err(Error::DivisionByZero);
    }
    if a.is_empty() || b.is_empty() {
        return Ok(Vec::new());
    }
    Error::check_limit("the degree", a.len() + b.len() - 2, limits::DEGREE)?;
    if a.len().saturating_mul(b.len()) < tuning::CONVOLUTION_SETUP || modulus == 1 {
        let mut sums = vec![0; a.len() + b.len() - 1];
        for (i, &a) in a.iter().enumerate().filter(|_| modulus > 1) {
            for (sum, &b) in sums[i..].iter_mut().zip(b) {
                *sum = ((u128::from(a) * u128::from(b) + u128::from(*sum)) % u128::from(modulus))
                    as u64;
            }
        }
        return Ok(sums);
    }
    let len = (a.len() + b.len() - 1) as u64;
    let has_roots = len > tuning::LONG_CONVOLUTION && modulus % len.next_power_of_two() == 1;
    let is_prime = (modulus < Narrow::LIMIT || has_roots) && WordPrime::checked(modulus).is_some();
    let codec = WordCodec { backend: settings.backend, modulus, is_prime, scale: 1 };
    let planner =
        Planner::new(settings.backend, Arc::new(codec), settings.crossovers.longest_transform);
    let add = |sums: &mut [u64], piece: &[u64]| {
        for (sum, &term) in sums.iter_mut().zip(piece) {
            *sum = sum.checked_sub(modulus - term).unwrap_or(sum.wrapping_add(term));
        }
    };
    Ok(planner.multiply(&reduced(a, modulus), &reduced(b, modulus), 1, &add))
}

fn reduced(values: &[u64], modulus: u64) -> Cow<'_, [u64]> {
    // The top bit of either term marks a value that may be too large, and this form vectorises.
    let suspect =
        values.iter().fold(0, |bits, &value| bits | value | (modulus - 1).wrapping_sub(value))
            >> 63
            == 1;
    if suspect && values.iter().any(|&value| value >= modulus) {
        return values.iter().map(|value| value % modulus).collect();
    }
    Cow::Borrowed(values)
}
