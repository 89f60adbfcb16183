//! A polynomial whose coefficients lie in a field between GF(p) and GF(q) is factored there first.

use super::subfield::{knowledge_above, stays_whole};
use super::{Goal, Question, Save};
use crate::factor::embedding::{least_subfield, FieldMap};
use crate::factor::Piece;
use crate::numbers::prime_divisors;
use crate::ring::{Elem, FieldOperations, FieldRing, Operations, RingRef, Terms};
use crate::runtime::{Context, Result};

pub fn refine(question: Question, save: &mut Save) -> Result<Option<Vec<Piece>>> {
    let Question { ring, f, goal, context, .. } = question;
    // Roots take x^q wherever the coefficients lie, and a tiny field is as quick as its subfields.
    if goal == Goal::Roots || *ring.order() <= (ring.crossovers().evaluation as u64).into() {
        return Ok(None);
    }
    let (k, degree) = (ring.facts().degree, degree_of_coefficients(&**ring, f));
    if degree == 1 || degree == k || ring.working_bytes(ring.len(f)) > context.budget() {
        return Ok(None);
    }
    let (below, image) = subfield(ring, degree, context)?;
    let map = FieldMap { source: &*below, target: &**ring, image: &image };
    let lower = |c: Elem| map.preimage(&c).expect("the coefficients lie in the subfield");
    let lowered = below.collect(&mut ring.coefficients(f).map(lower));
    if let Goal::Irreducibility(expecting) = goal {
        let answer = stays_whole(&below, &lowered, k / degree, expecting, context)?;
        return Ok(Some(question.verdict(answer)));
    }
    let lift = |piece: Piece| Piece {
        poly: map.apply_poly(&piece.poly),
        knowledge: knowledge_above(piece.knowledge, k / degree),
        ..piece
    };
    let lifted = |pieces: Vec<Piece>| pieces.into_iter().map(lift).collect();
    let question = Question { ring: &below, ..question.about(&lowered, goal) };
    Ok(Some(lifted(question.answer(&mut |pieces| save(lifted(pieces)))?)))
}

/// Of the field that they generate. Most polynomials show in their first terms that this is GF(q).
fn degree_of_coefficients(ring: &dyn FieldRing, f: &Terms) -> usize {
    let is_fixed = |a: &Terms, times: usize| *ring.conjugate(a, times) == *a;
    let holds = |degree: usize| is_fixed(&ring.slice(f, 0..2), degree) && is_fixed(f, degree);
    let mut degree = ring.facts().degree;
    for prime in prime_divisors(degree).into_iter().filter(|&prime| prime < ring.facts().degree) {
        while degree % prime == 0 && holds(degree / prime) {
            degree /= prime;
        }
    }
    degree
}

/// That of this `degree`, and the image of its generator: the norm of a random element.
fn subfield(ring: &RingRef, degree: usize, context: &Context) -> Result<(RingRef, Elem)> {
    let units = ring.facts().characteristic.pow(degree).sub(&1.into());
    let (exponent, mut random) = (ring.order().sub(&1.into()).div(&units), context.random());
    loop {
        let norm = ring.pow_elem(&ring.random_elem(&mut random), &exponent);
        match least_subfield(ring, &norm, context)? {
            Some(found) if found.0.facts().degree == degree => return Ok(found),
            _ => context.check()?,
        }
    }
}
