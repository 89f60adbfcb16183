//! Sums of products of polynomials, for many independent ones at once: each lane has its own.

use super::arithmetic::Arithmetic;

/// The blocks of one coefficient. Their sums do not wait for each other, and share their loop.
pub const STACKED_BLOCKS: usize = 4;

/// The coefficients from `first` on of the sum of the products of the `pairs`, as many as `out` holds.
/// None is a sum of more than `MOST_SUMMANDS` products.
pub struct Stacked<'a> {
    pub out: &'a mut [u64],
    pub pairs: &'a [[&'a [u64]; 2]],
    pub first: usize,
}

impl Stacked<'_> {
    #[inline(always)]
    pub fn run<A: Arithmetic>(self, field: A) {
        let block = A::BLOCK * field.width();
        let stride = STACKED_BLOCKS * block;
        let mut sums = [field.sum(), field.sum(), field.sum(), field.sum()];
        for (k, out) in (self.first..).zip(self.out.chunks_exact_mut(stride)) {
            let end = (k + 1) * stride;
            for [a, b] in self.pairs {
                // The terms of each that have a partner in the other.
                let (a_start, b_start) = (end.saturating_sub(b.len()), end.saturating_sub(a.len()));
                let (Some(a), Some(b)) =
                    (a.get(a_start..end.min(a.len())), b.get(b_start..end.min(b.len())))
                else {
                    continue;
                };
                for (a, b) in a.chunks_exact(stride).zip(b.rchunks_exact(stride)) {
                    for (i, sum) in sums.iter_mut().enumerate() {
                        field.add_lanewise(sum, &a[i * block..], &b[i * block..]);
                    }
                }
            }
            for (i, sum) in sums.iter_mut().enumerate() {
                field.reduce(sum, &mut out[i * block..]);
            }
        }
    }
}
