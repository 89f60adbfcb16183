//! The last step of a transform that stops at whole vectors, and the products there.
//!
//! Each vector is a polynomial modulo x^n - w, for n residues. Multiplying two of them by the
//! schoolbook method costs less than the levels that it replaces, and the table of roots is
//! n times shorter.

use super::butterflies::Butterflies;
use super::truncated::Truncated;
use crate::kernels::residue::Modular;
use crate::simd::{Lanes, MAX_LANES};

/// Pairs of vectors that are prepared together, so that no load waits for a store.
const GROUP: usize = 8;

/// Multiplies the nodes of two vectors in `a` by those in `b`, times 2 / R. From loose to tight.
#[inline(always)]
pub fn multiply<P: Modular, L: Lanes>(l: L, transform: Truncated<P>, a: &mut [u32], b: &[u32]) {
    let (m, down, up) =
        (transform.prime, transform.butterflies(), transform.butterflies::<false>());
    let mut storage = [0; (4 * GROUP + 2) * MAX_LANES];
    let start = storage.as_ptr().align_offset(4 * MAX_LANES) % MAX_LANES;
    // For each vector of b, w b and then b: its windows are the products of b with powers of x.
    let wrapped = &mut storage[start..][..(4 * GROUP + 1) * L::N];
    let groups = a.chunks_mut(2 * L::N * GROUP).zip(b.chunks(2 * L::N * GROUP));
    for (group, (a, b)) in groups.enumerate() {
        let pairs = a.chunks_exact_mut(2 * L::N).zip(b.chunks_exact(2 * L::N));
        for (i, ((a, b), to)) in pairs.zip(wrapped.chunks_exact_mut(4 * L::N)).enumerate() {
            let root = down.root(l, group * GROUP + i);
            let ([a0, a1], [b0, b1]) =
                (children(l, m, down, a, root), children(l, m, down, b, root));
            l.store(a, a0);
            l.store(&mut a[L::N..], a1);
            l.store(to, m.settle(l, m.times(l, b0, root)));
            l.store(&mut to[L::N..], b0);
            l.store(
                &mut to[2 * L::N..],
                m.settle(l, m.minus(l, l.splat32(0), m.times(l, b1, root))),
            );
            l.store(&mut to[3 * L::N..], b1);
        }
        for (i, a) in a.chunks_exact_mut(L::N).enumerate() {
            l.prefetch(a, 2 * L::N * GROUP);
            l.prefetch(b, (2 * GROUP + i) * L::N);
            let product = m.block_product(l, a, &wrapped[2 * L::N * i..][..2 * L::N + 1]);
            l.store(a, product);
        }
        for (i, a) in a.chunks_exact_mut(2 * L::N).enumerate() {
            let root = up.root(l, group * GROUP + i);
            let [x, y] = up.butterfly(l, [l.load(a), l.load(&a[L::N..])], root);
            l.store(a, x);
            l.store(&mut a[L::N..], y);
        }
    }
}

/// Reduced.
#[inline(always)]
fn children<P: Modular, L: Lanes>(
    l: L,
    m: P,
    down: Butterflies<P, true>,
    node: &[u32],
    root: [L::V; 2],
) -> [L::V; 2] {
    let [x, y] = down.butterfly(l, [l.load(node), l.load(&node[L::N..])], root);
    [m.canonical(l, x), m.canonical(l, y)]
}
