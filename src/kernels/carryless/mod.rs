//! GF(2)\[x\] on bare words: bit i of a slice is the coefficient of x^i.
//!
//! This is the layer below the ring, which short polynomials use directly. Polynomials have no
//! leading zero word, unless a function says otherwise.

pub mod barrett;
mod division;
pub mod euclid;
mod inner;
mod karatsuba;
mod schoolbook;

pub use division::{divide, reciprocal_word};
pub use inner::parities;

use crate::runtime::interrupt;
use crate::simd::{dispatch, zeroed_words, Backend, MAX_LANES};
use crate::strategy::tuning::Settings;
use std::ops::Range;

/// Words in the widest vector.
pub const PADDING: usize = MAX_LANES / 2;
/// An operand of up to this many words is padded on the stack.
const STACK_WORDS: usize = 32;

/// The degree plus one, or 0 for zero.
#[inline]
pub fn len(a: &[u64]) -> usize {
    a.last().map_or(0, |top| 64 * a.len() - top.leading_zeros() as usize)
}

/// The 64 coefficients from `start` on.
#[inline]
pub fn word_at(a: &[u64], start: usize) -> u64 {
    let word = |i: usize| u128::from(a.get(start / 64 + i).copied().unwrap_or(0));
    ((word(1) << 64 | word(0)) >> (start % 64)) as u64
}

/// A mask of 1 to 64 low bits.
#[inline]
pub fn low_bits(count: usize) -> u64 {
    u64::MAX >> (64 - count)
}

/// Drops leading zero words.
#[inline]
pub fn trim(a: &mut Vec<u64>) {
    while a.last() == Some(&0) {
        a.pop();
    }
}

/// Stops at the end of the shorter.
pub fn xor(backend: Backend, a: &mut [u64], b: &[u64]) {
    dispatch!(backend, _l => for (a, b) in a.iter_mut().zip(b) {
        *a ^= b;
    });
}

/// Leaves the coefficients `window` of `a`, which may have leading zeros, moved down.
pub fn keep(backend: Backend, a: &mut Vec<u64>, window: Range<usize>) {
    a.truncate(window.end.div_ceil(64));
    if let Some(partial) = a.get_mut(window.end / 64) {
        *partial &= low_bits(window.end % 64);
    }
    let (skipped, shift) = (a.len().min(window.start / 64), window.start % 64);
    if skipped > 0 {
        a.drain(..skipped);
    }
    if shift > 0 && !a.is_empty() {
        let (last, a) = (a.len() - 1, &mut a[..]);
        dispatch!(backend, _l => for i in 0..last {
            a[i] = a[i] >> shift | a[i + 1] << (64 - shift);
        });
        a[last] >>= shift;
    }
    trim(a);
}

/// The coefficients `window` of a product, without transforms. One slice given twice is squared.
pub fn multiply(settings: Settings, a: &[u64], b: &[u64], window: Range<usize>) -> Vec<u64> {
    let (backend, (short, long)) =
        (settings.backend, if a.len() < b.len() { (a, b) } else { (b, a) });
    let words = window.start / 64..window.end.div_ceil(64).min(a.len() + b.len());
    if short.is_empty() || words.is_empty() {
        return Vec::new();
    }
    // Half of a product costs the schoolbook method half as much, and Karatsuba's all the same.
    let saving = if words.len() <= long.len() + 1 { 3 } else { 1 };
    let (mut product, first);
    if std::ptr::eq(a, b) {
        (product, first) = (zeroed_words(2 * a.len()), 0);
        dispatch!(backend, l => schoolbook::square(l, &mut product, a));
    } else if short.len() < saving * karatsuba::crossover(settings) {
        // The first word made lacks its carry.
        first = words.start.saturating_sub(1);
        product = zeroed_words((words.end - first).next_multiple_of(PADDING));
        interrupt::poll(product.len());
        let (mut stack, mut heap) = ([0; STACK_WORDS + 2 * PADDING], Vec::new());
        if long.len() > STACK_WORDS {
            heap = zeroed_words(long.len() + 2 * PADDING);
        }
        let padded = if heap.is_empty() { &mut stack[..] } else { &mut heap[..] };
        schoolbook::multiply(backend, &mut product, first, [short, long], padded);
    } else {
        (product, first) = (karatsuba::multiply(settings, short, long), 0);
    }
    keep(backend, &mut product, window.start - 64 * first..window.end - 64 * first);
    product
}
