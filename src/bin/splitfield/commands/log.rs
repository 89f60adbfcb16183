//! `splitfield log`.

use crate::failure::{Failure, Outcome};
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::{AnyModulus, KnownFactors, Texts};
use crate::output::answer::{Answer, Lifted};
use crate::run::command::Needs;
use crate::run::problem::{Problem, Solver};
use clap::Args;
use splitfield::Natural;

/// The least exponent that takes BASE to the element C
#[derive(Args)]
#[command(after_help = "Example: splitfield log -p 2^61-1 37 123456789")]
pub struct Log {
    #[command(flatten)]
    operands: Texts,
    #[command(flatten)]
    known: KnownFactors,
    #[command(flatten)]
    any: AnyModulus,
    /// The exponent is known to be below B; that takes about its square root in steps, in any field
    #[arg(long, value_name = "B")]
    below: Option<Natural>,
}

impl Solver for Log {
    const ARITY: usize = 2;

    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn needs(&self) -> Needs<'_> {
        Needs { factors_an_order: true, modulus: self.any.modulo.as_ref(), ..Needs::default() }
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        let known = &self.known.factors;
        if let Some(ring) = &operands.session.residues {
            let (base, a) =
                (operands.residue(&records[0], ring)?, operands.residue(&records[1], ring)?);
            return Ok(Problem::new(1, move |context| {
                let exponent = match &self.below {
                    Some(bound) => ring.log_below_with(&a, &base, bound, known, context)?,
                    None => ring.log_with(&a, &base, known, context)?,
                };
                Ok(Answer::modulo(ring, Lifted::Value(self.required(exponent)?)))
            }));
        }
        let (base, a) = (operands.element(&records[0])?, operands.element(&records[1])?);
        Ok(Problem::new(1, move |context| {
            let exponent = match &self.below {
                Some(bound) => a.log_below_with(&base, bound, known, context)?,
                None => a.log_with(&base, known, context)?,
            };
            Ok(Answer::Integer(self.required(exponent)?.to_string()))
        }))
    }
}

impl Log {
    fn required(&self, exponent: Option<Natural>) -> Outcome<Natural> {
        let range = if self.below.is_some() { " below the bound" } else { "" };
        exponent.ok_or_else(|| {
            Failure::Message(format!("the element is not a power of the base{range}"))
        })
    }
}
