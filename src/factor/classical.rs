//! The classical Cantor-Zassenhaus algorithm. It builds no table, so it runs in linear space.

use super::distinct_degree::{report_last, Report};
use super::equal_degree::{absolute_trace, ATTEMPTS};
use crate::context::Context;
use crate::error::Result;
use crate::quotient::Modulus;
use crate::random::Random;
use crate::ring::{RingRef, Words};
use std::sync::Arc;

/// Distinct degrees above `cleared` and up to `limit`, by gcd(x^(q^i) - x, f).
pub fn scan(
    ring: &RingRef,
    mut modulus: Arc<Modulus>,
    (cleared, limit): (usize, usize),
    context: &Context,
    report: &mut Report,
) -> Result<()> {
    let (mut rest, mut power, mut degree) = (modulus.poly().clone(), modulus.x(), 0);
    while degree < limit.min(ring.degree(&rest) / 2) {
        degree += 1;
        if rest != *modulus.poly() {
            modulus = Arc::new(Modulus::new(ring, rest.clone()));
        }
        power = modulus.pow(&modulus.reduce(power), ring.order(), context)?;
        if degree > cleared {
            let part = ring.gcd(&rest, &ring.sub(&power, &modulus.x()), context)?;
            rest = ring.quotient(&rest, &part);
            report(
                (ring.degree(&part) > 0).then_some((part, degree)).into_iter().collect(),
                &rest,
                degree,
            )?;
        }
    }
    report_last(ring, rest, degree, report)
}

/// Equal degrees. If the context is cancelled, some of the pieces returned are still products.
pub fn split(ring: &RingRef, f: Words, degree: usize, context: &Context) -> Vec<Words> {
    let (mut open, mut factors, mut random) = (vec![f], Vec::new(), context.random());
    while let Some(piece) = open.pop() {
        match (ring.degree(&piece) >= 2 * degree)
            .then(|| proper_divisor(ring, &piece, degree, &mut random, context))
        {
            Some(Ok(Some(divisor))) => open.extend([ring.quotient(&piece, &divisor), divisor]),
            _ => factors.push(piece),
        }
    }
    factors
}

/// By a^((q^d - 1) / 2) - 1, or in characteristic 2 by the trace of a. For roots, a is linear.
fn proper_divisor(
    ring: &RingRef,
    f: &[u64],
    degree: usize,
    random: &mut Random,
    context: &Context,
) -> Result<Option<Words>> {
    let modulus = Modulus::new(ring, f.to_vec());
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
