//! Powers of the Frobenius map, which takes g to g^q = g(x^q) modulo f.

use super::{Composer, Modulus, Sizing, Spreader, Spreading};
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
    way: Way<Spreader, Composer>,
    /// Nanoseconds for making the map, and for one use.
    pub setup: f64,
    pub each: f64,
}

enum Way<S, C> {
    Powering,
    Spreading(S),
    Composing(C),
}

impl Frobenius {
    /// The way, and the nanoseconds for setting it up and for one use.
    fn choose(
        modulus: &Modulus,
        steps: usize,
        uses: usize,
        context: &Context,
    ) -> (Way<Spreading, Sizing>, f64, f64) {
        let (bytes, steps) = (TABLE_SHARE * context.budget(), steps as f64);
        let (sizing, uses) = (Sizing::new(modulus, uses, bytes), uses as f64);
        let powering = (Way::Powering, 0.0, steps * modulus.power_cost(modulus.ring().order()));
        let spreading = Spreading::new(modulus, uses * steps, bytes)
            .map(|plan| (Way::Spreading(plan), plan.setup, steps * plan.each));
        let composing = (Way::Composing(sizing), sizing.setup, sizing.each);
        spreading.into_iter().chain(Some(composing)).fold(powering, |best, other| {
            match other.1 + uses * other.2 < best.1 + uses * best.2 {
                true => other,
                false => best,
            }
        })
    }

    /// Nanoseconds to make the map and use it this often.
    pub fn cost(modulus: &Modulus, steps: usize, uses: usize, context: &Context) -> f64 {
        let (_, setup, each) = Frobenius::choose(modulus, steps, uses, context);
        setup + uses as f64 * each
    }

    /// Whether the map would use a table.
    pub fn composes(modulus: &Modulus, steps: usize, uses: usize, context: &Context) -> bool {
        matches!(Frobenius::choose(modulus, steps, uses, context).0, Way::Composing(_))
    }

    /// `image` is x^(q^`steps`).
    pub fn new(
        modulus: &Arc<Modulus>,
        image: &[u64],
        steps: usize,
        uses: usize,
        context: &Context,
    ) -> Result<Frobenius> {
        let (way, setup, each) = Frobenius::choose(modulus, steps, uses.max(1), context);
        let way = match way {
            Way::Powering => Way::Powering,
            Way::Spreading(plan) => Way::Spreading(Spreader::new(modulus, plan)),
            Way::Composing(sizing) => {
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
            Way::Spreading(spreader) => steps
                .try_fold(g.to_vec(), |g, _| context.check().map(|()| spreader.apply(modulus, &g))),
            Way::Composing(composer) => composer.apply(g, context),
        }
    }
}
