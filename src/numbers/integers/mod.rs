//! The prime factors of integers, as far as a bounded effort finds them.
//!
//! Trial division and the caller's hints come first. Pollard's rho splits any word. A longer
//! composite meets rho, p - 1 and elliptic curves, whose time depends on the factor that they find,
//! and then the quadratic sieve, whose time depends on the composite alone.

mod curves;
mod modular;
mod montgomery;
mod rho;
mod search;
mod sieve;
mod stages;
#[cfg(test)]
mod tests;

use super::mersenne::is_mersenne_prime;
use super::{is_prime, WordPrime};
use crate::runtime::{Context, Error, Natural, Result};
use crate::strategy::integers::{Effort, TESTED_BITS, TRIAL_LIMIT};

/// A divisor that is not known to be prime.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Composite {
    value: Natural,
    /// The attempts of the schedule that it, or a multiple of it, has withstood.
    attempts: usize,
}

/// A factorization that may be incomplete.
#[derive(Clone)]
pub struct Factors {
    /// Ascending.
    pub primes: Vec<Natural>,
    /// The part of the number that those primes leave.
    pub unfactored: Natural,
    open: Vec<Composite>,
    /// The last effort that it has had, past the brief one.
    spent: Option<Effort>,
}

impl Factors {
    /// What a brief effort finds of `n`, which is the product of the `pieces`. `hints` are any
    /// numbers that may share a factor with it.
    pub fn new(
        n: &Natural,
        mut pieces: Vec<Natural>,
        hints: &[Natural],
        context: &Context,
    ) -> Result<Factors> {
        let mut factors =
            Factors { primes: Vec::new(), unfactored: n.clone(), open: Vec::new(), spent: None };
        while let Some(piece) = pieces.pop() {
            context.check()?;
            let is_proper = |divisor: &Natural| !divisor.is_one() && *divisor != piece;
            match hints.iter().map(|hint| piece.gcd(hint)).find(is_proper) {
                Some(divisor) => pieces.extend([piece.remove(&divisor).1, divisor]),
                None => {
                    let value = factors.divide_by_trial(piece);
                    // However long it is, a factor that the caller names is worth a test.
                    let is_named = value.bits() > TESTED_BITS && hints.contains(&value);
                    match is_mersenne_prime(&value) || is_named && is_prime(&value) {
                        true => factors.record(value),
                        false => factors.admit(Composite { value, attempts: 0 }),
                    }
                }
            }
        }
        factors.search(Effort::BRIEF, context).map(|()| factors)
    }

    /// The primes that divide `n`, which is not zero, in ascending order.
    pub fn all_of(n: &Natural, hints: &[Natural], context: &Context) -> Result<Vec<Natural>> {
        let mut factors = Factors::new(n, vec![n.clone()], hints, context)?;
        factors.complete(context).map(|()| factors.primes)
    }

    /// Makes the full effort. After that, a context with a deadline gets twice the last effort at
    /// each call. It fails with `Unfactored` once there is no more to try, or no more time.
    pub fn deepen(&mut self, context: &Context) -> Result<()> {
        let effort = match self.spent {
            None => Effort::FULL,
            Some(last) if context.has_deadline() && !self.open.is_empty() => last.doubled(),
            Some(_) => return self.require_complete(),
        };
        // A search that is stopped has lost track of the piece that it was at.
        let mut deeper = Factors { spent: Some(effort), ..self.clone() };
        match context.guard(|| deeper.search(effort, context)) {
            Err(Error::Cancelled) if self.spent.is_some() && context.is_late() => {
                self.require_complete()
            }
            searched => searched.map(|()| *self = deeper),
        }
    }

    /// Deepens until nothing is left.
    pub fn complete(&mut self, context: &Context) -> Result<()> {
        while !self.unfactored.is_one() {
            self.deepen(context)?;
        }
        Ok(())
    }

    pub fn require_complete(&self) -> Result<()> {
        match self.unfactored.is_one() {
            true => Ok(()),
            false => Err(Error::Unfactored(self.unfactored.abbreviated())),
        }
    }

    /// Records the small primes of `n`, and returns their cofactor.
    fn divide_by_trial(&mut self, mut n: Natural) -> Natural {
        for divisor in std::iter::once(2).chain((3..TRIAL_LIMIT).step_by(2)) {
            if n < (divisor * divisor).into() {
                break;
            }
            if n.rem_word(divisor) == 0 {
                n = n.remove(&divisor.into()).1;
                self.record(divisor.into());
            }
        }
        n
    }

    fn record(&mut self, prime: Natural) {
        if let Err(place) = self.primes.binary_search(&prime) {
            self.unfactored = self.unfactored.remove(&prime).1;
            self.primes.insert(place, prime);
        }
    }

    fn admit(&mut self, piece: Composite) {
        if !piece.value.is_one() && piece.value.bits() <= TESTED_BITS {
            match is_prime(&piece.value) {
                true => self.record(piece.value),
                false => self.open.push(piece),
            }
        }
    }

    /// The smallest composites go first, since they cost the least.
    fn search(&mut self, mut effort: Effort, context: &Context) -> Result<()> {
        let mut withstood = Vec::new();
        while let Some(least) = (0..self.open.len()).min_by_key(|&i| &self.open[i]) {
            let mut piece = self.open.swap_remove(least);
            match piece.divisor(&self.primes, &mut effort, context)? {
                Some(divisor) => {
                    for value in [piece.value.remove(&divisor).1, divisor] {
                        self.admit(Composite { value, attempts: piece.attempts });
                    }
                }
                None => withstood.push(piece),
            }
        }
        self.open = withstood;
        Ok(())
    }
}

impl Composite {
    /// A proper divisor of this composite, which may be one of the `known` primes.
    fn divisor(
        &mut self,
        known: &[Natural],
        effort: &mut Effort,
        context: &Context,
    ) -> Result<Option<Natural>> {
        context.check()?;
        if let Some(prime) = known.iter().find(|prime| self.value.rem(prime).is_zero()) {
            return Ok(Some(prime.clone()));
        }
        match self.value.to_u64() {
            None => search::divisor(self, effort, context),
            Some(word) => Ok(rho::divisor(&WordPrime::new(word), usize::MAX)),
        }
    }
}
