//! `splitfield xgcd`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::{AnyModulus, Texts};
use crate::output::answer::Answer;
use crate::run::command::Needs;
use crate::run::problem::{terms, Problem, Solver};
use clap::Args;

/// The gcd g of A and B, and u and v with u A + v B = g
#[derive(Args)]
#[command(after_help = "Example: splitfield xgcd -p 5 \"x^4 - 1\" \"x^3 - 1\"")]
pub struct Xgcd {
    /// Stop at the first remainder r whose degree is below D
    #[arg(long, value_name = "D", conflicts_with = "modulo")]
    below: Option<usize>,
    #[command(flatten)]
    operands: Texts,
    #[command(flatten)]
    any: AnyModulus,
}

impl Solver for Xgcd {
    const ARITY: usize = 2;

    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn needs(&self) -> Needs<'_> {
        Needs { modulus: self.any.modulo.as_ref(), ..Needs::default() }
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        if let Some(ring) = &operands.session.residues {
            return Problem::modulo(
                operands,
                (ring, [&records[0], &records[1]]),
                |a, b, context| {
                    Ok(["gcd", "u", "v"].into_iter().zip(ring.xgcd_with(a, b, context)?).collect())
                },
            );
        }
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
