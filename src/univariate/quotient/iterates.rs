//! The images x^(q^(`stride` i)), computed on demand and remembered.
//!
//! Composing iterate i with iterate j gives iterate i + j. So one table makes consecutive
//! iterates, and far ones are reached by sums of those known. With a table for iterate c, the
//! iterates form c chains that do not depend on each other.

use super::{Frobenius, Modulus, RelationMatrix};
use crate::ring::{Operations, Polynomial, Terms};
use crate::runtime::{parallel, Context, Result};
use crate::strategy::iterates::{Atlas, Route};
use crate::strategy::{iterates as strategy, Estimate};
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

/// x^(q^k), by k from 1.
pub type Images = BTreeMap<usize, Arc<Polynomial>>;

pub struct Iterates {
    modulus: Arc<Modulus>,
    stride: usize,
    known: BTreeMap<usize, Arc<Polynomial>>,
    /// How many consecutive iterates are expected to be wanted.
    uses: usize,
    chains: usize,
    /// Moves on by `chains` iterates.
    step: Option<Frobenius>,
    /// An earlier run's, until `step` is made.
    saved: Option<Arc<RelationMatrix>>,
}

/// Work on each iterate of a walk.
pub struct Visitor<'a, T> {
    pub visit: &'a (dyn Fn(usize, &Polynomial) -> Result<T> + Sync),
    /// Nanoseconds for one visit.
    pub cost: f64,
    /// Whether the walk may end after this visit.
    pub suffices: fn(&T) -> bool,
}

impl Iterates {
    /// `known` holds the iterate 1.
    fn new(modulus: &Arc<Modulus>, mut known: Images, stride: usize, uses: usize) -> Iterates {
        known.insert(0, Arc::new(modulus.x()));
        Iterates {
            modulus: modulus.clone(),
            stride,
            known,
            uses,
            chains: 1,
            step: None,
            saved: None,
        }
    }

    /// Of the Frobenius map itself. `images` holds x^q.
    pub fn from_images(
        modulus: &Arc<Modulus>,
        images: Images,
        saved: Option<Arc<RelationMatrix>>,
    ) -> Iterates {
        Iterates { saved, ..Iterates::new(modulus, images, 1, 0) }
    }

    /// Those of its table, which a later run can save itself from finding.
    pub fn relations(&self) -> Option<Arc<RelationMatrix>> {
        self.step.as_ref().map_or_else(|| self.saved.clone(), Frobenius::relations)
    }

    /// All that are known, but for x.
    pub fn images(&self) -> impl Iterator<Item = (usize, Arc<Polynomial>)> + '_ {
        self.known.iter().skip(1).map(move |(index, image)| (index * self.stride, image.clone()))
    }

    /// The iterates of its iterate `leap`, which is known. It keeps none past that itself.
    pub fn leaping(&mut self, leap: usize) -> Iterates {
        let later = self.known.split_off(&(leap + 1)).into_iter();
        let multiples = later.filter(|(index, _)| index % leap == 0);
        let mut known: Images = multiples.map(|(index, image)| (index / leap, image)).collect();
        known.insert(1, self.known[&leap].clone());
        let stride = leap * self.stride;
        let saved = self.saved.take().filter(|saved| saved.steps % stride == 0);
        Iterates { saved, ..Iterates::new(&self.modulus, known, stride, 0) }
    }

    /// The iterate `index` of the map that takes x to `image`, which is `stride` steps.
    pub fn single(
        modulus: &Arc<Modulus>,
        image: Polynomial,
        stride: usize,
        index: usize,
        context: &Context,
    ) -> Result<Polynomial> {
        let known = Images::from([(1, Arc::new(image))]);
        let mut iterates = Iterates::new(modulus, known, stride, index.count_ones() as usize + 1);
        let costs = Frobenius::costs(modulus, context);
        // Only a relation matrix has uses that are cheap enough for a large radix.
        let radix = (modulus.degree() >= modulus.costs.crossovers.relations).then(|| {
            strategy::best_radix(index, &|leap, uses| costs(stride.saturating_mul(leap), uses))
        });
        match radix.flatten().filter(|radix| radix.1 < iterates.cost(index, context)) {
            Some((radix, _)) => iterates.by_digits(index, radix, context),
            None => iterates.get(index, context).cloned(),
        }
    }

    /// The iterate `index`, by a map for each power of `radix`.
    fn by_digits(&self, index: usize, radix: usize, context: &Context) -> Result<Polynomial> {
        let (mut image, mut power, mut steps) =
            (self.modulus.x(), self.known(1).clone(), self.stride);
        for (digit, onward) in strategy::digits(index, radix) {
            let map = Frobenius::new(&self.modulus, &power, steps, digit + onward, context)?;
            let repeat = |g, uses| (0..uses).try_fold(g, |g: Polynomial, _| map.apply(&g, context));
            (image, power) = (repeat(image, digit)?, repeat(power, onward)?);
            steps = steps.saturating_mul(radix);
        }
        Ok(image)
    }

    pub fn modulus(&self) -> &Arc<Modulus> {
        &self.modulus
    }

    /// An iterate that has been computed, and that `thin_out` has not dropped.
    pub fn known(&self, index: usize) -> &Polynomial {
        &self.known[&index]
    }

    /// The first `count`, from x on. They are known.
    pub fn first(&self, count: usize) -> Vec<Arc<Polynomial>> {
        self.known.values().take(count).cloned().collect()
    }

    pub fn knows(&self, index: usize) -> bool {
        self.known.contains_key(&index)
    }

    /// The last iterate up to which all are known.
    pub fn run(&self) -> usize {
        self.known.keys().enumerate().take_while(|&(place, &index)| place == index).count() - 1
    }

    /// The last iterate that is known.
    pub fn reach(&self) -> usize {
        self.known.keys().next_back().copied().unwrap_or(1)
    }

    /// How many iterates a walk makes at once.
    pub fn chains(&self) -> usize {
        self.chains
    }

    pub fn get(&mut self, index: usize, context: &Context) -> Result<&Polynomial> {
        if !self.knows(index) {
            let Route { source, leap, .. } = self.with_atlas(context, |atlas| atlas.route(index));
            let (start, uses) = (self.get(source, context)?.clone(), (index - source) / leap);
            let repeat = |map: &Frobenius| (0..uses).try_fold(start, |g, _| map.apply(&g, context));
            let image = match leap == self.chains {
                true => repeat(self.step(context)?),
                false => repeat(&self.map(leap, uses, context)?),
            }?;
            self.known.insert(index, Arc::new(image));
        }
        Ok(self.known(index))
    }

    /// What the visitor makes of each of these iterates, at least up to a visit that suffices.
    pub fn walk<T: Send>(
        &mut self,
        indices: Range<usize>,
        visitor: Visitor<T>,
        context: &Context,
    ) -> Result<Vec<T>> {
        if indices.clone().all(|index| self.knows(index)) {
            return self.revisit(indices, visitor, context);
        }
        self.prepare(visitor.cost, context)?;
        let (chains, Range { start, end }) = (self.chains, indices);
        let before = |index: usize| if index > chains { index - chains } else { index };
        let heads = start..end.min(start + chains);
        heads.clone().try_for_each(|head| self.get(before(head), context).map(drop))?;
        let (step, known) = (self.step.as_ref().expect("the walk is prepared"), &self.known);
        let work = self.modulus.ring().work(2.0 * (step.estimate.each + visitor.cost));
        let follow = |chain: usize| {
            let index = |link: usize| start + chain + link * chains;
            let next = |link, image: &Arc<Polynomial>| match known.get(&index(link)) {
                Some(image) => Ok(image.clone()),
                None => step.apply(image, context).map(Arc::new),
            };
            let visit = |link, image: &Arc<Polynomial>| (visitor.visit)(index(link), image);
            let links = (&known[&before(index(0))], (end - index(0)).div_ceil(chains));
            parallel::pipeline(work, links, &next, &visit, visitor.suffices).map(Vec::into_iter)
        };
        let (mut followed, mut seen) = (parallel::try_map(work, heads.len(), follow)?, Vec::new());
        for (index, (image, visit)) in
            (start..).zip((0..end - start).map_while(|i| followed[i % chains].next()))
        {
            self.known.insert(index, image);
            seen.push(visit);
        }
        Ok(seen)
    }

    /// A walk over known iterates, which needs no table.
    fn revisit<T: Send>(
        &self,
        indices: Range<usize>,
        visitor: Visitor<T>,
        context: &Context,
    ) -> Result<Vec<T>> {
        let work = self.modulus.ring().work(indices.len() as f64 * visitor.cost);
        parallel::try_map(work, indices.len(), |i| {
            context.check()?;
            (visitor.visit)(indices.start + i, self.known(indices.start + i))
        })
    }

    /// Makes the table for a walk whose visits cost this much, unless there is one.
    pub fn prepare(&mut self, visit_cost: f64, context: &Context) -> Result<()> {
        if self.step.is_none() {
            let estimate =
                |leap| Frobenius::estimate(&self.modulus, leap * self.stride, self.uses, context);
            let (step, ring) = ([1, 2].map(|leap| estimate(leap).each), self.modulus.ring());
            self.chains = ring.facts().settings.chains(step, visit_cost, self.uses);
            self.get(self.chains, context)?;
        }
        self.step(context).map(drop)
    }

    fn step(&mut self, context: &Context) -> Result<&Frobenius> {
        let (saved, steps) = (self.saved.take(), self.stride * self.chains);
        let step = match self.step.take() {
            Some(step) => step,
            None => Frobenius::resumed(
                &self.modulus,
                (self.known(self.chains), saved),
                steps,
                self.uses,
                context,
            )?,
        };
        Ok(self.step.insert(step))
    }

    fn map(&self, leap: usize, uses: usize, context: &Context) -> Result<Frobenius> {
        Frobenius::new(&self.modulus, self.known(leap), self.stride * leap, uses, context)
    }

    /// Keeps the iterates that a walk after `index` needs, and those at multiples of `spacing`.
    pub fn thin_out(&mut self, index: usize, spacing: usize) {
        let chains = self.chains;
        self.known.retain(|&i, _| i <= chains || i + chains > index || i % spacing == 0);
    }

    /// Frees the table, and sizes any later one for this many uses.
    pub fn expect(&mut self, uses: usize) {
        (self.uses, self.step) = (uses, None);
    }

    /// The same, but a table that is there stays.
    pub fn foresee(&mut self, uses: usize) {
        self.uses = uses;
    }

    /// Moves to a divisor of the modulus, and frees the table.
    pub fn shrink(&mut self, modulus: &Arc<Modulus>, context: &Context) -> Result<()> {
        (self.modulus, self.step, self.saved) = (modulus.clone(), None, None);
        let images: Vec<&Terms> = self.known.values().map(|image| &***image).collect();
        let reduced = modulus.reduce_all(&images, context)?;
        self.known.values_mut().zip(reduced).for_each(|(image, reduced)| *image = reduced.into());
        Ok(())
    }

    /// What went into the table for steps, and the cost of one. Without a table, that includes its
    /// share of making one.
    pub fn step_estimate(&self, context: &Context) -> Estimate {
        let (steps, uses) = (self.stride * self.chains, self.uses.max(1));
        let average = || Frobenius::costs(&self.modulus, context)(steps, uses) / uses as f64;
        self.step
            .as_ref()
            .map_or_else(|| Estimate { setup: 0.0, each: average() }, |step| step.estimate)
    }

    /// Nanoseconds for `get`.
    pub fn cost(&self, index: usize, context: &Context) -> f64 {
        self.with_atlas(context, |atlas| atlas.cost(index))
    }

    fn with_atlas<T>(&self, context: &Context, question: impl FnOnce(Atlas) -> T) -> T {
        let known: Vec<usize> = self.known.keys().copied().skip(1).collect();
        let leaping = |leap: usize, uses: usize| match leap == self.chains {
            true => uses as f64 * self.step_estimate(context).each,
            false => Frobenius::costs(&self.modulus, context)(self.stride * leap, uses),
        };
        question(Atlas { known: &known, step: self.chains, leaping: &leaping })
    }
}
