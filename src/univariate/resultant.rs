//! Resultants in quasi-linear time, from the quotients that half-GCD finds.
//!
//! For a remainder r of a by b, Res(a, b) = (-1)^(deg a deg b) lc(b)^(deg a - deg r) Res(b, r).
//! The quotients' degrees and leading coefficients give all of those factors.

use super::gcd::{Euclid, Quotients};
use crate::ring::{short_resultant, Elem, FieldRing, Operations, Polynomial, Terms};
use crate::runtime::{Context, Result};

/// The determinant of the Sylvester matrix: 0 if either is zero, and 1 for two other constants.
pub fn resultant(ring: &dyn FieldRing, a: &Terms, b: &Terms, context: &Context) -> Result<Elem> {
    match short_resultant(ring, a, b) {
        Some(resultant) => Ok(resultant),
        None => Ok(resultant_row(ring, a, b, Polynomial::ZERO, context)?.0),
    }
}

/// The resultant r, with u and v of degrees below those of b and a such that u a + v b = r.
pub fn resultant_cofactors(
    ring: &dyn FieldRing,
    a: &Terms,
    b: &Terms,
    context: &Context,
) -> Result<(Elem, Polynomial, Polynomial)> {
    let (resultant, [gcd, u, v]) = resultant_row(ring, a, b, ring.one().to_poly(), context)?;
    if resultant.is_zero() {
        return Ok((resultant, Polynomial::ZERO, Polynomial::ZERO));
    }
    let scale = ring.mul_elems(&resultant, &ring.invert(&ring.lead(&gcd)));
    Ok((resultant, ring.mul(&u, &scale), ring.mul(&v, &scale)))
}

/// Also returns the last remainder and its cofactors, times `start`.
fn resultant_row(
    ring: &dyn FieldRing,
    a: &Terms,
    b: &Terms,
    start: Polynomial,
    context: &Context,
) -> Result<(Elem, [Polynomial; 3])> {
    if a.is_zero() || b.is_zero() {
        return Ok((Elem::ZERO, Default::default()));
    }
    let mut rows =
        [[a.to_poly(), start.clone(), Polynomial::ZERO], [b.to_poly(), Polynomial::ZERO, start]];
    let mut negative = false;
    if ring.len(a) < ring.len(b) {
        rows.swap(0, 1);
        negative = ring.degree(a) & ring.degree(b) & 1 == 1;
    }
    let (degree, lead) = (ring.degree(&rows[0][0]), ring.lead(&rows[0][0]));
    let mut euclid = Euclid { ring, context, quotients: Some(Vec::new()) };
    let last = euclid.run(rows)?;
    if ring.degree(&last[0]) > 0 {
        return Ok((Elem::ZERO, last));
    }
    Ok((resultant_from(ring, degree, lead, negative, &euclid.quotients.unwrap_or_default()), last))
}

/// `degree` and `lead` are those of the first remainder, and the last one is a constant.
fn resultant_from(
    ring: &dyn FieldRing,
    mut degree: usize,
    lead: Elem,
    mut negative: bool,
    quotients: &Quotients,
) -> Elem {
    // Each remainder's leading coefficient is `lead` over `divisor`, so one inversion serves all.
    let (mut divisor, mut denominator, mut total) = (ring.one().clone(), ring.one().clone(), 0);
    for (i, (drop, quotient_lead)) in quotients.iter().enumerate() {
        divisor = ring.mul_elems(&divisor, quotient_lead);
        let exponent = (drop + quotients.get(i + 1).map_or(0, |next| next.0)) as u64;
        denominator = ring.mul_elems(&denominator, &ring.pow_elem(&divisor, &exponent.into()));
        negative ^= degree & (degree - drop) & 1 == 1;
        (degree, total) = (degree - drop, total + exponent);
    }
    let size = ring.mul_elems(&ring.pow_elem(&lead, &total.into()), &ring.invert(&denominator));
    if negative {
        ring.neg_elem(&size)
    } else {
        size
    }
}

/// (-1)^(n(n-1)/2) Res(f, f') / lc(f), where f' counts as having degree n - 1. `f` is not constant.
pub fn discriminant(ring: &dyn FieldRing, f: &Terms, context: &Context) -> Result<Elem> {
    let (n, derivative, lead) = (ring.degree(f), ring.derivative(f), ring.lead(f));
    let missing = ring.pow_elem(&lead, &((n - 1 - ring.degree(&derivative)) as u64).into());
    let size = ring.mul_elems(
        &resultant(ring, f, &derivative, context)?,
        &ring.mul_elems(&missing, &ring.invert(&lead)),
    );
    Ok(if n % 4 >= 2 { ring.neg_elem(&size) } else { size })
}
