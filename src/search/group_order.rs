//! The prime factors of q^n - 1, as far as a bounded effort finds them: cyclotomic pieces, the
//! caller's factors, trial division, and Pollard's rho.

use super::{bounded_power, mobius_divisors};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::natural::Natural;
use crate::ring::Facts;
use crate::scalar::is_prime;

const TRIAL_LIMIT: u64 = 1 << 12;
/// Steps of rho for one group, each weighted by its size in words. About two seconds in all.
const EFFORT: usize = 24_000_000;
/// A longer number is not even tested for primality, which would take minutes.
const TESTED_BITS: usize = 24_000;

/// Tells whether an element's power with this exponent is 1.
type IsOne<'a> = dyn Fn(&Natural) -> Result<bool> + 'a;

pub struct GroupOrder {
    order: Natural,
    /// Ascending.
    primes: Vec<Natural>,
    /// The part of the order that those primes leave.
    unfactored: Natural,
}

impl GroupOrder {
    /// The units of the extension of this degree. `hints` are any divisors that the caller knows.
    pub fn new(
        field: &Facts,
        degree: usize,
        hints: &[Natural],
        context: &Context,
    ) -> Result<GroupOrder> {
        let (p, n, one) = (&field.characteristic, field.degree * degree, Natural::from(1));
        let order = bounded_power(&field.order, degree)?.sub(&one);
        let cyclotomic = |d: usize| {
            let part = |wanted: bool| {
                let divisors = mobius_divisors(d).into_iter().filter(|divisor| divisor.1 == wanted);
                divisors.fold(one.clone(), |product, (e, _)| product.mul(&p.pow(d / e).sub(&one)))
            };
            context.check().map(|()| part(false).div(&part(true)))
        };
        let mut open =
            (1..=n).rev().filter(|d| n % d == 0).map(cyclotomic).collect::<Result<Vec<_>>>()?;
        let (mut primes, mut effort) = (Vec::new(), EFFORT);
        while let Some(piece) = open.pop() {
            context.check()?;
            let proper = |divisor: &Natural| !divisor.is_one() && *divisor != piece;
            let small = (2..TRIAL_LIMIT)
                .take_while(|d| piece >= (d * d).into())
                .find(|&d| piece.rem_word(d) == 0)
                .map(Natural::from)
                .filter(proper);
            let mut divisor =
                small.or_else(|| hints.iter().map(|hint| piece.gcd(hint)).find(proper));
            if divisor.is_none() && !piece.is_one() && piece.bits() <= TESTED_BITS {
                match is_prime(&piece) {
                    true => primes.push(piece.clone()),
                    false => divisor = rho(&piece, &mut effort, context)?,
                }
            }
            if let Some(divisor) = divisor {
                open.extend([piece.remove(&divisor).1, divisor]);
            }
        }
        primes.sort();
        primes.dedup();
        let unfactored = primes.iter().fold(order.clone(), |rest, prime| rest.remove(prime).1);
        Ok(GroupOrder { order, primes, unfactored })
    }

    pub fn require_complete(&self) -> Result<()> {
        match self.unfactored.is_one() {
            true => Ok(()),
            false => Err(Error::Unfactored(self.unfactored.abbreviated())),
        }
    }

    /// The answer "no" is often certain even where the order is not fully factored.
    pub fn is_generator(&self, is_one: &IsOne) -> Result<bool> {
        for divisor in
            self.primes.iter().chain([&self.unfactored]).filter(|divisor| !divisor.is_one())
        {
            if is_one(&self.order.div(divisor))? {
                return Ok(false);
            }
        }
        self.require_complete().map(|()| true)
    }

    pub fn element_order(&self, is_one: &IsOne) -> Result<Natural> {
        let mut order = self.order.div(&self.unfactored);
        if !self.unfactored.is_one() && !is_one(&order)? {
            self.require_complete()?;
        }
        for prime in &self.primes {
            while order.rem(prime).is_zero() && is_one(&order.div(prime))? {
                order = order.div(prime);
            }
        }
        Ok(order)
    }
}

/// A proper divisor of the composite `n`, by Brent's variant. One word never runs out of effort.
fn rho(n: &Natural, effort: &mut usize, context: &Context) -> Result<Option<Natural>> {
    const BATCH: usize = 64;
    let words = n.bits().div_ceil(64);
    let price = if words == 1 { 0 } else { BATCH * words * words.div_ceil(8) };
    for increment in 1u64.. {
        let step = |x: &Natural| x.mul(x).add(&increment.into()).rem(n);
        let distance = |a: &Natural, b: &Natural| a.max(b).sub(a.min(b));
        let (mut anchor, mut walker) = (Natural::from(2), Natural::from(2));
        for batch in 1usize.. {
            context.check()?;
            let Some(left) = effort.checked_sub(price) else { return Ok(None) };
            *effort = left;
            let walk: Vec<Natural> =
                std::iter::successors(Some(step(&walker)), |x| Some(step(x))).take(BATCH).collect();
            let product = walk
                .iter()
                .fold(Natural::from(1), |product, x| product.mul(&distance(x, &anchor)).rem(n));
            if !n.gcd(&product).is_one() {
                match walk
                    .iter()
                    .map(|x| n.gcd(&distance(x, &anchor)))
                    .find(|divisor| !divisor.is_one() && divisor != n)
                {
                    Some(divisor) => return Ok(Some(divisor)),
                    None => break,
                }
            }
            walker = walk[BATCH - 1].clone();
            if batch.is_power_of_two() {
                anchor = walker.clone();
            }
        }
    }
    Ok(None)
}
