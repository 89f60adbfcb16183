//! `splitfield nth-root`.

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

/// The K-th roots of an element
#[derive(Args)]
#[command(after_help = "Example: splitfield nth-root -p 13 --degree 3 8")]
pub struct NthRoot {
    #[command(flatten)]
    operands: Texts,
    /// Which root to take
    #[arg(long, value_name = "K")]
    degree: Natural,
    #[command(flatten)]
    solving: Solving,
}

impl Solver for NthRoot {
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

impl Equation for NthRoot {
    fn in_field<'a>(
        &'a self,
        operands: &mut Operands<'a>,
        record: &Record,
    ) -> Outcome<Problem<'a>> {
        let (a, degree) = (operands.element(record)?, &self.degree);
        if self.solving.one {
            return Ok(Problem::new(1, move |context| {
                Ok(Answer::plain_roots(a.nth_root_with(degree, context)?))
            }));
        }
        let most_roots =
            degree.to_u64().and_then(|degree| degree.try_into().ok()).unwrap_or(usize::MAX);
        Ok(Problem::new(most_roots, move |context| {
            Ok(Answer::plain_roots(a.nth_roots_with(degree, context)?))
        }))
    }

    fn modulo_power(&self, ring: &PrimePower, f: &[Natural]) -> Outcome<Lifted> {
        match self.solving.one {
            true => Ok(single(ring.nth_root(constant(f)?, &self.degree)?)),
            false => listed(ring.nth_roots(constant(f)?, &self.degree)?, &self.solving),
        }
    }

    fn modulo_integer(&self, ring: &IntegersModulo, f: &[Natural]) -> Outcome<Lifted> {
        match self.solving.one {
            true => Ok(single(ring.nth_root(constant(f)?, &self.degree)?)),
            false => listed(ring.nth_roots(constant(f)?, &self.degree)?, &self.solving),
        }
    }
}
