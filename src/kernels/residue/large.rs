//! Arithmetic in every lane modulo odd primes above 2^30. Each type is named for the most bits
//! that its prime may have.

use super::prime::even_and_odd_sums;
use super::{Modular, Word};
use crate::numbers::limbs::word_inverse;
use crate::simd::{read, Lanes};

/// A prime m, and 1 / m modulo 2^64.
#[derive(Clone, Copy)]
pub struct Prime<const BITS: u32> {
    m: u64,
    inverse: u64,
}

impl<const BITS: u32> Prime<BITS> {
    fn new(m: u64) -> Self {
        debug_assert!(m.ilog2() < BITS);
        Prime { m, inverse: word_inverse(m) }
    }

    /// The high halves of the multiples of m that have the low halves of these 64-bit sums.
    #[inline(always)]
    fn cancelling32<L: Lanes>(self, l: L, [even, odd]: [L::V; 2]) -> L::V {
        let (m, inverse) = (l.splat32(self.m as u32), l.splat32(self.inverse as u32));
        let (even, odd) = (l.mul_low32(even, inverse), l.mul_low32(odd, inverse));
        l.high_halves(l.mul_even(even, m), l.mul_even(odd, m))
    }

    /// a b / 2^64, plus m where it is negative, for a b below 2^64 m.
    #[inline(always)]
    fn montgomery64<L: Lanes>(self, l: L, a: L::V, b: L::V) -> L::V {
        let (m, quotient) = (l.splat64(self.m), l.mul_low64(b, l.splat64(self.inverse)));
        let cancelling = l.mul_wide64(l.mul_low64(a, quotient), m)[2];
        difference64(l, m, l.mul_wide64(a, b)[2], cancelling)
    }
}

/// a - b modulo m, for a below m and b up to m.
#[inline(always)]
fn difference64<L: Lanes>(l: L, m: L::V, a: L::V, b: L::V) -> L::V {
    l.add_if_below64(l.sub64(a, b), m, [a, b])
}

/// `dot` where a lane has no room for a sum: `$product` reduces each product.
macro_rules! sum_reduced {
    ($prime:expr, $l:expr, $pairs:expr, |$a:ident, $b:ident| $product:expr) => {{
        let [$a, $b] = $pairs[0];
        let mut sum = $product;
        for &[$a, $b] in &$pairs[1..] {
            sum = $prime.add($l, sum, $product);
        }
        sum
    }};
}

/// Loose values are below 2m, and tight ones are reduced.
impl Modular for Prime<31> {
    type Word = u32;
    const SUMS_LAZILY: bool = true;
    const RADIX_BITS: u32 = 32;

    fn of(m: u64) -> Self {
        Prime::new(m)
    }

    #[inline(always)]
    fn plus<L: Lanes>(self, l: L, a: L::V, b: L::V) -> L::V {
        l.add32(a, b)
    }

    #[inline(always)]
    fn minus<L: Lanes>(self, l: L, a: L::V, b: L::V) -> L::V {
        l.sub32(l.add32(a, l.splat32(self.m as u32)), b)
    }

    #[inline(always)]
    fn tighten<L: Lanes>(self, l: L, a: L::V) -> L::V {
        l.min32(a, l.sub32(a, l.splat32(self.m as u32)))
    }

    #[inline(always)]
    fn times<L: Lanes>(self, l: L, a: L::V, [value, quotient]: [L::V; 2]) -> L::V {
        let multiple = l.mul_low32(l.mul_high32(a, quotient), l.splat32(self.m as u32));
        self.tighten(l, l.sub32(l.mul_low32(a, value), multiple))
    }

    #[inline(always)]
    fn add_product<L: Lanes>(self, l: L, sum: [L::V; 2], a: L::V, b: L::V) -> [L::V; 2] {
        let [even, odd] = even_and_odd_sums(l, &[[a, b]]);
        [l.add64(sum[0], even), l.add64(sum[1], odd)]
    }

    /// A folded sum is below 2^32 m, and so are two products.
    fn run_len(self) -> usize {
        2
    }

    #[inline(always)]
    fn fold_sum<L: Lanes>(self, l: L, [even, odd]: [L::V; 2]) -> [L::V; 2] {
        let bound = l.splat64(self.m << 32);
        [l.min32(even, l.sub32(even, bound)), l.min32(odd, l.sub32(odd, bound))]
    }

    #[inline(always)]
    fn finish_sum<L: Lanes>(self, l: L, sum: [L::V; 2]) -> L::V {
        self.tighten(l, self.minus(l, l.high_halves(sum[0], sum[1]), self.cancelling32(l, sum)))
    }

    /// Two products stay below 2^32 m, and four below twice that.
    #[inline(always)]
    fn dot<L: Lanes>(self, l: L, pairs: &[[L::V; 2]]) -> L::V {
        let sums = even_and_odd_sums(l, pairs);
        let high = l.high_halves(sums[0], sums[1]);
        let high = if pairs.len() > 2 { self.tighten(l, high) } else { high };
        self.tighten(l, self.minus(l, high, self.cancelling32(l, sums)))
    }
}

/// Every value is reduced.
impl Modular for Prime<32> {
    type Word = u32;
    const RADIX_BITS: u32 = 32;
    const SHOUP: bool = false;

    fn of(m: u64) -> Self {
        Prime::new(m)
    }

    #[inline(always)]
    fn plus<L: Lanes>(self, l: L, a: L::V, b: L::V) -> L::V {
        self.minus(l, a, l.sub32(l.splat32(self.m as u32), b))
    }

    #[inline(always)]
    fn minus<L: Lanes>(self, l: L, a: L::V, b: L::V) -> L::V {
        l.add_if_below32(l.sub32(a, b), l.splat32(self.m as u32), [a, b])
    }

    #[inline(always)]
    fn times<L: Lanes>(self, l: L, a: L::V, [b, _]: [L::V; 2]) -> L::V {
        let products = even_and_odd_sums(l, &[[a, b]]);
        self.minus(l, l.high_halves(products[0], products[1]), self.cancelling32(l, products))
    }

    #[inline(always)]
    fn dot<L: Lanes>(self, l: L, pairs: &[[L::V; 2]]) -> L::V {
        sum_reduced!(self, l, pairs, |a, b| self.times(l, a, [b; 2]))
    }
}

/// The methods of a 64-bit lane with two spare bits: loose is below 4m, and tight below 2m.
macro_rules! two_spare_bits {
    () => {
        type Word = u64;

        fn of(m: u64) -> Self {
            Prime::new(m)
        }

        #[inline(always)]
        fn plus<L: Lanes>(self, l: L, a: L::V, b: L::V) -> L::V {
            l.add64(a, b)
        }

        #[inline(always)]
        fn minus<L: Lanes>(self, l: L, a: L::V, b: L::V) -> L::V {
            l.sub64(l.add64(a, l.splat64(2 * self.m)), b)
        }

        #[inline(always)]
        fn tighten<L: Lanes>(self, l: L, a: L::V) -> L::V {
            l.reduce_once64(a, l.splat64(2 * self.m))
        }

        #[inline(always)]
        fn settle<L: Lanes>(self, l: L, a: L::V) -> L::V {
            l.reduce_once64(a, l.splat64(self.m))
        }
    };
}

impl Prime<50> {
    /// (low + 2^52 high) / 2^52: above that of `high` by at most m and the carries of `low`.
    #[inline(always)]
    pub fn montgomery<L: Lanes>(self, l: L, [low, high]: [L::V; 2]) -> L::V {
        let minus_inverse = l.splat64(self.inverse.wrapping_neg());
        let quotient = l.madd52([l.splat32(0); 2], low, minus_inverse)[0];
        let [low, high] = l.madd52([low, high], quotient, l.splat64(self.m));
        l.add64(high, l.shr64(low, 52))
    }
}

/// Only where the lanes have IFMA.
impl Modular for Prime<50> {
    const RADIX_BITS: u32 = 52;
    const SUMS_LAZILY: bool = true;
    const BLOCKS: bool = true;

    two_spare_bits!();

    #[inline(always)]
    fn times<L: Lanes>(self, l: L, a: L::V, [value, quotient]: [L::V; 2]) -> L::V {
        let zero = [l.splat32(0); 2];
        let (product, estimate) = (l.madd52(zero, a, value), l.madd52(zero, a, quotient)[1]);
        let remainder = l.madd52(product, estimate, l.splat64(self.m.wrapping_neg()))[0];
        l.and(remainder, l.splat64((1 << 52) - 1))
    }

    /// Four products stay below 2^52 m.
    #[inline(always)]
    fn dot<L: Lanes>(self, l: L, pairs: &[[L::V; 2]]) -> L::V {
        let mut sum = [l.splat32(0); 2];
        for &[a, b] in pairs {
            sum = l.madd52(sum, a, b);
        }
        self.montgomery(l, sum)
    }

    #[inline(always)]
    fn add_product<L: Lanes>(self, l: L, sum: [L::V; 2], a: L::V, b: L::V) -> [L::V; 2] {
        l.madd52(sum, a, b)
    }

    /// Each product adds less than m / 4 to the high half, and a carry. That half stays loose.
    fn run_len(self) -> usize {
        7
    }

    #[inline(always)]
    fn fold_sum<L: Lanes>(self, l: L, [low, high]: [L::V; 2]) -> [L::V; 2] {
        [l.and(low, l.splat64((1 << 52) - 1)), self.tighten(l, l.add64(high, l.shr64(low, 52)))]
    }

    #[inline(always)]
    fn finish_sum<L: Lanes>(self, l: L, sum: [L::V; 2]) -> L::V {
        self.tighten(l, self.montgomery(l, sum))
    }

    /// Eight products stay below 2^53 m.
    #[inline(always)]
    fn block_product<L: Lanes>(self, l: L, a: &[u32], wrapped: &[u32]) -> L::V {
        let mut sum = [l.splat32(0); 2];
        for i in 0..L::N / 2 {
            sum = l.madd52(sum, l.splat64(read(&a[2 * i..])), l.window(wrapped, L::N - 2 * i));
        }
        self.tighten(l, self.montgomery(l, sum))
    }
}

impl Modular for Prime<62> {
    const RADIX_BITS: u32 = 64;

    two_spare_bits!();

    /// The exact quotient would leave less than 2m, so its estimate leaves less than 4m.
    #[inline(always)]
    fn times<L: Lanes>(self, l: L, a: L::V, [value, quotient]: [L::V; 2]) -> L::V {
        let multiple = l.mul_low64(l.estimate_high64(a, quotient), l.splat64(self.m));
        self.tighten(l, l.sub64(l.mul_low64(a, value), multiple))
    }

    #[inline(always)]
    fn dot<L: Lanes>(self, l: L, pairs: &[[L::V; 2]]) -> L::V {
        sum_reduced!(self, l, pairs, |a, b| self.montgomery64(l, a, b))
    }
}

/// The methods of a 64-bit lane with no spare bit: every value is reduced.
macro_rules! no_spare_bits {
    () => {
        type Word = u64;
        const RADIX_BITS: u32 = 64;
        const SHOUP: bool = false;

        #[inline(always)]
        fn plus<L: Lanes>(self, l: L, a: L::V, b: L::V) -> L::V {
            self.minus(l, a, l.sub64(l.splat64(self.m), b))
        }

        #[inline(always)]
        fn minus<L: Lanes>(self, l: L, a: L::V, b: L::V) -> L::V {
            difference64(l, l.splat64(self.m), a, b)
        }

        #[inline(always)]
        fn dot<L: Lanes>(self, l: L, pairs: &[[L::V; 2]]) -> L::V {
            sum_reduced!(self, l, pairs, |a, b| self.times(l, a, [b; 2]))
        }
    };
}

impl Modular for Prime<64> {
    no_spare_bits!();

    fn of(m: u64) -> Self {
        Prime::new(m)
    }

    #[inline(always)]
    fn times<L: Lanes>(self, l: L, a: L::V, [b, _]: [L::V; 2]) -> L::V {
        self.montgomery64(l, a, b)
    }
}

/// The prime t^2 - t + 1 for t = 2^32. It is held as a value, since the compiler would turn
/// products by the constant into longer sequences of shifts.
#[derive(Clone, Copy)]
pub struct Goldilocks {
    m: u64,
}

impl Goldilocks {
    pub const PRIME: u64 = 0xffff_ffff_0000_0001;
}

impl Modular for Goldilocks {
    no_spare_bits!();

    fn of(m: u64) -> Self {
        debug_assert!(m == Goldilocks::PRIME);
        Goldilocks { m }
    }

    /// 1 / t = 1 - t and 1 / t^2 = -t, so (x0 + x1 t + high t^2) / t^2 = high - x1 (t - 1) - x0 t.
    /// Each of the three terms is below m.
    #[inline(always)]
    fn times<L: Lanes>(self, l: L, a: L::V, [b, _]: [L::V; 2]) -> L::V {
        let [x0, x1, high] = l.mul_wide64(a, b);
        let rest = self.minus(l, high, l.shl64(x0, 32));
        self.minus(l, rest, l.mul_even(x1, l.splat64(self.m.wrapping_neg())))
    }
}

impl Word for u64 {
    const LANES: usize = 2;

    #[inline(always)]
    fn low_bits(value: u64) -> u64 {
        value
    }
    #[inline(always)]
    fn splat<L: Lanes>(l: L, value: u64) -> L::V {
        l.splat64(value)
    }
    #[inline(always)]
    fn zip<L: Lanes>(l: L, step: usize, [a, b]: [L::V; 2]) -> [L::V; 2] {
        l.zip64(step, a, b)
    }
    #[inline(always)]
    fn unzip<L: Lanes>(l: L, step: usize, [a, b]: [L::V; 2]) -> [L::V; 2] {
        l.unzip64(step, a, b)
    }
    #[inline(always)]
    fn spread<L: Lanes>(l: L, step: usize, values: &[u32]) -> L::V {
        l.spread64(step, values)
    }
}
