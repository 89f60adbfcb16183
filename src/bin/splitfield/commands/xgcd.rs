//! `splitfield xgcd`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::Texts;
use crate::output::answer::Answer;
use crate::run::problem::{terms, Problem, Solver};
use clap::Args;

/// The gcd g of A and B, and u and v with u A + v B = g
#[derive(Args)]
#[command(after_help = "Example: splitfield xgcd -p 5 \"x^4 - 1\" \"x^3 - 1\"")]
pub struct Xgcd {
    /// Stop at the first remainder r whose degree is below D
    #[arg(long, value_name = "D")]
    below: Option<usize>,
    #[command(flatten)]
    operands: Texts,
}

impl Solver for Xgcd {
    const ARITY: usize = 2;

    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        let (a, b) = (operands.poly(&records[0])?, operands.poly(&records[1])?);
        Ok(Problem::new(terms(&a).max(terms(&b)), move |context| {
            let (name, (first, u, v)) = match self.below {
                Some(degree) => ("r", a.xgcd_below_with(&b, degree, context)?),
                None => ("gcd", a.xgcd_with(&b, context)?),
            };
            Ok(Answer::Named(vec![(name, first), ("u", u), ("v", v)]))
        }))
    }
}
