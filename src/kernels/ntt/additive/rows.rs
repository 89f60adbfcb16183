//! The last levels of the transform, within each row. Rows are transposed so that each has a lane
//! of its own, and their values stay in that order.

use super::basis::ROW_DIVISIONS;
use super::field::{mul, point};
use super::{ROW, ROW_LEVELS};
use crate::kernels::carryless::PADDING;
use crate::simd::{dispatch, Backend, Carryless};

/// One row for each lane.
type Rows<C> = [<C as Carryless>::Wide; ROW];

pub fn forward(backend: Backend, values: &mut [u64], rows: &[u64]) {
    dispatch!(backend, l => forward_groups(l, values, rows))
}

/// Undoes `forward`, in place.
pub fn inverse(backend: Backend, data: &mut [u64]) {
    dispatch!(backend, l => inverse_groups(l, data))
}

#[inline(always)]
fn forward_groups<C: Carryless>(c: C, values: &mut [u64], rows: &[u64]) {
    let (size, offsets) = (ROW * C::WORDS, lane_offsets(c));
    for (group, (to, from)) in
        values.chunks_exact_mut(size).zip(rows.chunks_exact(size)).enumerate()
    {
        let mut v = [c.splat_word(0); ROW];
        for (i, vector) in v.iter_mut().enumerate() {
            *vector = c.load_words(&from[place::<C>(i)..]);
        }
        transpose(c, &mut v);
        divide::<C, 0, true>(c, &mut v);
        divide::<C, 1, true>(c, &mut v);
        divide::<C, 2, true>(c, &mut v);
        divide::<C, 3, true>(c, &mut v);
        level::<C, 0, true>(c, &mut v, group, &offsets);
        level::<C, 1, true>(c, &mut v, group, &offsets);
        level::<C, 2, true>(c, &mut v, group, &offsets);
        level::<C, 3, true>(c, &mut v, group, &offsets);
        for (to, vector) in to.chunks_exact_mut(C::WORDS).zip(v) {
            c.store_words(to, vector);
        }
    }
}

#[inline(always)]
fn inverse_groups<C: Carryless>(c: C, data: &mut [u64]) {
    let offsets = lane_offsets(c);
    for (group, data) in data.chunks_exact_mut(ROW * C::WORDS).enumerate() {
        let mut v = [c.splat_word(0); ROW];
        for (vector, from) in v.iter_mut().zip(data.chunks_exact(C::WORDS)) {
            *vector = c.load_words(from);
        }
        level::<C, 3, false>(c, &mut v, group, &offsets);
        level::<C, 2, false>(c, &mut v, group, &offsets);
        level::<C, 1, false>(c, &mut v, group, &offsets);
        level::<C, 0, false>(c, &mut v, group, &offsets);
        divide::<C, 3, false>(c, &mut v);
        divide::<C, 2, false>(c, &mut v);
        divide::<C, 1, false>(c, &mut v);
        divide::<C, 0, false>(c, &mut v);
        transpose(c, &mut v);
        for (i, vector) in v.into_iter().enumerate() {
            c.store_words(&mut data[place::<C>(i)..], vector);
        }
    }
}

/// Where vector `i` stands in a group of rows, so that consecutive vectors make squares.
#[inline(always)]
fn place<C: Carryless>(i: usize) -> usize {
    i % C::WORDS * ROW + i / C::WORDS * C::WORDS
}

/// Transposes each square of words.
#[inline(always)]
fn transpose<C: Carryless>(c: C, v: &mut Rows<C>) {
    for _ in 0..C::WORDS.trailing_zeros() {
        let old = *v;
        for pair in 0..ROW / 2 {
            let from = pair + pair / (C::WORDS / 2) * (C::WORDS / 2);
            [v[2 * pair], v[2 * pair + 1]] = c.zip_words(old[from], old[from + C::WORDS / 2]);
        }
    }
}

/// One of `ROW_DIVISIONS`, or its inverse.
#[inline(always)]
fn divide<C: Carryless, const INDEX: usize, const FORWARD: bool>(c: C, v: &mut Rows<C>) {
    let (high, low) = ROW_DIVISIONS[INDEX];
    for step in 0..ROW {
        let i = if FORWARD { ROW - 1 - step } else { step };
        if i & high != 0 {
            v[i - high + low] = c.xor(v[i - high + low], v[i]);
        }
    }
}

/// At each depth, what a lane's row adds to the factor of a butterfly.
#[inline(always)]
fn lane_offsets<C: Carryless>(c: C) -> [C::Wide; ROW_LEVELS as usize] {
    let mut offsets = [c.splat_word(0); ROW_LEVELS as usize];
    for (depth, offset) in offsets.iter_mut().enumerate() {
        let points: [u64; PADDING] = std::array::from_fn(|lane| point((2 * lane) << depth));
        *offset = c.load_words(&points);
    }
    offsets
}

/// The butterflies of the 2^`DEPTH` blocks in each row, as in `columns`.
#[inline(always)]
fn level<C: Carryless, const DEPTH: usize, const FORWARD: bool>(
    c: C,
    v: &mut Rows<C>,
    group: usize,
    offsets: &[C::Wide],
) {
    let half = ROW >> (DEPTH + 1);
    let first = c.xor(offsets[DEPTH], c.splat_word(point((2 * group * C::WORDS) << DEPTH)));
    for pair in 0..ROW / 2 {
        let (block, i) = (pair / half, pair + pair / half * half);
        let w = c.xor(first, c.splat_word(point(2 * block)));
        if !FORWARD {
            v[i + half] = c.xor(v[i + half], v[i]);
        }
        v[i] = c.xor(v[i], mul(c, v[i + half], w));
        if FORWARD {
            v[i + half] = c.xor(v[i + half], v[i]);
        }
    }
}
