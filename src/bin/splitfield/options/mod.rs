//! The options that every command has.

pub mod field;
pub mod negatives;
pub mod notation;
pub mod shared;
pub mod values;

use clap::Args;
use notation::{ElementForm, Integers, Source, Target};
use splitfield::limits::{DEGREE, THREADS};
use splitfield::Context;
use std::path::PathBuf;
use std::time::Duration;
use values::{duration, size};

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Options {
    /// The characteristic: decimal, hex, an expression such as 2^255-19, or a name such as goldilocks
    #[arg(short = 'p', value_name = "P", global = true)]
    pub prime: Option<String>,
    /// Work in GF(Q) with the default modulus, as in -q 9 or -q 2^8
    #[arg(short = 'q', value_name = "Q", global = true)]
    pub order: Option<String>,
    /// Work in GF(p)[a]/(POLY); each further one extends the field before it
    #[arg(long, value_name = "POLY", global = true)]
    pub modulus: Vec<String>,
    /// Read operands from FILE, one a line; - is standard input
    #[arg(long, value_name = "FILE", global = true)]
    pub input: Option<PathBuf>,
    /// The form of the operands
    #[arg(long, value_name = "FORMAT", default_value = "auto", global = true)]
    pub from: Source,
    /// The form of the results
    #[arg(long, value_name = "FORMAT", default_value = "text", global = true)]
    pub to: Target,
    /// The degree of the polynomial that a CRC word stands for
    #[arg(long, value_name = "W", global = true, value_parser = clap::value_parser!(u32).range(1..=DEGREE as i64))]
    pub width: Option<u32>,
    /// In an expression over GF(p^k): residues modulo p, or elements by their base-p digits
    #[arg(long, value_name = "MEANING", default_value = "residues", global = true)]
    pub integers: Integers,
    /// Print the elements of GF(p^k) as integers or as powers, not as polynomials in a
    #[arg(long, value_name = "FORM", global = true)]
    pub print_elements: Option<ElementForm>,
    /// Worker threads [default: all cores]
    #[arg(long, value_name = "N", global = true, value_parser = clap::value_parser!(u16).range(1..=THREADS as i64))]
    pub threads: Option<u16>,
    /// Changes the random choices, never a factorization
    #[arg(long, value_name = "N", default_value_t = 0, global = true)]
    pub seed: u64,
    /// The memory budget, as in 512M or 8G; tables shrink to fit [default: 2G, or less under the
    /// process's limits]
    #[arg(long, value_name = "SIZE", global = true, value_parser = size)]
    pub memory: Option<u64>,
    /// Stop after this long, as in 90, 1.5s, 10m or 2h; factor prints what it has found, and a
    /// search for prime factors goes on until then
    #[arg(long, value_name = "TIME", global = true, value_parser = duration)]
    pub timeout: Option<Duration>,
    /// End standard error with the time of the computation alone
    #[arg(long, global = true)]
    pub time: bool,
}

impl Options {
    pub fn context(&self) -> Context {
        self.memory.into_iter().fold(Context::new().seed(self.seed), Context::memory)
    }
}
