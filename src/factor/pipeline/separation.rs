//! The distinct-degree stage of one piece, with its reports written back to the pipeline.

use super::{Observer, Pipeline};
use crate::factor::algorithm::Scan;
use crate::factor::stages::rest::Report;
use crate::factor::stages::{KnownSteps, Rest};
use crate::factor::{Knowledge, Part, Piece};
use crate::ring::{Operations, Polynomial, Terms};
use crate::runtime::{Context, Progress, Result, Stage};
use crate::univariate::quotient::Modulus;
use std::sync::Arc;

impl Pipeline {
    /// Separates the square-free piece `index`, which has no factor of degree `cleared` or less.
    pub(super) fn separate_by(
        &mut self,
        scan: Scan,
        (index, cleared): (usize, usize),
        context: &Context,
        observer: &mut Observer,
    ) -> Result<()> {
        self.announce(Stage::DistinctDegree, index, context);
        let (ring, f) = (self.ring.clone(), self.pieces[index].poly.clone());
        let known = match self.steps.as_ref().and_then(|steps| steps.resumed_for(&f, context)) {
            Some(known) => known,
            None => KnownSteps::first(Modulus::new(&ring, f.clone()), context)?,
        };
        self.steps = Some(known.clone());
        let (range, image) = ((cleared, *self.degrees.end()), known.image().clone());
        let mut separation =
            Separation { pipeline: self, index, image, context, observer, has_news: false };
        let outcome = scan(Rest::new(&*ring, f, range, context, &mut separation), known, context);
        if ring.degree(&self.pieces[index].poly) == 0 {
            self.pieces.remove(index);
        }
        outcome
    }
}

struct Separation<'a, 'o> {
    pipeline: &'a mut Pipeline,
    /// Of the piece that holds what is left.
    index: usize,
    /// x^q, modulo a multiple of every part.
    image: Arc<Polynomial>,
    context: &'a Context,
    observer: &'a mut Observer<'o>,
    /// Whether there are steps that the observer has not seen. It is shown nothing twice, so a job
    /// that it stops every time still advances.
    has_news: bool,
}

impl Separation<'_, '_> {
    fn show(&mut self) -> Result<()> {
        self.has_news = false;
        (self.observer)(self.pipeline)
    }
}

impl Report for Separation<'_, '_> {
    fn separated(&mut self, parts: Vec<Part>, rest: &Terms, cleared: usize) -> Result<()> {
        let (pipeline, index) = (&mut *self.pipeline, self.index);
        if rest == &**pipeline.ring.one() {
            pipeline.steps = None;
        }
        if let Some(steps) = pipeline.steps.as_mut().filter(|_| !parts.is_empty()) {
            steps.traces = Default::default();
        }
        let (first, multiplicity) = (pipeline.pieces.len(), pipeline.pieces[index].multiplicity);
        let knowledge = Knowledge::DegreesAbove(cleared);
        pipeline.pieces[index] = Piece { poly: rest.to_poly(), multiplicity, knowledge };
        pipeline.pieces.extend(parts.into_iter().map(|part| Piece::of_part(part, multiplicity)));
        pipeline.split_equal_degrees(first, &self.image, self.context)?;
        pipeline.announce(Stage::DistinctDegree, index, self.context);
        self.show()
    }

    fn stepped(&mut self, steps: KnownSteps) {
        let is_ahead_of =
            |old: &KnownSteps| steps.reach() > old.reach() || steps.traces.len > old.traces.len;
        self.has_news |= self.pipeline.steps.as_ref().is_some_and(is_ahead_of);
        self.pipeline.steps = Some(steps);
    }

    fn paused(&mut self) -> Result<()> {
        match self.has_news {
            true => self.show(),
            false => Ok(()),
        }
    }

    fn advanced(&mut self, hundredths: usize) {
        self.context.report(|| Progress {
            stage: Stage::DegreePattern,
            degree_reached: hundredths,
            degree_bound: 100,
            factors_found: self.pipeline.count_found(),
        });
    }

    fn accepts_degrees(&mut self, degrees: &[usize]) -> bool {
        let Pipeline { outlines: Some(outlines), pieces, .. } = &mut *self.pipeline else {
            return false;
        };
        outlines.push((pieces[self.index].poly.clone(), degrees.to_vec()));
        true
    }
}
