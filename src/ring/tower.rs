//! How a tower of extensions is written. It computes in one *flat* extension of GF(p).
//!
//! An element has the *digits* of its coefficients over the field below, one after another. Without a
//! tower those are its own coefficients, and otherwise they are a linear map away.

use super::{prime_ring, Elem, FieldRing, Operations, Polynomial, RingRef, Terms};

/// The top step of a tower.
pub struct Tower {
    /// The name of the root of the modulus.
    pub letter: char,
    pub below: RingRef,
    /// Over the field below.
    pub modulus: Polynomial,
    /// None if that field is GF(p), so that the digits are flat.
    pub bases: Option<Bases>,
}

pub struct Bases {
    /// The digits of each power of the flat generator.
    pub digits: Vec<Polynomial>,
    /// The flat form of each digit's place.
    pub flat: Vec<Polynomial>,
}

fn bases(ring: &dyn FieldRing) -> Option<&Bases> {
    ring.tower()?.bases.as_ref()
}

/// As the coefficients of a polynomial over GF(p).
pub fn digits(ring: &dyn FieldRing, a: &Terms) -> Polynomial {
    bases(ring).map_or_else(|| a.to_poly(), |bases| prime_ring(ring).combination(&bases.digits, a))
}

pub fn from_digits(ring: &dyn FieldRing, digits: Polynomial) -> Elem {
    Elem::Many(match bases(ring) {
        Some(bases) => prime_ring(ring).combination(&bases.flat, &digits),
        None => digits,
    })
}

/// Those of all coefficients of `a`, one after another.
pub fn joined_digits(ring: &dyn FieldRing, a: &Terms) -> Polynomial {
    let mut joined = Polynomial::ZERO;
    for (i, c) in ring.coefficients(a).enumerate() {
        prime_ring(ring).add_at(&mut joined, &digits(ring, &c), i * ring.facts().degree);
    }
    joined
}

/// The field that `ring` was made from, then that which this was made from, and so on to GF(p).
pub fn rings_below(ring: &dyn FieldRing) -> impl Iterator<Item = &RingRef> {
    fn below(ring: &dyn FieldRing) -> Option<&RingRef> {
        ring.tower().map(|tower| &tower.below).or(ring.base())
    }
    std::iter::successors(below(ring), |ring| below(&***ring))
}

/// The polynomial over `ring` that `a` is over one of the `rings_below` it.
pub fn raised(ring: &dyn FieldRing, lower: &dyn FieldRing, a: &Terms) -> Polynomial {
    let raise = |c: Elem| from_digits(ring, digits(lower, &c));
    match lower.base() {
        Some(_) => ring.collect(&mut lower.coefficients(a).map(raise)),
        None => lower.inflate(a, ring.slot()),
    }
}

impl Tower {
    /// An element of `ring`, whose top step this is, as a polynomial in the letter.
    pub fn over_below(&self, ring: &dyn FieldRing, a: &Terms) -> Polynomial {
        let (prime, digits, d) = (prime_ring(ring), digits(ring, a), self.below.facts().degree);
        let coefficient = |start| from_digits(&*self.below, prime.slice(&digits, start..start + d));
        self.below.collect(&mut (0..prime.len(&digits)).step_by(d).map(coefficient))
    }
}
