//! `splitfield berlekamp`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::Texts;
use crate::output::answer::Answer;
use crate::run::problem::{terms, Problem, Solver};
use clap::Args;

/// The basis of Berlekamp's kernel, with one vector for each distinct factor
#[derive(Args)]
#[command(after_help = "Example: splitfield berlekamp -p 3 \"x^5 + x^2 + 2x + 1\"")]
pub struct Berlekamp {
    #[command(flatten)]
    operands: Texts,
}

impl Solver for Berlekamp {
    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        let f = operands.poly(&records[0])?;
        Ok(Problem::new(terms(&f), move |context| {
            Ok(Answer::Basis(f.berlekamp_basis_with(context)?))
        }))
    }
}
