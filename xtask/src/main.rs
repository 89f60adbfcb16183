//! Project tasks, run as `cargo xtask`.

mod abbreviate;
mod check;
mod erase;
mod imports;
mod load;
mod modules;
mod older;
mod print;
mod shake;
mod shorten;
mod solution;

use clap::{Parser, ValueEnum};
use std::error::Error;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

type Outcome<T> = Result<T, Box<dyn Error>>;

#[derive(Clone, Copy, Default)]
struct Flavour {
    /// For Rust 1.63.
    old_rust: bool,
    /// Whether it holds the pipeline of factoring.
    factors: bool,
    /// Gives up some speed to compile sooner. With factoring, a judge's limit is otherwise near.
    lean: bool,
}

impl Flavour {
    /// Factoring gains too much from it to give it up.
    fn has_avx512(self) -> bool {
        !self.old_rust && (self.factors || !self.lean)
    }
}

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Print the library as one module with no dependencies, for contest judges
    Bundle {
        /// Keep only these parts [default: all]
        #[arg(long, value_delimiter = ',')]
        only: Vec<Part>,
        /// Print this solution too, and keep only what it uses
        #[arg(long = "for", value_name = "FILE")]
        solution: Option<PathBuf>,
        /// Leave out AVX-512, so that Rust 1.63 can compile it
        #[arg(long)]
        no_avx512: bool,
        /// Keep the speed that a bundle which factors or finds roots gives up to compile sooner
        #[arg(long)]
        all_kernels: bool,
    },
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    Convolution,
    /// Fields, elements and polynomials; every part but convolution includes it
    Field,
    /// Division, gcds, inverses and powers modulo a polynomial, resultants
    Division,
    Sqrt,
    /// Factoring, roots and irreducibility
    Factor,
    Series,
    /// Multipoint evaluation, interpolation and Taylor shifts
    Evaluation,
    Recurrence,
}

impl Part {
    /// The items and the methods that the part offers, from which the rest is found.
    fn uses(self) -> (&'static str, &'static str) {
        match self {
            Part::Convolution => ("convolution", ""),
            Part::Field => (
                "Field",
                "new element poly x product degree is_zero coefficient coefficients \
                 leading_coefficient to_u64 to_u64s monic derivative evaluate pow inverse truncated \
                 install",
            ),
            Part::Division => ("", "div_rem gcd xgcd inverse_mod pow_mod resultant"),
            Part::Sqrt => ("", "sqrt is_square nth_roots"),
            Part::Factor => ("", "factor unit factors into_factors expand squarefree roots is_irreducible"),
            Part::Series => ("", "series_inverse series_log series_exp series_pow series_sqrt"),
            Part::Evaluation => ("", "evaluate_many interpolate taylor_shift"),
            Part::Recurrence => ("", "berlekamp_massey recurrence_term"),
        }
    }
}

fn bundle(
    mut parts: Vec<Part>,
    solution: Option<&Path>,
    no_avx512: bool,
    all_kernels: bool,
) -> Outcome<String> {
    if parts.is_empty() && solution.is_none() {
        parts = Part::value_variants().to_vec();
    }
    if parts.iter().any(|&part| part != Part::Convolution) {
        parts.push(Part::Field);
    }
    let program = solution.map(solution::load).transpose()?.unwrap_or_default();
    let mut uses = solution::uses(&program)?;
    for (items, members) in parts.into_iter().map(Part::uses) {
        uses.items.extend(items.split_whitespace().map(String::from));
        uses.members.extend(members.split_whitespace().map(String::from));
    }

    let mut flavour = Flavour { old_rust: no_avx512, ..Flavour::default() };
    let mut library = load::library(flavour)?;
    let exported = shake::exported(&library);
    shake::shake(&mut library, &uses);
    flavour.factors = shake::holds(&library, &["factor", "pipeline"]);
    flavour.lean = !all_kernels && shake::holds(&library, &["factor", "shortcuts"]);
    if flavour.factors || flavour.lean {
        library = load::library(flavour)?;
        shake::shake(&mut library, &uses);
    }
    if flavour.lean {
        erase::rewrite(&mut library);
    }
    imports::mend(&mut library);
    if flavour.old_rust {
        older::rewrite(&mut library);
    }
    let module = print::module(library, flavour);
    if solution.is_some() {
        check::compiles(&program, &module, &exported)?;
    }
    Ok(program + &module)
}

fn main() -> ExitCode {
    let Task::Bundle { only, solution, no_avx512, all_kernels } = Task::parse();
    let printed = bundle(only, solution.as_deref(), no_avx512, all_kernels)
        .and_then(|text| Ok(std::io::stdout().write_all(text.as_bytes())?));
    printed.map_or_else(
        |error| {
            eprintln!("xtask: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
