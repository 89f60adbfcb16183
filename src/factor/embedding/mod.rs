//! Maps from GF(p^d) into GF(p^k), where d divides k. An element of the source is a polynomial over
//! GF(p) in its generator, so a map is fixed by the root of the source's modulus that this goes to.

mod normal_bases;

use super::roots::roots;
use crate::group::logarithms::progression;
use crate::ring::{
    prime_ring, Elem, FieldOperations, FieldRing, Operations, Polynomial, RingRef, Terms,
};
use crate::runtime::{interrupt, Context, Result};
use crate::strategy::structure::embeds_by_normal_bases;
use crate::univariate::quotient::{Frobenius, Iterates, Modulus};
use crate::univariate::series::shortest_recurrence;
use crate::univariate::{Division, ExtensionRing};
use std::sync::Arc;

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
    let is_root = |a: &Elem| target.evaluate(&modulus, a).is_zero();
    let (d, norm) = (source.facts().degree, norm_of_generator(source, target, context)?);
    if is_root(&norm) {
        return Ok(norm);
    }
    context.run(target.working_bytes(d + 1), |context| {
        let Some(base) = target.base().filter(|base| embeds_by_normal_bases(base.order(), d))
        else {
            return Ok(roots(target, &modulus, context)?.swap_remove(0).0);
        };
        let (moduli, mut random) = ([source.modulus(), target.modulus()], context.random());
        loop {
            let guess = normal_bases::guess_roots(base, moduli, &mut random, context)?;
            if let Some(least) =
                guess.into_iter().flatten().min_by_key(|a| target.index(a)).filter(is_root)
            {
                return Ok(least);
            }
        }
    })
}

/// The product of its conjugates over the source.
fn norm_of_generator(source: &dyn FieldRing, target: &RingRef, context: &Context) -> Result<Elem> {
    let (d, k) = (source.facts().degree, target.facts().degree);
    let Some(base) = target.base().filter(|_| d < k) else { return Ok(generator(&**target)) };
    let modulus = Arc::new(Modulus::new(base, target.modulus().to_poly()));
    let image = Iterates::single(&modulus, modulus.frobenius_image(context)?, 1, d, context)?;
    let (map, x) = (Frobenius::new(&modulus, &image, d, k / d, context)?, modulus.x());
    let norm = (1..k / d).try_fold(x.clone(), |norm, _| {
        map.apply(&norm, context).map(|rest| modulus.mul(&rest, &x))
    })?;
    Ok(Elem::new(norm.words()))
}

/// Over GF(p). The constant terms of the powers of `a` start at 1, and obey no shorter recurrence.
pub fn minimal_polynomial(ring: &dyn FieldRing, a: &Elem, context: &Context) -> Result<Polynomial> {
    let (base, len) = (prime_ring(ring), 2 * ring.facts().degree);
    let powers = progression(ring, ring.one().clone(), a);
    let terms = base.collect(&mut powers.take(len).map(|power| base.coeff(&power, 0)));
    shortest_recurrence(base, &terms, len, context)
}

/// The least subfield that holds `a`, and the image of its generator. None if that is the whole field.
pub fn least_subfield(
    ring: &RingRef,
    a: &Elem,
    context: &Context,
) -> Result<Option<(RingRef, Elem)>> {
    let Some(base) = ring.base() else { return Ok(None) };
    let minimal = minimal_polynomial(&**ring, a, context)?;
    Ok(match base.degree(&minimal) {
        degree if degree == ring.facts().degree => None,
        1 => Some((base.clone(), Elem::ZERO)),
        _ => Some((Arc::new(ExtensionRing::new(base.clone(), minimal, false)), a.clone())),
    })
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

    /// Those of `c` over the source, one for each step of the relative degree.
    fn conjugates(self, c: &Elem) -> Vec<Elem> {
        let (d, k) = (self.source.facts().degree, self.target.facts().degree);
        let mut conjugates = vec![c.clone()];
        while conjugates.len() < k / d {
            conjugates
                .push(Elem::Many(self.target.conjugate(&conjugates[conjugates.len() - 1], d)));
        }
        conjugates
    }

    /// Of an element that the Frobenius map of the source fixes.
    fn lowered(self, c: &Elem) -> Elem {
        self.preimage(c).expect("it lies in the subfield")
    }

    pub fn trace(self, c: &Elem) -> Elem {
        let sum = |sum: Elem, term: &Elem| self.target.add_elems(&sum, term);
        self.lowered(&self.conjugates(c).iter().fold(Elem::ZERO, sum))
    }

    pub fn norm(self, c: &Elem) -> Elem {
        let product = |product: Elem, factor: &Elem| self.target.mul_elems(&product, factor);
        self.lowered(&self.conjugates(c).iter().fold(self.target.one().clone(), product))
    }

    /// Over the source. The conjugates of `c` repeat once they return to it.
    pub fn minimal_polynomial(self, c: &Elem) -> Polynomial {
        let conjugates = self.conjugates(c);
        let distinct = conjugates.iter().enumerate().take_while(|&(i, root)| i == 0 || root != c);
        let factors: Vec<Polynomial> = distinct.map(|(_, root)| self.target.linear(root)).collect();
        let product = self.target.product(&factors);
        self.source.collect(&mut self.target.coefficients(&product).map(|c| self.lowered(&c)))
    }

    /// For c = g(b), where b is the image, the constant terms of c, c b, c b^2, ... are the
    /// expansion in 1/x of a fraction over the modulus. Its numerator is g times that for c = 1.
    fn numerator(self, c: &Elem) -> Elem {
        let (base, d) = (prime_ring(self.source), self.source.facts().degree);
        let multiples = progression(self.target, c.clone(), self.image);
        let terms = base.collect(&mut multiples.take(d).map(|c| base.coeff(&c, 0)));
        Elem::new(
            base.above(&base.mul(&base.reverse(&terms, d), &defining(self.source)), d).words(),
        )
    }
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
