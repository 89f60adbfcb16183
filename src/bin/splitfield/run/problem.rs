//! The commands that answer one problem after another.

use super::batch::Batch;
use super::command::{Command, Needs};
use super::session::Session;
use super::stream::Stream;
use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::Texts;
use crate::output::answer::Answer;
use splitfield::{Context, Poly};
use std::time::Duration;

/// The `Solver::ARITY` of a command whose whole input is one problem.
pub const ALL_OPERANDS: usize = 0;

pub trait Solver: Sync {
    /// The operands that make one problem.
    const ARITY: usize = 1;

    fn texts(&self) -> &Texts;

    fn needs(&self) -> Needs<'_> {
        Needs::default()
    }

    /// How to answer many polynomials at once, if the options allow it.
    fn batch(&self) -> Option<Batch> {
        None
    }

    /// Reads `ARITY` records. It leaves the field of the answer in `operands`.
    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>>;
}

/// `Solver::read` as a trait object, so that the stream is compiled once.
pub trait ReadProblem: Sync {
    fn problem<'a>(
        &'a self,
        operands: &mut Operands<'a>,
        records: &[Record],
    ) -> Outcome<Problem<'a>>;
}

impl<S: Solver> ReadProblem for S {
    fn problem<'a>(
        &'a self,
        operands: &mut Operands<'a>,
        records: &[Record],
    ) -> Outcome<Problem<'a>> {
        self.read(operands, records)
    }
}

impl<S: Solver> Command for S {
    fn needs(&self) -> Needs<'_> {
        Solver::needs(self)
    }

    fn run(&self, session: &Session, computing: &mut Duration) -> Outcome<bool> {
        let needs = Solver::needs(self);
        let mut stream = Stream::new(self, self.batch(), &needs, session, S::ARITY);
        let ended = stream.run(&self.texts().texts, &needs);
        *computing = stream.printer.computing;
        ended.map(|()| !stream.printer.refused)
    }
}

type Solve<'a> = dyn Fn(&Context) -> Outcome<Answer> + 'a;

/// Operands that are read, and the call that answers them.
pub struct Problem<'a> {
    /// The longest operand or answer, in coefficients. Small problems are solved side by side.
    pub size: usize,
    pub solve: Box<Solve<'a>>,
}

impl<'a> Problem<'a> {
    pub fn new(size: usize, solve: impl Fn(&Context) -> Outcome<Answer> + 'a) -> Problem<'a> {
        Problem { size, solve: Box::new(solve) }
    }

    /// One that always has the threads and the memory to itself.
    pub fn large(solve: impl Fn(&Context) -> Outcome<Answer> + 'a) -> Problem<'a> {
        Problem::new(usize::MAX, solve)
    }
}

pub fn terms(f: &Poly) -> usize {
    f.degree().map_or(0, |degree| degree + 1)
}
