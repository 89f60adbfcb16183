//! Resultants of polynomials in y whose coefficients lie in F\[x\], given lowest power of y first.
//!
//! Where the field has enough points at which neither leading coefficient vanishes, the resultant
//! is interpolated from univariate ones. Otherwise, and for cofactors, the subresultant sequence
//! computes it over F\[x\] itself, with exact divisions only.

use super::resultant::resultant as scalar_resultant;
use super::Division;
use super::{evaluation, ProductTree};
use crate::ring::{Elem, FieldRing, Operations, Polynomial, RingRef, Terms};
use crate::runtime::{limits, parallel, Context, Error, Result};

/// No zero at the end.
pub type Bivariate = Vec<Polynomial>;

/// Checks the limits, and returns a bound on the length of the resultant.
fn result_len(
    ring: &dyn FieldRing,
    a: &[Polynomial],
    b: &[Polynomial],
    context: &Context,
) -> Result<usize> {
    let height = |poly: &[Polynomial]| poly.iter().map(|c| ring.degree(c)).max().unwrap_or(0);
    let degree = (height(a).saturating_mul(b.len() - 1))
        .saturating_add(height(b).saturating_mul(a.len() - 1));
    Error::check_limit("the degree of the resultant", degree, limits::DEGREE)?;
    let table = (degree + 1) as f64 * (a.len() + b.len() + 32) as f64 * (ring.bytes(1) + 24.0);
    context.reserve(table, "")?;
    Ok(degree + 1)
}

pub fn resultant(
    ring: &RingRef,
    a: &[Polynomial],
    b: &[Polynomial],
    context: &Context,
) -> Result<Polynomial> {
    let ring = &**ring;
    if a.is_empty() || b.is_empty() {
        return Ok(Polynomial::ZERO);
    }
    let len = result_len(ring, a, b, context)?;
    let leads = ring.mul(&a[a.len() - 1], &b[b.len() - 1]);
    let wanted = len + ring.degree(&leads);
    if *ring.order() < (wanted as u64).into() {
        return Ok(subresultants(ring, a, b, false, context)?.0);
    }
    let candidates: Vec<Elem> =
        (0..wanted as u64).map(|index| ring.element(&index.into())).collect();
    let usable = ProductTree::of_points(ring, &candidates)
        .evaluate(ring, &leads)
        .into_iter()
        .zip(candidates);
    let points: Vec<Elem> =
        usable.filter(|(lead, _)| !lead.is_zero()).map(|(_, point)| point).take(len).collect();
    let coefficients: Vec<&Polynomial> = a.iter().chain(b).collect();
    let run = evaluation::points_at_once(ring, &coefficients);
    let work = ring.product_work(coefficients.len() as f64, len);
    let resultants = parallel::try_map(work, len.div_ceil(run), |i| {
        let points = &points[i * run..len.min((i + 1) * run)];
        let values = evaluation::evaluate_each(ring, &coefficients, points, context)?;
        let at = |values: &[Polynomial], j: usize| {
            ring.collect(&mut values.iter().map(|row| ring.coeff(row, j)))
        };
        let (a, b) = values.split_at(a.len());
        parallel::try_map(work, points.len(), |j| {
            scalar_resultant(ring, &at(a, j), &at(b, j), context)
        })
    })?;
    ProductTree::of_points(ring, &points).interpolate(ring, &resultants.concat())
}

/// The resultant r, with u and v of degrees in y below those of b and a such that u a + v b = r.
/// One of a and b must have y in it.
pub fn resultant_cofactors(
    ring: &dyn FieldRing,
    a: &[Polynomial],
    b: &[Polynomial],
    context: &Context,
) -> Result<(Polynomial, [Bivariate; 2])> {
    if a.is_empty() || b.is_empty() {
        return Ok(Default::default());
    }
    result_len(ring, a, b, context)?;
    subresultants(ring, a, b, true, context)
}

/// Collins' sequence. A row is a remainder and its two cofactors.
fn subresultants(
    ring: &dyn FieldRing,
    a: &[Polynomial],
    b: &[Polynomial],
    cofactors: bool,
    context: &Context,
) -> Result<(Polynomial, [Bivariate; 2])> {
    let one = || ring.one().to_poly();
    let start = || if cofactors { vec![one()] } else { Vec::new() };
    let (mut upper, mut lower) =
        ([a.to_vec(), start(), Vec::new()], [b.to_vec(), Vec::new(), start()]);
    let both_odd = |a: &[Polynomial], b: &[Polynomial]| a.len() % 2 == 0 && b.len() % 2 == 0;
    let mut negative = a.len() < b.len() && both_odd(a, b);
    if a.len() < b.len() {
        std::mem::swap(&mut upper, &mut lower);
    }
    let (mut lead, mut scale) = (one(), one());
    while lower[0].len() > 1 {
        let (gap, next_lead) =
            (upper[0].len() - lower[0].len(), lower[0][lower[0].len() - 1].clone());
        negative ^= both_odd(&upper[0], &lower[0]);
        for shift in (0..=gap).rev() {
            context.check()?;
            let top = upper[0].get(shift + lower[0].len() - 1).cloned().unwrap_or_default();
            upper
                .iter_mut()
                .zip(&lower)
                .for_each(|(upper, lower)| eliminate(ring, upper, &next_lead, lower, &top, shift));
        }
        let divisor = ring.mul(&lead, &ring.pow(&scale, gap));
        upper.iter_mut().flatten().for_each(|c| *c = ring.quotient(c, &divisor));
        if gap > 0 {
            scale = ring.quotient(&ring.pow(&next_lead, gap), &ring.pow(&scale, gap - 1));
        }
        lead = next_lead;
        std::mem::swap(&mut upper, &mut lower);
    }
    if lower[0].is_empty() || upper[0].len() == 1 {
        return Ok((
            if lower[0].is_empty() { Polynomial::ZERO } else { one() },
            Default::default(),
        ));
    }
    // The resultant is the last remainder times (that remainder / scale)^(degree before it - 1).
    let exponent = upper[0].len() - 2;
    let (factor, divisor) = (ring.pow(&lower[0][0], exponent), ring.pow(&scale, exponent));
    let factor = if negative { ring.neg(&factor) } else { factor };
    lower.iter_mut().flatten().for_each(|c| *c = ring.quotient(&ring.mul(c, &factor), &divisor));
    let [mut last, u, v] = lower;
    Ok((last.swap_remove(0), [u, v]))
}

/// Sets a to s a - t y^shift b.
fn eliminate(
    ring: &dyn FieldRing,
    a: &mut Bivariate,
    s: &Terms,
    b: &[Polynomial],
    t: &Terms,
    shift: usize,
) {
    a.iter_mut().for_each(|c| *c = ring.mul(c, s));
    a.resize(a.len().max(b.len() + shift), Polynomial::ZERO);
    a[shift..].iter_mut().zip(b).for_each(|(a, b)| ring.sub_at(a, &ring.mul(b, t), 0));
    a.truncate(a.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
}
