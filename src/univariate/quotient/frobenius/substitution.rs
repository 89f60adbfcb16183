//! The Frobenius map in a tiny prime field, as g(x^p): the coefficients only move apart.

use super::{Demand, Map, Method};
use crate::ring::{FieldOperations, Operations, Polynomial, Terms};
use crate::runtime::{Context, Result};
use crate::strategy::{substitution, tuning, Estimate};
use crate::univariate::quotient::{Modulus, Multiplier};
use std::sync::Arc;

pub struct Substitution;

struct Spreader {
    modulus: Arc<Modulus>,
    p: usize,
    steps: usize,
    /// x^n, x^2n, ... modulo f, or none. With them, all pieces of n terms share one reduction.
    shifts: Vec<Multiplier>,
}

fn plan(modulus: &Modulus, p: usize, demand: Demand) -> (Estimate, bool) {
    substitution::plan(&modulus.costs, p, demand.uses as f64 * demand.steps as f64, demand.bytes)
}

impl Method for Substitution {
    fn estimate(&self, modulus: &Modulus, demand: Demand) -> Option<Estimate> {
        let ring = modulus.ring();
        let p = ring.prime_order().filter(|&p| p <= tuning::SUBSTITUTION_LIMIT)?;
        let Estimate { setup, each } = plan(modulus, p as usize, demand).0;
        Some(Estimate { setup, each: demand.steps as f64 * each })
    }

    fn prepare(
        &self,
        modulus: &Arc<Modulus>,
        _: &Terms,
        demand: Demand,
        _: &Context,
    ) -> Result<Option<Box<dyn Map>>> {
        let (ring, mut power) = (modulus.ring(), modulus.ring().one().to_poly());
        let p = ring.order().to_usize().expect("only tiny primes have an estimate");
        let next = |_| {
            power = modulus.reduce(ring.shift(&power, modulus.degree()));
            modulus.multiplier(&power)
        };
        let shifts = (1..if plan(modulus, p, demand).1 { p } else { 1 }).map(next).collect();
        Ok(Some(Box::new(Spreader { modulus: modulus.clone(), p, steps: demand.steps, shifts })))
    }
}

impl Map for Spreader {
    fn apply(&self, g: &Terms, context: &Context) -> Result<Polynomial> {
        (0..self.steps).try_fold(g.to_poly(), |g, _| context.check().map(|()| self.power(&g)))
    }
}

impl Spreader {
    fn power(&self, g: &Terms) -> Polynomial {
        let (modulus, ring, n) = (&*self.modulus, self.modulus.ring(), self.modulus.degree());
        let substituted = ring.inflate(g, self.p);
        if self.shifts.is_empty() {
            return modulus.reduce(substituted);
        }
        let piece = |i: usize| ring.slice(&substituted, i * n..(i + 1) * n);
        let above = (1..ring.len(&substituted).div_ceil(n)).map(|i| modulus.operand(&piece(i)));
        let (above, mut sum) = (above.collect::<Vec<_>>(), piece(0));
        let pairs: Vec<_> = above.iter().zip(&self.shifts).collect();
        for pairs in pairs.chunks(modulus.batch()) {
            ring.add_at(&mut sum, &modulus.sum_by(pairs), 0);
        }
        sum
    }
}
