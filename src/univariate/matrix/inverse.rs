//! The inverse of a square matrix of power series, by Newton's method.

use super::{mul_window, Row};
use crate::ring::{borrowed, FieldRing, Operations, Polynomial};
use crate::runtime::{Context, Result};
use crate::univariate::series::doublings;

/// Its first `len` terms. None if the constant term is singular.
pub fn series_inverse(
    ring: &dyn FieldRing,
    matrix: &[Row],
    len: usize,
    context: &Context,
) -> Result<Option<Vec<Row>>> {
    let Some(mut inverse) = constant_inverse(ring, matrix) else { return Ok(None) };
    for (known, next) in doublings(len) {
        let defect = mul_window(ring, matrix, &inverse, known..next, context)?;
        let correction = mul_window(ring, &inverse, &defect, 0..next - known, context)?;
        for (entry, correction) in inverse.iter_mut().flatten().zip(correction.iter().flatten()) {
            ring.sub_at(entry, correction, known);
        }
    }
    Ok(Some(inverse))
}

/// Gauss and Jordan's method. A polynomial holds a row's constant terms, and then the identity's row.
fn constant_inverse(ring: &dyn FieldRing, matrix: &[Row]) -> Option<Vec<Row>> {
    let size = matrix.len();
    let augmented = |(i, row): (usize, &Row)| {
        ring.add(&ring.coefficients_across(&borrowed(row), 0..1)[0], &ring.monomial(size + i))
    };
    let mut rows: Vec<Polynomial> = matrix.iter().enumerate().map(augmented).collect();
    for column in 0..size {
        let found = (column..size).find(|&i| !ring.coeff(&rows[i], column).is_zero())?;
        rows.swap(column, found);
        let pivot = ring.mul(&rows[column], &ring.invert(&ring.coeff(&rows[column], column)));
        for row in &mut rows {
            let factor = ring.coeff(row, column);
            ring.sub_multiple(row, &pivot, &factor);
        }
        rows[column] = pivot;
    }
    let entries = |row: &Polynomial| (size..2 * size).map(|j| ring.slice(row, j..j + 1)).collect();
    Some(rows.iter().map(entries).collect())
}
