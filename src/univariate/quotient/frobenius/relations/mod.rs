//! The Frobenius map by a relation matrix, after Neiger, Salvy, Schost and Villard.
//!
//! Let f be square-free, s a power of the Frobenius automorphism modulo f, a = s(x) and b = s^-1(x).
//! If g is the sum of b^i G_i(x) over i < m, then s(g) is the sum of x^i G_i(a). The relations among
//! the b^i bring each G_i down to about n / m terms, and all G_i share their powers of a. So a use
//! takes about 4 m n + n^2 / m multiply-adds, where Brent and Kung's method takes n^2.

mod evaluator;
mod reducer;

use super::{Demand, Map, Method, RelationMatrix};
use crate::ring::{Elem, FieldOperations, Operations, Polynomial, Terms};
use crate::runtime::{Context, Error, Result};
use crate::strategy::relations::{Model, Sizing};
use crate::strategy::Estimate;
use crate::univariate::matrix::{self, approximant_basis, Row};
use crate::univariate::quotient::Modulus;
use crate::univariate::Gcd;
use evaluator::{Evaluator, InnerPowers};
use reducer::Reducer;
use std::sync::Arc;

/// With the matrix, if that need not be found.
pub struct Relations(pub Option<Arc<RelationMatrix>>);

impl Relations {
    fn plan(&self, modulus: &Modulus, demand: Demand) -> Option<(Sizing, Estimate)> {
        let ring = modulus.ring();
        let serves = modulus.degree() >= ring.crossovers().relations
            && modulus.has_panels()
            && !ring.coeff(modulus.poly(), 0).is_zero();
        let has_lanes = ring.prime_order().is_some_and(|p| p >> 32 == 0);
        let model = serves.then(|| Model::new(&modulus.costs, has_lanes))?;
        match &self.0 {
            Some(known) if known.steps != demand.steps => None,
            Some(known) => model
                .plan_for_known(known.rows.len(), demand.uses, demand.bytes)
                .filter(|plan| matrix::longest(ring, &known.rows) <= plan.0.depth + 1),
            None => {
                // With a = x^e, the relation b^e = x is so short that the others must be long.
                let exponent_bits = demand.steps.saturating_mul(ring.order().bits() - 1);
                model.plan(demand.uses, demand.bytes, exponent_bits)
            }
        }
    }
}

impl Method for Relations {
    fn estimate(&self, modulus: &Modulus, demand: Demand) -> Option<Estimate> {
        self.plan(modulus, demand).map(|plan| plan.1)
    }

    fn prepare(
        &self,
        modulus: &Arc<Modulus>,
        image: &Terms,
        demand: Demand,
        context: &Context,
    ) -> Result<Option<Box<dyn Map>>> {
        let Some((sizing, _)) = self.plan(modulus, demand) else { return Ok(None) };
        let map = match self.0.clone() {
            Some(matrix) => RelationMap::of_matrix(modulus, image, matrix, sizing, context)?,
            None => RelationMap::new(modulus, (image, demand.steps), sizing, context)?,
        };
        Ok(map.map(|map| Box::new(map) as Box<dyn Map>))
    }
}

pub struct RelationMap {
    modulus: Arc<Modulus>,
    matrix: Arc<RelationMatrix>,
    reducer: Reducer,
    evaluator: Evaluator,
}

impl RelationMap {
    /// `a` is x^(q^`steps`). None if f has a repeated factor or the root 0, or if the relations are
    /// longer than the sizing allows.
    pub fn new(
        modulus: &Arc<Modulus>,
        (a, steps): (&Terms, usize),
        sizing: Sizing,
        context: &Context,
    ) -> Result<Option<RelationMap>> {
        let powers = modulus.power_list(a, sizing.height, context)?;
        let Some(preimage) = preimage(modulus, &powers, context)? else { return Ok(None) };
        let inner = InnerPowers::new(modulus, powers, sizing);
        let Some(rows) = relations(modulus, &preimage, sizing, context)? else { return Ok(None) };
        let matrix = Arc::new(RelationMatrix { steps, preimage, rows });
        let Some(map) = RelationMap::of_parts(modulus, a, inner, matrix, context)? else {
            return Ok(None);
        };
        let is_right = map.is_right(a, context)?;
        debug_assert!(is_right || !is_root(modulus, a), "every step is exact");
        Ok(is_right.then_some(map))
    }

    /// None if the `matrix` is not that of `a`.
    pub fn of_matrix(
        modulus: &Arc<Modulus>,
        a: &Terms,
        matrix: Arc<RelationMatrix>,
        sizing: Sizing,
        context: &Context,
    ) -> Result<Option<RelationMap>> {
        let powers = modulus.power_list(a, sizing.height, context)?;
        let inner = InnerPowers::new(modulus, powers, sizing);
        match RelationMap::of_parts(modulus, a, inner, matrix, context)? {
            Some(map) if map.is_right(a, context)? => Ok(Some(map)),
            _ => Ok(None),
        }
    }

    fn of_parts(
        modulus: &Arc<Modulus>,
        a: &Terms,
        inner: InnerPowers,
        matrix: Arc<RelationMatrix>,
        context: &Context,
    ) -> Result<Option<RelationMap>> {
        let Some(reducer) = Reducer::new(modulus, &matrix.rows, context)? else { return Ok(None) };
        // The reducer divides by a power of x, whose image is that power of a.
        let factor = modulus.pow(a, &(reducer.exponent() as u64).into(), context)?;
        let evaluator = Evaluator::new(modulus, inner, reducer.depth(), factor, context)?;
        Ok(Some(RelationMap { modulus: modulus.clone(), matrix, reducer, evaluator }))
    }

    /// Whether it takes b to x, and x to `a`.
    fn is_right(&self, a: &Terms, context: &Context) -> Result<bool> {
        let x = self.modulus.x();
        Ok(self.apply(&self.matrix.preimage, context)? == x && *self.apply(&x, context)? == *a)
    }
}

impl Map for RelationMap {
    fn apply(&self, g: &Terms, context: &Context) -> Result<Polynomial> {
        let short = self.reducer.reduce(self.modulus.ring(), g, context)?;
        self.evaluator.combine(&self.modulus, &short, context)
    }

    fn relations(&self) -> Option<Arc<RelationMatrix>> {
        Some(self.matrix.clone())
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

/// R. A row of degree d times (1, b, ..., b^(m-1), f) has degree at most n + d, so if it vanishes to
/// a higher order, it is an exact relation.
fn relations(
    modulus: &Modulus,
    b: &Terms,
    Sizing { width, depth, leaf_degree, .. }: Sizing,
    context: &Context,
) -> Result<Option<Vec<Row>>> {
    let mut column = modulus.power_list(b, width - 1, context)?;
    column.push(modulus.poly().clone());
    let order = modulus.degree() + depth + 1;
    // The degrees of the relations add up to n, and those of the whole basis to the order.
    let basis =
        approximant_basis(modulus.ring(), &column, order, [leaf_degree, depth + 1], context)?;
    let exact = basis.into_iter().flatten().filter(|row| row.1 <= depth);
    let rows: Vec<Row> = exact.map(|(row, _)| row.into_iter().take(width).collect()).collect();
    Ok((rows.len() == width).then_some(rows))
}
