//! Matrices of polynomials, as lists of rows.
//!
//! A product transforms each entry once, and multiplies matrices of scalars at each point.

mod approximant;
mod inner;
mod inverse;
mod long_column;
mod recurrence;
mod tableau;

pub use approximant::approximant_basis;
pub use inverse::series_inverse;
pub use long_column::LongColumn;
pub use recurrence::{shortest_recurrences, Recurrences};
pub use tableau::PlainTableau;

use crate::ring::{FieldRing, Polynomial};
use crate::runtime::{Context, Result};
use crate::strategy::Shape;
use inner::{InnerProducts, Rows};
use std::borrow::Cow;
use std::ops::Range;

pub type Row = Vec<Polynomial>;

/// The most terms in an entry, and at least 1.
pub fn longest(ring: &dyn FieldRing, matrix: &[Row]) -> usize {
    matrix.iter().flatten().map(|entry| ring.len(entry)).fold(1, usize::max)
}

/// The coefficients `window` of the product, moved down.
pub fn mul_window(
    ring: &dyn FieldRing,
    left: &[Row],
    right: &[Row],
    window: Range<usize>,
    context: &Context,
) -> Result<Vec<Row>> {
    RightFactor::new(ring, right, longest(ring, left), window).after(ring, left, context)
}

/// A matrix that many rows are multiplied by.
pub struct RightFactor {
    products: InnerProducts,
    columns: Rows,
}

impl RightFactor {
    /// For the coefficients `window` of products with entries of at most `left_len` terms.
    pub fn new(
        ring: &dyn FieldRing,
        matrix: &[Row],
        left_len: usize,
        window: Range<usize>,
    ) -> Self {
        let lens = [left_len, longest(ring, matrix)];
        let entry = |row: usize, column: usize| Cow::Borrowed(&matrix[row][column]);
        RightFactor::of_entries(ring, [matrix.len(), matrix[0].len()], &entry, lens, window)
    }

    /// The same from each row and column's entry. `lens` bound the left entries and these.
    pub fn of_entries(
        ring: &dyn FieldRing,
        [height, width]: [usize; 2],
        entry: inner::Entries,
        lens: [usize; 2],
        window: Range<usize>,
    ) -> Self {
        let [a, b] = lens.map(|len| len.min(window.end));
        let (product, terms) = (a + b - 1, height * a.min(b));
        let window = window.start.min(product)..window.end.min(product);
        let shape =
            Shape { product, cycle: window.end.max(product - window.start), cancels: false, terms };
        let products = InnerProducts::new(ring, height, shape, window);
        let columns = products.rows(ring, width, &|column, row| entry(row, column));
        RightFactor { products, columns }
    }

    /// `left` times this matrix.
    pub fn after(&self, ring: &dyn FieldRing, left: &[Row], context: &Context) -> Result<Vec<Row>> {
        self.products.of(ring, left, &self.columns, context)
    }

    pub fn after_row(&self, ring: &dyn FieldRing, left: Row, context: &Context) -> Result<Row> {
        self.after(ring, &[left], context).map(|mut rows| rows.swap_remove(0))
    }
}
