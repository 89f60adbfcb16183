//! `splitfield product`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::Texts;
use crate::output::answer::Answer;
use crate::run::problem::{Problem, Solver, ALL_OPERANDS};
use clap::Args;

/// Multiply all the operands, or all the lines
#[derive(Args)]
#[command(after_help = "Example: splitfield product -p 7 \"x + 1\" \"x + 2\" \"x + 4\"")]
pub struct Product {
    #[command(flatten)]
    operands: Texts,
}

impl Solver for Product {
    const ARITY: usize = ALL_OPERANDS;

    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        let factors = records.iter().map(|record| operands.poly(record));
        let factors = factors.collect::<Outcome<Vec<_>>>()?;
        Ok(Problem::large(move |context| {
            Ok(Answer::Poly(factors[0].field().product_with(&factors, context)?))
        }))
    }
}
