//! The factors of Phi_e, for e prime to p. They all have one degree d, the order of q modulo e.
//!
//! Let z be a root of one factor, and s_j the sum of the j-th powers of that factor's roots. The factor
//! with the root z^a has the power sums s_(aj). So one list of e sums gives every factor.

use super::{conjugates, periods};
use crate::factor::{Goal, Part};
use crate::group::radicals::primitive_root_of_unity;
use crate::numbers::cosets::{totient, Cosets, Unit};
use crate::numbers::{gcd, prime_divisors};
use crate::ring::{Operations, Polynomial, RingRef, Terms};
use crate::runtime::{parallel, Context, Result};
use crate::strategy::structure::prefers_periods;
use crate::strategy::tuning;
use crate::univariate::cyclotomic::cyclotomic;
use crate::univariate::series::irreducible_with_power_sums;

#[derive(Clone, Copy)]
pub struct Cyclotomic<'a> {
    pub ring: &'a RingRef,
    pub index: usize,
    /// Modulo the index.
    pub q: Unit,
    /// Of each factor.
    pub degree: usize,
}

impl<'a> Cyclotomic<'a> {
    pub fn new(ring: &'a RingRef, index: usize) -> Cyclotomic<'a> {
        let q = Unit::new(ring.order(), index);
        Cyclotomic { ring, index, q, degree: q.order() }
    }

    /// Of its factors.
    pub fn count(self) -> usize {
        totient(self.index) / self.degree
    }

    pub fn parts(self, goal: Goal, context: &Context) -> Result<Vec<Part>> {
        let parts = match goal {
            Goal::Roots if self.degree > 1 => Vec::new(),
            Goal::Degrees => vec![cyclotomic(&**self.ring, self.index)],
            _ => self.factors(context)?,
        };
        Ok(parts.into_iter().map(|part| (part, self.degree)).collect())
    }

    fn factors(self, context: &Context) -> Result<Vec<Polynomial>> {
        let Cyclotomic { ring, index, q, degree } = self;
        context.check()?;
        if self.count() == 1 {
            return Ok(vec![cyclotomic(&**ring, index)]);
        }
        if degree == 1 {
            return self.linear_factors(context);
        }
        // Where r^2 divides e, Phi_e is Phi_(e/r) at x^r. If it has no more factors, they stay whole.
        for prime in prime_divisors(index).into_iter().filter(|r| (index / r) % r == 0) {
            let lower = Cyclotomic::new(ring, index / prime);
            if lower.count() == self.count() {
                return Ok(lower
                    .factors(context)?
                    .iter()
                    .map(|g| ring.inflate(g, prime))
                    .collect());
            }
        }
        if let Some(base) = ring.base().filter(|base| Cyclotomic::new(base, index).degree == degree)
        {
            let factors = Cyclotomic::new(base, index).factors(context)?;
            return Ok(factors.iter().map(|g| base.inflate(g, ring.slot())).collect());
        }
        let cosets = q.cosets();
        let sums = self.power_sums(&cosets, context)?;
        let units: Vec<usize> =
            cosets.leaders.into_iter().filter(|&a| gcd(a, index) == 1).collect();
        let work = ring.product_work(tuning::CYCLIC_WORK * units.len() as f64, degree);
        parallel::try_map(work, units.len(), |i| self.factor_at(&sums, units[i], context))
    }

    fn linear_factors(self, context: &Context) -> Result<Vec<Polynomial>> {
        let (ring, unity) = (self.ring, primitive_root_of_unity(&**self.ring, self.index));
        let powers =
            std::iter::successors(Some(unity.clone()), |z| Some(ring.mul_elems(z, &unity)));
        let primitive = (1..self.index).zip(powers).filter(|(a, _)| gcd(*a, self.index) == 1);
        primitive.map(|(_, root)| context.check().map(|()| ring.linear(&root))).collect()
    }

    /// The s_j of some factor, for j below e, as coefficients.
    fn power_sums(self, cosets: &Cosets, context: &Context) -> Result<Polynomial> {
        let (ring, sizes) = (self.ring, [self.degree, self.count(), cosets.leaders.len()]);
        match prefers_periods(sizes, ring.order(), &|len| ring.costs(len), context.budget()) {
            true => periods::power_sums(self, cosets, context),
            false => conjugates::power_sums(self, context),
        }
    }

    /// The factor with the root z^`a`.
    pub fn factor_at(self, sums: &Terms, a: usize, context: &Context) -> Result<Polynomial> {
        let Cyclotomic { ring, index, degree, .. } = self;
        let next = |&j: &usize| Some(if j + a < index { j + a } else { j + a - index });
        let own = |len: usize| {
            ring.collect(
                &mut std::iter::successors(Some(0), next).take(len).map(|j| ring.coeff(sums, j)),
            )
        };
        context.check()?;
        irreducible_with_power_sums(&**ring, &own, degree, context)
    }
}
