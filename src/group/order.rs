//! The order q^n - 1 of a group of units, and what its prime factors say about an element.
//!
//! With q = p^k, it is the product of the cyclotomic values Phi_d(p) over the d that divide k n.
//! Those are factored one by one. A stream of polynomials asks about the same few groups again and
//! again, so what a search has found is kept.

use crate::numbers::integers::Factors;
use crate::numbers::mobius_divisors;
use crate::ring::tower::rings_below;
use crate::ring::{Elem, Facts, FieldRing, Operations};
use crate::runtime::cache::Recent;
use crate::runtime::{Context, Error, Natural, Result};

/// Tells whether an element's power with this exponent is 1.
type IsOne<'a> = dyn Fn(&Natural) -> Result<bool> + 'a;

/// All that a search depends on: the order, the hints, and a word that stands for the seed. So
/// keeping its result changes only the time that a call takes.
type SearchKey = (Natural, Vec<Natural>, u64);

static SEARCHED: Recent<SearchKey, Factors> = Recent::new();

pub struct GroupOrder {
    order: Natural,
    factors: Factors,
    search: SearchKey,
}

/// Phi_d(p): the product of the (p^(d/e) - 1)^mu(e).
fn cyclotomic(d: usize, p: &Natural) -> Natural {
    let mut parts = [Natural::from(1), Natural::from(1)];
    for (e, is_negative) in mobius_divisors(d) {
        let part = &mut parts[usize::from(is_negative)];
        *part = part.mul(&p.pow(d / e).sub(&1.into()));
    }
    parts[0].div(&parts[1])
}

/// Phi_d(p), in two where Aurifeuille's identities apply. For an odd k and p = 2 or 3,
/// p^k + p^((k+1)/2) + 1 has about half of Phi_2pk(p).
fn cyclotomic_pieces(d: usize, p: &Natural) -> [Natural; 2] {
    let (whole, one) = (cyclotomic(d, p), Natural::from(1));
    let half = match p.to_usize() {
        Some(small @ (2 | 3)) if d % (4 * small) == 2 * small => {
            let k = d / (2 * small);
            whole.gcd(&p.pow(k).add(&p.pow(k / 2 + 1)).add(&one))
        }
        _ => one,
    };
    [whole.div(&half), half]
}

impl GroupOrder {
    /// The units of the extension of this degree, after a brief effort at its factors. `hints` are
    /// any divisors that the caller knows.
    pub fn new(
        field: &Facts,
        degree: usize,
        hints: &[Natural],
        context: &Context,
    ) -> Result<GroupOrder> {
        context.check()?;
        let order = field.order.try_pow(degree)?.sub(&1.into());
        let search = (order.clone(), hints.to_vec(), context.random().word());
        if let Some(factors) = SEARCHED.get(&search) {
            return Ok(GroupOrder { order, factors, search });
        }
        let (n, mut pieces) = (field.degree * degree, Vec::new());
        for d in (1..=n).filter(|d| n % d == 0) {
            context.check()?;
            pieces.extend(cyclotomic_pieces(d, &field.characteristic));
        }
        let factors = Factors::new(&order, pieces, hints, context)?;
        SEARCHED.insert(search.clone(), factors.clone());
        Ok(GroupOrder { order, factors, search })
    }

    /// With all its prime factors.
    pub fn complete(mut self, context: &Context) -> Result<GroupOrder> {
        self.settle(context, |group| group.factors.require_complete()).map(|()| self)
    }

    /// Makes more effort at factoring only while the `question` cannot be answered without.
    pub fn settle<T>(
        &mut self,
        context: &Context,
        question: impl Fn(&GroupOrder) -> Result<T>,
    ) -> Result<T> {
        loop {
            match question(self) {
                Err(Error::Unfactored(_)) => self.factors.deepen(context)?,
                answer => return answer,
            }
            SEARCHED.insert(self.search.clone(), self.factors.clone());
        }
    }

    /// Those that are known, in ascending order.
    pub fn primes(&self) -> &[Natural] {
        &self.factors.primes
    }

    /// Whether all primes are known, and have at most this many `bits`.
    pub fn is_smooth(&self, bits: usize) -> bool {
        self.factors.unfactored.is_one() && self.primes().iter().all(|prime| prime.bits() <= bits)
    }

    /// The answer "no" is often certain even where the order is not fully factored.
    pub fn is_generator(&self, is_one: &IsOne) -> Result<bool> {
        let divisors = self.primes().iter().chain([&self.factors.unfactored]);
        for divisor in divisors.filter(|divisor| !divisor.is_one()) {
            if is_one(&self.order.div(divisor))? {
                return Ok(false);
            }
        }
        self.factors.require_complete().map(|()| true)
    }

    pub fn element_order(&self, is_one: &IsOne) -> Result<Natural> {
        let mut order = self.order.div(&self.factors.unfactored);
        if !self.factors.unfactored.is_one() && !is_one(&order)? {
            self.factors.require_complete()?;
        }
        for prime in self.primes() {
            while order.rem(prime).is_zero() && is_one(&order.div(prime))? {
                order = order.div(prime);
            }
        }
        Ok(order)
    }
}

/// The generator with the least index. `hints` are any known divisors of q - 1.
pub fn least_generator(ring: &dyn FieldRing, hints: &[Natural], context: &Context) -> Result<Elem> {
    let group = GroupOrder::new(ring.facts(), 1, hints, context)?.complete(context)?;
    // The elements of the fields below come first, and none of them generates a larger one.
    let mut lower = rings_below(ring).map(|below| below.order().clone());
    let mut index = lower.find(|order| order < ring.order()).unwrap_or_else(|| 1.into());
    loop {
        context.check()?;
        let candidate = ring.element(&index);
        if group.is_generator(&|exponent| Ok(ring.pow_elem(&candidate, exponent) == *ring.one()))? {
            return Ok(candidate);
        }
        index = index.add(&1.into());
    }
}
