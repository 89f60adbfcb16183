//! Maps from GF(p^d) into GF(p^k), where d divides k. An element of the source is a polynomial over
//! GF(p) in its generator, so a map is fixed by the root of the source's modulus that this goes to.

use super::roots::roots;
use crate::ring::{Elem, FieldRing, Operations, Polynomial, RingRef, Terms};
use crate::runtime::{interrupt, Context, Result};
use crate::univariate::Division;

#[derive(Clone, Copy)]
pub struct FieldMap<'a> {
    pub source: &'a dyn FieldRing,
    pub target: &'a dyn FieldRing,
    /// Of the source's generator.
    pub image: &'a Elem,
}

/// The norm of the target's generator, if that is a root of the source's modulus, and otherwise
/// the least root.
pub fn canonical_image(
    source: &dyn FieldRing,
    target: &RingRef,
    context: &Context,
) -> Result<Elem> {
    let modulus = target.collect(&mut prime_ring(source).coefficients(&defining(source)));
    let units = |ring: &dyn FieldRing| ring.order().sub(&1.into());
    let norm = target.pow_elem(&generator(&**target), &units(&**target).div(&units(source)));
    if target.evaluate(&modulus, &norm).is_zero() {
        return Ok(norm);
    }
    let bytes = target.working_bytes(target.len(&modulus));
    Ok(context.run(bytes, |context| roots(target, modulus, context))?.swap_remove(0).0)
}

impl FieldMap<'_> {
    /// `a` is an element of the source, or any polynomial over GF(p) in its generator.
    pub fn apply(self, a: &Terms) -> Elem {
        prime_ring(self.source).coefficients(a).rev().fold(Elem::ZERO, |sum, c| {
            interrupt::poll(sum.words().len() + 1);
            self.target.add_elems(&self.target.mul_elems(&sum, self.image), &c)
        })
    }

    pub fn apply_poly(self, f: &Terms) -> Polynomial {
        self.target.collect(&mut self.source.coefficients(f).map(|c| self.apply(&c)))
    }

    /// The element of the source that goes to `c`, if there is one.
    pub fn preimage(self, c: &Elem) -> Option<Elem> {
        let [top, bottom] = [c, self.target.one()].map(|c| self.numerator(c));
        let candidate = self.source.mul_elems(&top, &self.source.invert(&bottom));
        (self.apply(&candidate) == *c).then_some(candidate)
    }

    /// For c = g(b), where b is the image, the constant terms of c, c b, c b^2, ... are the
    /// expansion in 1/x of a fraction over the modulus. Its numerator is g times that for c = 1.
    fn numerator(self, c: &Elem) -> Elem {
        let (base, d) = (prime_ring(self.source), self.source.facts().degree);
        let multiples =
            std::iter::successors(Some(c.clone()), |c| Some(self.target.mul_elems(c, self.image)));
        let terms = base.collect(&mut multiples.take(d).map(|c| base.coeff(&c, 0)));
        Elem::new(
            base.above(&base.mul(&base.reverse(&terms, d), &defining(self.source)), d).words(),
        )
    }
}

fn prime_ring(ring: &dyn FieldRing) -> &dyn FieldRing {
    ring.base().map_or(ring, |base| &**base)
}

/// The modulus, which for a prime field is x.
fn defining(ring: &dyn FieldRing) -> Polynomial {
    ring.base().map_or_else(|| ring.monomial(1), |_| ring.modulus().to_poly())
}

/// x modulo the modulus.
pub fn generator(ring: &dyn FieldRing) -> Elem {
    let base = prime_ring(ring);
    Elem::new(base.remainder(base.monomial(1), &defining(ring)).words())
}
