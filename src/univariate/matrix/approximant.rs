//! Approximant bases (Giorgi, Jeannerod and Villard).
//!
//! The rows P with P F = 0 modulo x^order, for a column F, form a module. A basis of least degrees
//! for the first half of the order leaves a residual P F / x^half. A basis for that, times the
//! first, serves the whole order. Each level costs about 4 m^2 order multiply-adds for m rows.
//!
//! F may also have a few columns. The entries of each row then take turns in one polynomial.

use super::{longest, mul_window, LongColumn, PlainTableau, Row};
use crate::ring::{FieldRing, Operations, Polynomial, Terms};
use crate::runtime::{Context, Result};
use std::ops::Range;

/// A basis of least degrees, each row with a bound on its own. None as soon as one passes `limit`.
/// Bases up to about the degree `leaf_degree` are found by elimination.
pub fn approximant_basis(
    ring: &dyn FieldRing,
    column: &[Polynomial],
    order: usize,
    [leaf_degree, limit]: [usize; 2],
    context: &Context,
) -> Result<Option<Vec<(Row, usize)>>> {
    let degrees = vec![0; column.len()];
    Search { ring, context, width: 1, degrees, leaf_degree, limit }.run(column, order)
}

/// The same without a limit, for woven `rows` of this `width`. Each row's degree starts at its shift.
pub fn basis_of_rows(
    ring: &dyn FieldRing,
    (rows, width): (&[Polynomial], usize),
    order: usize,
    shifts: Vec<usize>,
    leaf_degree: usize,
    context: &Context,
) -> Result<Vec<(Row, usize)>> {
    let search = Search { ring, context, width, degrees: shifts, leaf_degree, limit: usize::MAX };
    Ok(search.run(rows, order * width)?.expect("there is no limit"))
}

/// The polynomial in which the entries of `row` take turns.
pub fn weave(ring: &dyn FieldRing, row: &[Polynomial]) -> Polynomial {
    let mut woven = Polynomial::ZERO;
    for (place, entry) in row.iter().enumerate() {
        ring.add_at(&mut woven, &ring.inflate(entry, row.len()), place);
    }
    woven
}

fn unweave(ring: &dyn FieldRing, woven: &Terms, width: usize) -> Row {
    (0..width).map(|place| ring.regroup(woven, width, place..place + 1, 1)).collect()
}

struct Search<'a> {
    ring: &'a dyn FieldRing,
    context: &'a Context,
    /// The columns of F. Orders count the terms of a woven row, and are multiples of this.
    width: usize,
    /// Of the rows of the product of all bases so far.
    degrees: Vec<usize>,
    leaf_degree: usize,
    limit: usize,
}

impl Search<'_> {
    fn run(mut self, column: &[Polynomial], order: usize) -> Result<Option<Vec<(Row, usize)>>> {
        let basis = self.by_halves(column, order)?;
        Ok(basis.map(|basis| basis.into_iter().zip(self.degrees).collect()))
    }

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
        let residual = self.residual(&first, column, half..order)?;
        let Some(second) = self.by_halves(&residual, order - half)? else { return Ok(None) };
        drop(residual);
        mul_window(ring, &second, &first, 0..usize::MAX, context).map(Some)
    }

    /// The terms `window` of `basis` times F.
    fn residual(&self, basis: &[Row], column: &[Polynomial], window: Range<usize>) -> Result<Row> {
        let (ring, context, width) = (self.ring, self.context, self.width);
        let short = longest(ring, basis);
        if width == 1 {
            let lens = [short, (2 * short).next_power_of_two()];
            return LongColumn::new(ring, column, lens, window).after(ring, basis, context);
        }
        let (start, end) = (window.start / width, window.end / width);
        let unread = start.saturating_sub(short);
        let entries =
            |row: &Polynomial| unweave(ring, &ring.slice(row, unread * width..window.end), width);
        let rows: Vec<Row> = column.iter().map(entries).collect();
        let product = mul_window(ring, basis, &rows, start - unread..end - unread, context)?;
        Ok(product.iter().map(|row| weave(ring, row)).collect())
    }

    /// Order by order, the lowest row that fails it mends the others, and is multiplied by x.
    fn by_elimination(&mut self, column: &[Polynomial], order: usize) -> Vec<Row> {
        let (ring, size) = (self.ring, column.len());
        let shape = [order, self.width];
        let fast = ring.tableau(column, shape);
        let mut tableau = fast.unwrap_or_else(|| Box::new(PlainTableau::new(ring, column, shape)));
        for place in 0..order {
            let failing = (0..size).filter(|&i| tableau.has_term(i, place));
            if let Some(pivot) = failing.min_by_key(|&i| self.degrees[i]) {
                tableau.eliminate(pivot, place);
                self.degrees[pivot] += 1;
            }
        }
        (0..size).map(|i| unweave(ring, &tableau.combination(i), size)).collect()
    }
}
