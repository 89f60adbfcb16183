//! Factoring as a list of pieces, each refined until it is irreducible. Between any two steps
//! the pieces multiply to the input, so the work can stop, be saved and go on.

use super::distinct_degree::{Report, Scan};
use super::{berlekamp, classical, equal_degree, gathen_shoup, small, squarefree, Algorithm, Part};
use crate::context::{Context, Progress, Stage};
use crate::error::{Error, Result};
use crate::interrupt;
use crate::parallel;
use crate::quotient::Modulus;
use crate::ring::{RingRef, Words};
use crate::tuning;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// What is known about the factors of a piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Knowledge {
    Nothing,
    /// They are distinct, and all have a degree above this.
    DegreesAbove(usize),
    /// They are distinct, and all have this degree.
    Degree(usize),
}

#[derive(Clone)]
pub struct Piece {
    /// Monic.
    pub poly: Words,
    pub multiplicity: usize,
    pub knowledge: Knowledge,
}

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
    pub fn new(ring: &RingRef, f: Words) -> Pipeline {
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
        let context = &*context.less(self.ring.working_bytes(longest))?;
        interrupt::probe(self.ring.working_bytes(longest), context)?;
        context.govern(|| {
            let spread = self.ring.spreads_products(tuning::LONGEST_FORK, longest);
            let observer = &mut |pipeline: &Pipeline| interrupt::unwatched(|| observer(pipeline));
            parallel::enter(spread, || interrupt::guard(context, || self.refine(context, observer)))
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
                Knowledge::Degree(_) => self.split_from(index, &[], context)?,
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
        let is_small = self.algorithm == Algorithm::Auto
            && poly.len() < self.ring.crossovers().general_factoring;
        if let Some(prime) = self.ring.word_prime().filter(|prime| is_small && prime.p > 2) {
            return Ok(small::separate(prime, poly, *multiplicity, self.ring.facts().settings));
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
        interrupt::unwatched(|| context.report(progress));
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
        #[cfg(not(bundle))]
        if algorithm.uses_kernel() {
            self.announce(Stage::LinearAlgebra, index, context);
            let factors = berlekamp::factor(&ring, &modulus, algorithm, context)?;
            self.pieces.splice(
                index..=index,
                factors.iter().map(|factor| piece((factor.clone(), ring.degree(factor)))),
            );
            return Ok(());
        }
        self.announce(Stage::DistinctDegree, index, context);
        let image = modulus.frobenius_image(context)?;
        let report: &mut Report = &mut |parts, rest, cleared| {
            let first = self.pieces.len();
            self.pieces[index] = Piece {
                poly: rest.clone(),
                multiplicity,
                knowledge: Knowledge::DegreesAbove(cleared),
            };
            self.pieces.extend(parts.into_iter().map(piece));
            self.split_from(first, &image, context)?;
            self.announce(Stage::DistinctDegree, index, context);
            observer(self)
        };
        let outcome = match algorithm {
            #[cfg(not(bundle))]
            Algorithm::CantorZassenhaus => classical::scan(&ring, modulus, range, context, report),
            #[cfg(not(bundle))]
            Algorithm::GathenShoup => {
                gathen_shoup::scan(&ring, modulus, image.clone(), range, context, report)
            }
            _ => Scan::new(&ring, modulus, image.clone(), range, context).run(report),
        };
        if ring.degree(&self.pieces[index].poly) == 0 {
            self.pieces.remove(index);
        }
        outcome
    }

    /// Splits the open equal-degree pieces from `first` on.
    fn split_from(&mut self, first: usize, image: &[u64], context: &Context) -> Result<()> {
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
        let spread = open.len() > 1 && self.ring.spreads(20.0 * self.ring.costs(total).product);
        let share = context.shared_by(if spread { parallel::threads() } else { 1 });
        let splits = parallel::map(spread, open.len(), |i| {
            let (poly, degree) = (self.pieces[open[i].0].poly.clone(), open[i].1);
            match self.algorithm {
                #[cfg(not(bundle))]
                Algorithm::CantorZassenhaus => classical::split(&self.ring, poly, degree, &share),
                _ => equal_degree::split(&self.ring, poly, degree, image, &share),
            }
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
