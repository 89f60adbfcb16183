//! Factoring as a list of pieces, each refined until it is irreducible. Between any two steps
//! the pieces multiply to the input, so the work can stop, be saved and go on.

use super::algorithm::{Method, Split};
use super::shortcuts::{conjugates, short};
use super::stages::rest::{Report, Rest};
use super::stages::{equal_degree, squarefree};
use super::{Algorithm, Knowledge, Part, Piece};
use crate::numbers::gcd;
use crate::ring::{Operations, Polynomial, RingRef, Terms};
use crate::runtime::{interrupt, parallel, Context, Error, Progress, Result, Stage};
use crate::strategy::tuning;
use crate::univariate::quotient::Modulus;
use std::ops::RangeInclusive;
use std::sync::Arc;

#[derive(Clone)]
pub struct Pipeline {
    pub ring: RingRef,
    pub pieces: Vec<Piece>,
    pub algorithm: Algorithm,
    /// The degrees of the factors wanted.
    pub degrees: RangeInclusive<usize>,
}

/// Sees the pipeline after each step.
pub type Observer<'a> = dyn FnMut(&Pipeline) -> Result<()> + Send + 'a;

impl Pipeline {
    /// `f` is monic.
    pub fn new(ring: &RingRef, f: Polynomial) -> Pipeline {
        let whole = (ring.degree(&f) > 0).then_some(Piece {
            poly: f,
            multiplicity: 1,
            knowledge: Knowledge::Nothing,
        });
        Pipeline {
            ring: ring.clone(),
            pieces: whole.into_iter().collect(),
            algorithm: Algorithm::Auto,
            degrees: 1..=usize::MAX,
        }
    }

    /// Whether the piece is one of the factors wanted.
    pub fn is_found(&self, piece: &Piece) -> bool {
        let degree = self.ring.degree(&piece.poly);
        piece.knowledge == Knowledge::Degree(degree) && self.degrees.contains(&degree)
    }

    fn is_open(&self, piece: &Piece) -> bool {
        match piece.knowledge {
            Knowledge::Nothing => true,
            Knowledge::DegreesAbove(cleared) => cleared < *self.degrees.end(),
            Knowledge::Degree(degree) => self.degrees.contains(&degree) && !self.is_found(piece),
        }
    }

    pub fn run(&mut self, context: &Context, observer: &mut Observer) -> Result<()> {
        let longest = self.pieces.iter().map(|piece| self.ring.len(&piece.poly)).max().unwrap_or(0);
        let work = self.ring.product_work(tuning::LONGEST_FORK, longest);
        let observer = &mut |pipeline: &Pipeline| interrupt::unwatched(|| observer(pipeline));
        context.run(self.ring.working_bytes(longest), |context| {
            parallel::enter(work, || self.refine(context, observer))
        })
    }

    fn refine(&mut self, context: &Context, observer: &mut Observer) -> Result<()> {
        // Pieces that a step adds go to the end, and a scan splits its own.
        let mut index = 0;
        while index < self.pieces.len() {
            if !self.is_open(&self.pieces[index]) {
                index += 1;
                continue;
            }
            context.check()?;
            let knowledge = self.pieces[index].knowledge;
            match knowledge {
                Knowledge::Nothing => {
                    self.announce(Stage::SquareFree, index, context);
                    let parts = self.first_parts(&self.pieces[index], context)?;
                    if self.pieces.len() == 1 {
                        self.pieces = parts;
                    } else {
                        self.pieces.splice(index..=index, parts);
                    }
                }
                Knowledge::DegreesAbove(cleared) => {
                    self.separate(index, cleared, context, observer)?
                }
                Knowledge::Degree(_) => self.split_from(index, &Polynomial::ZERO, context)?,
            }
            observer(self)?;
        }
        Ok(())
    }

    /// The square-free parts of a piece, or for a tiny one its parts of equal degree.
    fn first_parts(
        &self,
        Piece { poly, multiplicity, .. }: &Piece,
        context: &Context,
    ) -> Result<Vec<Piece>> {
        let is_whole =
            *self.degrees.end() == usize::MAX || self.ring.degree(poly) <= tuning::ALWAYS_WHOLE;
        let is_free = self.algorithm == Algorithm::Auto && is_whole;
        if let Some(parts) =
            is_free.then(|| by_prime_field(&self.ring, poly, usize::MAX, context)).flatten()
        {
            let piece = |(poly, times): Part| {
                let knowledge = Knowledge::Degree(self.ring.degree(&poly));
                Piece { poly, multiplicity: times * multiplicity, knowledge }
            };
            return Ok(parts?.into_iter().map(piece).collect());
        }
        if let Some(parts) =
            is_free.then(|| short::separate(&*self.ring, poly, *multiplicity, context)).flatten()
        {
            return Ok(parts);
        }
        let piece = |(poly, times): Part| Piece {
            poly,
            multiplicity: times * multiplicity,
            knowledge: Knowledge::DegreesAbove(0),
        };
        Ok(squarefree::decompose(&*self.ring, poly, context)?.into_iter().map(piece).collect())
    }

    fn announce(&self, stage: Stage, index: usize, context: &Context) {
        let progress = || {
            let Piece { poly, knowledge, .. } = &self.pieces[index];
            let degree_bound = (self.ring.degree(poly) / 2).min(*self.degrees.end());
            let degree_reached = match *knowledge {
                Knowledge::Nothing => 0,
                Knowledge::DegreesAbove(degree) | Knowledge::Degree(degree) => {
                    degree.min(degree_bound)
                }
            };
            let factors_found = self.pieces.iter().filter(|piece| self.is_found(piece)).count();
            Progress { stage, degree_reached, degree_bound, factors_found }
        };
        context.report(progress);
    }

    /// Separates the square-free piece `index` by degrees, or at once into its factors.
    fn separate(
        &mut self,
        index: usize,
        cleared: usize,
        context: &Context,
        observer: &mut Observer,
    ) -> Result<()> {
        let (ring, algorithm, range) =
            (self.ring.clone(), self.algorithm, (cleared, *self.degrees.end()));
        let Piece { poly, multiplicity, .. } = self.pieces[index].clone();
        if ring.degree(&poly) / 2 <= cleared {
            self.pieces[index].knowledge = Knowledge::Degree(ring.degree(&poly));
            return Ok(());
        }
        let piece = |(poly, degree): Part| Piece {
            poly,
            multiplicity,
            knowledge: Knowledge::Degree(degree),
        };
        let modulus = Arc::new(Modulus::new(&ring, poly));
        let scan = match algorithm.method() {
            Method::ByDegrees(scan, _) => scan,
            Method::AtOnce(factor) => {
                self.announce(Stage::LinearAlgebra, index, context);
                let factors = factor(&ring, &modulus, algorithm, context)?;
                let pieces =
                    factors.iter().map(|factor| piece((factor.clone(), ring.degree(factor))));
                self.pieces.splice(index..=index, pieces);
                return Ok(());
            }
        };
        self.announce(Stage::DistinctDegree, index, context);
        let image = modulus.frobenius_image(context)?;
        let report: &mut Report = &mut |parts, rest, cleared| {
            let first = self.pieces.len();
            self.pieces[index] = Piece {
                poly: rest.to_poly(),
                multiplicity,
                knowledge: Knowledge::DegreesAbove(cleared),
            };
            self.pieces.extend(parts.into_iter().map(piece));
            self.split_from(first, &image, context)?;
            self.announce(Stage::DistinctDegree, index, context);
            observer(self)
        };
        let rest = Rest::new(&*ring, modulus.poly().clone(), range, context, report);
        let outcome = scan(rest, modulus, image.clone(), context);
        if ring.degree(&self.pieces[index].poly) == 0 {
            self.pieces.remove(index);
        }
        outcome
    }

    /// Splits the open equal-degree pieces from `first` on.
    fn split_from(&mut self, first: usize, image: &Terms, context: &Context) -> Result<()> {
        let degree_if_open = |index: usize| match self.pieces[index].knowledge {
            Knowledge::Degree(degree) if self.is_open(&self.pieces[index]) => Some((index, degree)),
            _ => None,
        };
        let open: Vec<(usize, usize)> =
            (first..self.pieces.len()).filter_map(degree_if_open).collect();
        if open.is_empty() {
            return Ok(());
        }
        self.announce(Stage::EqualDegree, open[0].0, context);
        let total: usize =
            open.iter().map(|&(index, _)| self.ring.len(&self.pieces[index].poly)).sum();
        let split: Split = match self.algorithm.method() {
            Method::ByDegrees(_, split) => split,
            Method::AtOnce(_) => equal_degree::split,
        };
        let work = self.ring.product_work(tuning::SPLITTING_WORK, total);
        let splits = context.map_shares(work, open.len(), |i, share| {
            split(&self.ring, self.pieces[open[i].0].poly.clone(), open[i].1, image, share)
        });
        for ((index, _), mut factors) in open.into_iter().zip(splits) {
            let Piece { multiplicity, knowledge, .. } = self.pieces[index];
            self.pieces[index].poly = factors.swap_remove(0);
            self.pieces.extend(factors.into_iter().map(|poly| Piece {
                poly,
                multiplicity,
                knowledge,
            }));
        }
        context.check()?;
        if self.pieces[first..]
            .iter()
            .any(|piece| matches!(piece.knowledge, Knowledge::Degree(_)) && self.is_open(piece))
        {
            return Err(Error::Checkpoint(
                "a part does not have the factors that it claims".into(),
            ));
        }
        Ok(())
    }
}

/// The factors up to `highest` degree of a monic `f` whose coefficients lie in the prime field of an
/// extension, by way of its factors there. None for any other f, and where that does not pay.
pub fn by_prime_field(
    ring: &RingRef,
    f: &Terms,
    highest: usize,
    context: &Context,
) -> Option<Result<Vec<Part>>> {
    let is_worth = ring.base().is_some() && (3..=tuning::SUBFIELD_DEGREE).contains(&ring.degree(f));
    let (base, lowered) = is_worth.then(|| conjugates::in_prime_field(ring, f)).flatten()?;
    let k = ring.facts().degree;
    let mut below =
        Pipeline { degrees: 1..=highest.saturating_mul(k), ..Pipeline::new(base, lowered) };
    let factors = below.run(context, &mut |_| Ok(())).and_then(|()| {
        let mut parts = Vec::new();
        for piece in below.pieces.iter().filter(|piece| below.is_found(piece)) {
            let d = base.degree(&piece.poly);
            if d / gcd(d, k) <= highest {
                let factors = conjugates::factors(ring, base, &piece.poly, context)?;
                parts.extend(factors.into_iter().map(|factor| (factor, piece.multiplicity)));
            }
        }
        Ok(parts)
    });
    Some(factors)
}
