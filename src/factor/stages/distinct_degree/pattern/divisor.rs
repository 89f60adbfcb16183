//! A divisor M of C, the product of the 1 - t^d over the degrees d of the factors, and what it tells.

use crate::factor::pieces::forgery;
use crate::factor::stages::rest::Removal;
use crate::factor::stages::Sequence;
use crate::numbers::divisors;
use crate::ring::{Elem, FieldRing, Operations, Polynomial, RingRef, Terms};
use crate::runtime::{Context, Result};
use crate::strategy::tuning;
use crate::univariate::quotient::Modulus;
use crate::univariate::series::{shortest_recurrence, valuation};
use crate::univariate::{Division, Gcd};
use std::collections::BTreeSet;

pub struct Divisor {
    ring: RingRef,
    /// Its constant term is not zero. It also divides the lcm of the 1 - t^d.
    poly: Polynomial,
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
        let forward = ring.slice(&traces.terms, 0..reach + 1);
        let mut both_ways = ring.reverse(&forward, reach + 1);
        ring.add_at(&mut both_ways, &ring.above(&forward, 1), reach + 1);
        let poly = shortest_recurrence(&*ring, &both_ways, 2 * reach + 1, context)?;
        let degree = ring.degree(&poly);
        if degree > whole || ring.coeff(&poly, 0).is_zero() {
            return Ok(Divisor {
                poly: ring.one().to_poly(),
                ring,
                whole,
                evidence: Evidence::None,
            });
        }
        // C is a recurrence too. Two that agree on as many terms as their degrees sum to always do.
        let evidence = match degree {
            _ if degree + whole <= 2 * reach + 1 => Evidence::Certain,
            _ if degree + tuning::LOOK_MARGIN <= reach => Evidence::Likely,
            _ => Evidence::None,
        };
        Ok(Divisor { ring, poly, whole, evidence })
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
        for Removal { degree, .. } in removals.iter().filter(|_| self.whole > 0) {
            let binomial = ring.sub(&ring.monomial(*degree), ring.one());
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
        let degrees = binomial_degrees(ring, characteristic, self.whole + 1, most, context)?;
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
        let cofactor = ring.slice(&inverse, 0..longest_gap(ring, &inverse, len));
        let product = ring.mul_window(&self.poly, &cofactor, 0..self.whole + 1);
        let shown = binomial_degrees(ring, product, self.whole + 1, cleared, context)?;
        let related = shown.into_iter().flat_map(|degree| divisors(multiple * degree));
        let possible = related.filter(|degree| (cleared + 1..=self.whole).contains(degree));
        Ok(Vec::from_iter(BTreeSet::from_iter(possible)))
    }
}

/// Where the first of the longest runs of zeros starts, among the first `len` coefficients of `a`.
/// Its constant term is not zero.
fn longest_gap(ring: &dyn FieldRing, a: &Terms, len: usize) -> usize {
    let zeros = ring.zero_places(a, len);
    let gaps = zeros.chunk_by(|place, next| place + 1 == *next);
    gaps.rev().max_by_key(|gap| gap.len()).map_or(len, |gap| gap[0])
}

/// A series with the constant term 1 is a product of binomials 1 + c t^d with distinct d, in one
/// way. These are the least d, up to `most` of them, modulo t^`len`.
fn binomial_degrees(
    ring: &dyn FieldRing,
    mut series: Polynomial,
    len: usize,
    most: usize,
    context: &Context,
) -> Result<Vec<usize>> {
    let mut degrees = Vec::new();
    while ring.degree(&series) > 0 && degrees.len() < most {
        context.check()?;
        let lowest = degrees.last().map_or(1, |last| last + 1);
        let degree = lowest + valuation(ring, &ring.above(&series, lowest));
        let c = ring.coeff(&series, degree);
        divide_by_binomial(ring, &mut series, (&c, degree), len);
        degrees.push(degree);
    }
    Ok(degrees)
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
