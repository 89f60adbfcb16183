//! Powers of the Frobenius map, which takes g to g^q = g(x^q) modulo f.

use super::{Composer, Modulus, Sizing};
use crate::context::Context;
use crate::error::Result;
use crate::ring::Words;
use std::sync::Arc;

/// The share of the memory budget that one table may take. Two are in use at once.
const TABLE_SHARE: f64 = 0.3;

/// The map g to g^(q^`steps`): by powering or by composition, whichever costs less.
pub struct Frobenius {
    modulus: Arc<Modulus>,
    steps: usize,
    composer: Option<Composer>,
    /// Nanoseconds for making the map, and for one use.
    pub setup: f64,
    pub each: f64,
}

impl Frobenius {
    /// The table, if one pays, and the nanoseconds for all uses.
    fn choose(
        modulus: &Modulus,
        steps: usize,
        uses: usize,
        context: &Context,
    ) -> (Option<Sizing>, f64) {
        let sizing = Sizing::new(modulus, uses, TABLE_SHARE * context.budget());
        let composing = sizing.setup + uses as f64 * sizing.each;
        let powering = uses as f64 * steps as f64 * modulus.frobenius_cost().1;
        ((composing < powering).then_some(sizing), composing.min(powering))
    }

    /// Nanoseconds to make the map and use it this often.
    pub fn cost(modulus: &Modulus, steps: usize, uses: usize, context: &Context) -> f64 {
        Frobenius::choose(modulus, steps, uses, context).1
    }

    /// Whether the map would use a table.
    pub fn composes(modulus: &Modulus, steps: usize, uses: usize, context: &Context) -> bool {
        Frobenius::choose(modulus, steps, uses, context).0.is_some()
    }

    /// `image` is x^(q^`steps`).
    pub fn new(
        modulus: &Arc<Modulus>,
        image: &[u64],
        steps: usize,
        uses: usize,
        context: &Context,
    ) -> Result<Frobenius> {
        let (sizing, total) = Frobenius::choose(modulus, steps, uses.max(1), context);
        let composer =
            sizing.map(|sizing| Composer::new(modulus, image, sizing, context)).transpose()?;
        let (setup, each) =
            sizing.map_or((0.0, total / uses.max(1) as f64), |sizing| (sizing.setup, sizing.each));
        Ok(Frobenius { modulus: modulus.clone(), steps, composer, setup, each })
    }

    pub fn apply(&self, g: &[u64], context: &Context) -> Result<Words> {
        context.check()?;
        match &self.composer {
            Some(composer) => composer.apply(g, context),
            None => {
                (0..self.steps).try_fold(g.to_vec(), |g, _| self.modulus.frobenius(&g, context))
            }
        }
    }
}
