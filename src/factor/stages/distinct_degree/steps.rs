//! The baby steps h_i = x^(q^i) and the giant steps H_j = x^(q^(lj)), modulo a multiple of what is
//! left: tables move to a divisor only when that pays.

use super::intervals::BabyProducts;
use crate::factor::stages::bisection::Interval;
use crate::factor::stages::{KnownSteps, Rest, Sequence};
use crate::numbers::prime_divisors;
use crate::ring::{Operations, Polynomial};
use crate::runtime::{Context, Result};
use crate::strategy::scan::KnownGiants;
use crate::strategy::{intervals, Estimate};
use crate::univariate::quotient::{Iterates, Modulus, Visitor};
use crate::univariate::{Division, Gcd};
use std::sync::Arc;

/// A product that vanishes holds every factor that is left.
fn holds_all(interval: &Interval) -> bool {
    interval.1.is_zero()
}

pub struct BabySteps<'a> {
    context: &'a Context,
    pub iterates: Iterates,
    /// In the end, l.
    pub taken: usize,
}

impl<'a> BabySteps<'a> {
    pub fn new(known: KnownSteps, context: &'a Context) -> Self {
        let iterates = Iterates::from_images(&known.modulus, known.images, known.relations);
        BabySteps { context, iterates, taken: 0 }
    }

    pub fn known(&self) -> KnownSteps {
        let (modulus, images) = (self.modulus().clone(), self.iterates.images().collect());
        KnownSteps {
            modulus,
            images,
            traces: Sequence::default(),
            relations: self.iterates.relations(),
        }
    }

    /// Any that came with the baby steps.
    pub fn known_giants(&self) -> Option<KnownGiants> {
        let (stride, reach) = (self.iterates.run(), self.iterates.reach());
        (stride < reach).then_some(KnownGiants { stride, reach })
    }

    pub fn modulus(&self) -> &Arc<Modulus> {
        self.iterates.modulus()
    }

    /// h_i - x, which the factors of degree i divide.
    pub fn term(&self, i: usize) -> Polynomial {
        self.modulus().ring().sub(self.iterates.known(i), self.iterates.known(0))
    }

    /// The next steps, each an interval of one degree.
    pub fn take(&mut self, count: usize) -> Result<Vec<Interval>> {
        let (modulus, x) = (self.modulus().clone(), self.iterates.known(0).clone());
        let visit = |i: usize, h: &Polynomial| Ok((i, modulus.ring().sub(h, &x)));
        let visitor = Visitor { visit: &visit, cost: 0.0, suffices: holds_all };
        let intervals =
            self.iterates.walk(self.taken + 1..self.taken + 1 + count, visitor, self.context)?;
        self.taken += intervals.len();
        Ok(intervals)
    }

    /// Makes this step the last one taken, with no intervals on the way.
    pub fn go_to(&mut self, last: usize) -> Result<()> {
        let visitor = Visitor { visit: &|_, _| Ok(()), cost: 0.0, suffices: |_| false };
        self.iterates.walk(self.iterates.run() + 1..last + 1, visitor, self.context)?;
        self.taken = last;
        Ok(())
    }
}

pub struct GiantSteps<'a> {
    babies: BabySteps<'a>,
    pub iterates: Iterates,
    /// The last j whose interval is covered.
    pub taken: usize,
    products: Option<BabyProducts>,
}

impl<'a> GiantSteps<'a> {
    /// The first interval counts as covered by the baby steps.
    pub fn after(mut babies: BabySteps<'a>) -> Self {
        babies.taken = babies.taken.max(1);
        babies.iterates.expect(0);
        let iterates = babies.iterates.leaping(babies.taken);
        GiantSteps { babies, iterates, taken: 1, products: None }
    }

    /// Makes the next interval the one that holds the degree after those `covered`.
    pub fn go_on_from(&mut self, covered: usize) {
        self.taken = covered / self.stride();
    }

    /// With the baby steps.
    pub fn known(&self) -> KnownSteps {
        let mut known = self.babies.known();
        known.images.extend(self.iterates.images());
        KnownSteps { relations: self.iterates.relations(), ..known }
    }

    pub fn modulus(&self) -> &Arc<Modulus> {
        self.iterates.modulus()
    }

    /// l.
    pub fn stride(&self) -> usize {
        self.babies.taken
    }

    /// h_0, ..., h_(l-1).
    pub fn babies(&self) -> Vec<Arc<Polynomial>> {
        self.babies.iterates.first(self.stride())
    }

    /// The j and i with lj - i = `degree`.
    fn steps_of(&self, degree: usize) -> (usize, usize) {
        (degree.div_ceil(self.stride()), degree.next_multiple_of(self.stride()) - degree)
    }

    /// H_j - h_i, which the factors of degree lj - i divide.
    pub fn term(&self, degree: usize) -> Polynomial {
        let (j, i) = self.steps_of(degree);
        self.modulus().ring().sub(self.iterates.known(j), self.babies.iterates.known(i))
    }

    /// Takes the step that the `term` of this degree needs, however far off it is.
    pub fn provide_for(&mut self, degree: usize) -> Result<()> {
        self.iterates.get(self.steps_of(degree).0, self.babies.context).map(drop)
    }

    /// Tries each degree up to the `last`, with no table of interval products.
    pub fn clear_up_to(&mut self, rest: &mut Rest, last: usize) -> Result<()> {
        while rest.is_open() && rest.cleared() < last {
            let most = rest.outlook(self.modulus()).list_len();
            let degrees = rest.cleared() + 1..=last.min(rest.bound()).min(rest.cleared() + most);
            degrees.clone().try_for_each(|degree| self.provide_for(degree))?;
            rest.collect(degrees.map(|degree| (degree, self.term(degree))));
            rest.divide_out(self.modulus(), &|degree| self.term(degree))?;
        }
        Ok(())
    }

    /// Makes the tables for about this many steps, unless they are there.
    pub fn prepare(&mut self, uses: usize) -> Result<()> {
        if self.products.is_none() {
            let (modulus, context) = (self.babies.modulus(), self.babies.context);
            let iterates = &self.babies.iterates;
            let babies: Vec<_> = (0..self.stride()).map(|i| iterates.known(i)).collect();
            let visit_cost = intervals::plan(&modulus.costs, babies.len(), uses).0.each;
            self.iterates.foresee(uses);
            if !self.iterates.knows(self.taken + 1) {
                self.iterates.prepare(visit_cost, context)?;
            }
            self.products = Some(BabyProducts::new(modulus, &babies, uses, context)?);
        }
        Ok(())
    }

    /// What went into the tables, and the cost of a step with its interval.
    pub fn estimate(&self) -> Estimate {
        let step = self.iterates.step_estimate(self.babies.context);
        let products =
            self.products.as_ref().map_or(Estimate::default(), |products| products.estimate);
        Estimate {
            setup: step.setup + products.setup,
            each: step.each + products.each + self.modulus().costs.mul,
        }
    }

    /// The next intervals. The last may stop at the degree `bound`.
    pub fn take(&mut self, count: usize, bound: usize) -> Result<Vec<Interval>> {
        let BabySteps { context, iterates: babies, taken: l } = &self.babies;
        let products = self.products.as_ref().expect("giant steps are prepared first");
        let visit = |j: usize, giant: &Polynomial| {
            let spare = (l * j).saturating_sub(bound);
            let (product, skipped) = products.at(giant, (spare, babies.known(spare)), context)?;
            Ok((l * j - skipped, product))
        };
        let visitor = Visitor { visit: &visit, cost: products.estimate.each, suffices: holds_all };
        let intervals =
            self.iterates.walk(self.taken + 1..self.taken + 1 + count, visitor, context)?;
        self.taken += intervals.len();
        Ok(intervals)
    }

    /// Rabin's test, on the steps at hand.
    pub fn prove_irreducible(&mut self, rest: &Rest) -> Result<bool> {
        let (modulus, context, n) = (self.modulus().clone(), self.babies.context, rest.degree());
        let ring = modulus.ring();
        let mut term = |degree: usize| self.provide_for(degree).map(|()| self.term(degree));
        if !ring.remainder(term(n)?, rest.poly()).is_zero() {
            return Ok(false);
        }
        // All factors' degrees divide n, which seldom holds for several: one gcd will do.
        let mut product = ring.one().to_poly();
        for prime in prime_divisors(n).into_iter().filter(|prime| n / prime > rest.cleared()) {
            product = modulus.mul(&product, &term(n / prime)?);
        }
        Ok(ring.degree(&ring.gcd(rest.poly(), &product, context)?) == 0)
    }

    /// Moves to a divisor of the modulus.
    pub fn shrink(&mut self, modulus: &Arc<Modulus>) -> Result<()> {
        self.products = None;
        self.babies.iterates.shrink(modulus, self.babies.context)?;
        self.iterates.shrink(modulus, self.babies.context)
    }
}
