//! What a transform needs from its prime m: arithmetic in every lane, with lazy reduction.
//!
//! A value is loose, tight or reduced, each range within the one before. Reduced is below m, and
//! the spare bits of a lane decide how wide the other two are. R is the radix of the products.

use crate::runtime::plain::Pod;
use crate::simd::Lanes;

pub trait Modular: Copy + Send + Sync + 'static {
    type Word: Word;
    /// log2 R.
    const RADIX_BITS: u32;
    /// Whether a factor w is held with floor(w R / m), for Shoup's product. Otherwise it is held
    /// as w R alone, for Montgomery's.
    const SHOUP: bool = true;
    /// Whether `block_product` exists, and is faster than the levels that it replaces.
    const BLOCKS: bool = false;

    /// Whether a long sum takes no reduction for each product.
    const SUMS_LAZILY: bool = false;

    fn of(m: u64) -> Self;

    /// From tight to loose.
    fn plus<L: Lanes>(self, l: L, a: L::V, b: L::V) -> L::V;
    /// From tight to loose.
    fn minus<L: Lanes>(self, l: L, a: L::V, b: L::V) -> L::V;
    /// A loose value times a factor, tight.
    fn times<L: Lanes>(self, l: L, a: L::V, factor: [L::V; 2]) -> L::V;
    /// The sum of one to four products of reduced values, over R and tight.
    fn dot<L: Lanes>(self, l: L, pairs: &[[L::V; 2]]) -> L::V;

    /// From loose to tight.
    #[inline(always)]
    fn tighten<L: Lanes>(self, _l: L, a: L::V) -> L::V {
        a
    }

    /// From tight to reduced.
    #[inline(always)]
    fn settle<L: Lanes>(self, _l: L, a: L::V) -> L::V {
        a
    }

    /// The vectors a and b as polynomials, multiplied modulo x^n - w: over R and tight. `wrapped`
    /// holds w b and then b. No value passes m.
    fn block_product<L: Lanes>(self, _l: L, _a: &[u32], _wrapped: &[u32]) -> L::V {
        unreachable!("plans check `BLOCKS` first")
    }

    /// Adds a product of reduced values to a long sum, which starts as zeros.
    #[inline(always)]
    fn add_product<L: Lanes>(self, l: L, sum: [L::V; 2], a: L::V, b: L::V) -> [L::V; 2] {
        [self.add(l, sum[0], self.dot(l, &[[a, b]])), sum[1]]
    }

    /// The products that a long sum takes before it must be folded.
    fn run_len(self) -> usize {
        usize::MAX
    }

    #[inline(always)]
    fn fold_sum<L: Lanes>(self, _l: L, sum: [L::V; 2]) -> [L::V; 2] {
        sum
    }

    /// A folded sum over R, tight.
    #[inline(always)]
    fn finish_sum<L: Lanes>(self, _l: L, sum: [L::V; 2]) -> L::V {
        sum[0]
    }

    /// From loose to reduced.
    #[inline(always)]
    fn canonical<L: Lanes>(self, l: L, a: L::V) -> L::V {
        self.settle(l, self.tighten(l, a))
    }

    /// From tight to tight.
    #[inline(always)]
    fn add<L: Lanes>(self, l: L, a: L::V, b: L::V) -> L::V {
        self.tighten(l, self.plus(l, a, b))
    }

    /// The two parts of the factor w, which is below m.
    fn prepare(m: u64, w: u64) -> [u64; 2] {
        let (lifted, m) = (u128::from(w) << Self::RADIX_BITS, u128::from(m));
        if Self::SHOUP {
            return [w, (lifted / m) as u64];
        }
        [(lifted % m) as u64; 2]
    }

    #[inline(always)]
    fn splat<L: Lanes>(l: L, factor: [u64; 2]) -> [L::V; 2] {
        [Self::Word::splat(l, factor[0]), Self::Word::splat(l, factor[1])]
    }
}

/// The width of a residue, and the lane operations of that width.
pub trait Word: Pod + Into<u64> {
    /// The 32-bit lanes that it takes.
    const LANES: usize;

    fn low_bits(value: u64) -> Self;
    fn splat<L: Lanes>(l: L, value: u64) -> L::V;
    fn zip<L: Lanes>(l: L, step: usize, pair: [L::V; 2]) -> [L::V; 2];
    fn unzip<L: Lanes>(l: L, step: usize, pair: [L::V; 2]) -> [L::V; 2];
    fn spread<L: Lanes>(l: L, step: usize, values: &[u32]) -> L::V;
}

impl Word for u32 {
    const LANES: usize = 1;

    #[inline(always)]
    fn low_bits(value: u64) -> u32 {
        value as u32
    }
    #[inline(always)]
    fn splat<L: Lanes>(l: L, value: u64) -> L::V {
        l.splat32(value as u32)
    }
    #[inline(always)]
    fn zip<L: Lanes>(l: L, step: usize, [a, b]: [L::V; 2]) -> [L::V; 2] {
        l.zip(step, a, b)
    }
    #[inline(always)]
    fn unzip<L: Lanes>(l: L, step: usize, [a, b]: [L::V; 2]) -> [L::V; 2] {
        l.unzip(step, a, b)
    }
    #[inline(always)]
    fn spread<L: Lanes>(l: L, step: usize, values: &[u32]) -> L::V {
        l.spread(step, values)
    }
}
