//! Matrices in 32-bit lanes: modulo p if that is below 2^30, and otherwise modulo as many 28-bit
//! primes as hold a sum over all rows.

use super::entries::Entries;
use super::{by_column_blocks, kernel, lane_work};
use crate::kernels::residue::{Codec, Codecs, Narrow};
use crate::runtime::cache::Cache;
use crate::runtime::{Context, Result};
use crate::simd::{dispatch, Backend, Buffer, Lanes, MAX_LANES};
use crate::strategy::tuning::{self, Settings};
use std::slice::from_ref;
use std::sync::Arc;

/// How the entries of a matrix are held.
pub struct Layout {
    backend: Backend,
    primes: Vec<Narrow>,
    codec: Box<dyn Codec>,
    entries: Entries,
}

/// Makes and remembers the layouts of one modulus.
pub struct Layouts {
    backend: Backend,
    codecs: Arc<dyn Codecs>,
    narrow: Option<u64>,
    known: Cache<Arc<Layout>>,
}

impl Layouts {
    pub fn new(backend: Backend, codecs: Arc<dyn Codecs>) -> Layouts {
        Layouts { backend, narrow: codecs.narrow_prime(), codecs, known: Cache::new() }
    }

    /// `Packer::entry_size`.
    pub fn entry_size(&self, height: usize) -> (f64, f64) {
        let (primes, entries) = (self.prime_count(height) as f64, self.entries());
        let work = match entries {
            Entries::Bytes => tuning::BYTE_WORK,
            Entries::Halves => tuning::HALF_WORK,
            Entries::Word => 1.0,
        };
        (primes / entries.count() as f64, primes * work)
    }

    fn entries(&self) -> Entries {
        self.narrow.map_or(Entries::Word, Entries::modulo)
    }

    fn prime_count(&self, height: usize) -> usize {
        if self.narrow.is_some() {
            return 1;
        }
        let count = self.codecs.primes_needed(self.codecs.lists().matrix, height);
        count.expect("the list of primes covers the limits on p and on the degree")
    }

    pub fn for_height(&self, height: usize) -> Arc<Layout> {
        let count = self.prime_count(height);
        let fits = |layout: &Arc<Layout>| layout.primes.len() == count;
        self.known.find(fits, || Arc::new(self.layout(count))).clone()
    }

    fn layout(&self, count: usize) -> Layout {
        let entries = self.entries();
        let moduli = self.narrow.as_ref().map_or(&self.codecs.lists().matrix[..count], from_ref);
        let primes: Vec<Narrow> = moduli.iter().map(|&m| Narrow::new(m as u32)).collect();
        let corrections: Vec<u64> = primes
            .iter()
            .map(|m| if entries == Entries::Word { m.radix().into() } else { 1 })
            .collect();
        let codec = self.codecs.codec(moduli, &corrections);
        Layout { backend: self.backend, primes, codec, entries }
    }
}

impl Layout {
    /// The entries of `coefficients`, in rows of `stride` that end in zeros.
    fn residues(&self, coefficients: &[u64], stride: usize) -> Buffer {
        let mut rows = Buffer::new(self.primes.len() * stride);
        self.codec.split(coefficients, 0..self.primes.len(), &mut rows, stride);
        let filled = (coefficients.len() / self.codec.limbs()).next_multiple_of(MAX_LANES);
        for (row, prime) in rows.chunks_exact_mut(stride).zip(&self.primes) {
            dispatch!(self.backend, l => self.entries.settle(l, *prime, &mut row[..filled]));
            row[filled..].fill(0);
        }
        rows
    }
}

pub struct ResidueSlab {
    layout: Arc<Layout>,
    /// For each prime, for each panel of one vector's columns, `depth` vectors.
    entries: Buffer,
    /// Padded to whole vectors.
    columns: usize,
    depth: usize,
    filled: usize,
}

impl ResidueSlab {
    pub fn new(layout: Arc<Layout>, rows: usize, columns: usize) -> ResidueSlab {
        let (depth, columns) =
            (rows.div_ceil(layout.entries.count()), columns.next_multiple_of(MAX_LANES));
        let entries = Buffer::new(layout.primes.len() * columns * depth);
        ResidueSlab { layout, entries, columns, depth, filled: 0 }
    }

    pub fn push(&mut self, row: &[u64]) {
        let residues = self.layout.residues(row, self.columns);
        dispatch!(self.layout.backend, l => self.scatter(l, &residues));
        self.filled += 1;
    }

    #[inline(always)]
    fn scatter<L: Lanes>(&mut self, l: L, residues: &[u32]) {
        let (count, bits) = (self.layout.entries.count(), self.layout.entries.bits());
        let (place, shift) = (self.filled / count, (self.filled % count) as u32 * bits);
        for (panel, lanes) in
            self.entries.chunks_exact_mut(self.depth * L::N).zip(residues.chunks_exact(L::N))
        {
            let (to, lanes) = (&mut panel[place * L::N..], l.load(lanes));
            l.store(
                to,
                if shift == 0 { lanes } else { l.add32(l.load(to), l.shl64(lanes, shift)) },
            );
        }
    }
}

pub fn combine(
    slabs: &[&ResidueSlab],
    weights: &[u64],
    settings: Settings,
    context: &Context,
) -> Result<Vec<Vec<u64>>> {
    let (layout, columns) = (&*slabs[0].layout, slabs[0].columns);
    let (primes, limbs) = (&layout.primes, layout.codec.limbs());
    let height: usize = slabs.iter().map(|slab| slab.filled).sum();
    let outputs = (weights.len() / limbs).div_ceil(height);
    let packed = pack_weights(slabs, weights, height, outputs);

    let work =
        lane_work(settings, outputs * height, columns * primes.len() / layout.entries.count());
    by_column_blocks(outputs, columns, limbs, work, |start, out| {
        let width = out[0].len() / limbs;
        let stride = width + MAX_LANES;
        let mut sums = Buffer::zeroed(outputs * primes.len() * stride);
        let mut packed = &packed[..];
        for (i, &prime) in primes.iter().enumerate() {
            context.check()?;
            for &&ResidueSlab { ref entries, depth, .. } in slabs {
                let (weights, later) = packed.split_at(depth * outputs);
                packed = later;
                let panels = &entries[(i * columns + start) * depth..][..width * depth];
                let product = kernel::Product {
                    prime,
                    entries: layout.entries,
                    panels,
                    depth,
                    weights,
                    outputs,
                    stride: primes.len() * stride,
                };
                dispatch!(layout.backend, l => product.add_to(l, &mut sums[i * stride..]));
            }
        }
        for (out, rows) in out.iter_mut().zip(sums.chunks_exact(primes.len() * stride)) {
            out.copy_from_slice(&layout.codec.join(&|i| &rows[i * stride..], 0..width, Vec::new()));
        }
        Ok(())
    })
}

/// The weights in the order in which the kernel reads them: by prime, slab, depth and output.
fn pack_weights(slabs: &[&ResidueSlab], weights: &[u64], height: usize, outputs: usize) -> Buffer {
    let layout = &*slabs[0].layout;
    let (count, bits) = (layout.entries.count(), layout.entries.bits());
    let stride = (outputs * height).next_multiple_of(MAX_LANES);
    let residues = layout.residues(weights, stride);
    let depth: usize = slabs.iter().map(|slab| slab.depth).sum();
    let mut packed = Buffer::new(layout.primes.len() * depth * outputs);
    for (packed, residues) in
        packed.chunks_exact_mut(depth * outputs).zip(residues.chunks_exact(stride))
    {
        for (output, mut run) in residues.chunks_exact(height).take(outputs).enumerate() {
            let mut places = packed[output..].iter_mut().step_by(outputs);
            for slab in slabs {
                let (rows, later) = run.split_at(slab.filled);
                run = later;
                if count == 1 {
                    rows.iter().zip(&mut places).for_each(|(&weight, place)| *place = weight);
                    continue;
                }
                for (group, place) in rows.chunks(count).zip(&mut places) {
                    *place = group.iter().rev().fold(0, |lane, &weight| lane << bits | weight);
                }
            }
        }
    }
    packed
}
