//! One integer polynomial modulo every prime of a range.

use super::{over_integers, RationalPoly};
use crate::api::{Factorization, Field};
use crate::integral::rational::polys::{combination, height};
use crate::integral::sweep::{Answers, Factors, Sweep};
use crate::numbers::PrimeRange;
use crate::runtime::{Context, Error, Integer, Result};
use crate::strategy::rational::SweepPlan;
use crate::strategy::tuning::Settings;
use std::ops::RangeInclusive;

/// Consecutive primes, each with its answer. That is None where the prime divides every coefficient.
pub type PrimeBlock<T> = Vec<(u64, Option<T>)>;

/// The roots, degrees or factors of one integer polynomial modulo each prime of a range, in order.
///
/// Each call answers for the next block of primes, which takes some milliseconds on all threads. An empty
/// block is the end. A call that fails, or is cancelled, leaves its primes for the next.
///
/// ```
/// use splitfield::PrimeSweep;
///
/// let mut sweep = PrimeSweep::new(&"x^3 - 2".parse()?, 2..=100_000)?;
/// let mut split = Vec::new();
/// while let block @ [_, ..] = &sweep.next_roots()?[..] {
///     split.extend(block.iter().filter(|(_, roots)| roots.iter().flatten().count() == 3).map(|at| at.0));
/// }
/// assert_eq!(split[..4], [31, 43, 109, 127]);
/// # Ok::<(), splitfield::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PrimeSweep {
    sweep: Sweep,
    primes: PrimeRange,
    plan: SweepPlan,
    settings: Settings,
}

impl PrimeSweep {
    /// `f` has integer coefficients, and is not zero.
    pub fn new(f: &RationalPoly, primes: RangeInclusive<u64>) -> Result<PrimeSweep> {
        PrimeSweep::new_with(f, primes, &Context::new())
    }

    /// [`new`](PrimeSweep::new) in a context, which it does not keep.
    pub fn new_with(
        f: &RationalPoly,
        primes: RangeInclusive<u64>,
        context: &Context,
    ) -> Result<PrimeSweep> {
        let degree = f.degree().ok_or(Error::ZeroPolynomial)?;
        if !f.content.bottom.is_one() {
            return Err(Error::invalid(
                "a range of primes needs integer coefficients: clear the denominators",
            ));
        }
        over_integers(context, |integers| {
            let whole = combination(&f.content.top, &f.primitive, &Integer::ZERO, &[]);
            let plan = SweepPlan::new(degree, height(&whole));
            let (sweep, primes) = (Sweep::new(whole, integers)?, PrimeRange::new(primes));
            Ok(PrimeSweep { sweep, primes, plan, settings: integers.settings })
        })
    }

    /// The roots in ascending order, each with its multiplicity.
    pub fn next_roots(&mut self) -> Result<PrimeBlock<Vec<(u64, usize)>>> {
        self.next_roots_with(&Context::new())
    }

    /// [`next_roots`](PrimeSweep::next_roots) in a context.
    pub fn next_roots_with(&mut self, context: &Context) -> Result<PrimeBlock<Vec<(u64, usize)>>> {
        self.next_block(context, Sweep::roots)
    }

    /// The degree and multiplicity of each factor, in the order of the factors. That is several times
    /// faster than the factors themselves.
    pub fn next_degrees(&mut self) -> Result<PrimeBlock<Vec<(usize, usize)>>> {
        self.next_degrees_with(&Context::new())
    }

    /// [`next_degrees`](PrimeSweep::next_degrees) in a context.
    pub fn next_degrees_with(
        &mut self,
        context: &Context,
    ) -> Result<PrimeBlock<Vec<(usize, usize)>>> {
        self.next_block(context, Sweep::degrees)
    }

    /// The factorization over each field.
    pub fn next_factors(&mut self) -> Result<PrimeBlock<Factorization>> {
        self.next_factors_with(&Context::new())
    }

    /// [`next_factors`](PrimeSweep::next_factors) in a context.
    pub fn next_factors_with(&mut self, context: &Context) -> Result<PrimeBlock<Factorization>> {
        let wrap = |(ring, unit, parts): Factors| {
            Field { ring }.element(unit).map(|unit| Factorization::new(unit, parts))
        };
        self.next_block(context, |sweep, primes, context| {
            let answers = sweep.factors(primes, context)?.into_iter();
            answers.map(|(p, factors)| Ok((p, factors.map(wrap).transpose()?))).collect()
        })
    }

    fn next_block<T: Send>(
        &mut self,
        context: &Context,
        answer: impl Fn(&Sweep, &[u64], &Context) -> Result<Answers<T>> + Sync,
    ) -> Result<PrimeBlock<T>> {
        let PrimeSweep { sweep, primes, plan, settings } = self;
        context.check()?;
        let block = context.run(plan.bytes(), |context| {
            let (work, count) = plan.block(*settings, context.budget());
            let tasks: Vec<&[u64]> = primes.peek(count).chunks(plan.task_len()).collect();
            let answers =
                context.map_shares(work, tasks.len(), |i, share| answer(sweep, tasks[i], share));
            let mut block = Vec::with_capacity(count);
            answers
                .into_iter()
                .try_for_each(|answers| answers.map(|answers| block.extend(answers)))?;
            Ok(block)
        })?;
        primes.advance(block.len());
        Ok(block)
    }
}
