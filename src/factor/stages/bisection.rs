//! Multiplies the products of many intervals by halves, for one gcd, and follows the same halves
//! back to the degree of each factor that it finds.

use crate::factor::pieces::Part;
use crate::ring::{borrowed, FieldRing, Operations, Polynomial, Terms};
use crate::runtime::{parallel, Context, Result};
use crate::univariate::quotient::Modulus;
use crate::univariate::{Division, Gcd};

/// The last degree of an interval, and the product that its factors divide.
pub type Interval = (usize, Polynomial);

/// For a degree d, a residue that a factor divides exactly when its degree divides d.
pub type Term<'a> = &'a (dyn Fn(usize) -> Polynomial + Sync);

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
/// `intervals` is as `multiply_by_halves` leaves it.
pub fn separate_degrees(
    whole: &Modulus,
    found: Polynomial,
    lowest: usize,
    intervals: &[Interval],
    term: Term,
    context: &Context,
) -> Result<Vec<Part>> {
    let ring = whole.ring();
    let highest = intervals[intervals.len() - 1].0;
    if let Some(parts) = already_separate(ring, &found, lowest, highest) {
        return Ok(parts);
    }
    if intervals.len() == 1 {
        let degrees: Vec<usize> = (lowest..=highest).collect();
        return separate_among(whole, found, &degrees, term, context);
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

/// The same, where each factor has one of these ascending `degrees`, of which there are some.
pub fn separate_among(
    whole: &Modulus,
    found: Polynomial,
    degrees: &[usize],
    term: Term,
    context: &Context,
) -> Result<Vec<Part>> {
    let (ring, highest) = (whole.ring(), degrees[degrees.len() - 1]);
    if let Some(parts) = already_separate(ring, &found, degrees[0], highest) {
        return Ok(parts);
    }
    let termed = with_terms(degrees, ring.degree(&found));
    let modulus = whole.other(found);
    let terms = parallel::try_map(modulus.work(termed.len() as f64), termed.len(), |i| {
        context.check().map(|()| modulus.reduce(term(termed[i])))
    })?;
    separate_by_terms(&modulus, degrees, &terms, context)
}

/// The degrees whose terms `separate_among` takes, for a polynomial of this `total` degree. The
/// largest factor needs none: it is what the others leave.
pub fn with_terms(degrees: &[usize], total: usize) -> &[usize] {
    &degrees[..degrees[..degrees.len() - 1].partition_point(|&degree| degree <= total / 2)]
}

/// Sorts the factors of `modulus`, which are not separate already. `terms` are reduced.
fn separate_by_terms(
    modulus: &Modulus,
    degrees: &[usize],
    terms: &[Polynomial],
    context: &Context,
) -> Result<Vec<Part>> {
    let ring = modulus.ring();
    let middle = lighter_half(degrees).clamp(1, terms.len());
    let product = terms[1..middle].iter().try_fold(terms[0].clone(), |product, term| {
        context.check().map(|()| modulus.mul(&product, term))
    })?;
    let separate = |found: Polynomial, degrees: &[usize], terms: &[Polynomial]| {
        if let Some(parts) = already_separate(ring, &found, degrees[0], degrees[degrees.len() - 1])
        {
            return Ok(parts);
        }
        let (count, modulus) =
            (with_terms(degrees, ring.degree(&found)).len(), modulus.other(found));
        let terms = modulus.reduce_all(&borrowed(&terms[..count]), context)?;
        separate_by_terms(&modulus, degrees, &terms, context)
    };
    let small = ring.gcd(modulus.poly(), &product, context)?;
    let mut parts =
        separate(ring.quotient(modulus.poly(), &small), &degrees[middle..], &terms[middle..])?;
    parts.extend(separate(small, &degrees[..middle], &terms[..middle])?);
    Ok(parts)
}

/// How many of the first `degrees` sum to at most half of all.
fn lighter_half(degrees: &[usize]) -> usize {
    let (total, mut sum) = (degrees.iter().map(|&degree| degree as u64).sum::<u64>(), 0);
    let is_light = |&&degree: &&usize| {
        sum += degree as u64;
        2 * sum <= total
    };
    degrees.iter().take_while(is_light).count()
}
