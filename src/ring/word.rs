//! Coefficients modulo a prime below 2^64.

use super::coefficients::{convolve_by_dots, Coefficients};
use super::{normalize, schoolbook, Elem, EuclidRows, Polynomial};
use crate::natural::Natural;
use crate::residue::{Codecs, Factor, Narrow, WordCodec};
use crate::scalar::WordPrime;
use crate::simd::{dispatch, zeroed_words, BYTE_LIMIT, MAX_LANES};
use crate::tuning::{self, Settings};
use std::ops::Range;
use std::sync::Arc;

/// Runs shorter than this are not worth entering a vector kernel for.
const VECTOR_RUN: usize = 16;
/// Words in the widest vector.
const PADDING: usize = MAX_LANES / 2;

pub struct WordCoefficients {
    prime: WordPrime,
    /// Set where the 32-bit kernels apply.
    narrow: Option<Narrow>,
    /// 1 / 2^64, set where coefficients fit the byte kernels.
    unscale: Option<Factor>,
    settings: Settings,
}

impl WordCoefficients {
    #[inline]
    pub fn new(prime: WordPrime, settings: Settings) -> WordCoefficients {
        let narrow = (prime.p < Narrow::LIMIT).then(|| Narrow::new(prime.p as u32));
        let unscale = narrow
            .filter(|_| prime.p < BYTE_LIMIT)
            .map(|narrow| narrow.factor(prime.decode(1) as u32));
        WordCoefficients { prime, narrow, unscale, settings }
    }

    /// The compiler vectorises these loops once the instruction set is enabled.
    #[inline(always)]
    fn update(&self, a: &mut [u64], b: &[u64], operation: impl Fn(WordPrime, u64, u64) -> u64) {
        let (prime, long) = (self.prime, b.len() >= VECTOR_RUN);
        let pairs = a.iter_mut().zip(b);
        if long {
            return dispatch!(self.settings.backend, _l => for (a, &b) in pairs {
                *a = operation(prime, *a, b);
            });
        }
        pairs.for_each(|(a, &b)| *a = operation(prime, *a, b));
    }

    /// Sets the first `len` terms of a to a unit times s a + t b + u x b. `b` starts one word
    /// early, and both have `PADDING` words to spare.
    #[inline(always)]
    fn eliminate(&self, a: &mut [u64], b: &[u64], len: usize, [s, t, u]: [u64; 3]) {
        if let Some(narrow) = self.narrow {
            let a = &mut a[..len.next_multiple_of(PADDING)];
            return dispatch!(self.settings.backend, l => schoolbook::eliminate(l, narrow, a, b, [s, t, u]));
        }
        let (prime, wide) = (self.prime, |a: u64, b: u64| u128::from(a) * u128::from(b));
        let terms = a[..len].iter_mut().zip(b.windows(2));
        if prime.p < u64::MAX / 3 {
            terms.for_each(|(a, b)| *a = prime.reduce(wide(s, *a) + wide(t, b[1]) + wide(u, b[0])));
        } else {
            terms.for_each(|(a, b)| {
                *a = prime.reduce(
                    prime.add_wide(prime.add_wide(wide(s, *a), wide(t, b[1])), wide(u, b[0])),
                )
            });
        }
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

    fn codecs(&self) -> Arc<dyn Codecs> {
        let (backend, scale) = (self.settings.backend, self.prime.decode(1));
        Arc::new(WordCodec { backend, modulus: self.prime.p, is_prime: true, scale })
    }

    fn transform_crossover(&self, primes: usize) -> usize {
        let crossovers = self.settings.crossovers;
        match (self.unscale, self.narrow) {
            (Some(_), _) => crossovers.byte_transform * self.settings.backend.lanes() / 2,
            (None, Some(_)) => crossovers.narrow_transform[primes.min(3) - 1],
            (None, None) => crossovers.wide_transform,
        }
    }

    fn half_gcd_crossover(&self) -> usize {
        let crossovers = self.settings.crossovers;
        self.narrow.map_or(crossovers.wide_half_gcd, |_| crossovers.narrow_half_gcd)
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

    #[inline(always)]
    fn reversed_dot(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        out[0] = self.prime.dot(a.iter().copied().zip(b.iter().rev().copied()));
    }

    fn convolve(&self, a: &[u64], b: &[u64], window: Range<usize>) -> Vec<u64> {
        let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
        match (self.narrow.filter(|_| window.len() > 3), self.unscale) {
            (Some(narrow), Some(unscale)) if (VECTOR_RUN..1 << 18).contains(&short.len()) => {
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

    /// Works on pseudo-remainders, since an inversion would cost more than the rest of a step.
    fn scaled_euclid(&self, rows: &mut EuclidRows, stop: usize) -> bool {
        let prime = self.prime;
        let longest = rows[0][0].0.len().max(rows[1][0].0.len());
        let cofactors = rows.iter().flat_map(|row| &row[1..]).map(|c| c.0.len()).max().unwrap_or(0);
        let parts = if cofactors == 0 { 1 } else { 3 };
        // Each polynomial has a region, and starts at `origin`: so a shifted one is read from zeros.
        let origin = (longest + 1).next_multiple_of(PADDING);
        let region = 2 * origin + cofactors.next_multiple_of(PADDING) + PADDING;
        let mut storage: Vec<u64> = zeroed_words(2 * parts * region);
        for (region, Polynomial(poly)) in
            storage.chunks_exact_mut(region).zip(rows.iter().flat_map(|row| &row[..parts]))
        {
            region[origin..][..poly.len()].copy_from_slice(poly);
        }
        let (mut a, mut b) = storage.split_at_mut(parts * region);
        let (mut len, mut cofactor_len) =
            ([rows[0][0].0.len(), rows[1][0].0.len()], [cofactors; 2]);
        while len[1] > stop {
            while len[0] >= len[1] {
                let (top, lead) = (origin + len[0] - 1, origin + len[1] - 1);
                let (gap, alpha, beta) = (len[0] - len[1], a[top], b[lead]);
                // Clear two leading terms at once, unless the degrees are equal.
                let (shift, factors) = if gap == 0 {
                    (0, [beta, prime.neg(alpha), 0])
                } else {
                    let second =
                        prime.sub(prime.mul(alpha, b[lead - 1]), prime.mul(beta, a[top - 1]));
                    (gap - 1, [prime.mul(beta, beta), second, prime.neg(prime.mul(alpha, beta))])
                };
                cofactor_len[0] = cofactor_len[0].max(cofactor_len[1] + gap);
                for part in 0..parts {
                    let (start, len) =
                        (part * region + origin, if part == 0 { len[0] } else { cofactor_len[0] });
                    self.eliminate(&mut a[start..], &b[start - shift - 1..], len, factors);
                }
                len[0] = a[origin..top].iter().rposition(|&c| c != 0).map_or(0, |last| last + 1);
            }
            (a, b, len, cofactor_len) =
                (b, a, [len[1], len[0]], [cofactor_len[1], cofactor_len[0]]);
        }
        for (i, (row, regions)) in rows.iter_mut().zip([a, b]).enumerate() {
            for (part, (Polynomial(poly), region)) in
                row.iter_mut().zip(regions.chunks_exact(region)).enumerate()
            {
                poly.clear();
                poly.extend_from_slice(
                    &region[origin..][..if part == 0 { len[i] } else { cofactor_len[i] }],
                );
                normalize(poly, 1);
            }
        }
        true
    }

    fn word_prime(&self) -> Option<WordPrime> {
        Some(self.prime)
    }
}
