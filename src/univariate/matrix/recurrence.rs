//! Berlekamp-Massey for a sequence of square matrices.
//!
//! A recurrence for the series S of the sequence is a row P for which P S is a polynomial Q, of
//! lower degree than the recurrence. Up to a given order, the rows (P, -Q) are the approximants of
//! S stacked on the identity.

use super::approximant::{basis_of_rows, weave};
use super::Row;
use crate::ring::{FieldRing, Operations, Polynomial};
use crate::runtime::{Context, Result};
use crate::strategy::tuning;

/// The shortest independent recurrences, one for each row of the matrices.
pub struct Recurrences {
    /// Of their P, up to a unit. If they hold for ever, it is the reversed characteristic polynomial of the least
    /// linear system that gives the sequence.
    pub determinant: Polynomial,
    /// The sum of their degrees.
    pub degree: usize,
    /// By how much any recurrence that does not follow from them is longer than their longest.
    pub gap: usize,
}

/// For the first `len` coefficients of the entries of `series`, which has a few rows.
pub fn shortest_recurrences(
    ring: &dyn FieldRing,
    series: &[Row],
    len: usize,
    context: &Context,
) -> Result<Recurrences> {
    let size = series.len();
    let identity = (0..size).map(|i| ring.monomial(i));
    let stacked: Vec<_> = series.iter().map(|row| weave(ring, row)).chain(identity).collect();
    // Q counts as one degree more than it has.
    let shifts = (0..2 * size).map(|row| row / size).collect();
    let leaf_degree = tuning::LEAF_DEGREES[0];
    let mut basis = basis_of_rows(ring, (&stacked, size), len, shifts, leaf_degree, context)?;
    basis.sort_by_key(|row| row.1);
    let rows: Vec<&[Polynomial]> = basis[..size].iter().map(|row| &row.0[..size]).collect();
    Ok(Recurrences {
        determinant: determinant(ring, &rows),
        degree: basis[..size].iter().map(|row| row.1).sum(),
        gap: basis[size].1 - basis[size - 1].1,
    })
}

/// Up to its sign. Each minor of the first rows is expanded once, along its last row.
fn determinant(ring: &dyn FieldRing, rows: &[&[Polynomial]]) -> Polynomial {
    let mut minors = vec![ring.one().to_poly()];
    for columns in 1usize..1 << rows.len() {
        let row = rows[columns.count_ones() as usize - 1];
        let members = (0..rows.len()).filter(|column| columns >> column & 1 == 1);
        let terms = members.map(|column| ring.mul(&row[column], &minors[columns ^ 1 << column]));
        let alternating_sum = terms.fold(Polynomial::ZERO, |sum, term| ring.sub(&term, &sum));
        minors.push(alternating_sum);
    }
    minors.pop().unwrap_or_default()
}
