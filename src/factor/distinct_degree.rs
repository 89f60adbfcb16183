//! Distinct-degree factoring by baby steps and giant steps (Kaltofen and Shoup).
//!
//! An irreducible g divides x^(q^i) - x^(q^j) exactly when its degree divides i - j. With l baby
//! steps h_i = x^(q^i) and giant steps H_j = x^(q^(lj)), the product of the H_j - h_i collects
//! the factors whose degrees lie in one interval of length l. Gcds are taken of several
//! intervals at once, and the scan ends early if what is left proves irreducible.

use super::intervals::{separate_degrees, BabyProducts};
use super::{irreducible, Part};
use crate::context::Context;
use crate::error::Result;
use crate::parallel;
use crate::quotient::{Frobenius, Iterates, Modulus};
use crate::ring::{RingRef, Words};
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
    babies: Vec<Words>,
    giants: Option<Iterates>,
    /// For each interval since the last gcd, its last degree and the product up to there.
    pending: Vec<(usize, Words)>,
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
            babies: vec![modulus.x(), image],
            modulus,
            giants: None,
            pending: Vec::new(),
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
        let (mut step, mut count, mut degree) = (None::<Frobenius>, self.baby_count(), 0);
        while degree < count && self.cleared < self.bound() {
            degree += 1;
            if degree > 1 {
                let map = match step.take() {
                    Some(map) => map,
                    None => Frobenius::new(
                        &self.modulus,
                        &self.babies[1],
                        1,
                        count + 1 - degree,
                        self.context,
                    )?,
                };
                self.babies.push(map.apply(&self.babies[degree - 1], self.context)?);
                self.spend(map.each + self.modulus.costs.mul);
                step = Some(map);
            }
            if degree <= self.cleared {
                continue;
            }
            let term = self.ring.sub(&self.babies[degree], &self.babies[0]);
            let product = match self.pending.last() {
                Some((_, product)) => self.modulus.mul(product, &term),
                None => term,
            };
            self.pending.push((degree, product));
            // Small factors are stripped before any table is built.
            if degree == 1 || self.gcd_is_due() {
                self.settle(None, report)?;
                let table = step.as_ref().map_or(0.0, |map| map.setup);
                let per_degree =
                    Frobenius::cost(&self.modulus, 1, count, self.context) / count as f64;
                let work = (count - degree) as f64 * per_degree * 2.0
                    + self.expected_degrees() as f64 * self.modulus.costs.prepared_mul;
                if self.shrink(work, table)? {
                    (step, count) = (None, self.baby_count());
                }
            }
        }
        Ok(())
    }

    fn giant_steps(&mut self, report: &mut Report) -> Result<()> {
        let (ring, context, stride) = (&**self.ring, self.context, self.babies.len() - 1);
        let mut uses = self.expected_degrees() / stride + 1;
        self.giants = Some(Iterates::new(&self.modulus, self.babies[stride].clone(), stride, uses));
        let (mut products, mut index) = (None, (self.cleared / stride).max(1));
        while self.cleared < self.bound() {
            let babies = match products.take() {
                Some(babies) => babies,
                None => BabyProducts::new(&self.modulus, &self.babies[..stride], uses, context)?,
            };
            let step_cost = self.giants().step_cost(context) + babies.each;
            // Each thread takes the product of one giant step.
            let spread = ring.spreads(step_cost / 4.0);
            let count = if spread { parallel::threads() } else { 1 }
                .min(self.bound().div_ceil(stride) - index);
            self.take_intervals(&babies, index + 1, count)?;
            index += count;
            self.spend(count as f64 * step_cost);
            let tables = self.giants().setup_cost() + babies.setup;
            products = Some(babies);
            if !self.gcd_is_due() {
                continue;
            }
            self.settle((spread && index * stride < self.bound()).then_some(index + 1), report)?;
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

    fn giants(&mut self) -> &mut Iterates {
        self.giants.as_mut().expect("the giant steps have begun")
    }

    /// Adds the intervals of `count` giant steps from `first` on to the pending ones.
    fn take_intervals(&mut self, babies: &BabyProducts, first: usize, count: usize) -> Result<()> {
        let (context, stride, bound) = (self.context, self.babies.len() - 1, self.bound());
        let steps = (first..first + count)
            .map(|index| self.giants().get(index, context).cloned())
            .collect::<Result<Vec<Words>>>()?;
        let earlier = self.pending.last().map(|(_, product)| &product[..]);
        let intervals = parallel::try_map(count > 1, count, |i| {
            let end = (first + i) * stride;
            let (product, skipped) = babies.multiply(
                earlier.filter(|_| i == 0),
                &steps[i],
                end.saturating_sub(bound),
                context,
            )?;
            Ok((end - skipped, product))
        })?;
        for (i, (last, product)) in intervals.into_iter().enumerate() {
            let earlier = self.pending.last().filter(|_| i > 0);
            self.pending.push((
                last,
                earlier.map_or(product.clone(), |(_, earlier)| self.modulus.mul(earlier, &product)),
            ));
        }
        Ok(())
    }

    fn spend(&mut self, nanoseconds: f64) {
        self.spent += nanoseconds;
        self.unsettled += nanoseconds;
    }

    /// Balances the cost of gcds against the work wasted by noticing a factor late.
    fn gcd_is_due(&self) -> bool {
        // Most baby steps are needed whatever is found, so waiting costs less there.
        let gcd = self.modulus.costs.gcd * if self.giants.is_none() { 4.0 } else { 1.0 };
        self.pending
            .last()
            .is_some_and(|(degree, product)| *degree >= self.bound() || product.is_empty())
            || self.unsettled >= 2.0 * (gcd * self.spent).sqrt()
            || self.pending.len() as f64 * self.poly_bytes() > LIST_SHARE * self.context.budget()
    }

    /// Takes the gcd of the pending intervals. Other threads meanwhile make the giant step `ahead`.
    fn settle(&mut self, ahead: Option<usize>, report: &mut Report) -> Result<()> {
        let (ring, context, pending) =
            (&**self.ring, self.context, std::mem::take(&mut self.pending));
        let (last, product) = &pending[pending.len() - 1];
        let (rest, giants) = (&self.rest, self.giants.as_mut());
        let (found, stepped) = parallel::join(
            ahead.is_some(),
            || ring.gcd(rest, product, context),
            || {
                giants
                    .zip(ahead)
                    .map_or(Ok(()), |(giants, index)| giants.get(index, context).map(drop))
            },
        );
        let found = stepped.and(found)?;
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
        (self.cleared, self.unsettled) = (*last, 0.0);
        report(parts, &self.rest, self.cleared)
    }

    /// The difference of steps that the factors of this degree divide.
    fn term(&self, degree: usize) -> Words {
        let stride = self.babies.len() - 1;
        match &self.giants {
            Some(giants) if degree > stride => {
                let index = degree.div_ceil(stride);
                self.ring.sub(giants.known(index), &self.babies[index * stride - degree])
            }
            _ => self.ring.sub(&self.babies[degree], &self.babies[0]),
        }
    }

    /// Whether the rest proved irreducible. It is tested only when that is the better bet.
    fn test_rest(&mut self, cost_per_degree: f64) -> Result<bool> {
        let (ring, context, stride) = (&**self.ring, self.context, self.babies.len() - 1);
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
            Ok(ring.sub(giants.get(index, context)?, &babies[index * stride - degree]))
        };
        if !ring.remainder(term(degree)?, &self.rest).is_empty() {
            return Ok(false);
        }
        for prime in
            irreducible::prime_divisors(degree).into_iter().filter(|prime| degree / prime > cleared)
        {
            if ring.degree(&ring.gcd(&self.rest, &term(degree / prime)?, context)?) > 0 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Moves to `rest` as the modulus, if that saves more of the `work` ahead than the `tables` cost.
    fn shrink(&mut self, work: f64, tables: f64) -> Result<bool> {
        let ratio = self.ring.degree(&self.rest) as f64 / self.modulus.degree() as f64;
        let remaining = ratio * ratio.sqrt() * if self.modulus.is_sparse() { 1.3 } else { 1.0 };
        let moving =
            tables * remaining + (self.babies.len() + 4) as f64 * self.modulus.costs.mul * ratio;
        if self.cleared >= self.bound() || (1.0 - remaining) * work <= moving {
            return Ok(false);
        }
        self.modulus = Arc::new(Modulus::new(self.ring, self.rest.clone()));
        self.modulus.reduce_all(self.babies.iter_mut().collect(), self.context).map(|()| true)
    }
}
