//! Quadratic kernels for p below 2^31, with one Montgomery-form coefficient in each 64-bit lane.

use crate::kernels::residue::{Factor, Narrow, NarrowLanes};
use crate::numbers::WordPrime;
use crate::simd::{zeroed_words, Buffer, Lanes, MAX_LANES};
use std::ops::Range;

/// Sums are folded and reduced without the spare bits that `Narrow` otherwise needs.
pub const LIMIT: u64 = 1 << 31;
/// Operands up to this long are padded on the stack.
const SHORT: usize = 48;

/// A sum below 2^63 over 2^64, reduced.
#[inline(always)]
pub fn reduce<L: Lanes>(m: NarrowLanes<L>, sum: L::V) -> L::V {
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
) -> Vec<u64> {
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

/// `convolve` for p below 128 and a `short` of under 2^18 terms, four products to a lane.
/// `unscale` is 1 / 2^64.
#[inline(always)]
pub fn convolve_bytes<L: Lanes>(
    l: L,
    prime: Narrow,
    unscale: Factor,
    [short, long]: [&[u64]; 2],
    window: Range<usize>,
) -> Vec<u64> {
    const VECTORS: usize = 4;
    let (m, unscale, block) = (prime.lanes(l), unscale.splat(l), VECTORS * L::N);
    // Lane j of `spread` holds the coefficients j, j - 1, j - 2 and j - 3, and has a block of zeros on each side.
    let len = (long.len() + 2 * block + 8).next_multiple_of(L::N);
    let mut scratch = Buffer::zeroed(2 * len + L::N);
    let (narrowed, spread) = scratch.split_at_mut(len + L::N);
    narrowed[block + 3..].iter_mut().zip(long).for_each(|(to, &c)| *to = c as u32);
    for j in (block..block + long.len() + 3).step_by(L::N) {
        let from = &narrowed[j..][..L::N + 3];
        let near = l.add32(l.load(&from[3..]), l.shl64(l.load(&from[2..]), 8));
        let far = l.add32(l.load(&from[1..]), l.shl64(l.load(from), 8));
        l.store(&mut spread[j..], l.add32(near, l.shl64(far, 16)));
    }
    let (whole, partial) = short.split_at(short.len() / 4 * 4);
    for (to, from) in narrowed.iter_mut().zip(whole.chunks_exact(4)) {
        *to = (from[0] | from[1] << 8 | from[2] << 16 | from[3] << 24) as u32;
    }
    narrowed[whole.len() / 4] = partial.iter().rev().fold(0, |quad, &c| quad << 8 | c as u32);

    let mut out = Vec::with_capacity(window.len().next_multiple_of(block));
    for k in window.clone().step_by(block) {
        let mut sums = [l.splat32(0); VECTORS];
        let (first, end) =
            ((k + 1).saturating_sub(long.len()) / 4, short.len().min(k + block).div_ceil(4));
        for (i, &quad) in (first..).zip(&narrowed[first..end]) {
            let partners = &spread[block + k - 4 * i..][..block];
            for (v, sum) in sums.iter_mut().enumerate() {
                *sum = l.dot_bytes(*sum, l.load(&partners[v * L::N..]), l.splat32(quad));
            }
        }
        for sum in sums {
            let [low, high] = l.widen(m.below_once(m.mul(sum, unscale)));
            l.append(&mut out, low);
            l.append(&mut out, high);
        }
    }
    out.truncate(window.len());
    out
}

/// Subtracts from `a` the sum of the `factors`, each times its row. Each row has the length of the first,
/// which is at least one vector of words. p is odd, and `K` p is below 2^32.
#[inline(always)]
pub fn sub_multiples<L: Lanes, const K: usize>(
    l: L,
    prime: WordPrime,
    a: &mut [u64],
    rows: [&[u64]; K],
    factors: [u64; K],
) {
    #[inline(always)]
    fn add_product<L: Lanes>(l: L, [p, inverse]: [L::V; 2], a: &[u64], product: L::V) -> L::V {
        let cancelling = l.shr64(l.mul_even(l.mul_low32(product, inverse), p), 32);
        let reduced = l.reduce_once64(l.sub64(l.add64(l.shr64(product, 32), p), cancelling), p);
        l.reduce_once64(l.add64(l.load(a), reduced), p)
    }
    #[inline(always)]
    fn product<L: Lanes, const K: usize>(
        l: L,
        rows: [&[u64]; K],
        factors: [u64; K],
        start: usize,
    ) -> L::V {
        let mut sum = l.splat64(0);
        for (row, factor) in rows.iter().zip(factors) {
            sum =
                l.add64(sum, l.mul_even(l.load(&row[start..start + L::N / 2]), l.splat64(factor)));
        }
        sum
    }
    // Montgomery's reduction by 2^32 takes one half of a factor's form away.
    let factors = factors.map(|factor| prime.mul(prime.neg(factor), 1 << 32));
    let (constants, len) = ([l.splat64(prime.p), l.splat64(prime.inverse)], rows[0].len());
    let (a, rows, words, last) =
        (&mut a[..len], rows.map(|row| &row[..len]), L::N / 2, len - L::N / 2);
    // The last vector overlaps the one before it, so it is computed first.
    let end = add_product(l, constants, &a[last..], product(l, rows, factors, last));
    for (i, a) in a.chunks_exact_mut(words).enumerate() {
        let sum = add_product(l, constants, a, product(l, rows, factors, i * words));
        l.store(a, sum);
    }
    l.store(&mut a[last..], end);
}
