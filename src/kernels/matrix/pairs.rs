//! What the two kernels with Winograd's pairing share.

use super::{by_column_blocks, lane_work};
use crate::runtime::{Context, Result};
use crate::strategy::tuning::Settings;

/// The most rows in a slab, for which the halves of a sum stay below 2^60.
pub const MOST_ROWS: usize = 512;
pub const LOW_52: u64 = (1 << 52) - 1;

/// `row`, and zeros up to `columns`.
pub fn padded(row: &[u64], columns: usize) -> Vec<u64> {
    let mut padded = Vec::with_capacity(columns);
    padded.extend_from_slice(row);
    padded.resize(columns, 0);
    padded
}

/// Minus `sum` in radix 2^52. The low half borrows `bias` from the high one, to stay positive.
pub fn negated_halves(sum: u128, bias: u64) -> [u64; 2] {
    [(bias << 52) - (sum as u64 & LOW_52), ((sum >> 52) as u64 + bias).wrapping_neg()]
}

pub trait RowPairs: Sync {
    /// Its share of the weights, ready for the kernel.
    type Weights: Sync;

    /// The rows, and the columns with their padding.
    fn size(&self) -> (usize, usize);
    /// The 32-bit lanes that an entry takes.
    fn lanes_per_entry(&self) -> usize;
    /// Its rows start at `first` in a matrix of this `height`.
    fn weights(&self, all: &[u64], height: usize, first: usize) -> Self::Weights;
    /// Adds its products to the columns from `start` on.
    fn add_products(&self, weights: &Self::Weights, start: usize, out: &mut [&mut [u64]]);
}

pub fn combine<S: RowPairs>(
    slabs: &[&S],
    weights: &[u64],
    settings: Settings,
    context: &Context,
) -> Result<Vec<Vec<u64>>> {
    let (height, columns) = (slabs.iter().map(|slab| slab.size().0).sum(), slabs[0].size().1);
    let mut end = 0;
    let share = |slab: &&S| {
        end += slab.size().0;
        slab.weights(weights, height, end - slab.size().0)
    };
    let shares: Vec<S::Weights> = slabs.iter().map(share).collect();
    let work = lane_work(settings, weights.len(), columns * slabs[0].lanes_per_entry());
    by_column_blocks(weights.len().div_ceil(height), columns, 1, work, |start, out| {
        let mut shares = slabs.iter().zip(&shares);
        shares.try_for_each(|(slab, weights)| {
            context.check().map(|()| slab.add_products(weights, start, out))
        })
    })
}
