//! The Frobenius map by a relation matrix, after Neiger, Salvy, Schost and Villard.
//!
//! Let f be square-free, s a power of the Frobenius automorphism modulo f, a = s(x) and b = s^-1(x).
//! If g is the sum of b^i G_i(x) over i < m, then s(g) is the sum of x^i G_i(a). The relations among
//! the b^i bring each G_i down to about n / m terms, and all G_i share their powers of a. So a use
//! takes about 4 m n + n^2 / m multiply-adds, where Brent and Kung's method takes n^2.

mod evaluator;
mod reducer;

use super::{Demand, Map, Method};
use crate::ring::{Elem, FieldOperations, Operations, Polynomial, Terms};
use crate::runtime::{Context, Error, Result};
use crate::strategy::relations::{Model, Sizing};
use crate::strategy::Estimate;
use crate::univariate::quotient::Modulus;
use crate::univariate::Gcd;
use evaluator::{Evaluator, InnerPowers};
use reducer::Reducer;
use std::sync::Arc;

pub struct Relations;

fn plan(modulus: &Modulus, demand: Demand) -> Option<(Sizing, Estimate)> {
    let ring = modulus.ring();
    let serves = modulus.degree() >= ring.crossovers().relations
        && modulus.has_panels()
        && !ring.coeff(modulus.poly(), 0).is_zero();
    // With a = x^e, the relation b^e = x is so short that the others must be long.
    let exponent_bits = demand.steps.saturating_mul(ring.order().bits() - 1);
    let has_lanes = ring.prime_order().is_some_and(|p| p >> 32 == 0);
    serves.then(|| {
        Model::new(&modulus.costs, has_lanes).plan(demand.uses, demand.bytes, exponent_bits)
    })?
}

impl Method for Relations {
    fn estimate(&self, modulus: &Modulus, demand: Demand) -> Option<Estimate> {
        plan(modulus, demand).map(|plan| plan.1)
    }

    fn prepare(
        &self,
        modulus: &Arc<Modulus>,
        image: &Terms,
        demand: Demand,
        context: &Context,
    ) -> Result<Option<Box<dyn Map>>> {
        let Some((sizing, _)) = plan(modulus, demand) else { return Ok(None) };
        let map = RelationMap::new(modulus, image, sizing, context)?;
        Ok(map.map(|map| Box::new(map) as Box<dyn Map>))
    }
}

pub struct RelationMap {
    modulus: Arc<Modulus>,
    reducer: Reducer,
    evaluator: Evaluator,
}

impl RelationMap {
    /// `a` is x^(q^k) for some k. None if f has a repeated factor or the root 0, or if the relations
    /// are longer than the sizing allows.
    pub fn new(
        modulus: &Arc<Modulus>,
        a: &Terms,
        sizing: Sizing,
        context: &Context,
    ) -> Result<Option<RelationMap>> {
        let powers = modulus.power_list(a, sizing.height, context)?;
        let Some(b) = preimage(modulus, &powers, context)? else { return Ok(None) };
        let inner = InnerPowers::new(modulus, powers, sizing);
        let Some(reducer) = Reducer::new(modulus, &b, sizing, context)? else { return Ok(None) };
        // The reducer divides by a power of x, whose image is that power of a.
        let factor = modulus.pow(a, &(reducer.exponent() as u64).into(), context)?;
        let evaluator = Evaluator::new(modulus, inner, reducer.depth(), factor, context)?;

        let (map, x) = (RelationMap { modulus: modulus.clone(), reducer, evaluator }, modulus.x());
        let is_right = map.apply(&b, context)? == x && *map.apply(&x, context)? == *a;
        debug_assert!(is_right || !is_root(modulus, a), "every step is exact");
        Ok(is_right.then_some(map))
    }
}

impl Map for RelationMap {
    fn apply(&self, g: &Terms, context: &Context) -> Result<Polynomial> {
        let short = self.reducer.reduce(self.modulus.ring(), g, context)?;
        self.evaluator.combine(&self.modulus, &short, context)
    }
}

/// Whether f(`a`) is 0 modulo f, as it is unless `a` comes from a forged checkpoint.
fn is_root(modulus: &Modulus, a: &Terms) -> bool {
    let (ring, f) = (modulus.ring(), modulus.poly());
    let horner = |value: Polynomial, c: Elem| ring.add(&modulus.mul(&value, a), &c);
    ring.coefficients(f).rev().fold(Polynomial::ZERO, horner).is_zero()
}

/// b, from some `powers` of a. None if f has a repeated factor.
///
/// The trace of x a^i is that of b x^i, and the traces of b x^i are the expansion of b f' / f.
fn preimage(
    modulus: &Modulus,
    powers: &[Polynomial],
    context: &Context,
) -> Result<Option<Polynomial>> {
    let (ring, f, n) = (modulus.ring(), modulus.poly(), modulus.degree());
    let slope = ring.derivative(f);
    let inverse = match ring.inverse_modulo(&slope, f, context) {
        Err(Error::NotInvertible(_)) => return Ok(None),
        inverse => inverse?,
    };
    let traces =
        modulus.project_powers(&modulus.reduce(ring.shift(&slope, 1)), powers, n, context)?;
    let numerator = ring.mul_window(f, &ring.reverse(&traces, n), n..2 * n);
    Ok(Some(modulus.mul(&numerator, &inverse)))
}
