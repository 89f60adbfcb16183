//! The roots in a group of odd order s that is too large to list.
//!
//! Steps of order 2 can divide the weight of each root b by any power of b, one bit of the exponent
//! at a time. So b^s is compared with 1 at every root at once, for 7T a bit where a square modulo A
//! costs 10T. One gcd collects the roots that pass. They have been squared many times on the way,
//! which a group of odd order can undo.

use super::{slopes_and_tangents, traced_back, Found, Fraction, Search, Wanted};
use crate::factor::roots::{linear, root_of};
use crate::ring::weights::euler_derivative;
use crate::ring::{Elem, Operations, Polynomial, Terms};
use crate::runtime::{Natural, Result};
use crate::strategy::splitting::graeffe::{squarings, Known};
use crate::univariate::{Division, Gcd};

/// The roots of `f`, which all the steps of order 2 have made into `fraction`.
pub fn roots(search: &Search, f: &Terms, fraction: Fraction, order: &Natural) -> Result<Found> {
    let (ring, context, a) = (&**search.ring, search.context, &fraction.denominator);
    let steps = squarings(order, ring.degree(a));
    let (mut images, slope) = passing(search, a, order, steps)?;
    // Where a round would split the images, its odd steps serve A as well.
    let is_crowded = search.wanted == Wanted::All && 4 * ring.degree(&images) > 3 * ring.degree(a);
    let round = is_crowded.then(|| search.plan(a, Known::Split)).flatten();
    if let Some(round) = round.and_then(|round| round.without_squarings(ring.order())) {
        return search.follow(f, fraction, &round);
    }
    let multiple = ring.gcd(&images, &slope, context)?;
    let is_complete = ring.degree(&multiple) == 0;
    if is_complete && is_crowded && ring.degree(&images) == ring.degree(f) {
        // f has only simple roots in the field, and splitting it leaves nothing to trace back.
        let factors = linear::split(search.ring, f.to_poly(), context)?;
        let roots = factors.iter().map(|factor| root_of(search.ring, factor)).collect();
        return Ok(Found { roots, is_complete });
    }
    if !is_complete {
        images = ring.quotient(&images, &multiple);
        images = ring.quotient(&images, &ring.gcd(&images, &multiple, context)?);
    }
    let factors = match search.wanted {
        _ if ring.degree(&images) == 0 => return Ok(Found { roots: Vec::new(), is_complete }),
        Wanted::All => linear::split(search.ring, images, context)?,
        Wanted::One => vec![linear::any_factor(search.ring, images, context)?],
    };
    // (s + 1) / 2 halves an exponent.
    let undoing = order.add(&1.into()).shr(1).pow_mod(&(steps as u64).into(), order);
    let point = |factor: &Polynomial| {
        context.check().map(|()| ring.pow_elem(&root_of(search.ring, factor), &undoing))
    };
    let points = factors.iter().map(point).collect::<Result<Vec<Elem>>>()?;
    let roots = traced_back(ring, slopes_and_tangents(ring, &fraction, &points)).roots;
    Ok(Found { roots, is_complete: is_complete && search.wanted == Wanted::All })
}

/// With A for `a` after `steps` squarings of its roots: a factor of A, and x A'. The factor has
/// the simple roots that come from the group, and all the multiple ones, wherever they come from.
fn passing(
    search: &Search,
    a: &Terms,
    order: &Natural,
    steps: usize,
) -> Result<(Polynomial, Polynomial)> {
    let (ring, context, exponent) = (&**search.ring, search.context, order.sub(&1.into()));
    let mut fraction = Fraction::logarithmic_derivative(ring, a.to_poly());
    for bit in 0..steps {
        context.check()?;
        fraction = fraction.squared(ring, exponent.bit(bit));
        (search.watch)(bit as f64 / steps as f64);
    }
    // With h for the bits that are left, an image c of b has U(c) = c^(h + 1) A'(c) / b^s.
    let Fraction { numerator: mut difference, denominator } = fraction;
    let left = exponent.shr(steps).to_usize().expect("the steps leave few bits");
    let slope = euler_derivative(ring, &denominator);
    ring.sub_at(&mut difference, &slope, left);
    Ok((ring.gcd(&denominator, &difference, context)?, slope))
}
