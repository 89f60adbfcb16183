//! `splitfield gcd`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::{AnyModulus, Rationals, Texts, Variables};
use crate::output::answer::Answer;
use crate::run::command::Needs;
use crate::run::problem::{terms, Problem, Solver};
use clap::Args;
use splitfield::text::Reading;

/// The greatest common divisor of two polynomials: monic, or over Q primitive
#[derive(Args)]
#[command(mut_arg("variables", |flag| flag.conflicts_with_all(["over", "modulo"])))]
#[command(after_help = "Example: splitfield gcd -p 3 \"x^30 - 1\" \"x^18 - 1\"")]
pub struct Gcd {
    #[command(flatten)]
    operands: Texts,
    #[command(flatten)]
    names: Variables,
    #[command(flatten)]
    rationals: Rationals,
    #[command(flatten)]
    any: AnyModulus,
}

impl Solver for Gcd {
    const ARITY: usize = 2;

    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn needs(&self) -> Needs<'_> {
        Needs {
            is_rational: self.rationals.over.is_some(),
            modulus: self.any.modulo.as_ref(),
            ..Needs::default()
        }
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        if self.rationals.over.is_some() {
            return Problem::rational(operands, records, |[a, b], context| {
                Ok(Answer::RationalPoly(a.gcd_with(b, context)?).over_rationals())
            });
        }
        if let Some(ring) = &operands.session.residues {
            return Problem::modulo(
                operands,
                (ring, [&records[0], &records[1]]),
                |a, b, context| Ok(vec![("", ring.gcd_with(a, b, context)?)]),
            );
        }
        let in_one = |operands: &mut Operands<'a>| in_one_variable(operands, records);
        Problem::in_any_variables((operands, records), &self.names, in_one, |[a, b], context| {
            Ok(Answer::Multivariate(a.gcd_with(b, context)?))
        })
    }
}

fn in_one_variable<'a>(operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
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
