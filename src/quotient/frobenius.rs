//! Powers of the Frobenius map, which takes g to g^q = g(x^q) modulo f.

use super::{Composer, Modulus, Sizing};
use crate::context::Context;
use crate::error::Result;
use crate::ring::Words;
use std::collections::BTreeMap;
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
        let powering = uses as f64 * steps as f64 * modulus.power_cost(modulus.ring().order());
        ((composing < powering).then_some(sizing), composing.min(powering))
    }

    /// Nanoseconds to make the map and use it this often.
    pub fn cost(modulus: &Modulus, steps: usize, uses: usize, context: &Context) -> f64 {
        Frobenius::choose(modulus, steps, uses, context).1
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
            None => (0..self.steps).try_fold(g.to_vec(), |g, _| {
                self.modulus.pow(&g, self.modulus.ring().order(), context)
            }),
        }
    }
}

/// The images x^(q^(`stride` i)), computed on demand by steps and doublings, and remembered.
pub struct Iterates {
    modulus: Arc<Modulus>,
    stride: usize,
    /// How often a single step is expected to be taken.
    uses: usize,
    step: Option<Frobenius>,
    known: BTreeMap<usize, Words>,
}

impl Iterates {
    /// `image` is the iterate 1.
    pub fn new(modulus: &Arc<Modulus>, image: Words, stride: usize, uses: usize) -> Iterates {
        let known = BTreeMap::from([(0, modulus.x()), (1, image)]);
        Iterates { modulus: modulus.clone(), stride, uses, step: None, known }
    }

    /// The iterate `index` of the map that takes x to `image`, which is `stride` steps.
    pub fn single(
        modulus: &Arc<Modulus>,
        image: Words,
        stride: usize,
        index: usize,
        context: &Context,
    ) -> Result<Words> {
        let mut iterates = Iterates::new(modulus, image, stride, index.count_ones() as usize + 1);
        iterates.get(index, context).cloned()
    }

    /// An iterate that `get` has returned and `forget` has not dropped.
    pub fn known(&self, index: usize) -> &Words {
        &self.known[&index]
    }

    /// Drops the iterates between 1 and `index`.
    pub fn forget_below(&mut self, index: usize) {
        self.known.retain(|&i, _| i <= 1 || i >= index);
    }

    /// Moves to a divisor of the modulus.
    pub fn shrink(&mut self, modulus: &Arc<Modulus>, uses: usize, context: &Context) -> Result<()> {
        (self.modulus, self.uses, self.step) = (modulus.clone(), uses, None);
        modulus.reduce_all(self.known.values_mut().collect(), context)
    }

    /// Nanoseconds for one step.
    pub fn step_cost(&self, context: &Context) -> f64 {
        let average = || {
            Frobenius::cost(&self.modulus, self.stride, self.uses.max(1), context)
                / self.uses.max(1) as f64
        };
        self.step.as_ref().map_or_else(average, |step| step.each)
    }

    /// Nanoseconds that went into the table for single steps.
    pub fn setup_cost(&self) -> f64 {
        self.step.as_ref().map_or(0.0, |step| step.setup)
    }

    /// The iterate from which `index` is best made, and the nanoseconds for the whole way.
    fn route(&self, index: usize, context: &Context) -> (usize, f64) {
        let nearest = self.known.range(..=index).next_back().map_or(0, |(&i, _)| i);
        let step = self.step_cost(context);
        let walking = (index - nearest) as f64 * step;
        if index - nearest <= 1 {
            return (nearest, walking);
        }
        let (source, last) = match index % 2 {
            0 => (index / 2, Frobenius::cost(&self.modulus, self.stride * (index / 2), 1, context)),
            _ => (index - 1, step),
        };
        let jumping = self.route(source, context).1 + last;
        if jumping < walking {
            (source, jumping)
        } else {
            (nearest, walking)
        }
    }

    /// Nanoseconds for `get`.
    pub fn cost(&self, index: usize, context: &Context) -> f64 {
        self.route(index, context).1
    }

    pub fn get(&mut self, index: usize, context: &Context) -> Result<&Words> {
        if !self.known.contains_key(&index) {
            let source = self.route(index, context).0;
            let mut image = self.get(source, context)?.clone();
            if 2 * source == index && source > 1 {
                image = Frobenius::new(&self.modulus, &image, self.stride * source, 1, context)?
                    .apply(&image, context)?;
            } else {
                let step = match self.step.take() {
                    Some(step) => step,
                    None => Frobenius::new(
                        &self.modulus,
                        &self.known[&1],
                        self.stride,
                        self.uses,
                        context,
                    )?,
                };
                let step = self.step.insert(step);
                image = (source..index).try_fold(image, |image, _| step.apply(&image, context))?;
            }
            self.known.insert(index, image);
        }
        Ok(&self.known[&index])
    }
}
