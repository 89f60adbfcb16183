//! Power projection, which is the transpose of composition, and the minimal polynomials it yields.
//!
//! The form of u at a b is the form of b u at a. So the baby steps a = h^i and the giant steps
//! b = h^(rj) cover all powers of h, by one matrix product.

use super::{Composer, FormTable, Modulus};
use crate::ring::{borrowed, Operations, Polynomial, Terms};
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
        let table = FormTable::new(self, borrowed(babies), count, context)?;
        let project = |steps: Range<usize>| {
            let start = self.mul(u, &self.pow(leap, &(steps.start as u64).into(), context)?);
            let mut forms = self.expansions(start, leap).map(|form| context.check().map(|()| form));
            let mut terms = Polynomial::ZERO;
            for first in (0..steps.len()).step_by(tuning::GROUP_RUNS) {
                let group = forms.by_ref().take(tuning::GROUP_RUNS.min(steps.len() - first));
                let values = table.at(&group.collect::<Result<Vec<_>>>()?, context)?;
                ring.add_at(&mut terms, &values, first * babies.len());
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
