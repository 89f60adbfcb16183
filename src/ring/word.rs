//! Coefficients modulo a prime or an odd number below 2^64.

use super::coefficients::{convolve_by_dots, Coefficients, EuclideanCoefficients};
use super::dense::Dense;
use super::dots::Dots;
use super::native::{Base, Native};
use super::tableau::LazyTableau;
use super::{schoolbook, Elem, Polynomial, RingRef, Tableau};
use crate::kernels::matrix::HALF_LIMIT;
use crate::kernels::residue::{Codecs, Factor, Narrow, WordCodec};
use crate::numbers::WordPrime;
use crate::runtime::Natural;
use crate::simd::{dispatch, zeroed_words, BYTE_LIMIT};
use crate::strategy::tuning::{self, Settings};
use std::ops::Range;
use std::sync::Arc;

#[inline]
pub fn ring(prime: WordPrime, settings: Settings) -> RingRef {
    Arc::new(Dense::new(WordCoefficients::new(prime, settings), settings))
}

pub struct WordCoefficients {
    prime: WordPrime,
    /// Set where the 32-bit kernels apply.
    narrow: Option<Narrow>,
    /// 1 / 2^64, set where coefficients fit the byte kernels.
    unscale: Option<Factor>,
    is_prime: bool,
    settings: Settings,
}

impl WordCoefficients {
    #[inline]
    pub fn new(prime: WordPrime, settings: Settings) -> WordCoefficients {
        let narrow = (prime.p < schoolbook::LIMIT).then(|| Narrow::new(prime.p as u32));
        let unscale = narrow
            .filter(|_| prime.p < BYTE_LIMIT)
            .map(|narrow| narrow.factor(prime.decode(1) as u32));
        WordCoefficients { prime, narrow, unscale, is_prime: true, settings }
    }

    /// For a modulus that need not be prime.
    pub fn odd(modulus: u64, settings: Settings) -> WordCoefficients {
        WordCoefficients { is_prime: false, ..Self::new(WordPrime::new(modulus), settings) }
    }

    fn scales_in_lanes(&self, a: &[u64]) -> bool {
        (3..1 << 32).contains(&self.prime.p) && 2 * a.len() >= tuning::VECTOR_RUN
    }

    /// The compiler vectorises these loops once the instruction set is enabled.
    #[inline(always)]
    fn update(&self, a: &mut [u64], b: &[u64], operation: impl Fn(WordPrime, u64, u64) -> u64) {
        let (prime, long) = (self.prime, b.len() >= tuning::VECTOR_RUN);
        let pairs = a.iter_mut().zip(b);
        if long {
            return dispatch!(self.settings.backend, _l => for (a, &b) in pairs {
                *a = operation(prime, *a, b);
            });
        }
        pairs.for_each(|(a, &b)| *a = operation(prime, *a, b));
    }
}

impl Coefficients for WordCoefficients {
    #[inline]
    fn characteristic(&self) -> Natural {
        self.prime.p.into()
    }

    #[inline(always)]
    fn limbs(&self) -> usize {
        1
    }

    fn native(&self) -> Option<Native> {
        self.is_prime.then(|| Native::word(self.prime, self.settings))
    }

    fn native_base(&self) -> Option<Base> {
        Some(Base::Word(self.prime))
    }

    fn codecs(&self) -> Arc<dyn Codecs> {
        let (backend, scale) = (self.settings.backend, self.prime.decode(1));
        Arc::new(WordCodec { backend, modulus: self.prime.p, is_prime: self.is_prime, scale })
    }

    fn transform_crossover(&self, weight: f64) -> usize {
        let crossovers = self.settings.crossovers;
        match (self.unscale, self.narrow) {
            (Some(_), _) => crossovers.byte_transform * self.settings.backend.lanes() / 2,
            (None, Some(_)) => crossovers.narrow_transform[(weight as usize).clamp(1, 3) - 1],
            (None, None) => tuning::wide_transform_crossover(crossovers.wide_transform, weight),
        }
    }

    fn multiply_add_cost(&self) -> f64 {
        match self.narrow {
            Some(_) if self.unscale.is_some() => {
                0.3 * tuning::residue_multiply_add_cost(self.settings.backend)
            }
            Some(_) => 2.0 * tuning::residue_multiply_add_cost(self.settings.backend),
            None => tuning::scalar_multiply_add_cost(1),
        }
    }

    fn encode(&self, value: &Natural) -> Elem {
        self.integer(value.to_u64().unwrap_or_else(|| value.rem_word(self.prime.p)))
    }

    fn decode(&self, a: &Elem) -> Natural {
        self.prime.decode(a.word()).into()
    }

    fn integer(&self, value: u64) -> Elem {
        Elem::Word(self.prime.encode(value))
    }

    fn invert(&self, a: &Elem) -> Elem {
        Elem::Word(self.prime.invert(a.word()))
    }

    #[inline]
    fn add(&self, a: &mut [u64], b: &[u64]) {
        self.update(a, b, WordPrime::add);
    }

    #[inline]
    fn sub(&self, a: &mut [u64], b: &[u64]) {
        self.update(a, b, WordPrime::sub);
    }

    #[inline]
    fn scale(&self, a: &mut [u64], factor: &[u64]) {
        a.iter_mut().for_each(|a| *a = self.prime.mul(*a, factor[0]));
    }

    fn scaled(&self, a: &[u64], factor: &[u64]) -> Vec<u64> {
        let (prime, factor) = (self.prime, factor[0]);
        if !self.scales_in_lanes(a) {
            return a.iter().map(|&a| prime.mul(a, factor)).collect();
        }
        let mut multiple = zeroed_words(a.len());
        self.sub_multiple(&mut multiple, a, &[prime.neg(factor)]);
        multiple
    }

    fn scale_by_place(&self, a: &mut [u64], slot: usize, used: usize) {
        let prime = self.prime;
        let places = std::iter::successors(Some(prime.one), |&i| Some(prime.add(i, prime.one)));
        if slot == 1 {
            return a.iter_mut().zip(places).for_each(|(a, place)| *a = prime.mul(*a, place));
        }
        for (run, place) in a.chunks_mut(slot).zip(places).filter(|run| run.1 != prime.one) {
            match place {
                0 => run.fill(0),
                _ => run.iter_mut().take(used).for_each(|a| *a = prime.mul(*a, place)),
            }
        }
    }

    fn sub_multiple(&self, a: &mut [u64], b: &[u64], factor: &[u64]) {
        let (prime, factor) = (self.prime, factor[0]);
        if self.scales_in_lanes(b) {
            return dispatch!(self.settings.backend, l => schoolbook::sub_multiples(l, prime, a, [b], [factor]));
        }
        a.iter_mut().zip(b).for_each(|(a, &b)| *a = prime.sub(*a, prime.mul(b, factor)));
    }

    fn sub_linear_multiple(&self, a: &mut [u64], b: &[u64], factor: &[u64]) -> bool {
        let (prime, &[constant, slope], Some((first, a))) =
            (self.prime, factor, a.split_first_mut())
        else {
            return false;
        };
        *first = prime.sub(*first, prime.mul(b[0], constant));
        if self.narrow.is_some() && self.scales_in_lanes(a) {
            let (rows, factors) = ([&b[1..], b], [constant, slope]);
            dispatch!(self.settings.backend, l => schoolbook::sub_multiples(l, prime, a, rows, factors));
            return true;
        }
        let wide = |a: u64, b: u64| u128::from(a) * u128::from(b);
        for (a, b) in a.iter_mut().zip(b.windows(2)) {
            *a = prime
                .sub(*a, prime.reduce(prime.add_wide(wide(b[1], constant), wide(b[0], slope))));
        }
        true
    }

    fn classical_reach(&self) -> usize {
        match self.narrow.is_some() || self.settings.backend.has_ifma() {
            true => 1,
            false => tuning::WIDE_CLASSICAL_REACH,
        }
    }

    #[inline(always)]
    fn reversed_dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        out[0] = self.prime.dot(a.iter().copied().zip(b.iter().rev().copied()));
    }

    fn convolve(&self, a: &[u64], b: &[u64], window: Range<usize>) -> Vec<u64> {
        let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
        match (self.narrow.filter(|_| window.len() > 3), self.unscale) {
            (Some(narrow), Some(unscale))
                if (tuning::VECTOR_RUN..1 << 18).contains(&short.len()) =>
            {
                dispatch!(self.settings.backend, l => schoolbook::convolve_bytes(l, narrow, unscale, [short, long], window))
            }
            (Some(narrow), _) => {
                dispatch!(self.settings.backend, l => schoolbook::convolve(l, narrow, short, long, window))
            }
            _ => convolve_by_dots(self, a, b, window),
        }
    }

    fn combine_rows<'a>(
        &self,
        rows: impl Iterator<Item = &'a Polynomial> + Clone,
        weights: &[u64],
    ) -> Vec<u64> {
        let rows: Vec<&[u64]> = rows.map(|row| row.words()).collect();
        let column = |i: usize| rows.iter().map(move |row| row.get(i).copied().unwrap_or(0));
        let columns = rows.iter().map(|row| row.len()).max().unwrap_or(0);
        (0..columns).map(|i| self.prime.dot(column(i).zip(weights.iter().copied()))).collect()
    }

    fn dots(&self) -> Option<Dots> {
        let (backend, prime) = (self.settings.backend, self.prime);
        // Otherwise a matrix takes several products in each lane.
        let serves = prime.p >= HALF_LIMIT && !backend.has_ifma();
        self.narrow.filter(|_| serves).map(|narrow| Dots { backend, prime, narrow })
    }

    fn tableau(&self, rows: &[Polynomial], shape: [usize; 2]) -> Option<Box<dyn Tableau>> {
        let arithmetic = (self.settings.backend, self.prime, self.narrow?);
        (self.prime.p > 2).then(|| Box::new(LazyTableau::new(arithmetic, rows, shape)) as _)
    }

    fn word_prime(&self) -> Option<WordPrime> {
        Some(self.prime)
    }
}

impl EuclideanCoefficients for WordCoefficients {
    fn half_gcd_crossover(&self) -> usize {
        let crossovers = self.settings.crossovers;
        // Euclid's steps run in lanes up to 32 bits.
        match self.prime.p >> 32 {
            0 => crossovers.narrow_half_gcd,
            _ => crossovers.wide_half_gcd,
        }
    }

    fn is_known_prime(&self) -> bool {
        self.is_prime
    }
}
