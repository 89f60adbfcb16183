//! A divisor M of C, the product of the 1 - t^d over the degrees d of the factors, and what it tells.

use crate::factor::pieces::forgery;
use crate::factor::stages::rest::Removal;
use crate::factor::stages::Sequence;
use crate::ring::weights::wrapped;
use crate::ring::{Elem, FieldRing, Operations, Polynomial, RingRef, Terms};
use crate::runtime::{Context, Result};
use crate::strategy::tuning;
use crate::univariate::matrix::{shortest_recurrences, Recurrences};
use crate::univariate::quotient::Modulus;
use crate::univariate::series::{shortest_recurrence, valuation};
use crate::univariate::{Division, Gcd};
use std::ops::RangeInclusive;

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
        if self.whole > 0 && !removals.is_empty() {
            let each = |&Removal { degree, total }: &Removal| {
                std::iter::repeat_n(degree, self.width.min(total / degree))
            };
            let gone = times_binomials(ring, ring.one().to_poly(), removals.iter().flat_map(each));
            self.poly = ring.quotient(&self.poly, &ring.gcd(&self.poly, &gone, context)?);
        }
        Ok(())
    }

    /// The `wanted` d for which M has all of 1 - t^d, but for some short cyclotomic factors. They are the
    /// degrees of the factors and their divisors, unless f has a symmetry or M has bad luck.
    pub fn periods(&self, wanted: RangeInclusive<usize>, context: &Context) -> Result<Vec<usize>> {
        let (ring, mut periods) = (&*self.ring, Vec::new());
        let filled = times_binomials(ring, self.poly.clone(), 1..=tuning::FILLED_ORDERS);
        // The first terms of the remainder modulo 1 - t^d rule out nearly every d.
        let starts_with_zeros = |d: usize| {
            let (mut sum, terms) = (Polynomial::ZERO, tuning::LOOK_MARGIN.min(d));
            for start in (0..ring.len(&filled)).step_by(d) {
                ring.add_at(&mut sum, &ring.slice(&filled, start..start + terms), 0);
            }
            sum.is_zero()
        };
        for d in wanted.take_while(|&d| d < ring.len(&filled)) {
            context.check()?;
            if starts_with_zeros(d) && wrapped(ring, filled.clone(), d).is_zero() {
                periods.push(d);
            }
        }
        Ok(periods)
    }

    /// Each period times each power of p from the first on. As 1 - t^(pd) is (1 - t^d)^p, these are the
    /// degrees of which M has lost repeated roots.
    pub fn multiplied_periods(&self, context: &Context) -> Result<Vec<usize>> {
        let p = self.ring.facts().characteristic.to_usize().unwrap_or(usize::MAX);
        let times_p = |d: &usize| d.checked_mul(p).filter(|&multiple| multiple <= self.whole);
        // The periods of a short M all come from the factors that are put back.
        let last =
            if self.ring.degree(&self.poly) > tuning::FILLED_ORDERS { self.whole / p } else { 0 };
        let periods = self.periods(tuning::FILLED_ORDERS + 1..=last, context)?;
        Ok(periods.iter().flat_map(|d| std::iter::successors(times_p(d), times_p)).collect())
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

    /// Divisors of the degrees of some factors, probably, where a symmetry hides their periods.
    ///
    /// M is a product of a few binomials and their inverses, over a short cofactor. So 1 / M starts
    /// with that cofactor, and then has a long gap.
    pub fn suggestions(&self, cleared: usize, context: &Context) -> Result<Vec<usize>> {
        let (ring, len) = (&*self.ring, tuning::CHANCE_DEFECT * (cleared + 1));
        let inverse = ring.series_inverse(&self.poly, len);
        let Some(gap) = longest_gap(ring, &inverse, len) else { return Ok(Vec::new()) };
        let cofactor = ring.slice(&inverse, 0..gap);
        let product = ring.mul_window(&self.poly, &cofactor, 0..self.whole + 1);
        self.binomial_degrees(product, cleared, context)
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

/// `a` times each 1 - t^d.
fn times_binomials(
    ring: &dyn FieldRing,
    a: Polynomial,
    degrees: impl Iterator<Item = usize>,
) -> Polynomial {
    degrees.fold(a, |a, d| {
        let mut product = a.clone();
        ring.sub_at(&mut product, &a, d);
        product
    })
}

/// Where the first of the longest runs of zeros starts, among the first `len` coefficients of `a`, if it
/// is too long for chance. The constant term is not zero.
fn longest_gap(ring: &dyn FieldRing, a: &Terms, len: usize) -> Option<usize> {
    let zeros = ring.zero_places(a, len);
    let gaps = zeros.chunk_by(|place, next| place + 1 == *next);
    gaps.rev()
        .max_by_key(|gap| gap.len())
        .filter(|gap| gap.len() >= tuning::LOOK_MARGIN.min(len / 2))
        .map(|gap| gap[0])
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
