//! Van der Hoeven's truncated transform: only the first `points` values of a power-of-two
//! transform are computed or needed, so cost follows length with no step at powers of two.

use super::butterflies::{Butterflies, Depth};
use super::twiddles::Twiddles;
use crate::interrupt;
use crate::residue::{Factor, Narrow};
use crate::simd::{dispatch, Backend, Lanes};

/// `points` is a multiple of the shortest transform, and `filled` of the vector length.
#[derive(Clone, Copy)]
pub struct Truncated<'a> {
    pub backend: Backend,
    pub twiddles: &'a Twiddles,
    pub depth: Depth,
}

impl Truncated<'_> {
    /// Evaluates the `filled` coefficients that start `data`. The rest of `data` is ignored.
    pub fn forward(self, data: &mut [u32], node: usize, filled: usize, points: usize) {
        let butterflies = Butterflies::<true>::new(self.backend, self.twiddles, self.depth);
        let half = data.len() / 2;
        interrupt::poll(points);
        if points == data.len() && (filled > half || half < 256) {
            data[filled..].fill(0);
            return butterflies.transform(data, node);
        }
        if points == data.len() && filled > half / 2 {
            data[filled..half].fill(0);
            butterflies.fan_out(data, node);
            let quarters = data.chunks_exact_mut(half / 2).enumerate();
            return quarters.for_each(|(i, quarter)| butterflies.transform(quarter, 4 * node + i));
        }
        let (low, high) = data.split_at_mut(half);
        let overlap = filled.saturating_sub(half);
        // Where the upper half is zero, both children equal the lower half.
        if points > half {
            high[overlap..filled.min(half)].copy_from_slice(&low[overlap..filled.min(half)]);
            butterflies.pairs(&mut low[..overlap], &mut high[..overlap], node);
            self.forward(high, 2 * node + 1, filled.min(half), points - half);
        } else {
            self.add_multiple(
                &mut low[..overlap],
                &high[..overlap],
                self.twiddles.forward.at(node),
            );
        }
        self.forward(low, 2 * node, filled.min(half), points.min(half));
    }

    /// From `points` values of a polynomial with that many coefficients, to `data.len()` times
    /// those coefficients.
    pub fn inverse(self, data: &mut [u32], points: usize) {
        let butterflies = Butterflies::<false>::new(self.backend, self.twiddles, self.depth);
        interrupt::poll(points);
        if points == data.len() {
            return butterflies.transform(data, 0);
        }
        let (low, high) = data.split_at_mut(data.len() / 2);
        let upper = points - low.len();
        butterflies.transform(low, 0);
        high[upper..].copy_from_slice(&low[upper..]);
        self.complete(high, 1, upper);
        butterflies.pairs(&mut low[..upper], &mut high[..upper], 0);
        self.double(&mut low[upper..]);
    }

    /// `data` holds `known` values and then coefficients, which are scaled by its length.
    /// Turns the values into coefficients, and leaves the rest unspecified.
    fn complete(self, data: &mut [u32], node: usize, known: usize) {
        let butterflies = Butterflies::<false>::new(self.backend, self.twiddles, self.depth);
        let (prime, root) = (self.twiddles.prime, self.twiddles.forward.at(node));
        let minus_root = Factor { value: prime.value - root.value, quotient: !root.quotient };
        let half = data.len() / 2;
        let (low, high) = data.split_at_mut(half);
        if known < half {
            // The left child is low + w high, at half the scale.
            self.add_multiple(&mut low[known..], &high[known..], root);
            self.halve(&mut low[known..]);
            self.complete(low, 2 * node, known);
            self.double(&mut low[..known]);
            return self.add_multiple(&mut low[..known], &high[..known], minus_root);
        }
        let upper = known - half;
        butterflies.transform(low, 2 * node);
        // The right child is left - 2 w high, and low is the sum of the two.
        dispatch!(self.backend, l => derive_right(l, prime, &mut low[upper..], &mut high[upper..], minus_root));
        if upper > 0 {
            self.complete(high, 2 * node + 1, upper);
            butterflies.pairs(&mut low[..upper], &mut high[..upper], node);
        }
    }

    /// From below 4m to below 2m.
    fn add_multiple(self, to: &mut [u32], from: &[u32], factor: Factor) {
        dispatch!(self.backend, l => add_multiple(l, self.twiddles.prime, to, from, factor));
    }

    fn halve(self, data: &mut [u32]) {
        let m = self.twiddles.prime.value;
        dispatch!(self.backend, _l => for x in data {
            *x = (*x + (m & (*x & 1).wrapping_neg())) / 2;
        });
    }

    fn double(self, data: &mut [u32]) {
        let twice = 2 * self.twiddles.prime.value;
        dispatch!(self.backend, _l => for x in data {
            *x = (2 * *x).min((2 * *x).wrapping_sub(twice));
        });
    }
}

#[inline(always)]
fn add_multiple<L: Lanes>(l: L, prime: Narrow, to: &mut [u32], from: &[u32], factor: Factor) {
    let (m, factor) = (prime.lanes(l), factor.splat(l));
    for (to, from) in to.chunks_exact_mut(L::N).zip(from.chunks_exact(L::N)) {
        l.store(to, m.add(m.below_twice(l.load(to)), m.mul(l.load(from), factor)));
    }
}

#[inline(always)]
fn derive_right<L: Lanes>(l: L, prime: Narrow, low: &mut [u32], high: &mut [u32], factor: Factor) {
    let (m, factor) = (prime.lanes(l), factor.splat(l));
    for (low, high) in low.chunks_exact_mut(L::N).zip(high.chunks_exact_mut(L::N)) {
        let right = m.add(l.load(low), m.mul(l.load(high), factor));
        l.store(high, right);
        l.store(low, m.add(l.load(low), right));
    }
}
