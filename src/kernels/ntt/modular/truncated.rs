//! Van der Hoeven's truncated transform: only the first `points` values of a power-of-two
//! transform are computed or needed, so cost follows length with no step at powers of two.

use super::butterflies::{Butterflies, Depth};
use super::twiddles::Twiddles;
use crate::kernels::residue::{Modular, Word};
use crate::runtime::interrupt;
use crate::runtime::plain::cast_slice_mut;
use crate::simd::{dispatch, Backend, Lanes};

/// Lengths are in 32-bit lanes. `points` is a multiple of the shortest transform, and `filled`
/// of the vector length.
#[derive(Clone, Copy)]
pub struct Truncated<'a, P> {
    pub backend: Backend,
    pub prime: P,
    pub twiddles: &'a Twiddles,
    pub depth: Depth,
}

impl<'a, P: Modular> Truncated<'a, P> {
    #[inline(always)]
    pub fn butterflies<const FORWARD: bool>(self) -> Butterflies<'a, P, FORWARD> {
        Butterflies::new(self.backend, self.prime, self.twiddles, self.depth)
    }

    /// Evaluates the `filled` coefficients that start `data`. The rest of `data` is ignored.
    pub fn forward(self, data: &mut [u32], node: usize, filled: usize, points: usize) {
        let butterflies = self.butterflies::<true>();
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
            self.add_multiple(&mut low[..overlap], &high[..overlap], node, false);
        }
        self.forward(low, 2 * node, filled.min(half), points.min(half));
    }

    /// From `points` values of a polynomial with that many coefficients, to `data.len()` times
    /// those coefficients.
    pub fn inverse(self, data: &mut [u32], points: usize) {
        let butterflies = self.butterflies::<false>();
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
        let butterflies = self.butterflies::<false>();
        let half = data.len() / 2;
        let (low, high) = data.split_at_mut(half);
        if known < half {
            // The left child is low + w high, at half the scale.
            self.add_multiple(&mut low[known..], &high[known..], node, false);
            self.halve(&mut low[known..]);
            self.complete(low, 2 * node, known);
            self.double(&mut low[..known]);
            return self.add_multiple(&mut low[..known], &high[..known], node, true);
        }
        let upper = known - half;
        butterflies.transform(low, 2 * node);
        // The right child is left - 2 w high, and low is the sum of the two.
        self.derive_right(&mut low[upper..], &mut high[upper..], node);
        if upper > 0 {
            self.complete(high, 2 * node + 1, upper);
            butterflies.pairs(&mut low[..upper], &mut high[..upper], node);
        }
    }

    /// Adds w times `from` to `to`, or subtracts it, for the root w of `node`. From loose to tight.
    fn add_multiple(self, to: &mut [u32], from: &[u32], node: usize, subtract: bool) {
        let m = self.prime;
        dispatch!(self.backend, l => {
            let root = self.butterflies::<true>().root(l, node);
            for (to, from) in to.chunks_exact_mut(l.count()).zip(from.chunks_exact(l.count())) {
                let (a, b) = (m.tighten(l, l.load(to)), m.times(l, l.load(from), root));
                l.store(to, m.tighten(l, if subtract { m.minus(l, a, b) } else { m.plus(l, a, b) }));
            }
        });
    }

    /// From a left child and the upper half of `node`, to its lower half and its right child.
    fn derive_right(self, low: &mut [u32], high: &mut [u32], node: usize) {
        let m = self.prime;
        dispatch!(self.backend, l => {
            let root = self.butterflies::<true>().root(l, node);
            for (low, high) in low.chunks_exact_mut(l.count()).zip(high.chunks_exact_mut(l.count())) {
                let right = m.tighten(l, m.minus(l, l.load(low), m.times(l, l.load(high), root)));
                l.store(high, right);
                l.store(low, m.add(l, l.load(low), right));
            }
        });
    }

    fn halve(self, data: &mut [u32]) {
        let p = self.twiddles.modulus;
        dispatch!(self.backend, _l => for x in cast_slice_mut::<_, P::Word>(data) {
            let value: u64 = (*x).into();
            *x = Word::low_bits(value / 2 + ((p / 2 + 1) & (value & 1).wrapping_neg()));
        });
    }

    fn double(self, data: &mut [u32]) {
        let m = self.prime;
        dispatch!(self.backend, l => for x in data.chunks_exact_mut(l.count()) {
            l.store(x, m.add(l, l.load(x), l.load(x)));
        });
    }
}
