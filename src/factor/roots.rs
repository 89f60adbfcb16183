//! Roots with multiplicities. Only the linear factors, gcd(f, x^q - x), are ever split.

use super::{equal_degree, graeffe, squarefree};
use crate::context::Context;
use crate::error::Result;
use crate::quotient::Modulus;
use crate::ring::{Elem, RingRef, Words};

/// In ascending order. `f` is monic.
pub fn roots(ring: &RingRef, mut f: Words, context: &Context) -> Result<Vec<(Elem, usize)>> {
    let simple = graeffe::take_simple_roots(&**ring, &mut f, &mut context.random(), context);
    let mut roots: Vec<(Elem, usize)> = simple.into_iter().map(|root| (root, 1)).collect();
    for (part, multiplicity) in squarefree::decompose(&**ring, &f, context)? {
        let modulus = Modulus::new(ring, part);
        let vanishing = ring.sub(&modulus.frobenius_image(context)?, &modulus.x());
        let factors = equal_degree::split(
            ring,
            ring.gcd(modulus.poly(), &vanishing, context)?,
            1,
            &[],
            context,
        );
        context.check()?;
        roots.extend(
            factors.iter().map(|factor| (ring.neg_elem(&ring.coeff(factor, 0)), multiplicity)),
        );
    }
    context.check()?;
    roots.sort_by_cached_key(|(root, _)| ring.index(root));
    Ok(roots)
}
