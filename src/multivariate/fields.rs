//! The working field: the given one, or an extension that has enough points.

use super::{Multi, Polys};
use crate::factor::embedding::{canonical_image, FieldMap};
use crate::factor::search::{default_modulus, sparse_irreducible};
use crate::ring::{prime_ring, Elem, FieldOperations, Operations, RingRef};
use crate::runtime::cache::Recent;
use crate::runtime::{interrupt, Context, Natural, Result};
use crate::strategy::multivariate::{extension_degree, TABLED_FIELD};
use crate::univariate::ExtensionRing;
use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

pub struct WorkingField {
    given: RingRef,
    pub ring: RingRef,
    /// Of the given field's generator, unless its elements serve as they are.
    image: Option<Elem>,
}

impl WorkingField {
    /// With at least these `bits`.
    pub fn new(Polys { ring: given, context }: Polys, bits: f64) -> Result<WorkingField> {
        let own_bits =
            given.order().to_u64().map_or(given.order().bits() as f64, |q| (q as f64).log2());
        let degree = extension_degree(bits, own_bits, given.is_characteristic_two());
        if degree == 1 {
            return Ok(WorkingField { given: given.clone(), ring: given.clone(), image: None });
        }
        let ring =
            extension(given.base().unwrap_or(given), degree * given.facts().degree, context)?;
        let image = given.base().map(|_| canonical_image(&**given, &ring, context)).transpose()?;
        Ok(WorkingField { given: given.clone(), ring, image })
    }

    pub fn is_extension(&self) -> bool {
        !Arc::ptr_eq(&self.given, &self.ring)
    }

    fn map(&self) -> Option<FieldMap<'_>> {
        self.image.as_ref().map(|image| FieldMap {
            source: &*self.given,
            target: &*self.ring,
            image,
        })
    }

    pub fn embed<'f>(&self, f: &'f Multi) -> Cow<'f, Multi> {
        let embedded = self.map().and_then(|map| converted(f, |c| Some(map.apply(c))));
        embedded.map_or(Cow::Borrowed(f), Cow::Owned)
    }

    /// None unless its coefficients lie in the given field.
    pub fn lower(&self, f: Multi) -> Option<Multi> {
        let is_digit = |c: &Elem| prime_ring(&*self.ring).len(c) == 1;
        match self.map() {
            Some(map) => converted(&f, |c| map.preimage(c)),
            None => (!self.is_extension() || f.coefficients().iter().all(is_digit)).then_some(f),
        }
    }

    /// The distinct conjugates of `f` over the given field. None if they are more than `most`.
    pub fn orbit(&self, f: Multi, most: usize) -> Option<Vec<Multi>> {
        let conjugate =
            |c: &Elem| Elem::new(self.ring.conjugate(c, self.given.facts().degree).words());
        let mut orbit = vec![f];
        while orbit.len() <= most {
            let last = &orbit[orbit.len() - 1];
            let next =
                self.is_extension().then(|| converted(last, |c| Some(conjugate(c)))).flatten();
            match next.filter(|next| *next != orbit[0]) {
                Some(next) => orbit.push(next),
                None => return Some(orbit),
            }
        }
        None
    }
}

/// Each distinct coefficient is converted once: they lie in a small field.
fn converted(f: &Multi, convert: impl Fn(&Elem) -> Option<Elem>) -> Option<Multi> {
    let mut known = HashMap::new();
    let each = f.coefficients().iter().map(|c| {
        interrupt::poll(16);
        known.entry(c.words()).or_insert_with(|| convert(c)).clone()
    });
    Some(f.with_coefficients(each.collect::<Option<_>>()?))
}

/// Some extension of this `degree`. It is kept with its tables, since a stream asks for it again.
fn extension(prime: &RingRef, degree: usize, context: &Context) -> Result<RingRef> {
    /// p and the degree, and what tells one ring over GF(p) from another.
    type Name = (Natural, usize, Vec<u64>, usize, &'static str, usize);
    static KNOWN: Recent<Name, RingRef> = Recent::new();
    let (p, one, settings) = (prime.order().clone(), prime.one().words(), prime.facts().settings);
    let crossovers = std::ptr::from_ref(settings.crossovers).addr();
    let name = (p, degree, one.to_vec(), prime.slot_bits(), settings.backend.name(), crossovers);
    if let Some(known) = KNOWN.get(&name) {
        return Ok(known);
    }
    let with_modulus = |modulus| ExtensionRing::new(prime.clone(), modulus, false);
    let ring: RingRef = Arc::new(match prime.order().pow(degree) <= TABLED_FIELD.into() {
        // At this size the default is Conway's polynomial, which is primitive.
        true => with_modulus(default_modulus(prime, degree, context)?).with_long_tables(),
        false => with_modulus(sparse_irreducible(prime, degree, None, context)?),
    });
    KNOWN.insert(name, ring.clone());
    Ok(ring)
}
