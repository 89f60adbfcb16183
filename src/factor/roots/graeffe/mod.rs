//! Roots in a prime field by the tangent Graeffe method (Grenet, van der Hoeven and Lecerf).
//!
//! Let p - 1 = r s. Graeffe steps raise the roots of a random shift of f to the power r, which puts
//! those in the field, and no others, into the group of order s. There they are found by evaluation
//! everywhere, or by more steps and a gcd. A tangent that is carried along then leads from each
//! simple root back to the original. Neither way needs x^p modulo f. Where the steps are dear, they
//! are first taken without the tangent, in the hope that the roots are few: see `climbing`.

mod climbing;
mod evaluation;
mod odd_steps;
mod powering;
mod steps;
#[cfg(test)]
mod tests;

use crate::factor::stages::characters::Wanted;
use crate::ring::weights::euler_derivative;
use crate::ring::{Elem, FieldOperations, FieldRing, Operations, Polynomial, RingRef, Terms};
use crate::runtime::{parallel, Context, Random, Result};
use crate::strategy::splitting::graeffe::{Ending, Known, Problem, Round};
use crate::strategy::tuning::graeffe::{POOR_ROUNDS, SPARSE_TERMS};
use crate::univariate::evaluation::taylor_shift;
use crate::univariate::Division;
use crate::univariate::ProductTree;
use steps::Fraction;

/// Simple roots, or any where only one is wanted.
#[derive(Default)]
pub struct Found {
    pub roots: Vec<Elem>,
    /// Whether there is no other root.
    pub is_complete: bool,
}

pub struct Search<'a> {
    pub ring: &'a RingRef,
    pub context: &'a Context,
    pub wanted: Wanted,
    /// Sees the share of a round that is done.
    pub watch: &'a (dyn Fn(f64) + Sync),
}

impl Search<'_> {
    /// Adds to `roots` as many simple ones of the monic `f` as come cheaply, and returns whether
    /// there is no other. Unless so, they are divided out of `f`, even if it fails.
    pub fn take_roots(
        &self,
        f: &mut Polynomial,
        known: Known,
        roots: &mut Vec<Elem>,
        random: &mut Random,
    ) -> Result<bool> {
        let (ring, mut poor_rounds) = (&**self.ring, 0);
        let mut likely = known;
        while let Some(round) =
            self.plan(f, likely).or_else(|| (likely != known).then(|| self.plan(f, known))?)
        {
            let found = self.run(f, &round, random)?;
            let (count, degree) = (found.roots.len(), ring.degree(f));
            // Only a forged checkpoint gives an f that should split, and does not.
            if found.is_complete && (known != Known::Split || count == degree) {
                roots.extend(found.roots);
                return Ok(true);
            }
            let factors: Vec<Polynomial> = found.roots.iter().map(|a| ring.linear(a)).collect();
            *f = ring.quotient(f, &ring.product(&factors));
            roots.extend(found.roots);
            // Any round serves any polynomial, so a guess can only cost time.
            likely = if 2 * count > degree { Known::Split } else { known };
            // Roots that meet by chance are parted by the next shift, but repeated ones never.
            poor_rounds += usize::from(4 * count <= degree || round.steps.is_empty());
            if poor_rounds >= if known == Known::Nothing { 1 } else { POOR_ROUNDS } {
                break;
            }
        }
        Ok(false)
    }

    /// The round for `f`, if there is one that beats the other methods.
    pub fn plan(&self, f: &Terms, known: Known) -> Option<Round> {
        let (ring, degree) = (&**self.ring, self.ring.degree(f));
        let is_odd_prime = ring.base().is_none() && !ring.is_characteristic_two();
        if !is_odd_prime || degree < ring.crossovers().graeffe {
            return None;
        }
        let is_sparse = ring.coefficients(f).filter(|c| !c.is_zero()).nth(SPARSE_TERMS).is_none();
        let problem = Problem {
            p: ring.order(),
            degree,
            is_sparse,
            known,
            coefficient_bytes: ring.bytes(1),
            costs: &|len| ring.costs(len),
            crossovers: ring.crossovers(),
            // The caller has set the working memory aside, and a round needs it for nothing else.
            budget: self.context.budget() + ring.working_bytes(degree),
        };
        problem.best_round()
    }

    /// One round on `f`, which was planned for its degree.
    pub fn run(&self, f: &Terms, round: &Round, random: &mut Random) -> Result<Found> {
        let ring = &**self.ring;
        self.context.check()?;
        (self.watch)(0.0);
        if let Some(found) = climbing::roots(self, f, round, random)? {
            return Ok(found);
        }
        let shift = if round.steps.is_empty() { Elem::ZERO } else { ring.random_elem(random) };
        let mut shifted = taylor_shift(ring, f, &shift);
        let zeros = ring.coefficients(&shifted).take_while(|c| c.is_zero()).count();
        shifted = ring.above(&shifted, zeros);
        let mut found = match ring.degree(&shifted) {
            0 => Found { roots: Vec::new(), is_complete: true },
            _ => self.follow(
                &shifted,
                Fraction::logarithmic_derivative(ring, shifted.clone()),
                round,
            )?,
        };
        found.roots.extend((zeros == 1).then_some(Elem::ZERO));
        found.is_complete &= zeros <= 1;
        found.roots.iter_mut().for_each(|root| *root = ring.add_elems(root, &shift));
        Ok(found)
    }

    /// Takes the steps of `round` and its ending, and traces the roots back to `f`, where `fraction` began.
    fn follow(&self, f: &Terms, mut fraction: Fraction, round: &Round) -> Result<Found> {
        for index in 0..round.steps.len() {
            fraction = self.step(&fraction, round, index)?;
        }
        let ending = Search { watch: &|share| (self.watch)(round.share_in_ending(share)), ..*self };
        match &round.ending {
            Ending::Evaluation(blocks) => evaluation::roots(&ending, &fraction, blocks),
            Ending::Powering(order) => powering::roots(&ending, f, fraction, order),
        }
    }

    /// Takes one step of `round`.
    fn step(&self, fraction: &Fraction, round: &Round, index: usize) -> Result<Fraction> {
        self.context.check()?;
        let raised = fraction.raised(&**self.ring, &round.steps[index]);
        (self.watch)(round.share_after(index + 1));
        Ok(raised)
    }
}

/// b A'(b) and U(b), at roots b of the denominator of U / A.
fn slopes_and_tangents(
    ring: &dyn FieldRing,
    fraction: &Fraction,
    points: &[Elem],
) -> Vec<(Elem, Elem)> {
    if points.is_empty() {
        return Vec::new();
    }
    let tree = ProductTree::of_points(ring, points);
    let (slopes, tangents) = parallel::join(
        ring.product_work(1.0, ring.len(&fraction.denominator)),
        || tree.evaluate(ring, &euler_derivative(ring, &fraction.denominator)),
        || tree.evaluate(ring, &fraction.numerator),
    );
    slopes.into_iter().zip(tangents).collect()
}

/// A simple root b of A is the image of b A'(b) / U(b), and a multiple one has no slope.
fn traced_back(ring: &dyn FieldRing, mut pairs: Vec<(Elem, Elem)>) -> Found {
    let count = pairs.len();
    pairs.retain(|(slope, _)| !slope.is_zero());
    let tangents: Vec<Elem> = pairs.iter().map(|(_, tangent)| tangent.clone()).collect();
    let inverses = ring.invert_all(&tangents);
    let roots = pairs.iter().zip(&inverses).map(|(pair, inverse)| ring.mul_elems(&pair.0, inverse));
    Found { roots: roots.collect(), is_complete: pairs.len() == count }
}
