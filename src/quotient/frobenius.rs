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
enum Choice {
    Powering,
    #[cfg(not(bundle))]
    Spreading(Spreading),
    Composing(Sizing),
}

impl Frobenius {
    /// The way, and the nanoseconds for setting it up and for one use.
    fn choose(
        modulus: &Modulus,
        steps: usize,
        uses: usize,
        context: &Context,
    ) -> (Choice, f64, f64) {
        let (bytes, steps) = (TABLE_SHARE * context.budget(), steps as f64);
        let (sizing, uses) = (Sizing::new(modulus, uses, bytes), uses as f64);
        let cheaper = |best: (Choice, f64, f64), other: (Choice, f64, f64)| match other.1
            + uses * other.2
            < best.1 + uses * best.2
        {
            true => other,
            false => best,
        };
        let best = (Choice::Powering, 0.0, steps * modulus.power_cost(modulus.ring().order()));
        #[cfg(not(bundle))]
        let best = Spreading::new(modulus, uses * steps, bytes)
            .map(|plan| (Choice::Spreading(plan), plan.setup, steps * plan.each))
            .into_iter()
            .fold(best, cheaper);
        cheaper(best, (Choice::Composing(sizing), sizing.setup, sizing.each))
    }

    /// Nanoseconds to make the map and use it this often.
    pub fn cost(modulus: &Modulus, steps: usize, uses: usize, context: &Context) -> f64 {
        let (_, setup, each) = Frobenius::choose(modulus, steps, uses, context);
        setup + uses as f64 * each
    }

    /// Whether the map would use a table.
    pub fn composes(modulus: &Modulus, steps: usize, uses: usize, context: &Context) -> bool {
        matches!(Frobenius::choose(modulus, steps, uses, context).0, Choice::Composing(_))
    }

    /// `image` is x^(q^`steps`).
    pub fn new(
        modulus: &Arc<Modulus>,
        image: &[u64],
        steps: usize,
        uses: usize,
        context: &Context,
    ) -> Result<Frobenius> {
        let (choice, setup, each) = Frobenius::choose(modulus, steps, uses.max(1), context);
        let way = match choice {
            Choice::Powering => Way::Powering,
            #[cfg(not(bundle))]
            Choice::Spreading(plan) => Way::Spreading(Spreader::new(modulus, plan)),
            Choice::Composing(sizing) => {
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
