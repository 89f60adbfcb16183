//! Square roots modulo a square-free polynomial f.

use super::pipeline::Pipeline;
use super::Piece;
use crate::group::radicals::sqrt_elem;
use crate::ring::{FieldOperations, Operations, Polynomial, Terms};
use crate::runtime::{Context, Error, Result};
use crate::univariate::quotient::Modulus;
use crate::univariate::resultant::resultant;
use crate::univariate::Gcd;

/// Of a reduced `a`. Modulo each factor it is the lesser of the two, so no random choice shows.
pub fn sqrt_modulo(modulus: &Modulus, a: &Terms, context: &Context) -> Result<Option<Polynomial>> {
    let (ring, f) = (modulus.ring(), modulus.poly());
    if ring.degree(&ring.gcd(f, &ring.derivative(f), context)?) > 0 {
        return Err(Error::invalid("a square root needs a modulus without repeated factors"));
    }
    if ring.is_characteristic_two() {
        return in_characteristic_two(modulus, a, context).map(Some);
    }
    let mut job = Pipeline::new(modulus.shared_ring(), f.clone());
    job.run(context, &mut |_| Ok(()))?;
    by_factors(modulus, &job.pieces, a, context)
}

/// Every polynomial is e^2 + x o^2. For f that makes e / o a root of x.
fn in_characteristic_two(modulus: &Modulus, a: &Terms, context: &Context) -> Result<Polynomial> {
    let ring = modulus.ring();
    let halves = |a: &Terms| [0, 1].map(|start| ring.inseparable_root(&ring.above(a, start), 2));
    let ([even, odd], [f_even, f_odd]) = (halves(a), halves(modulus.poly()));
    let root_of_x = modulus.mul(&f_even, &ring.inverse_modulo(&f_odd, modulus.poly(), context)?);
    Ok(ring.add(&even, &modulus.mul(&odd, &root_of_x)))
}

/// The Chinese remainder theorem, by halves of the `factors` of the modulus.
fn by_factors(
    modulus: &Modulus,
    factors: &[Piece],
    a: &Terms,
    context: &Context,
) -> Result<Option<Polynomial>> {
    if factors.len() == 1 {
        return in_field(modulus, a, context);
    }
    let (ring, mut parts) = (modulus.ring(), Vec::new());
    for half in factors.chunks(factors.len().div_ceil(2)) {
        let polys: Vec<Polynomial> = half.iter().map(|factor| factor.poly.clone()).collect();
        let part = modulus.other(ring.product(&polys));
        let Some(root) = by_factors(&part, half, &part.reduce(a.to_poly()), context)? else {
            return Ok(None);
        };
        parts.push((part, root));
    }
    let ((left, left_root), (right, right_root)) = (&parts[0], &parts[1]);
    let inverse = ring.inverse_modulo(left.poly(), right.poly(), context)?;
    let multiple = right.mul(&right.reduce(ring.sub(right_root, left_root)), &inverse);
    Ok(Some(ring.add(left_root, &ring.mul(left.poly(), &multiple))))
}

/// Cipolla's method, modulo an irreducible polynomial with Q residues. If r^2 - a is no square, adjoin
/// a root y of it. Then (r + y)^((Q + 1) / 2) is a root of a.
fn in_field(modulus: &Modulus, a: &Terms, context: &Context) -> Result<Option<Polynomial>> {
    let (ring, n, mut random) = (modulus.ring(), modulus.degree(), context.random());
    // A residue is a square exactly when its norm is.
    let is_square = |a: &Terms| {
        resultant(ring, modulus.poly(), a, context).map(|norm| sqrt_elem(ring, &norm).is_some())
    };
    if a.is_zero() || !is_square(a)? {
        return Ok(a.is_zero().then_some(Polynomial::ZERO));
    }
    let (r, y_squared) = loop {
        let r = ring.random(n, &mut random);
        let difference = ring.sub(&modulus.square(&r), a);
        if !is_square(&difference)? {
            break (r, difference);
        }
    };
    let exponent = ring.order().try_pow(n)?.add(&1.into()).shr(1);
    let [by_r, by_y_squared] = [&r, &y_squared].map(|factor| modulus.multiplier(factor));
    let [mut u, mut v] = [ring.one().to_poly(), Polynomial::ZERO];
    for bit in (0..exponent.bits()).rev() {
        context.check()?;
        let (mixed, high) =
            (modulus.mul(&u, &v), modulus.mul_by(&modulus.square(&v), &by_y_squared));
        (u, v) = (ring.add(&modulus.square(&u), &high), ring.add(&mixed, &mixed));
        if exponent.bit(bit) {
            let next = ring.add(&modulus.mul_by(&u, &by_r), &modulus.mul_by(&v, &by_y_squared));
            (u, v) = (next, ring.add(&u, &modulus.mul_by(&v, &by_r)));
        }
    }
    Ok(Some(std::cmp::min_by(ring.neg(&u), u, |a, b| ring.compare(a, b))))
}
