//! The `splitfield` command.
#![forbid(unsafe_code)]

mod commands;
mod failure;
mod input;
mod options;
mod output;
mod run;

use clap::CommandFactory;
use commands::bench;
use failure::{Failure, Outcome};
use input::json;
use options::negatives;
use options::notation::Target;
use options::{Cli, Command};
use output::answer::Answer;
use output::notes::note;
use output::outlets::Stdout;
use run::session::Session;
use run::stream::Stream;
use run::{stop, workers};
use splitfield::{Error, IrreducibleSearch};
use std::io::{self, Write};
use std::process::ExitCode;
use std::time::{Duration, Instant};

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
        let session = Session::new(&command, options, context);
        (session.and_then(|session| run(&command, &session, &mut computing)), computing)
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

/// Returns whether every problem was answered.
fn run(command: &Command, session: &Session, computing: &mut Duration) -> Outcome<bool> {
    if let Some((arguments, arity)) = command.operands() {
        let mut stream = Stream::new(command, session, arity);
        let ended = stream.run(arguments);
        *computing = stream.printer.computing;
        return ended.map(|()| !stream.printer.refused);
    }
    let (started, mut text) = (Instant::now(), Vec::new());
    match command {
        Command::Bench(options) => bench::run(options, session, &mut Stdout)?,
        Command::Info => text = info(session)?.into_bytes(),
        Command::Completions { shell } => {
            clap_complete::generate(*shell, &mut Cli::command(), "splitfield", &mut text)
        }
        Command::Man { name } => text = man_page(name.as_deref())?,
        _ => {
            text = (about_field(command, session)?.render(session.field.as_ref(), session, None)?
                + "\n")
                .into_bytes()
        }
    }
    *computing = started.elapsed();
    Stdout.write_all(&text).and_then(|()| Stdout.flush()).map(|()| true).map_err(Failure::Output)
}

/// The commands that take no operand.
fn about_field(command: &Command, session: &Session) -> Outcome<Answer> {
    let (field, context) = (session.required_field()?, &session.context);
    Ok(match command {
        Command::PrimitiveRoot(known) => {
            Answer::Element(field.primitive_root_with(&known.factors, context)?)
        }
        Command::CountIrreducible { degree } => {
            Answer::Integer(field.count_irreducible_with(*degree, context)?.to_string())
        }
        Command::FindIrreducible { degree, sparse, primitive, known } => {
            let search =
                IrreducibleSearch::new(field, *degree).sparse(*sparse).primitive(*primitive);
            let search = search.known_factors(&known.factors);
            Answer::Poly(search.run(context)?)
        }
        _ => unreachable!("every other command is handled before"),
    })
}

fn info(session: &Session) -> Outcome<String> {
    let (version, backend, threads) =
        (env!("CARGO_PKG_VERSION"), splitfield::backend()?, session.threads);
    let field = session.field.as_ref().map(|field| format!("{field:?}"));
    if session.options.to == Target::Json {
        let facts = serde_json::json!({ "version": version, "backend": backend, "threads": threads, "field": field, "format": json::FORMAT });
        return Ok(format!("{facts}\n"));
    }
    let field = field.map_or(String::new(), |field| format!("field: {field}\n"));
    Ok(format!("version: {version}\nbackend: {backend}\nthreads: {threads}\n{field}"))
}

fn man_page(name: Option<&str>) -> Outcome<Vec<u8>> {
    let (mut whole, mut page) = (Cli::command(), Vec::new());
    whole.build();
    let described = match name {
        Some(name) => whole
            .find_subcommand(name)
            .cloned()
            .ok_or_else(|| Failure::Usage(format!("there is no command {name:?}")))?,
        None => whole,
    };
    clap_mangen::Man::new(described).render(&mut page).map(|()| page).map_err(Failure::Output)
}
