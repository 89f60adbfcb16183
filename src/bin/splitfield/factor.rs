//! The `factor` command's long-run features: a progress bar, partial results and checkpoints.

use crate::answer::Answer;
use crate::args::FactorOptions;
use crate::checkpoint::CheckpointFile;
use crate::failure::{Failure, Outcome};
use crate::notes::note;
use crate::session::Session;
use crate::stop;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use splitfield::{Context, Error, Factoring, Poly};
use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

/// An input of fewer bits is factored before a bar could be read.
const WATCHED_BITS: usize = 20_000;

pub fn run(f: &Poly, options: &FactorOptions, session: &Session, alone: bool) -> Outcome<Answer> {
    let context = &session.context;
    let size = f.degree().unwrap_or(0).saturating_mul(f.field().order().bits());
    let watched =
        (alone && size >= WATCHED_BITS && io::stderr().is_terminal()).then(|| with_bar(context));
    let context = watched.as_ref().unwrap_or(context);
    let job = load(f, session.checkpoint.as_ref())?.algorithm(options.algorithm);
    let mut job = job.degrees(options.degrees.clone().unwrap_or(1..=usize::MAX));
    stop::expect_partial_result();
    let outcome = match &session.checkpoint {
        Some(file) => run_saving(job, file, options.checkpoint_interval, context)?,
        None => job.run(context)?,
    };
    let mut partial = outcome.was_cancelled();
    let cofactor = (partial || options.degrees.is_some()).then(|| outcome.cofactor());
    if options.verify && !partial {
        // Stopped while verifying, the factors are still worth printing, but not as checked.
        match outcome.found().verify_with(f, context) {
            Err(Error::Cancelled) => partial = true,
            other => other?,
        }
    }
    Ok(Answer::Factors { found: outcome.into_found(), cofactor, partial })
}

/// The bar is cleared when the context, which owns it, is dropped.
fn with_bar(context: &Context) -> Context {
    let style = ProgressStyle::with_template(
        "{elapsed_precise} {prefix:15} {wide_bar} degree {pos}/{len}, {msg} factors found",
    );
    let bar = ProgressBar::new(0)
        .with_style(style.expect("the template is valid"))
        .with_finish(ProgressFinish::AndClear);
    // The bar's own ticker would panic where no thread can start.
    let ticked = bar.downgrade();
    let _ = std::thread::Builder::new().spawn(move || {
        while ticked.upgrade().map(|bar| bar.tick()).is_some() {
            std::thread::sleep(Duration::from_millis(250));
        }
    });
    context.clone().on_progress(move |progress| {
        bar.set_prefix(progress.stage.to_string());
        bar.set_length(progress.degree_bound as u64);
        bar.set_position(progress.degree_reached as u64);
        bar.set_message(progress.factors_found.to_string());
    })
}

fn load(f: &Poly, file: Option<&CheckpointFile>) -> Outcome<Factoring> {
    match file.zip(file.map(CheckpointFile::load).transpose()?.flatten()) {
        Some((file, bytes)) => {
            Factoring::resume(f, &bytes).map_err(|error| Failure::from(error).within(&file.name))
        }
        None => Ok(Factoring::new(f)?),
    }
}

fn run_saving(
    mut job: Factoring,
    file: &CheckpointFile,
    interval: Duration,
    context: &Context,
) -> Outcome<splitfield::Outcome> {
    // A path that cannot be written is refused now, not after an hour.
    file.store(&job.checkpoint())?;
    let mut saved = Instant::now();
    // Later failures leave the last checkpoint whole, and are no reason to throw the work away.
    let warn = |stored: Outcome<()>| {
        stored.unwrap_or_else(|failure| note(format_args!("splitfield: warning: {failure}")))
    };
    let outcome = job.run_saving(context, |checkpoint| {
        if saved.elapsed() >= interval {
            warn(file.store(&checkpoint()));
            saved = Instant::now();
        }
        true
    });
    warn(file.store(&job.checkpoint()));
    Ok(outcome?)
}
