//! An extension of a field that has too few points, and the ways into it and back.

use crate::ring::{prime_field, Elem, FieldRing, Operations, Polynomial, RingRef, Terms};
use crate::runtime::{Context, Natural, Random, Result};
use crate::univariate::quotient::Modulus;
use crate::univariate::{ExtensionRing, Gcd};
use std::collections::HashMap;
use std::sync::Arc;

/// The small field has fewer elements than there are points, so the maps are lists.
pub struct Extension {
    pub ring: RingRef,
    /// By index.
    images: Vec<Elem>,
    preimages: HashMap<Natural, Elem>,
}

impl Extension {
    /// Of this `degree` over the field of `small`.
    pub fn new(small: &dyn FieldRing, degree: usize, context: &Context) -> Result<Extension> {
        let (facts, mut random) = (small.facts(), context.random());
        let base = prime_field(&facts.characteristic, facts.settings)?.expect("p is prime");
        let modulus = irreducible(&base, degree * facts.degree, &mut random, context)?;
        let ring: RingRef = Arc::new(ExtensionRing::new(base, modulus, false));
        // An element is a polynomial over the prime field in a root of the small field's modulus.
        let digits = small.base().map_or(small, |base| &**base);
        let lifted = |a: &Terms| {
            ring.collect(&mut digits.coefficients(a).map(|c| ring.element(&digits.index(&c))))
        };
        let (defining, units) = (lifted(small.modulus()), small.order().sub(&1.into()));
        let norm = ring.order().sub(&1.into()).div(&units);
        let mut root = Elem::ZERO;
        while !ring.evaluate(&defining, &root).is_zero() {
            context.check()?;
            root = ring.pow_elem(&ring.random_elem(&mut random), &norm);
        }
        let (mut images, mut preimages) = (Vec::new(), HashMap::new());
        for index in 0..=units.to_u64().expect("the field is small") {
            context.check()?;
            let a = small.element(&index.into());
            let image = ring.evaluate(&lifted(&a), &root);
            preimages.insert(ring.index(&image), a);
            images.push(image);
        }
        Ok(Extension { ring, images, preimages })
    }

    pub fn embedded(&self, small: &dyn FieldRing, a: &Terms) -> Polynomial {
        let index = |c: Elem| small.index(&c).to_usize().expect("the field is small");
        self.ring.collect(&mut small.coefficients(a).map(|c| self.images[index(c)].clone()))
    }

    /// The coefficients of `a` lie in the small field.
    pub fn restricted(&self, small: &dyn FieldRing, a: &Terms) -> Polynomial {
        let preimage = |c: Elem| self.preimages[&self.ring.index(&c)].clone();
        small.collect(&mut self.ring.coefficients(a).map(preimage))
    }
}

/// A random one, by Ben-Or's test. The degree is a few dozen at most.
fn irreducible(
    ring: &RingRef,
    degree: usize,
    random: &mut Random,
    context: &Context,
) -> Result<Polynomial> {
    let base: &dyn FieldRing = &**ring;
    'candidates: loop {
        let f = base.add(&base.monomial(degree), &base.random(degree, random));
        let modulus = Modulus::new(ring, f.clone());
        let mut power = modulus.x();
        for _ in 0..degree / 2 {
            power = modulus.pow(&power, base.order(), context)?;
            if base.degree(&base.gcd(&f, &base.sub(&power, &modulus.x()), context)?) > 0 {
                continue 'candidates;
            }
        }
        return Ok(f);
    }
}
