//! Kernels of matrices by blocked Gaussian elimination. A row is held as a polynomial.
//!
//! The rows are halved recursively. Once the first half is in reduced echelon form, clearing its
//! pivot columns from the second half is one matrix product, and so is the way back.

use crate::ring::{FieldOperations, FieldRing, Operations, Polynomial};
use crate::runtime::{Context, Result};
use crate::strategy::tuning;

/// The reduced echelon basis of the v with v `matrix` = 0, for a square matrix. Its vectors are
/// monic, in ascending order of degree.
pub fn left_kernel(
    ring: &dyn FieldRing,
    mut matrix: Vec<Polynomial>,
    context: &Context,
) -> Result<Vec<Polynomial>> {
    // Each row is carried above a record of how it was formed. A pivot is a row's highest term,
    // so the rows whose pivots fall inside the record are the kernel.
    let n = matrix.len();
    for (i, row) in matrix.iter_mut().enumerate() {
        *row = ring.shift(row, n);
        ring.add_at(row, ring.one(), i);
    }
    if n > 0 {
        reduce_rows(ring, &mut matrix, context)?;
    }
    matrix.retain(|row| ring.len(row) <= n);
    matrix.sort_by_key(|row| ring.len(row));
    Ok(matrix)
}

/// Makes independent rows monic, and zero at each other's highest terms.
fn reduce_rows(ring: &dyn FieldRing, rows: &mut [Polynomial], context: &Context) -> Result<()> {
    if let [row] = rows {
        *row = ring.monic(std::mem::take(row));
        return context.check();
    }
    let (first, second) = rows.split_at_mut(rows.len() / 2);
    reduce_rows(ring, first, context)?;
    clear(ring, second, first, context)?;
    reduce_rows(ring, second, context)?;
    clear(ring, first, second, context)
}

/// Subtracts from each of `rows` the combination of `pivots` that zeroes it at their highest terms.
fn clear(
    ring: &dyn FieldRing,
    rows: &mut [Polynomial],
    pivots: &[Polynomial],
    context: &Context,
) -> Result<()> {
    for pivots in pivots.chunks(ring.crossovers().slab_rows) {
        let (height, columns) =
            (pivots.len(), pivots.iter().map(|row| ring.len(row)).max().unwrap_or(0));
        let mut slabs = [ring.slab(height, height, columns)];
        pivots.iter().for_each(|row| ring.push_row(&mut slabs[0], row));
        let places: Vec<usize> = pivots.iter().map(|row| ring.degree(row)).collect();
        for rows in rows.chunks_mut(tuning::ELIMINATED_ROWS) {
            let weights = ring.collect(
                &mut rows
                    .iter()
                    .flat_map(|row| places.iter().map(move |&place| ring.coeff(row, place))),
            );
            let sums = ring.combine(&slabs, height, &weights, context)?;
            rows.iter_mut().zip(sums).for_each(|(row, sum)| ring.sub_at(row, &sum, 0));
        }
    }
    Ok(())
}
