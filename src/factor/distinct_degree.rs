//! Distinct-degree factoring by baby steps and giant steps (Kaltofen and Shoup).
//!
//! An irreducible g divides x^(q^i) - x^(q^j) exactly when its degree divides i - j. With l baby
//! steps h_i = x^(q^i) and giant steps H_j = x^(q^(lj)), the product of the H_j - h_i collects
//! the factors whose degrees lie in one interval of length l. Gcds are taken of several
//! intervals at once, and the scan ends early if what is left proves irreducible.

use super::bisection::{separate_degrees, Interval, Pending, BLOCK};
use super::intervals::BabyProducts;
use super::{irreducible, Part};
use crate::context::Context;
use crate::error::Result;
use crate::parallel;
use crate::quotient::{Frobenius, Iterates, Modulus};
use crate::ring::{RingRef, Words};
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::Arc;

/// On random input the scan ends near this share of the degree.
const EXPECTED_REACH: f64 = 0.24;
/// Shares of the memory budget for the baby steps, and for each list that grows with the scan.
const BABY_SHARE: f64 = 0.3;
const LIST_SHARE: f64 = 0.05;

/// Receives newly separated parts, what is left, and the degree up to which that has no factor.
pub type Report<'a> = dyn FnMut(Vec<Part>, &Words, usize) -> Result<()> + 'a;

/// Reports `rest` as irreducible, if it is too short for two factors above degree `cleared`.
pub fn report_last(ring: &RingRef, rest: Words, cleared: usize, report: &mut Report) -> Result<()> {
    let degree = ring.degree(&rest);
    if degree > 0 && cleared >= degree / 2 {
        report(vec![(rest, degree)], &ring.one().to_vec(), degree)?;
    }
    Ok(())
}

pub struct Scan<'a> {
    ring: &'a RingRef,
    context: &'a Context,
    /// Square-free, with no factor of degree `cleared` or less.
    rest: Words,
    cleared: usize,
    limit: usize,
    /// A multiple of `rest`: tables are rebuilt for a divisor only when that pays.
    modulus: Arc<Modulus>,
    babies: Iterates,
    /// The baby steps taken, and so the length of a giant step.
    stride: usize,
    giants: Option<Iterates>,
    /// The intervals since the last gcd.
    pending: Pending,
    /// Whether a pending interval is known to end the scan.
    has_last: bool,
    /// Estimated nanoseconds, in all and since the last gcd.
    spent: f64,
    unsettled: f64,
    known_reducible: bool,
}

impl<'a> Scan<'a> {
    /// Scans the degrees above `cleared`, at least up to `limit`. `image` is x^q modulo f.
    pub fn new(
        ring: &'a RingRef,
        modulus: Arc<Modulus>,
        image: Words,
        (cleared, limit): (usize, usize),
        context: &'a Context,
    ) -> Self {
        Scan {
            ring,
            context,
            rest: modulus.poly().clone(),
            cleared,
            limit,
            babies: Iterates::new(&modulus, image, 1, 0),
            stride: 1,
            modulus,
            giants: None,
            pending: Pending::default(),
            has_last: false,
            spent: 0.0,
            unsettled: 0.0,
            known_reducible: false,
        }
    }

    pub fn run(mut self, report: &mut Report) -> Result<()> {
        self.baby_steps(report)?;
        if self.cleared < self.bound() {
            self.giant_steps(report)?;
        }
        report_last(self.ring, self.rest, self.cleared, report)
    }

    fn bound(&self) -> usize {
        self.limit.min(self.ring.degree(&self.rest) / 2)
    }

    /// How many more degrees the scan will probably cover.
    fn expected_degrees(&self) -> usize {
        let typical = (EXPECTED_REACH * self.ring.degree(&self.rest) as f64) as usize;
        typical
            .saturating_sub(self.cleared)
            .max(self.cleared / 2)
            .min(self.bound().saturating_sub(self.cleared))
            .max(1)
    }

    fn baby_count(&self) -> usize {
        let (degrees, costs, floor) =
            (self.expected_degrees(), &self.modulus.costs, self.ring.crossovers().giant_steps);
        if self.bound() <= floor {
            return self.bound();
        }
        let even = (degrees as f64).sqrt() as usize + 1;
        let cost =
            |steps: usize| Frobenius::cost(&self.modulus, steps, even, self.context) / even as f64;
        let balanced = (degrees as f64 * (cost(even) + costs.mul)
            / (cost(1) + costs.mul + costs.prepared_mul))
            .sqrt();
        let affordable = BABY_SHARE * self.context.budget()
            / (2.0 * costs.ring.operand_bytes + self.poly_bytes());
        (balanced.max(floor as f64).min(affordable) as usize).clamp(1, self.bound())
    }

    fn poly_bytes(&self) -> f64 {
        self.ring.bytes(self.modulus.degree())
    }

    /// Also scans the degrees up to the number of baby steps.
    fn baby_steps(&mut self, report: &mut Report) -> Result<()> {
        let (ring, context) = (&**self.ring, self.context);
        let mut count = self.baby_count();
        self.babies.expect(count.saturating_sub(1));
        // Small factors are stripped before any table is built.
        if self.cleared == 0 && self.bound() > 0 {
            self.add_intervals(std::iter::once((1, self.term(1))));
            self.settle_babies(&mut count, ring.spreads(self.modulus.costs.gcd), report)?;
        }
        while self.stride < count && self.cleared < self.bound() {
            self.babies.prepare(context)?;
            let step_cost = self.babies.step_cost(context) + self.modulus.costs.mul;
            let most = if self.babies.chains() == 1 { BLOCK } else { count };
            let (steps, spread) = self.next_walk(step_cost, most.min(count - self.stride));
            self.take_terms(self.stride + 1..self.stride + 1 + steps, spread)?;
            self.stride += steps;
            self.spend(steps as f64 * step_cost);
            if self.gcd_is_due(0, 0.0) {
                self.settle_babies(&mut count, spread, report)?;
            }
        }
        self.babies.expect(0);
        Ok(())
    }

    /// Adds the terms of these baby steps to the pending intervals. Threads that follow no chain
    /// meanwhile multiply the earlier terms.
    fn take_terms(&mut self, degrees: Range<usize>, spread: bool) -> Result<()> {
        let (context, cleared) = (self.context, self.cleared);
        let Scan { babies, modulus, pending, .. } = self;
        let x = babies.known(0).clone();
        let term = |degree: usize, baby: &Words| Ok((degree, modulus.ring().sub(baby, &x)));
        let (terms, multiplied) = parallel::join(
            spread,
            || babies.walk(degrees, spread, context, &term),
            || pending.multiply_blocks(modulus, context),
        );
        self.add_intervals(multiplied.and(terms)?.into_iter().filter(|term| term.0 > cleared));
        Ok(())
    }

    /// Takes a gcd, and sets the `count` of baby steps anew if the modulus shrinks.
    fn settle_babies(
        &mut self,
        count: &mut usize,
        spread: bool,
        report: &mut Report,
    ) -> Result<()> {
        self.settle(self.stride + 1..if spread { *count + 1 } else { 0 }, None, report)?;
        let per_degree = Frobenius::cost(&self.modulus, 1, *count, self.context) / *count as f64;
        let work = (*count - self.stride) as f64 * per_degree * 2.0
            + self.expected_degrees() as f64 * self.modulus.costs.prepared_mul;
        if self.shrink(work, self.babies.setup_cost())? {
            *count = self.baby_count();
            self.babies.expect(count.saturating_sub(self.stride));
        }
        Ok(())
    }

    fn giant_steps(&mut self, report: &mut Report) -> Result<()> {
        let (ring, context, stride) = (&**self.ring, self.context, self.stride);
        let (mut uses, image) = (self.expected_degrees() / stride + 1, self.babies.known(stride));
        self.giants = Some(Iterates::new(&self.modulus, image.clone(), stride, uses));
        let (mut products, mut index) = (None, (self.cleared / stride).max(1));
        while self.cleared < self.bound() {
            let babies = products.take().map_or_else(|| self.prepare_giants(uses), Ok)?;
            let stepping = self.giants().step_cost(context);
            let step_cost = stepping + babies.each + self.modulus.costs.mul;
            let last = self.bound().div_ceil(stride);
            let (steps, spread) = self.next_walk(step_cost, last - index);
            let indices = index + 1..index + 1 + steps;
            index += steps;
            // Where steps are the slow part, a thread would idle through the last interval before
            // a gcd. Left to the gcd's thread, it overlaps with the next steps.
            let overlaps = spread && index < last && stepping > babies.each / 2.0;
            let late = (overlaps && self.gcd_is_due(steps, step_cost)).then_some(index);
            self.take_intervals(&babies, indices, late, spread)?;
            self.spend(steps as f64 * step_cost);
            let tables = self.giants().setup_cost() + babies.setup;
            let babies = &*products.insert(babies);
            if late.is_none() && !self.gcd_is_due(0, 0.0) {
                continue;
            }
            let ahead = index + 1..if spread { last + 1 } else { 0 };
            self.settle(ahead, late.map(|index| (index, babies)), report)?;
            if self.test_rest(step_cost / stride as f64)? {
                self.cleared = ring.degree(&self.rest);
            }
            uses = self.expected_degrees() / stride + 1;
            if self.shrink(uses as f64 * step_cost, tables)? {
                let modulus = self.modulus.clone();
                products = None;
                self.giants().shrink(&modulus, uses, context)?;
            }
            if index as f64 * self.poly_bytes() > LIST_SHARE * context.budget() {
                self.giants().forget_below(index);
            }
        }
        Ok(())
    }

    /// Makes both tables that giant steps need.
    fn prepare_giants(&mut self, uses: usize) -> Result<BabyProducts> {
        let Scan { modulus, babies, giants, context, .. } = self;
        let giants = giants.as_mut().expect("the giant steps have begun");
        let babies: Vec<&Words> = (0..self.stride).map(|degree| babies.known(degree)).collect();
        giants.visit_cost =
            BabyProducts::estimate(modulus, babies.len(), uses).1 + modulus.costs.mul;
        let (prepared, products) = parallel::join(
            modulus.ring().spreads(babies.len() as f64 * modulus.costs.mul),
            || giants.start_chains(context),
            || BabyProducts::new(modulus, &babies, uses, context),
        );
        prepared.and_then(|()| giants.prepare(context)).and(products)
    }

    fn giants(&mut self) -> &mut Iterates {
        self.giants.as_mut().expect("the giant steps have begun")
    }

    /// How many steps to take at once, and whether threads share them. They then go all the way
    /// to the next gcd, so that none waits for another in between.
    fn next_walk(&self, step_cost: f64, most: usize) -> (usize, bool) {
        if !self.ring.spreads(2.0 * step_cost) {
            return (1, false);
        }
        let most = most.min(Iterates::LONGEST_WALK);
        ((1..most).find(|&steps| self.gcd_is_due(steps, step_cost)).unwrap_or(most), true)
    }

    /// Adds the intervals of these giant steps to the pending ones, except that of step `late`.
    fn take_intervals(
        &mut self,
        products: &BabyProducts,
        indices: Range<usize>,
        late: Option<usize>,
        spread: bool,
    ) -> Result<()> {
        let (context, stride, bound, babies) =
            (self.context, self.stride, self.bound(), &self.babies);
        let giants = self.giants.as_mut().expect("the giant steps have begun");
        let intervals = giants.walk(indices, spread, context, &|index, giant| {
            if late == Some(index) {
                return Ok(None);
            }
            let spare = (index * stride).saturating_sub(bound);
            let (product, skipped) = products.at(giant, (spare, babies.known(spare)), context)?;
            Ok(Some((index * stride - skipped, product)))
        })?;
        self.add_intervals(intervals.into_iter().flatten());
        Ok(())
    }

    fn add_intervals(&mut self, intervals: impl Iterator<Item = Interval>) {
        for (degree, product) in intervals {
            self.has_last |= degree >= self.bound() || product.is_empty();
            self.pending.intervals.push((degree, product));
        }
    }

    fn spend(&mut self, nanoseconds: f64) {
        self.spent += nanoseconds;
        self.unsettled += nanoseconds;
    }

    /// Whether a gcd is due after this many more steps. It balances the cost of gcds against the
    /// work wasted by noticing a factor late.
    fn gcd_is_due(&self, steps: usize, step_cost: f64) -> bool {
        // Most baby steps are needed whatever is found, so waiting costs less there.
        let gcd = self.modulus.costs.gcd * if self.giants.is_none() { 4.0 } else { 1.0 };
        let (work, intervals) = (steps as f64 * step_cost, self.pending.intervals.len() + steps);
        intervals > 0
            && (self.has_last
                || self.unsettled + work >= 2.0 * (gcd * (self.spent + work)).sqrt()
                || intervals as f64 * self.poly_bytes() > LIST_SHARE * self.context.budget())
    }

    /// Takes the gcd of the pending intervals, and of that of a `late` giant step, which is whole.
    /// Other threads meanwhile work on the steps `ahead`.
    fn settle(
        &mut self,
        ahead: Range<usize>,
        late: Option<(usize, &BabyProducts)>,
        report: &mut Report,
    ) -> Result<()> {
        let (ring, context, stride) = (&**self.ring, self.context, self.stride);
        let mut pending = std::mem::take(&mut self.pending);
        // However long the gcd takes, the steps ahead need little more memory than the intervals.
        let ahead = ahead.start..ahead.end.min(ahead.start + pending.intervals.len() + 4);
        let spread = !self.has_last && !ahead.is_empty();
        let Scan { rest, modulus, giants, babies, .. } = self;
        let (steps, is_over) = (giants.as_mut().unwrap_or(babies), AtomicBool::new(false));
        let late = late.map(|(index, products)| (index, steps.known(index).clone(), products));
        let gcd = || -> Result<_> {
            if let Some((index, giant, products)) = late {
                let product = products.at(&giant, (0, &modulus.x()), context)?.0;
                pending.intervals.push((index * stride, product));
            }
            let pending = pending.multiply(modulus, context)?;
            Ok((ring.gcd(rest, &pending[pending.len() - 1].1, context)?, pending))
        };
        let ((found, ()), stepped) = parallel::join(
            spread,
            || (gcd(), is_over.store(true, Ordering::Relaxed)),
            || steps.look_ahead(ahead, &is_over, context),
        );
        let (found, pending) = stepped.and(found)?;
        let mut parts = Vec::new();
        if ring.degree(&found) > 0 {
            self.rest = ring.quotient(&self.rest, &found);
            self.known_reducible = false;
            parts = separate_degrees(
                self.ring,
                found,
                self.cleared + 1,
                &pending,
                &|degree| self.term(degree),
                context,
            )?;
        }
        (self.cleared, self.unsettled, self.has_last) = (pending[pending.len() - 1].0, 0.0, false);
        report(parts, &self.rest, self.cleared)
    }

    /// The difference of steps that the factors of this degree divide.
    fn term(&self, degree: usize) -> Words {
        let (stride, babies) = (self.stride, &self.babies);
        match &self.giants {
            Some(giants) if degree > stride => {
                let index = degree.div_ceil(stride);
                self.ring.sub(giants.known(index), babies.known(index * stride - degree))
            }
            _ => self.ring.sub(babies.known(degree), babies.known(0)),
        }
    }

    /// Whether the rest proved irreducible. It is tested only when that is the better bet.
    fn test_rest(&mut self, cost_per_degree: f64) -> Result<bool> {
        let (ring, context, stride) = (&**self.ring, self.context, self.stride);
        let (degree, cleared) = (ring.degree(&self.rest), self.cleared);
        if self.known_reducible || self.limit < degree / 2 || cleared >= degree / 2 {
            return Ok(false);
        }
        let giants = self.giants.as_mut().expect("only giant steps test");
        // Buchstab's estimate. Scanning further first is better while factors still come fast.
        let chance = (1.78 * cleared as f64 / degree as f64).min(1.0);
        let at_stake = cleared.min(degree / 2 - cleared) as f64 * cost_per_degree;
        if chance * at_stake < giants.cost(degree.div_ceil(stride), context) {
            return Ok(false);
        }
        self.known_reducible = true;
        let babies = &self.babies;
        let mut term = |degree: usize| -> Result<Words> {
            let index = degree.div_ceil(stride);
            Ok(ring.sub(giants.get(index, context)?, babies.known(index * stride - degree)))
        };
        if !ring.remainder(term(degree)?, &self.rest).is_empty() {
            return Ok(false);
        }
        // All factors' degrees divide this one, which seldom holds for several: one gcd will do.
        let mut product = ring.one().to_vec();
        for prime in
            irreducible::prime_divisors(degree).into_iter().filter(|prime| degree / prime > cleared)
        {
            product = self.modulus.mul(&product, &term(degree / prime)?);
        }
        Ok(ring.degree(&ring.gcd(&self.rest, &product, context)?) == 0)
    }

    /// Moves to `rest` as the modulus, if that saves more of the `work` ahead than the `tables` cost.
    fn shrink(&mut self, work: f64, tables: f64) -> Result<bool> {
        let ratio = self.ring.degree(&self.rest) as f64 / self.modulus.degree() as f64;
        let remaining = ratio * ratio.sqrt() * if self.modulus.is_sparse() { 1.3 } else { 1.0 };
        let moving = tables * remaining + (self.stride + 5) as f64 * self.modulus.costs.mul * ratio;
        if self.cleared >= self.bound() || (1.0 - remaining) * work <= moving {
            return Ok(false);
        }
        self.modulus = Arc::new(Modulus::new(self.ring, self.rest.clone()));
        self.babies.shrink(&self.modulus, 0, self.context).map(|()| true)
    }
}
