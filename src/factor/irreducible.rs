//! Rabin's test: f of degree n is irreducible exactly when x^(q^n) = x modulo f, and
//! x^(q^(n/r)) - x is prime to f for each prime r that divides n.

use crate::context::Context;
use crate::error::Result;
use crate::quotient::{Frobenius, Iterates, Modulus};
use crate::ring::RingRef;
use std::sync::Arc;

/// How hard to look for small factors before the full test.
#[derive(Clone, Copy)]
pub enum Expecting {
    /// Briefly: the input may well be irreducible.
    Either,
    /// At length: the input is one of many candidates, and most have a small factor.
    Reducible,
}

/// `f` is monic.
pub fn is_irreducible(
    ring: &RingRef,
    f: &[u64],
    expecting: Expecting,
    context: &Context,
) -> Result<bool> {
    let n = ring.degree(f);
    if n <= 1 || ring.coeff(f, 0).is_zero() {
        return Ok(n == 1);
    }
    let modulus = Arc::new(Modulus::new(ring, f.to_vec()));
    let (x, image) = (modulus.x(), modulus.frobenius_image(context)?);
    let coprime = |product: &[u64]| Result::Ok(ring.degree(&ring.gcd(f, product, context)?) == 0);
    if !coprime(&ring.sub(&image, &x))? {
        return Ok(false);
    }
    let depth = sieve_depth(&modulus, expecting, context);
    if depth > 1 {
        let step = Frobenius::new(&modulus, &image, 1, depth.min(8), context)?;
        let (mut power, mut product) = (image.clone(), ring.one().to_vec());
        for degree in 2..=depth {
            power = step.apply(&power, context)?;
            product = modulus.mul(&product, &ring.sub(&power, &x));
            // While the product is short, its gcd is cheap.
            let due = degree == depth
                || (degree > 2 && degree.is_power_of_two())
                || 4 * ring.len(&product) < n;
            if due && !coprime(&std::mem::replace(&mut product, ring.one().to_vec()))? {
                return Ok(false);
            }
        }
    }
    if depth >= n / 2 {
        return Ok(true);
    }

    // Taking the largest prime out first keeps each side branch short.
    let mut primes = prime_divisors(n);
    primes.retain(|prime| n / prime > depth);
    let mut steps = n / primes.iter().product::<usize>();
    let (mut power, mut product) =
        (Iterates::single(&modulus, image, 1, steps, context)?, ring.one().to_vec());
    while let Some(prime) = primes.pop() {
        let side =
            Iterates::single(&modulus, power.clone(), steps, primes.iter().product(), context)?;
        product = modulus.mul(&product, &ring.sub(&side, &x));
        (power, steps) = (Iterates::single(&modulus, power, steps, prime, context)?, steps * prime);
    }
    Ok(power == x && coprime(&product)?)
}

/// The degree up to which factors are looked for one degree at a time.
fn sieve_depth(modulus: &Modulus, expecting: Expecting, context: &Context) -> usize {
    let n = modulus.degree();
    let full: f64 =
        (0..n.ilog2()).map(|level| 1.5 * Frobenius::cost(modulus, 1 << level, 1, context)).sum();
    let per_degree =
        Frobenius::cost(modulus, 1, 8, context) / 8.0 + modulus.costs.mul + modulus.costs.gcd / 8.0;
    let share = match expecting {
        _ if full >= (n / 2) as f64 * per_degree => 1.0,
        Expecting::Either => 0.05,
        Expecting::Reducible => 0.7,
    };
    ((share * full / per_degree) as usize).clamp(1, n / 2)
}

/// In ascending order, by trial division.
pub fn prime_divisors(mut n: usize) -> Vec<usize> {
    let (mut primes, mut candidate) = (Vec::new(), 2);
    while candidate * candidate <= n {
        if n % candidate == 0 {
            primes.push(candidate);
            while n % candidate == 0 {
                n /= candidate;
            }
        }
        candidate += 1;
    }
    primes.extend((n > 1).then_some(n));
    primes
}
