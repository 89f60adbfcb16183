//! `splitfield lift`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::shared::Texts;
use crate::output::answer::{Answer, Lifted, Modulo};
use crate::run::equations::{self};
use crate::run::problem::{Problem, Solver};
use clap::Args;
use splitfield::{Context, Natural, PrimePower};

/// Lift the factorization of an integer polynomial from modulo p to modulo p^K
#[derive(Args)]
#[command(after_help = "Example: splitfield lift -p 5 --power 3 \"x^2 + 1\"")]
pub struct Lift {
    #[command(flatten)]
    operands: Texts,
    /// The exponent of p
    #[arg(long, value_name = "K")]
    power: usize,
}

impl Solver for Lift {
    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        let (ring, f) = equations::read_modulo_power(operands, &records[0], self.power)?;
        Ok(Problem::large(move |context| {
            Ok(Answer::Lifted(lift(&ring, &f, context)?, Modulo::Power(self.power)))
        }))
    }
}

/// The powers of distinct irreducibles are coprime, so they are what can be lifted.
fn lift(ring: &PrimePower, f: &[Natural], context: &Context) -> Outcome<Lifted> {
    let found = ring.field().poly(f)?.factor_with(context)?;
    let powers = found.factors().iter().map(|(factor, times)| factor.pow_with(*times, context));
    let factors = ring.lift_factors(f, &powers.collect::<Result<Vec<_>, _>>()?)?;
    Ok(Lifted::Factors(f.last().cloned().unwrap_or_default(), factors))
}
