//! Answers problems in order, as their operands arrive. Small ones are solved side by side, while
//! the results before them are printed and the operands after them are read.

use super::batch::{solve_leading, Batch};
use super::command::Needs;
use super::problem::{ReadProblem, ALL_OPERANDS};
use super::session::Session;
use super::solver::{solve, solve_small, Slot, Solved};
use super::stop;
use crate::failure::{Failure, Outcome};
use crate::input::records::Record;
use crate::input::Input;
use crate::output::printer::Printer;
use rayon::prelude::*;
use std::time::{Duration, Instant};

/// Problems are taken in windows that last about this long, so that results keep flowing.
const WINDOW_TIME: Duration = Duration::from_millis(50);
/// The fewest and the most problems in a window, for each thread.
const WINDOW: [usize; 2] = [8, 1024];
/// The tasks that a window is cut into, for each thread.
const TASKS: usize = 32;

pub struct Stream<'a> {
    command: &'a dyn ReadProblem,
    batch: Option<Batch>,
    session: &'a Session,
    arity: usize,
    window: usize,
    /// Results not yet printed, each with the line where its problem starts.
    held: Vec<(Option<usize>, Solved)>,
    /// The last window, which is freed while the next is solved.
    answered: Vec<Record>,
    pub printer: Printer,
}

impl<'a> Stream<'a> {
    pub fn new(
        command: &'a dyn ReadProblem,
        batch: Option<Batch>,
        needs: &Needs,
        session: &'a Session,
        arity: usize,
    ) -> Self {
        // The first problem then factors on all threads what the others would each factor on one.
        let window = if needs.factors_an_order { 1 } else { WINDOW[0] * session.threads };
        let printer = Printer::new(session.options.to);
        let (held, answered) = (Vec::new(), Vec::new());
        Stream { command, batch, session, arity, window, held, answered, printer }
    }

    pub fn run(&mut self, arguments: &[String], needs: &Needs) -> Outcome<()> {
        let mut input =
            Input::open(arguments, needs.takes_sequence, self.session, self.arity.max(1))?;
        if self.arity == ALL_OPERANDS {
            while stop::status().is_none() && input.wait()? {}
            self.arity = input.ready().len().max(1);
        }
        let arity = self.arity;
        if self.session.checkpoint.is_some() {
            // A checkpoint serves one polynomial, so nothing starts until that is known to be all.
            while input.ready().len() < 2 && stop::status().is_none() && input.wait()? {}
            if input.ready().len() > 1 {
                return Err(Failure::Usage("--checkpoint takes one polynomial".into()));
            }
        }
        while stop::status().is_none() {
            input.top_up(self.window * arity);
            let problems = self.window.min(input.ready().len() / arity);
            if problems > 0 {
                let window = input.ready().drain(..problems * arity).collect();
                self.answer(window, &mut input)?;
                continue;
            }
            self.print_held()?;
            if !input.wait()? {
                let missing =
                    format!("an operand is missing: this command takes {arity} lines at a time");
                let refusal = (Err(Failure::Message(missing)), Duration::ZERO);
                self.held.extend(input.ready().front().map(|record| (record.line, refusal)));
                break;
            }
        }
        self.print_held()
    }

    fn answer(&mut self, mut window: Vec<Record>, input: &mut Input) -> Outcome<()> {
        let Stream { command, batch, session, arity, .. } = *self;
        let [fewest, most] = WINDOW.map(|each| each * session.threads);
        let (started, mut slots) = (Instant::now(), Vec::new());
        if session.threads > 1 && window.len() > arity {
            let task_len = arity * self.window.div_ceil(TASKS * session.threads);
            let tasks = window.par_chunks_mut(task_len).with_max_len(1);
            let solving = || {
                tasks.map(|records| solve_small(command, batch, session, records, arity)).collect()
            };
            let around = || {
                self.answered.clear();
                self.print_held().map(|()| input.top_up(2 * self.window * arity))
            };
            let (printed, solved) = rayon::join(around, solving);
            printed?;
            slots = solved;
        } else {
            let solved = solve_leading(batch, session, &window);
            let (done, open) = window.split_at_mut(solved.len());
            self.held.extend(done.iter().map(|record| record.line).zip(solved));
            slots.push(open.chunks_mut(arity).map(Slot::Open).collect());
        }
        for slot in slots.into_iter().flatten() {
            let problem = match slot {
                Slot::Open(problem) => problem,
                Slot::Done(line, solved) => {
                    self.held.push((line, solved));
                    continue;
                }
            };
            if !self.held.is_empty() {
                self.print_held()?;
            }
            if let Some(solved) = solve(command, session, problem, Some(&mut self.printer.out)) {
                self.printer.print(problem[0].line, solved)?;
            }
            if self.window <= fewest {
                self.printer.flush()?;
            }
        }
        self.answered = window;
        let is_quick = started.elapsed() < WINDOW_TIME;
        let next = if is_quick { 2 * self.window } else { self.window * 3 / 4 };
        self.window = next.clamp(fewest, most);
        if is_quick && !self.held.is_empty() {
            return Ok(());
        }
        self.print_held()
    }

    fn print_held(&mut self) -> Outcome<()> {
        self.held.drain(..).try_for_each(|(line, solved)| self.printer.print(line, solved))?;
        self.printer.flush()
    }
}
