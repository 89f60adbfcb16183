//! `splitfield squarefree`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::{Rationals, Texts, Variables};
use crate::output::answer::Answer;
use crate::run::command::Needs;
use crate::run::problem::{terms, Problem, Solver};
use clap::Args;

/// Separate the factors by multiplicity
#[derive(Args)]
#[command(mut_arg("variables", |flag| flag.conflicts_with_all(["over"])))]
#[command(after_help = "Example: splitfield squarefree -p 3 \"x^7 + 2x^4 + x\"")]
pub struct Squarefree {
    #[command(flatten)]
    operands: Texts,
    #[command(flatten)]
    names: Variables,
    #[command(flatten)]
    rationals: Rationals,
}

impl Solver for Squarefree {
    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn needs(&self) -> Needs<'_> {
        Needs { has_factors: true, is_rational: self.rationals.over.is_some(), ..Needs::default() }
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        if self.rationals.over.is_some() {
            return Problem::rational(operands, records, |[f], context| {
                Ok(Answer::RationalFactors(f.squarefree_with(context)?).over_rationals())
            });
        }
        let in_one = |operands: &mut Operands<'a>| {
            let f = operands.poly(&records[0])?;
            Ok(Problem::new(terms(&f), move |context| {
                let found = f.squarefree_with(context)?;
                Ok(Answer::Factors { found, cofactor: None, partial: false })
            }))
        };
        Problem::in_any_variables((operands, records), &self.names, in_one, |[f], context| {
            Ok(Answer::MultivariateFactors(f.squarefree_with(context)?, f.variables().to_vec()))
        })
    }
}
