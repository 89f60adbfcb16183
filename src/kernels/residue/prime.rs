//! Arithmetic modulo m < 2^30 in 32-bit lanes. The two spare bits let values stay below 4m.

use super::Modular;
use crate::numbers::limbs::word_inverse;
use crate::simd::Lanes;

/// A modulus below 2^30. Montgomery reduction needs it odd or 2, and `inverse_of` needs it prime.
#[derive(Clone, Copy, Debug)]
pub struct Narrow {
    pub value: u32,
    /// 1 / m modulo 2^32. For m = 2 it is 2^31, with which reduction yields the lowest bit.
    pub inverse: u32,
    /// The factor 1, which brings any 32-bit value below 2m.
    pub unit: Factor,
    /// The largest multiple of m up to 2^31.
    fold_bound: u32,
    /// How many products of reduced values may be added to a sum between two folds.
    pub fold_interval: usize,
}

/// A constant w < m with floor(w 2^32 / m), for Shoup's multiplication.
#[derive(Clone, Copy, Debug)]
pub struct Factor {
    pub value: u32,
    pub quotient: u32,
}

impl Narrow {
    pub const LIMIT: u64 = 1 << 30;

    #[inline]
    pub fn new(value: u32) -> Narrow {
        let inverse = if value == 2 { 1 << 31 } else { word_inverse(value.into()) as u32 };
        let fold_bound = (1 << 31) / value * value;
        let products = (u64::from(fold_bound) << 32) / u64::from(value).pow(2);
        let unit = Factor { value: 1, quotient: ((1 << 32) / u64::from(value.max(2))) as u32 };
        Narrow { value, inverse, unit, fold_bound, fold_interval: products.min(1 << 20) as usize }
    }

    pub fn reduce(self, a: u64) -> u32 {
        (a % u64::from(self.value)) as u32
    }

    pub fn mul(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    pub fn pow(self, base: u32, exponent: u32) -> u32 {
        (0..32 - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            self.mul(self.mul(power, power), if exponent >> bit & 1 == 1 { base } else { 1 })
        })
    }

    pub fn inverse_of(self, a: u32) -> u32 {
        self.pow(a, self.value - 2)
    }

    /// 2^32 modulo m: the factor that undoes one Montgomery reduction.
    pub fn radix(self) -> u32 {
        self.reduce(1 << 32)
    }

    pub fn factor(self, value: u32) -> Factor {
        Factor { value, quotient: ((u64::from(value) << 32) / u64::from(self.value)) as u32 }
    }

    #[inline(always)]
    pub fn lanes<L: Lanes>(self, lanes: L) -> NarrowLanes<L> {
        NarrowLanes {
            lanes,
            once: lanes.splat32(self.value),
            twice: lanes.splat32(2 * self.value),
            inverse: lanes.splat32(self.inverse),
            fold_bound: lanes.splat64(u64::from(self.fold_bound) << 32),
        }
    }
}

impl Factor {
    #[inline(always)]
    pub fn splat<L: Lanes>(self, lanes: L) -> [L::V; 2] {
        [lanes.splat32(self.value), lanes.splat32(self.quotient)]
    }
}

/// A narrow modulus m in every lane.
#[derive(Clone, Copy)]
pub struct NarrowLanes<L: Lanes> {
    pub lanes: L,
    pub once: L::V,
    pub twice: L::V,
    pub inverse: L::V,
    fold_bound: L::V,
}

impl<L: Lanes> NarrowLanes<L> {
    /// From below 2m to below m.
    #[inline(always)]
    pub fn below_once(self, a: L::V) -> L::V {
        self.lanes.min32(a, self.lanes.sub32(a, self.once))
    }

    /// From below 4m to below 2m.
    #[inline(always)]
    pub fn below_twice(self, a: L::V) -> L::V {
        self.lanes.min32(a, self.lanes.sub32(a, self.twice))
    }

    /// From below 4m to below m.
    #[inline(always)]
    pub fn canonical(self, a: L::V) -> L::V {
        self.below_once(self.below_twice(a))
    }

    /// a + b, all below 2m.
    #[inline(always)]
    pub fn add(self, a: L::V, b: L::V) -> L::V {
        self.below_twice(self.lanes.add32(a, b))
    }

    /// Any 32-bit a times a factor, below 2m.
    #[inline(always)]
    pub fn mul(self, a: L::V, [value, quotient]: [L::V; 2]) -> L::V {
        let l = self.lanes;
        l.sub32(l.mul_low32(a, value), l.mul_low32(l.mul_high32(a, quotient), self.once))
    }

    /// Keeps a 64-bit sum below 2^63 without changing it modulo m.
    #[inline(always)]
    pub fn fold(self, sum: L::V) -> L::V {
        self.lanes.min32(sum, self.lanes.sub32(sum, self.fold_bound))
    }

    /// sum / 2^32 - m in the high halves: between -m and the high half of `sum`.
    #[inline(always)]
    fn cancel_low_halves(self, sum: L::V) -> L::V {
        let l = self.lanes;
        // With `mul_even` twice, the compiler picks a 64-bit multiply that is slow on many CPUs.
        l.sub32(sum, l.mul_even(l.mul_low32(sum, self.inverse), self.once))
    }

    /// The 64-bit sums of the even and the odd lanes over 2^32: at most m above their high halves.
    #[inline(always)]
    pub fn montgomery(self, even: L::V, odd: L::V) -> L::V {
        let l = self.lanes;
        l.add32(l.high_halves(self.cancel_low_halves(even), self.cancel_low_halves(odd)), self.once)
    }

    /// 64-bit sums over 2^32, in 64-bit lanes: at most m above their high halves.
    #[inline(always)]
    pub fn montgomery_wide(self, sum: L::V) -> L::V {
        let l = self.lanes;
        l.shr64(l.add32(self.cancel_low_halves(sum), self.once), 32)
    }
}

/// Loose values are below 4m, and tight ones below 2m.
impl Modular for Narrow {
    type Word = u32;
    const RADIX_BITS: u32 = 32;
    const BLOCKS: bool = true;
    const SUMS_LAZILY: bool = true;

    fn of(m: u64) -> Narrow {
        Narrow::new(m as u32)
    }

    #[inline(always)]
    fn plus<L: Lanes>(self, l: L, a: L::V, b: L::V) -> L::V {
        l.add32(a, b)
    }

    #[inline(always)]
    fn minus<L: Lanes>(self, l: L, a: L::V, b: L::V) -> L::V {
        l.sub32(l.add32(a, self.lanes(l).twice), b)
    }

    #[inline(always)]
    fn tighten<L: Lanes>(self, l: L, a: L::V) -> L::V {
        self.lanes(l).below_twice(a)
    }

    #[inline(always)]
    fn settle<L: Lanes>(self, l: L, a: L::V) -> L::V {
        self.lanes(l).below_once(a)
    }

    #[inline(always)]
    fn times<L: Lanes>(self, l: L, a: L::V, factor: [L::V; 2]) -> L::V {
        self.lanes(l).mul(a, factor)
    }

    #[inline(always)]
    fn dot<L: Lanes>(self, l: L, pairs: &[[L::V; 2]]) -> L::V {
        let [even, odd] = even_and_odd_sums(l, pairs);
        self.lanes(l).montgomery(even, odd)
    }

    #[inline(always)]
    fn add_product<L: Lanes>(self, l: L, sum: [L::V; 2], a: L::V, b: L::V) -> [L::V; 2] {
        let [even, odd] = even_and_odd_sums(l, &[[a, b]]);
        [l.add64(sum[0], even), l.add64(sum[1], odd)]
    }

    fn run_len(self) -> usize {
        self.fold_interval
    }

    #[inline(always)]
    fn fold_sum<L: Lanes>(self, l: L, [even, odd]: [L::V; 2]) -> [L::V; 2] {
        [self.lanes(l).fold(even), self.lanes(l).fold(odd)]
    }

    #[inline(always)]
    fn finish_sum<L: Lanes>(self, l: L, [even, odd]: [L::V; 2]) -> L::V {
        self.times(l, self.lanes(l).montgomery(even, odd), self.unit.splat(l))
    }

    /// Sixteen products of values up to m fit 64 bits.
    #[inline(always)]
    fn block_product<L: Lanes>(self, l: L, a: &[u32], wrapped: &[u32]) -> L::V {
        let (m, mut sums) = (self.lanes(l), [l.splat32(0); 2]);
        // In fours, which the compiler unrolls, so that each window is a constant shuffle.
        add_products::<L, 0>(l, &mut sums, a, wrapped);
        add_products::<L, 4>(l, &mut sums, a, wrapped);
        add_products::<L, 8>(l, &mut sums, a, wrapped);
        add_products::<L, 12>(l, &mut sums, a, wrapped);
        m.below_twice(m.montgomery(m.fold(sums[0]), m.fold(sums[1])))
    }
}

/// The 64-bit sums of the products of the even lanes, and of the odd ones.
#[inline(always)]
pub fn even_and_odd_sums<L: Lanes>(l: L, pairs: &[[L::V; 2]]) -> [L::V; 2] {
    let (mut even, mut odd) = (l.splat32(0), l.splat32(0));
    for &[a, b] in pairs {
        even = l.add64(even, l.mul_even(a, b));
        odd = l.add64(odd, l.mul_even(l.odd(a), l.odd(b)));
    }
    [even, odd]
}

/// To the sums of the even lanes and of the odd ones.
#[inline(always)]
fn add_products<L: Lanes, const FIRST: usize>(
    l: L,
    sums: &mut [L::V; 2],
    a: &[u32],
    wrapped: &[u32],
) {
    for (i, &factor) in (FIRST..).zip(&a[FIRST.min(L::N)..L::N.min(FIRST + 4)]) {
        let factor = l.splat32(factor);
        sums[0] = l.add64(sums[0], l.mul_even(factor, l.window(wrapped, L::N - i)));
        sums[1] = l.add64(sums[1], l.mul_even(factor, l.window(wrapped, L::N + 1 - i)));
    }
}
