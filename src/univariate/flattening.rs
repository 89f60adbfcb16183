//! Finds the flat field of a tower: K\[y\]/(m) as one extension of GF(p).
//!
//! Its generator is y + c for the first c in K that makes it one. The coefficients of c, in the flat
//! form of K, are the bits of 0, 1, 2, ... Those that put y + c in one maximal subfield differ by
//! elements of a proper subfield of K, and so cannot be all. Checkpoints and pickles depend on this
//! choice, so it must never change.

use super::quotient::Modulus;
use super::span::Span;
use super::ExtensionRing;
use crate::ring::tower::{joined_digits, Bases, Tower};
use crate::ring::{Operations, Polynomial, RingRef, Terms};
use crate::runtime::{Context, Result};

/// The two bases, and the two halves of a `Span`.
const MATRICES: f64 = 4.0;

/// `modulus` is monic and irreducible.
pub fn flatten(
    below: &RingRef,
    modulus: Polynomial,
    letter: char,
    context: &Context,
) -> Result<ExtensionRing> {
    let tower = |bases| Tower { letter, below: below.clone(), modulus: modulus.clone(), bases };
    let Some(prime) = below.base() else {
        return Ok(
            ExtensionRing::new(below.clone(), modulus.clone(), false).written_as(tower(None))
        );
    };
    let k = below.facts().degree * below.degree(&modulus);
    context.run(MATRICES * prime.bytes(k * k), |_| {
        let quotient = Modulus::new(below, modulus.clone());
        let candidates = (0u64..).map(|bits| {
            let c = prime.collect(&mut (0..u64::BITS).map(|i| prime.integer(bits >> i & 1)));
            below.add(&quotient.x(), &c)
        });
        let mut found =
            candidates.filter_map(|generator| bases_for(prime, &quotient, &generator, k));
        let (minimal, bases) = found.next().expect("the candidates never end");
        Ok(ExtensionRing::new(prime.clone(), minimal, false).written_as(tower(Some(bases))))
    })
}

/// With its minimal polynomial, if that has the degree `k`.
fn bases_for(
    prime: &RingRef,
    quotient: &Modulus,
    generator: &Terms,
    k: usize,
) -> Option<(Polynomial, Bases)> {
    let (mut span, mut digits) = (Span::new(&**prime), Vec::new());
    let mut power = prime.one().to_poly();
    let minimal = loop {
        let vector = joined_digits(quotient.ring(), &power);
        match span.push(&vector) {
            Some(relation) => break relation,
            None => digits.push(vector),
        }
        power = quotient.mul(&power, generator);
    };
    let flat = (0..k).map(|place| span.express(&prime.monomial(place))).collect::<Option<_>>()?;
    Some((minimal, Bases { digits, flat }))
}
