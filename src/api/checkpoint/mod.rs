//! Saving a factoring job as bytes. `docs/formats.md` describes the format.

mod bytes;
mod file;
mod layout;
mod lock;

pub use file::CheckpointFile;

use super::running::unbudgeted;
use super::{Factoring, Factorization, Outcome, Poly};
use crate::factor::pipeline::Pipeline;
use crate::ring::Operations;
use crate::runtime::{Context, Error, Result};
use layout::{encode, foreign, Contents};

impl Factoring {
    /// The state of the job, which [`resume`](Factoring::resume) reads in this and every later release.
    /// In the midst of a long job it holds the steps taken, which may fill a third of the budget.
    ///
    /// ```
    /// use splitfield::{Context, Factoring, Field};
    ///
    /// let f = Field::new(3)?.parse("x^80 - 1")?;
    /// let mut job = Factoring::new(&f)?.degrees(..=2);
    /// job.run(&Context::new())?;
    /// let rest = Factoring::resume(&f, &job.checkpoint())?.run(&Context::new())?;
    /// assert_eq!(rest.into_found(), f.factor()?);
    /// # Ok::<(), splitfield::Error>(())
    /// ```
    pub fn checkpoint(&self) -> Vec<u8> {
        encode(&self.unit, &self.pipeline)
    }

    /// The job for `f` that a checkpoint holds. The algorithm and the degrees are not saved, and
    /// may be chosen anew. A checkpoint that is damaged, or belongs to another input, is refused.
    pub fn resume(f: &Poly, checkpoint: &[u8]) -> Result<Factoring> {
        Factoring::resume_with(f, checkpoint, &unbudgeted())
    }

    /// [`resume`](Factoring::resume) in a context. It multiplies the saved parts back together.
    pub fn resume_with(f: &Poly, checkpoint: &[u8], context: &Context) -> Result<Factoring> {
        f.field.run(f.len(), context, |_| Factoring::decode(f, checkpoint))
    }

    fn decode(f: &Poly, checkpoint: &[u8]) -> Result<Factoring> {
        let mut job = Factoring::new(f)?;
        let Contents { unit, pieces, steps } = layout::decode(f, checkpoint)?;
        let degrees = pieces
            .iter()
            .map(|piece| f.ring().degree(&piece.poly).saturating_mul(piece.multiplicity));
        let degree = degrees.fold(0, usize::saturating_add);
        let parts = pieces.iter().map(|piece| (piece.poly.clone(), piece.multiplicity)).collect();
        if *unit != *job.unit.value
            || Some(degree) != f.degree()
            || Factorization::new(job.unit.clone(), parts).expand() != *f
        {
            return Err(foreign());
        }
        (job.pipeline.pieces, job.pipeline.steps) = (pieces, steps);
        Ok(job)
    }

    /// [`run`](Factoring::run), which also offers to save after each step. `save` is given a
    /// function that makes the checkpoint, so that it can skip a step at no cost. If `save`
    /// returns `false`, the job stops as though cancelled.
    pub fn run_saving(
        &mut self,
        context: &Context,
        mut save: impl FnMut(&dyn Fn() -> Vec<u8>) -> bool + Send,
    ) -> Result<Outcome> {
        let (unit, pipeline) = (&self.unit, &mut self.pipeline);
        let mut observer = |pipeline: &Pipeline| {
            if save(&|| encode(unit, pipeline)) {
                Ok(())
            } else {
                Err(Error::Cancelled)
            }
        };
        let ended = pipeline.run(context, &mut observer);
        self.outcome(ended)
    }
}
