//! The trace a + a^q + ... + a^(q^(d-1)), which modulo an irreducible of degree d is a constant.
//!
//! With s_k for the sum of k terms and h_k = x^(q^k), doubling is s_2k = s_k + s_k(h_k) and
//! h_2k = h_k(h_k).

use crate::ring::{Operations, Polynomial, Terms};
use crate::runtime::{parallel, Context, Result};
use crate::strategy::splitting::{odd_steps, trace_doubles};
use crate::univariate::quotient::{Frobenius, Modulus};
use std::sync::Arc;

/// With this many terms, from `image` = x^q.
pub fn trace(
    modulus: &Arc<Modulus>,
    image: &Terms,
    a: &Terms,
    terms: usize,
    context: &Context,
) -> Result<Polynomial> {
    if trace_doubles(terms, &Frobenius::costs(modulus, context)) {
        return by_doubling(modulus, image, a, terms, context);
    }
    let step = Frobenius::new(modulus, image, 1, terms - 1, context)?;
    (1..terms)
        .try_fold(a.to_poly(), |sum, _| Ok(modulus.ring().add(&step.apply(&sum, context)?, a)))
}

fn by_doubling(
    modulus: &Arc<Modulus>,
    image: &Terms,
    a: &Terms,
    terms: usize,
    context: &Context,
) -> Result<Polynomial> {
    let (ring, uses) = (modulus.ring(), odd_steps(terms));
    let step = (uses > 0).then(|| Frobenius::new(modulus, image, 1, uses, context)).transpose()?;
    let (mut sum, mut power) = (a.to_poly(), image.to_poly());
    for bit in (0..terms.ilog2()).rev() {
        let (is_last, step) = (bit == 0, step.as_ref().filter(|_| terms >> bit & 1 == 1));
        let leap = Frobenius::new(
            modulus,
            &power,
            terms >> (bit + 1),
            if is_last { 1 } else { 2 },
            context,
        )?;
        let next_sum = || {
            let doubled = ring.add(&leap.apply(&sum, context)?, &sum);
            step.iter().try_fold(doubled, |sum, step| Ok(ring.add(&step.apply(&sum, context)?, a)))
        };
        let next_power = || match is_last {
            true => Ok(Polynomial::ZERO),
            false => step
                .iter()
                .try_fold(leap.apply(&power, context)?, |power, step| step.apply(&power, context)),
        };
        let next: (Result<_>, Result<_>) =
            parallel::join(ring.work(leap.estimate.each), next_sum, next_power);
        (sum, power) = (next.0?, next.1?);
    }
    Ok(sum)
}
