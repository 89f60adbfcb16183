//! Montgomery arithmetic modulo a composite of several words. Up to eight, a value is an array
//! that stays in registers; a longer one is on the heap.

use super::modular::ModuloComposite;
use crate::numbers::{limbs, MultiPrime};
use crate::runtime::{interrupt, Natural};

/// Modulo an odd number of at most `N` words, with the radix 2^(64 `N`).
pub struct Fixed<const N: usize> {
    words: [u64; N],
    minus_inverse: u64,
}

fn padded<const N: usize>(value: &Natural) -> [u64; N] {
    let words = value.to_words();
    std::array::from_fn(|i| words.get(i).copied().unwrap_or(0))
}

/// Adds `factor` times `a`, and returns the word that is carried out.
#[inline(always)]
fn add_multiple<const N: usize>(sum: &mut [u64; N], a: &[u64; N], factor: u64) -> u64 {
    sum.iter_mut().zip(a).fold(0, |carry, (sum, &a)| {
        let total = u128::from(a) * u128::from(factor) + u128::from(*sum) + u128::from(carry);
        *sum = total as u64;
        (total >> 64) as u64
    })
}

impl<const N: usize> Fixed<N> {
    pub fn new(modulus: &Natural) -> Fixed<N> {
        let words = padded(modulus);
        Fixed { words, minus_inverse: limbs::word_inverse(words[0]).wrapping_neg() }
    }

    /// From below twice the modulus, with `overflow` as the highest bit, and without a branch.
    #[inline(always)]
    fn reduced(&self, mut a: [u64; N], overflow: bool) -> [u64; N] {
        let borrow = limbs::sub(&mut a, &self.words);
        limbs::add_masked(&mut a, &self.words, u64::from(borrow & !overflow).wrapping_neg());
        a
    }
}

impl<const N: usize> ModuloComposite for Fixed<N> {
    type Value = [u64; N];

    fn modulus(&self) -> Natural {
        Natural::from_words(&self.words)
    }

    fn encode(&self, value: &Natural) -> [u64; N] {
        padded(&value.shl(64 * N).rem(&self.modulus()))
    }

    fn decode(&self, a: &[u64; N]) -> Natural {
        Natural::from_words(&self.mul(a, &std::array::from_fn(|i| u64::from(i == 0))))
    }

    #[inline]
    fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut sum = *a;
        let overflow = limbs::add_masked(&mut sum, b, !0);
        self.reduced(sum, overflow)
    }

    #[inline]
    fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut difference = *a;
        let borrow = limbs::sub(&mut difference, b);
        limbs::add_masked(&mut difference, &self.words, u64::from(borrow).wrapping_neg());
        difference
    }

    /// For each word of `b`: add its multiple of `a`, cancel the lowest word, and drop that.
    #[inline]
    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (mut sum, mut overflow) = ([0; N], 0);
        for &word in b {
            let first = add_multiple(&mut sum, a, word);
            let cancelling = sum[0].wrapping_mul(self.minus_inverse);
            let second = add_multiple(&mut sum, &self.words, cancelling);
            let top = overflow + u128::from(first) + u128::from(second);
            sum = std::array::from_fn(|i| sum.get(i + 1).copied().unwrap_or(top as u64));
            overflow = top >> 64;
        }
        self.reduced(sum, overflow != 0)
    }
}

impl ModuloComposite for MultiPrime {
    type Value = Vec<u64>;

    fn modulus(&self) -> Natural {
        self.value.clone()
    }

    fn encode(&self, value: &Natural) -> Vec<u64> {
        MultiPrime::encode(self, value)
    }

    fn decode(&self, a: &Vec<u64>) -> Natural {
        MultiPrime::decode(self, a)
    }

    fn add(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        let mut sum = a.clone();
        MultiPrime::add(self, &mut sum, b);
        sum
    }

    fn sub(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        let mut difference = a.clone();
        MultiPrime::sub(self, &mut difference, b);
        difference
    }

    fn mul(&self, a: &Vec<u64>, b: &Vec<u64>) -> Vec<u64> {
        interrupt::poll(a.len());
        let mut product = a.clone();
        self.scale(&mut product, b);
        product
    }
}
