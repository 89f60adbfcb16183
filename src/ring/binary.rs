//! GF(2)\[x\] with 64 coefficients in a word: bit i of the vector is the coefficient of x^i.

use super::{
    carryless, normalize, plain_rows, Elem, Elements, EuclidRows, Facts, Matrices, Multiplication,
    Polynomial, Ring, Shortcuts, Slab, Storage, Terms,
};
use crate::context::Context;
use crate::error::Result;
use crate::natural::Natural;
use crate::parallel;
use crate::random::Random;
use crate::simd::{dispatch, zeroed_words};
use crate::tuning::{self, Costs, Settings};
use std::ops::Range;

pub struct BinaryRing(Facts);

impl BinaryRing {
    pub fn new(settings: Settings) -> BinaryRing {
        let half_gcd = settings.crossovers.binary_half_gcd;
        BinaryRing(Facts {
            characteristic: 2.into(),
            degree: 1,
            order: 2.into(),
            one: Elem::Word(1),
            settings,
            coefficient_bytes: 0.125,
            half_gcd,
        })
    }

    fn multiply(&self, a: &[u64], b: &[u64]) -> Polynomial {
        if a.is_empty() || b.is_empty() {
            return Polynomial::ZERO;
        }
        normalized(carryless::multiply(self.0.settings, a, b))
    }
}

fn normalized(mut a: Vec<u64>) -> Polynomial {
    normalize(&mut a, 1);
    Polynomial(a)
}

/// The 64 coefficients from `start` on.
#[inline]
fn word_at(Terms(a): &Terms, start: usize) -> u64 {
    let word = |i: usize| u128::from(a.get(start / 64 + i).copied().unwrap_or(0));
    ((word(1) << 64 | word(0)) >> (start % 64)) as u64
}

/// A mask of 1 to 64 low bits.
fn low_bits(count: usize) -> u64 {
    u64::MAX >> (64 - count)
}

/// Euclid's algorithm on the top 128 coefficients of two remainders, until the second has at
/// most `stop` of them. Returns the matrix of the steps; `stop` keeps its entries within a word.
fn leading_steps(mut r: [u128; 2], stop: u32) -> [[u64; 2]; 2] {
    let mut matrix = [[1, 0], [0, 1]];
    while 128 - r[1].leading_zeros() > stop {
        while r[0].leading_zeros() <= r[1].leading_zeros() {
            let shift = r[1].leading_zeros() - r[0].leading_zeros();
            r[0] ^= r[1] << shift;
            matrix[0] =
                [matrix[0][0] ^ matrix[1][0] << shift, matrix[0][1] ^ matrix[1][1] << shift];
        }
        (r, matrix) = ([r[1], r[0]], [matrix[1], matrix[0]]);
    }
    matrix
}

impl Ring for BinaryRing {
    fn facts(&self) -> &Facts {
        &self.0
    }
}

impl Elements for BinaryRing {
    fn element(&self, index: &Natural) -> Elem {
        Elem::Word(index.bit(0).into())
    }

    fn index(&self, a: &Elem) -> Natural {
        a.word().into()
    }

    fn integer(&self, value: u64) -> Elem {
        Elem::Word(value & 1)
    }

    fn add_elems(&self, a: &Elem, b: &Elem) -> Elem {
        Elem::Word(a.word() ^ b.word())
    }

    fn sub_elems(&self, a: &Elem, b: &Elem) -> Elem {
        self.add_elems(a, b)
    }

    fn mul_elems(&self, a: &Elem, b: &Elem) -> Elem {
        Elem::Word(a.word() & b.word())
    }

    fn invert(&self, a: &Elem) -> Elem {
        a.clone()
    }
}

impl Storage for BinaryRing {
    fn len(&self, Terms(a): &Terms) -> usize {
        a.last().map_or(0, |top| 64 * a.len() - top.leading_zeros() as usize)
    }

    fn coeff(&self, a: &Terms, index: usize) -> Elem {
        Elem::Word(word_at(a, index) & 1)
    }

    fn random(&self, len: usize, random: &mut Random) -> Polynomial {
        let mut a = Polynomial((0..len.div_ceil(64)).map(|_| random.word()).collect());
        self.truncate(&mut a, len);
        a
    }

    fn slice(&self, a: &Terms, range: Range<usize>) -> Polynomial {
        let (len, shift) =
            (range.end.min(self.len(a)).saturating_sub(range.start), range.start % 64);
        if len == 0 {
            return Polynomial::ZERO;
        }
        let from = &a.0[range.start / 64..];
        let mut out = from[..len.div_ceil(64)].to_vec();
        if shift > 0 {
            dispatch!(self.0.settings.backend, _l => for (out, above) in out.iter_mut().zip(&from[1..]) {
                *out = *out >> shift | above << (64 - shift);
            });
            if out.len() == from.len() {
                out[from.len() - 1] >>= shift;
            }
        }
        let mut out = Polynomial(out);
        self.truncate(&mut out, len);
        out
    }

    fn truncate(&self, Polynomial(a): &mut Polynomial, len: usize) {
        a.truncate(len.div_ceil(64));
        if let Some(partial) = a.get_mut(len / 64) {
            *partial &= low_bits(len % 64);
        }
        normalize(a, 1);
    }

    fn add_at(&self, Polynomial(a): &mut Polynomial, b: &Terms, shift: usize) {
        if b.is_zero() {
            return;
        }
        let (backend, bits) = (self.0.settings.backend, shift % 64);
        a.resize(a.len().max((self.len(b) + shift).div_ceil(64)), 0);
        let (to, b) = (&mut a[shift / 64..], &b.0);
        if bits == 0 {
            carryless::xor(backend, to, b);
        } else {
            to[0] ^= b[0] << bits;
            dispatch!(backend, _l => for (to, (below, level)) in to[1..].iter_mut().zip(b.iter().zip(&b[1..])) {
                *to ^= level << bits | below >> (64 - bits);
            });
            if let Some(top) = to.get_mut(b.len()) {
                *top ^= b[b.len() - 1] >> (64 - bits);
            }
        }
        normalize(a, 1);
    }

    fn sub_at(&self, a: &mut Polynomial, b: &Terms, shift: usize) {
        self.add_at(a, b, shift);
    }

    fn collect(&self, coefficients: &mut dyn Iterator<Item = Elem>) -> Polynomial {
        let mut a = Vec::new();
        for (i, c) in coefficients.enumerate() {
            a.resize(i / 64 + 1, 0);
            a[i / 64] |= c.word() << (i % 64);
        }
        normalized(a)
    }

    fn reverse(&self, a: &Terms, len: usize) -> Polynomial {
        let words = len.div_ceil(64);
        let reversed = (0..words).rev().map(|i| a.0.get(i).map_or(0, |word| word.reverse_bits()));
        self.slice(&normalized(reversed.collect()), 64 * words - len..64 * words)
    }

    fn derivative(&self, a: &Terms) -> Polynomial {
        normalized(a.0.iter().map(|word| word >> 1 & (u64::MAX / 3)).collect())
    }

    fn regroup(&self, a: &Terms, from: usize, kept: Range<usize>, to: usize) -> Polynomial {
        if kept.is_empty() {
            return Polynomial::ZERO;
        }
        if from == to && 64 % from == 0 {
            let mask = u64::MAX / low_bits(from) * low_bits(kept.len());
            return normalized(a.0.iter().map(|word| word >> kept.start & mask).collect());
        }
        let slots = self.len(a).div_ceil(from);
        let mut out: Vec<u64> = zeroed_words(slots * to / 64 + 2);
        for done in (0..kept.len()).step_by(64) {
            let mask = low_bits((kept.len() - done).min(64));
            for slot in 0..slots {
                let place = slot * to + done;
                let bits =
                    u128::from(word_at(a, slot * from + kept.start + done) & mask) << (place % 64);
                out[place / 64] |= bits as u64;
                out[place / 64 + 1] |= (bits >> 64) as u64;
            }
        }
        normalized(out)
    }
}

impl Multiplication for BinaryRing {
    fn costs(&self, len: usize) -> Costs {
        let (backend, words) = (self.0.settings.backend, len.div_ceil(64));
        Costs {
            product: tuning::carryless_product_cost(backend, words),
            square: tuning::CALL_COST + words as f64,
            multiply_add: tuning::residue_multiply_add_cost(backend) / 32.0
                + 2.0 / len.max(1) as f64,
            entry_bytes: 0.125,
            operand_bytes: 8.0 * words as f64,
        }
    }

    fn mul_window(&self, Terms(a): &Terms, Terms(b): &Terms, window: Range<usize>) -> Polynomial {
        let words = window.end.div_ceil(64);
        let mut product = self.multiply(&a[..words.min(a.len())], &b[..words.min(b.len())]);
        if window.start > 0 {
            return self.slice(&product, window);
        }
        self.truncate(&mut product, window.end);
        product
    }

    /// Up to 64 coefficients of the quotient at a time, from the top words alone.
    fn divide_classically(&self, a: &mut Polynomial, b: &Terms) -> Polynomial {
        let top_word = |a: &Terms, len: usize| {
            word_at(a, len.saturating_sub(64)) << 64usize.saturating_sub(len)
        };
        let (mut quotient, divisor_len) = (Polynomial::ZERO, self.len(b));
        let divisor = top_word(b, divisor_len);
        while self.len(a) >= divisor_len {
            let len = self.len(a);
            let count = (len - divisor_len + 1).min(64);
            let (mut top, mut digits) = (top_word(a, len), 0);
            for _ in 0..count {
                digits = digits << 1 | top >> 63;
                top = (top ^ divisor & (top >> 63).wrapping_neg()) << 1;
            }
            let shift = len - divisor_len + 1 - count;
            self.add_at(a, &self.multiply(&[digits], &b.0), shift);
            self.add_at(&mut quotient, Terms::new(&[digits]), shift);
        }
        quotient
    }

    fn finish(&self, raw: Vec<u64>) -> Polynomial {
        normalized(raw)
    }
}

impl Matrices for BinaryRing {
    fn slab(&self, rows: usize, _height: usize, _columns: usize) -> Slab {
        Slab::Rows(Vec::with_capacity(rows))
    }

    fn combine(
        &self,
        slabs: &[Slab],
        height: usize,
        weights: &Terms,
        context: &Context,
    ) -> Result<Vec<Polynomial>> {
        let rows: Vec<&Polynomial> = plain_rows(slabs).collect();
        let words = rows.iter().map(|row| row.0.len()).max().unwrap_or(0);
        let work = self.0.settings.work(
            self.len(weights) as f64 * 64.0 * words as f64 * self.costs(64 * words).multiply_add,
        );
        parallel::try_map(work, self.len(weights).div_ceil(height), |run| {
            context.check()?;
            let mut sum = zeroed_words(words);
            for (block, rows) in rows.chunks(64).enumerate() {
                let mut chosen = word_at(weights, run * height + 64 * block) & low_bits(rows.len());
                while chosen != 0 {
                    carryless::xor(
                        self.0.settings.backend,
                        &mut sum,
                        &rows[chosen.trailing_zeros() as usize].0,
                    );
                    chosen &= chosen - 1;
                }
            }
            Ok(normalized(sum))
        })
    }
}

impl Shortcuts for BinaryRing {
    /// Lehmer's method: up to 63 degrees of steps are found in registers and applied at once.
    fn scaled_euclid(&self, rows: &mut EuclidRows, stop: usize) -> bool {
        while self.len(&rows[1][0]) > stop {
            let (len, other_len) = (self.len(&rows[0][0]), self.len(&rows[1][0]));
            if len < other_len || len - other_len > 63 {
                let [a, b] = &mut *rows;
                let quotient = self.divide_classically(&mut a[0], &b[0]);
                for (a, b) in a.iter_mut().zip(b).skip(1) {
                    self.add_at(a, &self.multiply(&quotient.0, &b.0), 0);
                }
                rows.swap(0, 1);
                continue;
            }
            let start = len.saturating_sub(128);
            let top = |a: &Terms| {
                u128::from(word_at(a, start + 64)) << 64 | u128::from(word_at(a, start))
            };
            let limit = stop.max(len.saturating_sub(64)) - start;
            let matrix = leading_steps([top(&rows[0][0]), top(&rows[1][0])], limit as u32);
            let [upper, lower] = &mut *rows;
            for (a, b) in upper.iter_mut().zip(lower) {
                [*a, *b] = matrix.map(|[s, t]| {
                    let mut sum = self.multiply(&[s], &a.0);
                    self.add_at(&mut sum, &self.multiply(&[t], &b.0), 0);
                    sum
                });
            }
        }
        true
    }
}
