//! Products of packed polynomials over GF(2): schoolbook on carry-less multiplies, then Karatsuba.

use crate::interrupt;
use crate::simd::{dispatch, zeroed_words, Backend, Carryless, MAX_LANES};
use crate::tuning::Settings;

/// Words in the widest vector.
const PADDING: usize = MAX_LANES / 2;

pub fn xor(backend: Backend, a: &mut [u64], b: &[u64]) {
    dispatch!(backend, _l => for (a, b) in a.iter_mut().zip(b) {
        *a ^= b;
    });
}

/// The product, in as many words as both operands have together.
pub fn multiply(settings: Settings, a: &[u64], b: &[u64]) -> Vec<u64> {
    let backend = settings.backend;
    let mut out = zeroed_words(a.len() + b.len());
    if std::ptr::eq(a, b) {
        dispatch!(backend, l => square(l, a, &mut out));
        return out;
    }
    let karatsuba = Karatsuba {
        backend,
        crossover: (settings.crossovers.binary_karatsuba * backend.lanes() / 2).max(2),
    };
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let room = if short.len() < karatsuba.crossover { 3 * long.len() } else { 12 * short.len() };
    karatsuba.multiply(&mut out, short, long, &mut zeroed_words(room + 16 * PADDING));
    out
}

#[derive(Clone, Copy)]
struct Karatsuba {
    backend: Backend,
    crossover: usize,
}

impl Karatsuba {
    /// Overwrites `out`, which is as long as both operands together.
    fn multiply(self, out: &mut [u64], short: &[u64], long: &[u64], scratch: &mut [u64]) {
        if short.len() < self.crossover {
            interrupt::poll(out.len());
            return dispatch!(self.backend, l => schoolbook(l, out, short, long, scratch));
        }
        let half = long.len().div_ceil(2);
        if short.len() <= half {
            out.fill(0);
            let (piece, scratch) = scratch.split_at_mut(2 * short.len());
            for (i, block) in long.chunks(short.len()).enumerate() {
                let piece = &mut piece[..block.len() + short.len()];
                self.multiply(piece, block, short, scratch);
                xor(self.backend, &mut out[i * short.len()..], piece);
            }
            return;
        }
        let ((a0, a1), (b0, b1)) = (short.split_at(half), long.split_at(half));
        let (low, high) = out.split_at_mut(2 * half);
        self.multiply(low, a0, b0, scratch);
        self.multiply(high, a1, b1, scratch);
        let (middle, scratch) = scratch.split_at_mut(2 * half);
        let (sums, scratch) = scratch.split_at_mut(2 * half);
        let (a, b) = sums.split_at_mut(half);
        for (sum, lower, upper) in [(&mut *a, a0, a1), (&mut *b, b0, b1)] {
            sum.copy_from_slice(lower);
            xor(self.backend, sum, upper);
        }
        self.multiply(middle, a, b, scratch);
        xor(self.backend, middle, low);
        xor(self.backend, middle, high);
        xor(self.backend, &mut out[half..], middle);
    }
}

#[inline(always)]
fn schoolbook<C: Carryless>(
    c: C,
    out: &mut [u64],
    short: &[u64],
    long: &[u64],
    scratch: &mut [u64],
) {
    let (padded, rest) = scratch.split_at_mut(long.len() + 2 * PADDING);
    padded[..PADDING].fill(0);
    padded[PADDING..][..long.len()].copy_from_slice(long);
    padded[PADDING + long.len()..].fill(0);
    let mut carried = c.splat_word(0);
    let len = out.len();
    for (k, out) in (0..len).step_by(C::WORDS).zip(out.chunks_mut(C::WORDS)) {
        let (mut even, mut odd) = (c.splat_word(0), c.splat_word(0));
        let (first, end) = ((k + 1).saturating_sub(long.len()), short.len().min(k + C::WORDS));
        let partners =
            padded[PADDING + k + 1 - end..PADDING + k + C::WORDS - first].windows(C::WORDS);
        for (&word, partners) in short[first..end].iter().rev().zip(partners) {
            let [x, y] = c.carryless_mul(c.load_words(partners), c.splat_word(word));
            (even, odd) = (c.xor(even, x), c.xor(odd, y));
        }
        // The products of the odd words belong one word higher.
        let sum = c.xor(even, c.shift_in(carried, odd));
        carried = odd;
        if out.len() == C::WORDS {
            c.store_words(out, sum);
        } else {
            c.store_words(rest, sum);
            out.copy_from_slice(&rest[..out.len()]);
        }
    }
}

#[inline(always)]
fn square<C: Carryless>(c: C, a: &[u64], out: &mut [u64]) {
    let (mut words, mut even, mut odd) = ([0; PADDING], [0; PADDING], [0; PADDING]);
    for (from, to) in a.chunks(C::WORDS).zip(out.chunks_mut(2 * C::WORDS)) {
        let vector = if from.len() == C::WORDS {
            c.load_words(from)
        } else {
            words[..from.len()].copy_from_slice(from);
            c.load_words(&words)
        };
        let squares = c.carryless_mul(vector, vector);
        c.store_words(&mut even, squares[0]);
        c.store_words(&mut odd, squares[1]);
        for (i, to) in to.chunks_exact_mut(2).enumerate() {
            to.copy_from_slice(&[&even, &odd][i % 2][i & !1..][..2]);
        }
    }
}
