//! Turns the records of one problem into its line of output.

use super::batch::{solve_leading, Batch};
use super::problem::ReadProblem;
use super::session::Session;
use super::stop;
use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::output::notes::note;
use std::io::Write;
use std::time::{Duration, Instant};

/// A problem with more coefficients or more text has the threads and the memory to itself.
const SMALL_SIZE: usize = 4000;
const SMALL_TEXT: usize = 1 << 17;
/// Longer results are too slow to come by for their copying to matter.
const TYPICAL_LINE: usize = 1 << 10;

/// A result's line, or why there is none, and the time spent computing.
pub type Solved = (Outcome<String>, Duration);

pub enum Slot<'a> {
    /// The results of consecutive problems, or one refusal, and the line where they start.
    Done(Option<usize>, Solved),
    /// The operands of a problem that is still to be solved.
    Open(&'a mut [Record]),
}

/// Solves the problems that are small enough to run beside others. Their lines are joined, because
/// freeing many strings on another thread contends for this one's allocator.
pub fn solve_small<'a>(
    command: &dyn ReadProblem,
    batch: Option<Batch>,
    session: &Session,
    records: &'a mut [Record],
    arity: usize,
) -> Vec<Slot<'a>> {
    let (mut slots, count) = (Vec::new(), records.len() / arity);
    let mut leading = solve_leading(batch, session, records).into_iter();
    for problem in records.chunks_mut(arity) {
        match (leading.next().or_else(|| solve(command, session, problem, None)), slots.last_mut())
        {
            (Some((Ok(line), time)), Some(Slot::Done(_, (Ok(lines), total)))) => {
                if lines.capacity() <= lines.len() + line.len() {
                    lines.reserve(count * line.len().min(TYPICAL_LINE));
                }
                lines.extend(["\n", &line]);
                *total += time;
            }
            (Some(solved), _) => slots.push(Slot::Done(problem[0].line, solved)),
            (None, _) => slots.push(Slot::Open(problem)),
        }
    }
    slots
}

/// With an `outlet`, the problem is alone, and its turn to print has come. None if the run has been
/// stopped, or if the problem is too large to solve beside others.
pub fn solve(
    command: &dyn ReadProblem,
    session: &Session,
    records: &mut [Record],
    outlet: Option<&mut dyn Write>,
) -> Option<Solved> {
    let alone = outlet.is_some();
    let is_long = |record: &Record| record.text.len() > SMALL_TEXT;
    if stop::status().is_some() || !alone && records.iter().any(is_long) {
        return None;
    }
    let mut operands = Operands::new(session, alone);
    let problem = match command.problem(&mut operands, records) {
        Ok(problem) => problem,
        Err(failure) => return Some((Err(failure), Duration::ZERO)),
    };
    let field = session.embedding.as_ref().map(|into| into.target().clone()).or(operands.field);
    let words = field.as_ref().map_or(1, |field| field.order().bits().div_ceil(64));
    if !alone && problem.size.saturating_mul(words) > SMALL_SIZE {
        return None;
    }
    // The work can use the memory that the text took.
    records.iter_mut().filter(|_| alone).for_each(|record| record.text = String::new());
    let started = session.options.time.then(Instant::now);
    let answer = (problem.solve)(&session.context);
    let time = started.map_or(Duration::ZERO, |started| started.elapsed());
    if answer.as_ref().is_ok_and(|answer| answer.is_partial()) {
        note("splitfield: this result is partial");
    }
    Some((answer.and_then(|answer| answer.render(field.as_ref(), session, outlet)), time))
}
