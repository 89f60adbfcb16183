//! `splitfield rem`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::Texts;
use crate::output::answer::Answer;
use crate::run::problem::{terms, Problem, Solver};
use clap::Args;
use splitfield::text::Reading;

/// The remainder of two polynomials; the first may be sparse, of any degree
#[derive(Args)]
#[command(after_help = "Example: splitfield rem -p 7 \"x^(2^100) + x\" \"x^3 + 2\"")]
pub struct Rem {
    #[command(flatten)]
    operands: Texts,
}

impl Solver for Rem {
    const ARITY: usize = 2;

    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        let (a, b) = (operands.poly_or_sparse(&records[0])?, operands.poly(&records[1])?);
        Ok(match a {
            Reading::Dense(a) => Problem::new(terms(&a).max(terms(&b)), move |context| {
                Ok(Answer::Poly(a.div_rem_with(&b, context)?.1))
            }),
            Reading::Sparse(a) => {
                Problem::large(move |context| Ok(Answer::Poly(a.remainder_with(&b, context)?)))
            }
        })
    }
}
