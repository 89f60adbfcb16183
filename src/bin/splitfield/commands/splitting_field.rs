//! `splitfield splitting-field`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::Texts;
use crate::output::answer::Answer;
use crate::run::problem::{terms, Problem, Solver};
use clap::Args;

/// The least field in which a polynomial is a product of linear factors
#[derive(Args)]
#[command(after_help = "Example: splitfield splitting-field -p 2 \"x^5 + x + 1\"")]
pub struct SplittingField {
    #[command(flatten)]
    operands: Texts,
}

impl Solver for SplittingField {
    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        let f = operands.poly(&records[0])?;
        Ok(Problem::new(terms(&f), move |context| {
            Ok(Answer::Field(f.splitting_field_with(context)?))
        }))
    }
}
