//! The arguments that several commands have.

use super::negatives::unmarked;
use super::values::primes;
use clap::Args;
use std::convert::Infallible;
use std::ops::RangeInclusive;

#[derive(Args)]
pub struct Texts {
    /// Operands; without any, they are read a line each
    #[arg(value_name = "OPERAND", value_parser = unmarked)]
    pub texts: Vec<String>,
}

#[derive(Args)]
pub struct KnownFactors {
    /// Factors of q^n - 1, or of --modulo, that a bounded effort would not find
    #[arg(long, value_name = "N,...", value_delimiter = ',')]
    pub factors: Vec<splitfield::Natural>,
}

#[derive(Args)]
pub struct Rationals {
    /// Work over the rationals, without -p
    #[arg(long, value_name = "RING", value_parser = ["Q"], ignore_case = true)]
    pub over: Option<String>,
}

#[derive(Args)]
pub struct Variables {
    /// The variables in their order, as in x,y,z; `xy` is then a product [default: the text's, sorted]
    #[arg(long, value_name = "NAMES", value_delimiter = ',', value_parser = trimmed)]
    pub variables: Option<Vec<String>>,
}

fn trimmed(name: &str) -> Result<String, Infallible> {
    Ok(name.trim().into())
}

#[derive(Args)]
pub struct Primes {
    /// Take one integer polynomial modulo each prime from A to B, without -p: A..B, ..B or A..
    #[arg(long, value_name = "A..B", value_parser = primes)]
    pub primes: Option<RangeInclusive<u64>>,
}

#[derive(Args)]
pub struct AnyModulus {
    /// Work over the integers modulo any N, without -p
    #[arg(long, value_name = "N")]
    pub modulo: Option<splitfield::Natural>,
}

/// Where an equation is solved, and how much of its solution is wanted.
#[derive(Args)]
pub struct Solving {
    /// Solve over the integers modulo p^K
    #[arg(long, value_name = "K", group = "congruence")]
    pub power: Option<usize>,
    /// Solve over the integers modulo any N, without -p
    #[arg(long, value_name = "N", group = "congruence")]
    pub modulo: Option<splitfield::Natural>,
    /// Factors of --modulo that a bounded effort would not find
    #[arg(
        long,
        value_name = "N,...",
        value_delimiter = ',',
        requires = "modulo",
        conflicts_with = "power"
    )]
    pub factors: Vec<splitfield::Natural>,
    /// Give the solutions as residue classes, however many they are
    #[arg(long, requires = "congruence")]
    pub classes: bool,
    /// Give just one solution, which may be quicker
    #[arg(long, conflicts_with = "classes")]
    pub one: bool,
}

#[derive(Args)]
#[group(multiple = false)]
pub struct TargetField {
    /// Go into GF(Q) with the default modulus
    #[arg(long, value_name = "Q")]
    pub into: Option<splitfield::Natural>,
    /// Go into GF(p)[a]/(POLY)
    #[arg(long, value_name = "POLY")]
    pub into_modulus: Option<String>,
}
