//! Brent-Kung composition g(h) mod f, for one h and many g.
//!
//! With the m rows 1, h, ..., h^(m-1), each run of m coefficients of g is a combination of the
//! rows: one matrix product. The results are the coefficients of a polynomial in H = h^m, which is
//! evaluated by Horner's rule, a batch of them for one reduction. It costs n^2 multiply-adds.

use super::{Modulus, Multiplier};
use crate::ring::{Operations, Polynomial, Slab, Terms};
use crate::runtime::{parallel, Context, Result};
use crate::strategy::composition::Sizing;
use crate::strategy::tuning;
use crate::univariate::Operand;
use std::ops::Range;
use std::sync::Arc;

pub struct Composer {
    modulus: Arc<Modulus>,
    sizing: Sizing,
    rows: Vec<Slab>,
    /// H, H^2, ...
    outer: Vec<Operand>,
}

impl Composer {
    /// `h` is reduced.
    pub fn new(
        modulus: &Arc<Modulus>,
        h: &Terms,
        sizing: Sizing,
        context: &Context,
    ) -> Result<Composer> {
        let (Sizing { height, batch, estimate }, step) = (sizing, modulus.multiplier(h));
        let work = modulus.ring().work(estimate.setup / 4.0);
        let parts =
            parallel::runs(work, height, (tuning::THREAD_ROWS, sizing.lead()), |exponents| {
                let outer = if exponents.end == height { batch } else { 0 };
                let (rows, next) = power_rows(modulus, (h, &step), exponents, height, context)?;
                Ok((rows, modulus.powers(&next, outer, context)?))
            })?;
        let (mut rows, mut outer) = (Vec::new(), Vec::new());
        for part in parts {
            rows.extend(part.0);
            outer.extend(part.1);
        }
        Ok(Composer { modulus: modulus.clone(), sizing, rows, outer })
    }

    /// g(h), for a `g` no longer than the sizing was for.
    pub fn apply(&self, g: &Terms, context: &Context) -> Result<Polynomial> {
        let (ring, group) = (self.modulus.ring(), self.sizing.group());
        let top = ring.degree(g) / self.sizing.height;
        let first = top.saturating_sub(1) / group * group;
        let mut coefficients = self.coefficients(g, first..top + 1, context)?;
        let leading = coefficients.pop().unwrap_or_default();
        let value = self.horner(leading, coefficients, context)?;
        (0..first / group).rev().try_fold(value, |value, i| {
            self.horner(value, self.coefficients(g, i * group..(i + 1) * group, context)?, context)
        })
    }

    /// These coefficients of g as a polynomial in H.
    fn coefficients(
        &self,
        g: &Terms,
        runs: Range<usize>,
        context: &Context,
    ) -> Result<Vec<Polynomial>> {
        let (ring, height) = (self.modulus.ring(), self.sizing.height);
        let weights = ring.slice(g, runs.start * height..runs.end * height);
        let mut sums = ring.combine(&self.rows, height, &weights, context)?;
        sums.resize(runs.len(), Polynomial::ZERO);
        Ok(sums)
    }

    /// The value at H of the polynomial with the coefficients `lower`, and then `leading`.
    fn horner(
        &self,
        leading: Polynomial,
        mut lower: Vec<Polynomial>,
        context: &Context,
    ) -> Result<Polynomial> {
        let mut value = leading;
        while !lower.is_empty() {
            context.check()?;
            let mut batch =
                lower.split_off((lower.len() - 1) / self.outer.len() * self.outer.len());
            batch.push(value);
            value = self.modulus.dot(&batch[1..], &self.outer);
            self.modulus.ring().add_at(&mut value, &batch[0], 0);
        }
        Ok(value)
    }
}

/// These powers of h as rows of a matrix of this height, and the next power.
fn power_rows(
    modulus: &Modulus,
    (h, step): (&Terms, &Multiplier),
    exponents: Range<usize>,
    height: usize,
    context: &Context,
) -> Result<(Vec<Slab>, Polynomial)> {
    let ring = modulus.ring();
    let slab_rows = exponents.len().div_ceil(exponents.len().div_ceil(ring.crossovers().slab_rows));
    let (mut slabs, mut power) =
        (Vec::new(), modulus.pow(h, &(exponents.start as u64).into(), context)?);
    for first in exponents.clone().step_by(slab_rows) {
        let count = slab_rows.min(exponents.end - first);
        let mut slab = ring.slab(count, height, modulus.degree());
        for exponent in first..first + count {
            context.check()?;
            ring.push_row(&mut slab, &power);
            power = if exponent == 0 { h.to_poly() } else { modulus.mul_by(&power, step) };
        }
        slabs.push(slab);
    }
    Ok((slabs, power))
}
