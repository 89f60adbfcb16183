//! `splitfield primitive`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::{KnownFactors, Texts};
use crate::output::answer::Answer;
use crate::run::command::Needs;
use crate::run::problem::{terms, Problem, Solver};
use clap::Args;

/// Tell whether a polynomial is primitive
#[derive(Args)]
#[command(after_help = "Example: splitfield primitive -p 2 \"x^128 + x^7 + x^2 + x + 1\"")]
pub struct Primitive {
    #[command(flatten)]
    operands: Texts,
    #[command(flatten)]
    known: KnownFactors,
}

impl Solver for Primitive {
    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn needs(&self) -> Needs<'_> {
        Needs { factors_an_order: true, ..Needs::default() }
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        let f = operands.poly(&records[0])?;
        Ok(Problem::new(terms(&f), move |context| {
            super::order::remark_if_constant(&f);
            Ok(Answer::Truth("primitive", f.is_primitive_with(&self.known.factors, context)?))
        }))
    }
}
