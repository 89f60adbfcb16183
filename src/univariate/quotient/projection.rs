//! Power projection, which is the transpose of composition, and the minimal polynomials it yields.
//!
//! Each linear form on residues takes a to the coefficient of 1/x in a u / f, for some u. At a b,
//! that is the inner product of a with the expansion of b u / f. So the baby steps a = h^i and the
//! giant steps b = h^(rj) cover all powers of h, by one matrix product.

use super::{Composer, Modulus};
use crate::ring::{FieldRing, Operations, Polynomial, Slab, Terms};
use crate::runtime::{parallel, Context, Result};
use crate::strategy::composition::{projection_height, Sizing};
use crate::strategy::tuning;
use crate::univariate::series::shortest_recurrence;
use std::ops::Range;
use std::sync::Arc;

impl Modulus {
    /// The form of `u` at the first `count` powers of h, as the coefficients of a polynomial.
    /// `powers` is 1, h, ..., h^r, with r above 0.
    pub fn project_powers(
        &self,
        u: &Terms,
        powers: &[Polynomial],
        count: usize,
        context: &Context,
    ) -> Result<Polynomial> {
        let (ring, (leap, babies)) = (self.ring(), powers.split_last().expect("r is above 0"));
        let (table, step) = (Table::new(self, babies, count, context)?, self.multiplier(leap));
        let project = |steps: Range<usize>| {
            let mut giant = self.mul(u, &self.pow(leap, &(steps.start as u64).into(), context)?);
            let (mut terms, mut expansions) = (Polynomial::ZERO, Vec::new());
            for j in steps.clone() {
                context.check()?;
                let operand = self.operand(&giant);
                expansions.push(self.expansion(&giant, &operand));
                if j + 1 < steps.end {
                    giant = self.sum_by(&[(&operand, &step)]);
                }
                if expansions.len() == tuning::GROUP_RUNS || j + 1 == steps.end {
                    let first = j + 1 - expansions.len() - steps.start;
                    ring.add_at(&mut terms, &table.at(&expansions, context)?, first * babies.len());
                    expansions.clear();
                }
            }
            Ok((steps.start, terms))
        };
        let (giants, mut terms) = (count.div_ceil(babies.len()), Polynomial::ZERO);
        let work = self.work(giants as f64 / 4.0);
        for (first, run) in parallel::runs(work, giants, (tuning::GROUP_RUNS, 0), project)? {
            ring.add_at(&mut terms, &run, first * babies.len());
        }
        ring.truncate(&mut terms, count);
        Ok(terms)
    }

    /// The monic m of least degree with m(h) = 0, for a reduced `h`.
    ///
    /// A random form gives a divisor of m. The rest of m is what annihilates that divisor's value.
    pub fn minimal_polynomial(
        self: &Arc<Self>,
        h: &Terms,
        context: &Context,
    ) -> Result<Polynomial> {
        let (ring, n, mut random) = (self.ring(), self.degree(), context.random());
        let bytes = tuning::TABLE_SHARE * context.budget();
        let powers = self.power_list(h, projection_height(&self.costs, 2 * n, bytes), context)?;
        let (mut minimal, mut value) = (ring.one().to_poly(), ring.one().to_poly());
        let mut composer = None;
        while !value.is_zero() {
            let count = 2 * (n - ring.degree(&minimal));
            let u = self.mul(&ring.random(n, &mut random), &value);
            let terms = self.project_powers(&u, &powers, count, context)?;
            let divisor = shortest_recurrence(ring, &terms, count, context)?;
            minimal = ring.mul(&minimal, &divisor);
            if ring.degree(&minimal) == n {
                break;
            }
            // A polynomial of degree below n is short enough for the table.
            let table = || Composer::new(self, h, Sizing::new(&self.costs, 1, bytes), context);
            let table = composer.take().map_or_else(table, Ok)?;
            value = self.mul(&value, &composer.insert(table).apply(&divisor, context)?);
        }
        Ok(minimal)
    }
}

/// The baby steps, ready for inner products.
struct Table<'a> {
    ring: &'a dyn FieldRing,
    degree: usize,
    babies: &'a [Polynomial],
    /// Ranges of exponents. Each has a row for every exponent, and a column for every baby step.
    /// There are none if so few terms are wanted that transposing does not pay.
    bands: Vec<(Range<usize>, Vec<Slab>)>,
}

impl<'a> Table<'a> {
    fn new(
        modulus: &'a Modulus,
        babies: &'a [Polynomial],
        count: usize,
        context: &Context,
    ) -> Result<Table<'a>> {
        let (ring, n) = (modulus.ring(), modulus.degree());
        let slab_rows = ring.crossovers().slab_rows;
        let band = |index: usize| {
            let band = index * tuning::BAND_SLABS * slab_rows
                ..n.min((index + 1) * tuning::BAND_SLABS * slab_rows);
            let slab = |first: usize| {
                let rows = ring.coefficients_across(babies, first..band.end.min(first + slab_rows));
                let mut slab = ring.slab(rows.len(), band.len(), babies.len());
                rows.iter().for_each(|row| ring.push_row(&mut slab, row));
                slab
            };
            context
                .check()
                .map(|()| (band.clone(), band.clone().step_by(slab_rows).map(slab).collect()))
        };
        let is_few = count < ring.crossovers().projection_table;
        let bands = if is_few { 0 } else { n.div_ceil(tuning::BAND_SLABS * slab_rows) };
        let bands = parallel::try_map(modulus.work(babies.len() as f64 / 8.0), bands, band)?;
        Ok(Table { ring, degree: n, babies, bands })
    }

    /// For each expansion in turn, its inner products with all baby steps.
    fn at(&self, expansions: &[Polynomial], context: &Context) -> Result<Polynomial> {
        let (ring, n) = (self.ring, self.degree);
        if self.bands.is_empty() {
            let pairs = expansions.iter().flat_map(|e| self.babies.iter().map(move |a| (a, e)));
            let mut products = pairs.map(|(a, e)| ring.coeff(&ring.mul_window(a, e, n - 1..n), 0));
            return Ok(ring.collect(&mut products));
        }
        let mut terms = Polynomial::ZERO;
        for (band, slabs) in &self.bands {
            let mut weights = Polynomial::ZERO;
            for (j, expansion) in expansions.iter().enumerate() {
                let part = ring.slice(expansion, n - band.end..n - band.start);
                ring.add_at(&mut weights, &ring.reverse(&part, band.len()), j * band.len());
            }
            for (j, sums) in ring.combine(slabs, band.len(), &weights, context)?.iter().enumerate()
            {
                ring.add_at(&mut terms, sums, j * self.babies.len());
            }
        }
        Ok(terms)
    }
}
