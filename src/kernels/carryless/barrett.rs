//! Residues modulo a fixed polynomial, by Barrett's method, with no allocation once it is set up.
//!
//! The modulus is F = x^s f, whose degree is a whole number w of words, so nothing is ever shifted.
//! A reduction is two half products: q is the top of a product with x^(128 w) / F, and q F matters
//! only below x^(64 w). A residue modulo F is also one modulo f.

use super::division::divide_into;
use super::schoolbook::{square, window};
use super::{len, word_at, PADDING};
use crate::simd::{dispatch, Backend, Carryless};

/// Up to w + 1 words, with zeros around them for vectors that reach past either end.
pub struct Residue(Vec<u64>);

impl Residue {
    pub fn words_mut(&mut self) -> &mut [u64] {
        &mut self.0[PADDING..]
    }

    #[inline(always)]
    fn padded(&self, words: usize) -> &[u64] {
        &self.0[..words + 2 * PADDING]
    }
}

pub struct Barrett {
    backend: Backend,
    words: usize,
    modulus: Residue,
    reciprocal: Residue,
    product: Vec<u64>,
    quotient: Vec<u64>,
}

impl Barrett {
    /// `f` is not constant.
    pub fn new(backend: Backend, f: &[u64]) -> Barrett {
        let words = (len(f) - 1).div_ceil(64);
        let (shift, room) = (64 * words + 1 - len(f), words.next_multiple_of(PADDING));
        let [mut modulus, mut reciprocal] = [(); 2].map(|()| Residue(vec![0; room + 3 * PADDING]));
        let shifted = &mut modulus.words_mut()[..=words];
        for (i, word) in shifted.iter_mut().enumerate() {
            *word = if i == 0 { f[0] << shift } else { word_at(f, 64 * i - shift) };
        }
        let mut product = vec![0; 2 * room + PADDING];
        product[2 * words] = 1;
        divide_into(backend, &mut reciprocal.words_mut()[..=words], &mut product, shifted);
        Barrett { backend, words, modulus, reciprocal, product, quotient: vec![0; room + PADDING] }
    }

    /// `a` has at most w words.
    pub fn residue(&self, a: &[u64]) -> Residue {
        let mut residue = Residue(vec![0; self.modulus.0.len()]);
        residue.words_mut()[..a.len()].copy_from_slice(a);
        residue
    }

    /// The w words of a residue.
    #[inline(always)]
    pub fn words<'a>(&self, a: &'a Residue) -> &'a [u64] {
        &a.0[PADDING..][..self.words]
    }

    pub fn square(&mut self, out: &mut Residue, a: &Residue) {
        dispatch!(self.backend, l => {
            square(l, &mut self.product, &a.0[PADDING..][..whole(l, self.words)]);
            self.reduce(l, out, self.words)
        })
    }

    /// Multiplies `a` by `b`.
    pub fn scale(&mut self, a: &mut Residue, b: &Residue) {
        let (words, factor) = (self.words, self.words(a));
        dispatch!(self.backend, l => {
            window(l, &mut self.product[..whole(l, 2 * words)], 0, factor, b.padded(words))
        });
        dispatch!(self.backend, l => self.reduce(l, a, words))
    }

    /// Sets `out` to the sum of each residue times its factor.
    pub fn combine(&mut self, out: &mut Residue, factors: &[u64; 4], residues: &[Residue; 4]) {
        dispatch!(self.backend, l => {
            combine(l, &mut self.product[..whole(l, self.words + 1)], factors, residues);
            self.reduce(l, out, 1)
        })
    }

    /// Reduces the product, which has `excess` words more than a residue.
    #[inline(always)]
    fn reduce<C: Carryless>(&mut self, c: C, out: &mut Residue, excess: usize) {
        let (words, quotient) = (self.words, &mut self.quotient[..whole(c, excess + 1)]);
        let high = &self.product[words..][..excess];
        window(c, quotient, words - 1, high, self.reciprocal.padded(words + 1));
        // What the last vector holds past w words cancels.
        let out = &mut out.words_mut()[..whole(c, words)];
        window(c, out, 0, &quotient[1..=excess], self.modulus.padded(words + 1));
        add(c, out, &self.product);
    }
}

/// `words`, rounded up to whole vectors.
#[inline(always)]
fn whole<C: Carryless>(_: C, words: usize) -> usize {
    words.next_multiple_of(C::WORDS)
}

#[inline(always)]
fn combine<C: Carryless>(c: C, out: &mut [u64], factors: &[u64; 4], residues: &[Residue; 4]) {
    let mut carried = c.splat_word(0);
    for (i, out) in out.chunks_exact_mut(C::WORDS).enumerate() {
        let [mut even, mut odd] = [c.splat_word(0); 2];
        for (&factor, Residue(words)) in factors.iter().zip(residues) {
            let vector = c.load_words(&words[PADDING + i * C::WORDS..]);
            let [x, y] = c.carryless_mul(vector, c.splat_word(factor));
            (even, odd) = (c.xor(even, x), c.xor(odd, y));
        }
        c.store_words(out, c.xor(even, c.shift_in(carried, odd)));
        carried = odd;
    }
}

#[inline(always)]
fn add<C: Carryless>(c: C, a: &mut [u64], b: &[u64]) {
    for (a, b) in a.chunks_exact_mut(C::WORDS).zip(b.chunks_exact(C::WORDS)) {
        c.store_words(a, c.xor(c.load_words(a), c.load_words(b)));
    }
}
