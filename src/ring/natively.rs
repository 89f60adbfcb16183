//! A ring's operations by way of its native arithmetic.

use super::native::{Euclid, Native, Position, Regions, Rows, Space, Task};
use super::{Elem, EuclidRows, Polynomial, Terms};
use crate::runtime::interrupt;
use std::ops::Range;

/// The rows and columns of the coefficients that an evaluation takes at a time. They fill whole words.
const TILE: [usize; 2] = [64, 16];

/// The element that `work` writes, given `operands` in native form. None if it returns false.
pub fn on_elements<const K: usize>(
    native: &Native,
    operands: [&Terms; K],
    work: impl FnOnce(&mut [u64], [&mut [u64]; K], Space) -> bool,
) -> Option<Elem> {
    Space::with(native.element_space() + (K + 1) * native.width, |mut space| {
        let loaded = operands.map(|operand| loaded(native, operand, 1, &mut space));
        let out = space.take(native.width);
        work(out, loaded, space).then(|| Elem::Many(Polynomial(native.store(out))))
    })
}

/// `a` in a row of `len` elements.
#[inline]
fn loaded<'s>(native: &Native, a: &Terms, len: usize, space: &mut Space<'s>) -> &'s mut [u64] {
    let row = space.take(len * native.width);
    native.load(&a.0, row);
    row
}

pub fn mul(native: &Native, a: &Terms, b: &Terms) -> Elem {
    Space::with(3 * native.width, |mut space| {
        let [a, b, out] = [a, b, &Elem::ZERO].map(|a| loaded(native, a, 1, &mut space));
        native.mul(out, a, b);
        Elem::Many(Polynomial(native.store(out)))
    })
}

/// `Multiplication::mul_window`, where one factor has at most `MOST_SUMMANDS` terms.
pub fn convolve(native: &Native, mut pair: [&Terms; 2], window: Range<usize>) -> Polynomial {
    pair.sort_unstable_by_key(|poly| poly.0.len());
    let ([count, len], width) = (pair.map(|poly| native.terms(&poly.0)), native.width);
    let columns = window.end.min((count + len).saturating_sub(1)).saturating_sub(window.start);
    if count == 0 || columns == 0 {
        return Polynomial::ZERO;
    }
    interrupt::poll(pair[1].0.len());
    let padded = len + 2 * count + native.block;
    Space::with((2 * count + padded + columns + native.block) * width, |mut space| {
        let (short, weights) =
            (loaded(native, pair[0], count, &mut space), space.take(count * width));
        for (to, from) in weights.chunks_exact_mut(width).zip(short.rchunks_exact(width)) {
            to.copy_from_slice(from);
        }
        // Row i is the longer factor times x^(count - 1 - i).
        let (long, out) =
            (space.take(padded * width), space.take((columns + native.block) * width));
        native.load(&pair[1].0, &mut long[(count - 1) * width..]);
        let rows = Rows { words: &long[window.start * width..], stride: width, columns };
        native.run(Task::Combine { out, weights, count, rows });
        Polynomial(native.store(&out[..columns * width]))
    })
}

/// a / b, rounded down, for a `b` of degree at most `MOST_SUMMANDS` and that of `a`. `inverse` is that of
/// its leading coefficient, unless that is 1.
pub fn quotient(native: &Native, a: &Terms, b: &Terms, inverse: Option<&Terms>) -> Polynomial {
    let (width, len, degree) = (native.width, native.terms(&a.0), native.terms(&b.0) - 1);
    Space::with((len + degree + 3) * width, |mut space| {
        let (a, b) =
            (loaded(native, a, len, &mut space), loaded(native, b, degree + 1, &mut space));
        if let Some(inverse) = inverse {
            let factor = loaded(native, inverse, 1, &mut space);
            native.run(Task::Scale { a: &mut a[degree * width..], len: len - degree, factor });
            native.run(Task::Scale { a: b, len: degree, factor });
        }
        let scratch = space.take(width);
        native.run(Task::Divide { a, len, b, degree, remainder: false, scratch });
        Polynomial(native.store(&a[degree * width..]))
    })
}

/// The value of `a`, which is not zero. With its coefficients in rows of c, it is the sum of the rows
/// times the powers of `point`^c, and then the value of that. Sums of products need one reduction.
pub fn evaluate(native: &Native, a: &Terms, point: &Terms) -> Elem {
    let (width, len) = (native.width, native.terms(&a.0));
    let columns = ((len as f64).sqrt() as usize).min(TILE[1]).next_multiple_of(native.block);
    let height = len.div_ceil(columns).min(TILE[0]);
    let (stride, tile_words) = (columns * width, native.words_of(height * columns));
    Space::with((height + 4) * (stride + width) + native.block * width, |mut space| {
        let low = powers(native, loaded(native, point, 1, &mut space), columns, &mut space);
        let high = powers(native, &low[stride..], height, &mut space);
        // The row after a tile is the sum over the tiles above it.
        let (tile, sum) =
            (space.take((height + 1) * stride), space.take(stride + native.block * width));
        for coefficients in a.0.chunks(tile_words).rev() {
            interrupt::poll(tile_words);
            tile[..height * stride].fill(0);
            native.load(coefficients, tile);
            tile[height * stride..].copy_from_slice(&sum[..stride]);
            let rows = Rows { words: tile, stride, columns };
            native.run(Task::Combine { out: sum, weights: high, count: height + 1, rows });
        }
        let rows = Rows { words: sum, stride: width, columns: 1 };
        native.run(Task::Combine { out: tile, weights: low, count: columns, rows });
        Elem::new(&native.store(&tile[..width]))
    })
}

/// 1, `base`, and so on up to the exponent `last`, which is above 0.
fn powers<'s>(native: &Native, base: &[u64], last: usize, space: &mut Space<'s>) -> &'s [u64] {
    let (width, row) = (native.width, space.take((last + 1) * native.width));
    row[..width].copy_from_slice(&native.one);
    row[width..2 * width].copy_from_slice(&base[..width]);
    let mut known = 1;
    while known < last {
        let (len, (lower, upper)) =
            (known.min(last - known), row.split_at_mut((known + 1) * width));
        upper[..len * width].copy_from_slice(&lower[width..][..len * width]);
        native.run(Task::Scale { a: upper, len, factor: &lower[known * width..] });
        known += len;
    }
    row
}

/// `FastPaths::short_gcd`.
pub fn gcd(native: &Native, pair: [&Terms; 2]) -> Polynomial {
    let (width, lens) = (native.width, pair.map(|poly| native.terms(&poly.0)));
    let regions = Regions::new(lens[0].max(lens[1]), 0, native.block);
    Space::with(regions.total() * width, |mut space| {
        let (storage, position) =
            (space.take(regions.total() * width), &mut Position::new(lens, 0));
        for (i, poly) in pair.into_iter().enumerate() {
            native.load(&poly.0, &mut storage[regions.start(i, 0) * width..]);
        }
        native.run(Task::Euclid(Euclid { storage, regions, position, stop: 1 }));
        let last =
            &storage[regions.start(position.rows[0], 0) * width..][..position.lens[0] * width];
        Polynomial(if position.lens[1] == 1 {
            native.plain_one.clone()
        } else {
            native.store(last)
        })
    })
}

/// `FastPaths::scaled_euclid`.
pub fn euclid(native: &Native, rows: &mut EuclidRows, stop: usize) {
    let (width, len) = (native.width, |poly: &Polynomial| native.terms(&poly.0));
    let lens = [len(&rows[0][0]), len(&rows[1][0])];
    let cofactors = rows.iter().flat_map(|row| &row[1..]).map(len).max().unwrap_or(0);
    let regions = Regions::new(lens[0].max(lens[1]), cofactors, native.block);
    Space::with(regions.total() * width, |mut space| {
        let storage = space.take(regions.total() * width);
        for (i, row) in rows.iter().enumerate() {
            for (part, poly) in row[..regions.parts].iter().enumerate() {
                native.load(&poly.0, &mut storage[regions.start(i, part) * width..]);
            }
        }
        let position = &mut Position::new(lens, cofactors);
        native.run(Task::Euclid(Euclid { storage, regions, position, stop }));
        for (i, row) in rows.iter_mut().enumerate() {
            for (part, poly) in row[..regions.parts].iter_mut().enumerate() {
                let len = if part == 0 { position.lens[i] } else { position.cofactor_lens[i] };
                poly.0 = native.store(
                    &storage[regions.start(position.rows[i], part) * width..][..len * width],
                );
            }
        }
    });
}
