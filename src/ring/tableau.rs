//! Row operations on unreduced sums, for p below 2^31. Only a pivot is reduced, so each other term
//! takes one multiply-add and a fold.

use super::schoolbook::reduce;
use super::{normalize, Polynomial, Tableau};
use crate::kernels::residue::Narrow;
use crate::numbers::WordPrime;
use crate::runtime::interrupt;
use crate::runtime::plain::{cast_slice, cast_slice_mut};
use crate::simd::{dispatch, Backend, Buffer, Lanes, MAX_LANES};

/// The words in the widest vector.
const WORDS: usize = MAX_LANES / 2;

pub struct LazyTableau {
    backend: Backend,
    prime: WordPrime,
    narrow: Narrow,
    /// Each row has `stride` words below 2^63: its residual, and from `order` on its combination.
    sums: Buffer,
    stride: usize,
    order: usize,
    width: usize,
    /// Where each row ends.
    ends: Vec<usize>,
    /// A row, reduced.
    pivot: Vec<u64>,
}

impl LazyTableau {
    pub fn new(
        (backend, prime, narrow): (Backend, WordPrime, Narrow),
        rows: &[Polynomial],
        [order, width]: [usize; 2],
    ) -> LazyTableau {
        // Combinations outgrow the residuals only where pivots do not take turns.
        let stride = (2 * (order + rows.len())).next_multiple_of(WORDS);
        let mut sums = Buffer::zeroed(2 * rows.len() * stride);
        for (i, row) in cast_slice_mut::<u32, u64>(&mut sums).chunks_mut(stride).enumerate() {
            row[..order].iter_mut().zip(rows[i].words()).for_each(|(sum, &term)| *sum = term);
            row[order + i] = prime.one;
        }
        let (ends, pivot) = ((order + 1..).take(rows.len()).collect(), vec![0; stride]);
        LazyTableau { backend, prime, narrow, sums, stride, order, width, ends, pivot }
    }

    fn row(&self, index: usize) -> &[u64] {
        &cast_slice(&self.sums)[index * self.stride..][..self.stride]
    }

    /// Over 2^64, as `reduce` leaves it. A row serves as well for being scaled.
    fn term(&self, row: usize, place: usize) -> u64 {
        self.prime.reduce(self.row(row)[place].into())
    }

    fn widen(&mut self) {
        let mut sums = Buffer::zeroed(2 * self.sums.len());
        for (wider, row) in sums.chunks_mut(4 * self.stride).zip(self.sums.chunks(2 * self.stride))
        {
            wider[..row.len()].copy_from_slice(row);
        }
        (self.sums, self.stride) = (sums, 2 * self.stride);
        self.pivot.resize(self.stride, 0);
    }

    #[inline(always)]
    fn clear<L: Lanes>(&mut self, l: L, index: usize, place: usize) {
        let (m, prime, words, end) = (self.narrow.lanes(l), self.prime, L::N / 2, self.ends[index]);
        let live = place / WORDS * WORDS..end.next_multiple_of(WORDS);
        let factor = prime.neg(prime.invert(self.term(index, place)));
        let sums: &mut [u64] = cast_slice_mut(&mut self.sums);
        let (pivot, own) = (&mut self.pivot[live.clone()], &sums[index * self.stride..]);
        for (to, from) in pivot.chunks_exact_mut(words).zip(own[live.clone()].chunks_exact(words)) {
            l.store(to, reduce(m, l.load(from)));
        }
        for (i, row) in sums.chunks_exact_mut(self.stride).enumerate() {
            let ratio = prime.mul(prime.reduce(row[place].into()), factor);
            if i == index || ratio == 0 {
                continue;
            }
            self.ends[i] = self.ends[i].max(end);
            let (ratio, row) = (l.splat64(ratio), &mut row[live.clone()]);
            for (sum, term) in row.chunks_exact_mut(words).zip(pivot.chunks_exact(words)) {
                l.store(sum, m.fold(l.add64(l.load(sum), l.mul_even(l.load(term), ratio))));
            }
        }
    }
}

impl Tableau for LazyTableau {
    fn has_term(&self, row: usize, place: usize) -> bool {
        self.term(row, place) != 0
    }

    fn eliminate(&mut self, pivot: usize, place: usize) {
        let (size, order, end) = (self.ends.len(), self.order, self.ends[pivot]);
        if end + size > self.stride {
            self.widen();
        }
        interrupt::poll(size * (end - place));
        dispatch!(self.backend, l => self.clear(l, pivot, place));
        let row: &mut [u64] = &mut cast_slice_mut(&mut self.sums)[pivot * self.stride..];
        for (part, shift) in [(place..order, self.width), (order..end + size, size)] {
            let kept = part.len().saturating_sub(shift);
            row[part.start..part.end - kept].fill(0);
            row[part.end - kept..part.end].copy_from_slice(&self.pivot[part.start..][..kept]);
        }
        self.ends[pivot] += size;
    }

    fn combination(&self, row: usize) -> Polynomial {
        let mut terms = (self.order..self.ends[row]).map(|place| self.term(row, place)).collect();
        normalize(&mut terms, 1);
        Polynomial(terms)
    }
}
