//! The register-tiled kernel: a few rows of weights times a panel or two, reduced once.

use super::entries::{Entries, HalfSums};
use super::PREFETCH;
use crate::kernels::residue::{Narrow, NarrowLanes};
use crate::simd::Lanes;

/// One prime's share of a product between weights and a run of a slab's panels.
pub struct Product<'a> {
    pub prime: Narrow,
    pub entries: Entries,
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
    /// Adds the sums to `out`, below 2m. Those of whole words are divided by 2^32.
    #[inline(always)]
    pub fn add_to<L: Lanes>(&self, l: L, out: &mut [u32]) {
        let tallest = if L::REGISTERS >= 32 { 12 } else { 6 };
        // A sum of halves takes one register, where one of words takes two.
        let halves = (self.entries == Entries::Halves).then(|| HalfSums::new(self.prime.value));
        let width = if halves.is_some() { 2 * L::N } else { L::N };
        for (index, panels) in self.panels.chunks(self.depth * width).enumerate() {
            let mut first = 0;
            while first < self.outputs {
                let out = &mut out[first * self.stride + index * width..];
                first += match (self.outputs - first).min(tallest) {
                    12 => self.tile::<L, 12>(l, halves, panels, first, out),
                    8..=11 => self.tile::<L, 8>(l, halves, panels, first, out),
                    6..=7 => self.tile::<L, 6>(l, halves, panels, first, out),
                    4..=5 => self.tile::<L, 4>(l, halves, panels, first, out),
                    2..=3 => self.tile::<L, 2>(l, halves, panels, first, out),
                    _ => self.tile::<L, 1>(l, halves, panels, first, out),
                };
            }
        }
    }

    #[inline(always)]
    fn tile<L: Lanes, const ROWS: usize>(
        &self,
        l: L,
        halves: Option<HalfSums>,
        panels: &[u32],
        first: usize,
        out: &mut [u32],
    ) -> usize {
        let m = self.prime.lanes(l);
        let sums: [[L::V; ROWS]; 2] = match halves {
            Some(halves) => self.half_sums(l, halves, panels, first),
            None if self.entries == Entries::Bytes => [self.byte_sums(l, panels, first); 2],
            None => [self.word_sums(m, panels, first); 2],
        };
        let one = self.prime.unit.splat(l);
        let count = if panels.len() > self.depth * L::N { 2 } else { 1 };
        for (panel, sums) in sums[..count].iter().enumerate() {
            for (row, &sum) in sums.iter().enumerate() {
                let out = &mut out[row * self.stride + panel * L::N..];
                l.store(out, m.add(l.load(out), m.mul(sum, one)));
            }
        }
        ROWS
    }

    /// For the first of the `panels` and for the last, which may be the same.
    #[inline(always)]
    fn half_sums<L: Lanes, const ROWS: usize>(
        &self,
        l: L,
        halves: HalfSums,
        panels: &[u32],
        first: usize,
    ) -> [[L::V; ROWS]; 2] {
        let (len, run) = (self.depth * L::N, halves.fold_interval * L::N);
        let mut sums = [[l.splat32(0); ROWS]; 2];
        let mut rest = &self.weights[first..];
        let (left, right) = (&panels[..len], &panels[panels.len() - len..]);
        for (left, right) in left.chunks(run).zip(right.chunks(run)) {
            for (left, right) in left.chunks_exact(L::N).zip(right.chunks_exact(L::N)) {
                let weights = &rest[..ROWS];
                rest = rest.get(self.outputs..).unwrap_or_default();
                l.prefetch(left, 2 * len);
                l.prefetch(right, 2 * len);
                let (left, right) = (l.load(left), l.load(right));
                for (row, &weight) in weights.iter().enumerate() {
                    sums[0][row] = l.dot_halves(sums[0][row], left, l.splat32(weight));
                    sums[1][row] = l.dot_halves(sums[1][row], right, l.splat32(weight));
                }
            }
            for sums in &mut sums {
                for sum in sums {
                    *sum = halves.fold(l, *sum);
                }
            }
        }
        for sums in &mut sums {
            for sum in sums {
                *sum = l.add32(*sum, l.splat32(halves.bias));
            }
        }
        sums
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
