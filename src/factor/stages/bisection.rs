//! Multiplies the products of many intervals by halves, for one gcd, and follows the same halves
//! back to the degree of each factor that it finds.

use crate::factor::pieces::Part;
use crate::ring::{FieldRing, Operations, Polynomial, Terms};
use crate::runtime::{parallel, Context, Result};
use crate::univariate::quotient::Modulus;
use crate::univariate::{Division, Gcd};

/// The last degree of an interval, and the product that its factors divide.
pub type Interval = (usize, Polynomial);

/// Leaves the product of all in the last interval, and so within each half.
pub fn multiply_by_halves(
    modulus: &Modulus,
    intervals: &mut [Interval],
    context: &Context,
) -> Result<()> {
    if intervals.len() < 2 {
        return context.check();
    }
    let (lower, upper) = intervals.split_at_mut(intervals.len() / 2);
    let (below, above) = parallel::join(
        modulus.work((lower.len() - 1) as f64),
        || multiply_by_halves(modulus, lower, context),
        || multiply_by_halves(modulus, upper, context),
    );
    let last = &mut upper[upper.len() - 1].1;
    below.and(above).map(|()| *last = modulus.mul(&lower[lower.len() - 1].1, last))
}

/// Sorts the factors of `found`, a divisor of `whole` with none below degree `lowest`, by degree.
/// `intervals` is as
/// `multiply_by_halves` leaves it, and `term` is one degree's own factor of their product.
pub fn separate_degrees(
    whole: &Modulus,
    found: Polynomial,
    lowest: usize,
    intervals: &[Interval],
    term: &(dyn Fn(usize) -> Polynomial + Sync),
    context: &Context,
) -> Result<Vec<Part>> {
    let ring = whole.ring();
    let (degree, highest) = (ring.degree(&found), intervals[intervals.len() - 1].0);
    if let Some(parts) = already_separate(ring, &found, lowest, highest) {
        return Ok(parts);
    }
    if intervals.len() == 1 {
        // The largest factor needs no term: it is what the others leave.
        let (modulus, count) = (whole.other(found), highest.min(degree / 2) + 1 - lowest);
        let terms = parallel::try_map(modulus.work(count as f64), count, |i| {
            context.check().map(|()| modulus.reduce(term(lowest + i)))
        })?;
        return separate_by_terms(whole, modulus.poly().clone(), lowest, highest, &terms, context);
    }
    let (lower, upper) = intervals.split_at(intervals.len() / 2);
    let (middle, product) = &lower[lower.len() - 1];
    let small = ring.gcd(&found, product, context)?;
    let mut parts =
        separate_degrees(whole, ring.quotient(&found, &small), middle + 1, upper, term, context)?;
    parts.extend(separate_degrees(whole, small, lowest, lower, term, context)?);
    Ok(parts)
}

fn already_separate(
    ring: &dyn FieldRing,
    found: &Terms,
    lowest: usize,
    highest: usize,
) -> Option<Vec<Part>> {
    match ring.degree(found) {
        0 => Some(Vec::new()),
        degree if degree < 2 * lowest => Some(vec![(found.to_poly(), degree)]),
        _ => (lowest == highest).then(|| vec![(found.to_poly(), lowest)]),
    }
}

/// `terms` starts at degree `lowest`, and reaches `highest` or half the degree of `found`.
fn separate_by_terms(
    whole: &Modulus,
    found: Polynomial,
    lowest: usize,
    highest: usize,
    terms: &[Polynomial],
    context: &Context,
) -> Result<Vec<Part>> {
    let ring = whole.ring();
    if let Some(parts) = already_separate(ring, &found, lowest, highest) {
        return Ok(parts);
    }
    let middle = ((lowest + highest) / 2).min(ring.degree(&found) / 2);
    let modulus = whole.other(found);
    let (lower, upper) = terms.split_at(middle + 1 - lowest);
    let lower: Vec<Polynomial> = lower.iter().map(|term| modulus.reduce(term.clone())).collect();
    let product = lower[1..].iter().try_fold(lower[0].clone(), |product, term| {
        context.check().map(|()| modulus.mul(&product, term))
    })?;
    let small = ring.gcd(modulus.poly(), &product, context)?;
    let mut parts = separate_by_terms(
        whole,
        ring.quotient(modulus.poly(), &small),
        middle + 1,
        highest,
        upper,
        context,
    )?;
    parts.extend(separate_by_terms(whole, small, lowest, middle, &lower, context)?);
    Ok(parts)
}
