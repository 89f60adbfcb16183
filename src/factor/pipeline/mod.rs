//! Factoring as a list of pieces, each refined until it is irreducible. Between any two steps
//! the pieces multiply to the input, so the work can stop, be saved and go on.

mod outline;
mod separation;

use super::algorithm::{Method, Split};
use super::shortcuts::{Goal, Question};
use super::stages::{equal_degree, squarefree, KnownSteps};
use super::{Algorithm, Knowledge, Piece, Unfinished};
use crate::ring::{Operations, Polynomial, RingRef, Terms};
use crate::runtime::{interrupt, parallel, Context, Progress, Result, Stage};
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
    /// Of the piece whose distinct-degree stage is under way.
    pub steps: Option<KnownSteps>,
    /// Set while the degrees alone are wanted. A piece that is here needs no more work.
    pub outlines: Option<Vec<outline::Outline>>,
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
            steps: None,
            outlines: None,
        }
    }

    /// Whether the piece is one of the factors wanted.
    pub fn is_found(&self, piece: &Piece) -> bool {
        let degree = self.ring.degree(&piece.poly);
        piece.knowledge == Knowledge::Degree(degree) && self.degrees.contains(&degree)
    }

    fn count_found(&self) -> usize {
        self.pieces.iter().filter(|piece| self.is_found(piece)).count()
    }

    fn outline_of(&self, piece: &Piece) -> Option<&Vec<usize>> {
        let mut outlines = self.outlines.iter().flatten();
        outlines.find(|outline| outline.0 == piece.poly).map(|outline| &outline.1)
    }

    fn is_open(&self, piece: &Piece) -> bool {
        match piece.knowledge {
            Knowledge::Nothing => true,
            Knowledge::DegreesAbove(cleared) => {
                cleared < *self.degrees.end() && self.outline_of(piece).is_none()
            }
            Knowledge::Degree(degree) => {
                self.outlines.is_none() && self.degrees.contains(&degree) && !self.is_found(piece)
            }
        }
    }

    pub fn run(&mut self, context: &Context, observer: &mut Observer) -> Result<()> {
        let longest = self.pieces.iter().map(|piece| self.ring.len(&piece.poly)).max().unwrap_or(0);
        let observer = &mut |pipeline: &Pipeline| interrupt::unwatched(|| observer(pipeline));
        let is_brief = self.algorithm == Algorithm::Auto
            && self.pieces.len() == 1
            && self.ring.is_brief(longest);
        if is_brief && context.allows_brief_call() {
            return self.refine(context, observer);
        }
        let work = self.ring.product_work(tuning::LONGEST_FORK, longest);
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
                    let parts = match self.try_shortcuts(index, context, observer)? {
                        Some(parts) => parts,
                        None => self.square_free_parts(index, context)?,
                    };
                    self.replace(index, parts);
                }
                Knowledge::DegreesAbove(cleared) => {
                    self.separate_degrees(index, cleared, context, observer)?;
                    self.steps = None;
                }
                Knowledge::Degree(_) => {
                    self.split_equal_degrees(index, &Polynomial::ZERO, context)?
                }
            }
            observer(self)?;
        }
        Ok(())
    }

    /// The parts of the piece `index`, if a shortcut serves it. One that is stopped leaves the
    /// pieces as it last saved them.
    fn try_shortcuts(
        &mut self,
        index: usize,
        context: &Context,
        observer: &mut Observer,
    ) -> Result<Option<Vec<Piece>>> {
        let (ring, f) = (&self.ring, &self.pieces[index].poly);
        let is_whole = *self.degrees.end() == usize::MAX || ring.degree(f) <= tuning::ALWAYS_WHOLE;
        if self.algorithm != Algorithm::Auto || !is_whole {
            return Ok(None);
        }
        let mut saved = None;
        let save = &mut |parts| {
            let state = saved.insert(self.clone());
            state.replace(index, parts);
            observer(state)
        };
        let goal = if self.outlines.is_some() { Goal::Degrees } else { Goal::Factors };
        let question = Question { ring, f, goal, image: None, context };
        let parts = question.by_shortcut_saving(save);
        if let (Err(_), Some(state)) = (&parts, saved) {
            *self = state;
        }
        parts
    }

    fn square_free_parts(&self, index: usize, context: &Context) -> Result<Vec<Piece>> {
        let parts = squarefree::decompose(&*self.ring, &self.pieces[index].poly, context)?;
        let knowledge = Knowledge::DegreesAbove(0);
        Ok(parts
            .into_iter()
            .map(|(poly, multiplicity)| Piece { poly, multiplicity, knowledge })
            .collect())
    }

    /// Puts `parts`, which multiply to its polynomial, in the place of the piece `index`.
    fn replace(&mut self, index: usize, mut parts: Vec<Piece>) {
        parts.iter_mut().for_each(|part| part.multiplicity *= self.pieces[index].multiplicity);
        if self.pieces.len() == 1 {
            self.pieces = parts;
        } else {
            self.pieces.splice(index..=index, parts);
        }
    }

    /// Separates the square-free piece `index` by degrees, or at once into its factors.
    fn separate_degrees(
        &mut self,
        index: usize,
        cleared: usize,
        context: &Context,
        observer: &mut Observer,
    ) -> Result<()> {
        let (ring, algorithm) = (self.ring.clone(), self.algorithm);
        let Piece { ref poly, multiplicity, .. } = self.pieces[index];
        if ring.degree(poly) / 2 <= cleared {
            self.pieces[index].knowledge = Knowledge::Degree(ring.degree(poly));
            return Ok(());
        }
        match algorithm.method() {
            Method::ByDegrees(scan, _) => {
                self.separate_by(scan, (index, cleared), context, observer)
            }
            Method::AtOnce(factor) => {
                self.announce(Stage::LinearAlgebra, index, context);
                let modulus = Arc::new(Modulus::new(&ring, poly.clone()));
                let factors = factor(&ring, &modulus, algorithm, context)?;
                let parts = factors.iter().map(|factor| (factor.clone(), ring.degree(factor)));
                self.pieces
                    .splice(index..=index, parts.map(|part| Piece::of_part(part, multiplicity)));
                Ok(())
            }
        }
    }

    /// Splits the open equal-degree pieces from `first` on.
    fn split_equal_degrees(
        &mut self,
        first: usize,
        image: &Terms,
        context: &Context,
    ) -> Result<()> {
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
        // A piece is found only once it has the degree of its factors, so unfinished ones stay open.
        let mut outcome = Ok(());
        for ((index, _), splitting) in open.into_iter().zip(splits) {
            let mut parts = splitting.unwrap_or_else(|Unfinished { pieces, cause }| {
                outcome = Err(cause);
                pieces
            });
            let Piece { multiplicity, knowledge, .. } = self.pieces[index];
            self.pieces[index].poly = parts.swap_remove(0);
            self.pieces.extend(parts.into_iter().map(|poly| Piece {
                poly,
                multiplicity,
                knowledge,
            }));
        }
        outcome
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
            Progress { stage, degree_reached, degree_bound, factors_found: self.count_found() }
        };
        context.report(progress);
    }
}
