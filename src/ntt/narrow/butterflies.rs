//! Power-of-two transforms of one node, with lazy reduction.
//!
//! Forward takes values below 4m and ends below m. Inverse keeps values below 2m, and multiplies
//! by the length. Passes are radix 4 and depth first, so a block that fits the first cache is
//! finished there. The levels narrower than two vectors run in registers, which leaves the
//! points of each pair of vectors in an order of the back end's own.

use super::twiddles::{Roots, Twiddles};
use crate::residue::{Narrow, NarrowLanes};
use crate::simd::{dispatch, Backend, Lanes};

/// Words that a block may have to be transformed level by level.
const CACHE_BLOCK: usize = 4096;

/// How far down a transform goes.
#[derive(Clone, Copy, PartialEq)]
pub enum Depth {
    Points,
    /// To nodes of two vectors, where `blocks` takes over.
    Blocks,
}

/// A transform in one direction, modulo one prime.
#[derive(Clone, Copy)]
pub struct Butterflies<'a, const FORWARD: bool> {
    backend: Backend,
    prime: Narrow,
    roots: &'a Roots,
    depth: Depth,
}

impl<'a, const FORWARD: bool> Butterflies<'a, FORWARD> {
    pub fn new(backend: Backend, twiddles: &'a Twiddles, depth: Depth) -> Self {
        let roots = if FORWARD { &twiddles.forward } else { &twiddles.inverse };
        Butterflies { backend, prime: twiddles.prime, roots, depth }
    }

    /// All levels from `node` down.
    pub fn transform(self, data: &mut [u32], node: usize) {
        if data.len() <= CACHE_BLOCK {
            return dispatch!(self.backend, l => self.block(self.prime.lanes(l), data, node));
        }
        let len = data.len();
        if FORWARD {
            dispatch!(self.backend, l => self.radix4(self.prime.lanes(l), data, node, len));
        }
        for (i, quarter) in data.chunks_exact_mut(len / 4).enumerate() {
            self.transform(quarter, 4 * node + i);
        }
        if !FORWARD {
            dispatch!(self.backend, l => self.radix4(self.prime.lanes(l), data, node, len));
        }
    }

    /// Butterflies of `node` alone, between matching parts of its halves.
    pub fn pairs(self, low: &mut [u32], high: &mut [u32], node: usize) {
        dispatch!(self.backend, l => self.radix2(self.prime.lanes(l), (low, high), node));
    }

    /// The two top levels of a `node` whose upper half is zero, and is not read.
    pub fn fan_out(self, data: &mut [u32], node: usize) {
        let quarter = data.len() / 4;
        let (lower, upper) = data.split_at_mut(2 * quarter);
        let ((q0, q1), (q2, q3)) = (lower.split_at_mut(quarter), upper.split_at_mut(quarter));
        dispatch!(self.backend, l => {
            let (m, width) = (self.prime.lanes(l), l.count());
            let [left, right] = [self.roots.at(2 * node), self.roots.at(2 * node + 1)];
            let (left, right) = (left.splat(l), right.splat(l));
            let lower = q0.chunks_exact_mut(width).zip(q1.chunks_exact_mut(width));
            let upper = q2.chunks_exact_mut(width).zip(q3.chunks_exact_mut(width));
            for ((q0, q1), (q2, q3)) in lower.zip(upper) {
                let pair = [l.load(q0), l.load(q1)];
                let [a, b] = Self::butterfly(m, pair, left);
                let [c, d] = Self::butterfly(m, pair, right);
                l.store(q0, a);
                l.store(q1, b);
                l.store(q2, c);
                l.store(q3, d);
            }
        });
    }

    #[inline(always)]
    pub fn butterfly<L: Lanes>(m: NarrowLanes<L>, [x, y]: [L::V; 2], root: [L::V; 2]) -> [L::V; 2] {
        let l = m.lanes;
        if FORWARD {
            let (x, y) = (m.below_twice(x), m.mul(y, root));
            [l.add32(x, y), l.sub32(l.add32(x, m.twice), y)]
        } else {
            [m.add(x, y), m.mul(l.sub32(l.add32(x, m.twice), y), root)]
        }
    }

    #[inline(always)]
    fn block<L: Lanes>(self, m: NarrowLanes<L>, data: &mut [u32], node: usize) {
        let len = data.len();
        let levels = (len / (2 * L::N)).trailing_zeros();
        if !FORWARD {
            self.leaves(m, data, node);
        } else if levels % 2 == 1 {
            self.radix2(m, data.split_at_mut(len / 2), node);
        }
        for pass in 0..levels / 2 {
            let depth = levels % 2 + 2 * if FORWARD { pass } else { levels / 2 - 1 - pass };
            self.radix4(m, data, node << depth, len >> depth);
        }
        if FORWARD {
            self.leaves(m, data, node);
        } else if levels % 2 == 1 {
            self.radix2(m, data.split_at_mut(len / 2), node);
        }
    }

    #[inline(always)]
    fn radix2<L: Lanes>(
        self,
        m: NarrowLanes<L>,
        (low, high): (&mut [u32], &mut [u32]),
        node: usize,
    ) {
        let (l, root) = (m.lanes, self.roots.at(node).splat(m.lanes));
        for (low, high) in low.chunks_exact_mut(L::N).zip(high.chunks_exact_mut(L::N)) {
            let [x, y] = Self::butterfly(m, [l.load(low), l.load(high)], root);
            l.store(low, x);
            l.store(high, y);
        }
    }

    /// Two levels of the nodes from `first` on, each `len` words long.
    #[inline(always)]
    fn radix4<L: Lanes>(self, m: NarrowLanes<L>, data: &mut [u32], first: usize, len: usize) {
        let l = m.lanes;
        let (values, quotients): (&[u32], &[u32]) = (&self.roots.values, &self.roots.quotients);
        for (node, block) in (first..).zip(data.chunks_exact_mut(len)) {
            let top = [l.splat32(values[node]), l.splat32(quotients[node])];
            let right = [l.splat32(values[2 * node + 1]), l.splat32(quotients[2 * node + 1])];
            let left = [l.splat32(values[2 * node]), l.splat32(quotients[2 * node])];
            let (q0, rest) = block.split_at_mut(len / 4);
            let (q1, rest) = rest.split_at_mut(len / 4);
            let (q2, q3) = rest.split_at_mut(len / 4);
            let lower = q0.chunks_exact_mut(L::N).zip(q1.chunks_exact_mut(L::N));
            let upper = q2.chunks_exact_mut(L::N).zip(q3.chunks_exact_mut(L::N));
            for ((q0, q1), (q2, q3)) in lower.zip(upper) {
                let (mut a, mut b, mut c, mut d) = (l.load(q0), l.load(q1), l.load(q2), l.load(q3));
                if FORWARD {
                    [a, c] = Self::butterfly(m, [a, c], top);
                    [b, d] = Self::butterfly(m, [b, d], top);
                }
                [a, b] = Self::butterfly(m, [a, b], left);
                [c, d] = Self::butterfly(m, [c, d], right);
                if !FORWARD {
                    [a, c] = Self::butterfly(m, [a, c], top);
                    [b, d] = Self::butterfly(m, [b, d], top);
                }
                l.store(q0, a);
                l.store(q1, b);
                l.store(q2, c);
                l.store(q3, d);
            }
        }
    }

    /// The levels within each pair of vectors. Several pairs at once hide the multiplier's latency.
    #[inline(always)]
    fn leaves<L: Lanes>(self, m: NarrowLanes<L>, data: &mut [u32], node: usize) {
        let pairs = data.len() / (2 * L::N);
        if self.depth == Depth::Blocks {
            return;
        }
        if pairs >= 4 {
            self.leaf_groups::<L, 4>(m, data, node * pairs);
        } else {
            self.leaf_groups::<L, 1>(m, data, node * pairs);
        }
    }

    #[inline(always)]
    fn leaf_groups<L: Lanes, const PAIRS: usize>(
        self,
        m: NarrowLanes<L>,
        data: &mut [u32],
        first: usize,
    ) {
        let l = m.lanes;
        let roots: [&[u32]; 2] = [&self.roots.values, &self.roots.quotients];
        for (group, words) in data.chunks_exact_mut(2 * L::N * PAIRS).enumerate() {
            let node = first + group * PAIRS;
            let mut pairs = [[m.once; 2]; PAIRS];
            for (i, pair) in pairs.iter_mut().enumerate() {
                *pair = [l.load(&words[2 * i * L::N..]), l.load(&words[(2 * i + 1) * L::N..])];
            }
            Self::leaf_level::<L, PAIRS, 0>(m, &mut pairs, roots, node);
            Self::leaf_level::<L, PAIRS, 1>(m, &mut pairs, roots, node);
            Self::leaf_level::<L, PAIRS, 2>(m, &mut pairs, roots, node);
            Self::leaf_level::<L, PAIRS, 3>(m, &mut pairs, roots, node);
            Self::leaf_level::<L, PAIRS, 4>(m, &mut pairs, roots, node);
            for (i, &[x, y]) in pairs.iter().enumerate() {
                l.store(&mut words[2 * i * L::N..], if FORWARD { m.canonical(x) } else { x });
                l.store(&mut words[(2 * i + 1) * L::N..], if FORWARD { m.canonical(y) } else { y });
            }
        }
    }

    /// The `ORDER`-th level to run within the pairs, if vectors are wide enough to have it.
    #[inline(always)]
    fn leaf_level<L: Lanes, const PAIRS: usize, const ORDER: usize>(
        m: NarrowLanes<L>,
        pairs: &mut [[L::V; 2]; PAIRS],
        [values, quotients]: [&[u32]; 2],
        node: usize,
    ) {
        let (l, deepest) = (m.lanes, L::N.trailing_zeros() as usize);
        if ORDER > deepest {
            return;
        }
        let depth = if FORWARD { ORDER } else { deepest - ORDER };
        let (values, quotients) = (
            &values[node << depth..][..PAIRS << depth],
            &quotients[node << depth..][..PAIRS << depth],
        );
        for (i, pair) in pairs.iter_mut().enumerate() {
            if depth == 0 {
                *pair = Self::butterfly(m, *pair, [l.splat32(values[i]), l.splat32(quotients[i])]);
                continue;
            }
            let step = depth - 1;
            let root =
                [l.spread(step, &values[i << depth..]), l.spread(step, &quotients[i << depth..])];
            if FORWARD {
                *pair = Self::butterfly(m, l.zip(step, pair[0], pair[1]), root);
            } else {
                let [x, y] = Self::butterfly(m, *pair, root);
                *pair = l.unzip(step, x, y);
            }
        }
    }
}
