//! `splitfield mul`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::{AnyModulus, Texts, Variables};
use crate::output::answer::Answer;
use crate::run::command::Needs;
use crate::run::problem::{terms, Problem, Solver};
use clap::Args;

/// Multiply two polynomials
#[derive(Args)]
#[command(mut_arg("variables", |flag| flag.conflicts_with_all(["modulo"])))]
#[command(after_help = "Example: splitfield mul -p 7 \"x + 1\" \"x - 1\"")]
pub struct Mul {
    #[command(flatten)]
    operands: Texts,
    #[command(flatten)]
    names: Variables,
    #[command(flatten)]
    any: AnyModulus,
}

impl Solver for Mul {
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
                |a, b, context| Ok(vec![("", ring.mul_with(a, b, context)?)]),
            );
        }
        let in_one = |operands: &mut Operands<'a>| {
            let (a, b) = (operands.poly(&records[0])?, operands.poly(&records[1])?);
            Ok(Problem::new(terms(&a).max(terms(&b)), move |context| {
                Ok(Answer::Poly(a.mul_with(&b, context)?))
            }))
        };
        Problem::in_any_variables((operands, records), &self.names, in_one, |[a, b], context| {
            Ok(Answer::Multivariate(a.mul_with(b, context)?))
        })
    }
}
