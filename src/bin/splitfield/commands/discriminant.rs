//! `splitfield discriminant`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::Texts;
use crate::output::answer::Answer;
use crate::run::problem::{terms, Problem, Solver};
use clap::Args;

/// The discriminant of a polynomial
#[derive(Args)]
#[command(after_help = "Example: splitfield discriminant -p 101 \"x^3 + 2x + 3\"")]
pub struct Discriminant {
    #[command(flatten)]
    operands: Texts,
}

impl Solver for Discriminant {
    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        let f = operands.poly(&records[0])?;
        Ok(Problem::new(terms(&f), move |context| {
            Ok(Answer::Element(f.discriminant_with(context)?))
        }))
    }
}
