//! Coefficients as their own residues, where the only prime is the modulus.

use super::{Codec, Modular, Rows, Word};
use crate::simd::{dispatch, reserve, Backend, Lanes, MAX_LANES};
use std::ops::Range;

pub struct DirectCodec<P> {
    backend: Backend,
    prime: P,
    weight: [u64; 2],
}

impl<P: Modular> DirectCodec<P> {
    /// Recovered values are multiplied by `weight`.
    pub fn new(backend: Backend, p: u64, weight: u64) -> Self {
        DirectCodec { backend, prime: P::of(p), weight: P::prepare(p, weight) }
    }

    #[inline(always)]
    fn split_row<L: Lanes>(l: L, words: &[u64], row: &mut [u32]) {
        let vectors = words.chunks_exact(L::N / P::Word::LANES).zip(row.chunks_exact_mut(L::N));
        for (from, to) in vectors {
            match P::Word::LANES {
                1 => l.store(to, l.halves(l.load(from), l.load(&from[L::N / 2..]))[0]),
                _ => l.store(to, l.load(from)),
            }
        }
    }

    #[inline(always)]
    fn join_row<L: Lanes>(&self, l: L, row: &[u32], out: &mut Vec<u64>) {
        let (m, weight) = (self.prime, P::splat(l, self.weight));
        for residues in row.chunks_exact(L::N) {
            let values = m.settle(l, m.times(l, l.load(residues), weight));
            if P::Word::LANES == 1 {
                let [first, second] = l.widen(values);
                l.append(out, first);
                l.append(out, second);
            } else {
                l.append(out, values);
            }
        }
    }
}

impl<P: Modular> Codec for DirectCodec<P> {
    fn limbs(&self) -> usize {
        1
    }

    fn split(&self, coefficients: &[u64], _: Range<usize>, row: &mut [u32], _: usize) {
        let (body, rest) = coefficients.split_at(coefficients.len() / MAX_LANES * MAX_LANES);
        let mut padded = [0; MAX_LANES];
        padded[..rest.len()].copy_from_slice(rest);
        let tail = if rest.is_empty() { rest } else { &padded };
        dispatch!(self.backend, l => {
            Self::split_row(l, body, row);
            Self::split_row(l, tail, &mut row[body.len() * P::Word::LANES..]);
        });
    }

    fn join(&self, rows: Rows, window: Range<usize>, mut out: Vec<u64>) -> Vec<u64> {
        let padded = window.len().next_multiple_of(MAX_LANES);
        out.clear();
        reserve(&mut out, padded);
        let row = &rows(0)[window.start * P::Word::LANES..][..padded * P::Word::LANES];
        dispatch!(self.backend, l => self.join_row(l, row, &mut out));
        out.truncate(window.len());
        out
    }
}
