//! Cyclotomic factors and polynomials in a power of x, which have many factors modulo every prime.

use super::polys::{inflate, lead, IntegerPoly};
use super::primes::{word_order, Image};
use super::Integers;
use crate::factor::degrees::by_degree;
use crate::integral::residues::up_signed;
use crate::numbers::cosets::totient;
use crate::numbers::{gcd, prime_divisors, WordPrime};
use crate::ring::{FieldOperations, Operations, Polynomial, RingRef};
use crate::runtime::{Integer, Result};
use crate::strategy::composition::Sizing;
use crate::strategy::rational::{CAPELLI_FACTORS, CAPELLI_PRIMES};
use crate::univariate::quotient::{Composer, Modulus};
use crate::univariate::series::power_sums;
use crate::univariate::Gcd;
use std::sync::Arc;

/// No index below 10^14 is this many times its totient.
const TOTIENT_RATIO: usize = 7;

/// The largest m for which `f` is a polynomial in x^m.
pub fn stride(f: &[Integer]) -> usize {
    (0..f.len()).filter(|&i| !f[i].is_zero()).fold(0, gcd)
}

/// The primes of `n`, each as often as it divides.
pub fn prime_steps(n: usize) -> impl Iterator<Item = usize> {
    let times =
        move |q: usize| std::iter::successors(Some(n / q), move |m| (m % q == 0).then(|| m / q));
    prime_divisors(n).into_iter().flat_map(move |q| times(q).map(move |_| q))
}

/// The indices of the factors of Phi_`index`(x^q), for a prime q.
pub fn inflated_indices(index: usize, q: usize) -> impl Iterator<Item = usize> {
    std::iter::once(index * q).chain((index % q != 0).then_some(index))
}

impl Integers<'_> {
    /// The indices of cyclotomic factors of the square-free `f`, and their cofactor. It may miss them.
    pub fn split_cyclotomic(&self, f: IntegerPoly) -> Result<(Vec<usize>, IntegerPoly)> {
        let field = self.fields_keeping(&lead(&f).mul(&f[0])).next().expect("the primes never end");
        let part = self.torsion_part(&field, self.image(&field, &f)?)?;
        let indices = cyclotomic_indices(&field, &part);
        if indices.is_empty()
            || indices.iter().map(|&d| totient(d)).sum::<usize>() != field.degree(&part)
        {
            return Ok((Vec::new(), f));
        }
        let factors: Vec<IntegerPoly> =
            indices.iter().map(|&index| self.cyclotomic(index)).collect();
        Ok(self
            .div_exact(&f, &self.product(&factors)?)?
            .map_or((Vec::new(), f), |rest| (indices, rest)))
    }

    /// The part of `f` whose roots' inverses and l-th powers are roots too, for a prime l that is too
    /// large to divide the order of a root of unity among them.
    fn torsion_part(&self, field: &RingRef, f: Polynomial) -> Result<Polynomial> {
        let paired = field.gcd(&f, &field.reverse(&f, field.len(&f)), self.context)?;
        if field.len(&paired) <= 2 {
            return Ok(paired);
        }
        let mut exponents = field.len(&paired) as u64 + 1..;
        let prime =
            exponents.find(|&l| WordPrime::checked(l).is_some()).expect("the primes never end");
        let modulus = Arc::new(Modulus::new(field, paired));
        let power = modulus.pow(&modulus.x(), &prime.into(), self.context)?;
        let sizing = Sizing::new(&modulus.costs, 1, self.context.budget());
        let composer = Composer::new(&modulus, &power, sizing, self.context)?;
        // The modulus is one term longer than a composer takes.
        let upper = composer.apply(&field.above(modulus.poly(), 1), self.context)?;
        let value = field.add(&modulus.mul(&upper, &power), &field.coeff(modulus.poly(), 0));
        field.gcd(modulus.poly(), &value, self.context)
    }

    /// The irreducible factors of t(x^q), for an irreducible `t` and a prime `q`.
    pub fn factor_inflated(&self, t: &[Integer], q: usize) -> Result<Vec<IntegerPoly>> {
        match self.root_may_be_power(t, q)? {
            true => self.factor_plainly(inflate(t, q)),
            false => Ok(vec![inflate(t, q)]),
        }
    }

    /// Capelli: t(x^q) is reducible only if a root of `t` is a q-th power in its own field. Then its
    /// norm is one, over the rationals and for each factor modulo a prime.
    fn root_may_be_power(&self, t: &[Integer], q: usize) -> Result<bool> {
        let norm = if t.len() % 2 == 0 { t[0].neg() } else { t[0].clone() };
        let common = Integer::from(norm.size().gcd(&lead(t).size()));
        if [&norm, lead(t)].into_iter().any(|part| part.div(&common).exact_root(q).is_none()) {
            return Ok(false);
        }
        let (mut p, mut seen) = (1, 0);
        for _ in 0..CAPELLI_PRIMES {
            if t.len() == 2 || seen >= CAPELLI_FACTORS {
                break;
            }
            let Image { field, poly } = self.image_after(t, p, (q * (1 + q % 2)) as u64)?;
            p = word_order(&field);
            let factors = self.split(&field, by_degree(&field, poly, self.context)?)?;
            let is_power = |g: &Polynomial| {
                let constant = field.coeff(g, 0);
                let norm = if field.len(g) % 2 == 0 { field.neg_elem(&constant) } else { constant };
                field.field_power(&norm, &((p - 1) / q as u64).into()) == *field.one()
            };
            if !factors.iter().all(is_power) {
                return Ok(false);
            }
            // The last factor tells nothing that the whole norm did not.
            seen += factors.len() - 1;
        }
        Ok(true)
    }
}

/// The indices of the factors of `part`, if it is a product of distinct cyclotomic polynomials. As a
/// product of the (x^k - 1)^e_k, its j-th power sum is the sum of k e_k over the divisors k of j.
fn cyclotomic_indices(field: &RingRef, part: &Polynomial) -> Vec<usize> {
    let len = TOTIENT_RATIO * field.degree(part) + 1;
    let sums = up_signed(&**field, &power_sums(&**field, part, len));
    let mut shares: Vec<i64> = sums.iter().filter_map(Integer::to_i64).collect();
    shares.resize(len, 0);
    for k in 1..len {
        let share = shares[k];
        shares.iter_mut().step_by(k).skip(2).for_each(|sum| *sum = sum.wrapping_sub(share));
    }
    let multiplicity =
        |d: usize| (d..len).step_by(d).map(|k| i128::from(shares[k] / k as i64)).sum::<i128>();
    (1..len).filter(|&d| multiplicity(d) == 1).collect()
}
