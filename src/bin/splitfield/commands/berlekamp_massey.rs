//! `splitfield berlekamp-massey`.

use crate::failure::Outcome;
use crate::input::operands::Operands;
use crate::input::records::Record;
use crate::options::notation::Target;
use crate::options::shared::Texts;
use crate::output::answer::Answer;
use crate::output::notes::remark;
use crate::run::command::Needs;
use crate::run::problem::{Problem, Solver};
use clap::Args;
use splitfield::Poly;

/// The characteristic polynomial of the shortest linear recurrence of a sequence
#[derive(Args)]
#[command(after_help = "Example: splitfield berlekamp-massey -p 101 \"0, 1, 1, 2, 3, 5\"")]
pub struct BerlekampMassey {
    #[command(flatten)]
    operands: Texts,
    /// Give the connection polynomial: the reciprocal, whose terms are a register's taps
    #[arg(long)]
    connection: bool,
}

impl Solver for BerlekampMassey {
    fn texts(&self) -> &Texts {
        &self.operands
    }

    fn needs(&self) -> Needs<'_> {
        Needs { takes_sequence: true, ..Needs::default() }
    }

    fn read<'a>(&'a self, operands: &mut Operands<'a>, records: &[Record]) -> Outcome<Problem<'a>> {
        let ((field, terms), to) = (operands.sequence(&records[0])?, operands.session.options.to);
        Ok(Problem::new(terms.len(), move |context| {
            Ok(recurrence(field.berlekamp_massey_with(&terms, context)?, self.connection, to))
        }))
    }
}

fn recurrence(characteristic: Poly, connection: bool, to: Target) -> Answer {
    if connection {
        if characteristic.coefficient(0).is_zero() {
            remark(
                "the register is longer than the degree of its connection polynomial; its length \
                 is the degree of the result without --connection",
            );
        }
        return Answer::Poly(characteristic.reciprocal());
    }
    if to == Target::Taps {
        remark("these are the exponents of the characteristic polynomial; --connection gives a register's usual taps");
    }
    Answer::Poly(characteristic)
}
