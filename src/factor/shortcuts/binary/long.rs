//! Polynomials of several words.
//!
//! Four degrees share a product. At y = x^(2^d), a polynomial A(y) with the roots x, x^2, x^4 and
//! x^8 is a multiple of the factors of degrees d - 3 to d. If the sums of three of those roots are
//! roots as well, A is affine: its terms are y, y^2, y^4 and y^8, which the scan makes anyway, and
//! each coefficient fits in a word. The further roots may let a factor of a higher degree through.

use super::word::even_bits;
use super::{Bits, X};
use crate::kernels::carryless::barrett::{Barrett, Residue};
use crate::kernels::carryless::{self, euclid};
use crate::runtime::{interrupt, Random};
use crate::strategy::tuning::Settings;

/// The coefficients of y, y^2, y^4 and y^8 in A, and its constant term.
const AFFINE: ([u64; 4], u64) =
    ([0x776_0667_1000, 0x17d_135e_3100, 0x1_017a_6e50, 1], 0xb08_5610_0000);

fn trimmed(mut a: Vec<u64>) -> Vec<u64> {
    carryless::trim(&mut a);
    a
}

fn lift(modulus: &Barrett, a: &Residue) -> Vec<u64> {
    trimmed(modulus.words(a).to_vec())
}

/// A multiple of the factors of `f` with the next `steps` degrees. `power` moves on that far.
fn loose_product(modulus: &mut Barrett, power: &mut Vec<u64>, steps: usize) -> Vec<u64> {
    let mut powers = [&power[..], &[], &[], &[]].map(|a| modulus.residue(a));
    let [mut spare, mut product] = [&[][..], &[1]].map(|a| modulus.residue(a));
    for step in 1..steps.next_multiple_of(4) + 4 {
        modulus.square(&mut spare, &powers[(step - 1) % 4]);
        std::mem::swap(&mut spare, &mut powers[step % 4]);
        if step == steps {
            *power = lift(modulus, &powers[step % 4]);
        }
        if step % 4 == 3 && step > 3 {
            modulus.combine(&mut spare, &AFFINE.0, &powers);
            spare.words_mut()[0] ^= AFFINE.1;
            modulus.scale(&mut product, &spare);
        }
    }
    lift(modulus, &product)
}

/// The product of y + x over the next `steps` squares y of `power`.
fn exact_product(modulus: &mut Barrett, power: &[u64], steps: usize) -> Vec<u64> {
    let [mut power, mut term, mut product] = [power, &[], &[1]].map(|a| modulus.residue(a));
    for _ in 0..steps {
        modulus.square(&mut term, &power);
        std::mem::swap(&mut term, &mut power);
        power.words_mut()[0] ^= X;
        modulus.scale(&mut product, &power);
        power.words_mut()[0] ^= X;
    }
    lift(modulus, &product)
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

    fn factors_up_to(
        &self,
        power: &mut Self,
        cleared: usize,
        end: usize,
        settings: Settings,
    ) -> Self {
        let (backend, steps) = (settings.backend, end - cleared);
        interrupt::poll(steps * self.len());
        power.divide(self, settings);
        let mut start = power.clone();
        let found =
            self.gcd(loose_product(&mut Barrett::new(backend, self), power, steps), settings);
        if found.degree() <= end {
            return found;
        }
        start.divide(&found, settings);
        found.gcd(exact_product(&mut Barrett::new(backend, &found), &start, steps), settings)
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
