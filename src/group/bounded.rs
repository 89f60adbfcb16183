//! Logarithms that may be small. Below a bound, the small primes of the group's order give a residue
//! class, and Shanks's baby and giant steps search what is left of the range.

use super::logarithms::{fingerprint, pohlig_hellman, progression, FasterWay};
use super::GroupOrder;
use crate::ring::{Elem, FieldOperations, FieldRing, Operations};
use crate::runtime::{limits, Context, Error, Natural, Result};
use crate::strategy::tuning;

/// The least e with `base`^e = `a`, and below any `bound`. Neither is zero. `hints` are any known
/// divisors of q - 1.
pub fn logarithm(
    ring: &dyn FieldRing,
    [a, base]: [&Elem; 2],
    bound: Option<&Natural>,
    hints: &[Natural],
    faster: FasterWay,
    context: &Context,
) -> Result<Option<Natural>> {
    let mut group = GroupOrder::new(ring.facts(), 1, hints, context)?;
    let is_easy = ring.prime_order().is_some() || group.is_smooth(tuning::EASY_PRIME_BITS);
    if !is_easy {
        let small = Natural::from(1).shl(tuning::SMALL_EXPONENT_BITS);
        match logarithm_below(ring, [a, base], bound.unwrap_or(&small), &group, faster, context) {
            Ok(None) if bound.is_none() => {}
            Err(Error::Limit { .. }) => {}
            settled => return settled,
        }
    }
    let is_one = |exponent: &Natural| Ok(ring.pow_elem(base, exponent) == *ring.one());
    let order = group.settle(context, |group| group.element_order(&is_one))?;
    // A cyclic group has only one subgroup of each order.
    if ring.pow_elem(a, &order) != *ring.one() {
        return Ok(None);
    }
    let least = pohlig_hellman(ring, a, base, &order, group.primes(), faster)?;
    Ok(Some(least).filter(|least| bound.is_none_or(|bound| least < bound)))
}

fn logarithm_below(
    ring: &dyn FieldRing,
    [a, base]: [&Elem; 2],
    bound: &Natural,
    group: &GroupOrder,
    faster: FasterWay,
    context: &Context,
) -> Result<Option<Natural>> {
    let is_small = |prime: &&Natural| *prime < bound && prime.bits() <= limits::LOGARITHM_BITS;
    let primes: Vec<Natural> = group.primes().iter().filter(is_small).cloned().collect();
    let others =
        primes.iter().fold(ring.order().sub(&1.into()), |rest, prime| rest.remove(prime).1);
    let [smooth_a, smooth_base] = [a, base].map(|x| ring.pow_elem(x, &others));
    let step = group.element_order(&|e| Ok(ring.pow_elem(&smooth_base, e) == *ring.one()))?;
    if ring.pow_elem(&smooth_a, &step) != *ring.one() {
        return Ok(None);
    }
    let first = pohlig_hellman(ring, &smooth_a, &smooth_base, &step, &primes, faster)?;
    if first >= *bound {
        return Ok(None);
    }
    let (rest, ratio) =
        (ring.mul_elems(a, &ring.invert(&ring.pow_elem(base, &first))), ring.pow_elem(base, &step));
    let count = match ratio == *ring.one() {
        true => 1.into(),
        false => bound.sub(&first).sub(&1.into()).div(&step).add(&1.into()),
    };
    Error::check_limit(
        "the size in bits of the range to search",
        count.bits(),
        tuning::SEARCHED_BITS,
    )?;
    let found = search(ring, [&rest, &ratio], count.to_u64().unwrap_or(u64::MAX), context)?;
    Ok(found.map(|j| first.add(&step.mul(&j.into()))))
}

/// The least j below `count` with g^j = a. The table of baby steps shrinks to the budget.
pub fn search(
    ring: &dyn FieldRing,
    [a, g]: [&Elem; 2],
    count: u64,
    context: &Context,
) -> Result<Option<u64>> {
    let affordable =
        (tuning::TABLE_SHARE * context.budget()) as u64 / size_of::<(u64, u64)>() as u64;
    let stride = count.isqrt().min(affordable).clamp(1, tuning::MOST_BABY_STEPS);
    let prints = progression(ring, ring.one().clone(), g).map(|baby| fingerprint(baby.words()));
    let mut babies: Vec<(u64, u64)> = Vec::with_capacity(stride as usize);
    babies.extend(prints.zip(0..stride));
    babies.sort_unstable();
    let back = ring.invert(&ring.pow_elem(g, &stride.into()));
    for (giant, start) in
        progression(ring, a.clone(), &back).zip((0..count).step_by(stride as usize))
    {
        context.check()?;
        let print = fingerprint(giant.words());
        let alike = babies[babies.partition_point(|baby| baby.0 < print)..].iter();
        let mut alike = alike.take_while(|baby| baby.0 == print);
        if let Some((_, j)) = alike.find(|baby| ring.pow_elem(g, &baby.1.into()) == giant) {
            return Ok(Some(start + j).filter(|&j| j < count));
        }
    }
    Ok(None)
}
