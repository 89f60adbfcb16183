//! The matrix kernel for p from 2^51 to 2^64 on CPUs with 52-bit multiply-adds.
//!
//! A value is l + 2^40 h. Karatsuba's method takes the sums of l l, of (l + h)(l + h) and of h h,
//! each by Winograd's pairing as in `paired`. The products h h fit 52 bits, so a pair of entries
//! takes five multiply-adds, where five residues would take ten products and ten sums.

use super::pairs::{negated_halves, padded, RowPairs, LOW_52, MOST_ROWS};
use super::PREFETCH;
use crate::numbers::limbs::word_inverse;
use crate::numbers::WordPrime;
use crate::simd::{dispatch, Backend, Buffer, Lanes, MAX_LANES};

const LOW_BITS: u32 = 40;
/// The halves of the sums of l l and of (l + h)(l + h), and the sum of h h.
const SUMS: usize = 5;

#[derive(Clone, Copy)]
pub struct Layout {
    pub backend: Backend,
    pub prime: WordPrime,
}

pub struct HalvedSlab {
    layout: Layout,
    /// For each panel of one vector's columns: the `SUMS` of e0 e1, and then the rows.
    entries: Buffer,
    columns: usize,
    pairs: usize,
    filled: usize,
}

/// l, l + h and h.
#[inline(always)]
fn parts<L: Lanes>(l: L, value: L::V) -> [L::V; 3] {
    let (low, high) = (l.and(value, l.splat64((1 << LOW_BITS) - 1)), l.shr64(value, LOW_BITS));
    [low, l.add64(low, high), high]
}

#[inline(always)]
fn add_products<L: Lanes>(l: L, sums: [L::V; SUMS], a: [L::V; 3], b: [L::V; 3]) -> [L::V; SUMS] {
    let [s0, s1] = l.madd52([sums[0], sums[1]], a[0], b[0]);
    let [s2, s3] = l.madd52([sums[2], sums[3]], a[1], b[1]);
    [s0, s1, s2, s3, l.madd52([sums[4]; 2], a[2], b[2])[0]]
}

impl HalvedSlab {
    pub fn new(layout: Layout, rows: usize, columns: usize) -> HalvedSlab {
        assert!(rows <= MOST_ROWS);
        let (pairs, columns) = (rows.div_ceil(2), columns.next_multiple_of(MAX_LANES));
        let entries = Buffer::new(2 * columns * (SUMS + 2 * pairs));
        HalvedSlab { layout, entries, columns, pairs, filled: 0 }
    }

    /// The vectors in one panel.
    fn depth(&self) -> usize {
        SUMS + 2 * self.pairs
    }

    pub fn push(&mut self, row: &[u64]) {
        let padded = padded(row, self.columns);
        dispatch!(self.layout.backend, l => self.scatter(l, &padded));
        self.filled += 1;
    }

    #[inline(always)]
    fn scatter<L: Lanes>(&mut self, l: L, row: &[u64]) {
        let (depth, index, zero) = (self.depth(), self.filled, l.splat32(0));
        let panels = self.entries.chunks_exact_mut(depth * L::N).zip(row.chunks_exact(L::N / 2));
        for (panel, row) in panels.filter(|_| l.has_ifma()) {
            let (own, entries) = panel.split_at_mut(SUMS * L::N);
            l.store(&mut entries[index * L::N..], l.load(row));
            if index == 0 {
                own.fill(0);
            }
            if index % 2 == 0 {
                // The last pair may never get a second row.
                l.store(&mut entries[(index + 1) * L::N..], zero);
                continue;
            }
            let (first, mut sums) = (l.load(&entries[(index - 1) * L::N..]), [zero; SUMS]);
            for (i, sum) in sums.iter_mut().enumerate() {
                *sum = l.load(&own[i * L::N..]);
            }
            let sums = add_products(l, sums, parts(l, first), parts(l, l.load(row)));
            for (i, &sum) in sums.iter().enumerate() {
                l.store(&mut own[i * L::N..], sum);
            }
        }
    }
}

/// One slab's share of the weights.
pub struct Weights {
    /// For each pair of rows and each output, the parts of the two weights.
    pairs: Vec<[[u64; 3]; 2]>,
    /// For each output, minus the `SUMS` of w0 w1, biased so that the low halves stay positive.
    starts: Vec<[u64; SUMS]>,
}

impl Weights {
    fn new(weights: &[u64], height: usize, first: usize, slab: &HalvedSlab) -> Weights {
        // The kernel divides by 2^104, and a product in Montgomery form by 2^64.
        let (prime, outputs) = (slab.layout.prime, weights.len().div_ceil(height));
        let scale = prime.encode(1 << 40);
        let parts = |&weight: &u64| {
            let w = prime.mul(weight, scale);
            let (low, high) = (w & ((1 << LOW_BITS) - 1), w >> LOW_BITS);
            [low, low + high, high]
        };
        let mut pairs = vec![[[0; 3]; 2]; slab.pairs * outputs];
        let starts = weights.chunks(height).enumerate().map(|(output, run)| {
            let run = &run[first.min(run.len())..(first + slab.filled).min(run.len())];
            let mut sums = [0u128; 3];
            for (place, pair) in pairs[output..].iter_mut().step_by(outputs).zip(run.chunks(2)) {
                *place = [parts(&pair[0]), pair.get(1).map_or([0; 3], parts)];
                for (i, sum) in sums.iter_mut().enumerate() {
                    *sum += u128::from(place[0][i]) * u128::from(place[1][i]);
                }
            }
            let ([s0, s1], [s2, s3]) =
                (negated_halves(sums[0], 1 << 9), negated_halves(sums[1], 3 << 9));
            [s0, s1, s2, s3, (sums[2] as u64).wrapping_neg()]
        });
        Weights { starts: starts.collect(), pairs }
    }
}

impl RowPairs for HalvedSlab {
    type Weights = Weights;

    fn size(&self) -> (usize, usize) {
        (self.filled, self.columns)
    }

    fn lanes_per_entry(&self) -> usize {
        2
    }

    fn weights(&self, all: &[u64], height: usize, first: usize) -> Weights {
        Weights::new(all, height, first, self)
    }

    fn add_products(&self, weights: &Weights, start: usize, out: &mut [&mut [u64]]) {
        let (layout, depth) = (self.layout, self.depth());
        let panels = &self.entries[2 * start * depth..][..2 * out[0].len() * depth];
        dispatch!(layout.backend, l => Kernel { lanes: l, prime: layout.prime, weights }.add_to(panels, depth, out));
    }
}

struct Kernel<'a, L: Lanes> {
    lanes: L,
    prime: WordPrime,
    weights: &'a Weights,
}

impl<L: Lanes> Kernel<'_, L> {
    #[inline(always)]
    fn add_to(&self, panels: &[u32], depth: usize, out: &mut [&mut [u64]]) {
        for (index, panel) in
            panels.chunks_exact(depth * L::N).enumerate().filter(|_| self.lanes.has_ifma())
        {
            let (mut first, column) = (0, index * L::N / 2);
            while first < out.len() {
                first += match out.len() - first {
                    1 => self.tile::<1>(panel, first, column, out),
                    2..=3 => self.tile::<2>(panel, first, column, out),
                    _ => self.tile::<4>(panel, first, column, out),
                };
            }
        }
    }

    #[inline(always)]
    fn tile<const ROWS: usize>(
        &self,
        panel: &[u32],
        first: usize,
        column: usize,
        out: &mut [&mut [u64]],
    ) -> usize {
        let (l, (own, entries)) = (self.lanes, panel.split_at(SUMS * L::N));
        let mut sums = [[l.splat32(0); SUMS]; ROWS];
        let mut rest = &self.weights.pairs[first..];
        for entries in entries.chunks_exact(2 * L::N) {
            l.prefetch(entries, PREFETCH);
            l.prefetch(entries, PREFETCH + L::N);
            let (e0, e1) = (parts(l, l.load(entries)), parts(l, l.load(&entries[L::N..])));
            for (sums, [w0, w1]) in sums.iter_mut().zip(&rest[..ROWS]) {
                *sums = add_products(l, *sums, self.plus(e1, w0), self.plus(e0, w1));
            }
            rest = rest.get(out.len()..).unwrap_or_default();
        }
        for (row, mut sums) in sums.into_iter().enumerate() {
            for (i, sum) in sums.iter_mut().enumerate() {
                let start = l.splat64(self.weights.starts[first + row][i]);
                *sum = l.sub64(l.add64(*sum, start), l.load(&own[i * L::N..]));
            }
            let out = &mut out[first + row][column..];
            l.store(out, self.reduce(self.digits(sums), l.load(out)));
        }
        ROWS
    }

    #[inline(always)]
    fn plus(&self, e: [L::V; 3], w: &[u64; 3]) -> [L::V; 3] {
        let l = self.lanes;
        [
            l.add64(e[0], l.splat64(w[0])),
            l.add64(e[1], l.splat64(w[1])),
            l.add64(e[2], l.splat64(w[2])),
        ]
    }

    /// The whole sum in radix 2^52. The digits are below 2^63, and not normalised.
    #[inline(always)]
    fn digits(&self, [s0, s1, s2, s3, top]: [L::V; SUMS]) -> [L::V; 3] {
        let (l, mask) = (self.lanes, self.lanes.splat64(LOW_52));
        let cross = l.sub64(l.sub64(s2, s0), top);
        let (cross, above) = (l.and(cross, mask), l.add64(l.sub64(s3, s1), l.shr64(cross, 52)));
        let middle = l.add64(l.add64(s1, l.shr64(s0, 52)), l.shr64(cross, 52 - LOW_BITS));
        let upper = l.add64(l.shl64(above, LOW_BITS), l.and(l.shl64(top, 2 * LOW_BITS - 52), mask));
        [
            l.add64(l.and(s0, mask), l.and(l.shl64(cross, LOW_BITS), mask)),
            l.add64(middle, upper),
            l.shr64(top, 104 - 2 * LOW_BITS),
        ]
    }

    /// The value of `digits` over 2^104, plus `addend`, modulo p.
    #[inline(always)]
    fn reduce(&self, mut digits: [L::V; 3], addend: L::V) -> L::V {
        let (l, zero, p) = (self.lanes, self.lanes.splat32(0), self.prime.p);
        let (mask, minus_inverse) = (l.splat64(LOW_52), l.splat64(word_inverse(p).wrapping_neg()));
        for _ in 0..2 {
            let q = l.madd52([zero; 2], digits[0], minus_inverse)[0];
            let [cancelled, low] = l.madd52([digits[0], digits[1]], q, l.splat64(p));
            let [low, high] = l.madd52([low, digits[2]], q, l.splat64(p >> 52));
            digits = [l.add64(low, l.shr64(cancelled, 52)), high, zero];
        }
        // The total is below 3p, which may pass 2^64.
        let low = l.add64(digits[0], l.and(addend, mask));
        let high = l.add64(digits[1], l.shr64(addend, 52));
        let mut value = l.add64(low, l.shl64(high, 52));
        for multiple in [u128::from(p), 2 * u128::from(p)] {
            let complement = (1 << 67) - multiple;
            let carry = l.shr64(l.add64(low, l.splat64(complement as u64 & LOW_52)), 52);
            let sum = l.add64(l.add64(high, carry), l.splat64((complement >> 52) as u64));
            value = l.sub64(value, l.and(l.splat64(p), l.sub64(zero, l.shr64(sum, 15))));
        }
        value
    }
}
