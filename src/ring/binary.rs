//! GF(2)\[x\] with 64 coefficients in a word: bit i of the vector is the coefficient of x^i.

use super::{
    normalize, packed, Elem, Elements, EuclidRows, Facts, FastPaths, FieldRing, Matrices,
    Multiplication, Polynomial, Ring, RingRef, Slab, Storage, Terms,
};
use crate::kernels::carryless::{self, euclid, low_bits, word_at};
use crate::kernels::matrix;
use crate::kernels::ntt::{Additive, Plan};
use crate::runtime::{Context, Natural, Random, Result};
use crate::simd::{dispatch, zeroed_words};
use crate::strategy::products::binary_costs;
use crate::strategy::tuning::{self, Costs, Settings};
use crate::strategy::Shape;
use std::ops::Range;
use std::sync::Arc;

pub fn ring(settings: Settings) -> RingRef {
    Arc::new(BinaryRing(Facts {
        characteristic: 2.into(),
        degree: 1,
        order: 2.into(),
        one: Elem::Word(1),
        settings,
        coefficient_bytes: 0.125,
    }))
}

struct BinaryRing(Facts);

impl BinaryRing {
    fn is_transformed(&self, len: usize) -> bool {
        Additive::serves(len, self.0.settings.crossovers)
    }
}

fn normalized(mut a: Vec<u64>) -> Polynomial {
    normalize(&mut a, 1);
    Polynomial(a)
}

impl Ring for BinaryRing {
    fn facts(&self) -> &Facts {
        &self.0
    }
}

impl FieldRing for BinaryRing {
    fn invert(&self, a: &Elem) -> Elem {
        a.clone()
    }

    fn half_gcd_crossover(&self) -> usize {
        self.0.settings.crossovers.binary_half_gcd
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
}

impl Storage for BinaryRing {
    fn len(&self, Terms(a): &Terms) -> usize {
        carryless::len(a)
    }

    fn coeff(&self, a: &Terms, index: usize) -> Elem {
        Elem::Word(word_at(&a.0, index) & 1)
    }

    fn random(&self, len: usize, random: &mut Random) -> Polynomial {
        let mut a = Polynomial((0..len.div_ceil(64)).map(|_| random.word()).collect());
        self.truncate(&mut a, len);
        a
    }

    fn slice(&self, a: &Terms, range: Range<usize>) -> Polynomial {
        let end = range.end.min(self.len(a));
        if end <= range.start {
            return Polynomial::ZERO;
        }
        let (first, backend) = (range.start / 64, self.0.settings.backend);
        let mut out = a.0[first..end.div_ceil(64)].to_vec();
        carryless::keep(backend, &mut out, range.start % 64..end - 64 * first);
        Polynomial(out)
    }

    fn truncate(&self, Polynomial(a): &mut Polynomial, len: usize) {
        carryless::keep(self.0.settings.backend, a, 0..len);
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

    /// A slot is whole words, or a power of two.
    fn reverse_slots(&self, a: &Terms, len: usize, slot: usize) -> Polynomial {
        let (bits, words) = (len * slot, (len * slot).div_ceil(64));
        let mut reversed = zeroed_words(words);
        if slot > 64 {
            for (to, from) in reversed.rchunks_exact_mut(slot / 64).zip(a.0.chunks(slot / 64)) {
                to[..from.len()].copy_from_slice(from);
            }
            return normalized(reversed);
        }
        let backend = self.0.settings.backend;
        reversed.iter_mut().rev().zip(&a.0).for_each(|(to, from)| *to = *from);
        // Exchanging neighbours of every width from a slot up reverses the slots of a word.
        for width in [1, 2, 4, 8, 16, 32].into_iter().filter(|&width| width >= slot) {
            let lower = u64::MAX / ((1 << width) + 1);
            dispatch!(backend, _l => for word in &mut reversed {
                *word = (*word & lower) << width | *word >> width & lower;
            });
        }
        carryless::keep(backend, &mut reversed, 64 * words - bits..64 * words);
        Polynomial(reversed)
    }

    fn slot_derivative(&self, a: &Terms, slot: usize, _used: usize) -> Polynomial {
        self.regroup(a, 2 * slot, slot..2 * slot, 2 * slot)
    }

    fn regroup(&self, a: &Terms, from: usize, kept: Range<usize>, to: usize) -> Polynomial {
        if kept.is_empty() {
            return Polynomial::ZERO;
        }
        if (from, to) == (1, 2) {
            return self.mul_window(a, a, 0..usize::MAX);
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
                let bits = u128::from(word_at(&a.0, slot * from + kept.start + done) & mask)
                    << (place % 64);
                out[place / 64] |= bits as u64;
                out[place / 64 + 1] |= (bits >> 64) as u64;
            }
        }
        normalized(out)
    }
}

impl Multiplication for BinaryRing {
    fn costs(&self, len: usize) -> Costs {
        binary_costs(self.0.settings.backend, len, self.is_transformed(len))
    }

    fn mul_window(&self, Terms(a): &Terms, Terms(b): &Terms, window: Range<usize>) -> Polynomial {
        let (settings, words) = (self.0.settings, window.end.div_ceil(64));
        let (a, b) = (&a[..words.min(a.len())], &b[..words.min(b.len())]);
        let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
        let is_long = self.is_transformed(64 * short.len() / tuning::UNPREPARED_MULTIPLE);
        if !is_long || std::ptr::eq(a, b) {
            return Polynomial(carryless::multiply(settings, a, b, window));
        }
        let step =
            long.len().div_ceil(long.len().div_ceil(tuning::LONGEST_BINARY_BLOCK * short.len()));
        let plan = Additive::plan(
            settings.backend,
            Shape::full(64 * (step + short.len()), 64 * short.len()),
        );
        let (factor, mut product) = (plan.forward(short), zeroed_words(a.len() + b.len()));
        for (i, block) in long.chunks(step).enumerate() {
            let piece = plan.product(plan.forward(block), Some(&factor), 0..usize::MAX);
            carryless::xor(settings.backend, &mut product[i * step..], &piece);
        }
        carryless::keep(settings.backend, &mut product, window);
        Polynomial(product)
    }

    fn middle_terms(&self, a: &[&Terms], b: &[Polynomial], index: usize) -> Polynomial {
        let reversed: Vec<Polynomial> = b.iter().map(|b| self.reverse(b, index + 1)).collect();
        let rows: Vec<&[u64]> = a.iter().map(|a| a.words()).collect();
        let columns: Vec<&[u64]> = reversed.iter().map(|b| b.words()).collect();
        normalized(carryless::parities(self.0.settings.backend, &rows, &columns))
    }

    fn has_fast_middle_terms(&self) -> bool {
        true
    }

    fn divide_classically(&self, a: &mut Polynomial, b: &Terms) -> Polynomial {
        Polynomial(carryless::divide(self.0.settings.backend, &mut a.0, &b.0))
    }

    fn digit_len(&self) -> usize {
        64
    }

    fn finish(&self, raw: Vec<u64>) -> Polynomial {
        normalized(raw)
    }

    fn plan(&self, len: usize, shape: Shape) -> Option<Plan> {
        self.is_transformed(len).then(|| Additive::plan(self.0.settings.backend, shape))
    }
}

impl Matrices for BinaryRing {
    fn slab(&self, rows: usize, _height: usize, columns: usize) -> Slab {
        Slab::Packed(matrix::PackedSlab::of_bits(self.0.settings.backend, rows, columns))
    }

    fn combine(
        &self,
        slabs: &[Slab],
        _height: usize,
        weights: &Terms,
        context: &Context,
    ) -> Result<Vec<Polynomial>> {
        let sums = matrix::combine(&packed(slabs), &weights.0, self.0.settings, context)?;
        Ok(sums.into_iter().map(normalized).collect())
    }
}

impl FastPaths for BinaryRing {
    fn scaled_euclid(&self, [upper, lower]: &mut EuclidRows, stop: usize) -> bool {
        let ([a, u0, v0], [b, u1, v1]) = (upper, lower);
        let cofactors = &mut [[&mut u0.0, &mut u1.0], [&mut v0.0, &mut v1.0]];
        euclid::run(self.0.settings, [&mut a.0, &mut b.0], cofactors, stop);
        true
    }

    fn short_gcd(&self, a: &Terms, b: &Terms) -> Option<Polynomial> {
        let (&[a], &[b]) = (&a.0, &b.0) else { return None };
        let gcd = euclid::word_gcd(a >> a.trailing_zeros(), b);
        Some(Polynomial(vec![gcd << (a | b).trailing_zeros()]))
    }

    fn packs_bits(&self) -> bool {
        true
    }
}
