//! Factoring as a job that can be configured, stopped and continued.

use super::{Element, Factorization, Poly};
use crate::factor::pipeline::Pipeline;
use crate::factor::{Algorithm, Part, Piece};
use crate::ring::Operations;
use crate::runtime::{Context, Error, Result};
use std::fmt;
use std::ops::{Bound, RangeBounds};

/// A factorization in progress. [`Poly::factor`] is the short way to run one to its end.
///
/// A job keeps what it has found when it is cancelled, and the next `run` goes on from there.
///
/// ```
/// use splitfield::{Algorithm, Context, Factoring, Field};
///
/// let f = Field::new(2)?.parse("x^15 + 1")?;
/// let outcome = Factoring::new(&f)?.algorithm(Algorithm::Berlekamp).degrees(..=2).run(&Context::new())?;
/// assert_eq!(outcome.found().to_string(), "(x + 1) * (x^2 + x + 1)");
/// assert_eq!(outcome.cofactor().degree(), Some(12));
/// # Ok::<(), splitfield::Error>(())
/// ```
#[derive(Clone)]
pub struct Factoring {
    pub(super) unit: Element,
    pub(crate) pipeline: Pipeline,
}

impl Factoring {
    /// A job for `f`, which must not be zero.
    pub fn new(f: &Poly) -> Result<Factoring> {
        Ok(Factoring {
            unit: f.leading_coefficient(),
            pipeline: Pipeline::new(&f.field.ring, f.nonzero_monic()?),
        })
    }

    /// Chooses the algorithm.
    #[must_use]
    pub fn algorithm(mut self, algorithm: Algorithm) -> Factoring {
        self.pipeline.algorithm = algorithm;
        self
    }

    /// Finds only the factors whose degrees lie in `range`, and stops once they are known.
    #[must_use]
    pub fn degrees(mut self, range: impl RangeBounds<usize>) -> Factoring {
        let lowest = match range.start_bound() {
            Bound::Included(&lowest) => lowest,
            Bound::Excluded(&below) => below.saturating_add(1),
            Bound::Unbounded => 1,
        };
        let highest = match range.end_bound() {
            Bound::Included(&highest) => highest,
            Bound::Excluded(&above) => above.saturating_sub(1),
            Bound::Unbounded => usize::MAX,
        };
        self.pipeline.degrees = lowest..=highest;
        self
    }

    /// Works until it is done or cancelled. Being cancelled is no error: see [`Outcome`].
    pub fn run(&mut self, context: &Context) -> Result<Outcome> {
        let ended = self.pipeline.run(context, &mut |_| Ok(()));
        self.outcome(ended)
    }

    /// The degree and multiplicity of each factor that [`run`](Factoring::run) would find, in the
    /// same order, for less work. If cancelled it gives [`Error::Cancelled`], and keeps its work.
    pub fn run_for_degrees(&mut self, context: &Context) -> Result<Vec<(usize, usize)>> {
        self.pipeline.run_for_degrees(context)
    }

    pub(super) fn outcome(&self, ended: Result<()>) -> Result<Outcome> {
        let cancelled = match ended {
            Err(Error::Cancelled) => true,
            other => other.map(|()| false)?,
        };
        let parts = |found: bool| {
            let pieces =
                self.pipeline.pieces.iter().filter(|piece| self.pipeline.is_found(piece) == found);
            pieces.map(|Piece { poly, multiplicity, .. }| (poly.clone(), *multiplicity)).collect()
        };
        Ok(Outcome {
            found: Factorization::new(self.unit.clone(), parts(true)),
            rest: parts(false),
            cancelled,
        })
    }
}

impl fmt::Debug for Factoring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Pipeline { algorithm, degrees, .. } = &self.pipeline;
        f.debug_struct("Factoring")
            .field("algorithm", algorithm)
            .field("degrees", degrees)
            .finish_non_exhaustive()
    }
}

/// What a [`Factoring`] job has found. The input is always `found` times `cofactor`.
#[derive(Clone, Debug)]
pub struct Outcome {
    found: Factorization,
    rest: Vec<Part>,
    cancelled: bool,
}

impl Outcome {
    /// The unit, and the irreducible factors found, with their whole multiplicities.
    pub fn found(&self) -> &Factorization {
        &self.found
    }

    /// [`found`](Outcome::found), by value.
    pub fn into_found(self) -> Factorization {
        self.found
    }

    /// The monic rest: what is unfactored, or lies outside the degrees asked for.
    pub fn cofactor(&self) -> Poly {
        let field = self.found.unit().field();
        Factorization::new(field.wrap_elem(field.ring.one().clone()), self.rest.clone()).expand()
    }

    /// Whether the context stopped the job. If so, the cofactor may hide wanted factors.
    pub fn was_cancelled(&self) -> bool {
        self.cancelled
    }
}
