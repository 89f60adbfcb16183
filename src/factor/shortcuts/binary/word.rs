//! Polynomials of degree below 64, in a register.

use super::{Bits, X};
use crate::kernels::carryless::euclid::word_gcd;
use crate::kernels::carryless::reciprocal_word;
use crate::runtime::Random;
use crate::simd::{dispatch, Carryless};
use crate::strategy::tuning::Settings;

/// The bits in the even places, moved together.
pub fn even_bits(word: u64) -> u64 {
    let mask = |width: u32| u64::MAX / ((1 << width) + 1);
    [1, 2, 4, 8, 16].iter().fold(word & mask(1), |a, &width| (a | a >> width) & mask(2 * width))
}

/// Barrett's method modulo x^64 + `low`, which is f times a power of x.
struct Modulus<C> {
    c: C,
    low: u64,
    reciprocal: u64,
}

impl<C: Carryless> Modulus<C> {
    #[inline(always)]
    fn new(c: C, f: u64) -> Self {
        let low = f << f.leading_zeros() << 1;
        Modulus { c, low, reciprocal: reciprocal_word(c, low) }
    }

    #[inline(always)]
    fn mul(&self, a: u64, b: u64) -> u64 {
        let product = self.c.word_product(a, b);
        let high = (product >> 64) as u64;
        let quotient = high ^ (self.c.word_product(high, self.reciprocal) >> 64) as u64;
        (product ^ self.c.word_product(quotient, self.low)) as u64
    }
}

/// A smooth `f` divides f' times the x^(2^d) + x, for the d in the upper half of the degrees allowed. So
/// does one whose longer factors are all squares.
pub fn may_be_smooth(f: u64, bound: usize, settings: Settings) -> bool {
    f.ilog2() as usize <= bound
        || dispatch!(settings.backend, l => {
            let modulus = Modulus::new(l, f);
            let (mut power, mut product) = (X, f >> 1 & (u64::MAX / 3));
            for degree in 1..=bound {
                power = modulus.mul(power, power);
                if 2 * degree > bound {
                    product = modulus.mul(product, power ^ X);
                }
            }
            modulus.mul(product, X << f.leading_zeros()) == 0
        })
}

impl Bits for u64 {
    fn from_word(word: u64) -> u64 {
        word
    }

    fn words(&self) -> &[u64] {
        std::slice::from_ref(self)
    }

    fn halves(&self) -> [u64; 2] {
        [even_bits(*self), even_bits(self >> 1)]
    }

    fn gcd(&self, other: u64, _: Settings) -> u64 {
        word_gcd(*self, other)
    }

    fn divide(&mut self, divisor: &u64, _: Settings) -> u64 {
        let mut quotient = 0;
        while let Some(shift) = divisor.leading_zeros().checked_sub(self.leading_zeros()) {
            (*self, quotient) = (*self ^ divisor << shift, quotient | 1 << shift);
        }
        quotient
    }

    fn factors_up_to(
        &self,
        power: &mut u64,
        cleared: usize,
        end: usize,
        settings: Settings,
    ) -> u64 {
        let product = dispatch!(settings.backend, l => {
            let (modulus, mut product) = (Modulus::new(l, *self), 1);
            for _ in cleared..end {
                *power = modulus.mul(*power, *power);
                product = modulus.mul(product, *power ^ X);
            }
            product
        });
        self.gcd(product, settings)
    }

    fn random_trace(&self, terms: usize, random: &mut Random, settings: Settings) -> u64 {
        let a = random.word();
        dispatch!(settings.backend, l => {
            let (modulus, mut sum) = (Modulus::new(l, *self), a);
            for _ in 1..terms {
                sum = modulus.mul(sum, sum) ^ a;
            }
            sum
        })
    }
}
