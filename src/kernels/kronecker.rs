//! Products of polynomials with integer coefficients of any size, by Kronecker substitution.
//!
//! Each coefficient is cut into short signed digits, which stand in a slot wide enough for those of
//! a product. One convolution modulo M, the product of two transform primes, gives the sums of
//! products of digits, which stay below M / 2 in size.

use super::ntt::Planner;
use super::residue::{Codec, Codecs, PrimeLists, WordCodec};
use crate::numbers::limbs;
use crate::runtime::{interrupt, Integer, Natural};
use crate::simd::zeroed_words;
use crate::strategy::tuning::Settings;
use std::ops::Range;
use std::sync::Arc;

/// Modulo the product of the first two transform primes, which those two therefore always serve.
struct TwoPrimes(WordCodec);

impl TwoPrimes {
    fn new(settings: Settings) -> TwoPrimes {
        let mut codec =
            WordCodec { backend: settings.backend, modulus: 1, is_prime: false, scale: 1 };
        codec.modulus = codec.lists().transform[..2].iter().product();
        TwoPrimes(codec)
    }
}

impl Codecs for TwoPrimes {
    fn lists(&self) -> &'static PrimeLists {
        self.0.lists()
    }

    fn word_prime(&self) -> Option<(u64, u64)> {
        None
    }

    fn modulus_and_scale(&self) -> [Natural; 2] {
        self.0.modulus_and_scale()
    }

    fn bits(&self) -> f64 {
        self.0.bits()
    }

    fn codec(&self, primes: &[u64], corrections: &[u64]) -> Box<dyn Codec> {
        self.0.codec(primes, corrections)
    }

    fn primes_needed(&self, primes: &[u64], _terms: usize) -> Option<usize> {
        (primes[0] == self.lists().transform[0]).then_some(2)
    }
}

/// How coefficients lie among the residues modulo M.
struct Layout {
    modulus: u64,
    digit_bits: usize,
    slot: usize,
}

impl Layout {
    /// With the longest digits whose sums fit, for coefficients of these `bits`, and `terms` products
    /// of them in a sum.
    fn new(modulus: u64, bits: [usize; 2], terms: usize) -> Layout {
        let counts = |digit_bits: usize| bits.map(|bits| bits.div_ceil(digit_bits).max(1));
        let fits = |&digit_bits: &usize| {
            let [a, b] = counts(digit_bits);
            (a.min(b) as u128 * terms as u128) << (2 * digit_bits) < u128::from(modulus / 2)
        };
        let digit_bits = (1..30).rfind(fits).expect("the operands fit in memory");
        Layout { modulus, digit_bits, slot: counts(digit_bits).iter().sum::<usize>() - 1 }
    }

    fn spread(&self, poly: &[Integer]) -> Vec<u64> {
        let (mut digits, mut used) = (zeroed_words(poly.len() * self.slot), 1);
        for (index, c) in poly.iter().enumerate() {
            let (words, count) = (c.size().to_words(), c.bits().div_ceil(self.digit_bits));
            interrupt::poll(count + 1);
            for (place, out) in digits[index * self.slot..][..count].iter_mut().enumerate() {
                let digit = u64::from(limbs::digit(&words, place, self.digit_bits as u32));
                *out = if c.is_negative() && digit > 0 { self.modulus - digit } else { digit };
            }
            used = index * self.slot + count.max(1);
        }
        digits.truncate(used);
        digits
    }

    /// The coefficient with these sums of digits.
    fn gather(&self, sums: &[u64]) -> Integer {
        interrupt::poll(sums.len());
        // The words are those of two's complement, and `pending` holds all that lies above them.
        let mut words = Vec::with_capacity(sums.len() * self.digit_bits / 64 + 2);
        let (mut pending, mut offset) = (0i128, 0);
        for &sum in sums {
            let wrap = if sum > self.modulus / 2 { self.modulus } else { 0 };
            pending += i128::from(sum.wrapping_sub(wrap) as i64) << offset;
            offset += self.digit_bits;
            if offset >= 64 {
                words.push(pending as u64);
                (pending, offset) = (pending >> 64, offset - 64);
            }
        }
        words.extend([pending as u64, (pending >> 64) as u64]);
        if pending < 0 {
            let complement = std::mem::take(&mut words);
            words.resize(complement.len(), 0);
            limbs::sub(&mut words, &complement);
        }
        Integer::new(Natural::from_words(&words), pending < 0)
    }
}

/// The coefficients `window` of the product, which lie within it. Neither operand is empty.
pub fn convolve(
    a: &[Integer],
    b: &[Integer],
    window: Range<usize>,
    settings: Settings,
) -> Vec<Integer> {
    let codecs = TwoPrimes::new(settings);
    let modulus = codecs.0.modulus;
    let bits = [a, b].map(|poly| poly.iter().map(Integer::bits).max().unwrap_or(0));
    let layout = Layout::new(modulus, bits, a.len().min(b.len()));
    let add = |sums: &mut [u64], piece: &[u64]| {
        for (sum, term) in sums.iter_mut().zip(piece) {
            *sum = (*sum + term).min((*sum + term).wrapping_sub(modulus));
        }
    };
    let planner =
        Planner::new(settings.backend, Arc::new(codecs), settings.crossovers.longest_transform);
    let sums = planner.multiply(&layout.spread(a), &layout.spread(b), 1, &add);
    let mut slots = sums.chunks(layout.slot).skip(window.start);
    window.map(|_| layout.gather(slots.next().unwrap_or_default())).collect()
}
