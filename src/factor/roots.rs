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
        let modulus = Arc::new(Modulus::new(ring, part));
        let vanishing = ring.sub(&modulus.frobenius_image(context)?, &modulus.x());
        let split = linear::split(ring, ring.gcd(modulus.poly(), &vanishing, context)?, context);
        factors.extend(split.into_iter().map(|factor| (factor, multiplicity)));
    }
    Ok(factors)
}
