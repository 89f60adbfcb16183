//! One factor of Phi_e where they are short: the minimal polynomial of a root of unity in GF(q^d).

use super::cyclotomic::Cyclotomic;
use crate::factor::search::random_irreducible;
use crate::numbers::prime_divisors;
use crate::ring::{Operations, Polynomial};
use crate::runtime::{Context, Natural, Result};
use crate::univariate::quotient::Modulus;
use crate::univariate::Division;
use std::sync::Arc;

/// Those of one factor, for the exponents below e.
pub fn power_sums(phi: Cyclotomic, context: &Context) -> Result<Polynomial> {
    let Cyclotomic { ring, index, degree, .. } = phi;
    let field = Arc::new(Modulus::new(ring, random_irreducible(ring, degree, None, context)?));
    let factor = field.minimal_polynomial(&root_of_unity(&field, index, context)?, context)?;
    // h' / h is the sum of the s_j / x^(j+1). So these are the s_(-j), which belong to a factor too.
    let sums = ring.quotient(&ring.shift(&ring.derivative(&factor), index + 1), &factor);
    Ok(ring.slice(&sums, 0..index))
}

/// Of exactly this `order`, modulo an irreducible. It is put together from one for each prime.
fn root_of_unity(field: &Modulus, order: usize, context: &Context) -> Result<Polynomial> {
    let (ring, mut random, natural) =
        (field.ring(), context.random(), |n: usize| Natural::from(n as u64));
    let cofactor = ring.order().pow(field.degree()).sub(&1.into()).div(&natural(order));
    let (mut root, mut missing) = (ring.one().to_poly(), prime_divisors(order));
    while !missing.is_empty() {
        let candidate = field.pow(&ring.random(field.degree(), &mut random), &cofactor, context)?;
        for prime in std::mem::take(&mut missing) {
            let (depth, others) = natural(order).remove(&natural(prime));
            let part = field.pow(&candidate, &others, context)?;
            let last = field.pow(&part, &natural(prime).pow(depth - 1), context)?;
            match last.is_zero() || *last == **ring.one() {
                true => missing.push(prime),
                false => root = field.mul(&root, &part),
            }
        }
    }
    Ok(root)
}
