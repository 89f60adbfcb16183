//! The last step of a transform that stops at whole vectors, and the products there.
//!
//! Each vector is a polynomial modulo x^N - w, for N lanes. Multiplying two of them by the
//! schoolbook method costs less than the levels that it replaces, and the table of roots is
//! N times shorter.

use super::butterflies::Butterflies;
use super::twiddles::Twiddles;
use crate::residue::NarrowLanes;
use crate::simd::{Lanes, MAX_LANES};

/// Pairs of vectors that are prepared together, so that no load waits for a store.
const GROUP: usize = 8;

/// Multiplies the nodes of two vectors in `a` by those in `b`, times 2 / 2^32. From below 4m to
/// below 2m.
#[inline(always)]
pub fn multiply<L: Lanes>(l: L, twiddles: &Twiddles, a: &mut [u32], b: &[u32]) {
    let m = twiddles.prime.lanes(l);
    let mut storage = [0; (4 * GROUP + 2) * MAX_LANES];
    let start = storage.as_ptr().align_offset(4 * MAX_LANES) % MAX_LANES;
    // For each vector of b, w b and then b: its windows are the products of b with powers of x.
    let wrapped = &mut storage[start..][..(4 * GROUP + 1) * L::N];
    let groups = a.chunks_mut(2 * L::N * GROUP).zip(b.chunks(2 * L::N * GROUP));
    for (group, (a, b)) in groups.enumerate() {
        let pairs = a.chunks_exact_mut(2 * L::N).zip(b.chunks_exact(2 * L::N));
        for (i, ((a, b), to)) in pairs.zip(wrapped.chunks_exact_mut(4 * L::N)).enumerate() {
            let root = twiddles.forward.at(group * GROUP + i).splat(l);
            let ([a0, a1], [b0, b1]) = (children(m, a, root), children(m, b, root));
            l.store(a, a0);
            l.store(&mut a[L::N..], a1);
            l.store(to, m.below_once(m.mul(b0, root)));
            l.store(&mut to[L::N..], b0);
            l.store(&mut to[2 * L::N..], l.sub32(m.once, m.below_once(m.mul(b1, root))));
            l.store(&mut to[3 * L::N..], b1);
        }
        for (i, a) in a.chunks_exact_mut(L::N).enumerate() {
            l.prefetch(a, 2 * L::N * GROUP);
            l.prefetch(b, (2 * GROUP + i) * L::N);
            let product = schoolbook(m, a, &wrapped[2 * L::N * i..][..2 * L::N + 1]);
            l.store(a, product);
        }
        for (i, a) in a.chunks_exact_mut(2 * L::N).enumerate() {
            let root = twiddles.inverse.at(group * GROUP + i).splat(l);
            let [x, y] = Butterflies::<false>::butterfly(m, [l.load(a), l.load(&a[L::N..])], root);
            l.store(a, x);
            l.store(&mut a[L::N..], y);
        }
    }
}

/// Below m.
#[inline(always)]
fn children<L: Lanes>(m: NarrowLanes<L>, node: &[u32], root: [L::V; 2]) -> [L::V; 2] {
    let halves = [m.lanes.load(node), m.lanes.load(&node[L::N..])];
    let [x, y] = Butterflies::<true>::butterfly(m, halves, root);
    [m.canonical(x), m.canonical(y)]
}

/// Sixteen products of values up to m fit 64 bits.
#[inline(always)]
fn schoolbook<L: Lanes>(m: NarrowLanes<L>, a: &[u32], wrapped: &[u32]) -> L::V {
    let l = m.lanes;
    let mut sums = [l.splat32(0); 2];
    // In fours, which the compiler unrolls, so that each window is a constant shuffle.
    add_products::<L, 0>(l, &mut sums, a, wrapped);
    add_products::<L, 4>(l, &mut sums, a, wrapped);
    add_products::<L, 8>(l, &mut sums, a, wrapped);
    add_products::<L, 12>(l, &mut sums, a, wrapped);
    m.below_twice(m.montgomery(m.fold(sums[0]), m.fold(sums[1])))
}

/// To the sums of the even lanes and of the odd ones.
#[inline(always)]
fn add_products<L: Lanes, const FIRST: usize>(
    l: L,
    sums: &mut [L::V; 2],
    a: &[u32],
    wrapped: &[u32],
) {
    for (i, &factor) in (FIRST..).zip(&a[FIRST.min(L::N)..L::N.min(FIRST + 4)]) {
        let factor = l.splat32(factor);
        sums[0] = l.add64(sums[0], l.mul_even(factor, l.window(wrapped, L::N - i)));
        sums[1] = l.add64(sums[1], l.mul_even(factor, l.window(wrapped, L::N + 1 - i)));
    }
}
