//! GF(p^k) for a tiny odd p, with a plain digit in each 16-bit lane. Sums of products are reduced only
//! when a lane could overflow.

use super::arithmetic::{Arithmetic, Single};
use super::odd_extension::OddExtension;
use crate::runtime::plain::{cast_slice, cast_slice_mut};
use crate::simd::{zeroed_words, Lanes};

/// Whether a lane holds a few products of elements. With k above 2, that keeps 2p^2 below 2^16.
pub fn fit(p: u64, k: usize) -> bool {
    p < 1 << 8 && k > 2 && 4 * k as u64 * (p - 1).pow(2) < 1 << 16
}

#[derive(Clone, Copy)]
pub struct ShortDigits<'a, L> {
    lanes: L,
    field: &'a OddExtension,
    p: u16,
    /// 2^16 / p, rounded down.
    reciprocal: u16,
    /// The products that can be added to reduced digits.
    capacity: usize,
}

pub struct Sum {
    /// Those of a product, and then as many of scratch.
    digits: Vec<u16>,
    products: usize,
}

impl<'a, L: Lanes> ShortDigits<'a, L> {
    /// The digits in a vector. As many zeros lie before an element's own.
    const BLOCK: usize = 2 * L::N;

    #[inline(always)]
    pub fn new(lanes: L, field: &'a OddExtension, p: u64) -> Self {
        let (p, product) = (p as u16, field.k as u16 * (p as u16 - 1).pow(2));
        let (reciprocal, capacity) = (u16::MAX / p, ((u16::MAX - p) / product).into());
        ShortDigits { lanes, field, p, reciprocal, capacity }
    }

    /// The first digit of each of the vectors that hold this many.
    #[inline(always)]
    fn blocks(len: usize) -> impl Iterator<Item = usize> {
        (0..len.div_ceil(Self::BLOCK)).map(|block| block * Self::BLOCK)
    }

    /// The first quotient may be one short, and the second is exact below 2p.
    #[inline(always)]
    fn reduced(self, mut digits: L::V) -> L::V {
        let l = self.lanes;
        for reciprocal in [self.reciprocal, self.reciprocal + 1] {
            let quotients = l.mul_high16(digits, l.splat16(reciprocal));
            digits = l.sub32(digits, l.mul_low16(quotients, l.splat16(self.p)));
        }
        digits
    }

    #[inline(always)]
    fn settle(self, sum: &mut Sum) {
        for start in Self::blocks(2 * self.field.k - 1) {
            let digits = &mut sum.digits[start..];
            self.lanes.store(digits, self.reduced(self.lanes.load(digits)));
        }
        sum.products = 0;
    }

    /// Sets `out` to the `low` digits plus the combination of the elements `rows` by `weights`.
    /// That leaves them zero.
    #[inline(always)]
    fn combine(self, low: &mut [u16], weights: &[u16], rows: &[u64], out: &mut [u64]) {
        let (l, rows, out) =
            (self.lanes, cast_slice::<_, u16>(rows), cast_slice_mut::<_, u16>(out));
        for start in Self::blocks(self.field.k) {
            let (mut sum, mut place) = (l.load(&low[start..]), Self::BLOCK + start);
            for &weight in weights {
                sum = l.add32(sum, l.mul_low16(l.load(&rows[place..]), l.splat16(weight)));
                place += 4 * self.field.width;
            }
            l.store(&mut low[start..], l.splat32(0));
            l.store(&mut out[Self::BLOCK + start..], self.reduced(sum));
        }
    }

    /// Adds `factor` times b.
    #[inline(always)]
    fn add_multiple(self, a: &mut [u64], b: &[u64], factor: u16) {
        let (l, a, b) = (self.lanes, cast_slice_mut::<_, u16>(a), cast_slice::<_, u16>(b));
        for start in Self::blocks(self.field.k).map(|start| Self::BLOCK + start) {
            let multiple = l.mul_low16(l.load(&b[start..]), l.splat16(factor));
            let sum = self.reduced(l.add32(l.load(&a[start..]), multiple));
            l.store(&mut a[start..], sum);
        }
    }
}

impl<L: Lanes> Arithmetic for ShortDigits<'_, L> {
    type Sum = Sum;

    #[inline(always)]
    fn width(self) -> usize {
        self.field.width
    }

    #[inline(always)]
    fn sum(self) -> Sum {
        Sum { digits: zeroed_words(3 * self.field.k + 2 * Self::BLOCK), products: 0 }
    }

    #[inline(always)]
    fn add_products(self, sum: &mut Sum, weight: &[u64], row: &[u64]) {
        let (l, k, row) = (self.lanes, self.field.k, cast_slice::<_, u16>(row));
        if sum.products == self.capacity {
            self.settle(sum);
        }
        sum.products += 1;
        let weights = &cast_slice::<_, u16>(weight)[Self::BLOCK..][..k];
        for start in Self::blocks(2 * k - 1) {
            let (first, end) = ((start + 1).saturating_sub(k), k.min(start + Self::BLOCK));
            let windows = row[Self::BLOCK + start + 1 - end..].windows(Self::BLOCK);
            let mut total = l.load(&sum.digits[start..]);
            for (&weight, window) in weights[first..end].iter().rev().zip(windows) {
                total = l.add32(total, l.mul_low16(l.load(window), l.splat16(weight)));
            }
            l.store(&mut sum.digits[start..], total);
        }
    }

    #[inline(always)]
    fn reduce(self, sum: &mut Sum, out: &mut [u64]) {
        let k = self.field.k;
        self.settle(sum);
        let (digits, scratch) = sum.digits.split_at_mut(2 * k + Self::BLOCK);
        scratch[..k - 1].copy_from_slice(&digits[k..2 * k - 1]);
        digits[k..].fill(0);
        self.combine(digits, &scratch[..k - 1], &self.field.overflow, out);
    }

    #[inline(always)]
    fn conjugate(self, sum: &mut Sum, a: &mut [u64]) {
        self.leap(sum, a, 1);
    }

    #[inline(always)]
    fn leap(self, sum: &mut Sum, a: &mut [u64], times: usize) {
        let k = self.field.k;
        let (zeros, scratch) = sum.digits.split_at_mut(2 * k + Self::BLOCK);
        scratch[..k].copy_from_slice(&cast_slice(a)[Self::BLOCK..][..k]);
        self.combine(zeros, &scratch[..k], self.field.conjugates(times), a);
    }
}

impl<L: Lanes> Single for ShortDigits<'_, L> {
    #[inline(always)]
    fn add(self, a: &mut [u64], b: &[u64]) {
        self.add_multiple(a, b, 1);
    }

    #[inline(always)]
    fn sub(self, a: &mut [u64], b: &[u64]) {
        self.add_multiple(a, b, self.p - 1);
    }
}
