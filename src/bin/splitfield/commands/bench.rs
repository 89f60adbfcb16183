//! `splitfield bench`: standard inputs, timed stage by stage.

use crate::failure::{Failure, Outcome};
use crate::options::notation::Target;
use crate::options::values::algorithm;
use crate::output::outlets::Stdout;
use crate::run::command::{report, Command};
use crate::run::session::Session;
use clap::Args;
use clap::ValueEnum;
use dashu_int::UBig;
use splitfield::text::Reader;
use splitfield::{
    limits, Algorithm, Context, Error, Factoring, Field, IrreducibleSearch, Natural, Poly, Stage,
};
use std::io::Write;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;
use std::time::Instant;

/// Time the factoring of standard inputs, stage by stage
#[derive(Args)]
#[command(
    after_help = "Example: splitfield bench -p 1000000007 --family dense --degree 1000,10000"
)]
pub struct Bench {
    /// The inputs; the field is GF(998244353) unless one is given
    #[arg(
        long,
        value_name = "NAME,...",
        value_delimiter = ',',
        default_value = "dense,equal-degree,split,trinomial"
    )]
    family: Vec<Family>,
    /// Their degrees
    #[arg(long, value_name = "N,...", value_delimiter = ',', default_value = "1000")]
    degree: Vec<usize>,
    /// The algorithm
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = algorithm())]
    algorithm: Algorithm,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Family {
    /// Random coefficients
    Dense,
    /// Random irreducibles whose degree is the square root of n
    EqualDegree,
    /// Random linear factors
    Split,
    /// x^n + x + 1
    Trinomial,
    /// Von zur Gathen's challenge: x^n + x + 1 modulo the first prime above pi * 2^n
    Gathen,
    /// Random coefficients, times a random linear factor; times root finding, not factoring
    PlantedRoot,
}

impl Command for Bench {
    fn run(&self, session: &Session, computing: &mut Duration) -> Outcome<bool> {
        // Its lines go out as they come.
        report(computing, || run(self, session, &mut Stdout).map(|()| Vec::new()))
    }
}

const STAGES: [Stage; 5] = [
    Stage::SquareFree,
    Stage::DistinctDegree,
    Stage::EqualDegree,
    Stage::LinearAlgebra,
    Stage::Roots,
];

fn run(options: &Bench, session: &Session, out: &mut dyn Write) -> Outcome<()> {
    let field = session.field.clone().map_or_else(|| Field::new(998244353), Ok)?;
    let as_json = session.options.to == Target::Json;
    if !as_json {
        let stages = STAGES.map(|stage| format!("{stage:>16}")).concat();
        writeln!(
            out,
            "{:13}{:>8}{:>9}{stages}{:>11}{:>10}",
            "family", "degree", "factors", "seconds", "peak MiB"
        )
        .map_err(Failure::Output)?;
    }
    for (&family, &degree) in options
        .family
        .iter()
        .flat_map(|family| options.degree.iter().map(move |degree| (family, degree)))
    {
        let f = input(family, degree, &field, session.options.seed, &session.context)?;
        let name =
            family.to_possible_value().map_or(String::new(), |value| value.get_name().into());
        // Resets the peak, where the system allows it.
        let _ = std::fs::write("/proc/self/clear_refs", "5");
        let (degrees, seconds) = match family {
            Family::PlantedRoot => time_stages(Stage::Roots, &session.context, |context| {
                Ok(vec![1; f.roots_with(context)?.len()])
            }),
            _ => time_stages(Stage::SquareFree, &session.context, |context| {
                factor_degrees(&f, options.algorithm, context)
            }),
        }?;
        let (total, peak, degree) =
            (seconds.iter().sum::<f64>(), peak_bytes(), f.degree().unwrap_or(0));
        let line = if as_json {
            let stages: serde_json::Map<_, _> = STAGES
                .iter()
                .zip(seconds)
                .map(|(stage, seconds)| (stage.to_string(), seconds.into()))
                .collect();
            let (p, k, backend) = (
                f.field().characteristic().to_string(),
                f.field().degree(),
                splitfield::backend()?,
            );
            serde_json::json!({
                "family": name, "degree": degree, "p": p, "extension_degree": k, "algorithm": options.algorithm.name(),
                "backend": backend, "threads": session.threads, "seed": session.options.seed.to_string(),
                "factor_degrees": degrees, "stages": stages, "seconds": total, "peak_bytes": peak, "format": crate::input::json::FORMAT,
            })
            .to_string()
        } else {
            let (stages, peak) = (
                seconds.map(|seconds| format!("{seconds:16.4}")).concat(),
                peak.map_or("-".into(), |bytes| (bytes >> 20).to_string()),
            );
            format!("{name:13}{degree:8}{:9}{stages}{total:11.4}{peak:>10}", degrees.len())
        };
        writeln!(out, "{line}").map_err(Failure::Output)?;
    }
    Ok(())
}

fn factor_degrees(f: &Poly, algorithm: Algorithm, context: &Context) -> Outcome<Vec<usize>> {
    let outcome = Factoring::new(f)?.algorithm(algorithm).run(context)?;
    if outcome.was_cancelled() {
        return Err(Error::Cancelled.into());
    }
    Ok(outcome.found().factors().iter().filter_map(|(factor, _)| factor.degree()).collect())
}

/// What `job` returns, and its seconds in each of `STAGES`.
fn time_stages<T>(
    first: Stage,
    context: &Context,
    job: impl FnOnce(&Context) -> Outcome<T>,
) -> Outcome<(T, [f64; STAGES.len()])> {
    let clock = Arc::new(Mutex::new((first, Instant::now(), [0.0; STAGES.len()])));
    let shared = clock.clone();
    let enter = move |next: Stage| {
        let next = if next == Stage::DegreePattern { Stage::DistinctDegree } else { next };
        let (stage, since, seconds) = &mut *shared.lock().unwrap_or_else(PoisonError::into_inner);
        seconds[STAGES.iter().position(|known| known == stage).unwrap_or(0)] +=
            since.elapsed().as_secs_f64();
        (*stage, *since) = (next, Instant::now());
    };
    let callback = enter.clone();
    let result = job(&context.clone().on_progress(move |progress| callback(progress.stage)))?;
    enter(first);
    let seconds = clock.lock().unwrap_or_else(PoisonError::into_inner).2;
    Ok((result, seconds))
}

fn peak_bytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.split_whitespace().next()?;
    kibibytes.parse::<u64>().ok().map(|kibibytes| kibibytes << 10)
}

fn input(
    family: Family,
    degree: usize,
    field: &Field,
    seed: u64,
    context: &Context,
) -> Outcome<Poly> {
    let trinomial = |field: &Field| {
        Reader::new().context(context).field(field).poly(&format!("x^{degree} + x + 1"))
    };
    // Refuses a degree past the limit, before anything of that size is made.
    let dense = field.random_poly(degree, seed)?;
    let factors: Result<Vec<Poly>, Error> = match family {
        Family::Dense => return Ok(dense),
        Family::Trinomial => return Ok(trinomial(field)?),
        Family::Gathen => return Ok(trinomial(&gathen_field(degree, context)?)?),
        Family::PlantedRoot => {
            let lens = [(degree.saturating_sub(1), seed), (degree.min(1), !seed)];
            lens.into_iter().map(|(degree, seed)| field.random_poly(degree, seed)).collect()
        }
        Family::Split => {
            dense.coefficients().take(degree).map(|root| field.x() - Poly::from(root)).collect()
        }
        Family::EqualDegree => {
            let (each, seed) = (degree.isqrt().max(1), seed << 32);
            let search = IrreducibleSearch::new(field, each);
            (0..degree / each).map(|i| search.run(&context.clone().seed(seed + i as u64))).collect()
        }
    };
    Ok(field.product_with(&factors?, context)?)
}

/// Modulo the first prime above pi 2^n, with pi from Machin's formula.
fn gathen_field(n: usize, context: &Context) -> Outcome<Field> {
    const GUARD_BITS: usize = 96;
    if n + 2 > limits::CHARACTERISTIC_BITS {
        return Err(Failure::Message(format!(
            "the family gathen has a limit of degree {}",
            limits::CHARACTERISTIC_BITS - 2
        )));
    }
    let arctangent_of_reciprocal = |x: u32| {
        let powers = std::iter::successors(Some((UBig::ONE << (n + GUARD_BITS)) / x), |power| {
            Some(power / (x * x))
        });
        let terms = powers.take_while(|power| !power.is_zero()).enumerate();
        terms.fold(UBig::ZERO, |sum, (k, power)| {
            if k % 2 == 0 {
                sum + power / (2 * k + 1)
            } else {
                sum - power / (2 * k + 1)
            }
        })
    };
    let mut candidate =
        (arctangent_of_reciprocal(5) * 16u8 - arctangent_of_reciprocal(239) * 4u8) >> GUARD_BITS;
    loop {
        candidate += 1u8;
        match Field::new_with(Natural::from_le_bytes(&candidate.to_le_bytes()), context) {
            Err(Error::NotPrime(_)) => {}
            field => return Ok(field?),
        }
    }
}
