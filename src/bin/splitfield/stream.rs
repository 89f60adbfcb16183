//! Answers problems in order, as their operands arrive. Small ones are solved side by side.

use crate::args::{Command, Target, OPERAND_MARK};
use crate::failure::{note, Failure, Outcome};
use crate::lines;
use crate::problems::Problem;
use crate::records::{Record, Records};
use crate::session::{stop_status, Session};
use rayon::prelude::*;
use splitfield::Error;
use std::fs::File;
use std::io::{self, BufWriter, Read, Write};
use std::sync::mpsc::RecvTimeoutError;
use std::time::{Duration, Instant};

/// How long a pipe or terminal may pause before the last line is taken as complete.
const PAUSE: Duration = Duration::from_millis(200);
/// Problems are taken in windows that last about this long, so that results keep flowing.
const WINDOW_TIME: Duration = Duration::from_millis(50);
/// A problem with more coefficients or more text has the threads and the memory to itself.
const SMALL_SIZE: usize = 4000;
const SMALL_TEXT: usize = 1 << 17;

pub struct Stream<'a> {
    command: &'a Command,
    session: &'a Session,
    arity: usize,
    window: usize,
    out: BufWriter<io::Stdout>,
    pub computing: Duration,
    pub refused: bool,
}

/// A result's line, or why there is none, and the time spent computing.
type Solved = (Outcome<String>, Duration);

impl<'a> Stream<'a> {
    pub fn new(command: &'a Command, session: &'a Session, arity: usize) -> Self {
        let out = BufWriter::with_capacity(1 << 16, io::stdout());
        Stream {
            command,
            session,
            arity,
            window: session.threads,
            out,
            computing: Duration::ZERO,
            refused: false,
        }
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
        self.answer_all(&arguments.iter().map(record).collect::<Vec<_>>())
    }

    fn read(&mut self, source: Box<dyn Read + Send>, name: &str, may_pause: bool) -> Outcome<()> {
        let chunks = lines::spawn(source).map_err(|error| unreadable(name, &error))?;
        let (mut records, mut ended) = (Records::new(self.session.options.from), false);
        while !ended && stop_status().is_none() {
            match chunks.recv_timeout(PAUSE) {
                Ok(first) => {
                    // A pipe delivers small chunks, each too little work to share between threads.
                    for chunk in
                        std::iter::once(first).chain(chunks.try_iter().take(lines::CHUNKS_AHEAD))
                    {
                        chunk
                            .map_err(|error| unreadable(name, &error))?
                            .into_iter()
                            .for_each(|line| records.push(line));
                    }
                }
                Err(RecvTimeoutError::Timeout) if may_pause => records.pause(),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    records.end();
                    ended = true;
                }
            }
            // A checkpoint serves one polynomial, so nothing starts until that is known to be all.
            if ended || !self.has_checkpoint() || records.ready.len() > 1 {
                let whole = records.ready.len() / self.arity * self.arity;
                self.answer_all(&records.ready.drain(..whole).collect::<Vec<_>>())?;
            }
        }
        match records.ready.front().filter(|_| ended) {
            Some(record) => {
                let failure = Failure::Message(format!(
                    "an operand is missing: this command takes {} lines at a time",
                    self.arity
                ));
                self.emit(record, Err(failure))
                    .and_then(|()| self.out.flush().map_err(Failure::Output))
            }
            None => Ok(()),
        }
    }

    fn has_checkpoint(&self) -> bool {
        matches!(self.command, Command::Factor { options, .. } if options.checkpoint.is_some())
    }

    fn answer_all(&mut self, mut records: &[Record]) -> Outcome<()> {
        if self.has_checkpoint() && records.len() > 1 {
            return Err(Failure::Usage("--checkpoint takes one polynomial".into()));
        }
        while !records.is_empty() && stop_status().is_none() {
            let (window, later) = records.split_at(records.len().min(self.window * self.arity));
            let (started, problems) = (Instant::now(), window.par_chunks(self.arity));
            let side_by_side = self.session.threads > 1 && window.len() > self.arity;
            let small: Vec<Option<Solved>> = if side_by_side {
                problems.map(|problem| self.solve(problem, false)).collect()
            } else {
                Vec::new()
            };
            let mut small = small.into_iter();
            for problem in window.chunks(self.arity) {
                if let Some((line, time)) =
                    small.next().flatten().or_else(|| self.solve(problem, true))
                {
                    self.computing += time;
                    self.emit(&problem[0], line)?;
                    if window.len() <= 8 * self.session.threads * self.arity {
                        self.out.flush().map_err(Failure::Output)?;
                    }
                }
            }
            self.out.flush().map_err(Failure::Output)?;
            let next =
                if started.elapsed() < WINDOW_TIME { 2 * self.window } else { self.window * 3 / 4 };
            (self.window, records) = (next.clamp(8 * self.session.threads, 1 << 14), later);
        }
        Ok(())
    }

    /// None if the run has been stopped, or if the problem is too large to solve beside others.
    fn solve(&self, records: &[Record], alone: bool) -> Option<Solved> {
        if stop_status().is_some()
            || !alone && records.iter().any(|record| record.text.len() > SMALL_TEXT)
        {
            return None;
        }
        let (problem, field) = match Problem::read(self.command, self.session, records) {
            Ok((problem, field))
                if alone
                    || problem.size().saturating_mul(field.order().bits().div_ceil(64))
                        <= SMALL_SIZE =>
            {
                (problem, field)
            }
            Ok(_) => return None,
            Err(failure) => return Some((Err(failure), Duration::ZERO)),
        };
        let started = self.session.options.time.then(Instant::now);
        let answer = problem.solve(self.command, &self.session.context, alone);
        let time = started.map_or(Duration::ZERO, |started| started.elapsed());
        if answer.as_ref().is_ok_and(|answer| answer.is_partial()) {
            note("splitfield: this result is partial");
        }
        Some((answer.and_then(|answer| answer.render(&field, self.session.options.to)), time))
    }

    fn emit(&mut self, record: &Record, result: Outcome<String>) -> Outcome<()> {
        let line = match result {
            Ok(line) => line,
            Err(Failure::Refused(Error::Cancelled)) => return Ok(()),
            Err(failure @ Failure::Usage(_)) => return Err(failure),
            Err(failure) => {
                self.refused = true;
                let (number, place) = match (&failure, record.line) {
                    (Failure::Refused(Error::Parse(place)), Some(_)) => {
                        (Some(place.line), String::new())
                    }
                    (_, line) => {
                        (line, line.map_or(String::new(), |line| format!("line {line}: ")))
                    }
                };
                self.out.flush().map_err(Failure::Output)?;
                note(format_args!("splitfield: {place}{failure}"));
                if self.session.options.to != Target::Json {
                    return Ok(());
                }
                serde_json::json!({ "error": failure.to_string(), "line": number, "format": crate::json::FORMAT }).to_string()
            }
        };
        self.out
            .write_all(line.as_bytes())
            .and_then(|()| self.out.write_all(b"\n"))
            .map_err(Failure::Output)
    }
}

fn unreadable(name: &str, error: &io::Error) -> Failure {
    Failure::Message(format!("cannot read {name}: {error}"))
}
