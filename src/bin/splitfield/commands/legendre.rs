//! `splitfield legendre`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::Texts;
use crate::output::answer::Answer;
use crate::run::problem::{Problem, Solver};
use clap::Args;

/// The Legendre symbol of an element: 1, -1 or 0
#[derive(Args)]
#[command(after_help = "Example: splitfield legendre -p 97 86")]
pub struct Legendre {
    #[command(flatten)]
    operands: Texts,
}

impl Solver for Legendre {
    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        let a = operands.element(&records[0])?;
        Ok(Problem::new(1, move |context| {
            Ok(Answer::Integer(a.legendre_with(context)?.to_string()))
        }))
    }
}
