//! `splitfield find-irreducible`.

use crate::failure::Outcome;
use crate::options::shared::KnownFactors;
use crate::output::answer::Answer;
use crate::run::command::{about_field, Command};
use crate::run::session::Session;
use clap::Args;
use splitfield::IrreducibleSearch;
use std::time::Duration;

/// Find a monic irreducible polynomial, chosen by --seed
#[derive(Args)]
#[command(after_help = "Example: splitfield find-irreducible -p 2 --degree 163 --sparse")]
pub struct FindIrreducible {
    /// Its degree
    #[arg(long, value_name = "D")]
    degree: usize,
    /// Take the first with few terms and small coefficients
    #[arg(long)]
    sparse: bool,
    /// Take a primitive one
    #[arg(long)]
    primitive: bool,
    /// Build one with no search, which is far faster at a high degree
    #[arg(long, conflicts_with_all = ["sparse", "primitive"])]
    construct: bool,
    #[command(flatten)]
    known: KnownFactors,
}

impl Command for FindIrreducible {
    fn run(&self, session: &Session, computing: &mut Duration) -> Outcome<bool> {
        about_field(session, computing, |field, context| {
            if self.construct {
                return Ok(Answer::Poly(field.construct_irreducible_with(self.degree, context)?));
            }
            let search = IrreducibleSearch::new(field, self.degree)
                .sparse(self.sparse)
                .primitive(self.primitive);
            Ok(Answer::Poly(search.known_factors(&self.known.factors).run(context)?))
        })
    }
}
