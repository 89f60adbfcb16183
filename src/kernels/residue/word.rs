//! Residues of one-word coefficients, for any modulus from 1 to 2^64 - 1.

use super::{weights, Codec, Codecs, Factor, Narrow, PrimeLists, Rows};
use crate::numbers::limbs::word_inverse;
use crate::simd::{dispatch, reserve, Backend, Lanes, MAX_LANES};
use std::ops::Range;

static WORD_PRIMES: PrimeLists = include!(concat!(env!("OUT_DIR"), "/word_primes.rs"));

/// A wide modulus is handled as three digits of this many bits.
const DIGIT: u32 = 22;
/// Fraction bits in the estimate of k. It falls short by less than 2^-20, and is raised by 2^-10.
const FRACTION: u32 = 26;

/// The codecs of a one-word modulus. Recovered values are multiplied by `scale`.
#[derive(Clone, Copy)]
pub struct WordCodec {
    pub backend: Backend,
    pub modulus: u64,
    pub is_prime: bool,
    pub scale: u64,
}

impl WordCodec {
    fn mul(&self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.modulus)) as u64
    }
}

impl Codecs for WordCodec {
    fn lists(&self) -> &'static PrimeLists {
        &WORD_PRIMES
    }

    fn word_prime(&self) -> Option<(u64, u64)> {
        self.is_prime.then_some((self.modulus, self.scale))
    }

    fn modulus_and_scale(&self) -> [crate::runtime::Natural; 2] {
        [self.modulus.into(), self.scale.into()]
    }

    fn bits(&self) -> f64 {
        ((self.modulus - 1).max(1) as f64).log2()
    }

    fn codec(&self, primes: &[u64], corrections: &[u64]) -> Box<dyn Codec> {
        let primes: Vec<Narrow> = primes.iter().map(|&m| Narrow::new(m as u32)).collect();
        let mut weights = weights(&primes, corrections);
        // The cofactors M / m_i and then -M, which k multiplies.
        let product_without = |skipped: usize| {
            let others = primes.iter().enumerate().filter(|&(i, _)| i != skipped);
            others.fold(self.scale, |product, (_, m)| self.mul(product, m.value.into()))
        };
        let mut constants: Vec<u64> = (0..=primes.len()).map(product_without).collect();
        constants[primes.len()] = self.mul(constants[primes.len()], self.modulus - 1);

        let recovery = if primes.len() == 1 && u64::from(primes[0].value) == self.modulus {
            weights[0] = primes[0].factor(primes[0].mul(weights[0].value, constants[0] as u32));
            Recovery::Direct
        } else if self.modulus < Narrow::LIMIT {
            let modulus = Narrow::new(self.modulus as u32);
            Recovery::Narrow(modulus, constants.iter().map(|&c| modulus.factor(c as u32)).collect())
        } else if self.modulus % 2 == 1 {
            let lifted = constants.iter().map(|&c| digits(self.mul(c, 1 << (2 * DIGIT)).into()));
            Recovery::Odd(lifted.collect())
        } else {
            Recovery::Even(constants)
        };
        Box::new(WordResidues {
            backend: self.backend,
            modulus: self.modulus,
            reciprocals: primes
                .iter()
                .map(|m| ((1 << (32 + FRACTION)) / u64::from(m.value)) as u32)
                .collect(),
            radices: primes.iter().map(|m| m.factor(m.radix())).collect(),
            primes,
            weights,
            recovery,
        })
    }
}

fn digits(value: u128) -> [u32; 3] {
    [0, 1, 2].map(|i| (value >> (i * DIGIT)) as u32 & ((1 << DIGIT) - 1))
}

/// How the y_i and k become a coefficient. Each variant holds the constants that they multiply.
enum Recovery {
    /// The only prime is the modulus.
    Direct,
    Narrow(Narrow, Vec<Factor>),
    /// Times 2^44, which two Montgomery steps remove.
    Odd(Vec<[u32; 3]>),
    Even(Vec<u64>),
}

struct WordResidues {
    backend: Backend,
    modulus: u64,
    primes: Vec<Narrow>,
    /// 2^32, the weight of a word's upper half.
    radices: Vec<Factor>,
    weights: Vec<Factor>,
    reciprocals: Vec<u32>,
    recovery: Recovery,
}

impl Codec for WordResidues {
    fn limbs(&self) -> usize {
        1
    }

    fn split(&self, coefficients: &[u64], primes: Range<usize>, rows: &mut [u32], stride: usize) {
        let (body, rest) = coefficients.split_at(coefficients.len() / MAX_LANES * MAX_LANES);
        let mut padded = [0; MAX_LANES];
        padded[..rest.len()].copy_from_slice(rest);
        let tail = if rest.is_empty() { rest } else { &padded };
        dispatch!(self.backend, l => for (row, i) in primes.enumerate() {
            self.split_row(l, i, body, &mut rows[row * stride..]);
            self.split_row(l, i, tail, &mut rows[row * stride + body.len()..]);
        });
    }

    fn join(&self, rows: Rows, window: Range<usize>, mut out: Vec<u64>) -> Vec<u64> {
        out.clear();
        reserve(&mut out, window.len().next_multiple_of(MAX_LANES));
        let columns = window.clone();
        dispatch!(self.backend, l => match self.primes.len() {
            1 => self.join_rows::<_, 1>(l, rows, columns, &mut out),
            2 => self.join_rows::<_, 2>(l, rows, columns, &mut out),
            3 => self.join_rows::<_, 3>(l, rows, columns, &mut out),
            4 => self.join_rows::<_, 4>(l, rows, columns, &mut out),
            5 => self.join_rows::<_, 5>(l, rows, columns, &mut out),
            _ => self.join_rows::<_, 6>(l, rows, columns, &mut out),
        });
        out.truncate(window.len());
        out
    }
}

impl WordResidues {
    #[inline(always)]
    fn split_row<L: Lanes>(&self, l: L, index: usize, words: &[u64], row: &mut [u32]) {
        let m = self.primes[index].lanes(l);
        let (one, radix) = (self.primes[index].unit.splat(l), self.radices[index].splat(l));
        let fits = self.modulus <= 4 * u64::from(self.primes[index].value);
        for (from, to) in words.chunks_exact(L::N).zip(row.chunks_exact_mut(L::N)) {
            let [low, high] = l.halves(l.load(from), l.load(&from[L::N / 2..]));
            l.store(to, if fits { low } else { l.add32(m.mul(low, one), m.mul(high, radix)) });
        }
    }

    /// The y_i, below 2 m_i, and k for one vector of columns.
    #[inline(always)]
    fn terms<L: Lanes, const K: usize>(
        &self,
        l: L,
        rows: [&[u32]; K],
        column: usize,
    ) -> ([L::V; K], L::V) {
        let mut estimate = l.splat32(1 << (FRACTION - 10));
        let mut y = [estimate; K];
        for (i, y) in y.iter_mut().enumerate() {
            l.prefetch(rows[i], column + 16 * MAX_LANES);
            *y = self.primes[i].lanes(l).mul(l.load(&rows[i][column..]), self.weights[i].splat(l));
            estimate = l.add32(estimate, l.mul_high32(*y, l.splat32(self.reciprocals[i])));
        }
        (y, l.and(l.shr64(estimate, FRACTION), l.splat32((1 << (32 - FRACTION)) - 1)))
    }

    #[inline(always)]
    fn join_rows<L: Lanes, const K: usize>(
        &self,
        l: L,
        rows: Rows,
        columns: Range<usize>,
        out: &mut Vec<u64>,
    ) {
        assert!(self.primes.len() == K && self.weights.len() == K && self.reciprocals.len() == K);
        let rows: [&[u32]; K] = std::array::from_fn(rows);
        let first = self.primes[0].lanes(l);
        let columns = columns.step_by(L::N);
        match &self.recovery {
            Recovery::Direct => {
                let weight = self.weights[0].splat(l);
                for column in columns {
                    append_widened(
                        l,
                        out,
                        first.below_once(first.mul(l.load(&rows[0][column..]), weight)),
                    );
                }
            }
            Recovery::Narrow(modulus, constants) => {
                let (p, constants) = (modulus.lanes(l), &constants[..=K]);
                for column in columns {
                    let (y, k) = self.terms::<L, K>(l, rows, column);
                    let mut sum = p.mul(first.below_once(y[0]), constants[0].splat(l));
                    if K > 1 {
                        sum = p.mul(k, constants[K].splat(l));
                        for (y, constant) in y.into_iter().zip(constants) {
                            sum = p.add(sum, p.mul(y, constant.splat(l)));
                        }
                    }
                    append_widened(l, out, p.below_once(sum));
                }
            }
            Recovery::Odd(constants) => {
                let (modulus, constants) = (OddLanes::new(l, self.modulus), &constants[..=K]);
                for column in columns {
                    let (y, k) = self.terms::<L, K>(l, rows, column);
                    let mut sums = [[l.splat32(0); 3]; 2];
                    add_multiple(l, &mut sums, k, constants[K]);
                    for (y, &constant) in y.into_iter().zip(constants) {
                        add_multiple(l, &mut sums, y, constant);
                    }
                    l.append(out, modulus.reduce(sums[0]));
                    l.append(out, modulus.reduce(sums[1]));
                }
            }
            Recovery::Even(constants) => {
                let mut terms = [[0u32; MAX_LANES]; 7];
                for column in columns {
                    let (y, k) = self.terms::<L, K>(l, rows, column);
                    for (term, value) in terms.iter_mut().zip(y.into_iter().chain([k])) {
                        l.store(term, value);
                    }
                    for lane in 0..L::N {
                        let products = terms
                            .iter()
                            .zip(constants)
                            .map(|(y, &c)| u128::from(y[lane]) * u128::from(c));
                        out.push((products.sum::<u128>() % u128::from(self.modulus)) as u64);
                    }
                }
            }
        }
    }
}

#[inline(always)]
fn append_widened<L: Lanes>(l: L, out: &mut Vec<u64>, value: L::V) {
    let [first, second] = l.widen(value);
    l.append(out, first);
    l.append(out, second);
}

#[inline(always)]
fn add_multiple<L: Lanes>(l: L, sums: &mut [[L::V; 3]; 2], y: L::V, constant: [u32; 3]) {
    for (sums, y) in sums.iter_mut().zip(l.widen(y)) {
        for (sum, digit) in sums.iter_mut().zip(constant) {
            *sum = l.add64(*sum, l.mul_even(y, l.splat32(digit)));
        }
    }
}

/// An odd one-word modulus p in every 64-bit lane.
struct OddLanes<L: Lanes> {
    lanes: L,
    whole: L::V,
    digits: [L::V; 3],
    /// The digits of 2^66 - p.
    complement: [L::V; 3],
    minus_inverse: L::V,
}

impl<L: Lanes> OddLanes<L> {
    #[inline(always)]
    fn new(l: L, p: u64) -> Self {
        let ([a, b, c], [d, e, f]) = (digits(p.into()), digits((1 << 66) - u128::from(p)));
        OddLanes {
            lanes: l,
            whole: l.splat64(p),
            digits: [l.splat32(a), l.splat32(b), l.splat32(c)],
            complement: [l.splat64(d.into()), l.splat64(e.into()), l.splat64(f.into())],
            minus_inverse: l.splat32(word_inverse(p).wrapping_neg() as u32),
        }
    }

    /// A value below 2^44 p, in unnormalised digits below 2^60, over 2^44 and reduced.
    #[inline(always)]
    fn reduce(&self, mut sum: [L::V; 3]) -> L::V {
        let l = self.lanes;
        for _ in 0..2 {
            let q = l.and(l.mul_even(sum[0], self.minus_inverse), l.splat64((1 << DIGIT) - 1));
            let carry = l.shr64(l.add64(sum[0], l.mul_even(q, self.digits[0])), DIGIT);
            sum = [
                l.add64(l.add64(sum[1], carry), l.mul_even(q, self.digits[1])),
                l.add64(sum[2], l.mul_even(q, self.digits[2])),
                l.splat32(0),
            ];
        }
        // The value is below 2p, which may pass 2^64. Adding 2^66 - p tells whether it reaches p.
        let carry = l.shr64(l.add64(sum[0], self.complement[0]), DIGIT);
        let carry = l.shr64(l.add64(l.add64(sum[1], self.complement[1]), carry), DIGIT);
        let reaches = l.shr64(l.add64(self.complement[2], carry), DIGIT);
        let excess = l.and(self.whole, l.sub64(l.splat32(0), reaches));
        l.sub64(l.add64(sum[0], l.shl64(sum[1], DIGIT)), excess)
    }
}
