//! What a distinct-degree scan has not separated yet.

use super::bisection::{self, Interval};
use crate::factor::pieces::Part;
use crate::ring::{FieldRing, Operations, Polynomial, Terms};
use crate::runtime::{Context, Result};
use crate::univariate::quotient::Modulus;
use crate::univariate::{Division, Gcd};

/// Receives newly separated parts, what is left, and the degree up to which that has no factor.
pub type Report<'a> = dyn FnMut(Vec<Part>, &Terms, usize) -> Result<()> + 'a;

pub struct Rest<'a> {
    ring: &'a dyn FieldRing,
    context: &'a Context,
    /// Monic and square-free, with no factor of degree `cleared` or less.
    poly: Polynomial,
    cleared: usize,
    limit: usize,
    /// The intervals since the last gcd.
    pending: Vec<Interval>,
    report: &'a mut Report<'a>,
}

impl<'a> Rest<'a> {
    /// For a scan of the degrees above `cleared`, at least up to `limit`.
    pub fn new(
        ring: &'a dyn FieldRing,
        poly: Polynomial,
        (cleared, limit): (usize, usize),
        context: &'a Context,
        report: &'a mut Report<'a>,
    ) -> Rest<'a> {
        Rest { ring, context, poly, cleared, limit, pending: Vec::new(), report }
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

    pub fn has_pending(&self) -> bool {
        !self.pending.is_empty()
    }

    /// Whether the next gcd is sure to end the scan.
    pub fn is_covered(&self) -> bool {
        self.pending.iter().any(|(degree, product)| *degree >= self.bound() || product.is_zero())
    }

    /// Adds consecutive intervals, but for those that are cleared already.
    pub fn collect(&mut self, intervals: impl IntoIterator<Item = Interval>) {
        let cleared = self.cleared;
        self.pending.extend(intervals.into_iter().filter(|interval| interval.0 > cleared));
    }

    /// Takes out the factors that the pending intervals hold, by one gcd, and reports them by
    /// degree. `term` is one degree's own factor of its interval's product.
    pub fn divide_out(
        &mut self,
        modulus: &Modulus,
        term: &(dyn Fn(usize) -> Polynomial + Sync),
    ) -> Result<()> {
        let (ring, context, mut intervals) =
            (self.ring, self.context, std::mem::take(&mut self.pending));
        bisection::multiply_by_halves(modulus, &mut intervals, context)?;
        let (reached, product) = &intervals[intervals.len() - 1];
        let found = ring.gcd(&self.poly, product, context)?;
        if ring.degree(&found) > 0 {
            self.poly = ring.quotient(&self.poly, &found);
        }
        let parts = bisection::separate_degrees(
            modulus,
            found,
            self.cleared + 1,
            &intervals,
            term,
            context,
        )?;
        self.cleared = *reached;
        (self.report)(parts, &self.poly, self.cleared)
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
        (self.report)(vec![(self.poly, degree)], self.ring.one(), degree)
    }
}
