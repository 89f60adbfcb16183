//! Answers problems in order, as their operands arrive. Small ones are solved side by side.

use crate::args::{Command, OPERAND_MARK};
use crate::failure::{Failure, Outcome};
use crate::lines::{self, Lines};
use crate::printer::Printer;
use crate::records::{Record, Records};
use crate::session::{stop_status, Session};
use crate::solver::{solve, Solved};
use rayon::prelude::*;
use std::fs::File;
use std::io::{self, Read};
use std::sync::mpsc::RecvTimeoutError;
use std::time::{Duration, Instant};

/// How long a pipe or terminal may pause before the last line is taken as complete.
const PAUSE: Duration = Duration::from_millis(200);
/// Problems are taken in windows that last about this long, so that results keep flowing.
const WINDOW_TIME: Duration = Duration::from_millis(50);
/// The fewest and the most problems in a window, for each thread.
const WINDOW: [usize; 2] = [8, 512];

pub struct Stream<'a> {
    command: &'a Command,
    session: &'a Session,
    arity: usize,
    window: usize,
    pub printer: Printer,
}

impl<'a> Stream<'a> {
    pub fn new(command: &'a Command, session: &'a Session, arity: usize) -> Self {
        let printer = Printer::new(session.options.to);
        Stream { command, session, arity, window: WINDOW[0] * session.threads, printer }
    }

    pub fn run(&mut self, arguments: &[String]) -> Outcome<()> {
        let input = self.session.options.input.as_deref();
        if arguments.is_empty() {
            return match input.filter(|path| path.as_os_str() != "-") {
                None => self.read(Box::new(io::stdin()), "standard input", true),
                Some(path) => {
                    let name = path.display().to_string();
                    let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
                    self.read(Box::new(file), &name, !path.is_file())
                }
            };
        }
        if input.is_some() {
            return Err(Failure::Usage(
                "give operands as arguments or with --input, not both".into(),
            ));
        }
        if arguments.len() % self.arity != 0 {
            return Err(Failure::Usage(format!(
                "this command takes {} operands at a time",
                self.arity
            )));
        }
        let record = |text: &String| Record {
            text: text.trim_start_matches(OPERAND_MARK).into(),
            line: None,
            fault: None,
        };
        self.answer_all(&mut arguments.iter().map(record).collect::<Vec<_>>())
    }

    fn read(&mut self, source: Box<dyn Read + Send>, name: &str, may_pause: bool) -> Outcome<()> {
        let chunks = lines::spawn(source).map_err(|error| unreadable(name, &error))?;
        let (mut records, mut ended) = (Records::new(self.session.options.from), false);
        let mut lines = Lines::default();
        while !ended && stop_status().is_none() {
            match chunks.recv_timeout(PAUSE) {
                Ok(first) => {
                    // A pipe delivers small chunks, each too little work to share between threads.
                    for chunk in
                        std::iter::once(first).chain(chunks.try_iter().take(lines::CHUNKS_AHEAD))
                    {
                        let chunk = chunk.map_err(|error| unreadable(name, &error))?;
                        lines.push(&chunk, &mut |line| records.push(line));
                    }
                }
                Err(RecvTimeoutError::Timeout) if may_pause => records.pause(),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    records.push(lines.take());
                    records.end();
                    ended = true;
                }
            }
            // A checkpoint serves one polynomial, so nothing starts until that is known to be all.
            if ended || !self.has_checkpoint() || records.ready.len() > 1 {
                let whole = records.ready.len() / self.arity * self.arity;
                self.answer_all(&mut records.ready.drain(..whole).collect::<Vec<_>>())?;
            }
        }
        match records.ready.front().filter(|_| ended) {
            Some(record) => {
                let failure = Failure::Message(format!(
                    "an operand is missing: this command takes {} lines at a time",
                    self.arity
                ));
                self.printer.print(record.line, (Err(failure), Duration::ZERO))?;
                self.printer.flush()
            }
            None => Ok(()),
        }
    }

    fn has_checkpoint(&self) -> bool {
        matches!(self.command, Command::Factor { options, .. } if options.checkpoint.is_some())
    }

    fn answer_all(&mut self, mut records: &mut [Record]) -> Outcome<()> {
        if self.has_checkpoint() && records.len() > 1 {
            return Err(Failure::Usage("--checkpoint takes one polynomial".into()));
        }
        let (command, session, arity) = (self.command, self.session, self.arity);
        let [fewest, most] = WINDOW.map(|each| each * session.threads);
        // A window of quick problems is printed while the next one is solved.
        let mut held: Vec<(Option<usize>, Solved)> = Vec::new();
        while !records.is_empty() && stop_status().is_none() {
            let (window, later) = records.split_at_mut(records.len().min(self.window * arity));
            let started = Instant::now();
            let mut small: Vec<Option<Solved>> = Vec::new();
            if session.threads > 1 && window.len() > arity {
                let problems = window.par_chunks_mut(arity).with_max_len(self.window / fewest);
                let solving = problems.map(|problem| solve(command, session, problem, false));
                rayon::join(|| self.print_all(&mut held), || solving.collect_into_vec(&mut small))
                    .0?;
            }
            let mut small = small.into_iter();
            for problem in window.chunks_mut(arity) {
                if let Some(solved) = small.next().flatten() {
                    held.push((problem[0].line, solved));
                    continue;
                }
                if !held.is_empty() {
                    self.print_all(&mut held)?;
                }
                if let Some(solved) = solve(command, session, problem, true) {
                    self.printer.print(problem[0].line, solved)?;
                }
                if self.window == fewest {
                    self.printer.flush()?;
                }
            }
            let is_quick = started.elapsed() < WINDOW_TIME;
            if !is_quick || held.is_empty() {
                self.print_all(&mut held)?;
            }
            let next = if is_quick { 2 * self.window } else { self.window * 3 / 4 };
            (self.window, records) = (next.clamp(fewest, most), later);
        }
        self.print_all(&mut held)
    }

    fn print_all(&mut self, held: &mut Vec<(Option<usize>, Solved)>) -> Outcome<()> {
        held.drain(..).try_for_each(|(line, solved)| self.printer.print(line, solved))?;
        self.printer.flush()
    }
}

fn unreadable(name: &str, error: &io::Error) -> Failure {
    Failure::Message(format!("cannot read {name}: {error}"))
}
