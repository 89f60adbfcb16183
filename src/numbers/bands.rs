//! Multi-word products and Montgomery's reduction. One operand is cut into bands of a few words, and
//! the other passes each band a word at a time.
//!
//! `N` is the length of the operands, or 0 where it is known only at run time. A sum has 2n + 1 words.

use super::limbs;
use crate::runtime::limits;
use crate::simd::{Chains, WIDEST_BAND};

/// The longest operands that have code of their own.
pub const UNROLLED: usize = 9;
const LONGEST: usize = limits::CHARACTERISTIC_BITS / 64;

/// Runs `$body` for the bands of `$len` words, each `$width` wide from `$first` on. They are as few
/// and as even as can be.
macro_rules! for_bands {
    ($len:expr, $first:ident, $width:ident => $body:block) => {
        for_bands!($len, $first, $width => $body; 1 2 3 4 5 6)
    };
    ($len:expr, $first:ident, $width:ident => $body:block; $($each:literal)*) => {
        let mut $first = 0;
        while $first < $len {
            $first += match band_width($len - $first) {
                $($each => {
                    const $width: usize = $each;
                    $body;
                    $width
                })*
                _ => unreachable!("no band is wider"),
            };
        }
    };
}

#[inline(always)]
fn band_width(left: usize) -> usize {
    match left {
        _ if left <= WIDEST_BAND => left,
        _ if left <= 2 * WIDEST_BAND => left.div_ceil(2),
        _ if left <= 3 * WIDEST_BAND => left.div_ceil(3),
        _ => WIDEST_BAND,
    }
}

#[inline(always)]
fn length<const N: usize>(n: usize) -> usize {
    if N == 0 {
        n
    } else {
        N
    }
}

/// Adds a b.
pub fn add_product<const N: usize>(
    chains: Chains,
    n: usize,
    sum: &mut [u64],
    a: &[u64],
    b: &[u64],
) {
    let (n, mut carry) = (length::<N>(n), false);
    let (sum, a, b) = (&mut sum[..2 * n + 1], &a[..n], &b[..n]);
    for_bands!(n, first, W => {
        let top = &mut [0; WIDEST_BAND];
        chains.add_rows::<W>(top, &mut sum[first..], a, &b[first..]);
        carry = limbs::add(&mut sum[first + n..][..W], top, carry);
    });
    sum[2 * n] += u64::from(carry);
}

/// Adds a^2. Each band meets itself, and twice the words above it.
pub fn add_square(chains: Chains, n: usize, sum: &mut [u64], a: &[u64]) {
    if n > LONGEST {
        return add_product::<0>(chains, n, sum, a, a);
    }
    let (sum, a, mut carry) = (&mut sum[..2 * n + 1], &a[..n], false);
    let twice = &mut [0; LONGEST + 1][..n + 1];
    for (twice, pair) in twice[1..].iter_mut().zip(a.windows(2)) {
        *twice = pair[1] << 1 | pair[0] >> 63;
    }
    twice[n] = a[n - 1] >> 63;
    for_bands!(n, first, W => {
        twice[first..][..W].copy_from_slice(&a[first..][..W]);
        twice[first + W] &= !1;
        let top = &mut [0; WIDEST_BAND];
        chains.add_rows::<W>(top, &mut sum[2 * first..], &twice[first..], &a[first..]);
        carry = limbs::add(&mut sum[first + n + 1..][..W], top, carry);
    });
}

/// Sets `out` to `sum` / 2^(64(n+1)) modulo p, and leaves the sum zero. `minus_inverse` is -1 / p
/// modulo 2^64.
pub fn reduce<const N: usize>(
    chains: Chains,
    (p, minus_inverse): (&[u64], u64),
    sum: &mut [u64],
    out: &mut [u64],
) {
    let (n, mut carry) = (length::<N>(p.len()), false);
    let (sum, p, out) = (&mut sum[..2 * n + 1], &p[..n], &mut out[..n]);
    if n <= WIDEST_BAND {
        // All of p is one band.
        for_bands!(n, first, W => {
            let top = &mut [0; WIDEST_BAND];
            chains.cancel_rows::<W>(top, &mut sum[..n + 1], p, minus_inverse);
            carry = limbs::add(&mut sum[n + 1..], top, false);
        });
    } else {
        // The lowest words of p give a band of its multiplier, which the other words then pass.
        for_bands!(n + 1, first, W => {
            let (top, (multiplier, above)) = (&mut [0; WIDEST_BAND], sum[first..].split_at_mut(W));
            chains.cancel_rows::<W>(top, multiplier, p, minus_inverse);
            chains.add_rows::<W>(top, above, &p[W..], multiplier);
            carry = limbs::add(&mut sum[first + n..][..W], top, carry);
        });
    }
    finish(p, sum, carry, out);
}

/// The same in linear time, for a p of three words or more whose inner words are all ones. That is
/// h 2^(64 j) - c for words h and c, as is any 2^k - c.
pub fn reduce_sparse(
    _: Chains,
    (p, minus_inverse): (&[u64], u64),
    sum: &mut [u64],
    out: &mut [u64],
) {
    let (n, wide) = (p.len(), u128::from);
    let (sum, c) = (&mut sum[..2 * n + 1], p[0].wrapping_neg());
    let (h, j) = p[n - 1].checked_add(1).map_or((1, n), |h| (h, n - 1));
    let (mut borrowed, mut carried) = (0, 0);
    for i in 0..=n {
        let (word, borrow) = sum[i].overflowing_sub(borrowed);
        let multiplier = wide(word.wrapping_mul(minus_inverse));
        borrowed = ((multiplier * wide(c)) >> 64) as u64 + u64::from(borrow);
        let total = multiplier * wide(h) + wide(sum[i + j]) + wide(carried);
        (sum[i + j], carried) = (total as u64, (total >> 64) as u64);
    }
    let carry = if j < n { limbs::add(&mut sum[2 * n..], &[carried], false) } else { carried > 0 };
    for word in &mut sum[n + 1..] {
        let (rest, borrow) = word.overflowing_sub(borrowed);
        (*word, borrowed) = (rest, borrow.into());
    }
    finish(p, sum, carry && borrowed == 0, &mut out[..n]);
}

/// The upper words of `sum`, with `overflow` above them, are below 2p.
#[inline(always)]
fn finish(p: &[u64], sum: &mut [u64], overflow: bool, out: &mut [u64]) {
    out.copy_from_slice(&sum[p.len() + 1..]);
    limbs::reduce_once(out, overflow, p);
    sum.fill(0);
}
