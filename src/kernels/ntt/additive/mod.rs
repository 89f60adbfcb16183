//! Products in GF(2)\[x\] by an additive transform over GF(2^64).
//!
//! A polynomial is cut into pieces of 32 coefficients, which are those of a polynomial in y = x^32.
//! Sums of products of two pieces fit in an element, so nothing is lost. The first 2^k points are a
//! subspace, on which s_k vanishes: s_0 = y and s_(k+1) = s_k^2 + s_k. In a basis made of the s_k,
//! n values cost (n / 2) log n products, and any number of points will do.

mod basis;
mod columns;
mod field;
mod rows;

use super::{Plan, Spectrum, Transform};
use crate::kernels::carryless::{self, PADDING};
use crate::runtime::interrupt;
use crate::runtime::plain::{cast_slice, cast_slice_mut};
use crate::simd::{dispatch, zeroed_words, Backend, Buffer, Carryless};
use crate::strategy::tuning::Crossovers;
use crate::strategy::Shape;
pub use field::reduce;
use std::ops::Range;
use std::sync::Arc;

/// Coefficients in a piece.
pub const PIECE: usize = 32;
const ROW_LEVELS: u32 = 4;
const ROW: usize = 1 << ROW_LEVELS;
/// Points come in groups: a row for each lane of the widest vector.
const GROUP: usize = ROW * PADDING;
/// Products that are summed in one pass, and share a reduction.
pub const PASS_PAIRS: usize = 4;

pub struct Additive {
    backend: Backend,
    pub points: usize,
}

fn words(buffer: &mut Buffer) -> &mut [u64] {
    cast_slice_mut(buffer)
}

impl Additive {
    /// Whether prepared operands of `len` terms are transformed.
    pub fn serves(len: usize, crossovers: &Crossovers) -> bool {
        len >= crossovers.binary_transform
    }

    pub fn plan(backend: Backend, shape: Shape) -> Plan {
        let [product, cycle] = [shape.product, shape.cycle].map(|len| len.div_ceil(PIECE));
        Arc::new(Additive::for_pieces(backend, Shape { product, cycle, ..shape }))
    }

    /// Wrapping around is reduction by s_k, which spoils all coefficients of a longer result.
    pub fn for_pieces(backend: Backend, shape: Shape) -> Additive {
        let points = |len: usize| len.max(1).next_multiple_of(GROUP);
        let wrapped = shape.cancels.then(|| points(shape.cycle).next_power_of_two());
        let points = points(shape.product).min(wrapped.unwrap_or(usize::MAX));
        Additive { backend, points }
    }

    /// Writes the `values` of the polynomial whose coefficients are these `pieces`.
    pub fn evaluate<'a>(&self, pieces: impl ExactSizeIterator<Item = &'a u32>, values: &mut [u64]) {
        let (backend, len) = (self.backend, pieces.len());
        let filled = len.max(1).next_multiple_of(ROW);
        let mut scratch = Buffer::new(2 * filled.max(self.points).next_power_of_two());
        let data = words(&mut scratch);
        dispatch!(backend, _l => for (to, &piece) in data.iter_mut().zip(pieces) {
            *to = piece.into();
        });
        data[len..filled].fill(0);
        basis::convert(backend, &mut data[..filled]);
        columns::forward(backend, data, 0, filled, self.points);
        interrupt::poll(self.points);
        rows::forward(backend, values, data);
    }

    /// Turns values into coefficients. Zeros follow them in `data`, up to a power of two.
    pub fn interpolate(&self, data: &mut [u64]) {
        interrupt::poll(self.points);
        rows::inverse(self.backend, &mut data[..self.points]);
        columns::inverse(self.backend, data, 0, self.points);
        basis::restore(self.backend, &mut data[..self.points]);
    }

    fn values<'a>(&self, spectrum: &'a Spectrum) -> &'a [u64] {
        &cast_slice(&spectrum.rows)[..self.points]
    }

    /// An open sum has room for its inverse transform, and zeros there.
    fn zero_sum(&self) -> Spectrum {
        Spectrum { rows: Buffer::zeroed(2 * self.points.next_power_of_two()), stride: 0 }
    }

    fn add_products(&self, sum: &mut Spectrum, pairs: &[[&Spectrum; 2]]) {
        let sum = &mut words(&mut sum.rows)[..self.points];
        let mut passes = pairs.chunks_exact(PASS_PAIRS);
        for pass in &mut passes {
            interrupt::poll(self.points);
            let pass: [_; PASS_PAIRS] = std::array::from_fn(|i| pass[i].map(|a| self.values(a)));
            dispatch!(self.backend, l => add_products(l, sum, pass));
        }
        for pair in passes.remainder() {
            let pair = pair.map(|a| self.values(a));
            dispatch!(self.backend, l => add_products(l, sum, [pair]));
        }
    }

    /// Adds up the overlapping coefficients in y, as far as `window` needs them.
    fn join(&self, pieces: &mut [u64], window: Range<usize>) -> Vec<u64> {
        // Only after wrapping does the last piece overflow. That part is reduced by s_k as well.
        let (overflow, k) = (pieces[self.points - 1] >> PIECE, self.points.ilog2());
        (0..k).filter(|j| j & k == *j).for_each(|j| pieces[1 << j] ^= overflow);
        let end = window.end.min(PIECE * self.points);
        if window.start >= end {
            return Vec::new();
        }
        let (first, last) = (window.start / 64, end.div_ceil(64));
        let (mut out, from) = (zeroed_words::<u64>(last - first), &pieces[2 * first..2 * last]);
        out[0] = from[0] ^ from[1] << PIECE ^ pieces[..2 * first].last().map_or(0, |a| a >> PIECE);
        dispatch!(self.backend, _l => {
            let pairs = from[1..].chunks_exact(2).zip(from[2..].chunks_exact(2));
            for (out, (below, level)) in out[1..].iter_mut().zip(pairs) {
                *out = below[0] >> PIECE ^ level[0] ^ level[1] << PIECE;
            }
        });
        carryless::keep(self.backend, &mut out, window.start % 64..end - 64 * first);
        out
    }
}

#[inline(always)]
fn add_products<C: Carryless, const N: usize>(c: C, sum: &mut [u64], pairs: [[&[u64]; 2]; N]) {
    for (i, sum) in sum.chunks_exact_mut(C::WORDS).enumerate() {
        let (place, mut total) = (i * C::WORDS..(i + 1) * C::WORDS, [c.splat_word(0); 2]);
        for [a, b] in pairs {
            let (a, b) = (c.load_words(&a[place.clone()]), c.load_words(&b[place.clone()]));
            let [even, odd] = c.carryless_mul(a, b);
            total = [c.xor(total[0], even), c.xor(total[1], odd)];
        }
        c.store_words(sum, c.xor(c.load_words(sum), reduce(c, total)));
    }
}

impl Transform for Additive {
    fn points(&self) -> usize {
        PIECE * self.points
    }

    fn lanes(&self) -> usize {
        1
    }

    fn shorten(&self, shape: Shape) -> Plan {
        Additive::plan(self.backend, shape)
    }

    fn forward(&self, coefficients: &[u64]) -> Spectrum {
        let mut values = Buffer::new(2 * self.points);
        self.evaluate(cast_slice::<u64, u32>(coefficients).iter(), words(&mut values));
        Spectrum { rows: values, stride: 0 }
    }

    fn sum(&self, pairs: &[[&Spectrum; 2]], window: Range<usize>) -> Vec<u64> {
        self.close_sum(self.zero_sum(), pairs, window)
    }

    fn product(&self, a: Spectrum, b: Option<&Spectrum>, window: Range<usize>) -> Vec<u64> {
        self.sum(&[[&a, b.unwrap_or(&a)]], window)
    }

    fn multiply(&self, a: &[u64], b: &[u64], len: usize) -> Vec<u64> {
        self.product(self.forward(a), Some(&self.forward(b)), 0..len)
    }

    fn open_sum(&self, pairs: &[[&Spectrum; 2]]) -> Spectrum {
        let mut sum = self.zero_sum();
        self.add_products(&mut sum, pairs);
        sum
    }

    fn merge_sums(&self, sum: &mut Spectrum, other: &Spectrum) {
        carryless::xor(self.backend, words(&mut sum.rows), self.values(other));
    }

    fn copy_sum(&self, sum: &Spectrum) -> Spectrum {
        let mut copy = self.zero_sum();
        self.merge_sums(&mut copy, sum);
        copy
    }

    fn close_sum(
        &self,
        mut sum: Spectrum,
        pairs: &[[&Spectrum; 2]],
        window: Range<usize>,
    ) -> Vec<u64> {
        self.add_products(&mut sum, pairs);
        let data = words(&mut sum.rows);
        self.interpolate(data);
        self.join(&mut data[..self.points], window)
    }
}
