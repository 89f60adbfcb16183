//! Orders, logarithms and generators modulo any integer N.
//!
//! Modulo p^k, a unit has an order modulo p (or modulo 4), and its power by that lies in the cyclic group
//! of the 1 + p^v u. There, a power by x is 1 + x p^v u to twice as many digits, so logarithms need no search.

use super::residues::{residue, Residues};
use crate::factor::index_calculus::cancelling_exponent;
use crate::group::bounded::{logarithm, search};
use crate::group::GroupOrder;
use crate::numbers::integers::Factors;
use crate::numbers::{as_perfect_power, is_prime};
use crate::ring::{integers_modulo, prime_field, Elem, FieldOperations, Operations, RingRef};
use crate::runtime::{Context, Error, Natural, Result};
use crate::strategy::tuning::{self, Settings};

/// The exponents that are `.0` modulo `.1`.
type Class = (Natural, Natural);

pub struct Units<'a> {
    pub modulus: &'a Natural,
    /// Any known divisors of N, or of p - 1 for its primes.
    pub hints: &'a [Natural],
    pub settings: Settings,
    pub context: &'a Context,
}

/// The units modulo one prime power.
struct Local<'a> {
    units: &'a Units<'a>,
    p: Natural,
    exponent: usize,
    residues: Residues,
}

impl Units<'_> {
    /// Of a reduced unit.
    pub fn order(&self, a: &Natural) -> Result<Natural> {
        if a.mul(a).rem(self.modulus).is_one() {
            return Ok(if a.is_one() { 1 } else { 2 }.into());
        }
        let orders = self.locals()?.into_iter().map(|local| local.order(a));
        orders.into_iter().try_fold(Natural::from(1), |all, own| own.map(|own| lcm(&all, &own)))
    }

    /// The least e with `base`^e = `a`, and below any `bound`. Both are reduced.
    pub fn log(
        &self,
        a: &Natural,
        base: &Natural,
        bound: Option<&Natural>,
    ) -> Result<Option<Natural>> {
        // The powers vanish, after a few, modulo the part of N that shares the primes of the base.
        let (mut power, mut first, mut shared) = (Natural::from(1), 0, Natural::from(1));
        loop {
            self.context.check()?;
            if power == *a {
                return Ok(Some(first.into()).filter(|e| bound.is_none_or(|bound| e < bound)));
            }
            power = power.mul(base).rem(self.modulus);
            match power.gcd(self.modulus) {
                grown if grown == shared => break,
                grown => (first, shared) = (first + 1, grown),
            }
        }
        let (first, rest) = (Natural::from(first), self.modulus.div(&shared));
        if !a.rem(&shared).is_zero()
            || !a.gcd(&rest).is_one()
            || bound.is_some_and(|bound| *bound <= first)
        {
            return Ok(None);
        }
        let start = Residues { modulus: rest.clone() }.power(base, &first);
        let target = a.mul(&start.inverse_mod(&rest).unwrap_or_default()).rem(&rest);
        let left = bound.map(|bound| bound.sub(&first));
        let found =
            Units { modulus: &rest, ..*self }.unit_log(&target, &base.rem(&rest), left.as_ref())?;
        Ok(found.map(|exponent| exponent.add(&first)))
    }

    /// A short range is searched, without the factors of N. A longer one is, if those do not serve.
    fn unit_log(
        &self,
        a: &Natural,
        base: &Natural,
        bound: Option<&Natural>,
    ) -> Result<Option<Natural>> {
        if a == base {
            return Ok(Some(1.into()).filter(|one| bound.is_none_or(|bound| one < bound)));
        }
        let count =
            |bits: usize| bound.filter(|bound| bound.bits() <= bits).and_then(Natural::to_u64);
        let searched = |count: u64| {
            let ring = &*integers_modulo(self.modulus, self.settings);
            let found =
                search(ring, [&residue(ring, a), &residue(ring, base)], count, self.context)?;
            Ok(found.map(Natural::from))
        };
        if let Some(count) = count(tuning::SMALL_EXPONENT_BITS + 1) {
            return searched(count);
        }
        match (self.log_by_parts(a, base), count(tuning::SEARCHED_BITS)) {
            (Err(Error::Unfactored(_) | Error::Limit { .. }), Some(count)) => searched(count),
            (least, _) => Ok(least?.filter(|least| bound.is_none_or(|bound| least < bound))),
        }
    }

    fn log_by_parts(&self, a: &Natural, base: &Natural) -> Result<Option<Natural>> {
        let mut class = (Natural::default(), Natural::from(1));
        for local in self.locals()? {
            match local.log(a, base)?.and_then(|own| intersection(class, own)) {
                Some(both) => class = both,
                None => return Ok(None),
            }
        }
        Ok(Some(class.0))
    }

    /// The least generator, if N is 2, 4, p^k or 2 p^k. That needs no factors of N.
    pub fn least_generator(&self) -> Result<Option<Natural>> {
        let (n, twos) = (self.modulus, self.modulus.trailing_zeros());
        if matches!(n.to_u64(), Some(2 | 4)) {
            return Ok(Some(n.sub(&1.into())));
        }
        let (p, exponent) = as_perfect_power(n.shr(twos));
        if twos > 1 || !is_prime(&p) {
            return Ok(None);
        }
        let (field, square) = (self.field(&p)?, Residues { modulus: p.mul(&p) });
        let group =
            GroupOrder::new(field.facts(), 1, self.hints, self.context)?.complete(self.context)?;
        for candidate in (2..).map(Natural::from).filter(|candidate| candidate.gcd(n).is_one()) {
            self.context.check()?;
            let a = residue(&*field, &candidate);
            let lifts = || exponent == 1 || !square.power(&candidate, &p.sub(&1.into())).is_one();
            if group.is_generator(&|e| Ok(field.field_power(&a, e) == *field.one()))? && lifts() {
                return Ok(Some(candidate));
            }
        }
        unreachable!("the group is cyclic")
    }

    fn field(&self, p: &Natural) -> Result<RingRef> {
        prime_field(p, self.settings)?.ok_or_else(|| Error::NotPrime(p.abbreviated()))
    }

    fn locals(&self) -> Result<Vec<Local<'_>>> {
        let local = |p: Natural| {
            let exponent = self.modulus.remove(&p).0;
            Local { units: self, residues: Residues { modulus: p.pow(exponent) }, p, exponent }
        };
        Ok(Factors::all_of(self.modulus, self.hints, self.context)?
            .into_iter()
            .map(local)
            .collect())
    }
}

impl Local<'_> {
    /// Whether `a` is -1 modulo 4, where that matters.
    fn is_odd_one_out(&self, a: &Natural) -> bool {
        self.exponent > 1 && a.bit(1)
    }

    /// The order of `a` modulo p, or modulo 4.
    fn first_order(&self, a: &Natural) -> Result<Natural> {
        let Units { hints, context, .. } = *self.units;
        if !self.p.bit(0) {
            return Ok((1 + u64::from(self.is_odd_one_out(a))).into());
        }
        let field = self.units.field(&self.p)?;
        let a = residue(&*field, a);
        let is_one = |exponent: &Natural| Ok(field.pow_elem(&a, exponent) == *field.one());
        GroupOrder::new(field.facts(), 1, hints, context)?
            .settle(context, |group| group.element_order(&is_one))
    }

    /// The v of a reduced 1 + p^v u, at most k.
    fn depth(&self, a: &Natural) -> usize {
        if a.is_one() {
            self.exponent
        } else {
            a.sub(&1.into()).remove(&self.p).0
        }
    }

    fn order(&self, a: &Natural) -> Result<Natural> {
        let first = self.first_order(a)?;
        Ok(first.mul(&self.p.pow(self.exponent - self.depth(&self.residues.power(a, &first)))))
    }

    /// A logarithm modulo p, or modulo 4.
    fn first_log(&self, a: &Natural, base: &Natural) -> Result<Option<Natural>> {
        let Units { hints, context, .. } = *self.units;
        if !self.p.bit(0) {
            let [a, base] = [a, base].map(|unit| self.is_odd_one_out(unit));
            return Ok((base || !a).then(|| u64::from(a).into()));
        }
        let field = self.units.field(&self.p)?;
        let faster =
            |pair: [&Elem; 2], prime: &Natural| cancelling_exponent(&field, pair, prime, context);
        logarithm(
            &*field,
            [&residue(&*field, a), &residue(&*field, base)],
            None,
            hints,
            &faster,
            context,
        )
    }

    fn log(&self, a: &Natural, base: &Natural) -> Result<Option<Class>> {
        let Some(mut known) = self.first_log(a, base)? else { return Ok(None) };
        let (z, mut step) = (&self.residues, self.first_order(base)?);
        let inverse =
            |a: &Natural, modulus: &Natural| a.inverse_mod(modulus).expect("it is a unit");
        // The logarithm is `known` modulo `step`, `rest` is a / base^known, and `generator` is base^step.
        let mut rest = a.mul(&inverse(&z.power(base, &known), &z.modulus)).rem(&z.modulus);
        let mut generator = z.power(base, &step);
        while self.depth(&rest) >= self.depth(&generator) {
            let depth = self.depth(&generator);
            if depth == self.exponent {
                return Ok(Some((known, step)));
            }
            let (place, gained) = (self.p.pow(depth), self.p.pow(depth.min(self.exponent - depth)));
            let digits =
                rest.div(&place).mul(&inverse(&generator.div(&place), &gained)).rem(&gained);
            rest = rest.mul(&inverse(&z.power(&generator, &digits), &z.modulus)).rem(&z.modulus);
            generator = z.power(&generator, &gained);
            (known, step) = (known.add(&step.mul(&digits)), step.mul(&gained));
        }
        Ok(None)
    }
}

fn lcm(a: &Natural, b: &Natural) -> Natural {
    a.div(&a.gcd(b)).mul(b)
}

/// The Chinese remainder theorem, for moduli that need not be coprime. The residues are reduced.
fn intersection((a, m): Class, (b, n): Class) -> Option<Class> {
    let (common, gap) = (m.gcd(&n), b.add(&n).sub(&a.rem(&n)));
    let cofactor = n.div(&common);
    gap.rem(&common).is_zero().then(|| {
        let inverse = m.div(&common).inverse_mod(&cofactor).unwrap_or_default();
        (a.add(&m.mul(&gap.div(&common).mul(&inverse).rem(&cofactor))), m.mul(&cofactor))
    })
}
