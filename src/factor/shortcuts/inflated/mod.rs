//! x^j g(x^k), for k above 1. The shorter g is factored first, and then each of its factors at x^k.

pub mod capelli;

use super::cyclic::binomial;
use super::{Goal, Question, Save};
use crate::factor::irreducible::is_irreducible;
use crate::factor::{Knowledge, Part, Piece};
use crate::numbers::gcd;
use crate::ring::{FieldOperations, FieldRing, Operations, Terms};
use crate::runtime::{Context, Result};
use crate::strategy::structure::cyclic_bytes;
use crate::strategy::tuning;

pub fn refine(question: Question, save: &mut Save) -> Result<Option<Vec<Piece>>> {
    let Question { ring, f, goal, context, .. } = question;
    let Some((zeros, k)) = spacing(&**ring, f) else { return Ok(None) };
    if cyclic_bytes(ring.bytes(1), k) + ring.working_bytes(ring.len(f)) > context.budget() {
        return Ok(None);
    }
    let (power, g) = (ring.inseparable_part(gcd(zeros, k)), ring.deflate(&ring.above(f, zeros), k));
    let pieces = match goal {
        Goal::Irreducibility(expecting) => question.verdict(
            capelli::may_stay_whole(&**ring, &g, k)
                && is_irreducible(ring, &g, expecting, context)?
                && capelli::stays_whole(ring, &g, k, context)?,
        ),
        _ if power > 1 => of_power(question, power)?,
        _ if zeros > 0 => without_zeros(question, zeros, save)?,
        _ => of_inflated(question, (&g, k), save)?,
    };
    Ok(Some(pieces))
}

/// The j and k, if k is above 1. A single term has neither.
fn spacing(ring: &dyn FieldRing, f: &Terms) -> Option<(usize, usize)> {
    let mut further = ring.exponents(f).skip(1);
    let start = (ring.degree(f), 0);
    let spaced =
        further.try_fold(start, |(above, k), e| Some((e, gcd(k, above - e))).filter(|s| s.1 > 1));
    spaced.filter(|&(_, k)| k > 1)
}

/// f is h^`power`, for a power of p.
fn of_power(question: Question, power: usize) -> Result<Vec<Piece>> {
    let poly = question.ring.inseparable_root(question.f, power);
    let mut pieces = match question.goal {
        Goal::Roots => question.about(&poly, Goal::Roots).answer(&mut |_| Ok(()))?,
        _ => vec![Piece { poly, multiplicity: 1, knowledge: Knowledge::Nothing }],
    };
    pieces.iter_mut().for_each(|piece| piece.multiplicity *= power);
    Ok(pieces)
}

fn without_zeros(question: Question, zeros: usize, save: &mut Save) -> Result<Vec<Piece>> {
    let with_zeros = |mut pieces: Vec<Piece>| {
        pieces.push(Piece::of_part((question.ring.monomial(1), 1), zeros));
        pieces
    };
    let rest = question.ring.above(question.f, zeros);
    let found = question.about(&rest, question.goal).answer(&mut |pieces| save(with_zeros(pieces)));
    found.map(with_zeros)
}

/// Neither x divides `g`, nor p divides `k`. So coprime square-free pieces of g stay so at x^k.
fn of_inflated(question: Question, (g, k): (&Terms, usize), save: &mut Save) -> Result<Vec<Piece>> {
    let Question { ring, f, goal, context, .. } = question;
    let lifted = |Piece { poly, multiplicity, knowledge }: Piece| {
        let knowledge = match knowledge {
            Knowledge::Degree(degree) => Knowledge::DegreesAbove(degree - 1),
            other => other,
        };
        Piece { poly: ring.inflate(&poly, k), multiplicity, knowledge }
    };
    let below = question.about(g, if goal == Goal::Roots { goal } else { Goal::Factors });
    let factors = below.answer(&mut |pieces| save(pieces.into_iter().map(lifted).collect()))?;
    let refine = |i: usize, share: &Context| -> Result<Vec<Piece>> {
        let Piece { ref poly, multiplicity, .. } = factors[i];
        let parts: Vec<Part> = match ring.degree(poly) {
            1 => binomial::parts(ring, (k, &ring.neg_elem(&ring.coeff(poly, 0))), goal, share),
            degree => capelli::parts(ring, (poly.clone(), degree), k, goal, share),
        }?;
        Ok(parts.into_iter().map(|part| Piece::of_part(part, multiplicity)).collect())
    };
    // The caller must get an error, not an unwinding, to keep what was saved.
    context.guard(|| {
        let work = ring.product_work(tuning::SPLITTING_WORK, ring.len(f));
        let lists = context.map_shares(work, factors.len(), refine);
        Ok(lists.into_iter().collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
    })
}
