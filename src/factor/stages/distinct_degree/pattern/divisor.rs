//! A divisor M of C, the product of the 1 - t^d over the degrees d of the factors, and what it tells.

use crate::factor::pieces::forgery;
use crate::factor::stages::rest::Removal;
use crate::factor::stages::Sequence;
use crate::numbers::divisors;
use crate::ring::{Elem, FieldRing, Operations, Polynomial, RingRef, Terms};
use crate::runtime::{Context, Result};
use crate::strategy::tuning;
use crate::univariate::matrix::{shortest_recurrences, Recurrences};
use crate::univariate::quotient::Modulus;
use crate::univariate::series::{shortest_recurrence, valuation};
use crate::univariate::{Division, Gcd};
use std::collections::BTreeSet;

pub struct Divisor {
    ring: RingRef,
    /// Its constant term is not zero. It also divides the product of the `width` largest invariant
    /// factors of the Frobenius map: for width 1, the lcm of the 1 - t^d.
    poly: Polynomial,
    /// Below the characteristic.
    width: usize,
    /// The degree of C.
    whole: usize,
    evidence: Evidence,
}

/// For its being a divisor at all.
#[derive(Clone, Copy, PartialEq)]
enum Evidence {
    None,
    Likely,
    Certain,
}

impl Divisor {
    /// The shortest recurrence of u_(-r), ..., u_r, for the traces u_0, ..., u_r modulo a polynomial
    /// of degree `whole`.
    pub fn of_traces(
        modulus: &Modulus,
        traces: &Sequence,
        whole: usize,
        context: &Context,
    ) -> Result<Divisor> {
        let (ring, reach) = (modulus.shared_ring().clone(), whole.min(traces.len - 1));
        let (width, len) = (traces.width, 2 * reach + 1);
        let entry = |row, column| traces.both_ways(&*ring, (row, column), reach);
        let Recurrences { determinant: poly, degree, gap } = if width == 1 {
            let poly = shortest_recurrence(&*ring, &entry(0, 0), len, context)?;
            let degree = ring.degree(&poly);
            Recurrences { determinant: poly, degree, gap: (len + 1).saturating_sub(2 * degree) }
        } else {
            let row = |row| (0..width).map(|column| entry(row, column)).collect();
            shortest_recurrences(&*ring, &(0..width).map(row).collect::<Vec<_>>(), len, context)?
        };
        // The true recurrences have degrees that sum to `whole` at most. If they were not these, one
        // of them would be longer by the gap.
        let evidence = match whole.checked_sub(degree) {
            _ if ring.degree(&poly) != degree || ring.coeff(&poly, 0).is_zero() => Evidence::None,
            Some(defect) if gap > defect => Evidence::Certain,
            Some(_) if gap > 2 * tuning::LOOK_MARGIN => Evidence::Likely,
            _ => Evidence::None,
        };
        let poly = if evidence == Evidence::None { ring.one().to_poly() } else { poly };
        Ok(Divisor { ring, poly, width, whole, evidence })
    }

    pub fn is_plausible(&self) -> bool {
        self.evidence != Evidence::None
    }

    /// The degree of C / M, if M is certain.
    pub fn defect(&self) -> Option<usize> {
        let defect = self.whole.checked_sub(self.ring.degree(&self.poly));
        defect.filter(|_| self.evidence == Evidence::Certain)
    }

    /// Becomes a divisor for the factors that are left. Its defect does not grow.
    pub fn forget(&mut self, removals: &[Removal], context: &Context) -> Result<()> {
        let ring = &*self.ring;
        self.whole -= removals.iter().map(|removal| removal.total).sum::<usize>();
        for &Removal { degree, total } in removals.iter().filter(|_| self.whole > 0) {
            let binomial = ring.sub(&ring.monomial(degree), ring.one());
            let binomial = ring.pow(&binomial, self.width.min(total / degree));
            self.poly = ring.quotient(&self.poly, &ring.gcd(&self.poly, &binomial, context)?);
        }
        Ok(())
    }

    /// The degrees of the factors, ascending. All are above `cleared`, which the defect is not.
    pub fn proven_degrees(&self, cleared: usize, context: &Context) -> Result<Vec<usize>> {
        let (ring, defect) = (&*self.ring, self.defect().ok_or_else(forgery)?);
        // C is 1 modulo t^(cleared + 1), and so up to the last term of C / M.
        let characteristic = ring.mul(&self.poly, &ring.series_inverse(&self.poly, defect + 1));
        let most = self.whole / (cleared + 1);
        let degrees = self.binomial_degrees(characteristic, most, context)?;
        let is_whole =
            degrees.iter().map(|&degree| degree as u64).sum::<u64>() == self.whole as u64;
        (is_whole && degrees[0] > cleared).then_some(degrees).ok_or_else(forgery)
    }

    /// Degrees above `cleared` that some factors probably have, ascending: the divisors of this
    /// `multiple` of each degree that shows.
    ///
    /// M is a product of a few binomials and their inverses, over a short cofactor. So 1 / M starts
    /// with that cofactor, and then has a long gap.
    pub fn suggestions(
        &self,
        cleared: usize,
        multiple: usize,
        context: &Context,
    ) -> Result<Vec<usize>> {
        let (ring, len) = (&*self.ring, tuning::CHANCE_DEFECT * (cleared + 1));
        let inverse = ring.series_inverse(&self.poly, len);
        let Some(gap) = longest_gap(ring, &inverse, len) else { return Ok(Vec::new()) };
        let cofactor = ring.slice(&inverse, 0..gap);
        let product = ring.mul_window(&self.poly, &cofactor, 0..self.whole + 1);
        let shown = self.binomial_degrees(product, cleared, context)?;
        let related = shown.into_iter().flat_map(|degree| divisors(multiple * degree));
        let possible = related.filter(|degree| (cleared + 1..=self.whole).contains(degree));
        Ok(Vec::from_iter(BTreeSet::from_iter(possible)))
    }

    /// Writes a `series` with the constant term 1 as a product of binomials 1 + c t^d, as far as C's
    /// degree. These are the first `most` of the d. A term -k t^d is read as k factors 1 - t^d, for
    /// k up to the width.
    fn binomial_degrees(
        &self,
        mut series: Polynomial,
        most: usize,
        context: &Context,
    ) -> Result<Vec<usize>> {
        let (ring, mut degrees) = (&*self.ring, Vec::new());
        let minus = |k: usize| ring.neg_elem(&ring.integer(k as u64));
        while ring.degree(&series) > 0 && degrees.len() < most {
            context.check()?;
            let lowest = degrees.last().copied().unwrap_or(1);
            let degree = lowest + valuation(ring, &ring.above(&series, lowest));
            let c = ring.coeff(&series, degree);
            let c = if (1..=self.width).any(|k| minus(k) == c) { minus(1) } else { c };
            divide_by_binomial(ring, &mut series, (&c, degree), self.whole + 1);
            degrees.push(degree);
        }
        Ok(degrees)
    }
}

/// Where the first of the longest runs of zeros starts, among the first `len` coefficients of `a`.
/// Its constant term is not zero.
fn longest_gap(ring: &dyn FieldRing, a: &Terms, len: usize) -> Option<usize> {
    let zeros = ring.zero_places(a, len);
    let gaps = zeros.chunk_by(|place, next| place + 1 == *next);
    gaps.rev().max_by_key(|gap| gap.len()).map(|gap| gap[0])
}

/// By 1 + c t^`degree`, modulo t^`len`. Each block of that many terms corrects the next.
fn divide_by_binomial(
    ring: &dyn FieldRing,
    series: &mut Polynomial,
    (c, degree): (&Elem, usize),
    len: usize,
) {
    for start in (degree..len).step_by(degree) {
        let block = ring.slice(series, start - degree..start.min(len - degree));
        ring.sub_at(series, &ring.mul(&block, c), start);
    }
}
