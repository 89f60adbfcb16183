//! Powers of the Frobenius map, which takes g to g^q = g(x^q) modulo f.

use super::{Composer, Modulus, Sizing};
#[cfg(not(bundle))]
use super::{Spreader, Spreading};
use crate::context::Context;
use crate::error::Result;
use crate::ring::Words;
use std::sync::Arc;

/// The share of the memory budget that one table may take. Two are in use at once.
const TABLE_SHARE: f64 = 0.3;

/// The map g to g^(q^`steps`), in whichever way costs least.
pub struct Frobenius {
    modulus: Arc<Modulus>,
    steps: usize,
    way: Way,
    /// Nanoseconds for making the map, and for one use.
    pub setup: f64,
    pub each: f64,
}

enum Way {
    Powering,
    #[cfg(not(bundle))]
    Spreading(Spreader),
    Composing(Composer),
}

/// A way that is not set up yet.
enum Method {
    Powering,
    #[cfg(not(bundle))]
    Spreading(Spreading),
    Composing(Sizing),
}

/// A method, and the nanoseconds for setting it up and for one use.
struct Choice {
    method: Method,
    setup: f64,
    each: f64,
}

impl Choice {
    fn best(modulus: &Modulus, steps: usize, uses: usize, context: &Context) -> Choice {
        let (bytes, steps) = (TABLE_SHARE * context.budget(), steps as f64);
        let each = steps * modulus.power_cost(modulus.ring().order());
        let mut best = Choice { method: Method::Powering, setup: 0.0, each };
        let mut consider = |setup: f64, each: f64, method: Method| {
            let other = Choice { method, setup, each };
            if other.total(uses) < best.total(uses) {
                best = other;
            }
        };
        #[cfg(not(bundle))]
        if let Some(plan) = Spreading::new(modulus, uses as f64 * steps, bytes) {
            consider(plan.setup, steps * plan.each, Method::Spreading(plan));
        }
        let sizing = Sizing::new(modulus, uses, bytes);
        consider(sizing.setup, sizing.each, Method::Composing(sizing));
        best
    }

    fn total(&self, uses: usize) -> f64 {
        self.setup + uses as f64 * self.each
    }
}

impl Frobenius {
    /// Nanoseconds to make the map and use it this often.
    pub fn cost(modulus: &Modulus, steps: usize, uses: usize, context: &Context) -> f64 {
        Choice::best(modulus, steps, uses, context).total(uses)
    }

    /// Whether the map would use a table.
    pub fn composes(modulus: &Modulus, steps: usize, uses: usize, context: &Context) -> bool {
        matches!(Choice::best(modulus, steps, uses, context).method, Method::Composing(_))
    }

    /// `image` is x^(q^`steps`).
    pub fn new(
        modulus: &Arc<Modulus>,
        image: &[u64],
        steps: usize,
        uses: usize,
        context: &Context,
    ) -> Result<Frobenius> {
        let Choice { method, setup, each } = Choice::best(modulus, steps, uses.max(1), context);
        let way = match method {
            Method::Powering => Way::Powering,
            #[cfg(not(bundle))]
            Method::Spreading(plan) => Way::Spreading(Spreader::new(modulus, plan)),
            Method::Composing(sizing) => {
                Way::Composing(Composer::new(modulus, image, sizing, context)?)
            }
        };
        Ok(Frobenius { modulus: modulus.clone(), steps, way, setup, each })
    }

    /// `g` is reduced.
    pub fn apply(&self, g: &[u64], context: &Context) -> Result<Words> {
        let (modulus, mut steps) = (&*self.modulus, 0..self.steps);
        context.check()?;
        match &self.way {
            Way::Powering => {
                steps.try_fold(g.to_vec(), |g, _| modulus.pow(&g, modulus.ring().order(), context))
            }
            #[cfg(not(bundle))]
            Way::Spreading(spreader) => steps
                .try_fold(g.to_vec(), |g, _| context.check().map(|()| spreader.apply(modulus, &g))),
            Way::Composing(composer) => composer.apply(g, context),
        }
    }
}
