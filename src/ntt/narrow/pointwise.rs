//! Arithmetic on rows of transform values, which are below m.

use crate::residue::Narrow;
use crate::simd::Lanes;

/// The most products whose sum one Montgomery reduction brings below 2m.
pub const GROUP: usize = 4;

/// Sets `out` to the sum of `K` products over 2^32, or adds that to it. Below 2m.
#[inline(always)]
fn sum_group<L: Lanes, const K: usize>(
    l: L,
    prime: Narrow,
    out: &mut [u32],
    pairs: &[[&[u32]; 2]],
    add: bool,
) {
    let m = prime.lanes(l);
    let pairs: [[&[u32]; 2]; K] = std::array::from_fn(|k| pairs[k].map(|row| &row[..out.len()]));
    for (i, out) in out.chunks_exact_mut(L::N).enumerate() {
        let (mut even, mut odd) = (l.splat32(0), l.splat32(0));
        for [a, b] in pairs {
            let (a, b) = (l.load(&a[i * L::N..]), l.load(&b[i * L::N..]));
            even = l.add64(even, l.mul_even(a, b));
            odd = l.add64(odd, l.mul_even(l.odd(a), l.odd(b)));
        }
        let sum = m.montgomery(even, odd);
        l.store(out, if add { m.add(sum, l.load(out)) } else { sum });
    }
}

/// `sum_group` for one to `GROUP` pairs.
#[inline(always)]
pub fn sum_products<L: Lanes>(
    l: L,
    prime: Narrow,
    out: &mut [u32],
    pairs: &[[&[u32]; 2]],
    add: bool,
) {
    match pairs.len() {
        1 => sum_group::<L, 1>(l, prime, out, pairs, add),
        2 => sum_group::<L, 2>(l, prime, out, pairs, add),
        3 => sum_group::<L, 3>(l, prime, out, pairs, add),
        _ => sum_group::<L, GROUP>(l, prime, out, pairs, add),
    }
}

/// Multiplies `a` by `b`, or by itself, and divides by 2^32. Below 2m.
#[inline(always)]
pub fn multiply_in_place<L: Lanes>(l: L, prime: Narrow, a: &mut [u32], b: Option<&[u32]>) {
    let m = prime.lanes(l);
    for (i, a) in a.chunks_exact_mut(L::N).enumerate() {
        let x = l.load(a);
        let y = match b {
            Some(b) => l.load(&b[i * L::N..]),
            None => x,
        };
        l.store(a, m.montgomery(l.mul_even(x, y), l.mul_even(l.odd(x), l.odd(y))));
    }
}

/// Adds `from` to `to`, all below 4m.
#[inline(always)]
pub fn add_lazily<L: Lanes>(l: L, prime: Narrow, to: &mut [u32], from: &[u32]) {
    let m = prime.lanes(l);
    for (to, from) in to.chunks_exact_mut(L::N).zip(from.chunks_exact(L::N)) {
        l.store(to, l.add32(m.below_twice(l.load(to)), m.below_twice(l.load(from))));
    }
}

/// Adds `from` to `to`, all below 2m.
#[inline(always)]
pub fn add_sums<L: Lanes>(l: L, prime: Narrow, to: &mut [u32], from: &[u32]) {
    let m = prime.lanes(l);
    for (to, from) in to.chunks_exact_mut(L::N).zip(from.chunks_exact(L::N)) {
        l.store(to, m.add(l.load(to), l.load(from)));
    }
}
