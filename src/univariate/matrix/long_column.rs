//! Rows of short polynomials times a column of long ones.
//!
//! The column is cut into overlapping pieces, each the length of a short cyclic product. Its
//! products with the rows are then one matrix product, and their pieces follow each other.

use super::inner::{InnerProducts, Rows};
use super::Row;
use crate::ring::{FieldRing, Operations, Polynomial};
use crate::runtime::{Context, Result};
use crate::strategy::Shape;
use std::borrow::Cow;
use std::ops::Range;

pub struct LongColumn {
    products: InnerProducts,
    pieces: Rows,
    /// The terms that each piece yields, and that all do.
    step: usize,
    len: usize,
}

impl LongColumn {
    /// For the coefficients `window` of products with entries of at most `short` terms. `piece` is
    /// at least `short`.
    pub fn new(
        ring: &dyn FieldRing,
        column: &[Polynomial],
        [short, piece]: [usize; 2],
        window: Range<usize>,
    ) -> LongColumn {
        let (overlap, step) = (short - 1, piece + 1 - short);
        let shape = Shape {
            product: piece + overlap,
            cycle: piece,
            cancels: false,
            terms: column.len() * short,
        };
        let products = InnerProducts::new(ring, column.len(), shape, overlap..piece);
        let cut = |index: usize, row: usize| {
            let start = window.start + index * step;
            let terms = ring.slice(&column[row], start.saturating_sub(overlap)..start + step);
            Cow::Owned(if start < overlap { ring.shift(&terms, overlap - start) } else { terms })
        };
        let pieces = products.rows(ring, window.len().div_ceil(step), &cut);
        LongColumn { products, pieces, step, len: window.len() }
    }

    /// Each row times this column.
    pub fn after(
        &self,
        ring: &dyn FieldRing,
        rows: &[Row],
        context: &Context,
    ) -> Result<Vec<Polynomial>> {
        let joined = |pieces: Row| {
            let mut whole = Polynomial::ZERO;
            // From the top, so that it grows once.
            for (index, piece) in pieces.iter().enumerate().rev() {
                ring.add_at(&mut whole, piece, index * self.step);
            }
            ring.truncate(&mut whole, self.len);
            whole
        };
        Ok(self.products.of(ring, rows, &self.pieces, context)?.into_iter().map(joined).collect())
    }
}
