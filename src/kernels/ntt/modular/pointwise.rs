//! Arithmetic on rows of transform values, which are reduced.

use crate::kernels::residue::Modular;
use crate::simd::Lanes;

/// The most products that `Modular::dot` takes.
pub const GROUP: usize = 4;

/// Sets `out` to the sum of `K` products over R, or adds that to it. Tight.
#[inline(always)]
fn sum_group<P: Modular, L: Lanes, const K: usize>(
    l: L,
    m: P,
    out: &mut [u32],
    pairs: &[[&[u32]; 2]],
    add: bool,
) {
    let pairs: [[&[u32]; 2]; K] = std::array::from_fn(|k| pairs[k].map(|row| &row[..out.len()]));
    for (i, out) in out.chunks_exact_mut(L::N).enumerate() {
        let mut values = [[l.splat32(0); 2]; K];
        for (values, [a, b]) in values.iter_mut().zip(pairs) {
            *values = [l.load(&a[i * L::N..]), l.load(&b[i * L::N..])];
        }
        let sum = m.dot(l, &values);
        l.store(out, if add { m.add(l, sum, l.load(out)) } else { sum });
    }
}

/// `sum_group` for one to `GROUP` pairs.
#[inline(always)]
pub fn sum_products<P: Modular, L: Lanes>(
    l: L,
    m: P,
    out: &mut [u32],
    pairs: &[[&[u32]; 2]],
    add: bool,
) {
    match pairs.len() {
        1 => sum_group::<P, L, 1>(l, m, out, pairs, add),
        2 => sum_group::<P, L, 2>(l, m, out, pairs, add),
        3 => sum_group::<P, L, 3>(l, m, out, pairs, add),
        _ => sum_group::<P, L, GROUP>(l, m, out, pairs, add),
    }
}

/// Multiplies `a` by `b`, or by itself, and divides by R. Tight.
#[inline(always)]
pub fn multiply_in_place<P: Modular, L: Lanes>(l: L, m: P, a: &mut [u32], b: Option<&[u32]>) {
    for (i, a) in a.chunks_exact_mut(L::N).enumerate() {
        let x = l.load(a);
        let y = match b {
            Some(b) => l.load(&b[i * L::N..]),
            None => x,
        };
        l.store(a, m.dot(l, &[[x, y]]));
    }
}

/// Adds `from` to `to`, from loose to tight.
#[inline(always)]
pub fn add<P: Modular, L: Lanes>(l: L, m: P, to: &mut [u32], from: &[u32]) {
    for (to, from) in to.chunks_exact_mut(L::N).zip(from.chunks_exact(L::N)) {
        l.store(to, m.add(l, m.tighten(l, l.load(to)), m.tighten(l, l.load(from))));
    }
}
