//! Telling a cyclic shape. Any other polynomial fails on its first few terms, or within one pass.

use crate::factor::shortcuts::{is_long, Goal};
use crate::numbers::cosets::{inverse_totients, totient};
use crate::ring::{Elem, FieldOperations, FieldRing, Operations, Polynomial, Terms};
use crate::runtime::{Context, Result};
use crate::strategy::tuning;
use crate::univariate::cyclotomic::cyclotomic_series;
use crate::univariate::series::shortest_recurrence;

pub enum Shape {
    /// (x^m - c) / `divisor`, where c is not zero and p does not divide m.
    Quotient { m: usize, c: Elem, divisor: Polynomial },
    /// A power of Phi_`index`, where p does not divide the index.
    Cyclotomic { index: usize, times: usize },
}

impl Shape {
    /// The exponent of the binomial that its factors divide.
    pub fn period(&self) -> usize {
        match *self {
            Shape::Quotient { m: period, .. } | Shape::Cyclotomic { index: period, .. } => period,
        }
    }
}

/// `f` is monic, and not constant.
pub fn shape(
    ring: &dyn FieldRing,
    f: &Terms,
    goal: Goal,
    context: &Context,
) -> Result<Option<Shape>> {
    if ring.coeff(f, 0).is_zero() {
        return Ok(None);
    }
    if let Some(shape) = as_quotient(ring, f, ring.one().to_poly()) {
        return Ok(Some(shape));
    }
    if let Some(whole) = cyclotomic_index(ring, f, context)? {
        let index = whole / ring.inseparable_part(whole);
        return Ok(Some(Shape::Cyclotomic { index, times: totient(whole) / totient(index) }));
    }
    // Roots, or a small factor, may be found in less time than this look takes.
    if !matches!(goal, Goal::Factors | Goal::Degrees)
        || !is_long(ring, f, tuning::QUOTIENT_MULTIPLE)
    {
        return Ok(None);
    }
    // The first terms of a quotient by a short divisor obey a recurrence, which is that reversed.
    let len = 2 * tuning::SHORT_DIVISOR + tuning::LOOK_MARGIN;
    let recurrence = shortest_recurrence(ring, &ring.slice(f, 0..len), len, context)?;
    let divisor = ring.monic(ring.reverse(&recurrence, ring.len(&recurrence)));
    let is_short = ring.degree(&recurrence) <= tuning::SHORT_DIVISOR && ring.degree(&divisor) > 0;
    Ok(is_short.then(|| as_quotient(ring, &ring.mul(f, &divisor), divisor)).flatten())
}

/// If `product`, which is f times the `divisor`, is a square-free binomial.
fn as_quotient(ring: &dyn FieldRing, product: &Terms, divisor: Polynomial) -> Option<Shape> {
    let m = ring.degree(product);
    let is_binomial = ring.exponents(product).nth(1) == Some(0) && ring.inseparable_part(m) == 1;
    is_binomial.then(|| Shape::Quotient { m, c: ring.neg_elem(&ring.coeff(product, 0)), divisor })
}

/// Cyclotomic polynomials are palindromes, and few have any one degree.
fn cyclotomic_index(ring: &dyn FieldRing, f: &Terms, context: &Context) -> Result<Option<usize>> {
    let n = ring.degree(f);
    let is_mirrored = |i: usize| ring.coeff(f, i) == ring.coeff(f, n - i);
    if n % 2 == 1 || !(0..tuning::FIRST_TERMS.min(n)).all(is_mirrored) {
        return Ok(None);
    }
    // More and more terms are compared, so that a wrong index costs little.
    let (mut indices, mut len) = (inverse_totients(n), 1);
    while !indices.is_empty() && len <= n {
        context.check()?;
        len = (len * tuning::FIRST_TERMS).min(n + 1);
        let first = ring.slice(f, 0..len);
        indices.retain(|&index| cyclotomic_series(ring, index, len) == first);
    }
    Ok(indices.pop())
}
