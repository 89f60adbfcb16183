//! Approximant bases (Giorgi, Jeannerod and Villard).
//!
//! The rows P with P F = 0 modulo x^order, for a column F, form a module. A basis of least degrees
//! for the first half of the order leaves a residual P F / x^half. A basis for that, times the
//! first, serves the whole order. Each level costs about 4 m^2 order multiply-adds for m rows.

use super::{longest, mul_window, LongColumn, Row};
use crate::ring::{FieldRing, Operations, Polynomial};
use crate::runtime::{Context, Result};

/// A basis of least degrees, each row with a bound on its own. None as soon as one passes `limit`.
/// Bases up to about the degree `leaf_degree` are found by elimination.
pub fn approximant_basis(
    ring: &dyn FieldRing,
    column: &[Polynomial],
    order: usize,
    [leaf_degree, limit]: [usize; 2],
    context: &Context,
) -> Result<Option<Vec<(Row, usize)>>> {
    let mut search = Search { ring, context, degrees: vec![0; column.len()], leaf_degree, limit };
    let basis = search.by_halves(column, order)?;
    Ok(basis.map(|basis| basis.into_iter().zip(search.degrees).collect()))
}

struct Search<'a> {
    ring: &'a dyn FieldRing,
    context: &'a Context,
    /// Of the rows of the product of all bases so far.
    degrees: Vec<usize>,
    leaf_degree: usize,
    limit: usize,
}

impl Search<'_> {
    fn by_halves(&mut self, column: &[Polynomial], order: usize) -> Result<Option<Vec<Row>>> {
        let (ring, context) = (self.ring, self.context);
        // Whole rounds raise every degree alike, which keeps the entries short.
        let leaf = column.len() * self.leaf_degree;
        if order <= leaf {
            context.check()?;
            let basis = self.by_elimination(column, order);
            return Ok(self.degrees.iter().all(|&degree| degree <= self.limit).then_some(basis));
        }
        let half = order.div_ceil(leaf) / 2 * leaf;
        let Some(first) = self.by_halves(column, half)? else { return Ok(None) };
        let short = longest(ring, &first);
        let lens = [short, (2 * short).next_power_of_two()];
        let residual =
            LongColumn::new(ring, column, lens, half..order).after(ring, &first, context)?;
        let Some(second) = self.by_halves(&residual, order - half)? else { return Ok(None) };
        drop(residual);
        mul_window(ring, &second, &first, 0..usize::MAX, context).map(Some)
    }

    /// Order by order, the lowest row that fails it mends the others, and is multiplied by x.
    fn by_elimination(&mut self, column: &[Polynomial], order: usize) -> Vec<Row> {
        let (ring, size) = (self.ring, column.len());
        // Residuals are reversed, so that the order in question is their leading term.
        let reversed = |entry: &Polynomial| ring.reverse(&ring.slice(entry, 0..order), order);
        let mut residuals: Vec<Polynomial> = column.iter().map(reversed).collect();
        // The entries of a row take turns in one polynomial.
        let mut rows: Vec<Polynomial> = (0..size).map(|i| ring.monomial(i)).collect();
        for left in (1..=order).rev() {
            let failing = (0..size).filter(|&i| ring.len(&residuals[i]) == left);
            let Some(pivot) = failing.min_by_key(|&i| self.degrees[i]) else { continue };
            let (own_residual, own_row) =
                (std::mem::take(&mut residuals[pivot]), std::mem::take(&mut rows[pivot]));
            let inverse = ring.invert(&ring.lead(&own_residual));
            for (residual, row) in residuals.iter_mut().zip(&mut rows) {
                let ratio = ring.mul_elems(&ring.coeff(residual, left - 1), &inverse);
                ring.sub_multiple(residual, &own_residual, &ratio);
                ring.sub_multiple(row, &own_row, &ratio);
            }
            (residuals[pivot], rows[pivot]) =
                (ring.above(&own_residual, 1), ring.shift(&own_row, size));
            self.degrees[pivot] += 1;
        }
        let entries =
            |row: &Polynomial| (0..size).map(|j| ring.regroup(row, size, j..j + 1, 1)).collect();
        rows.iter().map(entries).collect()
    }
}
