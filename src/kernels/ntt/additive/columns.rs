//! The levels of the transform that combine whole rows.
//!
//! Block number i of a level holds a + s_k b, and s_k is w = point 2i on the lower half of its
//! points and w + 1 on the upper. So the halves become u = a + w b and u + b. Only a prefix of the
//! points is wanted, which van der Hoeven's truncated inverse undoes.

use super::field::{mul, point};
use super::ROW;
use crate::runtime::interrupt;
use crate::simd::{dispatch, Backend, Carryless};

/// A block of up to this many words stays in the first cache, and goes level by level.
const CACHED: usize = 2048;

// A butterfly adds w b to a. Its kind says when it adds a to b.
const PRODUCT_ONLY: u8 = 0;
const SUM_FIRST: u8 = 1;
const SUM_LAST: u8 = 2;
const BOTH_AT_ONCE: u8 = 3;

/// Stops at the end of the shorter half.
#[inline(always)]
fn butterflies<C: Carryless, const KIND: u8>(c: C, a: &mut [u64], b: &mut [u64], index: usize) {
    let w = c.splat_word(point(2 * index));
    for (a, b) in a.chunks_exact_mut(C::WORDS).zip(b.chunks_exact_mut(C::WORDS)) {
        let (x, y) = (c.load_words(a), c.load_words(b));
        let sum = c.xor(x, y);
        let factor = if KIND == SUM_FIRST { sum } else { y };
        let x = if index == 0 { x } else { c.xor(x, mul(c, factor, w)) };
        c.store_words(a, x);
        if KIND != PRODUCT_ONLY {
            c.store_words(b, if KIND == SUM_LAST { c.xor(x, y) } else { sum });
        }
    }
}

fn halves<const KIND: u8>(backend: Backend, a: &mut [u64], b: &mut [u64], index: usize) {
    interrupt::poll(b.len());
    dispatch!(backend, l => butterflies::<_, KIND>(l, a, b, index))
}

/// All levels of block number `index`: downwards for `SUM_LAST`, and upwards for `SUM_FIRST`.
fn levels<const KIND: u8>(backend: Backend, block: &mut [u64], index: usize) {
    let count = (block.len() / ROW).ilog2();
    dispatch!(backend, l => for step in 0..count {
        let depth = if KIND == SUM_LAST { step } else { count - 1 - step };
        let (half, mut rest) = (block.len() >> (depth + 1), &mut *block);
        for index in index << depth..(index + 1) << depth {
            let (a, later) = rest.split_at_mut(half);
            let (b, later) = later.split_at_mut(half);
            butterflies::<_, KIND>(l, a, b, index);
            rest = later;
        }
    })
}

/// Makes the first `wanted` words of block number `index`, whose length is a power of two. It has
/// `filled` coefficients, at least a row, and what follows them is not read.
pub fn forward(backend: Backend, block: &mut [u64], index: usize, filled: usize, wanted: usize) {
    if filled.min(wanted) == block.len() && block.len() <= CACHED {
        return levels::<SUM_LAST>(backend, block, index);
    }
    let half = block.len() / 2;
    let ((a, b), paired) = (block.split_at_mut(half), filled.saturating_sub(half));
    let filled = filled.min(half);
    halves::<SUM_LAST>(backend, a, &mut b[..paired], index);
    if wanted > half {
        b[paired..filled].copy_from_slice(&a[paired..filled]);
        forward(backend, b, 2 * index + 1, filled, wanted - half);
    }
    forward(backend, a, 2 * index, filled, wanted.min(half));
}

/// Turns the first `known` words of a block from values into coefficients. The words after them
/// are coefficients already, and are spoilt.
pub fn inverse(backend: Backend, block: &mut [u64], index: usize, known: usize) {
    if known == 0 {
        return;
    }
    if known == block.len() && known <= CACHED {
        return levels::<SUM_FIRST>(backend, block, index);
    }
    let half = block.len() / 2;
    let (a, b) = block.split_at_mut(half);
    if known < half {
        halves::<PRODUCT_ONLY>(backend, &mut a[known..], &mut b[known..], index);
        inverse(backend, a, 2 * index, known);
        return halves::<PRODUCT_ONLY>(backend, a, &mut b[..known], index);
    }
    // Where u and b are known, one butterfly gives both a and u + b.
    let upper = known - half;
    inverse(backend, a, 2 * index, half);
    halves::<BOTH_AT_ONCE>(backend, &mut a[upper..], &mut b[upper..], index);
    inverse(backend, b, 2 * index + 1, upper);
    halves::<SUM_FIRST>(backend, a, &mut b[..upper], index);
}
