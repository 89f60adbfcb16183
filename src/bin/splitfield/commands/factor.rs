//! The `factor` command's long-run features: partial results and checkpoints.

use crate::failure::{Failure, Outcome};
use crate::options::FactorOptions;
use crate::output::answer::Answer;
use crate::output::notes::note;
use crate::output::progress;
use crate::run::checkpoint::CheckpointFile;
use crate::run::session::Session;
use crate::run::stop;
use splitfield::{Context, Error, Factoring, Poly};
use std::time::{Duration, Instant};

pub fn run(f: &Poly, options: &FactorOptions, session: &Session, alone: bool) -> Outcome<Answer> {
    let context = &*progress::watching(f, &session.context, alone);
    let job = load(f, session.checkpoint.as_ref(), context)?.algorithm(options.algorithm);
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

fn load(f: &Poly, file: Option<&CheckpointFile>, context: &Context) -> Outcome<Factoring> {
    match file.zip(file.map(CheckpointFile::load).transpose()?.flatten()) {
        Some((file, bytes)) => Factoring::resume_with(f, &bytes, context)
            .map_err(|error| Failure::from(error).within(&file.name)),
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
