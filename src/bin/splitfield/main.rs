//! The `splitfield` command.
#![forbid(unsafe_code)]

mod commands;
mod failure;
mod input;
mod options;
mod output;
mod run;

use commands::Cli;
use failure::Failure;
use options::negatives;
use output::notes::note;
use run::session::Session;
use run::{stop, workers};
use splitfield::Error;
use std::io;
use std::process::ExitCode;
use std::time::Duration;

/// Once glibc has freed a block this large, it keeps smaller ones for reuse. Otherwise it hands
/// each polynomial's pages back to the kernel, and the next one faults them in again.
const RECYCLED_BYTES: usize = 31 << 20;

fn main() -> ExitCode {
    drop(std::hint::black_box(Vec::<u8>::with_capacity(RECYCLED_BYTES)));
    let Cli { command, options } = negatives::parse(std::env::args_os());
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    let (timed, threads) = (options.time, options.threads.map_or_else(cores, usize::from));
    // Before the workers, so that it has the first claim if threads are scarce.
    let context = stop::watch(options.context(), options.timeout);
    let work = move || {
        let mut computing = Duration::ZERO;
        let command = command.get();
        let session = Session::new(&command.needs(), options, context);
        (session.and_then(|session| command.run(&session, &mut computing)), computing)
    };
    let (outcome, computing) = workers::run(threads, work);
    let mut status = match outcome {
        Ok(answered) => u8::from(!answered),
        Err(Failure::Refused(Error::Cancelled)) => 0,
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS
        }
        Err(failure) => {
            note(format_args!("splitfield: {failure}"));
            1 + u8::from(matches!(failure, Failure::Usage(_)))
        }
    };
    if let Some(stopped) = stop::final_status() {
        note(stop::reason(stopped));
        status = stopped;
    }
    if timed {
        note(format_args!("time: {:.6} s", computing.as_secs_f64()));
    }
    status.into()
}
