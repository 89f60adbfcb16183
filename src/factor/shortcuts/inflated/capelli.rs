//! The factors of g(x^k) for an irreducible g other than x, one prime r of k at a time. None is p.
//!
//! Let b be a root of g, of degree d. The factors match those of x^r - b over GF(q^d).
//!
//! - If r divides q^d - 1, there are r of degree d where b is an r-th power, and otherwise one.
//! - If not, there is one of degree d. The others have d times the order of q^d modulo r.

use crate::factor::stages::equal_degree;
use crate::factor::{Goal, Part};
use crate::numbers::cosets::Unit;
use crate::numbers::prime_divisors;
use crate::ring::{FieldOperations, FieldRing, Operations, Polynomial, RingRef, Terms};
use crate::runtime::{Context, Result};
use crate::univariate::quotient::{Iterates, Modulus};
use crate::univariate::{Division, Gcd};
use std::sync::Arc;

/// The factors, or for `Goal::Degrees` products of those of one degree. Where k is 1, `part` may be
/// such a product itself.
pub fn parts(
    ring: &RingRef,
    part: Part,
    k: usize,
    goal: Goal,
    context: &Context,
) -> Result<Vec<Part>> {
    // The dear primes go first, while the polynomials are short.
    let rank = |&r: &usize| (order_of_field(&**ring, 1, r) > 1, r);
    let Some(r) = prime_divisors(k).into_iter().max_by_key(rank) else { return Ok(vec![part]) };
    let (g, d) = part;
    let Step { parts: coarse, image } = step(ring, &g, r, context)?;
    if coarse[0].1 == r * d && (r > 2 || order_of_field(&**ring, d, 4) == 1) {
        // The new root is no r-th power either, and so on.
        let mut power = r;
        while (k / power) % r == 0 {
            power *= r;
        }
        return parts(ring, (ring.inflate(&g, power), d * power), k / power, goal, context);
    }
    if k == r && goal == Goal::Degrees {
        return Ok(coarse);
    }
    let mut all = Vec::new();
    for (product, degree) in coarse {
        for factor in equal_degree::split(ring, product, degree, &image, context)? {
            all.extend(parts(ring, (factor, degree), k / r, goal, context)?);
        }
    }
    Ok(all)
}

/// Whether g(x^`k`) passes the tests of irreducibility that need only the degree and the norm of g.
pub fn may_stay_whole(ring: &dyn FieldRing, g: &Terms, k: usize) -> bool {
    let divides_units = |n: usize| order_of_field(ring, ring.degree(g), n) == 1;
    let passes = |r: usize| divides_units(r) && is_power_by_norm(ring, g, r) != Some(true);
    ring.inseparable_part(k) == 1
        && prime_divisors(k).into_iter().all(passes)
        && (k % 4 != 0 || divides_units(4))
}

/// Whether it is irreducible, given that g is and that `may_stay_whole` holds.
pub fn stays_whole(ring: &RingRef, g: &Terms, k: usize, context: &Context) -> Result<bool> {
    for r in prime_divisors(k) {
        if step(ring, g, r, context)?.parts[0].1 == ring.degree(g) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// g(x^r) by the degrees of its factors, ascending.
struct Step {
    parts: Vec<Part>,
    /// x^q modulo g(x^r), or zero if it was not needed.
    image: Polynomial,
}

fn step(ring: &RingRef, g: &Terms, r: usize, context: &Context) -> Result<Step> {
    context.check()?;
    let (d, whole) = (ring.degree(g), ring.inflate(g, r));
    if let Some(is_power) = is_power_by_norm(&**ring, g, r) {
        let parts = vec![(whole, if is_power { d } else { r * d })];
        return Ok(Step { parts, image: Polynomial::ZERO });
    }
    let modulus = Arc::new(Modulus::new(ring, whole));
    let image = modulus.frobenius_image(context)?;
    let returned = Iterates::single(&modulus, image.clone(), 1, d, context)?;
    let short = ring.gcd(modulus.poly(), &ring.sub(&returned, &modulus.x()), context)?;
    let times = Some(order_of_field(&**ring, d, r)).filter(|&order| order > 1).unwrap_or(r);
    let long = ring.quotient(modulus.poly(), &short);
    let mut parts = vec![(short, d), (long, d * times)];
    parts.retain(|(part, _)| ring.degree(part) > 0);
    Ok(Step { parts, image })
}

/// The order of q^`d` modulo `n`, which is prime to p.
fn order_of_field(ring: &dyn FieldRing, d: usize, n: usize) -> usize {
    let q = Unit::new(ring.order(), n);
    Unit { value: q.power(d), n }.order()
}

/// Whether b is an r-th power. Where r divides q - 1, that is so exactly when its norm is one.
fn is_power_by_norm(ring: &dyn FieldRing, g: &Terms, r: usize) -> Option<bool> {
    (order_of_field(ring, 1, r) == 1).then(|| {
        let constant = ring.coeff(g, 0);
        let norm = if ring.degree(g) % 2 == 1 { ring.neg_elem(&constant) } else { constant };
        let exponent = ring.order().sub(&1.into()).div(&(r as u64).into());
        ring.pow_elem(&norm, &exponent) == *ring.one()
    })
}
