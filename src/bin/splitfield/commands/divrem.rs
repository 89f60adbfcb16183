//! `splitfield divrem`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::Texts;
use crate::output::answer::Answer;
use crate::run::problem::{terms, Problem, Solver};
use clap::Args;

/// The quotient and remainder of two polynomials
#[derive(Args)]
#[command(after_help = "Example: splitfield divrem -p 7 \"x^3\" \"x + 1\"")]
pub struct Divrem {
    #[command(flatten)]
    operands: Texts,
}

impl Solver for Divrem {
    const ARITY: usize = 2;

    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        let (a, b) = (operands.poly(&records[0])?, operands.poly(&records[1])?);
        Ok(Problem::new(terms(&a).max(terms(&b)), move |context| {
            let (quotient, remainder) = a.div_rem_with(&b, context)?;
            Ok(Answer::Named(vec![("quotient", quotient), ("remainder", remainder)]))
        }))
    }
}
