//! `splitfield gcd`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::Texts;
use crate::output::answer::Answer;
use crate::run::problem::{terms, Problem, Solver};
use clap::Args;

/// The monic greatest common divisor of two polynomials
#[derive(Args)]
#[command(after_help = "Example: splitfield gcd -p 3 \"x^30 - 1\" \"x^18 - 1\"")]
pub struct Gcd {
    #[command(flatten)]
    operands: Texts,
}

impl Solver for Gcd {
    const ARITY: usize = 2;

    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        let (a, b) = (operands.poly(&records[0])?, operands.poly(&records[1])?);
        Ok(Problem::new(terms(&a).max(terms(&b)), move |context| {
            Ok(Answer::Poly(a.gcd_with(&b, context)?))
        }))
    }
}
