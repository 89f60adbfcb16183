//! `splitfield irreducible`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::{Primes, Rationals, Texts, Variables};
use crate::output::answer::Answer;
use crate::run::batch::Batch;
use crate::run::command::Needs;
use crate::run::problem::{terms, Problem, Solver};
use crate::run::sweep::{block, NextBlock};
use clap::Args;

/// Tell whether a polynomial is irreducible
#[derive(Args)]
#[command(mut_arg("variables", |flag| flag.conflicts_with_all(["over", "primes"])))]
#[command(after_help = "Example: splitfield irreducible -p 2 \"x^233 + x^74 + 1\"")]
pub struct Irreducible {
    #[command(flatten)]
    operands: Texts,
    #[command(flatten)]
    names: Variables,
    #[command(flatten)]
    rationals: Rationals,
    #[command(flatten)]
    range: Primes,
}

impl Solver for Irreducible {
    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn needs(&self) -> Needs<'_> {
        let next: NextBlock = |sweep, session| {
            Ok(block(sweep.next_degrees_with(&session.context)?, |all| {
                verdict(matches!(all[..], [(_, 1)]))
            }))
        };
        let sweep = self.range.primes.as_ref().map(|primes| (primes, next));
        Needs { is_rational: self.rationals.over.is_some(), sweep, ..Needs::default() }
    }

    fn batch(&self) -> Option<Batch> {
        self.names.variables.is_none().then_some(|field, polys, context| {
            Ok(field.is_irreducible_many_with(polys, context)?.into_iter().map(verdict).collect())
        })
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        if self.rationals.over.is_some() {
            return Problem::rational(operands, records, |[f], context| {
                Ok(verdict(f.is_irreducible_with(context)?).over_rationals())
            });
        }
        let in_one = |operands: &mut Operands<'a>| {
            let f = operands.poly(&records[0])?;
            Ok(Problem::new(terms(&f), move |context| Ok(verdict(f.is_irreducible_with(context)?))))
        };
        Problem::in_any_variables((operands, records), &self.names, in_one, |[f], context| {
            Ok(verdict(f.is_irreducible_with(context)?))
        })
    }
}

fn verdict(is_irreducible: bool) -> Answer {
    Answer::Truth("irreducible", is_irreducible)
}
