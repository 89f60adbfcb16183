//! Powers of the Frobenius map, which takes g to g^q = g(x^q) modulo f.
//!
//! This is the seam between the algorithms that apply such a map and the methods that compute it.
//! Each method estimates its cost, and the cheapest is made.

mod brent_kung;
mod powering;
pub mod substitution;

use super::Modulus;
use crate::context::Context;
use crate::error::Result;
use crate::ring::{Polynomial, Terms};
use crate::strategy::Estimate;
use crate::tuning;
use std::sync::Arc;

const METHODS: &[&dyn Method] =
    &[&powering::Powering, &substitution::Substitution, &brent_kung::BrentKung];

/// What is asked of a method: g to g^(q^`steps`) this many times, with tables within `bytes`.
#[derive(Clone, Copy)]
pub struct Demand {
    pub steps: usize,
    pub uses: usize,
    pub bytes: f64,
}

pub trait Method: Sync {
    /// None if it does not serve this field or size.
    fn estimate(&self, modulus: &Modulus, demand: Demand) -> Option<Estimate>;
    /// `image` is x^(q^steps).
    fn prepare(
        &self,
        modulus: &Arc<Modulus>,
        image: &Terms,
        demand: Demand,
        context: &Context,
    ) -> Result<Box<dyn Map>>;
}

pub trait Map: Send + Sync {
    /// `g` is reduced.
    fn apply(&self, g: &Terms, context: &Context) -> Result<Polynomial>;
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
        let (method, demand, estimate) = cheapest(modulus, steps, uses.max(1), context);
        Ok(Frobenius { map: method.prepare(modulus, image, demand, context)?, estimate })
    }

    /// What such a map would cost.
    pub fn estimate(modulus: &Modulus, steps: usize, uses: usize, context: &Context) -> Estimate {
        cheapest(modulus, steps, uses, context).2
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
}

fn cheapest(
    modulus: &Modulus,
    steps: usize,
    uses: usize,
    context: &Context,
) -> (&'static dyn Method, Demand, Estimate) {
    let demand = Demand { steps, uses, bytes: tuning::TABLE_SHARE * context.budget() };
    let offers = METHODS
        .iter()
        .filter_map(|&method| Some((method, demand, method.estimate(modulus, demand)?)));
    offers
        .min_by(|a, b| a.2.total(uses).total_cmp(&b.2.total(uses)))
        .expect("powering always serves")
}
