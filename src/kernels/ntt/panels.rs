//! Products of matrices of polynomials: at each point of a transform, a product of matrices.

use super::Spectrum;
use crate::simd::Buffer;
use std::ops::Range;

/// The most rows in a panel.
pub const PANEL_ROWS: usize = 4;

/// A few rows of spectra, packed so that a product reads them in order: by a vector of points, then
/// by column, then by row. It always has room for `PANEL_ROWS`.
pub struct Panel {
    pub(super) cells: Buffer,
    pub(super) rows: usize,
    pub(super) columns: usize,
}

/// What a transform that has a matrix kernel offers.
pub trait Panels: Sync {
    /// `entry` takes a row and a column.
    fn pack(&self, rows: usize, columns: usize, entry: &dyn Fn(usize, usize) -> Spectrum) -> Panel;
    /// For each row of `left` and then each of `right`, the coefficients `window` of their inner
    /// product.
    fn inner_products(
        &self,
        left: &[Panel],
        right: &[Panel],
        window: Range<usize>,
    ) -> Vec<Vec<u64>>;
}
