//! Primes of several words, in the ring's Montgomery form.

use super::arithmetic::{Arithmetic, Single};
use super::kernels::{run, Task};
use super::{ifma, Family, Form, Native};
use crate::numbers::MultiPrime;
use crate::strategy::tuning::{self, Settings};

/// A sum has `WORDS` words, since clearing the longest would show in a short product.
#[derive(Clone, Copy)]
pub struct Limbs<'a, const WORDS: usize>(pub &'a MultiPrime);

/// Evaluates `$body` with `$limbs` bound to the arithmetic of `$prime`.
macro_rules! with_limbs {
    ($prime:expr, $limbs:ident => $body:expr) => {
        if $prime.sum_len() <= $crate::numbers::SHORT_SUM {
            let $limbs =
                $crate::ring::native::multi::Limbs::<{ $crate::numbers::SHORT_SUM }>($prime);
            $body
        } else {
            let $limbs =
                $crate::ring::native::multi::Limbs::<{ $crate::numbers::LONGEST_SUM }>($prime);
            $body
        }
    };
}
pub(crate) use with_limbs;

impl Native {
    pub fn multi(prime: &MultiPrime, settings: Settings) -> Native {
        let (limbs, short) = (prime.words.len(), &settings.crossovers.short);
        let times = if prime.reduces_in_linear_time() { 2 } else { 1 };
        let is_native =
            !settings.backend.has_ifma() || limbs / times < settings.crossovers.ifma_words;
        let (family, longest): (Box<dyn Family>, _) = if is_native {
            (Box::new(prime.clone()), tuning::short_multi_crossover(short.multi, limbs))
        } else {
            let (family, most) = ifma::family(prime, settings.backend);
            (family, short.ifma.min(most))
        };
        let form = Form { words: limbs, limbs, slot_bits: 64 * limbs, is_native };
        Native::new(family, form, prime.value.clone(), &prime.encode(&1.into()), 1, longest)
    }
}

impl Family for MultiPrime {
    fn shape(&self) -> (usize, usize) {
        (self.words.len(), 1)
    }

    fn run(&self, task: Task) {
        with_limbs!(self, limbs => run(limbs, limbs, task))
    }

    fn invert(&self, a: &mut [u64]) -> bool {
        MultiPrime::invert(self, &mut a[..self.words.len()]);
        true
    }

    fn is_square(&self, a: &[u64]) -> Option<bool> {
        Some(MultiPrime::is_square(self, &a[..self.words.len()]))
    }
}

impl<const WORDS: usize> Arithmetic for Limbs<'_, WORDS> {
    type Sum = [u64; WORDS];

    #[inline(always)]
    fn width(self) -> usize {
        self.0.words.len()
    }

    #[inline(always)]
    fn sum(self) -> Self::Sum {
        [0; WORDS]
    }

    #[inline(always)]
    fn add_products(self, sum: &mut Self::Sum, weight: &[u64], row: &[u64]) {
        self.0.add_product(sum, weight, row);
    }

    #[inline(always)]
    fn add_square(self, sum: &mut Self::Sum, a: &[u64]) {
        self.0.add_square(sum, a);
    }

    #[inline(always)]
    fn reduce(self, sum: &mut Self::Sum, out: &mut [u64]) {
        self.0.reduce(sum, out);
    }
}

impl<const WORDS: usize> Single for Limbs<'_, WORDS> {
    #[inline(always)]
    fn add(self, a: &mut [u64], b: &[u64]) {
        self.0.add(&mut a[..self.width()], b);
    }

    #[inline(always)]
    fn sub(self, a: &mut [u64], b: &[u64]) {
        self.0.sub(&mut a[..self.width()], b);
    }
}
