//! Factors, roots and gcds of polynomials over the integers, and so over the rationals.
//!
//! Operands and results are primitive, with a positive leading coefficient. Primes and lattices only
//! suggest divisors, and exact division proves each.

mod columns;
mod gcd;
pub mod polys;
mod primes;
mod recognition;
mod recombination;
mod short;
mod structure;

use super::hensel::Lifting;
use crate::factor::roots::roots;
use crate::ring::{Operations, Polynomial};
use crate::runtime::{Context, Integer, Result};
use crate::strategy::tuning::Settings;
use polys::IntegerPoly;
use primes::Image;
use recognition::full_bits;
use recombination::singletons;
use structure::{inflated_indices, prime_steps, stride};

/// With its multiplicity.
pub type Factor = (IntegerPoly, usize);

/// The ring Z\[x\], for one call.
pub struct Integers<'a> {
    pub settings: Settings,
    pub context: &'a Context,
}

impl Integers<'_> {
    /// The irreducible factors of `f`, in no order.
    pub fn factor(&self, f: &[Integer]) -> Result<Vec<Factor>> {
        let (mut factors, f) = split_zeros(f);
        if let Some(short) = (f.len() > 3).then(|| self.factor_short(f)).transpose()?.flatten() {
            factors.extend(short.into_iter().map(|factor| (factor, 1)));
            return Ok(factors);
        }
        for (part, times) in self.square_free_parts(f)? {
            factors
                .extend(self.factor_square_free(part)?.into_iter().map(|factor| (factor, times)));
        }
        Ok(factors)
    }

    pub fn is_irreducible(&self, f: &[Integer]) -> Result<bool> {
        Ok(f.len() == 2
            || f.len() > 2 && !f[0].is_zero() && matches!(self.factor(f)?[..], [(_, 1)]))
    }

    /// The linear factors of `f`, in no order.
    pub fn linear_factors(&self, f: &[Integer]) -> Result<Vec<Factor>> {
        let (mut factors, f) = split_zeros(f);
        for (part, times) in self.square_free_parts(f)? {
            factors.extend(self.simple_roots(part)?.into_iter().map(|factor| (factor, times)));
        }
        Ok(factors)
    }

    /// With f = g(x^m), the factors of g are inflated by one prime of m at a time.
    fn factor_square_free(&self, f: IntegerPoly) -> Result<Vec<IntegerPoly>> {
        if f.len() <= 3 {
            return self.factor_plainly(f);
        }
        let m = stride(&f);
        let (mut indices, rest) = self.split_cyclotomic(f.into_iter().step_by(m).collect())?;
        let mut factors = match rest.len() {
            1 => Vec::new(),
            _ if indices.is_empty() => self.factor_plainly(rest)?,
            _ => self.factor_square_free(rest)?,
        };
        for q in prime_steps(m) {
            indices = indices.into_iter().flat_map(|index| inflated_indices(index, q)).collect();
            let inflated = factors.iter().map(|factor| self.factor_inflated(factor, q));
            factors = inflated.collect::<Result<Vec<_>>>()?.concat();
        }
        factors.extend(indices.into_iter().map(|index| self.cyclotomic(index)));
        Ok(factors)
    }

    /// `f` is square-free, and x does not divide it.
    fn factor_plainly(&self, f: IntegerPoly) -> Result<Vec<IntegerPoly>> {
        if f.len() <= 3 {
            let halves = f[..].try_into().ok().and_then(short::split_quadratic);
            return Ok(halves.map_or_else(|| vec![f], Vec::from));
        }
        if let Some(factors) = self.factor_short(&f)? {
            return Ok(factors);
        }
        match self.modular_factors(&f)? {
            Some((field, factors)) => self.recombine(f, &field, factors),
            None => Ok(vec![f]),
        }
    }

    /// The linear factors of the square-free `f`. Its roots modulo a prime are lifted until they are
    /// recognised, or until they would have been.
    fn simple_roots(&self, mut f: IntegerPoly) -> Result<Vec<IntegerPoly>> {
        if f.len() <= 3 {
            return Ok(self.factor_plainly(f)?.into_iter().filter(|g| g.len() == 2).collect());
        }
        let Image { field, poly } = self.image_after(&f, f.len() as u64, 2)?;
        let linear =
            roots(&field, &poly, self.context)?.into_iter().map(|root| field.linear(&root.0));
        let (mut open, mut found): (Vec<Polynomial>, _) = (linear.collect(), Vec::new());
        while !open.is_empty() {
            let mut lifting = Lifting::new(&f, &field, &open, self.context)?;
            let (target, mut harvest) = (lifting.exponent_for(full_bits(&f, 1)), None);
            while harvest.is_none() && lifting.exponent() < target {
                lifting.step_towards(target)?;
                harvest = self.harvest(&f, &lifting, &singletons(open.len()))?;
            }
            let Some(harvest) = harvest else { break };
            open = harvest.open.iter().map(|group| open[group[0]].clone()).collect();
            found.extend(harvest.found);
            f = harvest.cofactor;
        }
        Ok(found)
    }
}

/// The power of x in `f`, as a list of at most one factor, and the rest.
fn split_zeros(f: &[Integer]) -> (Vec<Factor>, &[Integer]) {
    let zeros = f.iter().take_while(|c| c.is_zero()).count();
    let power = (zeros > 0).then(|| (vec![Integer::ZERO, Integer::ONE], zeros));
    (power.into_iter().collect(), &f[zeros..])
}
