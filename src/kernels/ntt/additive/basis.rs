//! From powers of y to the basis of Lin, Chung and Han, whose element i is the product of the s_k
//! that the bits of i select.
//!
//! For K a power of two, s_K = y^(2^K) + y and s_(K+k) = s_k(s_K). So a polynomial is expanded in
//! powers of s_K, by divisions by binomials, and both the digits and their sequence are converted
//! in turn. That takes O(n log n log log n) sums and no product.

use super::ROW_LEVELS;
use crate::runtime::cache::Lazy;
use crate::simd::{dispatch, Backend, Carryless};
use std::ops::Range;

/// Divides each block of 2 `.0` coefficients by y^`.0` + y^`.1`, and leaves the quotient on top.
pub type Division = (usize, usize);

/// Those that convert within a row.
pub const ROW_DIVISIONS: [Division; 4] = [(8, 2), (4, 1), (8, 4), (2, 1)];

/// The others that `len` coefficients need.
fn divisions(len: usize) -> &'static [Division] {
    static BY_LEVELS: Lazy<Vec<Vec<Division>>> = Lazy::new();
    let lists = BY_LEVELS.get(|| (0..=u32::BITS).map(list_divisions).collect());
    &lists[len.next_power_of_two().ilog2() as usize]
}

fn list_divisions(levels: u32) -> Vec<Division> {
    fn expand(bits: &Range<u32>, digit: u32, list: &mut Vec<Division>) {
        list.extend((bits.start + digit..bits.end).rev().map(|bit| (1 << bit, 1 << (bit - digit))));
        convert(bits.start + digit..bits.end, list);
    }
    fn convert(bits: Range<u32>, list: &mut Vec<Division>) {
        if bits.len() > 1 {
            let digit = 1 << (bits.len() - 1).ilog2();
            expand(&bits, digit, list);
            convert(bits.start..bits.start + digit, list);
        }
    }
    let mut list = Vec::new();
    expand(&(0..levels), ROW_LEVELS, &mut list);
    list
}

/// `data` is whole rows.
pub fn convert(backend: Backend, data: &mut [u64]) {
    let divisions = divisions(data.len());
    dispatch!(backend, l => for &(high, low) in divisions {
        fold::<_, true>(l, data, high, high - low);
    })
}

/// Undoes `convert`.
pub fn restore(backend: Backend, data: &mut [u64]) {
    let divisions = divisions(data.len());
    dispatch!(backend, l => for &(high, low) in divisions.iter().rev() {
        fold::<_, false>(l, data, high, high - low);
    })
}

/// Adds each coefficient in the upper half of a block to the one `gap` below it, which is at least
/// a vector. From the top down that divides, and from the bottom up it multiplies.
#[inline(always)]
fn fold<C: Carryless, const DOWN: bool>(c: C, data: &mut [u64], half: usize, gap: usize) {
    for block in data.chunks_mut(2 * half) {
        let count = block.len().saturating_sub(half) / (2 * C::WORDS);
        for step in 0..count {
            let from = half + 2 * C::WORDS * if DOWN { count - 1 - step } else { step };
            let (first, second) = if DOWN { (C::WORDS, 0) } else { (0, C::WORDS) };
            let span = &mut block[from - gap..from + 2 * C::WORDS];
            for place in [first, second] {
                let sum = c.xor(c.load_words(&span[place..]), c.load_words(&span[place + gap..]));
                c.store_words(&mut span[place..], sum);
            }
        }
    }
}
