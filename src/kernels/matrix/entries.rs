//! What a lane of a matrix holds: the smaller the prime, the more rows.

use crate::kernels::residue::Narrow;
use crate::simd::{Lanes, BYTE_LIMIT};

/// Below this, the residue of least size fits a signed half with room for a few products.
pub const HALF_LIMIT: u64 = 1 << 15;

/// The entries in a 32-bit lane, from as many consecutive rows.
#[derive(Clone, Copy, PartialEq)]
pub enum Entries {
    Bytes = 4,
    /// Signed, and of least size.
    Halves = 2,
    Word = 1,
}

impl Entries {
    pub fn modulo(p: u64) -> Entries {
        if p < BYTE_LIMIT {
            Entries::Bytes
        } else if p < HALF_LIMIT {
            Entries::Halves
        } else {
            Entries::Word
        }
    }

    pub fn count(self) -> usize {
        self as usize
    }

    pub fn bits(self) -> u32 {
        32 / self as u32
    }

    /// Turns loose residues into entries, one in each lane.
    #[inline(always)]
    pub fn settle<L: Lanes>(self, l: L, prime: Narrow, row: &mut [u32]) {
        let (m, half, mask) = (prime.lanes(l), l.splat32(prime.value / 2), l.splat32(0xffff));
        for lanes in row.chunks_exact_mut(L::N) {
            let mut entry = m.canonical(l.load(lanes));
            if self == Entries::Halves {
                entry = l.and(l.sub32(m.below_once(l.add32(entry, half)), half), mask);
            }
            l.store(lanes, entry);
        }
    }
}

/// Signed 32-bit sums of products of halves.
#[derive(Clone, Copy)]
pub struct HalfSums {
    /// Minus the largest multiple of p up to 2^15, in the upper half.
    folder: u32,
    /// How many pairs of products may be added to a sum between two folds.
    pub fold_interval: usize,
    /// A multiple of p that makes a folded sum positive.
    pub bias: u32,
}

impl HalfSums {
    pub fn new(p: u32) -> HalfSums {
        let multiple = (1 << 15) / p * p;
        let most_folded = (1 << 16) * (1 + (1 << 15) - multiple);
        let most_pair = 2 * (p / 2).pow(2);
        HalfSums {
            folder: multiple.wrapping_neg() << 16,
            fold_interval: (((1 << 31) - 1 - most_folded) / most_pair) as usize,
            bias: (1 << 31) / p * p,
        }
    }

    /// Takes the upper half times twice that multiple off a sum.
    #[inline(always)]
    pub fn fold<L: Lanes>(self, l: L, sum: L::V) -> L::V {
        let step = l.dot_halves(l.splat32(0), sum, l.splat32(self.folder));
        l.add32(l.add32(sum, step), step)
    }
}
