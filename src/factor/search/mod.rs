//! Irreducible and primitive polynomials: counting them, finding them, and multiplicative orders.

mod candidates;
mod construction;
mod sieve;
mod small_factors;

pub use construction::construct;

use super::irreducible::is_irreducible;
use crate::group::GroupOrder;
use crate::numbers::{mobius_divisors, prime_divisors};
use crate::ring::{FieldOperations, Operations, Polynomial, RingRef, Terms};
use crate::runtime::cache::Cache;
use crate::runtime::{Context, Error, Natural, Result};
use crate::strategy::splitting::{largest_sieving_field, Expecting};
use crate::strategy::tuning;
use crate::univariate::quotient::Modulus;
use small_factors::SmallFactors;

/// The largest field whose default modulus is the Conway polynomial.
pub const LARGEST_CONWAY_FIELD: u64 = 1 << 20;

/// The number of monic irreducibles: the sum of mu(d) q^(n/d), over n.
pub fn count_irreducible(q: &Natural, degree: usize, context: &Context) -> Result<Natural> {
    if degree == 0 {
        return Ok(Natural::default());
    }
    context.check()?;
    let mut sums = [q.try_pow(degree)?, Natural::default()];
    for (d, negative) in mobius_divisors(degree).into_iter().skip(1) {
        let sum = &mut sums[usize::from(negative)];
        context.check()?;
        *sum = sum.add(&q.try_pow(degree / d)?);
    }
    context.check().map(|()| sums[0].sub(&sums[1]).div(&(degree as u64).into()))
}

/// The earliest candidate that is irreducible and passes `accept`, whatever the thread count.
fn first_irreducible(
    ring: &RingRef,
    degree: usize,
    candidates: &mut (dyn Iterator<Item = Polynomial> + Send),
    accept: &(dyn Fn(&Polynomial) -> Result<bool> + Sync),
    context: &Context,
) -> Result<Polynomial> {
    let work = ring.work(tuning::SPLITTING_WORK * degree as f64 * ring.costs(degree).product);
    let found = context.find_first(work, ring.working_bytes(degree), candidates, |f, share| {
        Ok(is_irreducible(ring, f, Expecting::Reducible, share)? && accept(f)?)
    })?;
    found.ok_or_else(|| Error::invalid("there is no such polynomial"))
}

/// Chosen by the context's seed. With a `group`, it is primitive too.
pub fn random_irreducible(
    ring: &RingRef,
    degree: usize,
    group: Option<&GroupOrder>,
    context: &Context,
) -> Result<Polynomial> {
    let accept =
        |f: &Polynomial| group.map_or(Ok(true), |group| is_primitive(ring, f, group, context));
    first_irreducible(
        ring,
        degree,
        &mut candidates::random(&**ring, degree, context.random()),
        &accept,
        context,
    )
}

/// The first in the order of `candidates::sparse`. With a `group`, it is primitive too.
pub fn sparse_irreducible(
    ring: &RingRef,
    degree: usize,
    group: Option<&GroupOrder>,
    context: &Context,
) -> Result<Polynomial> {
    let accept =
        |f: &Polynomial| group.map_or(Ok(true), |group| is_primitive(ring, f, group, context));
    let mut sieve = sieve::Sieve::new(&**ring, degree, group.is_none());
    let tables = small_factors(ring, degree, context)?;
    let mut candidates = candidates::sparse(&**ring, degree)
        .filter(move |terms| sieve.passes(terms))
        .filter(move |terms| !tables.iter().any(|table| table.divide(&**ring, degree, terms)))
        .map(|terms| candidates::polynomial(&**ring, degree, &terms));
    first_irreducible(ring, degree, &mut candidates, &accept, context)
}

/// Over a prime field, a table for each degree from 2 up that pays in a search at this `degree`.
fn small_factors(ring: &RingRef, degree: usize, context: &Context) -> Result<Vec<SmallFactors>> {
    let Some(p) = ring.prime_order().and_then(|p| usize::try_from(p).ok()) else {
        return Ok(Vec::new());
    };
    let largest = largest_sieving_field(degree, ring.costs(degree).product, context.budget());
    let degrees =
        (2..degree).take_while(|&d| p.checked_pow(d as u32).is_some_and(|q| q <= largest));
    degrees.map(|d| Ok(SmallFactors::new(&**ring, p, &conway(ring, d, context)?))).collect()
}

/// The modulus of GF(p^`degree`) where the user gives none.
pub fn default_modulus(ring: &RingRef, degree: usize, context: &Context) -> Result<Polynomial> {
    match ring.order().pow(degree) <= LARGEST_CONWAY_FIELD.into() {
        true => conway(ring, degree, context),
        false => sparse_irreducible(ring, degree, None, context),
    }
}

/// The first primitive polynomial, in Conway's order, at whose root each subfield's norm is a
/// root of that subfield's Conway polynomial.
/// Each is kept, as there are only a few hundred.
fn conway(ring: &RingRef, degree: usize, context: &Context) -> Result<Polynomial> {
    static KNOWN: Cache<(Natural, Vec<Natural>)> = Cache::new();
    let fits = |(p, f): &(Natural, Vec<Natural>)| p == ring.order() && f.len() == degree + 1;
    if let Some((_, f)) = KNOWN.iter().find(|entry| fits(entry)) {
        return Ok(ring.collect(&mut f.iter().map(|c| ring.element(c))));
    }
    let f = find_conway(ring, degree, context)?;
    KNOWN.find(fits, || {
        (ring.order().clone(), ring.coefficients(&f).map(|c| ring.index(&c)).collect())
    });
    Ok(f)
}

fn find_conway(ring: &RingRef, degree: usize, context: &Context) -> Result<Polynomial> {
    let units = |degree: usize| ring.order().pow(degree).sub(&1.into());
    let subfield = |prime: usize| {
        Ok((units(degree).div(&units(degree / prime)), conway(ring, degree / prime, context)?))
    };
    let subfields = prime_divisors(degree).into_iter().map(subfield).collect::<Result<Vec<_>>>()?;
    let group = GroupOrder::new(ring.facts(), degree, &[], context)?.complete(context)?;
    let accept = |f: &Polynomial| {
        let modulus = Modulus::new(ring, f.clone());
        for (exponent, smaller) in &subfields {
            let norm = modulus.pow(&modulus.x(), exponent, context)?;
            if !ring
                .coefficients(smaller)
                .rev()
                .fold(Polynomial::ZERO, |sum, c| ring.add(&modulus.mul(&sum, &norm), &c))
                .is_zero()
            {
                return Ok(false);
            }
        }
        is_primitive(ring, f, &group, context)
    };
    // The norm down to GF(p) fixes the last digit.
    let norm = (degree > 1)
        .then(|| conway(ring, 1, context))
        .transpose()?
        .map(|linear| ring.neg_elem(&ring.coeff(&linear, 0)));
    first_irreducible(
        ring,
        degree,
        &mut candidates::conway(&**ring, degree, norm),
        &accept,
        context,
    )
}

/// Whether x generates the `group` of units modulo the irreducible `f`.
pub fn is_primitive(
    ring: &RingRef,
    f: &Terms,
    group: &GroupOrder,
    context: &Context,
) -> Result<bool> {
    let modulus = Modulus::new(ring, f.to_poly());
    let is_one =
        |exponent: &Natural| Ok(*modulus.pow(&modulus.x(), exponent, context)? == **ring.one());
    Ok(!modulus.x().is_zero() && group.is_generator(&is_one)?)
}

/// The least e > 0 with x^e = 1 modulo the product of these powers of irreducibles, none of them x.
pub fn order_of_x(
    ring: &RingRef,
    factors: &[(Polynomial, usize)],
    hints: &[Natural],
    context: &Context,
) -> Result<Natural> {
    let (mut order, mut known): (Natural, Option<(usize, GroupOrder)>) = (1.into(), None);
    for (factor, _) in factors {
        let modulus = Modulus::new(ring, factor.clone());
        let mut group = match known.take() {
            Some((degree, group)) if degree == modulus.degree() => group,
            _ => GroupOrder::new(ring.facts(), modulus.degree(), hints, context)?,
        };
        let is_one =
            |exponent: &Natural| Ok(*modulus.pow(&modulus.x(), exponent, context)? == **ring.one());
        let own = group.settle(context, |group| group.element_order(&is_one))?;
        order = order.div(&order.gcd(&own)).mul(&own);
        known = Some((modulus.degree(), group));
    }
    let (highest, mut power) =
        (factors.iter().map(|factor| factor.1 as u64).max().unwrap_or(1), Natural::from(1));
    while power < highest.into() {
        power = power.mul(&ring.facts().characteristic);
    }
    Ok(order.mul(&power))
}
