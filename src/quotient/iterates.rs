//! The images x^(q^(`stride` i)), computed on demand and remembered.
//!
//! Composing iterate i with iterate j gives iterate i + j. So one table makes consecutive
//! iterates, and far ones are reached by sums of those known. With a table for iterate c, there
//! are c chains that do not depend on each other, and each keeps a thread busy.

use super::{Frobenius, Modulus};
use crate::context::Context;
use crate::error::Result;
use crate::parallel;
use crate::ring::Words;
use crate::tuning;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::Arc;

pub struct Iterates {
    modulus: Arc<Modulus>,
    stride: usize,
    /// How many consecutive iterates are expected to be wanted.
    uses: usize,
    /// Nanoseconds of work on each iterate that other threads can do while its chain goes on.
    pub visit_cost: f64,
    chains: usize,
    /// Moves on by `chains` iterates.
    step: Option<Frobenius>,
    known: BTreeMap<usize, Words>,
}

/// A way to an iterate: from `source`, on by the iterate `leap` again and again.
#[derive(Clone, Copy)]
struct Route {
    source: usize,
    leap: usize,
    /// Nanoseconds, with the way to `source`.
    cost: f64,
}

impl Iterates {
    /// The most steps in one walk, which recurses.
    pub const LONGEST_WALK: usize = 64;

    /// `image` is the iterate 1.
    pub fn new(modulus: &Arc<Modulus>, image: Words, stride: usize, uses: usize) -> Iterates {
        let known = BTreeMap::from([(0, modulus.x()), (1, image)]);
        let modulus = modulus.clone();
        Iterates { modulus, stride, uses, visit_cost: 0.0, chains: 1, step: None, known }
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

    /// An iterate that has been computed, and that `forget_below` has not dropped.
    pub fn known(&self, index: usize) -> &Words {
        &self.known[&index]
    }

    /// Drops the iterates that a walk after `index` does not need.
    pub fn forget_below(&mut self, index: usize) {
        let chains = self.chains;
        self.known.retain(|&i, _| i <= chains || i + chains > index);
    }

    /// Frees the table, and sizes any later one for this many uses.
    pub fn expect(&mut self, uses: usize) {
        (self.uses, self.step) = (uses, None);
    }

    /// Moves to a divisor of the modulus.
    pub fn shrink(&mut self, modulus: &Arc<Modulus>, uses: usize, context: &Context) -> Result<()> {
        self.modulus = modulus.clone();
        self.expect(uses);
        modulus.reduce_all(self.known.values_mut().collect(), context)
    }

    pub fn chains(&self) -> usize {
        self.chains
    }

    /// Nanoseconds for one step.
    pub fn step_cost(&self, context: &Context) -> f64 {
        let (stride, uses) = (self.stride * self.chains, self.uses.max(1));
        let average = || Frobenius::cost(&self.modulus, stride, uses, context) / uses as f64;
        self.step.as_ref().map_or_else(average, |step| step.each)
    }

    /// Nanoseconds that went into the table for steps.
    pub fn setup_cost(&self) -> f64 {
        self.step.as_ref().map_or(0.0, |step| step.setup)
    }

    /// Makes the table for a walk, unless there is one.
    pub fn prepare(&mut self, context: &Context) -> Result<()> {
        self.start_chains(context)?;
        self.ensure_step(context)
    }

    /// Works on the first of these iterates until `is_over` is set, but makes no table.
    pub fn look_ahead(
        &mut self,
        indices: Range<usize>,
        is_over: &AtomicBool,
        context: &Context,
    ) -> Result<()> {
        // One thread is busy with something else.
        let width = (self.chains - 1).max(1);
        #[cfg(not(bundle))]
        for first in indices.clone().step_by(width) {
            if is_over.load(Ordering::Relaxed) {
                break;
            }
            if self.step.is_none() {
                return self.start_chains(context);
            }
            self.walk(first..indices.end.min(first + width), true, context, &|_, _| Ok(()))?;
        }
        Ok(())
    }

    /// Chooses the number of chains, and makes the iterate that their table needs.
    pub fn start_chains(&mut self, context: &Context) -> Result<()> {
        if self.step.is_some() {
            return Ok(());
        }
        // A bundle has one thread.
        #[cfg(not(bundle))]
        {
            self.chains = self.best_chains(context);
        }
        self.get(self.chains, context).map(drop)
    }

    /// A chain for each thread that the visits leave free, or nearly.
    fn best_chains(&self, context: &Context) -> usize {
        let (ring, step_cost) = (self.modulus.ring(), self.step_cost(context));
        // A step by powering costs as much more as it is longer, so chains would gain nothing.
        if !ring.spreads(2.0 * step_cost)
            || !Frobenius::composes(&self.modulus, self.stride, self.uses, context)
        {
            return 1;
        }
        let free = parallel::threads() as f64 * step_cost / (step_cost + self.visit_cost);
        ((free + tuning::CHAIN_OVERLOAD) as usize)
            .min(self.uses / ring.crossovers().chain_steps)
            .max(1)
    }

    fn ensure_step(&mut self, context: &Context) -> Result<()> {
        if self.step.is_none() {
            self.step = Some(self.map(self.chains, self.uses, context)?);
        }
        Ok(())
    }

    fn map(&self, leap: usize, uses: usize, context: &Context) -> Result<Frobenius> {
        Frobenius::new(&self.modulus, self.known(leap), self.stride * leap, uses, context)
    }

    /// What `visit` makes of each of these iterates. If `spread` is set, idle threads take over
    /// the visits, which evens out the chains.
    pub fn walk<T: Send>(
        &mut self,
        indices: Range<usize>,
        spread: bool,
        context: &Context,
        visit: &(dyn Fn(usize, &Words) -> Result<T> + Sync),
    ) -> Result<Vec<T>> {
        self.prepare(context)?;
        let chains = self.chains.min(indices.len());
        for first in indices.start..indices.start + chains {
            self.get(if first > self.chains { first - self.chains } else { first }, context)?;
        }
        let walk = Walk { iterates: self, end: indices.end, spread, context, visit };
        let chains = parallel::try_map(spread, chains, |i| walk.follow(indices.start + i, None))?;
        let mut steps: Vec<_> = chains.into_iter().flatten().collect();
        steps.sort_by_key(|step| step.0);
        let remember = |(index, image, seen)| {
            self.known.insert(index, image);
            seen
        };
        Ok(steps.into_iter().map(remember).collect())
    }

    /// The best way to an `index` that is not known.
    fn route(&self, index: usize, context: &Context) -> Route {
        let way = |source: usize, leap: usize| {
            let uses = (index - source) / leap;
            let cost = match leap == self.chains {
                true => uses as f64 * self.step_cost(context),
                false => Frobenius::cost(&self.modulus, self.stride * leap, uses, context),
            };
            Route { source, leap, cost: cost + self.cost(source, context) }
        };
        let earlier = || self.known.range(1..index).map(|(&i, _)| i);
        let from_known = |leap: usize| {
            earlier().rfind(|source| (index - source) % leap == 0).map(|source| (source, leap))
        };
        let stepping = earlier().find(|&i| i == self.chains).and_then(from_known);
        if let Some((source, leap)) = stepping.filter(|way| way.0 + way.1 == index) {
            return way(source, leap);
        }
        let leaping = earlier().filter_map(from_known).min_by_key(|way| (index - way.0) / way.1);
        let halving = if index % 2 == 0 { (index / 2, index / 2) } else { (index - 1, 1) };
        let others = stepping.into_iter().chain(leaping).map(|(source, leap)| way(source, leap));
        others.fold(way(halving.0, halving.1), |best, other| match other.cost < best.cost {
            true => other,
            false => best,
        })
    }

    /// Nanoseconds for `get`.
    pub fn cost(&self, index: usize, context: &Context) -> f64 {
        match self.known.contains_key(&index) {
            true => 0.0,
            false => self.route(index, context).cost,
        }
    }

    pub fn get(&mut self, index: usize, context: &Context) -> Result<&Words> {
        if !self.known.contains_key(&index) {
            let Route { source, leap, .. } = self.route(index, context);
            let (mut image, uses) = (self.get(source, context)?.clone(), (index - source) / leap);
            let own = match leap == self.chains {
                true => self.ensure_step(context).map(|()| None),
                false => self.map(leap, uses, context).map(Some),
            }?;
            let map = own.as_ref().or(self.step.as_ref()).expect("one of the two was just made");
            image = (0..uses).try_fold(image, |image, _| map.apply(&image, context))?;
            self.known.insert(index, image);
        }
        Ok(self.known(index))
    }
}

struct Walk<'a, T> {
    iterates: &'a Iterates,
    end: usize,
    spread: bool,
    context: &'a Context,
    visit: &'a (dyn Fn(usize, &Words) -> Result<T> + Sync),
}

impl<T: Send> Walk<'_, T> {
    /// One chain from `index` on, backwards. The iterate `before` it is given, or else known.
    fn follow(&self, index: usize, before: Option<&Words>) -> Result<Vec<(usize, Words, T)>> {
        let Iterates { known, step, chains, .. } = self.iterates;
        let image = match known.get(&index) {
            _ if index >= self.end => return Ok(Vec::new()),
            Some(image) => image.clone(),
            None => {
                let step = step.as_ref().expect("a walk is prepared");
                step.apply(before.unwrap_or_else(|| &known[&(index - chains)]), self.context)?
            }
        };
        let (later, seen) = parallel::join(
            self.spread,
            || self.follow(index + chains, Some(&image)),
            || (self.visit)(index, &image),
        );
        let mut steps = later?;
        steps.push((index, image, seen?));
        Ok(steps)
    }
}
