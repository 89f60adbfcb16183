//! Karatsuba's products: three of half the length, down to the schoolbook method.

use super::{schoolbook, xor, PADDING};
use crate::runtime::interrupt;
use crate::simd::{zeroed_words, Backend};
use crate::strategy::tuning::Settings;

/// The words from which the shorter operand is halved.
pub fn crossover(settings: Settings) -> usize {
    (settings.crossovers.binary_karatsuba * settings.backend.lanes() / 2).max(2)
}

/// The product, in as many words as both operands have together.
pub fn multiply(settings: Settings, short: &[u64], long: &[u64]) -> Vec<u64> {
    let mut out = zeroed_words(short.len() + long.len());
    let karatsuba = Karatsuba { backend: settings.backend, crossover: crossover(settings) };
    let room = 12 * short.len() + 16 * PADDING;
    karatsuba.multiply(&mut out, short, long, &mut zeroed_words(room));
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
            return schoolbook::multiply(self.backend, out, 0, [short, long], scratch);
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
