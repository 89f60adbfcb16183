//! What a command is to the rest of the program.

use super::session::Session;
use super::sweep::NextBlock;
use crate::failure::{Failure, Outcome};
use crate::options::shared::{Solving, TargetField};
use crate::output::answer::Answer;
use crate::output::outlets::Stdout;
use splitfield::{Context, Field, Natural};
use std::io::Write;
use std::ops::RangeInclusive;
use std::path::Path;
use std::time::{Duration, Instant};

/// A command that takes operands is a `Solver`, and gets this from that.
pub trait Command {
    fn needs(&self) -> Needs<'_> {
        Needs::default()
    }

    /// Returns whether every problem was answered. `computing` is for `--time`.
    fn run(&self, session: &Session, computing: &mut Duration) -> Outcome<bool>;
}

/// What must be checked or set up for a command, before its first operand is read.
#[derive(Default)]
pub struct Needs<'a> {
    pub checkpoint: Option<&'a Path>,
    pub solving: Option<&'a Solving>,
    pub into: Option<&'a TargetField>,
    /// Whether `--over Q` was given.
    pub is_rational: bool,
    /// The `--modulo` of a command that computes without its factors.
    pub modulus: Option<&'a Natural>,
    /// The range of `--primes`, and how to answer for it.
    pub sweep: Option<(&'a RangeInclusive<u64>, NextBlock)>,
    /// Whether its answers have factors, for `--to degrees`.
    pub has_factors: bool,
    /// Whether operands that are all single terms make one sequence.
    pub takes_sequence: bool,
    /// Whether its problems need the prime factors of a group's order.
    pub factors_an_order: bool,
}

/// Runs a command whose whole output is the `text`.
pub fn report(computing: &mut Duration, text: impl FnOnce() -> Outcome<Vec<u8>>) -> Outcome<bool> {
    let started = Instant::now();
    let text = text()?;
    *computing = started.elapsed();
    Stdout.write_all(&text).and_then(|()| Stdout.flush()).map(|()| true).map_err(Failure::Output)
}

/// Runs a command that has one answer, about the field of the flags.
pub fn about_field(
    session: &Session,
    computing: &mut Duration,
    answer: impl FnOnce(&Field, &Context) -> Outcome<Answer>,
) -> Outcome<bool> {
    report(computing, || {
        let field = session.required_field()?;
        let line = answer(field, &session.context)?.render(Some(field), session, None)?;
        Ok((line + "\n").into_bytes())
    })
}
