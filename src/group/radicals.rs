//! Roots of field elements: Tonelli-Shanks, and its generalisation by Adleman, Manders and Miller.
//!
//! With q - 1 = r^s t, a power of a is an r-th root up to an error of order dividing r^s. A
//! discrete logarithm in that subgroup removes the error; found by halves it takes O(s log s)
//! products, where the textbook method takes O(s^2).

use super::logarithms::{cancelling_exponent, searchable};
use crate::numbers::integers::Factors;
use crate::numbers::prime_divisors;
use crate::ring::{Elem, FieldOperations, FieldRing, Operations};
use crate::runtime::{Context, Natural, Random, Result};

/// An element of exactly this order, which divides q - 1 and has these prime factors.
pub fn root_of_unity(ring: &dyn FieldRing, order: &Natural, primes: &[Natural]) -> Elem {
    let (cofactor, mut random) = (ring.order().sub(&1.into()).div(order), Random::new(0));
    loop {
        let candidate = ring.pow_elem(&ring.random_elem(&mut random), &cofactor);
        if !candidate.is_zero()
            && primes
                .iter()
                .all(|prime| ring.pow_elem(&candidate, &order.div(prime)) != *ring.one())
        {
            return candidate;
        }
    }
}

/// The same for an order that is small enough to factor at once.
pub fn primitive_root_of_unity(ring: &dyn FieldRing, order: usize) -> Elem {
    let primes: Vec<Natural> =
        prime_divisors(order).into_iter().map(|r| (r as u64).into()).collect();
    root_of_unity(ring, &(order as u64).into(), &primes)
}

/// The square root with the smaller index, if there is one.
#[inline(always)]
pub fn sqrt_elem(ring: &dyn FieldRing, a: &Elem) -> Option<Elem> {
    ring.word_sqrt(a).unwrap_or_else(|| general_sqrt(ring, a))
}

fn general_sqrt(ring: &dyn FieldRing, a: &Elem) -> Option<Elem> {
    if ring.is_characteristic_two() {
        return Some(ring.pow_elem(a, &ring.order().shr(1)));
    }
    let root = ring.native_sqrt(a).unwrap_or_else(|| prime_power_root(ring, a, 2, 1))?;
    let other = ring.neg_elem(&root);
    Some(if ring.index(&other) < ring.index(&root) { other } else { root })
}

/// A root of degree `prime`^`times`, which divides q - 1, if there is one.
pub fn prime_power_root(ring: &dyn FieldRing, a: &Elem, prime: u64, times: usize) -> Option<Elem> {
    if a.is_zero() {
        return Some(Elem::ZERO);
    }
    let r = Natural::from(prime);
    let (depth, coprime) = ring.order().sub(&1.into()).remove(&r);
    let degree = r.pow(times);
    // An exponent u >= 1 with u degree = 1 modulo t, so the error root^degree / a is a^(u degree - 1).
    let inverse = if coprime.is_one() { coprime } else { degree.inverse_mod(&coprime)? };
    let almost = ring.pow_elem(a, &inverse.sub(&1.into()));
    let root = ring.mul_elems(&almost, a);
    let error = ring.mul_elems(&ring.pow_elem(&root, &degree.sub(&1.into())), &almost);
    if error == *ring.one() {
        return Some(root);
    }
    if ring.pow_elem(&error, &r.pow(depth - times)) != *ring.one() {
        return None;
    }
    let generator = root_of_unity(ring, &r.pow(depth), std::slice::from_ref(&r));
    let exponent =
        cancelling_exponent(ring, error, ring.pow_elem(&generator, &degree), prime, depth - times);
    Some(ring.mul_elems(&root, &ring.pow_elem(&generator, &exponent)))
}

/// A root of this `degree` of `a`, which has `count` of them.
///
/// `a` lies in the subgroup of order `index`, where a root of a degree coprime to that is a
/// power. Only the primes that `count` and `index` share need a logarithm.
pub fn nth_root(
    ring: &dyn FieldRing,
    a: &Elem,
    degree: &Natural,
    count: &Natural,
    context: &Context,
) -> Result<Elem> {
    if a.is_zero() || *a == *ring.one() {
        return Ok(a.clone());
    }
    let index = ring.order().sub(&1.into()).div(count);
    let shared = Factors::all_of(&count.gcd(&index), &[], context)?;
    let coprime = shared.iter().fold(degree.clone(), |rest, prime| rest.remove(prime).1);
    let undoing = coprime.inverse_mod(&index).expect("they share no prime");
    let mut root = ring.pow_elem(a, &undoing);
    for prime in &shared {
        let times = count.remove(prime).0;
        root = prime_power_root(ring, &root, searchable(prime)?, times).expect("it is a power");
    }
    Ok(root)
}
