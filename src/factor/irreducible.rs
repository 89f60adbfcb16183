//! Rabin's test: f of degree n is irreducible exactly when x^(q^n) = x modulo f, and
//! x^(q^(n/r)) - x is prime to f for each prime r that divides n.

use super::shortcuts::{Goal, Question};
use crate::numbers::prime_divisors;
use crate::ring::{Operations, Polynomial, RingRef, Terms};
use crate::runtime::{Context, Result};
use crate::strategy::splitting::{sieve_depth, sieve_gcd_is_due, Expecting};
use crate::strategy::tuning;
use crate::univariate::quotient::{Frobenius, Iterates, Modulus};
use crate::univariate::Gcd;
use std::sync::Arc;

/// `f` is monic.
pub fn is_irreducible(
    ring: &RingRef,
    f: &Terms,
    expecting: Expecting,
    context: &Context,
) -> Result<bool> {
    let n = ring.degree(f);
    if n <= 1 || ring.coeff(f, 0).is_zero() {
        return Ok(n == 1);
    }
    context.check()?;
    let goal = Goal::Irreducibility(expecting);
    let question = Question { ring, f, goal, image: None, context };
    if let Some(whole) = question.by_shortcut()? {
        return Ok(!whole.is_empty());
    }
    let modulus = Arc::new(Modulus::new(ring, f.to_poly()));
    let image = modulus.frobenius_image(context)?;
    if !is_prime_to(&modulus, &ring.sub(&image, &modulus.x()), context)? {
        return Ok(false);
    }
    let depth = sieve_depth(&modulus.costs, expecting, &Frobenius::costs(&modulus, context));
    Ok(passes_sieve(&modulus, &image, depth, context)?
        && (depth >= n / 2 || passes_rabin(&modulus, image, depth, context)?))
}

fn is_prime_to(modulus: &Modulus, a: &Terms, context: &Context) -> Result<bool> {
    Ok(modulus.ring().degree(&modulus.ring().gcd(modulus.poly(), a, context)?) == 0)
}

/// Whether there is no factor of degree 2 to `depth`.
fn passes_sieve(
    modulus: &Arc<Modulus>,
    image: &Terms,
    depth: usize,
    context: &Context,
) -> Result<bool> {
    if depth < 2 {
        return Ok(true);
    }
    let (ring, x) = (modulus.ring(), modulus.x());
    let step = Frobenius::new(modulus, image, 1, depth.min(tuning::SIEVE_BATCH), context)?;
    let (mut power, mut product) = (image.to_poly(), ring.one().to_poly());
    for degree in 2..=depth {
        power = step.apply(&power, context)?;
        product = modulus.mul(&product, &ring.sub(&power, &x));
        if degree == depth || sieve_gcd_is_due(degree, ring.len(&product), modulus.degree()) {
            if !is_prime_to(modulus, &product, context)? {
                return Ok(false);
            }
            product = ring.one().to_poly();
        }
    }
    Ok(true)
}

/// The full test, given that there is no factor of degree `cleared` or less.
fn passes_rabin(
    modulus: &Arc<Modulus>,
    image: Polynomial,
    cleared: usize,
    context: &Context,
) -> Result<bool> {
    let (ring, n, x) = (modulus.ring(), modulus.degree(), modulus.x());
    let mut primes = prime_divisors(n);
    primes.retain(|prime| n / prime > cleared);
    let mut steps = n / primes.iter().product::<usize>();
    let (mut power, mut product) =
        (Iterates::single(modulus, image, 1, steps, context)?, ring.one().to_poly());
    // Taking the largest prime out first keeps each side branch short.
    while let Some(prime) = primes.pop() {
        let side =
            Iterates::single(modulus, power.clone(), steps, primes.iter().product(), context)?;
        product = modulus.mul(&product, &ring.sub(&side, &x));
        (power, steps) = (Iterates::single(modulus, power, steps, prime, context)?, steps * prime);
    }
    Ok(power == x && is_prime_to(modulus, &product, context)?)
}
