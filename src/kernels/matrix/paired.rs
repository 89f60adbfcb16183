//! The matrix kernel for p below 2^51 on CPUs with 52-bit multiply-adds.
//!
//! Winograd's pairing halves the multiplications, which are the limit:
//! w0 e0 + w1 e1 = (w0 + e1)(w1 + e0) - w0 w1 - e0 e1, and the last two sums belong to one
//! run of weights or one column alone. Values are in Montgomery form, one in each 64-bit lane.

use super::pairs::{negated_halves, padded, RowPairs, LOW_52, MOST_ROWS};
use super::PREFETCH;
use crate::numbers::limbs::word_inverse;
use crate::simd::{dispatch, Backend, Buffer, Lanes, MAX_LANES};

/// Sums of two values must fit 52 bits.
pub const LIMIT: u64 = 1 << 51;

#[derive(Clone, Copy)]
pub struct Layout {
    pub backend: Backend,
    pub p: u64,
}

impl Layout {
    /// Whether the two entries of a pair share a lane.
    fn is_narrow(self) -> bool {
        self.p >> 32 == 0
    }

    /// The 32-bit lanes that an entry takes.
    pub fn lanes_per_entry(self) -> usize {
        2 - usize::from(self.is_narrow())
    }
}

pub struct PairedSlab {
    layout: Layout,
    /// For each panel of two vectors' columns: the low and high halves of the sums of e0 e1,
    /// and then the pairs of rows.
    entries: Buffer,
    columns: usize,
    pairs: usize,
    filled: usize,
    /// The first row of a pair, until its partner comes.
    waiting: Vec<u64>,
}

impl PairedSlab {
    pub fn new(layout: Layout, rows: usize, columns: usize) -> PairedSlab {
        assert!(rows <= MOST_ROWS);
        let (pairs, columns) = (rows.div_ceil(2), columns.next_multiple_of(MAX_LANES));
        let entries = Buffer::new(columns * (4 + 2 * pairs * layout.lanes_per_entry()));
        PairedSlab { layout, entries, columns, pairs, filled: 0, waiting: Vec::new() }
    }

    pub fn push(&mut self, row: &[u64]) {
        let padded = padded(row, self.columns);
        if self.filled % 2 == 0 {
            self.waiting = padded;
            // The last pair may never get a second row.
            if self.filled / 2 + 1 == self.pairs {
                dispatch!(self.layout.backend, l => self.scatter(l, &vec![0; self.columns]));
            }
        } else {
            dispatch!(self.layout.backend, l => self.scatter(l, &padded));
        }
        self.filled += 1;
    }

    /// The lanes of one panel for each of its columns.
    fn depth(&self) -> usize {
        4 + 2 * self.pairs * self.layout.lanes_per_entry()
    }

    #[inline(always)]
    fn scatter<L: Lanes>(&mut self, l: L, second: &[u64]) {
        let (pair, depth, narrow) = (self.filled / 2, self.depth(), self.layout.is_narrow());
        let columns = self.waiting.chunks_exact(L::N).zip(second.chunks_exact(L::N));
        for (panel, (first, second)) in
            self.entries.chunks_exact_mut(depth * L::N).zip(columns).filter(|_| l.has_ifma())
        {
            for half in 0..2 {
                let (a, b) =
                    (l.load(&first[half * L::N / 2..]), l.load(&second[half * L::N / 2..]));
                let own = &mut panel[2 * half * L::N..];
                let before =
                    if pair == 0 { [l.splat32(0); 2] } else { [l.load(own), l.load(&own[L::N..])] };
                let [low, high] = l.madd52(before, a, b);
                l.store(own, low);
                l.store(&mut own[L::N..], high);
                if narrow {
                    l.store(&mut panel[(4 + 2 * pair + half) * L::N..], l.add64(a, l.shl64(b, 32)));
                } else {
                    l.store(&mut panel[(4 + 4 * pair + 2 * half) * L::N..], a);
                    l.store(&mut panel[(5 + 4 * pair + 2 * half) * L::N..], b);
                }
            }
        }
    }
}

/// One slab's share of the weights.
pub struct Weights {
    /// For each pair of rows, the two weights of each output.
    pairs: Vec<[u64; 2]>,
    /// For each output, the halves of minus the sum of w0 w1, biased so that the low one stays positive.
    starts: Vec<[u64; 2]>,
}

impl Weights {
    fn new(weights: &[u64], height: usize, first: usize, slab: &PairedSlab) -> Weights {
        let outputs = weights.len().div_ceil(height);
        let mut pairs = vec![[0; 2]; slab.pairs * outputs];
        let starts = weights.chunks(height).enumerate().map(|(output, run)| {
            let (run, mut sum) =
                (&run[first.min(run.len())..(first + slab.filled).min(run.len())], 0u128);
            for (place, pair) in pairs[output..].iter_mut().step_by(outputs).zip(run.chunks(2)) {
                *place = [pair[0], pair.get(1).copied().unwrap_or(0)];
                sum += u128::from(place[0]) * u128::from(place[1]);
            }
            negated_halves(sum, 1 << 9)
        });
        Weights { starts: starts.collect(), pairs }
    }
}

impl RowPairs for PairedSlab {
    type Weights = Weights;

    fn size(&self) -> (usize, usize) {
        (self.filled, self.columns)
    }

    fn lanes_per_entry(&self) -> usize {
        self.layout.lanes_per_entry()
    }

    fn weights(&self, all: &[u64], height: usize, first: usize) -> Weights {
        Weights::new(all, height, first, self)
    }

    fn add_products(&self, weights: &Weights, start: usize, out: &mut [&mut [u64]]) {
        let (layout, depth) = (self.layout, self.depth());
        let panels = &self.entries[start * depth..][..out[0].len() * depth];
        dispatch!(layout.backend, l => match layout.is_narrow() {
            true => Kernel::<_, true>::new(l, layout.p).add_products(panels, depth, weights, out),
            false => Kernel::<_, false>::new(l, layout.p).add_products(panels, depth, weights, out),
        });
    }
}

struct Kernel<L: Lanes, const NARROW: bool> {
    lanes: L,
    p: u64,
    /// -1 / p modulo 2^52.
    minus_inverse: u64,
}

impl<L: Lanes, const NARROW: bool> Kernel<L, NARROW> {
    #[inline(always)]
    fn new(lanes: L, p: u64) -> Self {
        Kernel { lanes, p, minus_inverse: word_inverse(p).wrapping_neg() & LOW_52 }
    }

    #[inline(always)]
    fn add_products(
        &self,
        panels: &[u32],
        depth: usize,
        weights: &Weights,
        out: &mut [&mut [u64]],
    ) {
        if !self.lanes.has_ifma() {
            return;
        }
        for (index, panel) in panels.chunks_exact(depth * L::N).enumerate() {
            let mut first = 0;
            while first < out.len() {
                first += match out.len() - first {
                    1 => self.tile::<1>(panel, weights, first, index * L::N, out),
                    2..=3 => self.tile::<2>(panel, weights, first, index * L::N, out),
                    4 | 6..=8 | 12 | 16 => self.tile::<4>(panel, weights, first, index * L::N, out),
                    _ => self.tile::<5>(panel, weights, first, index * L::N, out),
                };
            }
        }
    }

    #[inline(always)]
    fn tile<const ROWS: usize>(
        &self,
        panel: &[u32],
        weights: &Weights,
        first: usize,
        column: usize,
        out: &mut [&mut [u64]],
    ) -> usize {
        let (l, (own, entries)) = (self.lanes, panel.split_at(4 * L::N));
        let mut sums = [[[l.splat32(0); 2]; 2]; ROWS];
        let mut rest = &weights.pairs[first..];
        for entries in entries.chunks_exact(if NARROW { 2 } else { 4 } * L::N) {
            let mut pairs = [[l.splat32(0); 2]; 2];
            for (half, pair) in pairs.iter_mut().enumerate() {
                let place = &entries[half * entries.len() / 2..];
                l.prefetch(place, PREFETCH);
                *pair = if NARROW {
                    [l.and(l.load(place), l.splat64(u32::MAX.into())), l.shr64(l.load(place), 32)]
                } else {
                    l.prefetch(place, PREFETCH + L::N);
                    [l.load(place), l.load(&place[L::N..])]
                };
            }
            for (sums, &[w0, w1]) in sums.iter_mut().zip(&rest[..ROWS]) {
                for (sum, [e0, e1]) in sums.iter_mut().zip(pairs) {
                    *sum = l.madd52(*sum, l.add64(l.splat64(w0), e1), l.add64(l.splat64(w1), e0));
                }
            }
            rest = rest.get(out.len()..).unwrap_or_default();
        }
        for (row, sums) in sums.into_iter().enumerate() {
            let start = weights.starts[first + row];
            for (half, [low, high]) in sums.into_iter().enumerate() {
                let low =
                    l.sub64(l.add64(low, l.splat64(start[0])), l.load(&own[2 * half * L::N..]));
                let high = l.sub64(
                    l.add64(high, l.splat64(start[1])),
                    l.load(&own[(2 * half + 1) * L::N..]),
                );
                let out = &mut out[first + row][column + half * L::N / 2..];
                l.store(out, self.below_once(l.add64(l.load(out), self.reduce(low, high))));
            }
        }
        ROWS
    }

    /// (low + 2^52 high) / 2^64 modulo p, by Montgomery steps of 52 and 12 bits.
    #[inline(always)]
    fn reduce(&self, low: L::V, high: L::V) -> L::V {
        let (l, zero) = (self.lanes, self.lanes.splat32(0));
        let (p, minus_inverse) = (l.splat64(self.p), l.splat64(self.minus_inverse));
        let [low, high] = l.madd52([low, high], l.madd52([zero; 2], low, minus_inverse)[0], p);
        let value = l.add64(high, l.shr64(low, 52));
        let [low, high] =
            l.madd52([value, zero], l.and(l.mul_even(value, minus_inverse), l.splat64(0xfff)), p);
        self.below_once(l.add64(l.shr64(low, 12), l.shl64(high, 40)))
    }

    #[inline(always)]
    fn below_once(&self, value: L::V) -> L::V {
        let (l, p) = (self.lanes, self.lanes.splat64(self.p));
        let less = l.sub64(value, p);
        l.add64(less, l.and(p, l.sub64(l.splat32(0), l.shr64(less, 63))))
    }
}
