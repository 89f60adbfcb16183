//! The command line. Help, completions and the man page all come from these definitions.

pub mod field;
pub mod negatives;
pub mod notation;

use clap::{Args, Parser, Subcommand, ValueEnum};
use negatives::unmarked;
use notation::{ElementForm, Integers, Source, Target};
use splitfield::limits::{DEGREE, THREADS};
use splitfield::{Algorithm, Context};
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  splitfield factor -p 7 \"3x^5 + 6x^4 + 6x^3 + 6x^2 + 3x\"
  splitfield roots -p 2^255-19 \"x^3 + 486662x^2 + x\"
  splitfield factor -q 2^8 --to json \"x^17 + a\"
  splitfield gcd -p 998244353 --input pairs.txt

Operands are arguments, or lines of --input FILE or of standard input.
Exit status: 0 answered, 1 input refused, 2 bad usage, 124 timed out, 130 interrupted,
143 terminated.";

/// Factors polynomials over finite fields.
#[derive(Parser)]
#[command(name = "splitfield", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Options {
    /// The characteristic: decimal, hex, an expression such as 2^255-19, or a name such as goldilocks
    #[arg(short = 'p', value_name = "P", global = true)]
    pub prime: Option<String>,
    /// Work in GF(Q) with the default modulus, as in -q 9 or -q 2^8
    #[arg(short = 'q', value_name = "Q", global = true)]
    pub order: Option<String>,
    /// Work in GF(p)[a]/(POLY)
    #[arg(long, value_name = "POLY", global = true)]
    pub modulus: Option<String>,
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

#[derive(Args)]
pub struct Operands {
    /// Operands; without any, they are read a line each
    #[arg(value_name = "OPERAND", value_parser = unmarked)]
    pub texts: Vec<String>,
}

#[derive(Args)]
pub struct KnownFactors {
    /// Factors of q^n - 1 that a bounded effort would not find
    #[arg(long, value_name = "N,...", value_delimiter = ',')]
    pub factors: Vec<splitfield::Natural>,
}

#[derive(Args)]
pub struct FactorOptions {
    /// The algorithm; all give the same result
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = algorithm())]
    pub algorithm: Algorithm,
    /// Find only the factors with degrees from A to B, and the cofactor: A..B, ..B, A.. or A
    #[arg(long, value_name = "A..B", value_parser = degrees, conflicts_with = "verify")]
    pub degrees: Option<RangeInclusive<usize>>,
    /// Check the product, and that the factors are distinct and irreducible
    #[arg(long)]
    pub verify: bool,
    /// Save progress to FILE, and resume from it if it exists; for one polynomial
    #[arg(long, value_name = "FILE")]
    pub checkpoint: Option<PathBuf>,
    /// The least time between two saves
    #[arg(long, value_name = "TIME", default_value = "10s", value_parser = duration, requires = "checkpoint")]
    pub checkpoint_interval: Duration,
}

#[derive(Subcommand)]
pub enum Command {
    /// Factor into irreducibles
    #[command(after_help = "Example: splitfield factor -p 998244353 \"x^10000+x+1\" --verify")]
    Factor {
        #[command(flatten)]
        operands: Operands,
        #[command(flatten)]
        options: FactorOptions,
    },
    /// Separate the factors by multiplicity
    #[command(after_help = "Example: splitfield squarefree -p 3 \"x^7 + 2x^4 + x\"")]
    Squarefree(Operands),
    /// Separate the factors of a square-free polynomial by degree
    #[command(after_help = "Example: splitfield distinct-degree -p 2 \"x^15 + 1\"")]
    DistinctDegree(Operands),
    /// Find the roots, with multiplicities
    #[command(after_help = "Example: splitfield roots -p 7 --power 3 \"x^3 - 1\"")]
    Roots {
        #[command(flatten)]
        operands: Operands,
        #[command(flatten)]
        solving: Solving,
        #[command(flatten)]
        into: TargetField,
    },
    /// The least field in which a polynomial is a product of linear factors
    #[command(after_help = "Example: splitfield splitting-field -p 2 \"x^5 + x + 1\"")]
    SplittingField(Operands),
    /// The image of an element in a larger field, or under another modulus
    #[command(after_help = "Example: splitfield embed -q 2^4 --into 2^8 \"a + 1\"")]
    #[command(mut_group("TargetField", |group| group.required(true)))]
    Embed {
        #[command(flatten)]
        operands: Operands,
        #[command(flatten)]
        into: TargetField,
    },
    /// Tell whether a polynomial is irreducible
    #[command(after_help = "Example: splitfield irreducible -p 2 \"x^233 + x^74 + 1\"")]
    Irreducible(Operands),
    /// Tell whether a polynomial is primitive
    #[command(after_help = "Example: splitfield primitive -p 2 \"x^128 + x^7 + x^2 + x + 1\"")]
    Primitive {
        #[command(flatten)]
        operands: Operands,
        #[command(flatten)]
        known: KnownFactors,
    },
    /// The order of x modulo a polynomial
    #[command(after_help = "Example: splitfield order -p 2 \"x^8 + x^4 + x^3 + x + 1\"")]
    Order {
        #[command(flatten)]
        operands: Operands,
        #[command(flatten)]
        known: KnownFactors,
    },
    /// The basis of Berlekamp's kernel, with one vector for each distinct factor
    #[command(after_help = "Example: splitfield berlekamp -p 3 \"x^5 + x^2 + 2x + 1\"")]
    Berlekamp(Operands),
    /// Multiply two polynomials
    #[command(after_help = "Example: splitfield mul -p 7 \"x + 1\" \"x - 1\"")]
    Mul(Operands),
    /// The quotient and remainder of two polynomials
    #[command(after_help = "Example: splitfield divrem -p 7 \"x^3\" \"x + 1\"")]
    Divrem(Operands),
    /// The monic greatest common divisor of two polynomials
    #[command(after_help = "Example: splitfield gcd -p 3 \"x^30 - 1\" \"x^18 - 1\"")]
    Gcd(Operands),
    /// The gcd g of A and B, and u and v with u A + v B = g
    #[command(after_help = "Example: splitfield xgcd -p 5 \"x^4 - 1\" \"x^3 - 1\"")]
    Xgcd(Operands),
    /// BASE to the power EXPONENT, which may be negative, modulo the polynomial MODULUS
    #[command(after_help = "Example: splitfield powmod -p 7 x 7^100 \"x^5 + x + 3\"")]
    Powmod(Operands),
    /// The resultant of two polynomials
    #[command(
        after_help = "Example: splitfield resultant -p 101 --eliminate y \"x^2 + y^2 - 1\" \"x y - 3\""
    )]
    Resultant {
        #[command(flatten)]
        operands: Operands,
        /// Eliminate this variable from two polynomials in two variables
        #[arg(long, value_name = "VARIABLE")]
        eliminate: Option<String>,
        /// Also give u and v with u A + v B equal to the resultant
        #[arg(long, conflicts_with = "eliminate")]
        cofactors: bool,
    },
    /// The discriminant of a polynomial
    #[command(after_help = "Example: splitfield discriminant -p 101 \"x^3 + 2x + 3\"")]
    Discriminant(Operands),
    /// The square roots of an element
    #[command(after_help = "Example: splitfield sqrt -p 97 86")]
    Sqrt {
        #[command(flatten)]
        operands: Operands,
        #[command(flatten)]
        solving: Solving,
    },
    /// The K-th roots of an element
    #[command(after_help = "Example: splitfield nth-root -p 13 --degree 3 8")]
    NthRoot {
        #[command(flatten)]
        operands: Operands,
        /// Which root to take
        #[arg(long, value_name = "K")]
        degree: splitfield::Natural,
        #[command(flatten)]
        solving: Solving,
    },
    /// The multiplicative order of an element
    #[command(after_help = "Example: splitfield element-order -p 998244353 31")]
    ElementOrder {
        #[command(flatten)]
        operands: Operands,
        #[command(flatten)]
        known: KnownFactors,
    },
    /// The least exponent that takes BASE to the element C
    #[command(after_help = "Example: splitfield log -p 2^61-1 37 123456789")]
    Log {
        #[command(flatten)]
        operands: Operands,
        #[command(flatten)]
        known: KnownFactors,
    },
    /// The minimal polynomial of an element over the prime field
    #[command(after_help = "Example: splitfield minimal-polynomial -q 2^8 a^17")]
    MinimalPolynomial(Operands),
    /// The characteristic polynomial of the shortest linear recurrence of a sequence
    #[command(after_help = "Example: splitfield berlekamp-massey -p 101 \"0, 1, 1, 2, 3, 5\"")]
    BerlekampMassey {
        #[command(flatten)]
        operands: Operands,
        /// Give the connection polynomial: the reciprocal, whose terms are a register's taps
        #[arg(long)]
        connection: bool,
    },
    /// The Legendre symbol of an element: 1, -1 or 0
    #[command(after_help = "Example: splitfield legendre -p 97 86")]
    Legendre(Operands),
    /// Lift the factorization of an integer polynomial from modulo p to modulo p^K
    #[command(after_help = "Example: splitfield lift -p 5 --power 3 \"x^2 + 1\"")]
    Lift {
        #[command(flatten)]
        operands: Operands,
        /// The exponent of p
        #[arg(long, value_name = "K")]
        power: usize,
    },
    /// The least generator of the field's multiplicative group
    #[command(after_help = "Example: splitfield primitive-root -p 998244353")]
    PrimitiveRoot(KnownFactors),
    /// Count the monic irreducible polynomials of a degree
    #[command(after_help = "Example: splitfield count-irreducible -p 7 --degree 30")]
    CountIrreducible {
        /// Their degree
        #[arg(long, value_name = "D")]
        degree: usize,
    },
    /// Find a monic irreducible polynomial, chosen by --seed
    #[command(after_help = "Example: splitfield find-irreducible -p 2 --degree 163 --sparse")]
    FindIrreducible {
        /// Its degree
        #[arg(long, value_name = "D")]
        degree: usize,
        /// Take the first with few terms and small coefficients
        #[arg(long)]
        sparse: bool,
        /// Take a primitive one
        #[arg(long)]
        primitive: bool,
        #[command(flatten)]
        known: KnownFactors,
    },
    /// Time the factoring of standard inputs, stage by stage
    #[command(
        after_help = "Example: splitfield bench -p 1000000007 --family dense --degree 1000,10000"
    )]
    Bench(BenchOptions),
    /// Show the version, the SIMD back end and the thread count
    Info,
    /// Print a completion script
    #[command(
        after_help = "Example: splitfield completions bash > ~/.local/share/bash-completion/completions/splitfield"
    )]
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
    /// Print the man page, or that of one command
    #[command(after_help = "Example: splitfield man factor | man -l -")]
    Man {
        /// The command to describe
        #[arg(value_parser = unmarked)]
        name: Option<String>,
    },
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

#[derive(Args)]
pub struct BenchOptions {
    /// The inputs; the field is GF(998244353) unless one is given
    #[arg(
        long,
        value_name = "NAME,...",
        value_delimiter = ',',
        default_value = "dense,equal-degree,split,trinomial"
    )]
    pub family: Vec<Family>,
    /// Their degrees
    #[arg(long, value_name = "N,...", value_delimiter = ',', default_value = "1000")]
    pub degree: Vec<usize>,
    /// The algorithm
    #[arg(long, value_name = "NAME", default_value = "auto", value_parser = algorithm())]
    pub algorithm: Algorithm,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Family {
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

impl Command {
    pub fn solving(&self) -> Option<&Solving> {
        use Command::*;
        match self {
            Roots { solving, .. } | Sqrt { solving, .. } | NthRoot { solving, .. } => Some(solving),
            _ => None,
        }
    }

    /// The K of a command that works modulo p^K.
    pub fn power(&self) -> Option<usize> {
        match self {
            Command::Lift { power, .. } => Some(*power),
            _ => self.solving()?.power,
        }
    }

    /// Whether its problems need the prime factors of a group's order.
    pub fn factors_an_order(&self) -> bool {
        use Command::*;
        matches!(self, Primitive { .. } | Order { .. } | ElementOrder { .. } | Log { .. })
    }

    /// The arguments of a command that takes operands, and how many make one problem.
    pub fn operands(&self) -> Option<(&[String], usize)> {
        use Command::*;
        match self {
            Factor { operands, .. }
            | Roots { operands, .. }
            | Primitive { operands, .. }
            | Order { operands, .. } => Some((&operands.texts, 1)),
            Sqrt { operands, .. } | NthRoot { operands, .. } | Lift { operands, .. } => {
                Some((&operands.texts, 1))
            }
            Squarefree(operands) | DistinctDegree(operands) | Irreducible(operands) => {
                Some((&operands.texts, 1))
            }
            Berlekamp(operands) | Discriminant(operands) | Legendre(operands) => {
                Some((&operands.texts, 1))
            }
            Embed { operands, .. } | ElementOrder { operands, .. } => Some((&operands.texts, 1)),
            SplittingField(operands)
            | MinimalPolynomial(operands)
            | BerlekampMassey { operands, .. } => Some((&operands.texts, 1)),
            Log { operands, .. } => Some((&operands.texts, 2)),
            Mul(operands)
            | Divrem(operands)
            | Gcd(operands)
            | Xgcd(operands)
            | Resultant { operands, .. } => Some((&operands.texts, 2)),
            Powmod(operands) => Some((&operands.texts, 3)),
            PrimitiveRoot(_) | CountIrreducible { .. } | FindIrreducible { .. } => None,
            Bench(_) | Info | Completions { .. } | Man { .. } => None,
        }
    }
}

fn algorithm() -> impl clap::builder::TypedValueParser<Value = Algorithm> {
    use clap::builder::{PossibleValuesParser, TypedValueParser};
    PossibleValuesParser::new(Algorithm::ALL.iter().map(|algorithm| algorithm.name()))
        .try_map(|name| name.parse::<Algorithm>())
}

/// A number, times the value of the unit after it.
fn quantity(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let scale = units.iter().find(|known| known.0.eq_ignore_ascii_case(unit))?.1;
    number.trim().parse::<f64>().ok().filter(|number| *number >= 0.0).map(|number| number * scale)
}

fn size(text: &str) -> Result<u64, &'static str> {
    let short = text.trim_end_matches(['B', 'b']).trim_end_matches('i');
    let units =
        ["", "K", "M", "G", "T"].into_iter().zip([0, 10, 20, 30, 40].map(|bits| 2f64.powi(bits)));
    quantity(short, &units.collect::<Vec<_>>())
        .map(|bytes| bytes as u64)
        .ok_or("expected a size such as 512M or 8G")
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    let seconds = quantity(
        text,
        &[("", 1.0), ("ms", 1e-3), ("s", 1.0), ("m", 60.0), ("h", 3600.0), ("d", 86400.0)],
    );
    seconds
        .map(|seconds| Duration::from_secs_f64(seconds.min(1e9)))
        .ok_or("expected a time such as 90, 1.5s, 10m or 2h")
}

fn degrees(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    let (low, high) = text.split_once("..").unwrap_or((text, text));
    let bound =
        |text: &str, open: usize| if text.is_empty() { Some(open) } else { text.parse().ok() };
    let range = bound(low, 1)
        .zip(bound(high.trim_start_matches('='), usize::MAX))
        .map(|(low, high)| low..=high);
    range
        .filter(|range| !range.is_empty())
        .ok_or("expected A..B with A at most B, or ..B, or A.., or A")
}
