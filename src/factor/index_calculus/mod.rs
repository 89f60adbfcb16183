//! Discrete logarithms in small characteristic, by index calculus.
//!
//! The field is taken as GF(p)\[x\] modulo x^k + t, with t of low degree. Logarithms are to the base x,
//! modulo one large prime r of q - 1, so those of constants are 0. Products of short irreducibles, the
//! *factor base*, that equal 1 give linear equations for their logarithms. Any element is then
//! written in that base.

mod coppersmith;
mod descent;
mod model;

use super::embedding::{canonical_image, FieldMap};
use crate::group::logarithms::cancels;
use crate::numbers::sparse_system::{self, Equation};
use crate::ring::{Elem, Operations, Polynomial, RingRef};
use crate::runtime::cache::Recent;
use crate::runtime::{parallel, Context, Error, Natural, Result};
use crate::strategy::index_calculus::{beats_rho, plan, Plan};
use crate::strategy::tuning;
use coppersmith::Pairs;
use model::{Model, Product};
use std::collections::HashMap;
use std::sync::Arc;

/// By q and r, so that a stream of logarithms solves its equations once.
static TABLES: Recent<(Natural, Natural), Arc<Table>> = Recent::new();
/// A relation as polynomials, as an equation and in the transposed matrix.
const RELATION_BYTES: f64 = 2500.0;

struct Table {
    model: Model,
    plan: Plan,
    /// Most of the factor base. Each is checked.
    logarithms: HashMap<Polynomial, Natural>,
}

/// The e with a g^e = 1, where g has the `prime` order and generates a group that holds a. None where
/// this method is slower than Pollard's rho, or out of reach.
pub fn cancelling_exponent(
    ring: &RingRef,
    [a, g]: [&Elem; 2],
    prime: &Natural,
    context: &Context,
) -> Result<Option<Natural>> {
    let is_large =
        *prime >= tuning::RHO_ORDER.into() && ring.order().bits() <= tuning::INDEX_CALCULUS_BITS;
    // If r^2 divides q - 1, the elements of order r all have the logarithm 0 modulo r.
    let is_simple = || ring.order().sub(&1.into()).remove(prime).0 == 1;
    let Some(base) = ring.base().filter(|_| is_large && is_simple()) else { return Ok(None) };
    let (k, key) = (ring.facts().degree, (ring.order().clone(), prime.clone()));
    let plan_from = |least| plan(base.order().to_usize()?, k, prime.bits(), least);
    let mut next = plan_from(1).filter(|plan| beats_rho(plan, prime.bits()));
    while let (Some(plan), None) = (next, TABLES.get(&key)) {
        match Table::new(Model::new(base, k, prime, context)?, plan, context)?.map(Arc::new) {
            Some(table) => {
                TABLES.insert(key, table.clone());
                return table.cancel(ring, [a, g], context).map(Some);
            }
            None => next = plan_from(plan.bound + 1),
        }
    }
    TABLES.get(&key).map(|table| table.cancel(ring, [a, g], context)).transpose()
}

impl Table {
    /// None if the relations run out, or settle too few of the unknowns.
    fn new(model: Model, plan: Plan, context: &Context) -> Result<Option<Table>> {
        context.reserve(RELATION_BYTES * plan.relations as f64, "")?;
        let Some(relations) = relations(&model, plan, context)? else { return Ok(None) };
        let (unknowns, equations) = numbered(model.base.monomial(1), relations);
        let values = sparse_system::solve(&model.prime, &equations, unknowns.len(), context)?;
        let (count, mut logarithms) = (unknowns.len(), HashMap::new());
        for (factor, value) in unknowns.into_iter().zip(values) {
            if model.has_logarithm(&factor, &value) {
                logarithms.insert(factor, value);
            }
        }
        Ok((2 * logarithms.len() > count).then_some(Table { model, plan, logarithms }))
    }

    fn cancel(&self, ring: &RingRef, [a, g]: [&Elem; 2], context: &Context) -> Result<Natural> {
        let Model { field, prime, .. } = &self.model;
        let image = canonical_image(&**ring, field, context)?;
        let map = FieldMap { source: &**ring, target: &**field, image: &image };
        let [top, bottom] = [a, g].map(|y| self.logarithm(&map.apply(y), context));
        let (top, inverse) = (prime.sub(&top?), bottom?.inverse_mod(prime));
        let exponent = inverse.map(|inverse| top.mul(&inverse).rem(prime));
        let fault = || Error::Verification("index calculus gave no logarithm".into());
        exponent.filter(|exponent| cancels(&**ring, a, g, exponent)).ok_or_else(fault)
    }

    /// The tasks after which a search gives up.
    fn patience(plan: Plan) -> usize {
        (tuning::INDEX_CALCULUS.patience * plan.candidates) as usize / tuning::RELATION_TASK
            + tuning::RELATION_TASKS
    }
}

/// As many products that equal 1 as the plan wants.
fn relations(model: &Model, plan: Plan, context: &Context) -> Result<Option<Vec<Product>>> {
    let one = model.base.one();
    let pairs = plan.power.map(|power| Pairs::new(model, power, one, context)).transpose()?;
    let task = |index: usize| match &pairs {
        Some(pairs) => pairs.relations(index, plan.bound, context),
        None => model.fractions(one, index, plan.bound, context),
    };
    let each = plan.cost * tuning::RELATION_TASK as f64 / plan.candidates;
    let (work, mut found) = (model.base.work(each * tuning::RELATION_TASKS as f64), Vec::new());
    for first in (0..Table::patience(plan)).step_by(tuning::RELATION_TASKS) {
        let lists = parallel::try_map(work, tuning::RELATION_TASKS, |i| task(first + i))?;
        found.extend(lists.into_iter().flatten());
        if found.len() >= plan.relations {
            found.truncate(plan.relations);
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// The factors that occur, from `first` on, and the equations of their logarithms.
fn numbered(first: Polynomial, relations: Vec<Product>) -> (Vec<Polynomial>, Vec<Equation>) {
    let (mut places, mut factors) = (HashMap::from([(first.clone(), 0)]), vec![first]);
    let mut place_of = |factor: Polynomial| {
        *places.entry(factor).or_insert_with_key(|factor| {
            factors.push(factor.clone());
            factors.len() - 1
        })
    };
    let equation = |relation: Product| {
        relation.into_iter().map(|(factor, times)| (place_of(factor), times)).collect()
    };
    let equations = relations.into_iter().map(equation).collect();
    (factors, equations)
}
