//! Coefficients modulo any integer, held as they are. They serve where Montgomery's form does not:
//! an even modulus, or one that is longer than the residue number systems reach.

use super::coefficients::{convolve_by_dots, Coefficients, EuclideanCoefficients};
use super::Elem;
use crate::kernels::kronecker;
use crate::kernels::residue::{Codecs, MultiCodec, WordCodec};
use crate::numbers::limbs;
use crate::runtime::{interrupt, Integer, Natural, Reducer};
use crate::strategy::tuning::{self, Settings};
use std::ops::Range;
use std::sync::Arc;

pub struct PlainCoefficients {
    modulus: Natural,
    words: Vec<u64>,
    reducer: Reducer,
    settings: Settings,
}

impl PlainCoefficients {
    /// `modulus` is at least 2.
    pub fn new(modulus: Natural, settings: Settings) -> PlainCoefficients {
        let (words, reducer) = (modulus.to_words(), Reducer::new(&modulus));
        PlainCoefficients { modulus, words, reducer, settings }
    }

    /// Sets the one coefficient `out` to the residue of `value`.
    fn store(&self, out: &mut [u64], value: Natural) {
        interrupt::poll(8 * out.len());
        let words = self.reducer.reduce(value).to_words();
        out[..words.len()].copy_from_slice(&words);
        out[words.len()..].fill(0);
    }
}

impl Coefficients for PlainCoefficients {
    fn characteristic(&self) -> Natural {
        self.modulus.clone()
    }

    fn limbs(&self) -> usize {
        self.words.len()
    }

    fn has_residues(&self) -> bool {
        self.limbs() == 1
    }

    fn codecs(&self) -> Arc<dyn Codecs> {
        let backend = self.settings.backend;
        match self.words[..] {
            [modulus] => Arc::new(WordCodec { backend, modulus, is_prime: false, scale: 1 }),
            _ => Arc::new(MultiCodec::new(backend, self.modulus.clone(), 1.into())),
        }
    }

    fn transform_crossover(&self, weight: f64) -> usize {
        tuning::wide_transform_crossover(self.settings.crossovers.wide_transform, weight)
    }

    fn multiply_add_cost(&self) -> f64 {
        tuning::scalar_multiply_add_cost(self.limbs() + 1)
    }

    fn encode(&self, value: &Natural) -> Elem {
        let mut words = vec![0; self.limbs()];
        self.store(&mut words, value.clone());
        Elem::new(&words)
    }

    fn decode(&self, a: &Elem) -> Natural {
        Natural::from_words(a.words())
    }

    fn invert(&self, a: &Elem) -> Elem {
        self.encode(&self.decode(a).inverse_mod(&self.modulus).expect("it is a unit"))
    }

    fn add(&self, a: &mut [u64], b: &[u64]) {
        for (a, b) in a.chunks_exact_mut(self.limbs()).zip(b.chunks_exact(self.limbs())) {
            let carry = limbs::add(a, b, false);
            limbs::reduce_once(a, carry, &self.words);
        }
    }

    fn sub(&self, a: &mut [u64], b: &[u64]) {
        for (a, b) in a.chunks_exact_mut(self.limbs()).zip(b.chunks_exact(self.limbs())) {
            if limbs::sub(a, b) {
                limbs::add(a, &self.words, false);
            }
        }
    }

    fn scale(&self, a: &mut [u64], factor: &[u64]) {
        let factor = Natural::from_words(factor);
        for a in a.chunks_exact_mut(self.limbs()) {
            self.store(a, Natural::from_words(a).mul(&factor));
        }
    }

    fn reversed_dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let pairs = a.chunks_exact(self.limbs()).zip(b.rchunks_exact(self.limbs()));
        let product = |(a, b)| Natural::from_words(a).mul(&Natural::from_words(b));
        self.store(out, pairs.map(product).fold(Natural::default(), |sum, term| sum.add(&term)));
    }

    fn convolve(&self, a: &[u64], b: &[u64], window: Range<usize>) -> Vec<u64> {
        let n = self.limbs();
        let shortest = (a.len().min(b.len()) / n).min(window.len());
        if shortest < self.settings.crossovers.kronecker {
            return convolve_by_dots(self, a, b, window);
        }
        let mut out = vec![0; window.len() * n];
        let [a, b]: [Vec<Integer>; 2] =
            [a, b].map(|poly| poly.chunks(n).map(|c| Natural::from_words(c).into()).collect());
        let sums = kronecker::convolve(&a, &b, window, self.settings);
        out.chunks_exact_mut(n).zip(sums).for_each(|(out, sum)| self.store(out, sum.size()));
        out
    }
}

impl EuclideanCoefficients for PlainCoefficients {
    fn half_gcd_crossover(&self) -> usize {
        self.settings.crossovers.general_half_gcd
    }

    fn is_known_prime(&self) -> bool {
        false
    }
}
