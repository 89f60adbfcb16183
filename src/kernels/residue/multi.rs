//! Residues of multi-word coefficients. Both directions are small matrix products between
//! digits and residues, with one coefficient in each lane.

use super::{weights, Codec, Codecs, Factor, Narrow, PrimeLists, Rows};
use crate::numbers::limbs;
use crate::runtime::cache::Cache;
use crate::runtime::{interrupt, Natural};
use crate::simd::{dispatch, reserve, Backend, Lanes, MAX_LANES};
use std::ops::Range;
use std::sync::Arc;

static ALL_PRIMES: PrimeLists = include!(concat!(env!("OUT_DIR"), "/all_primes.rs"));

/// Fraction bits in the estimate of k, which leave room for 1,024 primes in a 64-bit lane.
const FRACTION: u32 = 53;
/// Digits of the output that are summed in one pass over the y_i.
const TILE: usize = 4;

/// The codecs of an odd multi-word modulus. Recovered values are multiplied by `scale`.
pub struct MultiCodec {
    backend: Backend,
    modulus: Natural,
    scale: Natural,
    /// Transforms of every length share them, and they take longer to make than a short product.
    tables: Cache<Arc<Tables>>,
}

impl Codecs for MultiCodec {
    fn lists(&self) -> &'static PrimeLists {
        &ALL_PRIMES
    }

    fn word_prime(&self) -> Option<(u64, u64)> {
        None
    }

    fn modulus_and_scale(&self) -> [Natural; 2] {
        [self.modulus.clone(), self.scale.clone()]
    }

    fn bits(&self) -> f64 {
        self.modulus.bits() as f64
    }

    fn codec(&self, primes: &[u64], corrections: &[u64]) -> Box<dyn Codec> {
        let is_over = |tables: &Arc<Tables>| {
            tables.primes.iter().map(|m| u64::from(m.value)).eq(primes.iter().copied())
        };
        let tables = self.tables.find(is_over, || Arc::new(self.tables(primes))).clone();
        let corrected = |((m, weight), &correction): ((&Narrow, &Factor), &u64)| {
            m.factor(m.mul(weight.value, correction as u32))
        };
        let weights = tables.primes.iter().zip(&tables.weights).zip(corrections);
        Box::new(MultiResidues { weights: weights.map(corrected).collect(), tables })
    }
}

impl MultiCodec {
    pub fn new(backend: Backend, modulus: Natural, scale: Natural) -> MultiCodec {
        MultiCodec { backend, modulus, scale, tables: Cache::new() }
    }

    fn tables(&self, primes: &[u64]) -> Tables {
        let primes: Vec<Narrow> = primes.iter().map(|&m| Narrow::new(m as u32)).collect();
        let p = &self.modulus;
        // A 64-bit lane sums a 30-bit value times a digit for each prime, and three more terms.
        let digit_bits = (34 - (primes.len() + 4).next_power_of_two().trailing_zeros()).min(29);
        let digit_count = p.bits().div_ceil(digit_bits as usize);
        let digits_of = |value: &Natural| -> Vec<u32> {
            let words = value.to_words();
            (0..digit_count).map(|j| limbs::digit(&words, j, digit_bits)).collect()
        };

        let product = primes
            .iter()
            .fold(Natural::from(1u64), |product, m| product.mul(&u64::from(m.value).into()));
        let scale = self.scale.shl(2 * digit_bits as usize).rem(p);
        let cofactors = primes.iter().map(|m| product.div(&u64::from(m.value).into()));
        let cofactors = cofactors.chain([product.mul(&p.sub(&1u64.into()))]);
        let cofactors: Vec<_> =
            cofactors.map(|c| digits_of(&c.rem(p).mul(&scale).rem(p))).collect();
        let tile = |first: usize| {
            let digit = move |c: &Vec<u32>, t: usize| c.get(first + t).copied().unwrap_or(0);
            cofactors.iter().map(move |c| std::array::from_fn(|t| digit(c, t)))
        };

        let powers = |m: &Narrow| {
            let (m, base) = (*m, m.reduce(1 << digit_bits));
            std::iter::successors(Some(m.radix()), move |&w| Some(m.mul(w, base))).take(digit_count)
        };
        Tables {
            backend: self.backend,
            modulus: p.to_words(),
            modulus_digits: digits_of(p),
            digit_bits,
            digit_weights: primes.iter().flat_map(powers).collect(),
            weights: weights(&primes, &vec![1; primes.len()]),
            reciprocals: primes
                .iter()
                .map(|m| ((1 << FRACTION) / u64::from(m.value)) as u32)
                .collect(),
            cofactors: (0..digit_count).step_by(TILE).flat_map(tile).collect(),
            primes,
        }
    }
}

struct MultiResidues {
    tables: Arc<Tables>,
    /// Those of the tables, times the corrections.
    weights: Vec<Factor>,
}

struct Tables {
    backend: Backend,
    modulus: Vec<u64>,
    modulus_digits: Vec<u32>,
    digit_bits: u32,
    primes: Vec<Narrow>,
    /// For each prime, 2^32 times the weight of each digit.
    digit_weights: Vec<u32>,
    weights: Vec<Factor>,
    reciprocals: Vec<u32>,
    /// For each tile of digits, the M / m_i and then -M, all times 2^(2 digit_bits) modulo p.
    cofactors: Vec<[u32; TILE]>,
}

impl Codec for MultiResidues {
    fn limbs(&self) -> usize {
        self.tables.modulus.len()
    }

    fn split(&self, coefficients: &[u64], primes: Range<usize>, rows: &mut [u32], stride: usize) {
        let tables = &*self.tables;
        dispatch!(tables.backend, l => tables.split_lanes(l, coefficients, primes, rows, stride));
    }

    fn join(&self, rows: Rows, window: Range<usize>, mut out: Vec<u64>) -> Vec<u64> {
        out.clear();
        reserve(&mut out, window.len() * self.limbs());
        out.resize(window.len() * self.limbs(), 0);
        let rows: Vec<&[u32]> = (0..self.weights.len()).map(|i| &rows(i)[window.start..]).collect();
        let tables = &*self.tables;
        dispatch!(tables.backend, l => tables.join_lanes(l, &rows, &self.weights, &mut out));
        out
    }
}

impl Tables {
    #[inline(always)]
    fn split_lanes<L: Lanes>(
        &self,
        l: L,
        coefficients: &[u64],
        primes: Range<usize>,
        rows: &mut [u32],
        stride: usize,
    ) {
        let (limbs, bits) = (self.modulus.len(), self.digit_bits as usize);
        let mask = l.splat64((1 << bits) - 1);
        // Word j of the even coefficients, then of the odd ones, and a last row of zeros.
        let mut words = vec![[0u64; MAX_LANES]; limbs + 1];
        let mut digits = vec![[mask; 2]; self.modulus_digits.len()];
        let count = coefficients.len() / limbs;
        for column in (0..count.next_multiple_of(MAX_LANES)).step_by(L::N) {
            interrupt::poll(L::N * limbs * primes.len());
            for lane in 0..L::N {
                let coefficient = coefficients.get((column + lane) * limbs..).unwrap_or_default();
                for (j, row) in words[..limbs].iter_mut().enumerate() {
                    row[lane % 2 * (L::N / 2) + lane / 2] =
                        coefficient.get(j).copied().unwrap_or(0);
                }
            }
            for (j, digit) in digits.iter_mut().enumerate() {
                let (word, shift) = (j * bits / 64, (j * bits % 64) as u32);
                for (digit, start) in digit.iter_mut().zip([0, L::N / 2]) {
                    let low = l.shr64(l.load(&words[word][start..]), shift);
                    let high = l.shl64(l.shl64(l.load(&words[word + 1][start..]), 1), 63 - shift);
                    *digit = l.and(l.add64(low, high), mask);
                }
            }
            for (row, i) in primes.clone().enumerate() {
                let weights = &self.digit_weights[i * digits.len()..];
                // There are under 2/3 as many digits as primes, which leaves room for adding m.
                let (mut even, mut odd) = (l.splat32(0), l.splat32(0));
                for (digit, &weight) in digits.iter().zip(weights) {
                    even = l.add64(even, l.mul_even(digit[0], l.splat32(weight)));
                    odd = l.add64(odd, l.mul_even(digit[1], l.splat32(weight)));
                }
                let m = self.primes[i].lanes(l);
                let mut residue = m.montgomery(even, odd);
                if (digits.len() as u64) << bits > 3 << 32 {
                    residue = m.mul(residue, self.primes[i].unit.splat(l));
                }
                l.store(&mut rows[row * stride + column..], residue);
            }
        }
    }

    #[inline(always)]
    fn join_lanes<L: Lanes>(&self, l: L, rows: &[&[u32]], weights: &[Factor], out: &mut [u64]) {
        let (limbs, count, zero) = (self.modulus.len(), self.primes.len(), l.splat32(0));
        let mut terms = vec![[zero; 2]; count + 1];
        let mut sums = vec![[zero; 2]; self.modulus_digits.len() + TILE + 3];
        let mut words = vec![[0u64; MAX_LANES]; limbs + 2];
        for (block, out) in out.chunks_mut(L::N * limbs).enumerate() {
            interrupt::poll(L::N * limbs * count);
            // The estimate of k falls short by less than 2^-13, and is raised by 2^-10.
            let mut estimate = [l.splat64(1 << (FRACTION - 10)); 2];
            for (i, term) in terms[..count].iter_mut().enumerate() {
                let (m, residue) = (self.primes[i].lanes(l), l.load(&rows[i][block * L::N..]));
                *term = l.widen(m.below_once(m.mul(residue, weights[i].splat(l))));
                add_multiple(l, &mut estimate, *term, self.reciprocals[i]);
            }
            terms[count] = [l.shr64(estimate[0], FRACTION), l.shr64(estimate[1], FRACTION)];

            sums.fill([zero; 2]);
            for (sums, cofactors) in
                sums.chunks_exact_mut(TILE).zip(self.cofactors.chunks(count + 1))
            {
                let mut tile = [[zero; 2]; TILE];
                for (&term, cofactor) in terms.iter().zip(cofactors) {
                    for (sum, &digit) in tile.iter_mut().zip(cofactor) {
                        add_multiple(l, sum, term, digit);
                    }
                }
                sums.copy_from_slice(&tile);
            }
            self.reduce_to_words(l, &mut sums, &mut words);
            for (lane, out) in out.chunks_exact_mut(limbs).enumerate() {
                for (out, row) in out.iter_mut().zip(&words) {
                    *out = row[lane];
                }
                limbs::reduce_once(out, words[limbs][lane] != 0, &self.modulus);
            }
        }
    }

    /// Divides the digit sums by 2^(2 digit_bits) modulo p, and packs the result, below 2p.
    #[inline(always)]
    fn reduce_to_words<L: Lanes>(
        &self,
        l: L,
        sums: &mut [[L::V; 2]],
        words: &mut [[u64; MAX_LANES]],
    ) {
        let bits = self.digit_bits;
        let mask = l.splat64((1 << bits) - 1);
        let minus_inverse = l.splat32(limbs::word_inverse(self.modulus[0]).wrapping_neg() as u32);
        words.fill([0; MAX_LANES]);
        for j in 0..self.modulus_digits.len() + 3 {
            if j < 2 {
                let [a, b] = sums[j];
                let q = [
                    l.and(l.mul_even(a, minus_inverse), mask),
                    l.and(l.mul_even(b, minus_inverse), mask),
                ];
                for (sum, &digit) in sums[j..].iter_mut().zip(&self.modulus_digits) {
                    add_multiple(l, sum, q, digit);
                }
            }
            for (half, start) in [0, L::N / 2].into_iter().enumerate() {
                sums[j + 1][half] = l.add64(sums[j + 1][half], l.shr64(sums[j][half], bits));
                if j >= 2 {
                    let (digit, position) = (l.and(sums[j][half], mask), (j - 2) * bits as usize);
                    let (word, shift) = (position / 64, position as u32 % 64);
                    let low = &mut words[word][start..];
                    l.store(low, l.add64(l.load(low), l.shl64(digit, shift)));
                    l.store(&mut words[word + 1][start..], l.shr64(l.shr64(digit, 1), 63 - shift));
                }
            }
        }
    }
}

#[inline(always)]
fn add_multiple<L: Lanes>(l: L, sum: &mut [L::V; 2], term: [L::V; 2], constant: u32) {
    sum[0] = l.add64(sum[0], l.mul_even(term[0], l.splat32(constant)));
    sum[1] = l.add64(sum[1], l.mul_even(term[1], l.splat32(constant)));
}
