//! The scan by baby steps and giant steps (Kaltofen and Shoup).
//!
//! The product of the H_j - h_i over all i collects the factors whose degrees lie in one interval of
//! length l. Gcds are taken of several intervals at once, and the scan ends early if what is left
//! proves irreducible.

use super::pace::Pace;
use super::steps::{BabySteps, GiantSteps};
use crate::factor::stages::{KnownSteps, Rest};
use crate::runtime::{Context, Result};

/// Takes the factors out of `rest`, degree by degree.
pub fn scan(rest: Rest, known: KnownSteps, context: &Context) -> Result<()> {
    Scan::new(&rest, known, context).finish(rest)
}

/// The part of a scan after its baby steps.
pub fn finish_by_giants(mut rest: Rest, mut giants: GiantSteps, mut pace: Pace) -> Result<()> {
    while let Some(count) = pace.giant_steps(&rest, &mut giants)? {
        rest.collect(giants.take(count, rest.bound())?);
        rest.report.stepped(giants.known());
        rest.divide_out(giants.modulus(), &|degree| giants.term(degree))?;
        if pace.test_is_due(&rest, &giants) && giants.prove_irreducible(&rest)? {
            return rest.finish_as_irreducible();
        }
        pace.adapt_giants(&rest, &mut giants)?;
        rest.report.stepped(giants.known());
    }
    rest.finish()
}

/// A scan that has taken no giant step yet.
pub struct Scan<'a> {
    pub babies: BabySteps<'a>,
    pub pace: Pace<'a>,
}

impl<'a> Scan<'a> {
    pub fn new(rest: &Rest, known: KnownSteps, context: &'a Context) -> Scan<'a> {
        let mut babies = BabySteps::new(known, context);
        Scan { pace: Pace::new(rest, &mut babies, context), babies }
    }

    pub fn finish(mut self, mut rest: Rest) -> Result<()> {
        self.take_babies(&mut rest, usize::MAX)?;
        let mut giants = GiantSteps::after(self.babies);
        giants.go_on_from(rest.cleared().max(giants.stride()));
        finish_by_giants(rest, giants, self.pace)
    }

    /// Takes out the factors up to the degree `last`, or as far as its baby steps go.
    pub fn clear_up_to(&mut self, rest: &mut Rest, last: usize) -> Result<()> {
        self.take_babies(rest, last)?;
        match rest.has_pending() {
            true => self.divide_out(rest),
            false => Ok(()),
        }
    }

    /// The latest may be left pending.
    fn take_babies(&mut self, rest: &mut Rest, last: usize) -> Result<()> {
        while let Some(count) = self.pace.baby_steps(rest, &self.babies, last) {
            rest.collect(self.babies.take(count)?);
            rest.report.stepped(self.babies.known());
            match self.pace.gcd_is_due(rest, &self.babies) {
                true => self.divide_out(rest)?,
                false => rest.report.paused()?,
            }
        }
        Ok(())
    }

    fn divide_out(&mut self, rest: &mut Rest) -> Result<()> {
        rest.divide_out(self.babies.modulus(), &|degree| self.babies.term(degree))?;
        self.pace.adapt_babies(rest, &mut self.babies)?;
        rest.report.stepped(self.babies.known());
        Ok(())
    }
}
