//! Multiplies the products of many intervals by halves, for one gcd, and follows the same halves
//! back to the degree of each factor that it finds.

use super::Part;
use crate::context::Context;
use crate::error::Result;
use crate::parallel;
use crate::quotient::Modulus;
use crate::ring::{Ring, RingRef, Words};

/// The last degree of an interval, and the product that its factors divide.
pub type Interval = (usize, Words);

/// Intervals that can be multiplied before it is known how many follow. A power of two.
pub const BLOCK: usize = 16;

/// Consecutive intervals.
#[derive(Default)]
pub struct Pending {
    pub intervals: Vec<Interval>,
    /// How many blocks are multiplied already.
    blocks: usize,
}

impl Pending {
    /// Does the part of `multiply` that later intervals cannot change.
    pub fn multiply_blocks(&mut self, modulus: &Modulus, context: &Context) -> Result<()> {
        for block in self.intervals.chunks_exact_mut(BLOCK).skip(self.blocks) {
            multiply_by_halves(modulus, block, 0, context)?;
            self.blocks += 1;
        }
        Ok(())
    }

    /// Leaves the product of all in the last interval, and so within each half.
    pub fn multiply(mut self, modulus: &Modulus, context: &Context) -> Result<Vec<Interval>> {
        multiply_by_halves(modulus, &mut self.intervals, self.blocks, context)?;
        Ok(self.intervals)
    }
}

/// The length of the lower half: a power of two, so that no block is cut before it stands alone.
fn lower_len(intervals: usize) -> usize {
    intervals.next_power_of_two() / 2
}

/// The first `done` blocks need nothing more.
fn multiply_by_halves(
    modulus: &Modulus,
    intervals: &mut [Interval],
    done: usize,
    context: &Context,
) -> Result<()> {
    if intervals.len() < 2 || intervals.len() == BLOCK && done > 0 {
        return context.check();
    }
    let (lower, upper) = intervals.split_at_mut(lower_len(intervals.len()));
    let upper_done = done.saturating_sub(lower.len().div_ceil(BLOCK));
    let (below, above) = parallel::join(
        modulus.ring().spreads((upper.len() - 1) as f64 * modulus.costs.mul),
        || multiply_by_halves(modulus, lower, done, context),
        || multiply_by_halves(modulus, upper, upper_done, context),
    );
    let last = &mut upper[upper.len() - 1].1;
    below.and(above).map(|()| *last = modulus.mul(&lower[lower.len() - 1].1, last))
}

/// Sorts the factors of `found`, none below degree `lowest`, by degree. `intervals` is as
/// `Pending::multiply` leaves it, and `term` is one degree's own factor of their product.
pub fn separate_degrees(
    ring: &RingRef,
    found: Words,
    lowest: usize,
    intervals: &[Interval],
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
    let (lower, upper) = intervals.split_at(lower_len(intervals.len()));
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
