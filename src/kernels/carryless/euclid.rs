//! Euclid's algorithm by Lehmer's method, in place.
//!
//! The steps that take a pair 31 degrees down depend only on its top 64 coefficients. They are
//! found in registers, and their matrix is applied to the whole pair at once.

use super::schoolbook::transform;
use super::{divide, len, multiply, trim, word_at, xor};
use crate::runtime::interrupt;
use crate::simd::{dispatch, Carryless};
use crate::strategy::tuning::Settings;
use std::hint::select_unpredictable as select;

/// Two remainders, or their cofactors of one operand.
pub type Pair<'a> = [&'a mut Vec<u64>; 2];

/// The most coefficients in an entry of a matrix, so that a row fits in a word.
const ENTRY_LEN: usize = 32;

/// Runs until the second remainder has at most `stop` terms.
pub fn run(settings: Settings, [a, b]: Pair, cofactors: &mut [Pair], stop: usize) {
    while len(b) > stop {
        interrupt::poll(a.len());
        if (len(b)..len(b) + ENTRY_LEN).contains(&len(a)) {
            dispatch!(settings.backend, l => leading_round(l, [a, b], cofactors, stop));
            continue;
        }
        let quotient = divide(settings.backend, a, b);
        std::mem::swap(a, b);
        for [u, v] in cofactors.iter_mut() {
            let product = multiply(settings, &quotient, v, 0..usize::MAX);
            u.resize(u.len().max(product.len()), 0);
            xor(settings.backend, u, &product);
            trim(u);
            std::mem::swap(*u, *v);
        }
    }
}

#[inline(always)]
fn leading_round<C: Carryless>(c: C, [a, b]: Pair, cofactors: &mut [Pair], stop: usize) {
    let (start, end) = (len(a).saturating_sub(64), stop.max(len(a).saturating_sub(ENTRY_LEN)));
    let matrix = leading_steps(word_at(a, start), word_at(b, start), end - start);
    apply(c, matrix, a.len(), [a, b]);
    for [u, v] in cofactors.iter_mut().filter(|[u, v]| !u.is_empty() || !v.is_empty()) {
        apply(c, matrix, u.len().max(v.len()) + 1, [u, v]);
    }
}

/// The results have at most this many `words`.
#[inline(always)]
fn apply<C: Carryless>(c: C, matrix: [[u64; 2]; 2], words: usize, [a, b]: Pair) {
    a.resize(words, 0);
    b.resize(words, 0);
    transform(c, matrix, a, b);
    trim(a);
    trim(b);
}

/// The matrix of the steps that leave `b` at most `stop` terms, which it has more than. Both are
/// kept with their leading terms on top, and each step cancels one: the next sum is then the same
/// whichever has the higher degree, so the choice is off the critical path and needs no branch.
#[inline(always)]
fn leading_steps(a: u64, b: u64, stop: usize) -> [[u64; 2]; 2] {
    let (mut upper, mut lower) = (1u64, 1u64 << ENTRY_LEN);
    let (mut a_zeros, mut b_zeros) = (a.leading_zeros(), b.leading_zeros());
    let (mut sum, mut b) = (a << a_zeros ^ b << b_zeros, b << b_zeros);
    while b_zeros < 64 - stop as u32 {
        let row = upper ^ lower << (b_zeros - a_zeros);
        let (rest, zeros) = (sum.wrapping_shl(sum.leading_zeros()), a_zeros + sum.leading_zeros());
        let swaps = zeros > b_zeros;
        (sum, b) = (rest ^ b, select(swaps, rest, b));
        (upper, lower) = (select(swaps, lower, row), select(swaps, row, lower));
        (a_zeros, b_zeros) = (select(swaps, b_zeros, zeros), select(swaps, zeros, b_zeros));
    }
    [upper, lower].map(|row| [u64::from(row as u32), row >> ENTRY_LEN])
}

/// Stein's method, for an `odd` that x does not divide: the sum of two such is a multiple of x.
#[inline]
pub fn word_gcd(mut odd: u64, mut other: u64) -> u64 {
    while other != 0 {
        other >>= other.trailing_zeros();
        (odd, other) = (odd.min(other), odd ^ other);
    }
    odd
}
