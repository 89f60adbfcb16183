//! The classical Cantor-Zassenhaus algorithm. It builds no table, so it runs in linear space.

use crate::factor::stages::characters::{absolute_trace, ATTEMPTS};
use crate::factor::stages::{KnownSteps, Rest};
use crate::factor::{joined, Splitting, Unfinished};
use crate::ring::{Operations, Polynomial, RingRef, Terms};
use crate::runtime::{Context, Random, Result};
use crate::univariate::quotient::Modulus;
use crate::univariate::{Division, Gcd};
use std::sync::Arc;

/// Distinct degrees, by gcd(x^(q^i) - x, f).
pub fn scan(mut rest: Rest, known: KnownSteps, context: &Context) -> Result<()> {
    let (mut power, mut modulus, mut degree) = (known.image().to_poly(), known.modulus, 1);
    while rest.is_open() {
        if degree > rest.cleared() {
            let term = modulus.ring().sub(&power, &modulus.x());
            rest.collect([(degree, term.clone())]);
            rest.divide_out(&modulus, &|_| term.clone())?;
        }
        if rest.is_open() {
            if rest.poly() != modulus.poly() {
                modulus = Arc::new(modulus.other(rest.poly().clone()));
            }
            power = modulus.pow(&modulus.reduce(power), modulus.ring().order(), context)?;
            degree += 1;
        }
    }
    rest.finish()
}

/// Equal degrees.
pub fn split(
    ring: &RingRef,
    f: Polynomial,
    degree: usize,
    _: &Terms,
    context: &Context,
) -> Splitting {
    let (mut open, mut parts, mut random) = (vec![f], Vec::new(), context.random());
    while let Some(piece) = open.pop() {
        if ring.degree(&piece) == degree {
            parts.push(Ok(vec![piece]));
            continue;
        }
        match proper_divisor(ring, &piece, degree, &mut random, context) {
            Ok(Some(divisor)) => open.extend([ring.quotient(&piece, &divisor), divisor]),
            Ok(None) => parts.push(Err(Unfinished::forged(piece))),
            Err(cause) => parts.push(Err(Unfinished::whole(piece, cause))),
        }
    }
    joined(parts)
}

/// By a^((q^d - 1) / 2) - 1, or in characteristic 2 by the trace of a. For roots, a is linear.
fn proper_divisor(
    ring: &RingRef,
    f: &Terms,
    degree: usize,
    random: &mut Random,
    context: &Context,
) -> Result<Option<Polynomial>> {
    if ring.degree(f) < 2 * degree {
        return Ok(None);
    }
    let modulus = Modulus::new(ring, f.to_poly());
    for _ in 0..ATTEMPTS {
        let test = if ring.is_characteristic_two() {
            absolute_trace(
                &modulus,
                ring.random(2 * degree, random),
                degree * ring.facts().degree,
                context,
            )?
        } else {
            let a = if degree == 1 {
                ring.linear(&ring.random_elem(random))
            } else {
                ring.random(2 * degree, random)
            };
            ring.sub(&modulus.pow(&a, &ring.order().pow(degree).shr(1), context)?, ring.one())
        };
        let divisor = ring.gcd(f, &test, context)?;
        if (1..modulus.degree()).contains(&ring.degree(&divisor)) {
            return Ok(Some(divisor));
        }
    }
    Ok(None)
}
