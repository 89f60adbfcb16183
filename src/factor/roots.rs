//! Roots with multiplicities. Only the linear factors, gcd(f, x^q - x), are ever split.

use super::{graeffe, linear, squarefree};
use crate::context::Context;
use crate::error::Result;
use crate::quotient::Modulus;
use crate::ring::{Elem, Polynomial, RingRef};

/// In ascending order. `f` is monic.
pub fn roots(ring: &RingRef, mut f: Polynomial, context: &Context) -> Result<Vec<(Elem, usize)>> {
    let simple = graeffe::take_simple_roots(&**ring, &mut f, &mut context.random(), context);
    let mut roots: Vec<(Elem, usize)> = simple.into_iter().map(|root| (root, 1)).collect();
    for (part, multiplicity) in squarefree::decompose(&**ring, &f, context)? {
        let modulus = Modulus::new(ring, part);
        let vanishing = ring.sub(&modulus.frobenius_image(context)?, &modulus.x());
        let factors = linear::split(ring, ring.gcd(modulus.poly(), &vanishing, context)?, context);
        context.check()?;
        roots.extend(
            factors.iter().map(|factor| (ring.neg_elem(&ring.coeff(factor, 0)), multiplicity)),
        );
    }
    context.check()?;
    roots.sort_by_cached_key(|(root, _)| ring.index(root));
    Ok(roots)
}
