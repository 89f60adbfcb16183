//! Montgomery arithmetic modulo an odd number of n words. The radix is R = 2^(64(n+1)): the extra
//! word lets one reduction take a sum of up to 2^64 products. Values are slices of n words.

use super::{bands, limbs, stein};
use crate::runtime::{limits, Natural};
use crate::simd::Chains;
use crate::strategy::tuning;

/// The words of a sum of products, for the longest p and for the longest that is unrolled.
pub const LONGEST_SUM: usize = 2 * limits::CHARACTERISTIC_BITS / 64 + 1;
pub const SHORT_SUM: usize = 2 * bands::UNROLLED + 1;

#[derive(Clone)]
pub struct MultiPrime {
    pub value: Natural,
    pub words: Vec<u64>,
    minus_inverse: u64,
    /// R^2 mod p.
    radix_squared: Vec<u64>,
    chains: Chains,
    kernels: Kernels,
}

type AddProduct = fn(Chains, usize, &mut [u64], &[u64], &[u64]);
type Reduce = fn(Chains, (&[u64], u64), &mut [u64], &mut [u64]);

/// The functions of `bands` for one modulus.
#[derive(Clone, Copy)]
struct Kernels {
    add_product: AddProduct,
    reduce: Reduce,
}

impl Kernels {
    fn of<const N: usize>() -> Kernels {
        Kernels { add_product: bands::add_product::<N>, reduce: bands::reduce::<N> }
    }

    fn new(p: &[u64]) -> Kernels {
        let general = match p.len() {
            2 => Kernels::of::<2>(),
            3 => Kernels::of::<3>(),
            4 => Kernels::of::<4>(),
            5 => Kernels::of::<5>(),
            6 => Kernels::of::<6>(),
            7 => Kernels::of::<7>(),
            8 => Kernels::of::<8>(),
            9 => Kernels::of::<9>(),
            _ => Kernels::of::<0>(),
        };
        Kernels {
            reduce: if is_sparse(p) { bands::reduce_sparse } else { general.reduce },
            ..general
        }
    }
}

/// Whether it is such as 2^k - c, and long enough for a reduction in linear time.
fn is_sparse(p: &[u64]) -> bool {
    p.len() >= tuning::SPARSE_PRIME_WORDS && p[1..p.len() - 1].iter().all(|&word| word == u64::MAX)
}

/// Runs `$body` with `$p` as the modulus. Common lengths get copies in which the length is a
/// constant, so that their loops unroll.
macro_rules! with_length {
    ($prime:expr, $p:ident => $body:expr) => {
        with_length!($prime, $p => $body; 2 3 4 6 8)
    };
    ($prime:expr, $p:ident => $body:expr; $($n:literal)*) => {
        match $prime.words.len() {
            $($n => {
                let $p = &$prime.words[..$n];
                $body
            })*
            _ => {
                let $p = &$prime.words[..];
                $body
            }
        }
    };
}

impl MultiPrime {
    pub fn new(value: Natural) -> MultiPrime {
        MultiPrime::with_chains(value, Chains::detect())
    }

    pub fn reduces_in_linear_time(&self) -> bool {
        is_sparse(&self.words)
    }

    fn with_chains(value: Natural, chains: Chains) -> MultiPrime {
        let words = value.to_words();
        let mut radix_squared =
            Natural::from(1).shl(128 * (words.len() + 1)).rem(&value).to_words();
        radix_squared.resize(words.len(), 0);
        MultiPrime {
            minus_inverse: limbs::word_inverse(words[0]).wrapping_neg(),
            chains,
            kernels: Kernels::new(&words),
            value,
            words,
            radix_squared,
        }
    }

    /// Any integer, into Montgomery form.
    pub fn encode(&self, value: &Natural) -> Vec<u64> {
        let mut words = value.rem(&self.value).to_words();
        words.resize(self.words.len(), 0);
        self.scale(&mut words, &self.radix_squared);
        words
    }

    pub fn decode(&self, a: &[u64]) -> Natural {
        let mut words = vec![0; self.words.len()];
        words[0] = 1;
        self.scale(&mut words, a);
        Natural::from_words(&words)
    }

    /// Adds each value of `b` to that of `a`.
    pub fn add(&self, a: &mut [u64], b: &[u64]) {
        with_length!(self, p => for (a, b) in a.chunks_exact_mut(p.len()).zip(b.chunks_exact(p.len())) {
            let (carry, borrow) = (limbs::add(a, b, false), limbs::sub(a, p));
            limbs::add_masked(a, p, u64::from(borrow && !carry).wrapping_neg());
        });
    }

    /// Subtracts each value of `b` from that of `a`.
    pub fn sub(&self, a: &mut [u64], b: &[u64]) {
        with_length!(self, p => for (a, b) in a.chunks_exact_mut(p.len()).zip(b.chunks_exact(p.len())) {
            let borrow = limbs::sub(a, b);
            limbs::add_masked(a, p, u64::from(borrow).wrapping_neg());
        });
    }

    /// Multiplies each value of `a` by `factor`.
    pub fn scale(&self, a: &mut [u64], factor: &[u64]) {
        self.with_sum(|sum| {
            for a in a.chunks_exact_mut(self.words.len()) {
                self.add_product(sum, a, factor);
                self.reduce(sum, a);
            }
        });
    }

    /// Of one value.
    pub fn square(&self, a: &mut [u64]) {
        self.with_sum(|sum| {
            self.add_square(sum, a);
            self.reduce(sum, a);
        });
    }

    /// Of one value, which is a unit.
    pub fn invert(&self, a: &mut [u64]) {
        stein::invert(a, &self.words, self.minus_inverse);
        // That has the factor 1 / R, and each product makes it R times as much.
        (0..2).for_each(|_| self.scale(a, &self.radix_squared));
    }

    /// Of one value, modulo a prime. The factor R is a square.
    pub fn is_square(&self, a: &[u64]) -> bool {
        stein::jacobi(a, &self.words) >= 0
    }

    /// Sets `out` to the sum of the products of the values of `a` with those of `b` reversed.
    pub fn reversed_dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let pairs = a.chunks_exact(self.words.len()).zip(b.rchunks_exact(self.words.len()));
        self.with_sum(|sum| {
            pairs.for_each(|(a, b)| self.add_product(sum, a, b));
            self.reduce(sum, out);
        });
    }

    #[inline(always)]
    fn with_sum(&self, work: impl FnOnce(&mut [u64])) {
        match self.sum_len() {
            len if len <= SHORT_SUM => work(&mut [0; SHORT_SUM]),
            len if len <= LONGEST_SUM => work(&mut [0; LONGEST_SUM]),
            // Only a test of primality meets a number past the longest characteristic.
            len => work(&mut vec![0; len]),
        }
    }

    /// The words of a sum of products.
    #[inline]
    pub fn sum_len(&self) -> usize {
        2 * self.words.len() + 1
    }

    #[inline]
    pub fn add_product(&self, sum: &mut [u64], a: &[u64], b: &[u64]) {
        (self.kernels.add_product)(self.chains, self.words.len(), sum, a, b);
    }

    #[inline]
    pub fn add_square(&self, sum: &mut [u64], a: &[u64]) {
        match self.words.len() {
            n if n >= tuning::HALVED_SQUARE_WORDS => bands::add_square(self.chains, n, sum, a),
            _ => self.add_product(sum, a, a),
        }
    }

    /// Sets `out` to `sum` / R, and leaves the sum zero.
    #[inline]
    pub fn reduce(&self, sum: &mut [u64], out: &mut [u64]) {
        (self.kernels.reduce)(self.chains, (&self.words, self.minus_inverse), sum, out);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::Random;

    #[test]
    fn sums_of_products_agree_with_integers_at_every_length() {
        let (random, one) = (&mut Random::new(1), Natural::from(1));
        let mut any = |n| Natural::from_words(&Vec::from_iter((0..n).map(|_| random.word())));
        for n in (1..=26).chain([32, 128, 129]) {
            let below = |bits: usize, c: u64| one.shl(64 * n - bits).sub(&c.into());
            let sparse = [below(0, 1), below(0, u64::MAX - 2), below(1, 19), below(62, 1)];
            let dense = [one.shl(64 * n - 63).add(&one), any(n).shr(1).shl(1).add(&one)];
            for p in sparse.into_iter().chain(dense) {
                let values = [0.into(), one.clone(), p.sub(&one), p.shr(1), any(n).rem(&p)];
                for chains in [Chains::PORTABLE, Chains::detect()] {
                    check(&MultiPrime::with_chains(p.clone(), chains), &values);
                }
            }
        }
    }

    /// On the words as they are, so that the extreme values reach the kernels.
    fn check(ring: &MultiPrime, values: &[Natural]) {
        let (p, n) = (&ring.value, ring.words.len());
        let words = |value: &Natural| [value.to_words(), vec![0; n]].concat()[..n].to_vec();
        for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
            let (mut sum, mut out) = (vec![0; ring.sum_len()], vec![0; n]);
            (0..3).for_each(|_| ring.add_product(&mut sum, &words(a), &words(b)));
            (0..2).for_each(|_| ring.add_square(&mut sum, &words(b)));
            let total = a.mul(&3.into()).add(&b.shl(1)).mul(b);
            assert_eq!(Natural::from_words(&sum), total, "{p}");
            ring.reduce(&mut sum, &mut out);
            let out = Natural::from_words(&out);
            assert!(out < *p && sum.iter().all(|&word| word == 0), "{p}");
            assert_eq!(out.shl(64 * (n + 1)).rem(p), total.rem(p), "{p}");
        }
        for (a, expected) in values.iter().filter_map(|a| Some((a, a.inverse_mod(p)?))) {
            let mut inverse = ring.encode(a);
            ring.invert(&mut inverse);
            assert_eq!(ring.decode(&inverse), expected, "{p}");
        }
    }
}
