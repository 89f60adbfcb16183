//! Quadratic kernels for p below 2^30, with one Montgomery-form coefficient in each 64-bit lane.

use super::Words;
use crate::residue::{Narrow, NarrowLanes};
use crate::simd::{zeroed_words, Lanes, MAX_LANES};
use std::ops::Range;

/// Operands up to this long are padded on the stack.
const SHORT: usize = 48;

/// A sum below 2^63 over 2^64, reduced.
#[inline(always)]
fn reduce<L: Lanes>(m: NarrowLanes<L>, sum: L::V) -> L::V {
    m.below_once(m.montgomery_wide(m.montgomery_wide(sum)))
}

/// The coefficients `window` of the product. `short` should be the shorter operand.
#[inline(always)]
pub fn convolve<L: Lanes>(
    l: L,
    prime: Narrow,
    short: &[u64],
    long: &[u64],
    window: Range<usize>,
) -> Words {
    let (mut stack, mut heap);
    let padded: &mut [u64] = if long.len() <= SHORT {
        stack = [0; SHORT + 2 * MAX_LANES];
        &mut stack
    } else {
        heap = zeroed_words(long.len() + 2 * MAX_LANES);
        &mut heap
    };
    padded[MAX_LANES..][..long.len()].copy_from_slice(long);

    let m = prime.lanes(l);
    let mut out = zeroed_words(window.len().next_multiple_of(L::N));
    for (out, k) in out.chunks_exact_mut(L::N).zip(window.clone().step_by(L::N)) {
        let (mut low, mut high) = (l.splat32(0), l.splat32(0));
        let (mut next, end) = ((k + 1).saturating_sub(long.len()), short.len().min(k + L::N));
        while next < end {
            let stop = end.min(next + prime.fold_interval);
            let partners =
                padded[MAX_LANES + k + 1 - stop..MAX_LANES + k + L::N - next].windows(L::N);
            for (&factor, partners) in short[next..stop].iter().rev().zip(partners) {
                low = l.add64(low, l.mul_even(l.load(partners), l.splat64(factor)));
                high = l.add64(high, l.mul_even(l.load(&partners[L::N / 2..]), l.splat64(factor)));
            }
            (low, high, next) = (m.fold(low), m.fold(high), stop);
        }
        l.store(out, reduce(m, low));
        l.store(&mut out[L::N / 2..], reduce(m, high));
    }
    out.truncate(window.len());
    out
}

/// Sets a to (s a + t b + u x b) / 2^32, a whole number of vectors. `b` starts one word early.
#[inline(always)]
pub fn eliminate<L: Lanes>(l: L, prime: Narrow, a: &mut [u64], b: &[u64], [s, t, u]: [u64; 3]) {
    let (m, s, t, u) = (prime.lanes(l), l.splat64(s), l.splat64(t), l.splat64(u));
    let partners = b.chunks_exact(L::N / 2).zip(b[1..].chunks_exact(L::N / 2));
    for (a, (below, level)) in a.chunks_exact_mut(L::N / 2).zip(partners) {
        let sum = l.add64(l.mul_even(l.load(level), t), l.mul_even(l.load(below), u));
        l.store(a, m.below_once(m.montgomery_wide(l.add64(sum, l.mul_even(l.load(a), s)))));
    }
}
