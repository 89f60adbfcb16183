//! The primes that a polynomial is reduced by, and the choice of one to factor it with.

use super::polys::{height, lead};
use super::Integers;
use crate::factor::degrees::by_degree;
use crate::factor::stages::equal_degree;
use crate::factor::Part;
use crate::integral::residues::down_signed;
use crate::ring::{prime_field, FieldOperations, Operations, Polynomial, RingRef};
use crate::runtime::{interrupt, Integer, Natural, Result};
use crate::strategy::rational::{tries_another_prime, Survey};
use crate::univariate::Gcd;

/// The first of a progression, and its step. Its primes are past every degree, and have their own transforms.
type Progression = (u64, usize);
const LIFTING_PRIMES: Progression = (119 << 23 | 1, 1 << 21);
pub const TESTING_PRIMES: Progression = (863 << 20 | 1, 1 << 21);

/// A square-free image of the full degree, which x does not divide.
pub struct Image {
    pub field: RingRef,
    /// Monic.
    pub poly: Polynomial,
}

impl Integers<'_> {
    /// None unless `p` is prime.
    pub fn field(&self, p: u64) -> Option<RingRef> {
        prime_field(&p.into(), self.settings).ok().flatten()
    }

    /// Those of the large primes that do not divide `unit`, which is not zero.
    pub fn fields_keeping(&self, unit: &Integer) -> impl Iterator<Item = RingRef> + '_ {
        self.fields_from(LIFTING_PRIMES, unit)
    }

    pub fn fields_from(
        &self,
        (first, step): Progression,
        unit: &Integer,
    ) -> impl Iterator<Item = RingRef> + '_ {
        let size = unit.size();
        let keeps = move |&p: &u64| {
            interrupt::poll(size.bits() / 64);
            size.rem_word(p) != 0
        };
        (first..).step_by(step).filter(keeps).filter_map(|p| self.field(p))
    }

    /// `f` over a `field`, if the budget has room for gcds and modular products of it.
    pub fn image(&self, field: &RingRef, f: &[Integer]) -> Result<Polynomial> {
        self.context.reserve(field.working_bytes(f.len()), "")?;
        Ok(down_signed(&**field, f))
    }

    /// The image of the square-free `f` by the next suitable prime after `p` that is 1 modulo the
    /// even `step`. Where one prime fails, many do, so each failure skips some.
    pub fn image_after(&self, f: &[Integer], p: u64, step: u64) -> Result<Image> {
        let mut p = p.next_multiple_of(step) + 1;
        loop {
            self.context.check()?;
            let keeps = |c: &Integer| !c.residue(&Natural::from(p)).is_zero();
            if let Some(field) = self.field(p).filter(|_| keeps(lead(f)) && keeps(&f[0])) {
                let poly = field.monic(self.image(&field, f)?);
                if field.len(&field.gcd(&poly, &field.derivative(&poly), self.context)?) == 1 {
                    return Ok(Image { field, poly });
                }
                p += (p / 4).min(1 << 20) / step * step;
            }
            p += step;
        }
    }

    /// The factors of the square-free `f` modulo the best of a few primes. None if their degrees
    /// already prove it irreducible.
    pub fn modular_factors(&self, f: &[Integer]) -> Result<Option<(RingRef, Vec<Polynomial>)>> {
        let degree = f.len() - 1;
        let mut survey = Survey { degree, bits: height(f), primes: 0, fewest_factors: usize::MAX };
        let (mut possible, mut p, mut best) = (vec![true; degree + 1], 1, None);
        while best.is_none() || tries_another_prime(survey) {
            let Image { field, poly } = self.image_after(f, p, 2)?;
            let tables = self.context.less(field.working_bytes(f.len()))?;
            let parts = by_degree(&field, poly, &tables)?;
            let degrees: Vec<usize> = parts
                .iter()
                .flat_map(|(part, each)| vec![*each; field.degree(part) / each])
                .collect();
            possible.iter_mut().zip(subset_sums(&degrees)).for_each(|(old, new)| *old &= new);
            if !possible[1..degree].contains(&true) {
                return Ok(None);
            }
            (p, survey.primes) = (word_order(&field), survey.primes + 1);
            if degrees.len() < survey.fewest_factors {
                (survey.fewest_factors, best) = (degrees.len(), Some((field, parts)));
            }
        }
        best.map(|(field, parts)| self.split(&field, parts).map(|all| (field, all))).transpose()
    }

    /// The factors of products of equal degrees.
    pub fn split(&self, field: &RingRef, parts: Vec<Part>) -> Result<Vec<Polynomial>> {
        let mut factors = Vec::new();
        for (part, degree) in parts {
            factors.extend(equal_degree::split(
                field,
                part,
                degree,
                &Polynomial::ZERO,
                self.context,
            )?);
        }
        Ok(factors)
    }
}

pub fn word_order(field: &RingRef) -> u64 {
    field.prime_order().expect("images are taken modulo words")
}

/// For each number up to their total, whether some of the `degrees` add up to it.
fn subset_sums(degrees: &[usize]) -> impl Iterator<Item = bool> {
    let (mut sums, mut total) = (Natural::from(1), 0);
    for &degree in degrees {
        interrupt::poll(total / 64);
        (sums, total) = (sums.or(&sums.shl(degree)), total + degree);
    }
    (0..=total).map(move |sum| sums.bit(sum))
}
