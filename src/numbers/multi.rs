//! Montgomery arithmetic modulo an odd number of n words. The radix is R = 2^(64(n+1)): the extra
//! word lets one reduction take a sum of up to 2^64 products. Values are slices of n words.

use super::{columns, limbs};
use crate::runtime::{limits, Natural};

/// The words of a sum of products, for the longest p and for the longest that is unrolled.
pub const LONGEST_SUM: usize = 2 * limits::CHARACTERISTIC_BITS / 64 + 1;
pub const SHORT_SUM: usize = 2 * columns::UNROLLED + 1;

#[derive(Clone)]
pub struct MultiPrime {
    pub value: Natural,
    pub words: Vec<u64>,
    minus_inverse: u64,
    /// R^2 mod p.
    radix_squared: Vec<u64>,
    kernels: Kernels,
}

/// The functions of `columns` for one length.
#[derive(Clone, Copy)]
struct Kernels {
    add_product: fn(usize, &mut [u64], &[u64], &[u64]),
    add_square: fn(usize, &mut [u64], &[u64]),
    reduce: fn(&[u64], u64, &mut [u64], &mut [u64]),
}

impl Kernels {
    fn of<const N: usize>() -> Kernels {
        Kernels {
            add_product: columns::add_product::<N>,
            add_square: columns::add_square::<N>,
            reduce: columns::reduce::<N>,
        }
    }

    fn new(len: usize) -> Kernels {
        match len {
            2 => Kernels::of::<2>(),
            3 => Kernels::of::<3>(),
            4 => Kernels::of::<4>(),
            5 => Kernels::of::<5>(),
            6 => Kernels::of::<6>(),
            7 => Kernels::of::<7>(),
            8 => Kernels::of::<8>(),
            9 => Kernels::of::<9>(),
            _ => Kernels::of::<0>(),
        }
    }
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
        let words = value.to_words();
        let mut radix_squared =
            Natural::from(1).shl(128 * (words.len() + 1)).rem(&value).to_words();
        radix_squared.resize(words.len(), 0);
        MultiPrime {
            minus_inverse: limbs::word_inverse(words[0]).wrapping_neg(),
            kernels: Kernels::new(words.len()),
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
            let (carry, borrow) = (limbs::add_masked(a, b, !0), limbs::sub(a, p));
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
        (self.kernels.add_product)(self.words.len(), sum, a, b);
    }

    #[inline]
    pub fn add_square(&self, sum: &mut [u64], a: &[u64]) {
        (self.kernels.add_square)(self.words.len(), sum, a);
    }

    /// Sets `out` to `sum` / R, and leaves the sum zero.
    #[inline]
    pub fn reduce(&self, sum: &mut [u64], out: &mut [u64]) {
        (self.kernels.reduce)(&self.words, self.minus_inverse, sum, out);
    }
}
