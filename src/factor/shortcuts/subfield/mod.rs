//! A polynomial over GF(p^k) whose coefficients lie in GF(p) is factored there first.
//!
//! An irreducible of degree d over GF(p) has gcd(d, k) conjugate factors over GF(p^k). That gives
//! the degrees and irreducibility at once, and `conjugates` finds the factors.

mod conjugates;

use super::{Goal, Question, Save};
use crate::factor::irreducible::is_irreducible;
use crate::factor::pipeline::Pipeline;
use crate::factor::{Knowledge, Piece};
use crate::numbers::gcd;
use crate::ring::{Operations, Polynomial, RingRef, Terms};
use crate::runtime::{Context, Result};
use crate::strategy::splitting::Expecting;
use crate::strategy::tuning;

pub fn refine(question: Question, save: &mut Save) -> Result<Option<Vec<Piece>>> {
    let Question { ring, f, goal, context, .. } = question;
    let is_worth = ring.base().is_some() && (3..=tuning::SUBFIELD_DEGREE).contains(&ring.degree(f));
    let Some((base, lowered)) = is_worth.then(|| in_prime_field(ring, f)).flatten() else {
        return Ok(None);
    };
    // The job over GF(p) takes its memory from what the caller has left.
    let (k, len) = (ring.facts().degree, ring.len(f));
    if base.working_bytes(len) + conjugates::bytes(base, len, k) > context.budget() {
        return Ok(None);
    }
    if let Goal::Irreducibility(expecting) = goal {
        return Ok(Some(question.verdict(stays_whole(base, &lowered, k, expecting, context)?)));
    }

    let highest = if goal == Goal::Roots { k } else { usize::MAX };
    let mut below = Pipeline { degrees: 1..=highest, ..Pipeline::new(base, lowered) };
    below.run(context, &mut |below| save(lifted(ring, below)))?;
    if goal == Goal::Degrees {
        return Ok(Some(lifted(ring, &below)));
    }
    let is_wanted = |piece: &&Piece| {
        below.is_found(piece) && (goal == Goal::Factors || k % base.degree(&piece.poly) == 0)
    };
    let mut pieces = Vec::new();
    for &Piece { ref poly, multiplicity, .. } in below.pieces.iter().filter(is_wanted) {
        // The caller must get an error, not an unwinding, to keep what was saved.
        for poly in context.guard(|| conjugates::factors(ring, base, poly, context))? {
            pieces.push(Piece {
                knowledge: Knowledge::Degree(ring.degree(&poly)),
                poly,
                multiplicity,
            });
        }
    }
    Ok(Some(pieces))
}

/// The polynomial over GF(p), if its coefficients all lie there.
fn in_prime_field<'a>(ring: &'a RingRef, f: &Terms) -> Option<(&'a RingRef, Polynomial)> {
    let base = ring.base().filter(|_| ring.facts().degree > 1)?;
    let lowered = base.deflate(f, ring.slot());
    (*base.inflate(&lowered, ring.slot()) == *f).then_some((base, lowered))
}

/// The pieces of a job over GF(p), with what that says about their factors in `ring`.
fn lifted(ring: &RingRef, below: &Pipeline) -> Vec<Piece> {
    let (base, k) = (&below.ring, ring.facts().degree);
    let lift = |piece: &Piece| Piece {
        poly: base.inflate(&piece.poly, ring.slot()),
        multiplicity: piece.multiplicity,
        knowledge: knowledge_above(piece.knowledge, k),
    };
    below.pieces.iter().filter(|piece| base.degree(&piece.poly) > 0).map(lift).collect()
}

/// Whether `f` is irreducible in an extension of degree `k` of its field.
pub fn stays_whole(
    below: &RingRef,
    f: &Terms,
    k: usize,
    expecting: Expecting,
    context: &Context,
) -> Result<bool> {
    Ok(gcd(below.degree(f), k) == 1 && is_irreducible(below, f, expecting, context)?)
}

/// What is known of a piece in an extension of degree `k`.
pub fn knowledge_above(below: Knowledge, k: usize) -> Knowledge {
    match below {
        Knowledge::Nothing => Knowledge::Nothing,
        Knowledge::DegreesAbove(cleared) => Knowledge::DegreesAbove(cleared / k),
        Knowledge::Degree(d) => Knowledge::Degree(d / gcd(d, k)),
    }
}
