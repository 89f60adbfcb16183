//! The register-tiled kernel: a few rows of weights times one panel of a slab, reduced once.

use super::PREFETCH;
use crate::kernels::residue::{Narrow, NarrowLanes};
use crate::simd::Lanes;

/// One prime's share of a product between weights and a run of a slab's panels.
pub struct Product<'a> {
    pub prime: Narrow,
    /// Whether a 32-bit lane holds four entries below 128, from consecutive rows.
    pub bytes: bool,
    /// Panel after panel. A panel is one vector of columns, from each of `depth` rows of lanes.
    pub panels: &'a [u32],
    pub depth: usize,
    /// `depth` groups of `outputs` weights.
    pub weights: &'a [u32],
    pub outputs: usize,
    /// The distance between two outputs' rows.
    pub stride: usize,
}

impl Product<'_> {
    /// Adds the sums to `out`, below 2m. Unless `bytes` is set, they are divided by 2^32.
    #[inline(always)]
    pub fn add_to<L: Lanes>(&self, l: L, out: &mut [u32]) {
        let tallest = if L::REGISTERS >= 32 { 12 } else { 6 };
        for (index, panel) in self.panels.chunks_exact(self.depth * L::N).enumerate() {
            let mut first = 0;
            while first < self.outputs {
                let out = &mut out[first * self.stride + index * L::N..];
                first += match (self.outputs - first).min(tallest) {
                    12 => self.tile::<L, 12>(l, panel, first, out),
                    8..=11 => self.tile::<L, 8>(l, panel, first, out),
                    6..=7 => self.tile::<L, 6>(l, panel, first, out),
                    4..=5 => self.tile::<L, 4>(l, panel, first, out),
                    2..=3 => self.tile::<L, 2>(l, panel, first, out),
                    _ => self.tile::<L, 1>(l, panel, first, out),
                };
            }
        }
    }

    #[inline(always)]
    fn tile<L: Lanes, const ROWS: usize>(
        &self,
        l: L,
        panel: &[u32],
        first: usize,
        out: &mut [u32],
    ) -> usize {
        let m = self.prime.lanes(l);
        let sums: [L::V; ROWS] = if self.bytes {
            self.byte_sums(l, panel, first)
        } else {
            self.word_sums(m, panel, first)
        };
        let one = self.prime.unit.splat(l);
        for (row, sum) in sums.into_iter().enumerate() {
            let out = &mut out[row * self.stride..];
            l.store(out, m.add(l.load(out), m.mul(sum, one)));
        }
        ROWS
    }

    #[inline(always)]
    fn byte_sums<L: Lanes, const ROWS: usize>(
        &self,
        l: L,
        panel: &[u32],
        first: usize,
    ) -> [L::V; ROWS] {
        let mut sums = [l.splat32(0); ROWS];
        for (entries, weights) in
            panel.chunks_exact(L::N).zip(self.weights.chunks_exact(self.outputs))
        {
            l.prefetch(entries, PREFETCH);
            let entries = l.load(entries);
            for (sum, &weight) in sums.iter_mut().zip(&weights[first..][..ROWS]) {
                *sum = l.dot_bytes(*sum, entries, l.splat32(weight));
            }
        }
        sums
    }

    #[inline(always)]
    fn word_sums<L: Lanes, const ROWS: usize>(
        &self,
        m: NarrowLanes<L>,
        panel: &[u32],
        first: usize,
    ) -> [L::V; ROWS] {
        let l = m.lanes;
        let mut sums = [[l.splat32(0); 2]; ROWS];
        let mut rest = &self.weights[first..];
        for panel in panel.chunks(self.prime.fold_interval * L::N) {
            for entries in panel.chunks_exact(L::N) {
                let weights = &rest[..ROWS];
                rest = rest.get(self.outputs..).unwrap_or_default();
                l.prefetch(entries, PREFETCH);
                let even = l.load(entries);
                let odd = l.odd(even);
                for (sum, &weight) in sums.iter_mut().zip(weights) {
                    let weight = l.splat32(weight);
                    sum[0] = l.add64(sum[0], l.mul_even(even, weight));
                    sum[1] = l.add64(sum[1], l.mul_even(odd, weight));
                }
            }
            for sum in &mut sums {
                *sum = [m.fold(sum[0]), m.fold(sum[1])];
            }
        }
        let mut reduced = [m.once; ROWS];
        for (reduced, sum) in reduced.iter_mut().zip(sums) {
            *reduced = m.montgomery(sum[0], sum[1]);
        }
        reduced
    }
}
