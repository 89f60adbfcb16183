//! Splitting f by an element t that is a constant modulo each factor (Shoup).
//!
//! Those constants are the roots of the minimal polynomial of t, whose degree is at most the
//! number of factors. So only that short polynomial is split by large powers. For any product m of
//! its linear factors, gcd(f, m(t)) is the matching part of f.

use crate::factor::roots::roots;
use crate::ring::{Operations, Polynomial, RingRef, Terms};
use crate::runtime::{parallel, Context, Random, Result};
use crate::strategy::composition::{projection_height, Sizing};
use crate::univariate::quotient::{Composer, Modulus};
use crate::univariate::series::shortest_recurrence;
use crate::univariate::{Division, Gcd};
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
    let height = projection_height(&modulus.costs, 2 * factors, f64::INFINITY);
    let (u, powers) =
        (ring.random(modulus.degree(), random), modulus.power_list(t, height, context)?);
    let terms = modulus.project_powers(&u, &powers, 2 * factors, context)?;
    drop(powers);
    let minimal = shortest_recurrence(&**ring, &terms, 2 * factors, context)?;
    if ring.degree(&minimal) < 2 {
        return Ok(vec![modulus.poly().clone()]);
    }
    let linear: Vec<Polynomial> =
        roots(ring, &minimal, context)?.iter().map(|(root, _)| ring.linear(root)).collect();
    by_halves(ring, modulus, t, &linear, context)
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
