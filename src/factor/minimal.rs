//! Splitting f by an element t that is a constant modulo each factor (Shoup).
//!
//! Those constants are the roots of the minimal polynomial of t, whose degree is at most the
//! number of factors. So only that short polynomial is split by large powers. For any product m of
//! its linear factors, gcd(f, m(t)) is the matching part of f.

use super::roots::roots;
use crate::context::Context;
use crate::error::Result;
use crate::parallel;
use crate::quotient::{Composer, Modulus};
use crate::random::Random;
use crate::ring::{Polynomial, RingRef, Terms};
use crate::strategy::composition::Sizing;
use std::sync::Arc;

/// Coprime pieces of a modulus that has this many factors. Factors on which `t` agrees stay
/// together, and with a chance of about 1 / q so does any other.
pub fn split(
    ring: &RingRef,
    modulus: &Arc<Modulus>,
    t: &Terms,
    factors: usize,
    random: &mut Random,
    context: &Context,
) -> Result<Vec<Polynomial>> {
    let terms = project_powers(modulus, t, 2 * factors, random, context)?;
    let minimal = ring.shortest_recurrence(&terms, 2 * factors, context)?;
    if ring.degree(&minimal) < 2 {
        return Ok(vec![modulus.poly().clone()]);
    }
    let linear: Vec<Polynomial> =
        roots(ring, minimal, context)?.iter().map(|(root, _)| ring.linear(root)).collect();
    by_halves(ring, modulus, t, &linear, context)
}

/// A random linear form at 1, t, t^2, ..., as the coefficients of a polynomial.
///
/// The form takes a to the coefficient of 1/x in a u / f. So at a b it is one coefficient of the
/// product of a with the expansion of b u / f, and baby steps a and giant steps b cover all powers.
fn project_powers(
    modulus: &Modulus,
    t: &Terms,
    count: usize,
    random: &mut Random,
    context: &Context,
) -> Result<Polynomial> {
    let (ring, n, step) = (modulus.ring(), modulus.degree(), modulus.multiplier(t));
    let (mut babies, mut power) = (vec![ring.one().to_poly()], t.to_poly());
    while babies.len() * babies.len() < 2 * count {
        context.check()?;
        let next = modulus.mul_by(&power, &step);
        babies.push(std::mem::replace(&mut power, next));
    }
    let leap = modulus.multiplier(&power);
    let (mut giant, mut terms) = (ring.random(n, random), Vec::new());
    while terms.len() < count {
        context.check()?;
        if !terms.is_empty() {
            giant = modulus.mul_by(&giant, &leap);
        }
        let expansion = modulus.expansion(&giant);
        let form = |baby: &Polynomial| ring.coeff(&ring.mul_window(baby, &expansion, n - 1..n), 0);
        terms.extend(babies.iter().take(count - terms.len()).map(form));
    }
    Ok(ring.collect(&mut terms.into_iter()))
}

/// `linear` holds Y - c for the values c of `t`.
fn by_halves(
    ring: &RingRef,
    modulus: &Arc<Modulus>,
    t: &Terms,
    linear: &[Polynomial],
    context: &Context,
) -> Result<Vec<Polynomial>> {
    let (f, (lower, upper)) = (modulus.poly(), linear.split_at(linear.len() / 2));
    let sizing = Sizing::for_one_of(&modulus.costs, lower.len() + 1);
    let vanishing =
        Composer::new(modulus, t, sizing, context)?.apply(&ring.product(lower), context)?;
    let part = ring.gcd(f, &vanishing, context)?;
    let halves = [(ring.quotient(f, &part), upper), (part, lower)];
    let refine = |i: usize| match &halves[i] {
        (part, _) if ring.degree(part) == 0 => Ok(Vec::new()),
        (part, [] | [_]) => Ok(vec![part.clone()]),
        (part, linear) => {
            let modulus = Arc::new(Modulus::new(ring, part.clone()));
            by_halves(ring, &modulus, &modulus.reduce(t.to_poly()), linear, context)
        }
    };
    Ok(parallel::try_map(ring.work(modulus.costs.gcd), 2, refine)?.concat())
}
