//! `splitfield distinct-degree`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::Texts;
use crate::output::answer::Answer;
use crate::run::command::Needs;
use crate::run::problem::{terms, Problem, Solver};
use clap::Args;

/// Separate the factors of a square-free polynomial by degree
#[derive(Args)]
#[command(after_help = "Example: splitfield distinct-degree -p 2 \"x^15 + 1\"")]
pub struct DistinctDegree {
    #[command(flatten)]
    operands: Texts,
}

impl Solver for DistinctDegree {
    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn needs(&self) -> Needs<'_> {
        Needs { has_factors: true, ..Needs::default() }
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        let f = operands.poly(&records[0])?;
        Ok(Problem::new(terms(&f), move |context| {
            Ok(Answer::Parts(f.distinct_degree_with(context)?))
        }))
    }
}
