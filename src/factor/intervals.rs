//! The products that collect an interval of degrees, and the bisection that takes them apart.

use super::Part;
use crate::context::Context;
use crate::error::Result;
use crate::parallel;
use crate::quotient::{Modulus, Multiplier};
use crate::ring::{Ring, RingRef, Words};
use std::sync::Arc;

/// The negated baby steps as multipliers. Preparing is linear, so each giant step minus baby
/// step is ready for the price of a sum.
pub struct BabyProducts {
    modulus: Arc<Modulus>,
    negated: Vec<Multiplier>,
}

impl BabyProducts {
    pub fn new(
        modulus: &Arc<Modulus>,
        babies: &[Words],
        context: &Context,
    ) -> Result<BabyProducts> {
        let ring = modulus.ring();
        let spread = ring.spreads(babies.len() as f64 * modulus.costs.prepared_mul / 2.0);
        let prepare =
            |i: usize| context.check().map(|()| modulus.multiplier(&ring.neg(&babies[i])));
        Ok(BabyProducts {
            modulus: modulus.clone(),
            negated: parallel::try_map(spread, babies.len(), prepare)?,
        })
    }

    /// Nanoseconds for one interval.
    pub fn cost(&self) -> f64 {
        (self.negated.len() + 1) as f64 * self.modulus.costs.prepared_mul
    }

    /// `earlier` times the product of `giant` minus each baby step from `first` on.
    pub fn multiply(
        &self,
        earlier: Option<&[u64]>,
        giant: &[u64],
        first: usize,
        context: &Context,
    ) -> Result<Words> {
        let (modulus, ring, babies) = (&*self.modulus, self.modulus.ring(), &self.negated[first..]);
        let (giant, spread) = (modulus.multiplier(giant), ring.spreads(self.cost() / 2.0));
        let share = babies.len().div_ceil(if spread { parallel::threads() } else { 1 });
        let products = parallel::try_map(spread, babies.len().div_ceil(share), |chain| {
            let start = earlier.filter(|_| chain == 0).unwrap_or(ring.one()).to_vec();
            babies.iter().skip(chain * share).take(share).try_fold(start, |product, baby| {
                context.check()?;
                Ok(modulus.mul_by(&product, &modulus.add_multipliers(&giant, baby)))
            })
        })?;
        Ok(products.into_iter().reduce(|a, b| modulus.mul(&a, &b)).unwrap_or_default())
    }
}

/// Sorts the factors of `found`, none below degree `lowest`, by degree. `intervals` holds each
/// interval's last degree and the product up to there; `term` is one degree's own factor of it.
pub fn separate_degrees(
    ring: &RingRef,
    found: Words,
    lowest: usize,
    intervals: &[(usize, Words)],
    term: &(dyn Fn(usize) -> Words + Sync),
    context: &Context,
) -> Result<Vec<Part>> {
    let (degree, highest) = (ring.degree(&found), intervals[intervals.len() - 1].0);
    if let Some(parts) = already_separate(&**ring, &found, lowest, highest) {
        return Ok(parts);
    }
    if intervals.len() == 1 {
        // The largest factor needs no term: it is what the others leave.
        let (modulus, count) = (Modulus::new(ring, found), highest.min(degree / 2) + 1 - lowest);
        let spread = ring.spreads(count as f64 * modulus.costs.mul);
        let terms = parallel::try_map(spread, count, |i| {
            context.check().map(|()| modulus.reduce(term(lowest + i)))
        })?;
        return separate_by_terms(ring, modulus.poly().clone(), lowest, highest, &terms, context);
    }
    let (lower, upper) = intervals.split_at(intervals.len() / 2);
    let (middle, product) = &lower[lower.len() - 1];
    let small = ring.gcd(&found, product, context)?;
    let mut parts =
        separate_degrees(ring, ring.quotient(&found, &small), middle + 1, upper, term, context)?;
    parts.extend(separate_degrees(ring, small, lowest, lower, term, context)?);
    Ok(parts)
}

fn already_separate(
    ring: &dyn Ring,
    found: &[u64],
    lowest: usize,
    highest: usize,
) -> Option<Vec<Part>> {
    match ring.degree(found) {
        0 => Some(Vec::new()),
        degree if degree < 2 * lowest => Some(vec![(found.to_vec(), degree)]),
        _ => (lowest == highest).then(|| vec![(found.to_vec(), lowest)]),
    }
}

/// `terms` starts at degree `lowest`, and reaches `highest` or half the degree of `found`.
pub fn separate_by_terms(
    ring: &RingRef,
    found: Words,
    lowest: usize,
    highest: usize,
    terms: &[Words],
    context: &Context,
) -> Result<Vec<Part>> {
    if let Some(parts) = already_separate(&**ring, &found, lowest, highest) {
        return Ok(parts);
    }
    let middle = ((lowest + highest) / 2).min(ring.degree(&found) / 2);
    let modulus = Modulus::new(ring, found);
    let (lower, upper) = terms.split_at(middle + 1 - lowest);
    let lower: Vec<Words> = lower.iter().map(|term| modulus.reduce(term.clone())).collect();
    let product = lower[1..].iter().try_fold(lower[0].clone(), |product, term| {
        context.check().map(|()| modulus.mul(&product, term))
    })?;
    let small = ring.gcd(modulus.poly(), &product, context)?;
    let mut parts = separate_by_terms(
        ring,
        ring.quotient(modulus.poly(), &small),
        middle + 1,
        highest,
        upper,
        context,
    )?;
    parts.extend(separate_by_terms(ring, small, lowest, middle, &lower, context)?);
    Ok(parts)
}
