//! `splitfield powmod`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::Texts;
use crate::output::answer::Answer;
use crate::run::problem::{terms, Problem, Solver};
use clap::Args;
use splitfield::text::Reader;

/// BASE to the power EXPONENT, which may be negative, modulo the polynomial MODULUS
#[derive(Args)]
#[command(after_help = "Example: splitfield powmod -p 7 x 7^100 \"x^5 + x + 3\"")]
pub struct Powmod {
    #[command(flatten)]
    operands: Texts,
}

impl Solver for Powmod {
    const ARITY: usize = 3;

    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        let base = operands.poly(&records[0])?;
        let (exponent, is_negative) = operands.read(&records[1], Reader::exponent)?;
        let modulus = operands.poly(&records[2])?;
        Ok(Problem::new(terms(&base).max(terms(&modulus)), move |context| {
            let inverse =
                is_negative.then(|| base.inverse_mod_with(&modulus, context)).transpose()?;
            let base = inverse.as_ref().unwrap_or(&base);
            Ok(Answer::Poly(base.pow_mod_with(&exponent, &modulus, context)?))
        }))
    }
}
