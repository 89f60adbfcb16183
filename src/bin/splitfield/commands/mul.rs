//! `splitfield mul`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::Texts;
use crate::output::answer::Answer;
use crate::run::problem::{terms, Problem, Solver};
use clap::Args;

/// Multiply two polynomials
#[derive(Args)]
#[command(after_help = "Example: splitfield mul -p 7 \"x + 1\" \"x - 1\"")]
pub struct Mul {
    #[command(flatten)]
    operands: Texts,
}

impl Solver for Mul {
    const ARITY: usize = 2;

    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        let (a, b) = (operands.poly(&records[0])?, operands.poly(&records[1])?);
        Ok(Problem::new(terms(&a).max(terms(&b)), move |context| {
            Ok(Answer::Poly(a.mul_with(&b, context)?))
        }))
    }
}
