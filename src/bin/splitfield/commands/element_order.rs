//! `splitfield element-order`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::{AnyModulus, KnownFactors, Texts};
use crate::output::answer::{Answer, Lifted};
use crate::run::command::Needs;
use crate::run::problem::{Problem, Solver};
use clap::Args;

/// The multiplicative order of an element
#[derive(Args)]
#[command(after_help = "Example: splitfield element-order -p 998244353 31")]
pub struct ElementOrder {
    #[command(flatten)]
    operands: Texts,
    #[command(flatten)]
    known: KnownFactors,
    #[command(flatten)]
    any: AnyModulus,
}

impl Solver for ElementOrder {
    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn needs(&self) -> Needs<'_> {
        Needs { factors_an_order: true, modulus: self.any.modulo.as_ref(), ..Needs::default() }
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        if let Some(ring) = &operands.session.residues {
            let a = operands.residue(&records[0], ring)?;
            return Ok(Problem::new(1, move |context| {
                let order = ring.multiplicative_order_with(&a, &self.known.factors, context)?;
                Ok(Answer::modulo(ring, Lifted::Value(order)))
            }));
        }
        let a = operands.element(&records[0])?;
        Ok(Problem::new(1, move |context| {
            let order = a.multiplicative_order_with(&self.known.factors, context)?;
            Ok(Answer::Integer(order.to_string()))
        }))
    }
}
