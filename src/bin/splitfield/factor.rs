//! The `factor` command's long-run features: a progress bar, partial results and checkpoints.

use crate::answer::Answer;
use crate::args::FactorOptions;
use crate::failure::{Failure, Outcome};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use splitfield::{Context, Error, Factoring, Poly};
use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::time::{Duration, Instant};

/// An input of fewer bits is factored before a bar could be read.
const WATCHED_BITS: usize = 20_000;

pub fn run(f: &Poly, options: &FactorOptions, context: &Context, alone: bool) -> Outcome<Answer> {
    let size = f.degree().unwrap_or(0).saturating_mul(f.field().order().bits());
    let watched =
        (alone && size >= WATCHED_BITS && io::stderr().is_terminal()).then(|| with_bar(context));
    let context = watched.as_ref().unwrap_or(context);
    let configured = |job: Factoring| {
        job.algorithm(options.algorithm).degrees(options.degrees.clone().unwrap_or(1..=usize::MAX))
    };
    let outcome = match &options.checkpoint {
        Some(path) => {
            run_saving(configured(load(f, path)?), path, options.checkpoint_interval, context)?
        }
        None => configured(Factoring::new(f)?).run(context)?,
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
    bar.enable_steady_tick(Duration::from_millis(250));
    context.clone().on_progress(move |progress| {
        bar.set_prefix(progress.stage.to_string());
        bar.set_length(progress.degree_bound as u64);
        bar.set_position(progress.degree_reached as u64);
        bar.set_message(progress.factors_found.to_string());
    })
}

fn load(f: &Poly, path: &Path) -> Outcome<Factoring> {
    match fs::read(path) {
        Ok(bytes) => Factoring::resume(f, &bytes)
            .map_err(|error| Failure::from(error).within(&path.display().to_string())),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Factoring::new(f)?),
        Err(error) => {
            Err(Failure::Message(format!("cannot read the checkpoint {}: {error}", path.display())))
        }
    }
}

fn run_saving(
    mut job: Factoring,
    path: &Path,
    interval: Duration,
    context: &Context,
) -> Outcome<splitfield::Outcome> {
    let store = |bytes: Vec<u8>| {
        replace(path, &bytes).map_err(|error| {
            Failure::Message(format!("cannot write the checkpoint {}: {error}", path.display()))
        })
    };
    // A path that cannot be written is refused now, not after an hour.
    store(job.checkpoint())?;
    let mut saved = Instant::now();
    // Later failures leave the last checkpoint whole, and are no reason to throw the work away.
    let warn = |stored: Outcome<()>| {
        stored.unwrap_or_else(|failure| {
            crate::failure::note(format_args!("splitfield: warning: {failure}"))
        })
    };
    let outcome = job.run_saving(context, |checkpoint| {
        if saved.elapsed() >= interval {
            warn(store(checkpoint()));
            saved = Instant::now();
        }
        true
    });
    warn(store(job.checkpoint()));
    Ok(outcome?)
}

/// After a kill or a power cut, `path` holds either its old bytes or the new ones.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut temporary = path.as_os_str().to_owned();
    temporary.push(".splitfield-partial");
    let mut file = File::create(&temporary)?;
    file.write_all(bytes)?;
    file.sync_all()?;
    fs::rename(&temporary, path)?;
    // Not every platform can open a folder to flush the rename.
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok(())
}
