//! `--primes`: one polynomial, and a line for each prime.

use super::session::Session;
use super::stop;
use crate::failure::{Failure, Outcome};
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::input::Input;
use crate::output::answer::Answer;
use crate::output::printer::Printer;
use rayon::prelude::*;
use splitfield::{PrimeBlock, PrimeSweep};
use std::ops::RangeInclusive;
use std::time::{Duration, Instant};

/// The lines that one task writes.
const TASK_LINES: usize = 1024;

/// Answers for the next block of primes.
pub type NextBlock = fn(&mut PrimeSweep, &Session) -> splitfield::Result<Box<dyn Block>>;

/// Results that become answers only as they are written.
pub trait Block: Sync {
    fn len(&self) -> usize;
    fn answer(&self, index: usize) -> Answer;
}

struct Results<T>(PrimeBlock<T>, fn(&T) -> Answer);

impl<T: Sync> Block for Results<T> {
    fn len(&self) -> usize {
        self.0.len()
    }

    fn answer(&self, index: usize) -> Answer {
        let (p, result) = &self.0[index];
        Answer::AtPrime(*p, result.as_ref().map(|result| Box::new(self.1(result))))
    }
}

pub fn block<T: Sync + 'static>(
    results: PrimeBlock<T>,
    answer: fn(&T) -> Answer,
) -> Box<dyn Block> {
    Box::new(Results(results, answer))
}

/// Returns whether every prime was answered.
pub fn run(
    arguments: &[String],
    (primes, next): (&RangeInclusive<u64>, NextBlock),
    session: &Session,
    computing: &mut Duration,
) -> Outcome<bool> {
    let mut printer = Printer::new(session.options.to);
    let Some(record) = only_operand(arguments, session)? else { return Ok(true) };
    if let Err(failure) = stream(&record, (primes, next), session, &mut printer) {
        printer.print(record.line, (Err(failure), Duration::ZERO))?;
    }
    *computing = printer.computing;
    printer.flush().map(|()| !printer.refused)
}

fn only_operand(arguments: &[String], session: &Session) -> Outcome<Option<Record>> {
    let mut input = Input::open(arguments, false, session, 1)?;
    while input.ready().len() < 2 && stop::status().is_none() && input.wait()? {}
    if input.ready().len() > 1 {
        return Err(Failure::Usage("--primes takes one polynomial".into()));
    }
    Ok(input.ready().pop_front())
}

fn stream(
    record: &Record,
    (primes, next): (&RangeInclusive<u64>, NextBlock),
    session: &Session,
    printer: &mut Printer,
) -> Outcome<()> {
    let f = Operands::new(session, true).rational_poly(record)?;
    let mut started = Instant::now();
    let mut sweep = PrimeSweep::new_with(&f, primes.clone(), &session.context)?;
    loop {
        let block = next(&mut sweep, session)?;
        printer.computing += started.elapsed();
        if block.len() == 0 {
            return Ok(());
        }
        let lines = |first: usize| {
            let line = |index| block.answer(index).render(None, session, None);
            let lines = (first..block.len().min(first + TASK_LINES)).map(line);
            lines.collect::<Outcome<Vec<String>>>().map(|lines| lines.join("\n"))
        };
        let texts: Vec<_> =
            (0..block.len()).into_par_iter().step_by(TASK_LINES).map(lines).collect();
        for text in texts {
            printer.print(None, (Ok(text?), Duration::ZERO))?;
        }
        printer.flush()?;
        started = Instant::now();
    }
}
