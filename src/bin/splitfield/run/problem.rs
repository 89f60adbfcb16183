//! The commands that answer one problem after another.

use super::batch::Batch;
use super::command::{Command, Needs};
use super::session::Session;
use super::stream::Stream;
use super::sweep;
use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::Texts;
use crate::output::answer::{Answer, Lifted, Named};
use splitfield::{Context, Natural, Poly, RationalPoly, ResidueRing};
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
        if let Some(range) = needs.sweep {
            return sweep::run(&self.texts().texts, range, session, computing);
        }
        let batch = self.batch().filter(|_| !needs.is_rational);
        let mut stream = Stream::new(self, batch, &needs, session, S::ARITY);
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

    /// About `N` polynomials over the rationals.
    pub fn rational<const N: usize>(
        operands: &mut Operands,
        records: &[Record],
        solve: impl Fn(&[RationalPoly; N], &Context) -> splitfield::Result<Answer> + 'a,
    ) -> Outcome<Problem<'a>> {
        let polys = records.iter().map(|record| operands.rational_poly(record));
        let polys: [_; N] = polys.collect::<Outcome<Vec<_>>>()?.try_into().expect("N is the arity");
        // Lifting makes each coefficient about as long as the degree.
        let size = |f: &RationalPoly| f.degree().unwrap_or(0).saturating_pow(2) / 16;
        let size = polys.iter().map(size).max().unwrap_or(0);
        Ok(Problem::new(size, move |context| Ok(solve(&polys, context)?)))
    }

    /// About two polynomials modulo an integer. `solve` gives the results, each with its name.
    pub fn modulo(
        operands: &mut Operands,
        (ring, records): (&'a ResidueRing, [&Record; 2]),
        solve: impl Fn(&[Natural], &[Natural], &Context) -> splitfield::Result<Named> + 'a,
    ) -> Outcome<Problem<'a>> {
        let (a, b) = (operands.residues(records[0], ring)?, operands.residues(records[1], ring)?);
        let size = a.len().max(b.len()) * ring.modulus().bits().div_ceil(64);
        Ok(Problem::new(size, move |context| {
            Ok(Answer::modulo(ring, Lifted::Polys(solve(&a, &b, context)?)))
        }))
    }

    /// One that always has the threads and the memory to itself.
    pub fn large(solve: impl Fn(&Context) -> Outcome<Answer> + 'a) -> Problem<'a> {
        Problem::new(usize::MAX, solve)
    }
}

pub fn terms(f: &Poly) -> usize {
    f.degree().map_or(0, |degree| degree + 1)
}
