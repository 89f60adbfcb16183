//! Linear combinations of the rows of a fixed matrix, with delayed reduction.
//!
//! The matrix is packed once, in slabs of a few hundred rows, so that a product streams through
//! it. On CPUs with IFMA, `paired` serves p from 128 to 2^51 and `halved` the rest of one word.
//! `bits` serves GF(2), and `residues` everything else.

mod bits;
mod entries;
mod halved;
mod kernel;
mod paired;
mod pairs;
mod residues;
#[cfg(test)]
mod tests;

pub use entries::HALF_LIMIT;

use super::residue::Codecs;
use crate::numbers::WordPrime;
use crate::runtime::parallel::{self, Work};
use crate::runtime::{Context, Result};
use crate::simd::{zeroed_words, Backend, BYTE_LIMIT, MAX_LANES};
use crate::strategy::tuning::{self, Settings};
use std::sync::Arc;

/// Columns in one task. Its sums stay in the second cache.
const BLOCK_COLUMNS: usize = 512;
/// How far ahead of a kernel a slab is fetched from memory, in 32-bit words.
const PREFETCH: usize = 1024;

/// Makes the slabs of one field.
pub enum Packer {
    Paired(paired::Layout),
    Halved(halved::Layout),
    Residues(residues::Layouts),
}

/// Consecutive rows of a matrix.
pub enum PackedSlab {
    Paired(paired::PairedSlab),
    Halved(halved::HalvedSlab),
    Residues(residues::ResidueSlab),
    Bits(bits::BitSlab),
}

impl Packer {
    /// `word` is set if coefficients are single words in Montgomery form.
    pub fn new(backend: Backend, codecs: Arc<dyn Codecs>, word: Option<WordPrime>) -> Packer {
        match word.filter(|prime| backend.has_ifma() && prime.p >= BYTE_LIMIT) {
            Some(WordPrime { p, .. }) if p < paired::LIMIT => {
                Packer::Paired(paired::Layout { backend, p })
            }
            Some(prime) => Packer::Halved(halved::Layout { backend, prime }),
            _ => Packer::Residues(residues::Layouts::new(backend, codecs)),
        }
    }

    /// For an entry of a matrix of `height` rows: its 32-bit lanes, and the multiply-adds of
    /// such lanes that it is worth.
    pub fn entry_size(&self, height: usize) -> (f64, f64) {
        match self {
            Packer::Paired(layout) => (layout.lanes_per_entry() as f64, tuning::PAIRED_WORK),
            Packer::Halved(_) => (2.0, tuning::HALVED_WORK),
            Packer::Residues(layouts) => layouts.entry_size(height),
        }
    }

    /// Room for `rows` of the `height` rows, which must all be pushed before the slab is used.
    pub fn slab(&self, rows: usize, height: usize, columns: usize) -> PackedSlab {
        match self {
            Packer::Paired(layout) => {
                PackedSlab::Paired(paired::PairedSlab::new(*layout, rows, columns))
            }
            Packer::Halved(layout) => {
                PackedSlab::Halved(halved::HalvedSlab::new(*layout, rows, columns))
            }
            Packer::Residues(layouts) => PackedSlab::Residues(residues::ResidueSlab::new(
                layouts.for_height(height),
                rows,
                columns,
            )),
        }
    }
}

impl PackedSlab {
    /// Room for `rows` over GF(2), whose coefficients come and go 64 in a word.
    pub fn of_bits(backend: Backend, rows: usize, columns: usize) -> PackedSlab {
        PackedSlab::Bits(bits::BitSlab::new(backend, rows, columns))
    }

    pub fn push(&mut self, row: &[u64]) {
        match self {
            PackedSlab::Paired(slab) => slab.push(row),
            PackedSlab::Halved(slab) => slab.push(row),
            PackedSlab::Residues(slab) => slab.push(row),
            PackedSlab::Bits(slab) => slab.push(row),
        }
    }
}

/// Cuts `weights` into runs as long as the matrix is high, and combines the rows by each run.
/// The results have whole vectors of columns, so they may end in zeros.
pub fn combine(
    slabs: &[&PackedSlab],
    weights: &[u64],
    settings: Settings,
    context: &Context,
) -> Result<Vec<Vec<u64>>> {
    macro_rules! all {
        ($kind:path) => {
            &slabs
                .iter()
                .filter_map(|slab| if let $kind(slab) = slab { Some(slab) } else { None })
                .collect::<Vec<_>>()
        };
    }
    match slabs[0] {
        PackedSlab::Paired(_) => {
            pairs::combine(all!(PackedSlab::Paired), weights, settings, context)
        }
        PackedSlab::Halved(_) => {
            pairs::combine(all!(PackedSlab::Halved), weights, settings, context)
        }
        PackedSlab::Residues(_) => {
            residues::combine(all!(PackedSlab::Residues), weights, settings, context)
        }
        PackedSlab::Bits(_) => bits::combine(all!(PackedSlab::Bits), weights, settings, context),
    }
}

/// Makes `outputs` zero rows, and has `fill` complete each block of columns, given its first.
fn by_column_blocks(
    outputs: usize,
    columns: usize,
    limbs: usize,
    work: Work,
    fill: impl Fn(usize, &mut [&mut [u64]]) -> Result<()> + Sync,
) -> Result<Vec<Vec<u64>>> {
    let zeroing = work.lasting(tuning::ZEROING_COST * outputs as f64 * (columns * limbs) as f64);
    let mut rows: Vec<Vec<u64>> =
        parallel::map(zeroing, outputs, |_| zeroed_words(columns * limbs));
    let width = columns.div_ceil(columns.div_ceil(BLOCK_COLUMNS)).next_multiple_of(MAX_LANES);
    let mut parts: Vec<_> = rows.iter_mut().map(|row| row.chunks_mut(width * limbs)).collect();
    let block = |i| (i, parts.iter_mut().filter_map(Iterator::next).collect::<Vec<_>>());
    let blocks = (0..columns.div_ceil(width)).map(block).collect();
    let filled = parallel::map_items(work, blocks, |(i, mut block)| {
        // A fresh page that is read before it is written faults twice, and stops the other threads.
        block.iter_mut().for_each(|part| part.fill(0));
        fill(i * width, &mut block)
    });
    filled.into_iter().collect::<Result<()>>().map(|()| rows)
}

/// The work of this many multiply-adds in 32-bit lanes.
fn lane_work(settings: Settings, weights: usize, lanes: usize) -> Work {
    let products = weights as f64 * lanes as f64;
    settings.work(products * tuning::residue_multiply_add_cost(settings.backend))
}
