//! `splitfield log`.

use crate::failure::{Failure, Outcome};
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::{KnownFactors, Texts};
use crate::output::answer::Answer;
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
        Needs { factors_an_order: true, ..Needs::default() }
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        let (base, a) = (operands.element(&records[0])?, operands.element(&records[1])?);
        Ok(Problem::new(1, move |context| {
            let (exponent, range) = match &self.below {
                Some(bound) => (
                    a.log_below_with(&base, bound, &self.known.factors, context)?,
                    " below the bound",
                ),
                None => (a.log_with(&base, &self.known.factors, context)?, ""),
            };
            let none =
                || Failure::Message(format!("the element is not a power of the base{range}"));
            Ok(Answer::Integer(exponent.ok_or_else(none)?.to_string()))
        }))
    }
}
