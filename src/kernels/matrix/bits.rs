//! Matrices over GF(2), in blocks of 8 by 8 bits.
//!
//! Eight rows are transposed so that a byte holds one column of them. Eight runs of weights for
//! those rows are then one linear map of bytes, whose result holds that column of eight sums. GFNI
//! applies it in one instruction, and other vectors by two lookups in Four Russians' tables.

use super::by_column_blocks;
use crate::kernels::carryless::{self, word_at, PADDING};
use crate::runtime::plain::{cast_slice, cast_slice_mut};
use crate::runtime::{Context, Result};
use crate::simd::{dispatch, Backend, Buffer, ByteMap, Carryless};
use crate::strategy::tuning::{self, Settings};

/// The words of a row that are stored together.
const STRIP: usize = PADDING;

/// One strip of eight rows, or the same transposed: then entry j has bit j of each byte.
type Tile = [[u64; STRIP]; 8];

/// The tiles of each strip are consecutive.
pub struct BitSlab {
    backend: Backend,
    tiles: Buffer,
    rows: usize,
    strips: usize,
    pushed: usize,
}

impl BitSlab {
    pub fn new(backend: Backend, rows: usize, columns: usize) -> BitSlab {
        let strips = columns.div_ceil(64 * STRIP).max(1);
        let tiles = Buffer::zeroed(strips * rows.div_ceil(8) * std::mem::size_of::<Tile>() / 4);
        BitSlab { backend, tiles, rows, strips, pushed: 0 }
    }

    pub fn push(&mut self, row: &[u64]) {
        let (group, groups, backend) = (self.pushed / 8, self.rows.div_ceil(8), self.backend);
        let tiles: &mut [Tile] = &mut cast_slice_mut(&mut self.tiles)[group..];
        for (tile, words) in tiles.iter_mut().step_by(groups).zip(row.chunks(STRIP)) {
            tile[self.pushed % 8][..words.len()].copy_from_slice(words);
        }
        self.pushed += 1;
        if self.pushed % 8 == 0 || self.pushed == self.rows {
            tiles.iter_mut().step_by(groups).for_each(|tile| transpose(backend, tile));
        }
    }

    fn strip(&self, index: usize) -> &[Tile] {
        let groups = self.rows.div_ceil(8);
        &cast_slice(&self.tiles)[index * groups..][..groups]
    }
}

/// Exchanges bit j of each byte in entry i with bit i of that byte in entry j.
fn transpose(backend: Backend, tile: &mut Tile) {
    dispatch!(backend, _l => for distance in [1, 2, 4] {
        let mask = u64::MAX / ((1 << distance) + 1);
        for block in tile.chunks_exact_mut(2 * distance) {
            let (lower, upper) = block.split_at_mut(distance);
            for (lower, upper) in lower.iter_mut().zip(upper) {
                for (a, b) in lower.iter_mut().zip(upper) {
                    let moved = (*a >> distance ^ *b) & mask;
                    (*a, *b) = (*a ^ moved << distance, *b ^ moved);
                }
            }
        }
    })
}

pub fn combine(
    slabs: &[&BitSlab],
    weights: &[u64],
    settings: Settings,
    context: &Context,
) -> Result<Vec<Vec<u64>>> {
    let (backend, height) = (settings.backend, slabs.iter().map(|slab| slab.rows).sum::<usize>());
    let (runs, words) = (carryless::len(weights).div_ceil(height), slabs[0].strips * STRIP);
    // For each slab, a map for each eight runs and eight rows. Weights past a slab meet zero rows.
    let mut first_row = 0;
    let slab_maps = |slab: &&BitSlab| {
        let mut maps = Vec::with_capacity(runs.div_ceil(8) * slab.rows.div_ceil(8));
        for run in (0..runs).step_by(8) {
            for row in (first_row..first_row + slab.rows).step_by(8) {
                let rows =
                    std::array::from_fn(|i| word_at(weights, (run + i) * height + row) as u8);
                maps.push(dispatch!(backend, l => l.byte_map(rows)));
            }
        }
        first_row += slab.rows;
        maps
    };
    let maps: Vec<Vec<ByteMap>> = slabs.iter().map(slab_maps).collect();
    let entries = runs as f64 * height as f64 * 64.0 * words as f64;
    let work = settings.work(entries * tuning::bit_multiply_add_cost(backend, 64 * words));
    by_column_blocks(runs, words, 1, work, |first, outputs| {
        let mut sums = vec![Tile::default(); runs.div_ceil(8)];
        for place in (0..outputs.first().map_or(0, |output| output.len())).step_by(STRIP) {
            context.check()?;
            for (slab, maps) in slabs.iter().zip(&maps) {
                let tiles = slab.strip((first + place) / STRIP);
                for (sum, maps) in sums.iter_mut().zip(maps.chunks_exact(tiles.len())) {
                    dispatch!(backend, l => accumulate(l, sum, tiles, maps));
                }
            }
            for (sum, outputs) in sums.iter_mut().zip(outputs.chunks_mut(8)) {
                transpose(backend, sum);
                for (output, words) in outputs.iter_mut().zip(&std::mem::take(sum)) {
                    output[place..][..STRIP].copy_from_slice(words);
                }
            }
        }
        Ok(())
    })
}

#[inline(always)]
fn accumulate<C: Carryless>(c: C, sum: &mut Tile, tiles: &[Tile], maps: &[ByteMap]) {
    for part in 0..STRIP / C::WORDS {
        let (place, mut sums) = (part * C::WORDS, [c.splat_word(0); 8]);
        for (tile, map) in tiles.iter().zip(maps) {
            for (sum, entry) in sums.iter_mut().zip(tile) {
                *sum = c.xor(*sum, c.map_bytes(map, c.load_words(&entry[place..])));
            }
        }
        for (entry, sum) in sum.iter_mut().zip(sums) {
            let total = c.xor(c.load_words(&entry[place..]), sum);
            c.store_words(&mut entry[place..], total);
        }
    }
}
