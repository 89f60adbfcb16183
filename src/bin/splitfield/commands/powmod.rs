//! `splitfield powmod`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::{AnyModulus, Texts};
use crate::output::answer::Answer;
use crate::run::command::Needs;
use crate::run::problem::{terms, Problem, Solver};
use clap::Args;
use splitfield::text::Reader;

/// BASE to the power EXPONENT, which may be negative, modulo the polynomial MODULUS
#[derive(Args)]
#[command(after_help = "Example: splitfield powmod -p 7 x 7^100 \"x^5 + x + 3\"")]
pub struct Powmod {
    #[command(flatten)]
    operands: Texts,
    #[command(flatten)]
    any: AnyModulus,
}

impl Solver for Powmod {
    const ARITY: usize = 3;

    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn needs(&self) -> Needs<'_> {
        Needs { modulus: self.any.modulo.as_ref(), ..Needs::default() }
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        if let Some(ring) = &operands.session.residues {
            let (exponent, is_negative) = operands.read(&records[1], Reader::exponent)?;
            return Problem::modulo(
                operands,
                (ring, [&records[0], &records[2]]),
                move |a, b, context| {
                    let inverse =
                        is_negative.then(|| ring.inverse_mod_with(a, b, context)).transpose()?;
                    Ok(vec![(
                        "",
                        ring.pow_mod_with(inverse.as_deref().unwrap_or(a), &exponent, b, context)?,
                    )])
                },
            );
        }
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
