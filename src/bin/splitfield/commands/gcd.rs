//! `splitfield gcd`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::Texts;
use crate::output::answer::Answer;
use crate::run::problem::{terms, Problem, Solver};
use clap::Args;
use splitfield::text::Reading;

/// The monic greatest common divisor of two polynomials
#[derive(Args)]
#[command(after_help = "Example: splitfield gcd -p 3 \"x^30 - 1\" \"x^18 - 1\"")]
pub struct Gcd {
    #[command(flatten)]
    operands: Texts,
}

impl Solver for Gcd {
    const ARITY: usize = 2;

    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        let context = &operands.session.context;
        let (a, b) = (operands.poly_or_sparse(&records[0])?, operands.poly_or_sparse(&records[1])?);
        let (sparse, other) = match (a, b) {
            (Reading::Dense(a), Reading::Dense(b)) => {
                return Ok(Problem::new(terms(&a).max(terms(&b)), move |context| {
                    Ok(Answer::Poly(a.gcd_with(&b, context)?))
                }))
            }
            (Reading::Sparse(a), Reading::Sparse(b)) if a.degree() < b.degree() => {
                (b, a.to_poly_with(context)?)
            }
            (Reading::Sparse(sparse), other) | (other, Reading::Sparse(sparse)) => {
                (sparse, other.into_poly(context)?)
            }
        };
        Ok(Problem::large(move |context| Ok(Answer::Poly(sparse.gcd_with(&other, context)?))))
    }
}
