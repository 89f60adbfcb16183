//! Power-of-two transforms of one node, for any `Modular` arithmetic. Lengths are in 32-bit lanes.
//!
//! Forward takes loose values and ends with reduced ones. Inverse keeps values tight, and
//! multiplies by the length. Passes are radix 4 and depth first, so a block that fits the first
//! cache is finished there. The levels narrower than two vectors run in registers, which leaves
//! the points of each pair of vectors in an order of the back end's own.

use super::twiddles::{factor, Twiddles};
use crate::kernels::residue::{Modular, Word};
use crate::runtime::interrupt;
use crate::simd::{dispatch, Backend, Lanes};

/// Lanes that a block may have to be transformed level by level.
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
pub struct Butterflies<'a, P, const FORWARD: bool> {
    backend: Backend,
    prime: P,
    roots: [&'a [u32]; 2],
    depth: Depth,
}

impl<'a, P: Modular, const FORWARD: bool> Butterflies<'a, P, FORWARD> {
    #[inline(always)]
    pub fn new(backend: Backend, prime: P, twiddles: &'a Twiddles, depth: Depth) -> Self {
        let roots = if FORWARD { &twiddles.forward } else { &twiddles.inverse };
        Butterflies { backend, prime, roots: roots.parts::<P>(), depth }
    }

    /// All levels from `node` down.
    pub fn transform(self, data: &mut [u32], node: usize) {
        let len = data.len();
        if len <= CACHE_BLOCK {
            return dispatch!(self.backend, l => self.block(l, data, node));
        }
        interrupt::poll(len);
        if FORWARD {
            self.pass(data, node, len);
        }
        for (i, quarter) in data.chunks_exact_mut(len / 4).enumerate() {
            self.transform(quarter, 4 * node + i);
        }
        if !FORWARD {
            self.pass(data, node, len);
        }
    }

    /// Two levels of the nodes from `first` on, each `len` lanes long.
    fn pass(self, data: &mut [u32], first: usize, len: usize) {
        dispatch!(self.backend, l => self.radix4(l, data, first, len));
    }

    /// Butterflies of `node` alone, between matching parts of its halves.
    pub fn pairs(self, low: &mut [u32], high: &mut [u32], node: usize) {
        dispatch!(self.backend, l => self.radix2(l, (low, high), node));
    }

    /// The two top levels of a `node` whose upper half is zero, and is not read.
    pub fn fan_out(self, data: &mut [u32], node: usize) {
        let quarter = data.len() / 4;
        let (lower, upper) = data.split_at_mut(2 * quarter);
        let ((q0, q1), (q2, q3)) = (lower.split_at_mut(quarter), upper.split_at_mut(quarter));
        dispatch!(self.backend, l => {
            let (left, right, width) = (self.root(l, 2 * node), self.root(l, 2 * node + 1), l.count());
            let lower = q0.chunks_exact_mut(width).zip(q1.chunks_exact_mut(width));
            let upper = q2.chunks_exact_mut(width).zip(q3.chunks_exact_mut(width));
            for ((q0, q1), (q2, q3)) in lower.zip(upper) {
                let pair = [l.load(q0), l.load(q1)];
                let [a, b] = self.step(l, pair, left, node == 0);
                let [c, d] = self.butterfly(l, pair, right);
                l.store(q0, a);
                l.store(q1, b);
                l.store(q2, c);
                l.store(q3, d);
            }
        });
    }

    #[inline(always)]
    pub fn root<L: Lanes>(self, l: L, node: usize) -> [L::V; 2] {
        factor::<P, L>(l, self.roots, node)
    }

    #[inline(always)]
    pub fn butterfly<L: Lanes>(self, l: L, pair: [L::V; 2], root: [L::V; 2]) -> [L::V; 2] {
        self.step(l, pair, root, false)
    }

    /// A butterfly, which needs no product if its root `is_one`.
    #[inline(always)]
    fn step<L: Lanes>(self, l: L, [x, y]: [L::V; 2], root: [L::V; 2], is_one: bool) -> [L::V; 2] {
        let m = self.prime;
        let loose = if FORWARD { y } else { m.minus(l, x, y) };
        let turned = if is_one { m.tighten(l, loose) } else { m.times(l, loose, root) };
        if FORWARD {
            let x = m.tighten(l, x);
            [m.plus(l, x, turned), m.minus(l, x, turned)]
        } else {
            [m.add(l, x, y), turned]
        }
    }

    #[inline(always)]
    fn block<L: Lanes>(self, l: L, data: &mut [u32], node: usize) {
        let len = data.len();
        let levels = (len / (2 * L::N)).trailing_zeros();
        if !FORWARD {
            self.leaves(l, data, node);
        } else if levels % 2 == 1 {
            self.radix2(l, data.split_at_mut(len / 2), node);
        }
        for pass in 0..levels / 2 {
            let depth = levels % 2 + 2 * if FORWARD { pass } else { levels / 2 - 1 - pass };
            self.radix4(l, data, node << depth, len >> depth);
        }
        if FORWARD {
            self.leaves(l, data, node);
        } else if levels % 2 == 1 {
            self.radix2(l, data.split_at_mut(len / 2), node);
        }
    }

    #[inline(always)]
    fn radix2<L: Lanes>(self, l: L, (low, high): (&mut [u32], &mut [u32]), node: usize) {
        let root = self.root(l, node);
        for (low, high) in low.chunks_exact_mut(L::N).zip(high.chunks_exact_mut(L::N)) {
            let [x, y] = self.step(l, [l.load(low), l.load(high)], root, node == 0);
            l.store(low, x);
            l.store(high, y);
        }
    }

    #[inline(always)]
    fn radix4<L: Lanes>(self, l: L, data: &mut [u32], first: usize, len: usize) {
        for (node, block) in (first..).zip(data.chunks_exact_mut(len)) {
            match node {
                0 => self.two_levels::<L, true>(l, block, 0),
                _ => self.two_levels::<L, false>(l, block, node),
            }
        }
    }

    /// The `FIRST` node is its own left child, and its root is 1.
    #[inline(always)]
    fn two_levels<L: Lanes, const FIRST: bool>(self, l: L, block: &mut [u32], node: usize) {
        let right = self.root(l, 2 * node + 1);
        let (left, top, quarter) = (self.root(l, 2 * node), self.root(l, node), block.len() / 4);
        let (q0, rest) = block.split_at_mut(quarter);
        let (q1, rest) = rest.split_at_mut(quarter);
        let (q2, q3) = rest.split_at_mut(quarter);
        let lower = q0.chunks_exact_mut(L::N).zip(q1.chunks_exact_mut(L::N));
        let upper = q2.chunks_exact_mut(L::N).zip(q3.chunks_exact_mut(L::N));
        for ((q0, q1), (q2, q3)) in lower.zip(upper) {
            let (mut a, mut b, mut c, mut d) = (l.load(q0), l.load(q1), l.load(q2), l.load(q3));
            if FORWARD {
                [a, c] = self.step(l, [a, c], top, FIRST);
                [b, d] = self.step(l, [b, d], top, FIRST);
            }
            [a, b] = self.step(l, [a, b], left, FIRST);
            [c, d] = self.butterfly(l, [c, d], right);
            if !FORWARD {
                [a, c] = self.step(l, [a, c], top, FIRST);
                [b, d] = self.step(l, [b, d], top, FIRST);
            }
            l.store(q0, a);
            l.store(q1, b);
            l.store(q2, c);
            l.store(q3, d);
        }
    }

    /// The levels within each pair of vectors. Several pairs at once hide the multiplier's latency.
    #[inline(always)]
    fn leaves<L: Lanes>(self, l: L, data: &mut [u32], node: usize) {
        let pairs = data.len() / (2 * L::N);
        if self.depth == Depth::Blocks {
            return;
        }
        if pairs >= 4 {
            self.leaf_groups::<L, 4>(l, data, node * pairs);
        } else {
            self.leaf_groups::<L, 1>(l, data, node * pairs);
        }
    }

    #[inline(always)]
    fn leaf_groups<L: Lanes, const PAIRS: usize>(self, l: L, data: &mut [u32], first: usize) {
        let m = self.prime;
        for (group, words) in data.chunks_exact_mut(2 * L::N * PAIRS).enumerate() {
            let node = first + group * PAIRS;
            let mut pairs = [[l.splat32(0); 2]; PAIRS];
            for (i, pair) in pairs.iter_mut().enumerate() {
                *pair = [l.load(&words[2 * i * L::N..]), l.load(&words[(2 * i + 1) * L::N..])];
            }
            self.leaf_level::<L, PAIRS, 0>(l, &mut pairs, node);
            self.leaf_level::<L, PAIRS, 1>(l, &mut pairs, node);
            self.leaf_level::<L, PAIRS, 2>(l, &mut pairs, node);
            self.leaf_level::<L, PAIRS, 3>(l, &mut pairs, node);
            self.leaf_level::<L, PAIRS, 4>(l, &mut pairs, node);
            for (i, &[x, y]) in pairs.iter().enumerate() {
                let [x, y] = if FORWARD { [m.canonical(l, x), m.canonical(l, y)] } else { [x, y] };
                l.store(&mut words[2 * i * L::N..], x);
                l.store(&mut words[(2 * i + 1) * L::N..], y);
            }
        }
    }

    /// The `ORDER`-th level to run within the pairs, if vectors are wide enough to have it.
    #[inline(always)]
    fn leaf_level<L: Lanes, const PAIRS: usize, const ORDER: usize>(
        self,
        l: L,
        pairs: &mut [[L::V; 2]; PAIRS],
        node: usize,
    ) {
        let deepest = (L::N / P::Word::LANES).trailing_zeros() as usize;
        if ORDER > deepest {
            return;
        }
        let depth = if FORWARD { ORDER } else { deepest - ORDER };
        let (width, [values, quotients]) = (P::Word::LANES << depth, self.roots);
        let values = &values[node * width..][..PAIRS * width];
        let quotients = &quotients[node * width..][..PAIRS * width];
        for (i, pair) in pairs.iter_mut().enumerate() {
            if depth == 0 {
                *pair = self.butterfly(l, *pair, factor::<P, L>(l, [values, quotients], i));
                continue;
            }
            let step = depth - 1;
            let root = [
                P::Word::spread(l, step, &values[i * width..]),
                P::Word::spread(l, step, &quotients[i * width..]),
            ];
            *pair = match FORWARD {
                true => self.butterfly(l, P::Word::zip(l, step, *pair), root),
                false => P::Word::unzip(l, step, self.butterfly(l, *pair, root)),
            };
        }
    }
}
