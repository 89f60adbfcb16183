//! Primes of one word, in the ring's Montgomery form. Below 2^32, a vector's lanes each take one
//! coefficient.

use super::arithmetic::{eliminate_exactly, Arithmetic, Single};
use super::kernels::{run, Task};
use super::Family;
use crate::numbers::limbs::word_inverse;
use crate::numbers::WordPrime;
use crate::simd::{dispatch, Backend, Lanes};

#[derive(Clone, Copy)]
pub struct Words {
    pub prime: WordPrime,
    pub backend: Backend,
    /// 1 / p modulo 2^32.
    inverse: u32,
}

impl Words {
    pub fn new(prime: WordPrime, backend: Backend) -> Words {
        Words { prime, backend, inverse: word_inverse(prime.p) as u32 }
    }

    pub fn has_lanes(self) -> bool {
        self.prime.p >> 32 == 0 && self.prime.p > 2 && !matches!(self.backend, Backend::Scalar(_))
    }

    #[inline(always)]
    pub fn lanes<L: Lanes>(self, lanes: L) -> NarrowLanes<L> {
        let (p, inverse) = (lanes.splat64(self.prime.p), lanes.splat32(self.inverse));
        let has_spare_bit = self.prime.p >> 31 == 0;
        NarrowLanes { lanes, p, inverse, has_spare_bit, is_small: self.prime.p >> 15 == 0 }
    }
}

impl Family for Words {
    fn shape(&self) -> (usize, usize) {
        (1, if self.has_lanes() { self.backend.lanes() / 2 } else { 1 })
    }

    fn run(&self, task: Task) {
        match self.has_lanes() {
            true => {
                dispatch!(self.backend, l => run(self.lanes(l), Scalars::<false>(self.prime), task))
            }
            false => run(Scalars::<true>(self.prime), Scalars::<true>(self.prime), task),
        }
    }

    fn word_prime(&self) -> Option<WordPrime> {
        Some(self.prime)
    }

    fn is_square(&self, a: &[u64]) -> Option<bool> {
        Some(self.prime.is_square(a[0]))
    }

    fn invert(&self, a: &mut [u64]) -> bool {
        a[0] = self.prime.invert(a[0]);
        true
    }
}

/// Scalars for any p, or with `CARRIES` unset for p below 2^32.
#[derive(Clone, Copy)]
pub struct Scalars<const CARRIES: bool>(pub WordPrime);

impl<const CARRIES: bool> Arithmetic for Scalars<CARRIES> {
    /// With `CARRIES`, the upper words and the lowest. Otherwise the first holds it all.
    type Sum = (u128, u64);
    const IS_BRIEF: bool = true;

    #[inline(always)]
    fn width(self) -> usize {
        1
    }

    #[inline(always)]
    fn sum(self) -> Self::Sum {
        (0, 0)
    }

    #[inline(always)]
    fn add_products(self, sum: &mut Self::Sum, weight: &[u64], row: &[u64]) {
        let product = u128::from(weight[0]) * u128::from(row[0]);
        if !CARRIES {
            sum.0 += product;
            return;
        }
        // A count of carries would do, but the compiler gathers four of them in a vector, slowly.
        let total = product + u128::from(sum.1);
        *sum = (sum.0 + (total >> 64), total as u64);
    }

    #[inline(always)]
    fn reduce(self, sum: &mut Self::Sum, out: &mut [u64]) {
        let (high, low) = std::mem::take(sum);
        out[0] = match CARRIES {
            true => self.0.reduce_sum(high << 64 | u128::from(low), (high >> 64) as u64),
            false => self.0.reduce(high),
        };
    }

    #[inline(always)]
    fn eliminate(
        self,
        _: &mut Self::Sum,
        (a, len): (&mut [u64], usize),
        shifted: &[u64],
        factors: [&[u64]; 3],
    ) {
        let (prime, [s, t, u]) = (self.0, factors.map(|factor| u128::from(factor[0])));
        let terms = a[..len].iter_mut().zip(shifted[..=len].windows(2));
        let products =
            |a: u64, b: &[u64]| [s * u128::from(a), t * u128::from(b[1]), u * u128::from(b[0])];
        if prime.p < u64::MAX / 3 {
            return terms.for_each(|(a, b)| *a = prime.reduce(products(*a, b).into_iter().sum()));
        }
        for (a, b) in terms {
            let [x, y, z] = products(*a, b);
            *a = prime.reduce(prime.add_wide(prime.add_wide(x, y), z));
        }
    }
}

impl<const CARRIES: bool> Single for Scalars<CARRIES> {
    #[inline(always)]
    fn add(self, a: &mut [u64], b: &[u64]) {
        a[0] = self.0.add(a[0], b[0]);
    }

    #[inline(always)]
    fn sub(self, a: &mut [u64], b: &[u64]) {
        a[0] = self.0.sub(a[0], b[0]);
    }
}

/// An odd p below 2^32, with a coefficient in each 64-bit lane.
#[derive(Clone, Copy)]
pub struct NarrowLanes<L: Lanes> {
    lanes: L,
    p: L::V,
    inverse: L::V,
    /// Whether four products fit a lane.
    has_spare_bit: bool,
    /// Whether they fit half of one.
    is_small: bool,
}

impl<L: Lanes> NarrowLanes<L> {
    #[inline(always)]
    fn accumulate(self, sum: &mut [L::V; 2], value: L::V) {
        let l = self.lanes;
        *sum = [l.add64(sum[0], value), l.add64(sum[1], l.shr64(value, 32))];
    }

    /// The high half of the multiple of p that has the low half of `value`: below p.
    #[inline(always)]
    fn cancelling(self, value: L::V) -> L::V {
        let l = self.lanes;
        l.shr64(l.mul_even(l.mul_low32(value, self.inverse), self.p), 32)
    }

    /// `value` / 2^32, reduced, for a value below 2^32 p.
    #[inline(always)]
    fn montgomery(self, value: L::V) -> L::V {
        let l = self.lanes;
        let signed = l.sub64(l.shr64(value, 32), self.cancelling(value));
        l.add64(signed, l.and(self.p, l.shr64(signed, 32)))
    }
}

impl<L: Lanes> Arithmetic for NarrowLanes<L> {
    /// The sum modulo 2^64, and the sum of the products' high halves.
    type Sum = [L::V; 2];
    const BLOCK: usize = L::N / 2;
    const IS_BRIEF: bool = true;

    #[inline(always)]
    fn width(self) -> usize {
        1
    }

    #[inline(always)]
    fn sum(self) -> Self::Sum {
        [self.lanes.splat32(0); 2]
    }

    #[inline(always)]
    fn add_products(self, sum: &mut Self::Sum, weight: &[u64], row: &[u64]) {
        let l = self.lanes;
        self.accumulate(sum, l.mul_even(l.load(row), l.splat64(weight[0])));
    }

    #[inline(always)]
    fn add_lanewise(self, sum: &mut Self::Sum, a: &[u64], b: &[u64]) {
        let l = self.lanes;
        self.accumulate(sum, l.mul_even(l.load(a), l.load(b)));
    }

    #[inline(always)]
    fn add_four(self, sum: &mut Self::Sum, weights: &[u64], rows: [&[u64]; 4]) {
        let (l, mut total) = (self.lanes, self.lanes.splat32(0));
        for (&weight, row) in weights.iter().zip(rows) {
            let product = l.mul_even(l.load(row), l.splat64(weight));
            match self.has_spare_bit {
                true => total = l.add64(total, product),
                false => self.accumulate(sum, product),
            }
        }
        self.accumulate(sum, total);
    }

    #[inline(always)]
    fn reduce(self, sum: &mut Self::Sum, out: &mut [u64]) {
        let (l, [wrapped, highs]) = (self.lanes, std::mem::replace(sum, self.sum()));
        let upper = l.add64(highs, l.shr64(l.sub64(wrapped, l.shl64(highs, 32)), 32));
        l.store(out, self.montgomery(l.sub64(l.add64(upper, self.p), self.cancelling(wrapped))));
    }

    #[inline(always)]
    fn eliminate(
        self,
        sum: &mut Self::Sum,
        (a, len): (&mut [u64], usize),
        shifted: &[u64],
        [s, t, u]: [&[u64]; 3],
    ) {
        if !self.has_spare_bit {
            return eliminate_exactly(self, sum, (a, len), shifted, [s, t, u]);
        }
        let (l, block, len) = (self.lanes, Self::BLOCK, len.next_multiple_of(Self::BLOCK));
        let [s, t, u] = [l.splat64(s[0]), l.splat64(t[0]), l.splat64(u[0])];
        let rows = shifted[1..=len].chunks_exact(block).zip(shifted.chunks_exact(block));
        let rows = a[..len].chunks_exact_mut(block).zip(rows);
        if self.is_small {
            // With no high half, what would cancel the sum is minus its reduction.
            let inverse = self.inverse;
            let [s, t, u] =
                [l.mul_low32(s, inverse), l.mul_low32(t, inverse), l.mul_low32(u, inverse)];
            for (a, (b, c)) in rows {
                let others = l.add64(l.mul_even(l.load(b), t), l.mul_even(l.load(c), u));
                let quotient = l.add64(others, l.mul_even(l.load(a), s));
                l.store(a, l.shr64(l.mul_even(quotient, self.p), 32));
            }
            return;
        }
        for (a, (b, c)) in rows {
            let others = l.add64(l.mul_even(l.load(b), t), l.mul_even(l.load(c), u));
            let total = l.add64(others, l.mul_even(l.load(a), s));
            // The high halves are below 2p, which fits 32 bits.
            let high = l.shr64(total, 32);
            let signed = l.sub32(l.min32(high, l.sub32(high, self.p)), self.cancelling(total));
            l.store(a, l.min32(signed, l.add32(signed, self.p)));
        }
    }
}
