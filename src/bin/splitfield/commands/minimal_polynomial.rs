//! `splitfield minimal-polynomial`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::Texts;
use crate::output::answer::Answer;
use crate::run::problem::{Problem, Solver};
use clap::Args;

/// The minimal polynomial of an element over the prime field
#[derive(Args)]
#[command(after_help = "Example: splitfield minimal-polynomial -q 2^8 a^17")]
pub struct MinimalPolynomial {
    #[command(flatten)]
    operands: Texts,
}

impl Solver for MinimalPolynomial {
    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        let a = operands.element(&records[0])?;
        operands.field = Some(a.field().prime_field());
        Ok(Problem::new(1, move |context| Ok(Answer::Poly(a.minimal_polynomial_with(context)?))))
    }
}
