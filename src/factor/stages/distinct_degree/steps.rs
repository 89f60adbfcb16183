//! The baby steps h_i = x^(q^i) and the giant steps H_j = x^(q^(lj)), modulo a multiple of what is
//! left: tables move to a divisor only when that pays.

use super::intervals::BabyProducts;
use crate::factor::stages::bisection::Interval;
use crate::factor::stages::rest::Rest;
use crate::numbers::prime_divisors;
use crate::ring::{Operations, Polynomial};
use crate::runtime::{Context, Result};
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
    pub fn new(modulus: Arc<Modulus>, image: Polynomial, context: &'a Context) -> Self {
        BabySteps { context, iterates: Iterates::new(&modulus, image, 1, 0), taken: 0 }
    }

    pub fn modulus(&self) -> &Arc<Modulus> {
        self.iterates.modulus()
    }

    /// h_i - x, which the factors of degree i divide.
    pub fn term(&self, i: usize) -> Polynomial {
        self.modulus().ring().sub(self.iterates.known(i), self.iterates.known(0))
    }

    /// The next steps, each an interval of one degree. The first is known, and needs no table.
    pub fn take(&mut self, count: usize) -> Result<Vec<Interval>> {
        let (modulus, x) = (self.modulus().clone(), self.iterates.known(0).clone());
        let visit = |i: usize, h: &Polynomial| Ok((i, modulus.ring().sub(h, &x)));
        let intervals = match self.taken + 1..self.taken + 1 + count {
            steps if steps.end == 2 => vec![(1, self.term(1))],
            steps => self.iterates.walk(
                steps,
                Visitor { visit: &visit, cost: 0.0, suffices: holds_all },
                self.context,
            )?,
        };
        self.taken += intervals.len();
        Ok(intervals)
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
    /// They start at the interval that holds the degree after `cleared`.
    pub fn after(mut babies: BabySteps<'a>, cleared: usize) -> Self {
        babies.taken = babies.taken.max(1);
        babies.iterates.expect(0);
        let (l, image) = (babies.taken, babies.iterates.known(babies.taken).clone());
        let iterates = Iterates::new(babies.modulus(), image, l, 0);
        GiantSteps { babies, iterates, taken: (cleared / l).max(1), products: None }
    }

    pub fn modulus(&self) -> &Arc<Modulus> {
        self.iterates.modulus()
    }

    /// l.
    pub fn stride(&self) -> usize {
        self.babies.taken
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

    /// Makes the tables for about this many steps, unless they are there.
    pub fn prepare(&mut self, uses: usize) -> Result<()> {
        if self.products.is_none() {
            let (modulus, context) = (self.babies.modulus(), self.babies.context);
            let iterates = &self.babies.iterates;
            let babies: Vec<_> = (0..self.stride()).map(|i| iterates.known(i)).collect();
            let visit_cost = intervals::plan(&modulus.costs, babies.len(), uses).0.each;
            self.iterates.expect(uses);
            self.iterates.prepare(visit_cost, context)?;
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
        let mut term = |degree: usize| -> Result<Polynomial> {
            self.iterates.get(self.steps_of(degree).0, context)?;
            Ok(self.term(degree))
        };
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
