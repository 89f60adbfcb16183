//! Polynomials of several words.

use super::word::even_bits;
use super::{Bits, X};
use crate::carryless::barrett::{Barrett, Residue};
use crate::carryless::{self, euclid};
use crate::interrupt;
use crate::random::Random;
use crate::tuning::Settings;

fn trimmed(mut a: Vec<u64>) -> Vec<u64> {
    carryless::trim(&mut a);
    a
}

fn lift(modulus: &Barrett, a: &Residue) -> Vec<u64> {
    trimmed(modulus.words(a).to_vec())
}

impl Bits for Vec<u64> {
    fn from_word(word: u64) -> Self {
        trimmed(vec![word])
    }

    fn words(&self) -> &[u64] {
        self
    }

    fn halves(&self) -> [Self; 2] {
        [0, 1].map(|parity| {
            let gather = |sum: u64, word: &u64| sum << 32 | even_bits(word >> parity);
            trimmed(self.chunks(2).map(|pair| pair.iter().rev().fold(0, gather)).collect())
        })
    }

    fn gcd(&self, mut other: Self, settings: Settings) -> Self {
        let mut gcd = self.clone();
        euclid::run(settings, [&mut gcd, &mut other], &mut [], 0);
        gcd
    }

    fn divide(&mut self, divisor: &Self, settings: Settings) -> Self {
        carryless::divide(settings.backend, self, divisor)
    }

    /// Two degrees share a product. For y = x^(2^d), they make (y + x)(y + x^2), which is
    /// y^2 + (x^2 + x) y + x^3, and y^2 is the next power.
    fn interval(&self, power: &mut Self, steps: usize, settings: Settings) -> Self {
        power.divide(self, settings);
        let mut modulus = Barrett::new(settings.backend, self);
        let [mut y, mut next, mut term, mut product] =
            [&power[..], &[], &[], &[1]].map(|a| modulus.residue(a));
        if steps % 2 == 1 {
            modulus.square(&mut product, &y);
            y = modulus.residue(modulus.words(&product));
            product.words_mut()[0] ^= X;
        }
        modulus.square(&mut next, &y);
        for _ in 0..steps / 2 {
            interrupt::poll(self.len());
            modulus.square(&mut y, &next);
            modulus.square(&mut next, &y);
            modulus.multiply_add(&mut term, X << 1 | X, [&y, &next]);
            term.words_mut()[0] ^= X << 2;
            modulus.scale(&mut product, &term);
        }
        *power = lift(&modulus, &y);
        lift(&modulus, &product)
    }

    fn random_trace(&self, terms: usize, random: &mut Random, settings: Settings) -> Self {
        let mut modulus = Barrett::new(settings.backend, self);
        let mut sum: Self = (0..self.degree().div_ceil(64)).map(|_| random.word()).collect();
        let (mut power, mut next) = (modulus.residue(&sum), modulus.residue(&[]));
        for _ in 1..terms {
            interrupt::poll(self.len());
            modulus.square(&mut next, &power);
            carryless::xor(settings.backend, &mut sum, modulus.words(&next));
            std::mem::swap(&mut power, &mut next);
        }
        trimmed(sum)
    }
}
