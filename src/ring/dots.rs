//! Every dot product of two lists of long vectors, for p below 2^31. The rows are read where they lie, and
//! the columns are packed in pairs, one in each half of a word.

use super::schoolbook::reduce;
use crate::kernels::residue::{Narrow, NarrowLanes};
use crate::numbers::WordPrime;
use crate::runtime::interrupt;
use crate::runtime::plain::cast_slice;
use crate::simd::{dispatch, Backend, Lanes};

/// Terms at a time, so that those of a tile's rows stay in the first cache.
const BAND: usize = 512;
/// Their sums with a pair of columns nearly fill sixteen registers.
const ROWS: usize = 5;

type Tile<L> = [[<L as Lanes>::V; 2]; ROWS];

#[derive(Clone, Copy)]
pub struct Dots {
    pub backend: Backend,
    pub prime: WordPrime,
    pub narrow: Narrow,
}

impl Dots {
    /// For each of the `columns` in turn, the coefficient `len` - 1 of its product with each of the `rows`.
    /// None is longer than `len`, and there is a column.
    pub fn middle_terms(self, rows: &[&[u64]], columns: &[&[u64]], len: usize) -> Vec<u64> {
        dispatch!(self.backend, l => self.by_tiles(l, [rows, columns], len))
    }

    #[inline(always)]
    fn by_tiles<L: Lanes>(self, l: L, [rows, columns]: [&[&[u64]]; 2], len: usize) -> Vec<u64> {
        let (m, pairs) = (self.narrow.lanes(l), columns.len().div_ceil(2));
        let mut tiles = vec![[[l.splat64(0); 2]; ROWS]; rows.len().div_ceil(ROWS) * pairs];
        let mut rooms: [Vec<u64>; ROWS] = Default::default();
        for start in (0..len).step_by(BAND) {
            let band = BAND.min(len - start).next_multiple_of(L::N / 2);
            let packed = pack(columns, len - start, band);
            let row = |i: usize| rows.get(i).and_then(|row| row.get(start..)).unwrap_or_default();
            for (first, tiles) in (0..).step_by(ROWS).zip(tiles.chunks_exact_mut(pairs)) {
                interrupt::poll(ROWS * pairs * band);
                let mut bands: [&[u64]; ROWS] = Default::default();
                for (i, (terms, room)) in bands.iter_mut().zip(&mut rooms).enumerate() {
                    *terms = padded(row(first + i), band, room);
                }
                for (j, (tile, pair)) in tiles.iter_mut().zip(packed.chunks_exact(band)).enumerate()
                {
                    let next = row(first + ROWS + j % ROWS);
                    add_band(m, self.narrow.fold_interval, tile, bands, [pair, next]);
                }
            }
        }
        let (mut terms, mut lanes) = (Vec::new(), vec![0; L::N / 2]);
        for j in 0..columns.len() {
            for i in 0..rows.len() {
                l.store(&mut lanes, reduce(m, tiles[i / ROWS * pairs + j / 2][i % ROWS][j % 2]));
                terms.push(lanes.iter().fold(0, |total, &lane| self.prime.add(total, lane)));
            }
        }
        terms
    }
}

/// The first `len` of the `terms`, which move to the `room` if zeros must follow.
fn padded<'a>(terms: &'a [u64], len: usize, room: &'a mut Vec<u64>) -> &'a [u64] {
    if terms.len() >= len {
        return &terms[..len];
    }
    terms.clone_into(room);
    room.resize(len, 0);
    room
}

/// For each pair of columns in turn, a `band` of the terms below `end`, descending.
#[inline(always)]
fn pack(columns: &[&[u64]], end: usize, band: usize) -> Vec<u64> {
    let (mut packed, first) = (vec![0; columns.len().div_ceil(2) * band], end.saturating_sub(band));
    for (j, column) in columns.iter().enumerate() {
        let terms = column.get(first..).unwrap_or_default();
        for (word, term) in packed[j / 2 * band..][..end - first].iter_mut().rev().zip(terms) {
            *word |= term << (j % 2 * 32);
        }
    }
    packed
}

/// The sums are folded after each `run` of products. Meanwhile the row `next` is fetched from memory.
#[inline(always)]
fn add_band<L: Lanes>(
    m: NarrowLanes<L>,
    run: usize,
    tile: &mut Tile<L>,
    rows: [&[u64]; ROWS],
    [pair, next]: [&[u64]; 2],
) {
    let (l, words, mut sums, mut unfolded) = (m.lanes, L::N / 2, *tile, 0);
    let [a, b, c, d, e] = rows.map(|row| row.chunks_exact(words));
    let vectors = pair.chunks_exact(words).zip(a).zip(b).zip(c).zip(d).zip(e);
    for (i, (((((pair, a), b), c), d), e)) in vectors.enumerate() {
        l.prefetch(cast_slice(next), i * L::N);
        let even = l.load(pair);
        let odd = l.odd(even);
        for (sums, terms) in sums.iter_mut().zip([a, b, c, d, e]) {
            let terms = l.load(terms);
            *sums = [
                l.add64(sums[0], l.mul_even(terms, even)),
                l.add64(sums[1], l.mul_even(terms, odd)),
            ];
        }
        unfolded += 1;
        if unfolded == run {
            unfolded = 0;
            fold(m, &mut sums);
        }
    }
    fold(m, &mut sums);
    *tile = sums;
}

#[inline(always)]
fn fold<L: Lanes>(m: NarrowLanes<L>, tile: &mut Tile<L>) {
    for sums in tile {
        *sums = [m.fold(sums[0]), m.fold(sums[1])];
    }
}
