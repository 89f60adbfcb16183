//! Discrete logarithms, in the form that Pohlig and Hellman's method needs: the e with a g^e = 1.
//!
//! A group of order r^s is taken by halves, down to order r. There, Shanks's baby and giant steps
//! or Pollard's rho take about the root of r products, and index calculus far less in a field of one
//! word.

use super::large_orders;
use crate::ring::{Elem, FieldRing, Operations};
use crate::runtime::{interrupt, limits, Error, Natural, Result};
use crate::strategy::tuning;
use std::collections::HashMap;

/// Equal for equal elements, and distinct for distinct ones of one word. Its top bits are mixed.
#[inline]
pub fn fingerprint(words: &[u64]) -> u64 {
    words
        .iter()
        .fold(0, |hash, word| (hash.rotate_left(29) ^ word).wrapping_mul(0x9e3779b97f4a7c15))
}

/// A faster way to `cancelling_exponent` for some large primes, from a layer that can factor. It is
/// given a and g, and the order of g.
pub type FasterWay<'a> = &'a dyn Fn([&Elem; 2], &Natural) -> Result<Option<Natural>>;

/// The logarithm of `a`, which is a power of `base`. It is found modulo each prime power in the
/// `order` of `base`, from the least prime on.
pub fn pohlig_hellman(
    ring: &dyn FieldRing,
    a: &Elem,
    base: &Elem,
    order: &Natural,
    primes: &[Natural],
    faster: FasterWay,
) -> Result<Natural> {
    // The logarithm is `known` modulo `step`, and `rest` is base^known / a.
    let (mut known, mut step) = (Natural::default(), Natural::from(1));
    let (mut rest, mut generator) = (ring.invert(a), base.clone());
    for prime in primes.iter().filter(|prime| order.rem(prime).is_zero()) {
        if rest == *ring.one() {
            break;
        }
        let (depth, cofactor) = order.div(&step).remove(prime);
        let [a, g] = [&rest, &generator].map(|x| ring.pow_elem(x, &cofactor));
        let quickly = match depth {
            _ if a == *ring.one() => Some(Natural::default()),
            1 => faster([&a, &g], prime)?,
            _ => None,
        };
        let digits = match quickly {
            Some(digits) => digits,
            None => cancelling_exponent(ring, a, g, searchable(prime)?, depth),
        };
        rest = ring.mul_elems(&rest, &ring.pow_elem(&generator, &digits));
        generator = ring.pow_elem(&generator, &prime.pow(depth));
        (known, step) = (known.add(&step.mul(&digits)), step.mul(&prime.pow(depth)));
    }
    Ok(known)
}

/// A prime in whose subgroup a logarithm is needed, unless that would be out of reach.
pub fn searchable(prime: &Natural) -> Result<u64> {
    prime.to_u64().ok_or(Error::Limit {
        what: "the logarithm is too hard: the size in bits of a prime in the group's order",
        limit: limits::LOGARITHM_BITS as u64,
    })
}

/// The e with a g^e = 1, where g has order `prime`^`depth` and generates a group that holds a.
pub fn cancelling_exponent(
    ring: &dyn FieldRing,
    a: Elem,
    g: Elem,
    prime: u64,
    depth: usize,
) -> Natural {
    if a == *ring.one() {
        return Natural::default();
    }
    if depth == 1 {
        return Natural::from(match prime {
            0..=tuning::SEARCHED_ORDER => {
                progression(ring, a, &g).take_while(|a| a != ring.one()).count() as u64
            }
            _ => large_orders::cancelling_exponent(ring, &a, &g, prime)
                .unwrap_or_else(|| meet_in_the_middle(ring, a, &g, prime)),
        });
    }
    let (lower, upper) =
        (Natural::from(prime).pow(depth / 2), Natural::from(prime).pow(depth - depth / 2));
    let low = cancelling_exponent(
        ring,
        ring.pow_elem(&a, &upper),
        ring.pow_elem(&g, &upper),
        prime,
        depth / 2,
    );
    let rest = ring.mul_elems(&a, &ring.pow_elem(&g, &low));
    cancelling_exponent(ring, rest, ring.pow_elem(&g, &lower), prime, depth - depth / 2)
        .mul(&lower)
        .add(&low)
}

/// Whether a g^`exponent` = 1.
pub fn cancels(ring: &dyn FieldRing, a: &Elem, g: &Elem, exponent: &Natural) -> bool {
    ring.mul_elems(a, &ring.pow_elem(g, exponent)) == *ring.one()
}

pub fn progression<'a>(
    ring: &'a dyn FieldRing,
    start: Elem,
    ratio: &'a Elem,
) -> impl Iterator<Item = Elem> + 'a {
    std::iter::successors(Some(start), move |term| {
        interrupt::poll(term.words().len());
        Some(ring.mul_elems(term, ratio))
    })
}

/// A giant step a g^(m i) that equals a baby step g^j gives e = m i - j.
fn meet_in_the_middle(ring: &dyn FieldRing, a: Elem, g: &Elem, order: u64) -> u64 {
    let stride = (order as f64).sqrt() as u64;
    let babies = progression(ring, ring.one().clone(), g).map(|baby| fingerprint(baby.words()));
    let (babies, giant): (HashMap<u64, u64>, _) =
        (babies.zip(0..stride).collect(), ring.pow_elem(g, &stride.into()));
    let mut matches = progression(ring, a.clone(), &giant).zip(0..).filter_map(|(step, i)| {
        Some((stride * i + order - babies.get(&fingerprint(step.words()))?) % order)
    });
    matches.find(|&e| cancels(ring, &a, g, &e.into())).expect("the steps never end")
}
