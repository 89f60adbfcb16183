//! Short polynomials in x and y, one in each lane, by the quadratic methods.
//!
//! A *stack* is a polynomial in one variable for each lane: a run with the lanes of one coefficient
//! after those of another. Its last coefficient is not zero in every lane.

use super::{Planar, Plane};
use crate::ring::native::MOST_SUMMANDS;
use crate::ring::runs::{Run, Runs};
use crate::ring::{Elem, Operations, Polynomial};
use crate::runtime::Result;
use crate::strategy::multivariate::STACKED_SIDE;
use std::ops::Range;

/// Of two stacks that are multiplied, one has at most `MOST_SUMMANDS` terms.
#[derive(Clone, Copy)]
pub struct Stacks<'a> {
    pub plane: Plane<'a>,
    pub runs: &'a Runs<'a>,
}

const _: () = assert!(STACKED_SIDE <= MOST_SUMMANDS);

impl Stacks<'_> {
    fn lanes(self) -> usize {
        self.runs.stacked_lanes()
    }

    /// The stack of these coefficients.
    pub fn trimmed(self, mut a: Run) -> Run {
        let len = self.runs.used_len(&a).next_multiple_of(self.lanes());
        self.runs.resize(&mut a, len);
        a
    }

    fn sum_of_products(self, pairs: &[[&Run; 2]], window: Range<usize>) -> Run {
        self.trimmed(self.runs.stacked_products(pairs, window))
    }

    fn one(self) -> Run {
        self.runs.ones(self.lanes())
    }

    fn negated(self, a: &Run) -> Run {
        let mut negative = Run::default();
        self.runs.sub(&mut negative, a);
        negative
    }

    /// The coefficients of `a` at these `degrees`, one after another.
    fn picked(self, a: &Run, degrees: impl Iterator<Item = usize>) -> Run {
        self.joined(degrees.map(|degree| (a, degree)))
    }

    /// The same from several stacks.
    fn joined<'r>(self, sources: impl Iterator<Item = (&'r Run, usize)>) -> Run {
        let (lanes, mut all) = (self.lanes(), Run::default());
        sources.for_each(|(a, i)| self.runs.extend(&mut all, a, i * lanes..(i + 1) * lanes));
        self.trimmed(all)
    }

    /// The s and the constant c of s `a` = c modulo the `modulus`, by Euclid's algorithm without divisions.
    /// That holds in every lane, but c may be zero in one whose remainders fall faster than the others'.
    fn scaled_inverse(self, a: &Run, modulus: &Run) -> [Run; 2] {
        let (mut longer, mut shorter) =
            ([modulus.clone(), Run::default()], [a.clone(), self.one()]);
        while self.len(&shorter[0]) > 1 {
            let (len, lead) = (self.len(&shorter[0]), self.top(&shorter[0]));
            while let Some(gap) = self.len(&longer[0]).checked_sub(len) {
                let mut term = self.runs.zeros(gap * self.lanes());
                self.runs.extend(&mut term, &self.negated(&self.top(&longer[0])), 0..self.lanes());
                let pairs = [0, 1].map(|i| [[&longer[i], &lead], [&shorter[i], &term]]);
                longer = pairs.map(|pairs| self.sum_of_products(&pairs, 0..usize::MAX));
            }
            std::mem::swap(&mut longer, &mut shorter);
        }
        let [constant, cofactor] = shorter;
        [cofactor, constant]
    }

    /// That `lane` of `a` is zero so far.
    fn set_lane(self, a: &mut Run, lane: usize, own: &Polynomial) {
        let (runs, lanes, own) = (self.runs, self.lanes(), self.runs.of_poly(own));
        runs.resize(a, self.len(a).max(runs.len(&own)) * lanes);
        runs.put(a, &own, (0..runs.len(&own)).map(|i| (i * lanes + lane, i)));
    }

    fn top(self, a: &Run) -> Run {
        self.coefficient(a, self.len(a) - 1)
    }

    fn has_term_in(self, a: &Run, degree: usize, lane: usize) -> bool {
        degree < self.len(a) && !self.runs.is_zero(a, degree * self.lanes() + lane)
    }
}

impl Planar for Stacks<'_> {
    type Poly = Run;

    fn plane(&self) -> Plane<'_> {
        self.plane
    }

    fn lane(self, a: &Run, lane: usize) -> Polynomial {
        let places = (lane..self.runs.len(a)).step_by(self.lanes());
        self.runs.poly(&self.runs.pick(a, places), 0..self.len(a))
    }

    fn by_lanes(self, each: impl Fn(usize) -> Result<Polynomial>) -> Result<Run> {
        let mut all = Run::default();
        for lane in 0..self.lanes() {
            self.set_lane(&mut all, lane, &each(lane)?);
        }
        Ok(all)
    }

    fn len(self, a: &Run) -> usize {
        self.runs.len(a) / self.lanes()
    }

    fn slice(self, a: &Run, window: Range<usize>) -> Run {
        let [start, end] = [window.start, window.end].map(|i| i.min(self.len(a)) * self.lanes());
        let mut part = Run::default();
        self.runs.extend(&mut part, a, start..end);
        self.trimmed(part)
    }

    fn sub(self, a: &mut Run, b: &Run) {
        self.runs.sub(a, b);
        *a = self.trimmed(std::mem::take(a));
    }

    fn mul_window(self, a: &Run, b: &Run, window: Range<usize>) -> Run {
        self.sum_of_products(&[[a, b]], window)
    }

    fn has_term(self, a: &Run, degree: usize) -> bool {
        (0..self.lanes()).all(|lane| self.has_term_in(a, degree, lane))
    }

    /// With u the inverse of the constant term, the later terms are those of (1 - u a) times the earlier.
    fn series_inverse(self, a: &Run, len: usize) -> Run {
        let mut inverse = self.runs.inverses(self.plane.ring, &self.coefficient(a, 0));
        if len > 1 && self.len(a) > 1 {
            let tail = self.mul_window(a, &self.negated(&inverse), 1..len);
            for k in 0..len - 1 {
                let next = self.mul_window(&tail, &inverse, k..k + 1);
                self.runs.extend(&mut inverse, &next, 0..self.lanes());
            }
        }
        self.trimmed(inverse)
    }

    fn reciprocal(self, b: &Run, len: usize) -> Run {
        let reversed = self.picked(b, (0..self.len(b)).rev());
        self.picked(&self.series_inverse(&reversed, len), (0..len).rev())
    }

    fn exact_quotient(self, a: &Run, b: &Run) -> Option<Run> {
        let len = self.len(a).checked_sub(self.len(b))? + 1;
        let quotient = self.mul_window(a, &self.reciprocal(b, len), self.len(a) - 1..usize::MAX);
        (self.times(&quotient, b) == *a).then_some(quotient)
    }

    fn inverse_modulo(self, a: &Run, modulus: &Run) -> Result<Option<Run>> {
        let [cofactor, constant] = self.scaled_inverse(a, modulus);
        let mut inverse = self.times(&cofactor, &self.runs.inverses(self.plane.ring, &constant));
        for lane in (0..self.lanes()).filter(|&lane| !self.has_term_in(&constant, 0, lane)) {
            let [a, modulus] = [a, modulus].map(|stack| self.lane(stack, lane));
            let Some(own) = self.plane.inverse_modulo(&a, &modulus)? else { return Ok(None) };
            self.set_lane(&mut inverse, lane, &own);
        }
        Ok(Some(inverse))
    }

    fn lead(self, rows: &[Run]) -> Run {
        self.joined(rows.iter().map(|row| (row, self.len(&rows[0]) - 1)))
    }

    fn scaled(self, rows: &[Run], series: &Run, count: usize) -> Vec<Run> {
        let constants: Vec<Run> =
            (0..self.len(series).min(count)).map(|k| self.coefficient(series, k)).collect();
        let row = |k: usize| {
            let pairs = constants.iter().zip((0..=k).rev());
            let pairs: Vec<_> = pairs.filter_map(|(c, i)| Some([c, rows.get(i)?])).collect();
            self.sum_of_products(&pairs, 0..usize::MAX)
        };
        (0..count.min((rows.len() + constants.len()).saturating_sub(1))).map(row).collect()
    }

    fn shifted(self, mut rows: Vec<Run>, a: &Elem) -> Vec<Run> {
        let is_up = a == self.plane.ring.one();
        self.plane.shift_by_rows(&mut rows, a, |target, source, _| match is_up {
            true => self.runs.add(target, source),
            false => self.runs.sub(target, source),
        });
        rows.into_iter().map(|row| self.trimmed(row)).collect()
    }

    fn next_row(self, [left, right]: &[Vec<Run>; 2], _: &mut Vec<Run>, _: usize) -> Run {
        let pairs = left[1..].iter().zip(right.iter().rev()).map(|(l, r)| [l, r]);
        self.sum_of_products(&pairs.collect::<Vec<_>>(), 0..usize::MAX)
    }
}
