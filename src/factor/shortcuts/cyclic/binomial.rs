//! x^m - c, where c is not zero and p does not divide m.
//!
//! Let k be the largest divisor of m for which c is a power s^k. Then the binomial is y^k - s^k at
//! y = x^(m/k). Its factors in y are those of the Phi_e(y / s), for the e that divide k.

use super::cyclotomic::Cyclotomic;
use crate::factor::shortcuts::inflated::capelli;
use crate::factor::{Goal, Part};
use crate::group::radicals::{nth_root, primitive_root_of_unity};
use crate::numbers::{divisors, gcd, prime_divisors};
use crate::ring::{Elem, FieldRing, Operations, Polynomial, RingRef};
use crate::runtime::{Context, Natural, Result};
use crate::strategy::tuning;

/// Its factors; for `Goal::Degrees` products of those of one degree, and for `Goal::Roots` the linear ones.
pub fn parts(
    ring: &RingRef,
    (m, c): (usize, &Elem),
    goal: Goal,
    context: &Context,
) -> Result<Vec<Part>> {
    if goal == Goal::Roots {
        return linear_factors(&**ring, (m, c), context);
    }
    // The roots of x^m + 1 are those of x^(2m) - 1 that x^m - 1 lacks.
    if c != ring.one() && ring.neg_elem(c) == *ring.one() {
        let indices = divisors(2 * m).filter(|index| m % index != 0).collect();
        return cyclotomic_parts(ring, indices, goal, context);
    }
    let mut k = 1;
    for prime in prime_divisors(m) {
        while (m / k) % prime == 0 && root_count(&**ring, (k * prime, c)) > 0 {
            k *= prime;
        }
    }
    let s = any_root(&**ring, (k, c), context)?;
    let below = if k == m { goal } else { Goal::Factors };
    let mut parts = Vec::new();
    for (part, degree) in cyclotomic_parts(ring, divisors(k).collect(), below, context)? {
        parts.extend(capelli::parts(
            ring,
            (scaled(&**ring, part, &s), degree),
            m / k,
            goal,
            context,
        )?);
    }
    Ok(parts)
}

fn cyclotomic_parts(
    ring: &RingRef,
    indices: Vec<usize>,
    goal: Goal,
    context: &Context,
) -> Result<Vec<Part>> {
    let work = ring.product_work(tuning::CYCLIC_WORK, indices.iter().copied().max().unwrap_or(0));
    let each = |i: usize, share: &Context| Cyclotomic::new(ring, indices[i]).parts(goal, share);
    let lists = context.map_shares(work, indices.len(), each);
    Ok(lists.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
}

/// One root, times each root of unity.
fn linear_factors(
    ring: &dyn FieldRing,
    (m, c): (usize, &Elem),
    context: &Context,
) -> Result<Vec<Part>> {
    let count = root_count(ring, (m, c));
    if count == 0 {
        return Ok(Vec::new());
    }
    let (first, unity) = (any_root(ring, (m, c), context)?, primitive_root_of_unity(ring, count));
    let roots = std::iter::successors(Some(first), |root| Some(ring.mul_elems(root, &unity)));
    roots.take(count).map(|root| context.check().map(|()| (ring.linear(&root), 1))).collect()
}

/// The number of m-th roots of 1.
fn unity_count(ring: &dyn FieldRing, m: usize) -> usize {
    gcd(m, ring.order().sub(&1.into()).rem_word(m as u64) as usize)
}

fn root_count(ring: &dyn FieldRing, (m, c): (usize, &Elem)) -> usize {
    let count = unity_count(ring, m);
    let exponent = ring.order().sub(&1.into()).div(&(count as u64).into());
    match c == ring.one() || count == 1 || ring.pow_elem(c, &exponent) == *ring.one() {
        true => count,
        false => 0,
    }
}

/// It has one.
fn any_root(ring: &dyn FieldRing, (m, c): (usize, &Elem), context: &Context) -> Result<Elem> {
    let [m, count] = [m, unity_count(ring, m)].map(|n| Natural::from(n as u64));
    nth_root(ring, c, &m, &count, context)
}

/// The monic polynomial whose roots are `s` times those of `f`.
fn scaled(ring: &dyn FieldRing, f: Polynomial, s: &Elem) -> Polynomial {
    if s == ring.one() {
        return f;
    }
    let powers = std::iter::successors(Some(ring.one().clone()), |t| Some(ring.mul_elems(t, s)));
    let times = |(c, power): (Elem, Elem)| ring.mul_elems(&c, &power);
    let reversed = ring.collect(&mut ring.coefficients(&f).rev().zip(powers).map(times));
    ring.reverse(&reversed, ring.len(&f))
}
