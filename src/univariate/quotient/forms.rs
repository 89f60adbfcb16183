//! Linear forms on residues, at many fixed residues.
//!
//! Each form takes a to the coefficient of 1/x in a u / f, for some u. That is the inner product of
//! a with the expansion of u / f, so many forms at many residues are one matrix product.

use super::Modulus;
use crate::ring::{FieldRing, Operations, Polynomial, Slab, Terms};
use crate::runtime::{parallel, Context, Result};
use crate::strategy::tuning;
use std::ops::Range;

impl Modulus {
    /// The `expansion` of `start`, of that times `ratio`, and so on.
    pub fn expansions<'a>(
        &'a self,
        start: Polynomial,
        ratio: &'a Terms,
    ) -> impl Iterator<Item = Polynomial> + 'a {
        let (mut term, mut last, mut step) = (start, None, None);
        std::iter::repeat_with(move || {
            if let Some(last) = &last {
                term = self.sum_by(&[(last, step.get_or_insert_with(|| self.multiplier(ratio)))]);
            }
            self.expansion(&term, last.insert(self.operand(&term)))
        })
    }
}

/// Residues, ready for inner products.
pub struct FormTable<'a> {
    ring: &'a dyn FieldRing,
    degree: usize,
    residues: Vec<&'a Terms>,
    /// Ranges of exponents. Each has a row for every exponent, and a column for every residue.
    /// There are none where transposing does not pay.
    bands: Vec<(Range<usize>, Vec<Slab>)>,
}

impl<'a> FormTable<'a> {
    /// For about this many `values` in all.
    pub fn new(
        modulus: &'a Modulus,
        residues: Vec<&'a Terms>,
        values: usize,
        context: &Context,
    ) -> Result<FormTable<'a>> {
        let (ring, n) = (modulus.ring(), modulus.degree());
        let slab_rows = ring.crossovers().slab_rows;
        let band = |index: usize| {
            let band = index * tuning::BAND_SLABS * slab_rows
                ..n.min((index + 1) * tuning::BAND_SLABS * slab_rows);
            let slab = |first: usize| {
                let rows =
                    ring.coefficients_across(&residues, first..band.end.min(first + slab_rows));
                let mut slab = ring.slab(rows.len(), band.len(), residues.len());
                rows.iter().for_each(|row| ring.push_row(&mut slab, row));
                slab
            };
            context
                .check()
                .map(|()| (band.clone(), band.clone().step_by(slab_rows).map(slab).collect()))
        };
        let is_few = values < ring.crossovers().projection_table || values <= residues.len();
        let is_direct = is_few || ring.has_fast_middle_terms();
        let bands = if is_direct { 0 } else { n.div_ceil(tuning::BAND_SLABS * slab_rows) };
        let bands = parallel::try_map(modulus.work(residues.len() as f64 / 8.0), bands, band)?;
        Ok(FormTable { ring, degree: n, residues, bands })
    }

    /// For each form in turn, its values at all residues. The forms are given by their
    /// `Modulus::expansion`, and there are some.
    pub fn at(&self, expansions: &[Polynomial], context: &Context) -> Result<Polynomial> {
        if self.bands.is_empty() {
            return self.directly(expansions, context);
        }
        let (ring, n, mut terms) = (self.ring, self.degree, Polynomial::ZERO);
        for (band, slabs) in &self.bands {
            let mut weights = Polynomial::ZERO;
            for (j, expansion) in expansions.iter().enumerate() {
                let part = ring.slice(expansion, n - band.end..n - band.start);
                ring.add_at(&mut weights, &ring.reverse(&part, band.len()), j * band.len());
            }
            for (j, sums) in ring.combine(slabs, band.len(), &weights, context)?.iter().enumerate()
            {
                ring.add_at(&mut terms, sums, j * self.residues.len());
            }
        }
        Ok(terms)
    }

    fn directly(&self, expansions: &[Polynomial], context: &Context) -> Result<Polynomial> {
        let (ring, n, count) = (self.ring, self.degree, self.residues.len());
        let work = ring.work((expansions.len() * count) as f64 * ring.bytes(n) * tuning::READ_COST);
        let values = |forms: Range<usize>| {
            context.check()?;
            Ok((forms.start, ring.middle_terms(&self.residues, &expansions[forms], n - 1)))
        };
        let mut terms = Polynomial::ZERO;
        for (first, run) in parallel::runs(work, expansions.len(), (1, 0), values)? {
            ring.add_at(&mut terms, &run, first * count);
        }
        Ok(terms)
    }
}
