//! Montgomery arithmetic modulo an odd prime of n words. The radix is R = 2^(64(n+1)): the extra
//! word lets one reduction take a sum of up to 2^64 products. Values are slices of n words.

use super::limbs;
use crate::limits;
use crate::natural::Natural;

pub struct MultiPrime {
    pub value: Natural,
    pub words: Vec<u64>,
    minus_inverse: u64,
    /// R^2 mod p.
    radix_squared: Vec<u64>,
}

/// Runs `$body` with `$p` as the modulus and `$sum` as scratch space. Common lengths get copies
/// in which the length is a constant, so that their loops unroll.
macro_rules! with_length {
    ($prime:expr, $p:ident, $sum:ident => $body:expr) => {
        with_length!($prime, $p, $sum => $body; 2 3 4 6 8)
    };
    ($prime:expr, $p:ident, $sum:ident => $body:expr; $($n:literal)*) => {
        match $prime.words.len() {
            $($n => {
                let ($p, $sum) = (&$prime.words[..$n], &mut [0u64; 2 * $n + 2][..]);
                $body
            })*
            n => {
                let mut scratch = [0u64; 2 * limits::CHARACTERISTIC_BITS / 64 + 2];
                let ($p, $sum) = (&$prime.words[..], &mut scratch[..2 * n + 2]);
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
        with_length!(self, p, _sum => for (a, b) in a.chunks_exact_mut(p.len()).zip(b.chunks_exact(p.len())) {
            let (carry, borrow) = (limbs::add_masked(a, b, !0), limbs::sub(a, p));
            limbs::add_masked(a, p, u64::from(borrow && !carry).wrapping_neg());
        });
    }

    /// Subtracts each value of `b` from that of `a`.
    pub fn sub(&self, a: &mut [u64], b: &[u64]) {
        with_length!(self, p, _sum => for (a, b) in a.chunks_exact_mut(p.len()).zip(b.chunks_exact(p.len())) {
            let borrow = limbs::sub(a, b);
            limbs::add_masked(a, p, u64::from(borrow).wrapping_neg());
        });
    }

    /// Multiplies each value of `a` by `factor`.
    pub fn scale(&self, a: &mut [u64], factor: &[u64]) {
        with_length!(self, p, sum => for a in a.chunks_exact_mut(p.len()) {
            sum.fill(0);
            add_product(sum, a, &factor[..p.len()]);
            self.reduce(sum, p, a);
        });
    }

    /// Sets `out` to the sum of the products of the values of `a` with those of `b` reversed.
    pub fn reversed_dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        with_length!(self, p, sum => {
            for (a, b) in a.chunks_exact(p.len()).zip(b.rchunks_exact(p.len())) {
                add_product(sum, a, b);
            }
            self.reduce(sum, p, &mut out[..p.len()]);
        });
    }

    /// Sets `out` to `sum` / R.
    #[inline(always)]
    fn reduce(&self, sum: &mut [u64], p: &[u64], out: &mut [u64]) {
        let n = p.len();
        let mut carry = false;
        for i in 0..=n {
            let q = sum[i].wrapping_mul(self.minus_inverse);
            let overflow = limbs::add_multiple(&mut sum[i..i + n], p, q);
            carry = add_with_carry(&mut sum[i + n], overflow, carry);
        }
        out.copy_from_slice(&sum[n + 1..=2 * n]);
        limbs::reduce_once(out, carry, p);
    }
}

#[inline(always)]
fn add_with_carry(word: &mut u64, addend: u64, carry: bool) -> bool {
    let sum = u128::from(*word) + u128::from(addend) + u128::from(carry);
    *word = sum as u64;
    sum >> 64 != 0
}

#[inline(always)]
fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let n = a.len();
    let mut carry = false;
    for (i, &word) in b.iter().enumerate() {
        let overflow = limbs::add_multiple(&mut sum[i..i + n], a, word);
        carry = add_with_carry(&mut sum[i + n], overflow, carry);
    }
    sum[2 * n] += u64::from(carry);
}
