//! Powers of the Frobenius map, which takes g to g^q = g(x^q) modulo f.
//!
//! This is the seam between the algorithms that apply such a map and the methods that compute it.
//! Each method estimates its cost, and the cheapest that accepts the input is made. A modulus that
//! is restricted to one method (`Modulus::restricted_to`) uses that alone, as do its divisors.

mod brent_kung;
pub mod phases;
mod powering;
pub mod relations;
pub mod substitution;

use super::Modulus;
use crate::ring::{Polynomial, Terms};
use crate::runtime::{Context, Result};
use crate::strategy::{tuning, Estimate};
use relations::Relations;
use std::cmp::Ordering;
use std::sync::Arc;

const METHODS: &[&dyn Method] = &[
    &powering::Powering,
    &substitution::Substitution,
    &phases::Phases,
    &brent_kung::BrentKung,
    &Relations(None),
];

/// What is asked of a method: g to g^(q^`steps`) this many times, with tables within `bytes`.
#[derive(Clone, Copy)]
pub struct Demand {
    pub steps: usize,
    pub uses: usize,
    pub bytes: f64,
}

impl Demand {
    fn new(steps: usize, uses: usize, context: &Context) -> Demand {
        Demand { steps, uses, bytes: tuning::TABLE_SHARE * context.budget() }
    }

    fn compare(self, a: Estimate, b: Estimate) -> Ordering {
        a.total(self.uses).total_cmp(&b.total(self.uses))
    }
}

pub trait Method: Sync {
    /// None if it does not serve this field or size.
    fn estimate(&self, modulus: &Modulus, demand: Demand) -> Option<Estimate>;
    /// `image` is x^(q^steps). None if it finds the input too special.
    fn prepare(
        &self,
        modulus: &Arc<Modulus>,
        image: &Terms,
        demand: Demand,
        context: &Context,
    ) -> Result<Option<Box<dyn Map>>>;
}

pub trait Map: Send + Sync {
    /// `g` is reduced.
    fn apply(&self, g: &Terms, context: &Context) -> Result<Polynomial>;

    fn relations(&self) -> Option<Arc<RelationMatrix>> {
        None
    }
}

/// The part of a map by relations that is small, and slow to find. So a checkpoint keeps it.
pub struct RelationMatrix {
    /// The map is g to g^(q^`steps`).
    pub steps: usize,
    /// b, which it takes to x.
    pub preimage: Polynomial,
    /// R, which is square. In each row, the sum of the entries i times b^i is 0 modulo f.
    pub rows: Vec<Vec<Polynomial>>,
}

/// The map g to g^(q^steps), by whichever method costs least.
pub struct Frobenius {
    map: Box<dyn Map>,
    pub estimate: Estimate,
}

impl Frobenius {
    /// `image` is x^(q^`steps`).
    pub fn new(
        modulus: &Arc<Modulus>,
        image: &Terms,
        steps: usize,
        uses: usize,
        context: &Context,
    ) -> Result<Frobenius> {
        Frobenius::resumed(modulus, (image, None), steps, uses, context)
    }

    /// The same, given the `relations` that an earlier map for this modulus has found, if any.
    pub fn resumed(
        modulus: &Arc<Modulus>,
        (image, relations): (&Terms, Option<Arc<RelationMatrix>>),
        steps: usize,
        uses: usize,
        context: &Context,
    ) -> Result<Frobenius> {
        let (demand, known) = (Demand::new(steps, uses.max(1), context), Relations(relations));
        let mut offers: Vec<(&dyn Method, Estimate)> = offers(modulus, demand).collect();
        if known.0.is_some() && modulus.only_method.is_none() {
            offers.extend(known.estimate(modulus, demand).map(|cost| (&known as _, cost)));
        }
        offers.sort_by(|a, b| demand.compare(a.1, b.1));
        for (method, estimate) in offers {
            if let Some(map) = method.prepare(modulus, image, demand, context)? {
                return Ok(Frobenius { map, estimate });
            }
        }
        unreachable!("powering, and any method that a modulus is restricted to, always serves")
    }

    /// What such a map would cost.
    pub fn estimate(modulus: &Modulus, steps: usize, uses: usize, context: &Context) -> Estimate {
        let demand = Demand::new(steps, uses, context);
        let estimates = offers(modulus, demand).map(|offer| offer.1);
        estimates.min_by(|&a, &b| demand.compare(a, b)).unwrap_or_default()
    }

    /// The cost of making a map and using it, given `(steps, uses)`: what strategies are told.
    pub fn costs<'a>(
        modulus: &'a Modulus,
        context: &'a Context,
    ) -> impl Fn(usize, usize) -> f64 + 'a {
        move |steps, uses| Frobenius::estimate(modulus, steps, uses, context).total(uses)
    }

    /// `g` is reduced.
    pub fn apply(&self, g: &Terms, context: &Context) -> Result<Polynomial> {
        context.check()?;
        self.map.apply(g, context)
    }

    pub fn relations(&self) -> Option<Arc<RelationMatrix>> {
        self.map.relations()
    }
}

impl Modulus {
    /// The same modulus, with one method for all Frobenius maps. That must serve every demand.
    pub fn restricted_to(&self, method: &'static dyn Method) -> Modulus {
        let mut restricted = self.other(self.poly().clone());
        restricted.only_method = Some(method);
        restricted
    }
}

fn offers(
    modulus: &Modulus,
    demand: Demand,
) -> impl Iterator<Item = (&'static dyn Method, Estimate)> + '_ {
    let methods = modulus.only_method.as_ref().map_or(METHODS, std::slice::from_ref);
    methods.iter().filter_map(move |&method| Some((method, method.estimate(modulus, demand)?)))
}
