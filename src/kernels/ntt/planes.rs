//! Products over GF(2^k) by the additive transform, with one point for each coefficient.
//!
//! Each coefficient is cut into m pieces of 32 bits, and the pieces of one rank make a *plane*, which is
//! transformed by itself. At each point the planes multiply as polynomials in t = a^32, into 2m - 1.
//! One long transform of whole slots would take 2m planes each way. The results are reduced here too,
//! by Barrett's method with a coefficient in each lane.

use super::additive::{reduce, Additive, PASS_PAIRS, PIECE};
use super::{Plan, Spectrum, Transform};
use crate::kernels::carryless;
use crate::runtime::interrupt;
use crate::runtime::plain::{cast_slice, cast_slice_mut};
use crate::simd::{dispatch, zeroed_words, Backend, Buffer, Carryless};
use crate::strategy::Shape;
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

/// GF(2^k), whose coefficients lie in slots of whole words. With W words in an element, the modulus is
/// shifted up to the degree 64 W.
#[derive(Clone, Copy)]
pub struct PlanarField {
    pub backend: Backend,
    pub k: usize,
    pub slot: usize,
    /// That modulus, and x^(128 W) over it, both without their leading terms.
    pub modulus: [u64; 2],
    pub reciprocal: [u64; 2],
}

impl PlanarField {
    /// Below these k, a whole slot fits one piece.
    pub const DEGREES: RangeInclusive<usize> = 17..=128;

    /// The `shape` is in coefficients.
    pub fn plan(self, shape: Shape) -> Plan {
        let plane = Additive::for_pieces(self.backend, shape);
        match self.k.div_ceil(PIECE) {
            1 => Arc::new(Planes::<1> { field: self, plane }),
            2 => Arc::new(Planes::<2> { field: self, plane }),
            3 => Arc::new(Planes::<3> { field: self, plane }),
            _ => Arc::new(Planes::<4> { field: self, plane }),
        }
    }
}

/// The planes of a product of the longest elements.
const MOST_PLANES: usize = 7;

struct Planes<const M: usize> {
    field: PlanarField,
    plane: Additive,
}

impl<const M: usize> Planes<M> {
    const WORDS: usize = M.div_ceil(2);

    fn values<'a>(&self, spectrum: &'a Spectrum, plane: usize) -> &'a [u64] {
        &cast_slice(&spectrum.rows)[plane * spectrum.stride..][..self.plane.points]
    }

    /// Each plane has room for its inverse transform, and zeros there.
    fn zero_sum(&self) -> Spectrum {
        let stride = self.plane.points.next_power_of_two();
        Spectrum { rows: Buffer::zeroed(2 * (2 * M - 1) * stride), stride }
    }

    fn add_products(&self, sum: &mut Spectrum, pairs: &[[&Spectrum; 2]]) {
        let (stride, points, sum) = (sum.stride, self.plane.points, cast_slice_mut(&mut sum.rows));
        for pass in pairs.chunks(PASS_PAIRS) {
            interrupt::poll(M * points);
            let planes = |a| std::array::from_fn(|plane| self.values(a, plane));
            let pass: Vec<[[&[u64]; M]; 2]> = pass.iter().map(|pair| pair.map(planes)).collect();
            dispatch!(self.field.backend, c => add_products(c, sum, stride, points, &pass));
        }
    }

    /// The coefficients `window`, from the first planes of `words`, into slots.
    fn gathered(&self, words: &[u64], stride: usize, window: Range<usize>) -> Vec<u64> {
        let slot = self.field.slot / 64;
        let mut out: Vec<u64> = zeroed_words(window.len() * slot);
        for word in 0..Self::WORDS {
            let plane = &words[word * stride..][window.clone()];
            out.chunks_exact_mut(slot).zip(plane).for_each(|(to, &from)| to[word] = from);
        }
        out
    }
}

#[inline(always)]
fn add_products<C: Carryless, const M: usize>(
    c: C,
    sum: &mut [u64],
    stride: usize,
    points: usize,
    pairs: &[[[&[u64]; M]; 2]],
) {
    for place in (0..points).step_by(C::WORDS) {
        let mut totals = [[c.splat_word(0); 2]; MOST_PLANES];
        for [a, b] in pairs {
            for (i, a) in a.iter().enumerate() {
                let a = c.load_words(&a[place..]);
                for (total, b) in totals[i..].iter_mut().zip(b) {
                    let [even, odd] = c.carryless_mul(a, c.load_words(&b[place..]));
                    *total = [c.xor(total[0], even), c.xor(total[1], odd)];
                }
            }
        }
        for (plane, &total) in totals[..2 * M - 1].iter().enumerate() {
            let sum = &mut sum[plane * stride + place..];
            c.store_words(sum, c.xor(c.load_words(sum), reduce(c, total)));
        }
    }
}

/// Joins the 2M - 1 planes of the coefficients in `window`, and leaves the words of their remainders in
/// the first planes.
#[inline(always)]
fn reduce_planes<C: Carryless, const M: usize>(
    c: C,
    field: &PlanarField,
    (planes, stride): (&mut [u64], usize),
    window: Range<usize>,
) {
    let (words, zero) = (M.div_ceil(2), c.splat_word(0));
    let spare = (64 * words - field.k) as u32;
    for place in (window.start / C::WORDS * C::WORDS..window.end).step_by(C::WORDS) {
        let mut whole = [zero; 4];
        for plane in 0..2 * M - 1 {
            let (piece, word) = (c.load_words(&planes[plane * stride + place..]), plane / 2);
            if plane % 2 == 0 {
                whole[word] = c.xor(whole[word], piece);
            } else {
                whole[word] = c.xor(whole[word], c.shl_words(piece, 32));
                whole[word + 1] = c.shr_words(piece, 32);
            }
        }
        // A shift by 64 - spare takes two steps, since spare may be 0.
        for i in (0..2 * words).rev() {
            let below =
                if i > 0 { c.shr_words(c.shr_words(whole[i - 1], 1), 63 - spare) } else { zero };
            whole[i] = c.xor(c.shl_words(whole[i], spare), below);
        }
        let high = [whole[words], whole[2 * words - 1]];
        let estimate = times(c, high, field.reciprocal, words);
        let quotient = [c.xor(high[0], estimate[words]), c.xor(high[1], estimate[2 * words - 1])];
        let multiple = times(c, quotient, field.modulus, words);
        let rest = [c.xor(whole[0], multiple[0]), c.xor(whole[1], multiple[1])];
        for i in 0..words {
            let above =
                if i + 1 < words { c.shl_words(c.shl_words(rest[1], 1), 63 - spare) } else { zero };
            c.store_words(
                &mut planes[i * stride + place..],
                c.xor(c.shr_words(rest[i], spare), above),
            );
        }
    }
}

/// The product of the first `words` of each.
#[inline(always)]
fn times<C: Carryless>(c: C, a: [C::Wide; 2], b: [u64; 2], words: usize) -> [C::Wide; 4] {
    let mut product = [c.splat_word(0); 4];
    for i in 0..words {
        for j in 0..words {
            let [even, odd] = c.carryless_mul(a[i], c.splat_word(b[j]));
            let [low, high] = c.pair_words(even, odd);
            product[i + j] = c.xor(product[i + j], low);
            product[i + j + 1] = c.xor(product[i + j + 1], high);
        }
    }
    product
}

/// Windows and points are in bits, and shapes in coefficients.
impl<const M: usize> Transform for Planes<M> {
    fn points(&self) -> usize {
        self.field.slot * self.plane.points
    }

    fn lanes(&self) -> usize {
        1
    }

    fn shorten(&self, shape: Shape) -> Plan {
        self.field.plan(shape)
    }

    fn forward(&self, coefficients: &[u64]) -> Spectrum {
        let (pieces, step) = (cast_slice::<u64, u32>(coefficients), self.field.slot / PIECE);
        let (stride, mut rows) = (self.plane.points, Buffer::new(2 * M * self.plane.points));
        for (plane, values) in cast_slice_mut(&mut rows).chunks_exact_mut(stride).enumerate() {
            self.plane.evaluate(pieces.iter().skip(plane).step_by(step), values);
        }
        Spectrum { rows, stride }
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
        let planes = cast_slice_mut(&mut sum.rows).chunks_exact_mut(sum.stride);
        for (plane, values) in planes.enumerate() {
            carryless::xor(self.field.backend, values, self.values(other, plane));
        }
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
        let (field, stride, planes) = (&self.field, sum.stride, cast_slice_mut(&mut sum.rows));
        planes.chunks_exact_mut(stride).for_each(|plane| self.plane.interpolate(plane));
        let place = |bit: usize| (bit / field.slot).min(self.plane.points);
        let window = place(window.start).min(place(window.end))..place(window.end);
        dispatch!(field.backend, c => reduce_planes::<_, M>(c, field, (planes, stride), window.clone()));
        self.gathered(planes, stride, window)
    }
}
