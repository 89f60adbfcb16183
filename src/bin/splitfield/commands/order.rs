//! `splitfield order`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::{KnownFactors, Texts};
use crate::output::answer::Answer;
use crate::output::notes::remark;
use crate::run::command::Needs;
use crate::run::problem::{terms, Problem, Solver};
use clap::Args;
use splitfield::Poly;

/// The order of x modulo a polynomial
#[derive(Args)]
#[command(after_help = "Example: splitfield order -p 2 \"x^8 + x^4 + x^3 + x + 1\"")]
pub struct Order {
    #[command(flatten)]
    operands: Texts,
    #[command(flatten)]
    known: KnownFactors,
}

impl Solver for Order {
    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn needs(&self) -> Needs<'_> {
        Needs { factors_an_order: true, ..Needs::default() }
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        let f = operands.poly(&records[0])?;
        Ok(Problem::new(terms(&f), move |context| {
            remark_if_constant(&f);
            Ok(Answer::Integer(f.order_with(&self.known.factors, context)?.to_string()))
        }))
    }
}

pub fn remark_if_constant(f: &Poly) {
    if f.degree() == Some(0) {
        remark(
            "the operand is a constant polynomial, not an element: to ask about the element c, \
             give x - c, or use element-order",
        );
    }
}
