//! What the distinct-degree stage has not separated yet.

use super::bisection::{self, Interval, Term};
use super::KnownSteps;
use crate::factor::pieces::{forgery, Part};
use crate::ring::{FieldRing, Operations, Polynomial, Terms};
use crate::runtime::{Context, Result};
use crate::strategy::scan::Outlook;
use crate::univariate::quotient::Modulus;
use crate::univariate::{Division, Gcd};

/// Hears what the stage finds.
pub trait Report {
    /// Newly separated parts, what is left, and the degree up to which that has no factor.
    fn separated(&mut self, parts: Vec<Part>, rest: &Terms, cleared: usize) -> Result<()>;

    /// The steps that a later run could go on from.
    fn stepped(&mut self, _steps: KnownSteps) {}

    /// No part is due for a while, so this is the time to save those steps.
    fn paused(&mut self) -> Result<()> {
        Ok(())
    }

    /// How much of the work on the degree pattern is done.
    fn advanced(&mut self, _hundredths: usize) {}

    /// The degrees of all factors that are left. True if the factors themselves are not wanted.
    fn accepts_degrees(&mut self, _degrees: &[usize]) -> bool {
        false
    }
}

impl Report for Vec<Part> {
    fn separated(&mut self, parts: Vec<Part>, _: &Terms, _: usize) -> Result<()> {
        self.extend(parts);
        Ok(())
    }
}

/// The factors of one degree that were taken out.
#[derive(Clone, Copy)]
pub struct Removal {
    pub degree: usize,
    /// The degree of their product.
    pub total: usize,
}

pub struct Rest<'a> {
    ring: &'a dyn FieldRing,
    context: &'a Context,
    /// Monic and square-free, with no factor of degree `cleared` or less.
    poly: Polynomial,
    cleared: usize,
    limit: usize,
    /// The intervals since the last gcd.
    pending: Vec<Interval>,
    removals: Vec<Removal>,
    pub report: &'a mut dyn Report,
}

impl<'a> Rest<'a> {
    /// For a scan of the degrees above `cleared`, at least up to `limit`.
    pub fn new(
        ring: &'a dyn FieldRing,
        poly: Polynomial,
        (cleared, limit): (usize, usize),
        context: &'a Context,
        report: &'a mut dyn Report,
    ) -> Rest<'a> {
        let (pending, removals) = (Vec::new(), Vec::new());
        Rest { ring, context, poly, cleared, limit, pending, removals, report }
    }

    pub fn poly(&self) -> &Polynomial {
        &self.poly
    }

    pub fn degree(&self) -> usize {
        self.ring.degree(&self.poly)
    }

    pub fn cleared(&self) -> usize {
        self.cleared
    }

    /// The last degree to be scanned: above half of its own, it has at most one factor.
    pub fn bound(&self) -> usize {
        self.limit.min(self.degree() / 2)
    }

    pub fn is_open(&self) -> bool {
        self.cleared < self.bound()
    }

    /// For steps that are taken by this `modulus`.
    pub fn outlook<'m>(&self, modulus: &'m Modulus) -> Outlook<'m> {
        let (degree, cleared, bound) = (self.degree(), self.cleared, self.bound());
        Outlook { costs: &modulus.costs, budget: self.context.budget(), degree, cleared, bound }
    }

    pub fn has_pending(&self) -> bool {
        !self.pending.is_empty()
    }

    /// Whether the next gcd is sure to end the scan.
    pub fn is_covered(&self) -> bool {
        self.pending.iter().any(|(degree, product)| *degree >= self.bound() || product.is_zero())
    }

    /// What has been taken out since this was last asked.
    pub fn take_removals(&mut self) -> Vec<Removal> {
        std::mem::take(&mut self.removals)
    }

    /// Adds consecutive intervals, but for those that are cleared already.
    pub fn collect(&mut self, intervals: impl IntoIterator<Item = Interval>) {
        let cleared = self.cleared;
        self.pending.extend(intervals.into_iter().filter(|interval| interval.0 > cleared));
    }

    /// Takes out the factors that the pending intervals hold, by one gcd, and reports them by
    /// degree.
    pub fn divide_out(&mut self, modulus: &Modulus, term: Term) -> Result<()> {
        let (context, mut intervals) = (self.context, std::mem::take(&mut self.pending));
        bisection::multiply_by_halves(modulus, &mut intervals, context)?;
        let (reached, product) = &intervals[intervals.len() - 1];
        let (found, lowest) = (self.take_common(product)?, self.cleared + 1);
        let parts = bisection::separate_degrees(modulus, found, lowest, &intervals, term, context)?;
        self.cleared = *reached;
        self.hand_over(parts)
    }

    /// The same for the factors of some scattered `degrees`. These ascend, and with each one they
    /// hold its divisors that are not cleared.
    pub fn divide_out_degrees(
        &mut self,
        modulus: &Modulus,
        degrees: &[usize],
        term: Term,
    ) -> Result<()> {
        // The term of a degree stands for those of its divisors.
        let is_maximal = |&&degree: &&usize| {
            let mut multiples = (2 * degree..=degrees[degrees.len() - 1]).step_by(degree);
            multiples.all(|multiple| degrees.binary_search(&multiple).is_err())
        };
        let maximal: Vec<usize> = degrees.iter().filter(is_maximal).copied().collect();
        let found = self.take_common(&self.product_of_terms(modulus, &maximal, term)?)?;
        match bisection::separate_among(modulus, found, degrees, term, self.context)? {
            parts if parts.is_empty() => Ok(()),
            parts => self.hand_over(parts),
        }
    }

    /// The total degree of the factors whose degrees divide one of these. They stay where they are.
    pub fn degree_among(&self, modulus: &Modulus, degrees: &[usize], term: Term) -> Result<usize> {
        let product = self.product_of_terms(modulus, degrees, term)?;
        Ok(self.ring.degree(&self.ring.gcd(&self.poly, &product, self.context)?))
    }

    fn product_of_terms(
        &self,
        modulus: &Modulus,
        degrees: &[usize],
        term: Term,
    ) -> Result<Polynomial> {
        degrees.iter().try_fold(self.ring.one().to_poly(), |product, &degree| {
            self.context.check().map(|()| modulus.mul(&product, &term(degree)))
        })
    }

    /// Divides by the gcd with `product`, and returns that.
    fn take_common(&mut self, product: &Terms) -> Result<Polynomial> {
        let found = self.ring.gcd(&self.poly, product, self.context)?;
        if self.ring.degree(&found) > 0 {
            self.poly = self.ring.quotient(&self.poly, &found);
        }
        Ok(found)
    }

    fn hand_over(&mut self, parts: Vec<Part>) -> Result<()> {
        for &(ref part, degree) in &parts {
            let total = self.ring.degree(part);
            if total % degree != 0 {
                return Err(forgery());
            }
            self.removals.push(Removal { degree, total });
        }
        self.report.separated(parts, &self.poly, self.cleared)
    }

    /// Reports what is left as irreducible, if it is too short for two factors.
    pub fn finish(self) -> Result<()> {
        match self.degree() > 0 && self.cleared >= self.degree() / 2 {
            true => self.finish_as_irreducible(),
            false => Ok(()),
        }
    }

    pub fn finish_as_irreducible(self) -> Result<()> {
        let degree = self.degree();
        self.report.separated(vec![(self.poly, degree)], self.ring.one(), degree)
    }

    /// Reports what is left, whose factors have these `degrees`. They ascend, without repeats.
    pub fn finish_by_degrees(self, modulus: &Modulus, degrees: &[usize], term: Term) -> Result<()> {
        let (ring, degree) = (self.ring, self.degree());
        let parts = bisection::separate_among(modulus, self.poly, degrees, term, self.context)?;
        let is_listed = |(part, each): &Part| {
            degrees.binary_search(each).is_ok() && ring.degree(part) % each == 0
        };
        match parts.iter().all(is_listed) {
            true => self.report.separated(parts, ring.one(), degree),
            false => Err(forgery()),
        }
    }
}
