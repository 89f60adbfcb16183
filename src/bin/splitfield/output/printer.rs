//! Writes each problem's result, or the reason that it was refused.

use super::notes::note;
use super::outlets::{Stdout, PIECE_BYTES};
use crate::failure::{Failure, Outcome};
use crate::input::json::FORMAT;
use crate::options::notation::Target;
use crate::run::solver::Solved;
use splitfield::Error;
use std::io::{BufWriter, Write};
use std::time::Duration;

pub struct Printer {
    pub out: BufWriter<Stdout>,
    target: Target,
    pub computing: Duration,
    pub refused: bool,
}

/// Lets a batch run on while the reader of its output sleeps. A refusal costs only that.
#[cfg(target_os = "linux")]
fn widen_pipe() {
    const PIPE_BYTES: usize = 1 << 19;
    if rustix::pipe::fcntl_getpipe_size(std::io::stdout()).is_ok_and(|bytes| bytes < PIPE_BYTES) {
        let _ = rustix::pipe::fcntl_setpipe_size(std::io::stdout(), PIPE_BYTES);
    }
}

impl Printer {
    pub fn new(target: Target) -> Printer {
        #[cfg(target_os = "linux")]
        widen_pipe();
        let out = BufWriter::with_capacity(PIECE_BYTES, Stdout);
        Printer { out, target, computing: Duration::ZERO, refused: false }
    }

    pub fn flush(&mut self) -> Outcome<()> {
        self.out.flush().map_err(Failure::Output)
    }

    /// `start` is the problem's first line, if it comes from a stream.
    pub fn print(&mut self, start: Option<usize>, (result, time): Solved) -> Outcome<()> {
        self.computing += time;
        let mut line = match result {
            Ok(line) => line,
            Err(Failure::Refused(Error::Cancelled)) => return Ok(()),
            Err(failure @ (Failure::Usage(_) | Failure::Output(_))) => return Err(failure),
            Err(failure) => {
                self.refused = true;
                let (number, place) = match (&failure, start) {
                    (Failure::Refused(Error::Parse(place)), Some(_)) => {
                        (Some(place.line), String::new())
                    }
                    (_, line) => {
                        (line, line.map_or(String::new(), |line| format!("line {line}: ")))
                    }
                };
                self.flush()?;
                note(format_args!("splitfield: {place}{failure}"));
                if self.target != Target::Json {
                    return Ok(());
                }
                let error = failure.to_string();
                serde_json::json!({ "error": error, "line": number, "format": FORMAT }).to_string()
            }
        };
        // With whole lines in each write, standard output passes them on at once.
        line.push('\n');
        self.out.write_all(line.as_bytes()).map_err(Failure::Output)
    }
}
