//! `splitfield sqrt`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::{Solving, Texts};
use crate::output::answer::{Answer, Lifted};
use crate::run::command::Needs;
use crate::run::equations::{self, constant, listed, single, Equation};
use crate::run::problem::{Problem, Solver};
use clap::Args;
use splitfield::{IntegersModulo, Natural, PrimePower};

/// The square roots of an element
#[derive(Args)]
#[command(after_help = "Example: splitfield sqrt -p 97 86")]
pub struct Sqrt {
    #[command(flatten)]
    operands: Texts,
    #[command(flatten)]
    solving: Solving,
}

impl Solver for Sqrt {
    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn needs(&self) -> Needs<'_> {
        Needs { solving: Some(&self.solving), ..Needs::default() }
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        equations::read(self, &self.solving, operands, &records[0])
    }
}

impl Equation for Sqrt {
    fn in_field<'a>(
        &'a self,
        operands: &mut Operands<'a>,
        record: &Record,
    ) -> Outcome<Problem<'a>> {
        let a = operands.element(record)?;
        Ok(Problem::new(1, move |context| {
            let mut roots: Vec<_> =
                a.sqrt_with(context)?.into_iter().flat_map(|root| [root.clone(), -root]).collect();
            roots.dedup();
            Ok(Answer::plain_roots(roots.into_iter().take(if self.solving.one { 1 } else { 2 })))
        }))
    }

    fn modulo_power(&self, ring: &PrimePower, f: &[Natural]) -> Outcome<Lifted> {
        listed(ring.sqrt(constant(f)?)?, &self.solving)
    }

    fn modulo_integer(&self, ring: &IntegersModulo, f: &[Natural]) -> Outcome<Lifted> {
        match self.solving.one {
            true => Ok(single(ring.nth_root(constant(f)?, 2)?)),
            false => listed(ring.sqrt(constant(f)?)?, &self.solving),
        }
    }
}
