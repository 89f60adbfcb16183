//! `splitfield factor`, with its partial results and checkpoints.

use crate::failure::{Failure, Outcome};
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::notation::Target;
use crate::options::shared::{Primes, Rationals, Texts, Variables};
use crate::options::values::{algorithm, degrees, duration};
use crate::output::answer::Answer;
use crate::output::notes::note;
use crate::output::progress;
use crate::run::batch::Batch;
use crate::run::checkpoint::CheckpointFile;
use crate::run::command::Needs;
use crate::run::problem::{terms, Problem, Solver};
use crate::run::session::Session;
use crate::run::stop;
use crate::run::sweep::{block, NextBlock};
use clap::{ArgGroup, Args};
use splitfield::Algorithm;
use splitfield::{Context, Error, Factoring, Factorization, MultivariatePoly, Poly};
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::{Duration, Instant};

/// The steps of a long job take seconds to write. So it works this many times as long between saves,
/// unless it is told to save after every step.
const WORK_PER_SAVE: u32 = 10;

/// Factor into irreducibles
#[derive(Args)]
#[command(group = ArgGroup::new("without_field").args(["over", "primes"]).multiple(true).conflicts_with_all(["algorithm", "degrees", "verify", "checkpoint"]))]
#[command(mut_arg("variables", |flag| flag.conflicts_with_all(["over", "primes", "algorithm", "degrees", "checkpoint"])))]
#[command(after_help = "Example: splitfield factor -p 998244353 \"x^10000+x+1\" --verify")]
pub struct Factor {
    #[command(flatten)]
    operands: Texts,
    #[command(flatten)]
    names: Variables,
    #[command(flatten)]
    rationals: Rationals,
    #[command(flatten)]
    range: Primes,
    /// The algorithm; all give the same result
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = algorithm())]
    algorithm: Algorithm,
    /// Find only the factors with degrees from A to B, and the cofactor: A..B, ..B, A.. or A
    #[arg(long, value_name = "A..B", value_parser = degrees, conflicts_with = "verify")]
    degrees: Option<RangeInclusive<usize>>,
    /// Check the product, and that the factors are distinct and irreducible
    #[arg(long)]
    verify: bool,
    /// Save progress to FILE, and resume from it if it exists; for one polynomial
    #[arg(long, value_name = "FILE")]
    checkpoint: Option<PathBuf>,
    /// The least time between two saves
    #[arg(long, value_name = "TIME", default_value = "10s", value_parser = duration, requires = "checkpoint")]
    checkpoint_interval: Duration,
}

impl Solver for Factor {
    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn needs(&self) -> Needs<'_> {
        let next: NextBlock = |sweep, session| {
            let whole = |found: &Factorization| Answer::Factors {
                found: found.clone(),
                cofactor: None,
                partial: false,
            };
            Ok(match session.options.to {
                Target::Degrees => block(sweep.next_degrees_with(&session.context)?, |all| {
                    Answer::Degrees(all.clone())
                }),
                _ => block(sweep.next_factors_with(&session.context)?, whole),
            })
        };
        Needs {
            has_factors: true,
            checkpoint: self.checkpoint.as_deref(),
            is_rational: self.rationals.over.is_some(),
            sweep: self.range.primes.as_ref().map(|primes| (primes, next)),
            ..Needs::default()
        }
    }

    fn batch(&self) -> Option<Batch> {
        let batch: Batch = |field, polys, context| {
            let whole = |found| Answer::Factors { found, cofactor: None, partial: false };
            Ok(field.factor_many_with(polys, context)?.into_iter().map(whole).collect())
        };
        let is_usual = self.algorithm == Algorithm::Auto && self.names.variables.is_none();
        (self.is_plain() && is_usual).then_some(batch)
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        if self.rationals.over.is_some() {
            return Problem::rational(operands, records, |[f], context| {
                Ok(Answer::RationalFactors(f.factor_with(context)?).over_rationals())
            });
        }
        let in_one = |operands: &mut Operands<'a>| {
            let (f, session, is_alone) =
                (operands.poly(&records[0])?, operands.session, operands.is_alone);
            Ok(Problem::new(terms(&f), move |_| factor(&f, self, session, is_alone)))
        };
        Problem::in_any_variables((operands, records), &self.names, in_one, |[f], context| {
            factor_in_several(f, self, context)
        })
    }
}

impl Factor {
    /// Whether no option needs the factors themselves.
    fn is_plain(&self) -> bool {
        self.degrees.is_none() && !self.verify && self.checkpoint.is_none()
    }
}

fn factor(f: &Poly, options: &Factor, session: &Session, alone: bool) -> Outcome<Answer> {
    let context = &*progress::watching(f, &session.context, alone);
    let job = load(f, session.checkpoint.as_ref(), context)?.algorithm(options.algorithm);
    let mut job = job.degrees(options.degrees.clone().unwrap_or(1..=usize::MAX));
    stop::expect_partial_result();
    if session.options.to == Target::Degrees && options.is_plain() {
        match job.run_for_degrees(context) {
            // The run below then stops at once, with what there is to show.
            Err(Error::Cancelled) => {}
            degrees => return Ok(Answer::Degrees(degrees?)),
        }
    }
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

fn factor_in_several(f: &MultivariatePoly, options: &Factor, context: &Context) -> Outcome<Answer> {
    if options.algorithm != Algorithm::Auto
        || options.degrees.is_some()
        || options.checkpoint.is_some()
    {
        return Err(Failure::Message(
            "--algorithm, --degrees and --checkpoint are for one variable".into(),
        ));
    }
    let found = f.factor_with(context)?;
    if options.verify {
        found.verify_with(f, context)?;
    }
    Ok(Answer::MultivariateFactors(found, f.variables().to_vec()))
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
    let (mut saved, mut wait) = (Instant::now(), interval);
    // Later failures leave the last checkpoint whole, and are no reason to throw the work away.
    let warn = |stored: Outcome<()>| {
        stored.unwrap_or_else(|failure| note(format_args!("splitfield: warning: {failure}")))
    };
    let outcome = job.run_saving(context, |checkpoint| {
        if saved.elapsed() >= wait {
            let started = Instant::now();
            warn(file.store(&checkpoint()));
            saved = Instant::now();
            if !interval.is_zero() {
                wait = interval.max(WORK_PER_SAVE * (saved - started));
            }
        }
        true
    });
    warn(file.store(&job.checkpoint()));
    Ok(outcome?)
}
