//! Puts a scan's questions to `strategy::scan`, and keeps the accounts that the answers rest on.

use super::steps::{BabySteps, GiantSteps};
use crate::factor::stages::Rest;
use crate::runtime::{Context, Result};
use crate::strategy::scan::{Outlook, Spending};
use crate::strategy::tuning::BABY_PATIENCE;
use crate::univariate::quotient::Frobenius;
use std::sync::Arc;

pub struct Pace<'a> {
    context: &'a Context,
    baby_count: usize,
    /// While factors come thick and fast, baby steps go on up to this one.
    crowded_until: usize,
    /// The degree cleared and the degree left, after the last gcd.
    settled: [usize; 2],
    spending: Spending,
    /// The degree of the last rest that was tested, and so is reducible.
    tested: usize,
}

impl<'a> Pace<'a> {
    pub fn new(rest: &Rest, babies: &mut BabySteps, context: &'a Context) -> Pace<'a> {
        let (settled, spending) = ([rest.cleared(), rest.degree()], Spending::default());
        let mut pace =
            Pace { context, baby_count: 0, crowded_until: 0, settled, spending, tested: 0 };
        pace.count_babies(rest, babies);
        pace
    }

    fn count_babies(&mut self, rest: &Rest, babies: &mut BabySteps) {
        let modulus = babies.modulus();
        let (outlook, known) = (rest.outlook(modulus), babies.known_giants());
        self.baby_count = outlook.stride(known, &Frobenius::costs(modulus, self.context));
        babies.iterates.expect(self.baby_count.saturating_sub(babies.iterates.run()));
    }

    /// Steps up to the next gcd, at most `most`, which are then counted as spent.
    fn spend(&mut self, outlook: Outlook, patience: f64, step_cost: f64, most: usize) -> usize {
        let count = outlook.steps_until_gcd(self.spending, patience, step_cost, most);
        self.spending = self.spending.after(count, step_cost);
        count
    }

    /// How many to take next on the way to the step `last`, if any. The first stands alone, so that
    /// linear factors are gone before any table is built.
    pub fn baby_steps(&mut self, rest: &Rest, babies: &BabySteps, last: usize) -> Option<usize> {
        let left = self.baby_count.max(self.crowded_until).min(last).saturating_sub(babies.taken);
        if left == 0 || !rest.is_open() {
            return None;
        }
        if babies.taken == 0 {
            return Some(1);
        }
        let step_cost = self.baby_cost(babies);
        Some(self.spend(rest.outlook(babies.modulus()), BABY_PATIENCE, step_cost, left))
    }

    fn baby_cost(&self, babies: &BabySteps) -> f64 {
        babies.iterates.step_estimate(self.context).each + babies.modulus().costs.mul
    }

    fn watch_for_crowd(&mut self, rest: &Rest, babies: &BabySteps) {
        let [cleared, degree] =
            std::mem::replace(&mut self.settled, [rest.cleared(), rest.degree()]);
        let (modulus, news) =
            (babies.modulus(), [rest.cleared() - cleared, degree - rest.degree()]);
        let (frobenius, stride) =
            (Frobenius::costs(modulus, self.context), self.baby_count.max(babies.taken));
        let last =
            rest.outlook(modulus).last_of_crowd(news, self.baby_cost(babies), stride, &frobenius);
        self.crowded_until = last.unwrap_or(0);
    }

    pub fn gcd_is_due(&self, rest: &Rest, babies: &BabySteps) -> bool {
        let outlook = rest.outlook(babies.modulus());
        let ends_crowd = (1..=babies.taken).contains(&self.crowded_until);
        rest.has_pending()
            && (rest.is_covered() || ends_crowd || outlook.gcd_is_due(self.spending, BABY_PATIENCE))
    }

    /// After a gcd, moves to a smaller modulus if that pays.
    pub fn adapt_babies(&mut self, rest: &Rest, babies: &mut BabySteps) -> Result<()> {
        self.spending = self.spending.settled();
        let (modulus, count) = (babies.modulus(), self.baby_count);
        let (outlook, steps) =
            (rest.outlook(modulus), Frobenius::costs(modulus, self.context)(1, count));
        let work =
            outlook.work_after_babies(count.saturating_sub(babies.taken), steps / count as f64);
        let tables = babies.iterates.step_estimate(self.context).setup;
        // A relation matrix needs a modulus without the root 0, which the first step has found.
        let sheds_zero = babies.taken == 1
            && rest.is_open()
            && rest.degree() >= modulus.costs.crossovers.relations
            && modulus.ring().coeff(modulus.poly(), 0).is_zero();
        if sheds_zero || outlook.shrinking_pays(work, tables, babies.taken) {
            babies.iterates.shrink(&Arc::new(modulus.other(rest.poly().clone())), self.context)?;
            self.count_babies(rest, babies);
        }
        self.watch_for_crowd(rest, babies);
        Ok(())
    }

    /// How many to take before the next gcd, if any. Their tables are then ready.
    pub fn giant_steps(&mut self, rest: &Rest, giants: &mut GiantSteps) -> Result<Option<usize>> {
        if !rest.is_open() {
            return Ok(None);
        }
        giants.prepare(rest.outlook(giants.modulus()).expected_giants(giants.stride()))?;
        let left = rest.bound().div_ceil(giants.stride()) - giants.taken;
        Ok(Some(self.spend(rest.outlook(giants.modulus()), 1.0, giants.estimate().each, left)))
    }

    /// Whether to test the rest for irreducibility now. Each is tested once at most.
    pub fn test_is_due(&mut self, rest: &Rest, giants: &GiantSteps) -> bool {
        let (n, stride) = (rest.degree(), giants.stride());
        if self.tested == n || !rest.is_open() || rest.bound() < n / 2 {
            return false;
        }
        let test_cost = giants.iterates.cost(n.div_ceil(stride), self.context);
        let pays = rest
            .outlook(giants.modulus())
            .test_pays(giants.estimate().each / stride as f64, test_cost);
        if pays {
            self.tested = n;
        }
        pays
    }

    /// After a gcd, moves to a smaller modulus if that pays, and forgets steps if memory is short.
    pub fn adapt_giants(&mut self, rest: &Rest, giants: &mut GiantSteps) -> Result<()> {
        self.spending = self.spending.settled();
        let (modulus, estimate) = (giants.modulus().clone(), giants.estimate());
        let outlook = rest.outlook(&modulus);
        giants.iterates.thin_out(giants.taken, outlook.kept_spacing(giants.taken));
        let work = outlook.expected_giants(giants.stride()) as f64 * estimate.each;
        if outlook.shrinking_pays(work, estimate.setup, giants.stride()) {
            giants.shrink(&Arc::new(modulus.other(rest.poly().clone())))?;
        }
        Ok(())
    }
}
