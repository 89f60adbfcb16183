//! One file for each command: its arguments, its call and its answer. Help, completions and the man
//! page all come from those definitions.

mod bench;
mod berlekamp;
mod berlekamp_massey;
mod completions;
mod count_irreducible;
mod discriminant;
mod distinct_degree;
mod divrem;
mod element_order;
mod embed;
mod factor;
mod find_irreducible;
mod gcd;
mod info;
mod irreducible;
mod legendre;
mod lift;
mod log;
mod man;
mod minimal_polynomial;
mod mul;
mod nth_root;
mod order;
mod powmod;
mod primitive;
mod primitive_root;
mod product;
mod rem;
mod resultant;
mod roots;
mod splitting_field;
mod sqrt;
mod squarefree;
mod xgcd;

use crate::options::Options;
use crate::run::command::Command;
use clap::{Parser, Subcommand};

const EXAMPLES: &str = "\
Examples:
  splitfield factor -p 7 \"3x^5 + 6x^4 + 6x^3 + 6x^2 + 3x\"
  splitfield roots -p 2^255-19 \"x^3 + 486662x^2 + x\"
  splitfield factor -q 2^8 --to json \"x^17 + a\"
  splitfield factor --over Q \"x^4 + 4\"
  splitfield roots --primes 2..1000 \"x^3 - 2\"
  splitfield gcd -p 998244353 --input pairs.txt

Operands are arguments, or lines of --input FILE or of standard input.
Exit status: 0 answered, 1 input refused, 2 bad usage, 124 timed out, 130 interrupted,
143 terminated.";

/// Factors polynomials over finite fields and the rationals.
#[derive(Parser)]
#[command(name = "splitfield", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Chosen,
    #[command(flatten)]
    pub options: Options,
}

/// Makes a subcommand of each type, under its name.
macro_rules! commands {
    ($($module:ident::$name:ident,)*) => {
        #[derive(Subcommand)]
        pub enum Chosen {
            $($name($module::$name),)*
        }

        impl Chosen {
            pub fn get(&self) -> &dyn Command {
                match self {
                    $(Chosen::$name(command) => command,)*
                }
            }
        }
    };
}

// In the order of the help.
commands! {
    factor::Factor,
    squarefree::Squarefree,
    distinct_degree::DistinctDegree,
    roots::Roots,
    splitting_field::SplittingField,
    embed::Embed,
    irreducible::Irreducible,
    primitive::Primitive,
    order::Order,
    berlekamp::Berlekamp,
    mul::Mul,
    product::Product,
    divrem::Divrem,
    rem::Rem,
    gcd::Gcd,
    xgcd::Xgcd,
    powmod::Powmod,
    resultant::Resultant,
    discriminant::Discriminant,
    sqrt::Sqrt,
    nth_root::NthRoot,
    element_order::ElementOrder,
    log::Log,
    minimal_polynomial::MinimalPolynomial,
    berlekamp_massey::BerlekampMassey,
    legendre::Legendre,
    lift::Lift,
    primitive_root::PrimitiveRoot,
    count_irreducible::CountIrreducible,
    find_irreducible::FindIrreducible,
    bench::Bench,
    info::Info,
    completions::Completions,
    man::Man,
}
