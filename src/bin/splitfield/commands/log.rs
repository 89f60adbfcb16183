//! `splitfield log`.

use crate::failure::{Failure, Outcome};
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::{KnownFactors, Texts};
use crate::output::answer::Answer;
use crate::run::command::Needs;
use crate::run::problem::{Problem, Solver};
use clap::Args;

/// The least exponent that takes BASE to the element C
#[derive(Args)]
#[command(after_help = "Example: splitfield log -p 2^61-1 37 123456789")]
pub struct Log {
    #[command(flatten)]
    operands: Texts,
    #[command(flatten)]
    known: KnownFactors,
}

impl Solver for Log {
    const ARITY: usize = 2;

    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn needs(&self) -> Needs<'_> {
        Needs { factors_an_order: true, ..Needs::default() }
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        let (base, a) = (operands.element(&records[0])?, operands.element(&records[1])?);
        Ok(Problem::new(1, move |context| {
            let exponent = a.log_with(&base, &self.known.factors, context)?;
            let none = || Failure::Message("the element is not a power of the base".into());
            Ok(Answer::Integer(exponent.ok_or_else(none)?.to_string()))
        }))
    }
}
