//! Roots with multiplicities. Only the linear factors, gcd(f, x^q - x), are ever split.

use super::{graeffe, linear, short, squarefree, Part};
use crate::context::Context;
use crate::error::Result;
use crate::quotient::Modulus;
use crate::ring::{Elem, Polynomial, RingRef};
use std::sync::Arc;

/// In ascending order. `f` is monic.
pub fn roots(ring: &RingRef, mut f: Polynomial, context: &Context) -> Result<Vec<(Elem, usize)>> {
    let simple = graeffe::take_simple_roots(&**ring, &mut f, &mut context.random(), context);
    let factors = short::linear_factors(&**ring, &f, context)
        .map_or_else(|| linear_factors(ring, &f, context), Ok)?;
    context.check()?;
    Ok(sorted(ring, simple, &factors))
}

/// One root of the monic `f`, if it has any. Multiplicities are never looked at.
pub fn any_root(ring: &RingRef, f: Polynomial, context: &Context) -> Result<Option<Elem>> {
    context.check()?;
    if ring.coeff(&f, 0).is_zero() {
        return Ok(Some(Elem::ZERO));
    }
    let factor = match short::linear_factors(&**ring, &f, context) {
        Some(factors) => factors.into_iter().next().map(|factor| factor.0),
        None if ring.degree(&f) == 0 => None,
        None => {
            let part = linear_part(ring, f, context)?;
            (ring.degree(&part) > 0).then(|| linear::any_factor(ring, part, context)).transpose()?
        }
    };
    context.check()?;
    Ok(factor.map(|factor| ring.neg_elem(&ring.coeff(&factor, 0))))
}

/// Some `simple` roots and those of linear `factors`, in ascending order.
pub fn sorted(ring: &RingRef, simple: Vec<Elem>, factors: &[Part]) -> Vec<(Elem, usize)> {
    let others =
        factors.iter().map(|(factor, times)| (ring.neg_elem(&ring.coeff(factor, 0)), *times));
    let mut roots: Vec<_> = simple.into_iter().map(|root| (root, 1)).chain(others).collect();
    roots.sort_by_cached_key(|(root, _)| ring.index(root));
    roots
}

fn linear_factors(ring: &RingRef, f: &Polynomial, context: &Context) -> Result<Vec<Part>> {
    let mut factors = Vec::new();
    for (part, multiplicity) in squarefree::decompose(&**ring, f, context)? {
        let split = linear::split(ring, linear_part(ring, part, context)?, context);
        factors.extend(split.into_iter().map(|factor| (factor, multiplicity)));
    }
    Ok(factors)
}

/// The product of the distinct linear factors of `f`, which is not constant.
fn linear_part(ring: &RingRef, f: Polynomial, context: &Context) -> Result<Polynomial> {
    let modulus = Arc::new(Modulus::new(ring, f));
    let vanishing = ring.sub(&modulus.frobenius_image(context)?, &modulus.x());
    ring.gcd(modulus.poly(), &vanishing, context)
}
