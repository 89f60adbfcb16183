//! `splitfield count-irreducible`.

use crate::failure::Outcome;
use crate::output::answer::Answer;
use crate::run::command::{about_field, Command};
use crate::run::session::Session;
use clap::Args;
use std::time::Duration;

/// Count the monic irreducible polynomials of a degree
#[derive(Args)]
#[command(after_help = "Example: splitfield count-irreducible -p 7 --degree 30")]
pub struct CountIrreducible {
    /// Their degree
    #[arg(long, value_name = "D")]
    degree: usize,
}

impl Command for CountIrreducible {
    fn run(&self, session: &Session, computing: &mut Duration) -> Outcome<bool> {
        about_field(session, computing, |field, context| {
            Ok(Answer::Integer(field.count_irreducible_with(self.degree, context)?.to_string()))
        })
    }
}
